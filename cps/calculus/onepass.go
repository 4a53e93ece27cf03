package calculus

// This file is Bieniusa and Thiemann's two routes. A Go function from terms to terms
// is what they write with an overlined lambda: it is applied during the
// transformation, and so leaves no administrative redex.

// onePass is figure 6, on a statement or on an expression.
func onePass(t *Term) *Term {
	return awaiting(func(k *Term) *Term { return passTo(t, k) })
}

// passTo is the figure's C', for a continuation k of the target.
func passTo(t, k *Term) *Term {
	switch {
	case t.kind == returning:
		return passTo(t.args[0], k)
	case t.kind == binding:
		return passTo(t.args[0], resuming(t.name, passTo(t.args[1], k)))
	case t.kind == executing:
		return passOn(t.args[0], func(v *Term) *Term { return apply(v, resuming(t.name, passTo(t.args[1], k))) })
	case t.isValue():
		return apply(k, passValue(t))
	}
	return inTurn(t.operands(), passOn, func(values []*Term) *Term { return apply(serious(t, values, onePass), k) })
}

// passOn is the figure's C, for a continuation of the transformation.
func passOn(t *Term, rest func(*Term) *Term) *Term {
	if t.isValue() {
		return rest(passValue(t))
	}
	return inTurn(t.operands(), passOn, func(values []*Term) *Term { return apply(serious(t, values, onePass), reify(rest)) })
}

// passValue is the paper's Ψ.
func passValue(v *Term) *Term {
	switch v.kind {
	case lambda:
		return function(v.name, onePass(v.args[0]))
	case block:
		return onePass(v.args[0])
	case printer:
		x := fresh("x")
		return function(x, awaiting(func(k *Term) *Term { return apply(k, suspend(op{kind: output}, mention(x))) }))
	default:
		return v.mapped(passValue)
	}
}

// inTurn transforms terms from left to right, and hands all their values to rest.
func inTurn[Value any](terms []*Term, transform func(*Term, func(Value) *Term) *Term, rest func([]Value) *Term) *Term {
	if len(terms) == 0 {
		return rest(nil)
	}
	return transform(terms[0], func(head Value) *Term {
		return inTurn(terms[1:], transform, func(tail []Value) *Term { return rest(append([]Value{head}, tail...)) })
	})
}

// serious gives the computation that reduces t, once its operands have these values.
func serious(t *Term, values []*Term, arm func(*Term) *Term) *Term {
	switch t.kind {
	case conditional:
		return build(conditional, values[0], arm(t.args[1]), arm(t.args[2]))
	case operation:
		return suspend(t.op, values...)
	default:
		return apply(values[0], values[1])
	}
}

// passType is the type transformation of section 3.2. With continuationFirst, a
// function takes its continuation before its argument.
func passType(t *Type, continuationFirst bool) *Type {
	return t.rewrite(func(part *Type, args []*Type) *Type {
		switch {
		case part.kind == monadType:
			return negate(negate(args[0]))
		case part.kind != arrowType:
			return nil
		case continuationFirst:
			return arrow(negate(args[1]), negate(args[0]))
		}
		return arrow(args[0], negate(negate(args[1])))
	})
}

// thunkify is figure 8. It leaves a plain lambda term, whose evaluation prints.
func thunkify(t *Term) *Term {
	switch t.kind {
	case printer:
		x := fresh("x")
		return function(x, function(fresh("z"), operate(op{kind: output}, mention(x))))
	case block:
		return function(fresh("z"), thunkify(t.args[0]))
	case returning:
		return thunkify(t.args[0])
	case binding:
		return apply(function(t.name, thunkify(t.args[1])), thunkify(t.args[0]))
	case executing:
		dummy := &Term{base: intType}
		return apply(function(t.name, thunkify(t.args[1])).marked(sequencing), apply(thunkify(t.args[0]), dummy))
	default:
		return t.mapped(thunkify)
	}
}

func thunkType(t *Type) *Type {
	return t.rewrite(func(part *Type, args []*Type) *Type {
		if part.kind == monadType {
			return arrow(newType(intType), args[0])
		}
		return nil
	})
}
