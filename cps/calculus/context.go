package calculus

import "slices"

// This file is the three transformations of Danvy and Nielsen, "On One-Pass CPS
// Transformations". They take plain lambda terms, in which no name is bound twice.

// Style is the choices that all three of Danvy and Nielsen's transformations offer.
type Style struct {
	TailConscious     bool // section 3: a tail call passes on its continuation as it is
	ContinuationFirst bool // section 4: functions are λk.λx, not λx.λk
	Generalized       bool // section 5: the context of a β-redex moves into its body
}

func (s Style) function(x *name, body func(k *Term) *Term) *Term {
	if s.ContinuationFirst {
		return awaiting(func(k *Term) *Term { return function(x, body(k)) })
	}
	return function(x, awaiting(body))
}

// reduce gives the CPS form of t, whose operands have these values.
func (s Style) reduce(t *Term, values []*Term, arm func(*Term) *Term, k *Term) *Term {
	if t.kind == application && s.ContinuationFirst {
		return apply(values[0], k, values[1])
	}
	return apply(serious(t, values, arm), k)
}

// context is an evaluation context from the inside out; nil is the empty one.
type context struct {
	term  *Term
	hole  int // which of the term's arguments
	outer *context
}

// contextual is definition 1 or, if it refocuses, definition 2.
type contextual struct {
	Style
	refocuses bool
	work      int // the terms and frames visited in the search for redexes
}

func (c *contextual) program(t *Term) *Term {
	return awaiting(func(k *Term) *Term { return c.expression(t, nil, k) })
}

// expression transforms the term that has t in the hole of e.
func (c *contextual) expression(t *Term, e *context, k *Term) *Term {
	if c.refocuses {
		t, e = c.refocus(t, e)
	} else {
		t, e = c.decompose(c.plug(t, e))
	}
	if t.isValue() {
		return apply(k, c.value(t))
	}
	if f := t.args[0]; c.Generalized && t.kind == application && f.kind == lambda {
		return apply(resuming(f.name, c.expression(f.args[0], e, k)), c.value(t.args[1]))
	}
	return c.reduce(t, each(t.operands(), c.value), c.program, c.continuation(e, k))
}

func (c *contextual) value(v *Term) *Term {
	if v.kind != lambda {
		return v
	}
	return c.function(v.name, func(k *Term) *Term { return c.expression(v.args[0], nil, k) })
}

func (c *contextual) continuation(e *context, k *Term) *Term {
	if e == nil && c.TailConscious {
		return k
	}
	return reify(func(w *Term) *Term { return c.expression(w, e, k) })
}

func (c *contextual) plug(t *Term, e *context) *Term {
	for ; e != nil; e = e.outer {
		c.work++
		t = e.term.with(e.hole, t)
	}
	return t
}

// decompose finds the next redex and its context, from the root. A value is given back.
func (c *contextual) decompose(t *Term) (redex *Term, e *context) {
	for {
		c.work++
		hole := slices.IndexFunc(t.operands(), func(operand *Term) bool { return !operand.isValue() })
		if hole < 0 {
			return t, e
		}
		t, e = t.args[hole], &context{t, hole, e}
	}
}

// refocus is decompose after plug, but goes on from the hole.
func (c *contextual) refocus(t *Term, e *context) (*Term, *context) {
	for {
		c.work++
		switch {
		case !t.isValue():
			t, e = t.args[0], &context{t, 0, e}
		case e == nil:
			return t, nil
		case e.hole+1 == len(e.term.operands()):
			return e.term.with(e.hole, t), e.outer
		default:
			t, e = e.term.args[e.hole+1], &context{e.term.with(e.hole, t), e.hole + 1, e.outer}
		}
	}
}

// higherOrder is definition 5, which recurs only on the parts of a term.
type higherOrder struct{ Style }

// sequel is the sum of section 3.2: a continuation's name, or else a function.
type sequel struct {
	name *Term
	rest func(static) *Term
}

// static is a value during the transformation. A lambda stays a function of its
// sequel until it is known whether it is applied at once, which generalized
// reduction needs; the paper notes that this would otherwise take dependent types.
type static struct {
	atom  *Term
	param *name
	body  func(sequel) *Term
}

func (h higherOrder) program(t *Term) *Term {
	return awaiting(func(k *Term) *Term { return h.expression(t, sequel{name: k}) })
}

func (h higherOrder) expression(t *Term, then sequel) *Term {
	switch {
	case t.kind == lambda:
		return h.deliver(static{param: t.name, body: func(s sequel) *Term { return h.expression(t.args[0], s) }}, then)
	case t.isValue():
		return h.deliver(static{atom: t}, then)
	}
	operand := func(t *Term, rest func(static) *Term) *Term { return h.expression(t, sequel{rest: rest}) }
	return inTurn(t.operands(), operand, func(values []static) *Term {
		if f := values[0]; h.Generalized && t.kind == application && f.body != nil {
			return apply(resuming(f.param, f.body(then)), h.value(values[1]))
		}
		return h.reduce(t, each(values, h.value), h.program, h.continuation(then))
	})
}

func (h higherOrder) deliver(v static, then sequel) *Term {
	if then.name != nil {
		return apply(then.name, h.value(v))
	}
	return then.rest(v)
}

func (h higherOrder) value(v static) *Term {
	if v.atom != nil {
		return v.atom
	}
	return h.function(v.param, func(k *Term) *Term { return v.body(sequel{name: k}) })
}

func (h higherOrder) continuation(then sequel) *Term {
	if then.name != nil && h.TailConscious {
		return then.name
	}
	return reify(func(w *Term) *Term { return h.deliver(static{atom: w}, then) })
}
