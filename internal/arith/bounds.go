package arith

import (
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// Bounds gives a range that holds every result of o on arguments in ranges, and
// the faults that it may raise on them.
func (e *Evaluator) Bounds(o prim.Operator, ranges ...num.Range) (num.Range, prim.Faults) {
	var args [3]num.Range
	known := true
	for i, r := range ranges {
		args[i], known = r, known && r.Single()
	}
	x, y := args[0], args[1]
	if known {
		v, faults := e.Eval(o, x.Lo, y.Lo, args[2].Lo)
		return num.Only(v), faults
	}
	if exact := unbounded(o); exact != nil {
		return fitRange(o, corners(exact, x, y))
	}
	switch o.Op {
	case prim.Div:
		return quotientBounds(o, x, y)
	case prim.Rem:
		return remainderBounds(x, y), faultIf(y.Has(num.Int{}), domain)
	case prim.Ratio:
		limit := num.Max(args[2].Hi, num.Int{})
		r, _ := quotientBounds(o, x, y)
		return clampRange(r.Union(num.Range{}), num.Range{Lo: limit.Neg(), Hi: limit}), 0
	case prim.Sqrt:
		return e.risingBounds(o, x, func(num.Int) num.Int { return num.Int{} })
	case prim.Log:
		return e.logBounds(o, x)
	case prim.Exp:
		return e.expBounds(o, x)
	}
	found, asked := e.bounds[question{o, args}]
	if !asked {
		if e.bounds == nil {
			e.bounds = map[question]answer{}
		}
		found.bounds, found.faults = circuitBounds(o, ranges)
		e.bounds[question{o, args}] = found
	}
	return found.bounds, found.faults
}

// question is a call of Bounds. Equal ones past 64 bits may differ, and are then worked out again.
type question struct {
	operator prim.Operator
	args     [3]num.Range
}

type answer struct {
	bounds num.Range
	faults prim.Faults
}

// corners bounds an f that is monotone in each argument.
func corners(f func(a, b num.Int) num.Int, x, y num.Range) num.Range {
	r := num.Only(f(x.Lo, y.Lo)).Union(num.Only(f(x.Hi, y.Hi)))
	return r.Union(num.Only(f(x.Lo, y.Hi))).Union(num.Only(f(x.Hi, y.Lo)))
}

func clampRange(r, limits num.Range) num.Range {
	return num.Range{Lo: limits.Clamp(r.Lo), Hi: limits.Clamp(r.Hi)}
}

// fitRange bounds the results of o, given bounds on the exact ones.
func fitRange(o prim.Operator, exact num.Range) (num.Range, prim.Faults) {
	switch limits := o.Out.Range(); {
	case limits.Covers(exact):
		return exact, 0
	case wraps(o):
		return limits, 0
	default:
		return clampRange(exact, limits), overflow
	}
}

func quotientBounds(o prim.Operator, x, y num.Range) (num.Range, prim.Faults) {
	quotient := func(a, b num.Int) num.Int { return exactQuotient(o, a, nonzero(b)) }
	exact := corners(quotient, x, y)
	exact = exact.Union(corners(quotient, x, clampRange(num.Between(-1, 1), y)))
	r, faults := fitRange(o, exact)
	return r, faults | faultIf(y.Has(num.Int{}), domain)
}

func remainderBounds(x, y num.Range) num.Range {
	largest := nonzero(magnitudes(y).Hi).Sub(num.Of(1))
	return clampRange(x.Union(num.Range{}), num.Range{Lo: largest.Neg(), Hi: largest})
}

// risingBounds bounds a function that never falls by more than slack of its value.
func (e *Evaluator) risingBounds(o prim.Operator, x num.Range, slack func(num.Int) num.Int) (num.Range, prim.Faults) {
	lo, lowFaults := e.Eval(o, x.Lo)
	hi, highFaults := e.Eval(o, x.Hi)
	r, faults := fitRange(o, num.Range{Lo: lo.Sub(slack(lo)), Hi: hi.Add(slack(hi))})
	return r, faults | lowFaults | highFaults
}

func (e *Evaluator) logBounds(o prim.Operator, x num.Range) (num.Range, prim.Faults) {
	r, faults := e.risingBounds(o, x, func(num.Int) num.Int { return num.Of(1) })
	one := num.Pow2(o.In.Format.Frac)
	if !one.Less(x.Hi) {
		r.Hi = num.Min(r.Hi, num.Int{})
	}
	if !x.Lo.Less(one) {
		r.Lo = num.Max(r.Lo, num.Int{})
	}
	return r, faults
}

func (e *Evaluator) expBounds(o prim.Operator, x num.Range) (num.Range, prim.Faults) {
	frac := o.In.Format.Frac
	r, faults := e.risingBounds(o, x, func(v num.Int) num.Int { return v.Shl(1).Shr(frac).Add(num.Of(2)) })
	r.Lo = num.Max(r.Lo, num.Int{})
	if x.Hi.Sign() <= 0 {
		r.Hi = num.Min(r.Hi, num.Pow2(frac))
	}
	return r, faults
}

// circuitBounds reads the bounds off the circuit.
func circuitBounds(o prim.Operator, ranges []num.Range) (num.Range, prim.Faults) {
	var b word.Builder
	args := make([]*word.Node, len(ranges))
	for i, r := range ranges {
		if r.Single() {
			args[i] = b.Const(r.Lo)
		} else {
			args[i] = b.Input("", r)
		}
	}
	c := newCircuit(&b, o)
	value := c.operate(args)
	return clampRange(value.Range, o.Out.Range()), faultIf(!c.overflow.Is(0), overflow) | faultIf(!c.domain.Is(0), domain)
}
