package calculus

import "slices"

// This file is the first stratum of Hatcliff and Danvy, "A Generic Account of
// Continuation-Passing Styles": it spells out an order of evaluation in the
// metalanguage. It takes plain lambda terms. Pairs are eager in every order.

// passing is how a function takes its argument.
type passing uint8

const (
	asValue      passing = iota // figure 8
	asName                      // figure 7: a computation, run at each mention
	rewrapped                   // section 4.2: a computation, run on entry and wrapped again
	forcedOnce                  // section 4.3: a computation, run on entry
	byStrictness                // section 4.4: asValue if the function is strict, else asName
)

// order is an order of evaluation.
type order struct {
	passing     passing
	rightToLeft bool // section 4.6
	totality    bool // section 4.5: a function that only gives a value needs no continuation
}

// encoder encodes one term. Its marks belong to function types, so that all the
// functions that can meet at one application agree.
type encoder struct {
	order
	arrows  map[*Term]*Type
	strict  map[*Type]bool
	partial map[*Type]bool
	owners  map[*name]*Term // the lambda that binds each variable
	trivial map[*Term]bool  // what can be a value of the metalanguage
}

// encode gives the computation that evaluates t, whose type is given, and its type.
func (o order) encode(t *Term, of *Type) (*Term, *Type, error) {
	c := newChecker(false)
	if err := c.check(t, of); err != nil {
		return nil, nil, err
	}
	e := &encoder{
		order: o, arrows: c.arrows, strict: map[*Type]bool{}, partial: map[*Type]bool{},
		owners: map[*name]*Term{}, trivial: map[*Term]bool{},
	}
	e.markStrictness(t)
	e.markTotality(t)
	return e.computation(t), monad(of.rewrite(e.valueType)), nil
}

func (e *encoder) arrow(t *Term) *Type { return e.arrows[t].find() }

func (e *encoder) passes(arrow *Type) passing {
	switch {
	case e.passing != asName && e.passing != byStrictness:
		return e.passing
	case e.strict[arrow]:
		return asValue
	}
	return asName
}

func (e *encoder) isTotal(arrow *Type) bool { return e.totality && !e.partial[arrow] }

func (e *encoder) isComputation(x *name) bool {
	how := e.passes(e.arrow(e.owners[x]))
	return how == asName || how == rewrapped
}

// markStrictness takes every function to be strict until one of its type is found not to be.
func (e *encoder) markStrictness(t *Term) {
	var lambdas []*Term
	t.walk(func(t *Term) {
		if t.kind == lambda {
			lambdas, e.owners[t.name] = append(lambdas, t), t
			e.strict[e.arrow(t)] = t.mark == sequencing || e.passing == byStrictness
		}
	})
	for changed := true; changed; {
		changed = false
		for _, f := range lambdas {
			if e.strict[e.arrow(f)] && f.mark != sequencing && !e.needs(f.args[0], f.name) {
				e.strict[e.arrow(f)], changed = false, true
			}
		}
	}
}

// needs reports whether evaluating t is sure to evaluate x.
func (e *encoder) needs(t *Term, x *name) bool {
	switch t.kind {
	case variable:
		return t.name == x
	case application:
		f := t.args[0]
		if f.kind == lambda {
			f = f.args[0]
		}
		return e.strict[e.arrow(t)] && e.needs(t.args[1], x) || e.needs(f, x)
	case conditional:
		return e.needs(t.args[0], x) || e.needs(t.args[1], x) && e.needs(t.args[2], x)
	default:
		return slices.ContainsFunc(t.operands(), func(operand *Term) bool { return e.needs(operand, x) })
	}
}

// markTotality takes every function to be total until one of its type is found not to be.
func (e *encoder) markTotality(t *Term) {
	for changed := true; changed; {
		changed = false
		t.walk(func(t *Term) {
			e.trivial[t] = e.isTrivial(t)
			if t.kind == lambda && !e.trivial[t.args[0]] && e.isTotal(e.arrow(t)) {
				e.partial[e.arrow(t)], changed = true, true
			}
		})
	}
}

func (e *encoder) isTrivial(t *Term) bool {
	switch {
	case t.kind == variable:
		return !e.isComputation(t.name)
	case t.isValue():
		return true
	}
	return e.givesValue(t) && !slices.ContainsFunc(e.evaluated(t), func(operand *Term) bool { return !e.trivial[operand] })
}

// givesValue reports whether reducing t is known to do nothing but give a value.
func (e *encoder) givesValue(t *Term) bool {
	switch t.kind {
	case application:
		return e.isTotal(e.arrow(t))
	case conditional:
		return e.totality && e.trivial[t.args[1]] && e.trivial[t.args[2]]
	default:
		return e.totality && t.op.kind != output
	}
}

// evaluated gives the arguments of t that are evaluated before it is reduced.
func (e *encoder) evaluated(t *Term) []*Term {
	if t.kind == application && e.passes(e.arrow(t)) != asValue {
		return t.args[:1]
	}
	return t.operands()
}

func (e *encoder) computation(t *Term) *Term {
	switch {
	case e.trivial[t]:
		return build(metaUnit, e.value(t))
	case t.kind == variable:
		return t
	}
	operands := e.evaluated(t)
	names := each(operands, func(*Term) *name { return fresh("v") })
	body := e.reduction(t, each(names, mention))
	if e.givesValue(t) {
		body = build(metaUnit, body)
	}
	for i := range operands {
		if !e.rightToLeft {
			i = len(operands) - 1 - i
		}
		body = bind(metaLet, names[i], e.computation(operands[i]), body)
	}
	return body
}

// reduction gives the step that reduces t, from the values of what it evaluates.
func (e *encoder) reduction(t *Term, values []*Term) *Term {
	if t.kind == application && len(values) == 1 {
		values = append(values, e.computation(t.args[1]))
	}
	if !e.givesValue(t) {
		return serious(t, values, e.computation)
	}
	return t.withArgs(append(values, each(t.args[len(values):], e.value)...)...).marked(total)
}

func (e *encoder) value(t *Term) *Term {
	switch {
	case !t.isValue():
		return e.reduction(t, each(e.evaluated(t), e.value))
	case t.kind != lambda:
		return t
	case e.isTotal(e.arrow(t)):
		return function(t.name, e.value(t.args[0]))
	}
	body, thunk, v := e.computation(t.args[0]), fresh("t"), fresh("v")
	switch e.passing {
	case rewrapped:
		return function(thunk, bind(metaLet, v, mention(thunk), apply(function(t.name, body), build(metaUnit, mention(v)))))
	case forcedOnce:
		return function(thunk, bind(metaLet, t.name, mention(thunk), body))
	default:
		return function(t.name, body)
	}
}

func (e *encoder) valueType(part *Type, args []*Type) *Type {
	if part.kind != arrowType {
		return nil
	}
	if e.passes(part) != asValue {
		args[0] = monad(args[0])
	}
	if !e.isTotal(part) {
		args[1] = monad(args[1])
	}
	return arrow(args[0], args[1])
}
