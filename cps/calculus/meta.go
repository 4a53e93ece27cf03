package calculus

// This file is Hatcliff and Danvy's second stratum, which is the same for every order
// of evaluation: monadic normal forms, and continuations in and out.

// normalizer applies let.β, let.η and let.assoc (section 5) in one pass. It holds
// the values of the variables that let.β has removed.
type normalizer map[*name]*Term

func normalize(t *Term) *Term { return normalizer{}.term(t) }

func (n normalizer) term(t *Term) *Term {
	return n.flatten(t, func(last *Term) *Term { return last })
}

// flatten gives the lets of t in a row, around what rest makes of the term they end in.
func (n normalizer) flatten(t *Term, rest func(*Term) *Term) *Term {
	switch {
	case t.kind == variable && n[t.name] != nil:
		return rest(n[t.name])
	case t.kind != metaLet:
		return rest(t.mapped(n.term))
	}
	return n.flatten(t.args[0], func(head *Term) *Term {
		if head.kind == metaUnit {
			n[t.name] = head.args[0]
			return n.flatten(t.args[1], rest)
		}
		body := n.flatten(t.args[1], rest)
		if body.kind == metaUnit && body.args[0].kind == variable && body.args[0].name == t.name {
			return head
		}
		return t.withArgs(head, body)
	})
}

// introduce is figure 9, less the redexes (λk. e) k and those that it would make
// around applications. A computation becomes a lambda, so every argument is a value.
func introduce(t *Term) *Term {
	switch t.kind {
	case metaUnit, metaLet, suspension, application, conditional:
		if t.mark != total {
			return awaiting(func(k *Term) *Term { return introduceWith(t, k) })
		}
	default:
	}
	return t.mapped(introduce)
}

func introduceWith(t, k *Term) *Term {
	switch {
	case t.kind != metaUnit && t.kind != metaLet:
		return apply(t.mapped(introduce), k)
	case k.kind != variable:
		return apply(introduce(t), k)
	case t.kind == metaUnit:
		return apply(k, introduce(t.args[0]))
	}
	return introduceWith(t.args[0], resuming(t.name, introduceWith(t.args[1], k)))
}

func introduceType(t *Type) *Type {
	return t.rewrite(func(part *Type, args []*Type) *Type {
		if part.kind == monadType {
			return negate(negate(args[0]))
		}
		return nil
	})
}

// eliminate is the inverse of figure 12, for terms with their continuations last.
func eliminate(w *Term) *Term {
	if w.kind != lambda || !w.name.isContinuation {
		return w.mapped(eliminate)
	}
	return eliminateAnswer(w.args[0])
}

func eliminateAnswer(answer *Term) *Term {
	f, arg := answer.args[0], answer.args[1]
	if f.mark == continuation || f.kind == variable && f.name.isContinuation {
		return fill(f, build(metaUnit, eliminate(arg)))
	}
	return fill(arg, eliminate(f))
}

// fill puts a computation in the reduction context that k stands for.
func fill(k, computation *Term) *Term {
	if k.kind == variable {
		return computation
	}
	return bind(metaLet, k.name, computation, eliminateAnswer(k.args[0]))
}
