package opt

import (
	"math"

	"samplec/cps"
	"samplec/internal/prim"
)

// Weights estimate hardware in adders.
const (
	scaleWeight      = 4 // a product with a constant
	callWeight       = 10
	multiplyWeight   = 16
	memoryWeight     = 40 // an access takes a cycle of its own, so copies gain nothing
	divideWeight     = 48
	elementaryWeight = 64
)

// The budgets, in weights.
const (
	// baseBudget is how much any program may grow, besides doubling.
	baseBudget = 12000
	// tinyWeight is the weight up to which a copy costs no more than a call.
	tinyWeight = 16
	// combinatorWeight is the weight up to which a function is worth copying
	// wherever it is given a known function.
	combinatorWeight = 256
	// The growth allowed for one function, with Options.Area and in a program that
	// cannot be inlined whole.
	areaLimit, sharingLimit = 16, 512
	// baseEffort bounds all copying likewise, even of code that then shrinks away.
	baseEffort = 8 * baseBudget
)

// hardwareCost weighs the logic of t itself. It is told whether a factor or a divisor is constant.
func hardwareCost(t *cps.Term, constant func(*cps.Var) bool) int {
	switch t.Kind {
	case cps.LetPrim:
		return operatorCost(t, constant)
	case cps.LetEffect:
		switch t.Action.Effect {
		case prim.Sample, prim.Bits, prim.Param, prim.NewRef, prim.ReadRef, prim.WriteRef:
			return 1
		default:
			return memoryWeight
		}
	case cps.LetIndex:
		return multiplyWeight
	case cps.Call:
		return callWeight
	default:
		return 0
	}
}

func operatorCost(t *cps.Term, constant func(*cps.Var) bool) int {
	switch t.Operator.Op {
	case prim.Mul:
		if constant(t.Arg(0)) || constant(t.Arg(1)) {
			return scaleWeight
		}
		return multiplyWeight
	case prim.Div, prim.Rem, prim.Ratio:
		if constant(t.Arg(1)) {
			return multiplyWeight
		}
		return divideWeight
	case prim.Sqrt:
		return divideWeight
	case prim.Log, prim.Exp, prim.Sin, prim.Cos, prim.NormalTail, prim.ExponentialTail:
		return elementaryWeight
	case prim.Pow, prim.Tan, prim.Atan2:
		return 2 * elementaryWeight
	case prim.Convert, prim.Coarse, prim.Fraction, prim.Require:
		return 0
	default:
		return 1
	}
}

func isLiteral(v *cps.Var) bool { return v.Is(cps.LetConst) }

// termWeight is at least 1, so that a budget bounds the compiler's work too.
func termWeight(t *cps.Term) int { return max(hardwareCost(t, isLiteral), 1) }

// weigh adds up everything under defs.
func weigh(defs ...*cps.Def) int {
	total := 0
	for _, d := range defs {
		d.Walk(func(t *cps.Term) { total += termWeight(t) })
	}
	return total
}

// budget bounds the passes that copy code.
type budget struct {
	ceiling int // for the weight of the program
	room    int // what is left under the ceiling in this round
	limit   int // for the growth due to any one function in this round
	effort  int // what may yet be copied in all
}

func newBudget(weight int) budget {
	return budget{ceiling: 2*weight + baseBudget, effort: 2*weight + baseEffort}
}

// affords reports whether the program may grow by so much.
func (b *budget) affords(growth int) bool { return growth <= min(b.room, b.effort) }

func (b *budget) spend(weight int) {
	b.room -= weight
	b.effort -= weight
}

// worthCopying decides for a function with the given number of callers.
func worthCopying(weight, callers, limit int) bool {
	return weight <= tinyWeight || weight*(callers-1) <= limit
}

// inCycle reports whether f is one of a recursive group.
func inCycle(f *cps.Def) bool { return f.Recursive || len(f.Group.Defs) > 1 }

// plan starts a round with the most generous limit under which the program still
// fits. With none at all, a program without loops becomes one pipeline.
func (o *optimizer) plan() {
	o.room, o.limit = o.ceiling-weigh(o.Main), math.MaxInt
	if o.Area {
		o.limit = areaLimit
	}
	for o.limit > areaLimit && (forecast{o.limit, map[*cps.Def]int{}}).weigh(o.Main) > o.ceiling {
		o.limit = min(o.limit/4, sharingLimit)
	}
}

// forecast weighs the program as it would be after inlining under a limit.
type forecast struct {
	limit   int
	inlined map[*cps.Def]int // the weights of the functions that would be
}

func (f forecast) weigh(d *cps.Def) int {
	total := 0
	for t := d.Body; t != nil; t = t.Next {
		if weight, ok := f.inlined[target(t)]; ok {
			total += weight
		} else {
			total += termWeight(t)
		}
		for _, inner := range t.Defs {
			weight := f.weigh(inner)
			if inner.IsFunction() && !inCycle(inner) && worthCopying(weight, inner.Var.Count(), f.limit) {
				if f.inlined[inner] = weight; !escapes(inner) {
					continue
				}
			}
			total += weight
		}
	}
	return min(total, math.MaxInt32)
}
