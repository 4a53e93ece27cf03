package cps

import (
	"errors"
	"fmt"

	"samplec/internal/prim"
)

// Check reports the first way in which p breaks the scoping rules of Kennedy's
// figure 7, the arities of its terms, or the links of the graph.
func Check(p *Program) error {
	c := &checker{vars: make([]binding, p.Vars())}
	c.def(p.Main, p.Main)
	if p.Main.Return.count+p.Main.Handler.count > 0 {
		c.fail(p.Main.Var, "returns or raises")
	}
	for _, b := range c.vars {
		if b.v != nil {
			c.ring(b)
		}
	}
	return c.err
}

type binding struct {
	v        *Var
	function *Def // for a continuation, the only function that may mention it
	visible  bool
	open     bool // the checker is inside the definition that v names
	mentions int
}

type checker struct {
	vars  []binding
	scope []*Var
	err   error
}

func (c *checker) fail(v *Var, problem string) {
	if c.err == nil {
		c.err = fmt.Errorf("cps: variable %d %q (%v) %s", v.ID, v.Name, v.Pos, problem)
	}
}

func (c *checker) bind(v *Var, function *Def, linked bool) {
	if c.vars[v.ID].v != nil || v.merged != nil {
		c.fail(v, "is bound twice, or after it was replaced")
	}
	if !linked {
		c.fail(v, "does not link to its binder")
	}
	c.vars[v.ID] = binding{v: v, function: function, visible: true}
	c.scope = append(c.scope, v)
}

func (c *checker) def(d, function *Def) {
	outer := len(c.scope)
	if d.IsFunction() {
		function = d
		c.bind(d.Return, d, d.Return.Owner == d)
		c.bind(d.Handler, d, d.Handler.Owner == d)
	}
	for _, v := range d.Params {
		c.bind(v, nil, v.Owner == d && v.Term == nil)
	}
	c.vars[d.Var.ID].open = true
	c.body(d, function)
	c.vars[d.Var.ID].open = false
	for _, v := range c.scope[outer:] {
		c.vars[v.ID].visible = false
	}
	c.scope = c.scope[:outer]
}

func (c *checker) body(d, function *Def) {
	if d.Body == nil || d.Body.owner != d || d.Body.prev != nil {
		c.fail(d.Var, "is not linked to a body")
		return
	}
	for t := d.Body; t != nil; t = t.Next {
		if t.removed || t.Ends() != (t.Next == nil) || t.Next != nil && (t.Next.prev != t || t.Next.owner != nil) {
			c.fail(d.Var, "has a badly linked body")
		}
		if err := shape(t); err != nil {
			c.fail(d.Var, fmt.Sprintf("has at %v %v", t.Pos, err))
		}
		c.mention(t, t.Args, nil)
		c.mention(t, t.Conts, function)
		if t.Var != nil {
			c.bind(t.Var, nil, t.Var.Term == t)
		}
		c.group(t, function)
	}
}

func (c *checker) group(t *Term, function *Def) {
	for _, d := range t.Defs {
		linked := d.Var.Def == d && d.Group == t && d.IsFunction() == (t.Kind == LetFun)
		if t.Kind == LetFun {
			c.bind(d.Var, nil, linked)
		} else {
			c.bind(d.Var, function, linked)
		}
	}
	for _, d := range t.Defs {
		c.def(d, function)
	}
}

func (c *checker) mention(t *Term, uses []*Use, function *Def) {
	for _, u := range uses {
		v := u.Var()
		b := &c.vars[v.ID]
		b.mentions++
		switch {
		case !b.visible:
			c.fail(v, "is out of scope")
		case b.function != function:
			c.fail(v, "confuses values with continuations, or crosses into another function")
		case b.open && !v.Def.Recursive:
			c.fail(v, "mentions itself but is not marked recursive")
		case u.Term != t:
			c.fail(v, "has an occurrence that does not link to its term")
		}
	}
}

func (c *checker) ring(b binding) {
	if b.mentions != b.v.count {
		c.fail(b.v, fmt.Sprintf("has %d occurrences but counts %d", b.mentions, b.v.count))
		return
	}
	for u := range b.v.Uses() {
		if u.Var() != b.v || u.Term.removed || u.next.prev != u {
			c.fail(b.v, "has a broken ring of occurrences")
		}
	}
}

// shape checks the numbers of a term's arguments and of its continuations' parameters.
func shape(t *Term) error {
	binds := t.Kind <= LetEffect
	if binds != (t.Var != nil) || !t.Ends() && len(t.Conts) > 0 || !wellShaped(t) {
		return errors.New("a term of the wrong shape")
	}
	return nil
}

func wellShaped(t *Term) bool {
	args, conts := len(t.Args), len(t.Conts)
	switch t.Kind {
	case LetConst:
		return args == 0 && t.Type.Range().Has(t.Value)
	case LetPrim:
		return args == t.Operator.Op.Info().Arity
	case LetMember:
		return args == 1 && t.N < t.Size
	case LetLength:
		return args == 1
	case LetIndex:
		return args == 2
	case LetTable:
		return args > 0
	case LetEffect:
		return t.Action.Effect.Returns()
	case LetFault:
		return !t.Fault.Halts()
	case LetFun, LetCont:
		return len(t.Defs) > 0
	case Jump:
		return conts == 1 && t.Cont(0).Arity() == args
	case Call:
		return args > 0 && (conts == 1 || conts == 2) && callFits(t)
	case If:
		return args == 1 && conts == 2 && t.Cont(0).Arity() == 0 && t.Cont(1).Arity() == 0
	case Case:
		return args == 1 && conts > 0 && (conts == len(t.Tags) || conts == len(t.Tags)+1 && t.Cont(conts-1).Arity() == 0)
	case Exit:
		return conts == 0 && t.Action.Effect > prim.Raise
	default:
		return true
	}
}

func callFits(t *Term) bool {
	callee := t.Arg(0)
	return t.Cont(0).Arity() == 1 && (t.Handler() == nil || t.Handler().Arity() == 1) &&
		(callee.Def == nil || callee.Arity() == len(t.Args)-1)
}

// Arity gives the number of parameters of a continuation or a known function.
func (v *Var) Arity() int {
	if v.Def == nil {
		return 1
	}
	return len(v.Def.Params)
}
