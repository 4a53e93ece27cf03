package arith

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/mathext"

	"samplec/internal/num"
	"samplec/internal/prim"
)

// EvalFloat applies o with float64 in place of fixed point. Ints and bools are
// whole numbers and behave as in Eval. The domain fault is raised as in Eval;
// overflow only by a result that is infinite, or too large for an int.
func EvalFloat(o prim.Operator, args ...float64) (float64, prim.Faults) {
	var all [3]float64
	copy(all[:], args)
	a, b, c := all[0], all[1], all[2]
	if o.In.Kind != prim.KindFixed && o.Out.Kind != prim.KindFixed {
		v, faults := direct(o)(num.Of(int64(a)), num.Of(int64(b)), num.Of(int64(c)))
		return v.Float64(), faults
	}
	v, faults := floatPartial(o, a, b, c)
	lo, hi := -math.MaxFloat64, math.MaxFloat64
	if o.Out.Kind == prim.KindInt {
		lo, hi = math.MinInt32, math.MaxInt32
	}
	return min(max(v, lo), hi), faults | faultIf(v < lo || v > hi, overflow)
}

// floatPartial covers the operators that have a domain.
func floatPartial(o prim.Operator, a, b, c float64) (float64, prim.Faults) {
	orUlp := func(x float64, valid bool) float64 {
		if valid {
			return x
		}
		return o.In.Real(num.Of(1))
	}
	switch o.Op {
	case prim.Div:
		q := a / orUlp(b, b != 0)
		if o.Out.Kind == prim.KindInt {
			q = math.Round(q)
		}
		return q, faultIf(b == 0, domain)
	case prim.Ratio:
		return min(max(a/orUlp(b, b != 0), -max(c, 0)), max(c, 0)), 0
	case prim.Positive:
		return orUlp(a, a > 0), 0
	case prim.Sqrt:
		return math.Sqrt(max(a, 0)), faultIf(a < 0, domain)
	case prim.Log:
		return math.Log(orUlp(a, a > 0)), faultIf(a <= 0, domain)
	case prim.CoarseLog:
		return math.Log(orUlp(a, a > 0)), 0
	case prim.Pow:
		noRoot := a < 0 && b != math.Trunc(b)
		if noRoot {
			a = 0
		}
		pole := a == 0 && b < 0
		return math.Pow(orUlp(a, !pole), b), faultIf(noRoot || pole, domain)
	case prim.Confine:
		return min(max(a, b), c), faultIf(a < b || a > c, domain)
	}
	return floatTotal(o.Op, a, b, c), 0
}

func floatTotal(op prim.Op, a, b, c float64) float64 {
	switch op {
	case prim.Add:
		return a + b
	case prim.Sub:
		return a - b
	case prim.Mul:
		return a * b
	case prim.Neg:
		return -a
	case prim.Abs:
		return math.Abs(a)
	case prim.Min:
		return min(a, b)
	case prim.Max:
		return max(a, b)
	case prim.Convert, prim.Coarse:
		return a
	case prim.Floor:
		return math.Floor(a)
	case prim.Ceil:
		return math.Ceil(a)
	case prim.Round:
		return math.RoundToEven(a)
	case prim.Eq, prim.Ne, prim.Lt, prim.Le, prim.Gt, prim.Ge:
		return num.OfBool(comparison(op)[cmp.Compare(a, b)+1]).Float64()
	}
	return floatFunction(op, a, b, c)
}

func floatFunction(op prim.Op, a, b, c float64) float64 {
	switch op {
	case prim.Exp, prim.CoarseExp:
		return math.Exp(a)
	case prim.Sin:
		return math.Sin(a)
	case prim.Cos:
		return math.Cos(a)
	case prim.Tan:
		return math.Tan(a)
	case prim.Atan2:
		return math.Atan2(a+0, b+0) // adding zero clears the sign of a zero, which fixed point lacks
	case prim.Fraction:
		const mantissa, shift = 53, 53 - prim.FractionBits
		return math.Ldexp(float64(int64(a)<<shift|int64(b)>>(prim.FractionBits-shift)), -mantissa)
	case prim.NormalTail:
		return (2*c - 1) * mathext.NormalQuantile(math.Ldexp(1-b/2, -int(a)-1))
	case prim.ExponentialTail, prim.FineExponentialTail:
		return a*math.Ln2 - math.Log1p(-b/2)
	}
	panic("arith: no float64 form of " + op.String())
}
