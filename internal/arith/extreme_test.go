package arith

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/prim"
)

// reference gives op(x, y), and false if that is undefined or far out of any format.
func reference(op prim.Op, x, y exact) (exact, bool) {
	switch op {
	case prim.Log, prim.Pow:
		if x.Sign() <= 0 {
			return x, false
		}
		log := x.log(math.Log(x.float()))
		if op == prim.Log {
			return log, true
		}
		return reference(prim.Exp, log.times(y), y)
	case prim.Exp:
		if math.Abs(x.float()) > 200 {
			return x, false
		}
		return x.exp(), true
	case prim.Atan2:
		guess := number(math.Atan2(x.float(), y.float()))
		sin, cos := guess.sinCos()
		if x.Sign() == 0 && y.Sign() == 0 {
			return guess, true
		}
		return guess.plus(x.times(cos).minus(y.times(sin)).over(y.times(cos).plus(x.times(sin)))), true
	}
	sin, cos := x.sinCos()
	return map[prim.Op]exact{prim.Sin: sin, prim.Cos: cos, prim.Tan: sin.over(cos)}[op], true
}

func TestExtremeFormats(t *testing.T) {
	extremes := []num.Format{{Int: 2, Frac: 62}, {Int: 8, Frac: 56}, {Int: 32, Frac: 32}, {Int: 62, Frac: 2}}
	random := rand.New(rand.NewPCG(2, 2))
	var e Evaluator
	for _, f := range append(extremes, num.DefaultFormat().Wide(), extremes[0].Wide(), extremes[3].Wide()) {
		for _, op := range []prim.Op{prim.Log, prim.Exp, prim.Sin, prim.Cos, prim.Tan, prim.Pow, prim.Atan2} {
			for range 200 {
				x, y := someValue(random, f), someValue(random, f)
				want, defined := reference(op, fixed(x, f.Frac), fixed(y, f.Frac))
				if !defined || math.Abs(want.float()) > math.Ldexp(0.7, f.Int-1) {
					continue
				}
				got, faults := e.Eval(onDoubles(op, f), x, y)
				ulps := fixed(got, f.Frac).minus(want).scaled(f.Frac).float()
				require.Less(t, math.Abs(ulps), allowedUlps(op, want.float()), "%s of %s, %s in %s", op, x, y, f)
				require.Zero(t, faults)
			}
		}
	}
}

func TestEveryPrecisionCanBeFitted(t *testing.T) {
	for frac := 0; frac <= 63; frac += 7 {
		var e Evaluator
		f := num.Format{Int: min(6, 64-frac), Frac: frac}
		for _, o := range operators(f) {
			half := o.In.Range().Clamp(num.Pow2(o.In.Format.Frac).Shr(1))
			got, faults := e.Eval(o, half, half, half)
			allowed := num.Of(2)
			if o.Op == prim.CoarseLog || o.Op == prim.CoarseExp {
				allowed = allowed.Shl(prim.CoarseBits)
			}
			if want, _ := EvalFloat(o, o.In.Real(half), o.In.Real(half), o.In.Real(half)); faults == 0 {
				require.InDelta(t, want, o.Out.Real(got), o.Out.Real(allowed)+1e-15, "%s", o)
			}
		}
	}
}
