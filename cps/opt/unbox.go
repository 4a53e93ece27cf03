package opt

import (
	"slices"

	"samplec/cps"
)

// maxParams stops unboxing from spelling out very large tuples.
const maxParams = 32

// unboxTuples gives a continuation that is passed a tuple one parameter for each
// member, so that the other passes can treat the members apart. Jumps take the
// tuple to pieces and the body rebuilds it, and shrinking removes most of both.
func (o *optimizer) unboxTuples() {
	var pending queue[*cps.Def]
	pending.items = o.directDefs()
	for !pending.empty() {
		k := pending.pop()
		if k.IsFunction() || escapes(k) {
			continue
		}
		for i := len(k.Params) - 1; i >= 0; i-- {
			tuple := passedTuple(k, i)
			if tuple == nil || len(k.Params)+len(tuple.Args) > maxParams {
				continue
			}
			for u := range k.Params[i].Uses() {
				if u.Term.Kind == cps.Jump && target(u.Term) != nil {
					pending.push(target(u.Term))
				}
			}
			o.unbox(k, i, len(tuple.Args))
		}
	}
}

// passedTuple gives a LetTuple that some jump passes as parameter i of k, or nil.
func passedTuple(k *cps.Def, i int) *cps.Term {
	for u := range k.Var.Uses() {
		if arg := u.Term.Arg(i); arg.Is(cps.LetTuple) {
			return arg.Term
		}
	}
	return nil
}

func (o *optimizer) unbox(k *cps.Def, i, size int) {
	for _, jump := range mentioning(k.Var) {
		tuple, members := jump.Arg(i), make([]*cps.Var, size)
		for n := range members {
			members[n] = o.letBefore(jump, cps.LetMember, &cps.Detail{N: n, Size: size}, tuple)
		}
		jump.SetArgs(slices.Replace(cps.Vars(jump.Args), i, i+1, members...))
		o.lost(tuple)
	}
	whole, params := k.Params[i], make([]*cps.Var, size)
	for n := range params {
		params[n] = o.NewVar("", whole.Pos)
	}
	k.SetParams(slices.Replace(k.Params, i, i+1, params...))
	o.substitute(whole, o.letBefore(k.Body, cps.LetTuple, nil, params...))
	o.defs.push(k)
	o.rewrites++
}
