package opt

import (
	"slices"

	"samplec/cps"
)

// directDefs lists the definitions with parameters whose every caller is in sight.
func (o *optimizer) directDefs() []*cps.Def {
	return slices.DeleteFunc(slices.Clone(o.census().defs), func(d *cps.Def) bool { return len(d.Params) == 0 || escapes(d) })
}

// propagateConstants removes the parameters of functions that are always the same constant or constant table.
func (o *optimizer) propagateConstants() {
	defs := slices.DeleteFunc(o.directDefs(), func(d *cps.Def) bool { return !d.IsFunction() })
	o.removeInvariants(defs, findInvariants(defs, func(_, value *cps.Var) bool { return o.hoisted[value] }))
}

// removeInvariantParams also removes the parameters of continuations that are
// always the same variable. That variable dominates the continuation, which may
// have to move into its scope.
func (o *optimizer) removeInvariantParams() {
	defs := o.directDefs()
	if o.removeInvariants(defs, findInvariants(defs, func(param, _ *cps.Var) bool { return !param.Owner.IsFunction() })) {
		o.renest()
	}
}

// invariants maps a parameter to the one value that it is always given: nil while
// none has been seen, and the parameter itself once there are two.
type invariants map[*cps.Var]*cps.Var

// findInvariants assumes that every parameter of defs is invariant until it is
// shown not to be, so it sees through loops that pass a value round unchanged.
// A value that is no constant counts only if usable allows it.
func findInvariants(defs []*cps.Def, usable func(param, value *cps.Var) bool) invariants {
	values := invariants{}
	var sites queue[*cps.Term]
	for _, d := range defs {
		for _, param := range d.Params {
			values[param] = nil
		}
		sites.items = append(sites.items, mentioning(d.Var)...)
	}
	for !sites.empty() {
		site := sites.pop()
		for i, u := range arguments(site) {
			param := target(site).Params[i]
			if !values.meet(param, u.Var(), usable) {
				continue
			}
			for use := range param.Uses() {
				if target(use.Term) != nil {
					sites.push(use.Term)
				}
			}
		}
	}
	return values
}

// meet notes that param is given arg, and reports whether that is news.
func (values invariants) meet(param, arg *cps.Var, usable func(param, value *cps.Var) bool) bool {
	old, followed := values[param]
	if value, ok := values[arg]; ok {
		arg = value
	}
	switch {
	case !followed || arg == nil || old == param || old != nil && sameValue(old, arg):
		return false
	case old == nil && (arg.Is(cps.LetConst) || usable(param, arg)):
		values[param] = arg
	default:
		values[param] = param
	}
	return true
}

func sameValue(v, w *cps.Var) bool {
	return v == w || v.Is(cps.LetConst) && isConstant(w, v.Term.Value)
}

func (values invariants) has(param *cps.Var) bool {
	return values[param] != nil && values[param] != param
}

// removeInvariants replaces each invariant parameter by its value, and reports whether there was one.
func (o *optimizer) removeInvariants(defs []*cps.Def, values invariants) bool {
	before := o.rewrites
	for _, d := range defs {
		for _, param := range d.Params {
			if !values.has(param) {
				continue
			}
			value := values[param].Current()
			if value.Is(cps.LetConst) {
				value = o.letBefore(d.Body, cps.LetConst, value.Term.Detail)
			}
			o.substitute(param, value)
		}
		o.dropParams(d, values.has)
	}
	return o.rewrites > before
}

// dropParams removes some parameters of d, and their arguments at every call or jump.
func (o *optimizer) dropParams(d *cps.Def, dropped func(*cps.Var) bool) {
	if !slices.ContainsFunc(d.Params, dropped) {
		return
	}
	for _, site := range mentioning(d.Var) {
		old := cps.Vars(site.Args)
		first := len(old) - len(d.Params)
		kept := slices.Clone(old[:first])
		for i, param := range d.Params {
			if !dropped(param) {
				kept = append(kept, old[first+i])
			}
		}
		site.SetArgs(kept)
		for _, v := range old {
			o.lost(v)
		}
		o.touch(site)
	}
	d.Params = slices.DeleteFunc(d.Params, dropped)
	o.defs.push(d)
	o.rewrites++
}

// removeDeadParams removes the parameters that nothing needs, such as a counter
// that only ever feeds itself.
func (o *optimizer) removeDeadParams() {
	defs := o.directDefs()
	if len(defs) == 0 {
		return
	}
	l := liveness{optimizer: o, direct: make([]bool, o.Vars()), live: make([]bool, o.Vars())}
	for _, d := range defs {
		l.direct[d.Var.ID] = true
	}
	o.Main.Walk(func(t *cps.Term) {
		if d := target(t); !o.pure(t) && (d == nil || !l.direct[d.Var.ID]) {
			l.needAll(t.Args)
		}
	})
	for !l.needed.empty() {
		l.needSources(l.needed.pop())
	}
	for _, d := range defs {
		o.dropParams(d, func(param *cps.Var) bool { return !l.live[param.ID] })
	}
}

type liveness struct {
	*optimizer
	direct, live []bool
	needed       queue[*cps.Var]
}

func (l *liveness) needAll(uses []*cps.Use) {
	for _, u := range uses {
		if v := u.Var(); !l.live[v.ID] {
			l.live[v.ID] = true
			l.needed.push(v)
		}
	}
}

func (l *liveness) needSources(v *cps.Var) {
	if v.Term != nil {
		l.needAll(v.Term.Args)
	} else if d := v.Owner; d != nil && l.direct[d.Var.ID] {
		i := slices.Index(d.Params, v)
		for u := range d.Var.Uses() {
			l.needAll(arguments(u.Term)[i : i+1])
		}
	}
}
