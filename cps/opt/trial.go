package opt

import (
	"slices"

	"samplec/cps"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// The bounds on one unrolling.
const (
	maxTrips     = 65 // 64 and the call that finds nothing left to do
	unrollWeight = 400
	maxSteps     = 20000
	// trialDiscount is how many steps of a trial take as long as copying one term.
	trialDiscount = 8
	manyMentions  = 64
)

// trial runs a call on what is known of its arguments, and changes nothing. It
// takes both arms of a branch that it cannot decide, and adds up the hardware that
// the copies would need. Deciding beforehand means no loop is ever half unrolled.
type trial struct {
	*optimizer
	values  map[*cps.Var]*static
	undo    []assignment
	running []*cps.Term // the groups of the recursive functions under way

	trips, cost, steps int
	failed             bool
	// A loop that forks is unrolled whatever it costs, to give each thread a machine.
	forks bool

	checking *checking // nil unless it looks for an invalid parameter
	elements int       // of the tables that it has met
}

// static is a value that is known at least in its outermost form. Nil is any value.
type static struct {
	scalar num.Int
	n      int // a constructor's tag, or a length
	parts  []*static
}

type assignment struct {
	v   *cps.Var
	old *static
	had bool
}

// arrival is what reaches a continuation.
type arrival struct {
	args  []*static
	trips int // the fewest made on any path to it
}

// arrivals belong to one run of one function.
type arrivals map[*cps.Var]arrival

func newTrial(o *optimizer) *trial { return &trial{optimizer: o, values: map[*cps.Var]*static{}} }

// bounded reports whether call makes few and cheap enough trips, and makes all of
// them whichever way its undecided branches go, unless it raises or halts.
func (tr *trial) bounded(call *cps.Term) bool {
	result, _ := tr.call(target(call), arrival{args: tr.lookUp(arguments(call))})
	return !tr.stopped() && (tr.forks || !tr.Area && !tr.costly()) && (result == nil || result.trips == tr.trips)
}

func (tr *trial) stopped() bool {
	if tr.checking != nil {
		return tr.failed || tr.checking.invalid || tr.steps > maxSteps+stepsPerElement*tr.elements
	}
	return tr.failed || tr.steps > maxSteps || tr.trips > maxTrips || tr.costly() && !tr.mayFork
}

func (tr *trial) costly() bool { return tr.trips > 1 && tr.cost > unrollWeight }

// call gives what f returns and what it raises. Either is nil if it does not.
func (tr *trial) call(f *cps.Def, in arrival) (result, raised *arrival) {
	if inCycle(f) {
		tr.trips++
		in.trips++
		tr.failed = tr.failed || !slices.ContainsFunc(in.args, func(s *static) bool { return s != nil }) || tr.escaped(f)
		tr.running = append(tr.running, f.Group)
		defer func() { tr.running = tr.running[:len(tr.running)-1] }()
	}
	mark, reached := len(tr.undo), arrivals{}
	tr.block(f, in, reached)
	for _, a := range slices.Backward(tr.undo[mark:]) {
		if tr.values[a.v] = a.old; !a.had {
			delete(tr.values, a.v)
		}
	}
	tr.undo = tr.undo[:mark]
	return reached.at(f.Return), reached.at(f.Handler)
}

// escaped is escapes, but reads many mentions only once a round, though each has a trial.
func (o *optimizer) escaped(f *cps.Def) bool {
	answer, known := o.escaping[f]
	if !known {
		if answer = escapes(f); f.Var.Count() > manyMentions {
			o.escaping[f] = answer
		}
	}
	return answer
}

func (r arrivals) at(k *cps.Var) *arrival {
	if a, ok := r[k]; ok {
		return &a
	}
	return nil
}

// add notes an arrival at k. Where paths join, the shrinker would know nothing.
func (r arrivals) add(k *cps.Var, a arrival) {
	if old, ok := r[k]; ok {
		a = arrival{trips: min(a.trips, old.trips)}
	}
	r[k] = a
}

// block runs d's body, and then those of the continuations there that were reached.
func (tr *trial) block(d *cps.Def, in arrival, reached arrivals) {
	for i, param := range d.Params {
		if i < len(in.args) {
			tr.set(param, in.args[i])
		} else {
			tr.set(param, nil)
		}
	}
	var later []*cps.Def
	for t := d.Body; t != nil && !tr.stopped(); t = t.Next {
		tr.steps++
		tr.forks = tr.forks || isFork(t)
		switch {
		case t.Kind == cps.LetCont:
			tr.failed = len(t.Defs) > 1 || t.Defs[0].Recursive
			later = append(later, t.Defs[0])
		case t.Kind == cps.LetFun:
			tr.closures(t)
		case t.Ends():
			tr.leave(t, in.trips, reached)
		case t.Var != nil:
			tr.set(t.Var, tr.evaluate(t))
		}
	}
	for _, k := range slices.Backward(later) {
		if a, ok := reached[k.Var]; ok {
			tr.block(k, a, reached)
		}
	}
}

func isFork(t *cps.Term) bool { return t.Kind == cps.LetEffect && t.Action.Effect == prim.Fork }

// closures charges for the functions that are built here and run elsewhere. If one
// of them goes on with the recursion, the trial cannot see where that ends.
func (tr *trial) closures(group *cps.Term) {
	for _, f := range group.Defs {
		if !escapes(f) {
			continue
		}
		f.Walk(func(t *cps.Term) {
			tr.steps++
			tr.cost += hardwareCost(t, isLiteral) / callDiscount(t)
			for _, u := range t.Args {
				if g := u.Var().Def; g != nil && slices.Contains(tr.running, g.Group) {
					tr.failed = true
				}
			}
		})
	}
}

// callDiscount allows for the likelihood that unrolling reveals an unknown callee.
func callDiscount(t *cps.Term) int {
	if t.Kind == cps.Call && target(t) == nil {
		return callWeight
	}
	return 1
}

func (tr *trial) leave(t *cps.Term, trips int, reached arrivals) {
	args := tr.lookUp(t.Args)
	switch {
	case t.Kind == cps.Jump:
		reached.add(t.Cont(0), arrival{args, trips})
	case len(tr.running) == 1 && tr.checking.goesRound(t):
		tr.checking.trips.push(args[1:])
	case t.Kind == cps.Call && target(t) != nil:
		result, raised := tr.call(target(t), arrival{args[1:], trips})
		for i, outcome := range []*arrival{result, raised}[:len(t.Conts)] {
			if outcome != nil {
				reached.add(t.Cont(i), *outcome)
			}
		}
	case t.Kind == cps.If && args[0] != nil:
		reached.add(t.Cont(1-args[0].scalar.Sign()), arrival{trips: trips})
	case t.Kind == cps.Case && args[0] != nil:
		if i := slices.Index(t.Tags, args[0].n); i >= 0 {
			reached.add(t.Cont(i), arrival{args[0].parts, trips})
		} else if other := defaultArm(t); other != nil {
			reached.add(other, arrival{trips: trips})
		}
	default:
		tr.cost++
		for _, u := range t.Conts {
			reached.add(u.Var(), arrival{trips: trips})
		}
	}
}

func (tr *trial) set(v *cps.Var, value *static) {
	old, had := tr.values[v]
	tr.undo, tr.values[v] = append(tr.undo, assignment{v, old, had}), value
}

func (tr *trial) lookUp(uses []*cps.Use) []*static {
	values := make([]*static, len(uses))
	for i, u := range uses {
		values[i] = tr.value(u.Var())
	}
	return values
}

// value reads a variable that the trial bound, or else looks at its binder.
func (tr *trial) value(v *cps.Var) *static {
	value, ok := tr.values[v]
	if !ok && v.Term != nil && !tr.stopped() {
		tr.steps++
		if v.Is(cps.LetTable) {
			tr.elements += len(v.Term.Args)
		}
		value = tr.build(v.Term)
		tr.values[v] = value
	}
	return value
}

// build gives the value of a Let that only puts one together, or nil.
func (tr *trial) build(t *cps.Term) *static {
	switch t.Kind {
	case cps.LetConst:
		return &static{scalar: t.Value}
	case cps.LetConstruct:
		return &static{n: t.N, parts: tr.lookUp(t.Args)}
	case cps.LetTuple, cps.LetTable:
		return &static{n: len(t.Args), parts: tr.lookUp(t.Args)}
	}
	if n, ok := knownLength(t.Var); ok {
		return &static{n: n}
	}
	return nil
}

// evaluate folds t as the shrinker would, or else charges for it.
func (tr *trial) evaluate(t *cps.Term) *static {
	if args := tr.lookUp(t.Args); !slices.Contains(args, nil) {
		switch t.Kind {
		case cps.LetPrim:
			tr.checking.note(t, args)
			return tr.apply(t.Operator, args)
		case cps.LetMember:
			return args[0].parts[t.N]
		case cps.LetLength:
			return &static{scalar: num.Of(int64(args[0].n))}
		case cps.LetIndex:
			if i := args[1].scalar.Int64(); i >= 0 && i < int64(args[0].n) {
				return args[0].parts[i]
			}
		}
	}
	tr.cost += hardwareCost(t, func(v *cps.Var) bool { return tr.value(v) != nil })
	return tr.build(t)
}

func (tr *trial) apply(operator prim.Operator, args []*static) *static {
	scalars := make([]num.Int, len(args))
	for i, arg := range args {
		scalars[i] = arg.scalar
	}
	value, _ := tr.arith.Eval(operator, scalars...)
	return &static{scalar: value}
}
