package direct

import "samplec/cps"

// functions writes a LetFun. One that is closed, or mutually recursive, goes to the
// top level, where its free variables become parameters.
func (w *writer) functions(group *cps.Term) {
	free := w.freeVars(group)
	if f := group.Defs[0]; len(group.Defs) == 1 && len(free) > 0 {
		w.braces(apply(w.name(f.Var), w.patterns(f.Params...)...)+" ", "", func() { w.block(f, scope{f, f.Return}) })
		return
	}
	for _, f := range group.Defs {
		w.lifted[f] = free
	}
	for _, f := range group.Defs {
		w.define(w.invocation(f.Var, w.patterns(f.Params...)), f)
	}
}

// freeVars lists what a group needs from around it, but for constants and top-level names.
func (w *writer) freeVars(group *cps.Term) (free []*cps.Var) {
	seen := map[*cps.Var]bool{}
	bind := func(defs []*cps.Def) {
		for _, d := range defs {
			seen[d.Var] = true
			for _, param := range d.Params {
				seen[param] = true
			}
		}
	}
	var need func(v *cps.Var)
	need = func(v *cps.Var) {
		extras, lifted := w.lifted[v.Def]
		for _, extra := range extras {
			need(extra)
		}
		if !seen[v] && !lifted && !v.Is(cps.LetConst) {
			seen[v], free = true, append(free, v)
		}
	}
	bind(group.Defs)
	for _, f := range group.Defs {
		f.Walk(func(t *cps.Term) {
			seen[t.Var] = true
			bind(t.Defs)
			for _, u := range t.Args {
				need(u.Var())
			}
		})
	}
	return free
}

// invocation applies f to args, and to its free variables if it was lifted.
func (w *writer) invocation(f *cps.Var, args []string) string {
	extras, lifted := w.lifted[f.Def]
	if !lifted {
		return apply(w.operand(f), args...)
	}
	var all []string
	for _, extra := range extras {
		all = append(all, w.name(extra))
	}
	return apply(w.name(f), append(all, args...)...)
}

// closure gives a lifted function as a value.
func (w *writer) closure(f *cps.Var) string {
	params := w.freshNames("x", f.Arity())
	return "(" + apply("fn ", params...) + " => " + w.invocation(f, params) + ")"
}
