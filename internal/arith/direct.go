package arith

import (
	"math/big"

	"samplec/internal/num"
	"samplec/internal/prim"
)

const (
	overflow = prim.Faults(1) << prim.FaultOverflow
	domain   = prim.Faults(1) << prim.FaultDomain
)

func faultIf(cond bool, f prim.Faults) prim.Faults {
	if cond {
		return f
	}
	return 0
}

// direct gives the definition of o on integers, or nil if only its circuit defines it.
func direct(o prim.Operator) Func {
	if exact := unbounded(o); exact != nil {
		fit := fitter(o)
		return func(a, b, _ num.Int) (num.Int, prim.Faults) { return fit(exact(a, b)) }
	}
	if f := total(o); f != nil {
		return func(a, b, c num.Int) (num.Int, prim.Faults) { return f(a, b, c), 0 }
	}
	return partial(o)
}

// wraps reports whether a result of o that does not fit wraps, or else saturates.
func wraps(o prim.Operator) bool { return o.In.Kind == prim.KindInt && o.Out.Kind == prim.KindInt }

// fitter gives the function that brings an exact result of o into its type.
func fitter(o prim.Operator) func(num.Int) (num.Int, prim.Faults) {
	if wraps(o) {
		return func(v num.Int) (num.Int, prim.Faults) { return v.Wrap(prim.IntBits, true), 0 }
	}
	r := o.Out.Range()
	return func(v num.Int) (num.Int, prim.Faults) {
		if r.Has(v) {
			return v, 0
		}
		return r.Clamp(v), overflow
	}
}

// unbounded defines the operators whose only trouble is a result that does not
// fit. Each is monotone in each argument.
func unbounded(o prim.Operator) func(a, b num.Int) num.Int {
	frac := o.In.Format.Frac
	switch o.Op {
	case prim.Add:
		return num.Int.Add
	case prim.Sub:
		return num.Int.Sub
	case prim.Mul:
		return func(a, b num.Int) num.Int { return product(a, b, frac) }
	case prim.Neg:
		return func(a, _ num.Int) num.Int { return a.Neg() }
	case prim.Convert, prim.Round:
		return func(a, _ num.Int) num.Int { return nearestEven(a, frac-o.Out.Format.Frac) }
	case prim.Floor:
		return func(a, _ num.Int) num.Int { return a.Shr(frac).Shl(o.Out.Format.Frac) }
	case prim.Ceil:
		return func(a, _ num.Int) num.Int { return a.Neg().Shr(frac).Neg() }
	}
	return nil
}

// product gives a * b / 2^n rounded to nearest, ties to even.
func product(a, b num.Int, n int) num.Int {
	if n > 0 && a.BitLen()+b.BitLen() < 126 {
		return to128(a).mul(to128(b)).nearestEven(n).num()
	}
	return nearestEven(a.Mul(b), n)
}

// nearestEven gives v / 2^n rounded to nearest, ties to even.
func nearestEven(v num.Int, n int) num.Int {
	if n <= 0 {
		return v.Shl(-n)
	}
	halves := v.Shr(n - 1)
	if halves.Bit(0) && (halves.Bit(1) || v.TrailingZeros() < n-1) {
		return halves.Shr(1).Add(num.Of(1))
	}
	return halves.Shr(1)
}

// total defines the operators that never fault.
func total(o prim.Operator) func(a, b, c num.Int) num.Int {
	if holds := comparison(o.Op); holds != nil {
		return func(a, b, _ num.Int) num.Int { return num.OfBool(holds[a.Cmp(b)+1]) }
	}
	switch o.Op {
	case prim.Min:
		return func(a, b, _ num.Int) num.Int { return num.Min(a, b) }
	case prim.Max:
		return func(a, b, _ num.Int) num.Int { return num.Max(a, b) }
	case prim.And:
		return func(a, b, _ num.Int) num.Int { return a.And(b) }
	case prim.Or:
		return func(a, b, _ num.Int) num.Int { return a.Or(b) }
	case prim.Xor:
		return func(a, b, _ num.Int) num.Int { return a.Xor(b) }
	case prim.Not:
		return func(a, _, _ num.Int) num.Int { return num.OfBool(a.Is(0)) }
	case prim.Shl:
		return func(a, b, _ num.Int) num.Int { return num.Of(int64(int32(a.Int64()) << b.Uint64())) }
	case prim.Shr:
		return func(a, b, _ num.Int) num.Int { return num.Of(a.Int64() >> b.Uint64()) }
	}
	return totalIntrinsic(o)
}

