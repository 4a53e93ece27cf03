package opt

import (
	"slices"

	"samplec/cps"
)

// inliner is one round of BETA-FUN, and of BETA-REC if it unrolls.
type inliner struct {
	*optimizer
	unroll   bool
	verdicts map[*cps.Def]verdict
	// begun holds the calls that go on with an unrolling, and the trips of it that are
	// paid for and not yet made. A copy can hold calls that its trial never came to, each
	// of which would copy another.
	begun map[*cps.Term]*int
}

// verdict says where a function is to be inlined in this round.
type verdict uint8

const (
	undecided verdict = iota
	nowhere
	whereGivenFunctions
	everywhere
)

// inline visits callees before their callers, so it weighs and copies a function
// only after that has been simplified. It follows up at once on what a copy uncovers.
func (o *optimizer) inline(unroll bool) {
	if len(o.census().functions) == 0 {
		return
	}
	o.plan()
	in := inliner{o, unroll, map[*cps.Def]verdict{}, map[*cps.Term]*int{}}
	o.calls.reset()
	clear(o.escaping)
	for _, call := range callsInOrder(o.Main, nil) {
		for o.calls.push(call); !o.calls.empty(); o.shrink() {
			in.consider(o.calls.pop())
		}
	}
}

// callsInOrder adds the calls under f: those of a function where it is defined,
// and otherwise in the order in which they run.
func callsInOrder(f *cps.Def, calls []*cps.Term) []*cps.Term {
	for _, block := range f.Blocks() {
		for t := block.Body; t != nil; t = t.Next {
			switch t.Kind {
			case cps.Call:
				calls = append(calls, t)
			case cps.LetFun:
				for _, inner := range t.Defs {
					calls = callsInOrder(inner, calls)
				}
			}
		}
	}
	return calls
}

func (in inliner) consider(call *cps.Term) {
	if call.Removed() || target(call) == nil {
		return
	}
	f := target(call)
	if inCycle(f) && in.unroll && in.tryUnrolling(call) || f.Recursive {
		return
	}
	if in.verdicts[f] == undecided {
		in.verdicts[f] = in.judge(f)
	}
	if in.verdicts[f] == nowhere || in.verdicts[f] == whereGivenFunctions && !passesFunction(call) {
		return
	}
	if weight := weigh(f); in.affords(weight) || weight <= tinyWeight && in.effort > 0 {
		in.spend(weight)
		in.expand(call)
	} else {
		in.verdicts[f] = nowhere
	}
}

func (in inliner) judge(f *cps.Def) verdict {
	switch weight, callers := weigh(f), f.Var.Count(); {
	case weight <= tinyWeight:
		return everywhere
	case bestContified(f):
		return nowhere
	case !inCycle(f) && worthCopying(weight, callers, in.limit) && in.affords(weight*(callers-1)):
		return everywhere
	case weight <= combinatorWeight:
		return whereGivenFunctions
	default:
		return nowhere
	}
}

// expand replaces a call by a copy of the callee's body, and gives the new terms.
func (o *optimizer) expand(call *cps.Term) []*cps.Term {
	c := o.newCopier()
	o.beta(c.function(target(call)), call)
	return c.made
}

// bestContified reports whether f can be shared at no cost: its calls all return
// to one place, and no copy would learn anything from its arguments.
func bestContified(f *cps.Def) bool {
	calls := slices.Collect(f.Var.Uses())
	return oneDestination(calls) && !slices.ContainsFunc(calls, func(u *cps.Use) bool {
		return slices.ContainsFunc(arguments(u.Term), func(arg *cps.Use) bool { return isKnown(arg.Var()) })
	})
}

// oneDestination reports whether the mentions are all calls with the same continuations.
func oneDestination(mentions []*cps.Use) bool {
	for _, u := range mentions {
		if first := mentions[0].Term; !u.IsTarget() || u.Term.Cont(0) != first.Cont(0) || u.Term.Handler() != first.Handler() {
			return false
		}
	}
	return true
}

func isKnown(v *cps.Var) bool {
	return v.Def != nil || v.Is(cps.LetConst) || v.Is(cps.LetTuple) || v.Is(cps.LetConstruct) || v.Is(cps.LetTable)
}

// passesFunction reports whether some argument of call is a known function, or directly holds one.
func passesFunction(call *cps.Term) bool {
	isFunction := func(u *cps.Use) bool { return u.Var().Def != nil }
	return slices.ContainsFunc(arguments(call), func(u *cps.Use) bool {
		v := u.Var()
		return v.Def != nil || isKnown(v) && slices.ContainsFunc(v.Term.Args, isFunction)
	})
}

// tryUnrolling inlines one trip of a recursion that a trial shows to end soon.
// The calls in the copy come back through the worklist for their own turn.
func (in inliner) tryUnrolling(call *cps.Term) bool {
	tripsLeft, paid := in.begun[call]
	if paid && *tripsLeft == 0 || !paid && !in.affords(1) {
		return false
	}
	t := newTrial(in.optimizer)
	bounded := t.bounded(call)
	if !paid {
		in.effort -= t.steps / trialDiscount
		if bounded = bounded && t.cost+t.trips <= in.room; bounded {
			in.room -= t.cost + t.trips
			in.effort -= t.steps
			tripsLeft = new(t.trips)
		}
	}
	if !bounded {
		return false
	}
	in.unrolled = true
	*tripsLeft--
	for _, made := range in.expand(call) {
		if made.Kind == cps.Call {
			in.begun[made] = tripsLeft
		}
	}
	return true
}
