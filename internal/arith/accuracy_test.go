package arith

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/prim"
)

func onDoubles(op prim.Op, f num.Format) prim.Operator {
	return prim.Operator{Op: op, In: prim.Fixed(f), Out: prim.Fixed(f)}
}

// allowedUlps is the bound of docs/numbers.md for a true result of the given size.
func allowedUlps(op prim.Op, size float64) float64 {
	switch op {
	case prim.Exp, prim.Pow, prim.Tan:
		return max(1, math.Abs(size))
	case prim.Sqrt, prim.Div, prim.Mul:
		return 0.5 + 1e-6
	}
	return 1
}

// checkAgainstFloat compares with float64, which is enough for formats up to about 40 bits.
func checkAgainstFloat(t *testing.T, e *Evaluator, o prim.Operator, args ...num.Int) {
	f := o.In.Format
	var reals [2]float64
	for i, arg := range args {
		reals[i] = f.Real(arg)
	}
	want, wantFaults := EvalFloat(o, reals[0], reals[1])
	got, faults := e.Eval(o, args...)
	lo, hi := f.Real(f.Range().Lo), f.Real(f.Range().Hi)
	held := min(max(want, lo), hi)
	allowed := math.Ldexp(allowedUlps(o.Op, held), -f.Frac)
	mustOverflow := (want < lo-allowed || want > hi+allowed) && wantFaults&domain == 0
	mayOverflow := want < lo+allowed || want > hi-allowed
	overflowed := faults.Has(prim.FaultOverflow)
	if math.Abs(f.Real(got)-held) > allowed || faults&domain != wantFaults&domain ||
		mustOverflow && !overflowed || overflowed && !mayOverflow {
		t.Fatalf("%s%v = %v with faults %b, want %v", o, reals, f.Real(got), faults, want)
	}
}

func unaryFunctions() []prim.Op {
	return []prim.Op{prim.Sqrt, prim.Log, prim.Exp, prim.Sin, prim.Cos, prim.Tan}
}

func binaryFunctions() []prim.Op { return []prim.Op{prim.Mul, prim.Div, prim.Pow, prim.Atan2} }

func TestEveryArgumentOfSixteenBitFormats(t *testing.T) {
	var e Evaluator
	for _, f := range []num.Format{{Int: 2, Frac: 14}, {Int: 5, Frac: 11}, {Int: 8, Frac: 8}, {Int: 14, Frac: 2}} {
		for _, op := range unaryFunctions() {
			for x := int64(math.MinInt16); x <= math.MaxInt16; x++ {
				checkAgainstFloat(t, &e, onDoubles(op, f), num.Of(x))
			}
		}
	}
}

func TestEveryPairOfSmallFormats(t *testing.T) {
	var e Evaluator
	for _, f := range []num.Format{{Int: 2, Frac: 2}, {Int: 4, Frac: 4}, {Int: 1, Frac: 6}, {Int: 6, Frac: 0}} {
		lo, hi := f.Range().Lo.Int64(), f.Range().Hi.Int64()
		for x := lo; x <= hi; x++ {
			for _, op := range unaryFunctions() {
				checkAgainstFloat(t, &e, onDoubles(op, f), num.Of(x))
			}
			for y := lo; y <= hi; y++ {
				for _, op := range binaryFunctions() {
					checkAgainstFloat(t, &e, onDoubles(op, f), num.Of(x), num.Of(y))
				}
			}
		}
	}
}

// someValue gives a value of any magnitude, often at or next to a power of two.
func someValue(random *rand.Rand, f num.Format) num.Int {
	v := num.OfUint(random.Uint64()).Shl(64).Add(num.OfUint(random.Uint64())).Shr(128 - random.IntN(f.Width()))
	if random.IntN(4) == 0 {
		v = num.Pow2(random.IntN(f.Width())).Add(num.Of(random.Int64N(5) - 2))
	}
	if random.IntN(3) == 0 {
		v = v.Neg()
	}
	return f.Range().Clamp(v)
}