// comparison gives op's answers for less, equal and greater, or nil if it is no comparison.
func comparison(op prim.Op) []bool {
	switch op {
	case prim.Eq:
		return []bool{false, true, false}
	case prim.Ne:
		return []bool{true, false, true}
	case prim.Lt:
		return []bool{true, false, false}
	case prim.Le:
		return []bool{true, true, false}
	case prim.Gt:
		return []bool{false, false, true}
	case prim.Ge:
		return []bool{false, true, true}
	}
	return nil
}

func totalIntrinsic(o prim.Operator) func(a, b, c num.Int) num.Int {
	frac := o.Out.Format.Frac
	switch o.Op {
	case prim.Positive:
		return func(a, _, _ num.Int) num.Int { return num.Max(a, num.Of(1)) }
	case prim.Coarse:
		return func(a, _, _ num.Int) num.Int { return a.Shr(prim.CoarseBits).Shl(prim.CoarseBits) }
	case prim.Ratio:
		return func(a, b, c num.Int) num.Int {
			limit := num.Max(c, num.Int{})
			return num.Range{Lo: limit.Neg(), Hi: limit}.Clamp(nearestQuotient(a.Shl(frac), nonzero(b)))
		}
	case prim.Fraction:
		return func(a, b, c num.Int) num.Int {
			var digits num.Int
			for i, draw := range [...]num.Int{a, b, c} {
				digits = digits.Add(scale(draw.Wrap(prim.FractionBits, false), frac-(i+1)*prim.FractionBits))
			}
			return digits
		}
	case prim.Octave:
		return func(a, b, _ num.Int) num.Int { return num.Of(int64(octave(a.Int64(), b.Int64()))) }
	}
	return nil
}

func octave(a, b int64) int {
	const half = prim.OctaveBits / 2
	const mask = 1<<half - 1
	return prim.OctaveBits - num.Of(a&mask<<half|b&mask).BitLen()
}

// scale gives v * 2^n, rounded down.
func scale(v num.Int, n int) num.Int {
	if n < 0 {
		return v.Shr(-n)
	}
	return v.Shl(n)
}

// partial defines the remaining exact operators.
func partial(o prim.Operator) Func {
	fit := fitter(o)
	switch o.Op {
	case prim.Abs:
		return func(a, _, _ num.Int) (num.Int, prim.Faults) { return fit(a.Abs()) }
	case prim.Div:
		return func(a, b, _ num.Int) (num.Int, prim.Faults) {
			v, faults := fit(exactQuotient(o, a, nonzero(b)))
			if b.Is(0) {
				return v, domain
			}
			return v, faults
		}
	case prim.Rem:
		return func(a, b, _ num.Int) (num.Int, prim.Faults) {
			return num.Of(a.Int64() % nonzero(b).Int64()), faultIf(b.Is(0), domain)
		}
	case prim.Sqrt:
		return func(a, _, _ num.Int) (num.Int, prim.Faults) {
			return nearestRoot(num.Max(a, num.Int{}).Shl(o.In.Format.Frac)), faultIf(a.Sign() < 0, domain)
		}
	case prim.Confine:
		return func(a, lo, hi num.Int) (num.Int, prim.Faults) {
			return num.Min(num.Max(a, lo), hi), faultIf(a.Less(lo) || hi.Less(a), domain)
		}
	case prim.Require:
		return func(a, _, _ num.Int) (num.Int, prim.Faults) { return a, faultIf(a.Is(0), domain) }
	}
	return nil
}

// nonzero gives the valid divisor nearest to v.
func nonzero(v num.Int) num.Int {
	if v.Is(0) {
		return num.Of(1)
	}
	return v
}

// exactQuotient is the result of the division o before it is made to fit.
func exactQuotient(o prim.Operator, a, b num.Int) num.Int {
	if wraps(o) {
		return a.Quo(b)
	}
	return nearestQuotient(a.Shl(o.Out.Format.Frac), b)
}

// nearestQuotient gives a / b rounded to nearest, ties away from zero.
func nearestQuotient(a, b num.Int) num.Int {
	halves := a.Shl(1).Quo(b)
	return halves.Add(num.Of(int64(halves.Sign()))).Quo(num.Of(2))
}

// nearestRoot gives the integer nearest to the square root of v.
func nearestRoot(v num.Int) num.Int {
	return num.OfBig(new(big.Int).Sqrt(v.Shl(2).Big())).Add(num.Of(1)).Shr(1)
}
