package opt

import "samplec/cps"

// copier copies code with fresh bound variables, and queues every new term.
type copier struct {
	*optimizer
	renamed map[*cps.Var]*cps.Var
	made    []*cps.Term
}

func (o *optimizer) newCopier() *copier {
	return &copier{optimizer: o, renamed: map[*cps.Var]*cps.Var{}}
}

// function copies f alone. Its mentions of itself still mean the original.
func (c *copier) function(f *cps.Def) *cps.Def {
	twin := c.header(f)
	c.body(f, twin)
	return twin
}

// group copies a LetFun or a LetCont with its definitions.
func (c *copier) group(t *cps.Term) *cps.Term {
	twin := cps.NewGroup(t.Kind)
	for _, d := range t.Defs {
		header := c.header(d)
		c.renamed[d.Var] = header.Var
		twin.Add(header)
	}
	for i, d := range t.Defs {
		c.body(d, twin.Defs[i])
	}
	return twin
}

func (c *copier) header(d *cps.Def) *cps.Def {
	params := make([]*cps.Var, len(d.Params))
	for i, v := range d.Params {
		params[i] = c.fresh(v)
	}
	var twin *cps.Def
	if d.IsFunction() {
		twin = c.NewFunction(d.Var.Name, d.Var.Pos, params...)
		c.renamed[d.Return], c.renamed[d.Handler] = twin.Return, twin.Handler
	} else {
		twin = c.NewCont(d.Var.Name, d.Var.Pos, params...)
	}
	twin.Recursive = d.Recursive
	return twin
}

func (c *copier) body(from, to *cps.Def) {
	end := to.Start()
	for t := from.Body; t != nil; t = t.Next {
		twin := end.Append(c.term(t))
		c.enqueue(twin)
		c.made = append(c.made, twin)
	}
}

func (c *copier) term(t *cps.Term) *cps.Term {
	switch {
	case len(t.Defs) > 0:
		return c.group(t)
	case t.Ends():
		return cps.NewEnd(t.Kind, t.Pos, t.Detail, c.rename(t.Args), c.rename(t.Conts)...)
	case t.Kind == cps.LetFault:
		return newFault(t.Pos, t.Fault, t.Invalid)
	default:
		return cps.NewLet(t.Kind, t.Pos, c.fresh(t.Var), t.Detail, c.rename(t.Args)...)
	}
}

func (c *copier) fresh(v *cps.Var) *cps.Var {
	twin := c.NewVar(v.Name, v.Pos)
	c.renamed[v] = twin
	return twin
}

func (c *copier) rename(uses []*cps.Use) []*cps.Var {
	vars := cps.Vars(uses)
	for i, v := range vars {
		if twin, ok := c.renamed[v]; ok {
			vars[i] = twin
		}
	}
	return vars
}

// hoistTables moves constant tables to the start of Main, so that they are never copied.
func (o *optimizer) hoistTables() {
	if !o.census().hasTables {
		return
	}
	constant := make([]bool, o.Vars())
	var tables []*cps.Term
	o.Main.Walk(func(t *cps.Term) {
		if t.Kind != cps.LetConst && t.Kind != cps.LetTuple && t.Kind != cps.LetConstruct && t.Kind != cps.LetTable {
			return
		}
		for _, u := range t.Args {
			if !constant[u.Var().ID] {
				return
			}
		}
		if constant[t.Var.ID] = true; t.Kind == cps.LetTable {
			tables = append(tables, t)
		}
	})
	anchor := cps.NewGroup(cps.LetFun)
	o.Main.Body.Precede(anchor)
	var hoist func(t *cps.Term)
	hoist = func(t *cps.Term) {
		if constant[t.Var.ID] {
			constant[t.Var.ID] = false
			for _, u := range t.Args {
				hoist(u.Var().Term)
			}
			t.Unlink()
			anchor.Precede(t)
		}
	}
	for _, t := range tables {
		hoist(t)
		o.hoisted[t.Var] = true
	}
	anchor.Unlink()
}