func TestDefaultFormatDenselyAndAtTheEdges(t *testing.T) {
	var e Evaluator
	f, random := num.DefaultFormat(), rand.New(rand.NewPCG(1, 1))
	for _, op := range unaryFunctions() {
		for x := int64(-12 << 16); x < 12<<16; x += 29 {
			checkAgainstFloat(t, &e, onDoubles(op, f), num.Of(x))
		}
		for range 20_000 {
			checkAgainstFloat(t, &e, onDoubles(op, f), someValue(random, f))
		}
	}
	for _, op := range binaryFunctions() {
		for range 30_000 {
			checkAgainstFloat(t, &e, onDoubles(op, f), someValue(random, f), someValue(random, f))
		}
	}
	for k := -20_860.0; k <= 20_860; k++ {
		nearPoleOrZero := num.Of(int64(math.Round(math.Ldexp(k*math.Pi/2, f.Frac))))
		checkAgainstFloat(t, &e, onDoubles(prim.Tan, f), nearPoleOrZero)
	}
}

func TestEdgeCases(t *testing.T) {
	const one, top, bottom = 1 << 16, math.MaxInt32, math.MinInt32
	double, integer := prim.Fixed(num.DefaultFormat()), prim.Int()
	for _, c := range []struct {
		op         prim.Op
		in, out    prim.Type
		a, b, want int64
		faults     prim.Faults
	}{
		{prim.Div, integer, integer, bottom, -1, bottom, 0},
		{prim.Rem, integer, integer, bottom, -1, 0, 0},
		{prim.Div, integer, integer, -7, 2, -3, 0},
		{prim.Rem, integer, integer, -7, 2, -1, 0},
		{prim.Div, integer, integer, 7, 0, 7, domain},
		{prim.Rem, integer, integer, 7, 0, 0, domain},
		{prim.Abs, integer, integer, bottom, 0, bottom, 0},
		{prim.Shl, integer, integer, 1, 31, bottom, 0},
		{prim.Shl, integer, integer, 1, 32, 0, 0},
		{prim.Shl, integer, integer, 8, -1, 0, 0},
		{prim.Shr, integer, integer, -8, 32, -1, 0},
		{prim.Convert, integer, double, 32768, 0, top, overflow},
		{prim.Round, double, integer, 5 * one / 2, 0, 2, 0},
		{prim.Round, double, integer, -7 * one / 2, 0, -4, 0},
		{prim.Floor, double, integer, -1, 0, -1, 0},
		{prim.Ceil, double, integer, 1, 0, 1, 0},
		{prim.Neg, double, double, bottom, 0, top, overflow},
		{prim.Mul, double, double, 3, one / 2, 2, 0},
		{prim.Mul, double, double, 1, one / 2, 0, 0},
		{prim.Div, double, double, -1, 2 * one, -1, 0},
		{prim.Div, double, double, -one, 0, bottom, domain},
		{prim.Div, double, double, 0, 0, 0, domain},
		{prim.Sqrt, double, double, -one, 0, 0, domain},
		{prim.Sqrt, double, double, 9 * one, 0, 3 * one, 0},
		{prim.Log, double, double, 0, 0, -726817, domain},
		{prim.Log, double, double, one, 0, 0, 0},
		{prim.Exp, double, double, 0, 0, one, 0},
		{prim.Exp, double, double, bottom, 0, 0, 0},
		{prim.Exp, double, double, top, 0, top, overflow},
		{prim.Sin, double, double, 0, 0, 0, 0},
		{prim.Cos, double, double, 0, 0, one, 0},
		{prim.Tan, double, double, 102944, 0, bottom, overflow},
		{prim.Atan2, double, double, 0, 0, 0, 0},
		{prim.Pow, double, double, 0, 0, one, 0},
		{prim.Pow, double, double, 0, -one, top, domain | overflow},
		{prim.Pow, double, double, -2 * one, 3 * one, -8 * one, 0},
		{prim.Pow, double, double, -2 * one, one / 4, 0, domain},
		{prim.Pow, double, double, 10 * one, 4 * one, 10_000 * one, 0},
	} {
		o := prim.Operator{Op: c.op, In: c.in, Out: c.out}
		got, faults := new(Evaluator).Eval(o, num.Of(c.a), num.Of(c.b))
		require.Equal(t, c.want, got.Int64(), "%s(%d, %d)", o, c.a, c.b)
		require.Equal(t, c.faults, faults, "%s(%d, %d)", o, c.a, c.b)
	}
}
