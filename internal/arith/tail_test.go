package arith

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

func tails() map[prim.Op]int {
	return map[prim.Op]int{
		prim.NormalTail: num.WideGuard, prim.ExponentialTail: num.WideGuard, prim.FineExponentialTail: prim.CoarseBits,
	}
}

// Every pattern of the bits that the circuit reads, with the rest all zeros and all ones.
func TestEveryDrawOfTheTailsAtElevenBits(t *testing.T) {
	wide := num.Format{Int: 5, Frac: 11}.Wide()
	var e Evaluator
	for _, op := range []prim.Op{prim.NormalTail, prim.ExponentialTail} {
		o, worst := onDoubles(op, wide), 0.0
		for k := range int64(prim.OctaveBits + 1) {
			for m := range int64(1 << 13) {
				side := m & 1
				got, _ := e.Eval(o, num.Of(k).Shl(wide.Frac), num.Of(m).Shl(wide.Frac-13), num.Of(side).Shl(wide.Frac))
				for end := range int64(2) {
					want, _ := EvalFloat(o, float64(k), float64(m+end)/(1<<13), float64(side))
					worst = max(worst, math.Abs(wide.Real(got)-want)*(1<<11))
				}
			}
		}
		t.Logf("%s errs by %.3f ulp at most", op, worst)
		require.Less(t, worst, 1.0)
	}
}

func TestTailsBracketTheTrueQuantileAtAnyFormat(t *testing.T) {
	random, pi := rand.New(rand.NewPCG(3, 3)), exactPi()
	for _, f := range []num.Format{{Int: 5, Frac: 12}, num.DefaultFormat(), {Int: 8, Frac: 24}, {Int: 20, Frac: 44}, {Int: 2, Frac: 62}} {
		var e Evaluator
		wide := f.Wide()
		for op, zeros := range tails() {
			massBeyond := func(raw num.Int) exact {
				if op == prim.NormalTail {
					return fixed(raw, wide.Frac).bothTails(pi)
				}
				return fixed(raw.Neg(), wide.Frac).exp()
			}
			for i := range 8 * (prim.OctaveBits + 1) {
				k, m := i/8, scale(num.OfUint(random.Uint64()), wide.Frac-64)
				if i%8 < 2 {
					m = num.Mask(wide.Frac * (i % 8))
				}
				got, _ := e.Eval(onDoubles(op, wide), num.Of(int64(k)).Shl(wide.Frac), m, num.Int{})
				mass, ulp := number(1).minus(fixed(m, wide.Frac+1)).scaled(-k), num.Pow2(zeros)
				require.Positive(t, massBeyond(got.Sub(ulp)).minus(mass).Sign(), "%s(%d, %s) in %s", op, k, m, f)
				require.Negative(t, massBeyond(got.Add(ulp)).minus(mass).Sign(), "%s(%d, %s) in %s", op, k, m, f)
			}
		}
	}
}

// census counts the nodes of built that cost logic.
func census(built Built) map[word.Op]int {
	counts := map[word.Op]int{}
	for _, n := range word.Cone(built.Value, built.Overflow, built.Domain) {
		if !n.IsWiring() && !n.IsConst() && n.Op != word.Input {
			counts[n.Op]++
		}
	}
	return counts
}

func TestScalingByOneCostsNothing(t *testing.T) {
	var b word.Builder
	f := num.Format{Int: 5, Frac: 11}
	wide := f.Wide()
	z, one := b.Shl(b.Input("z", num.Between(-16_000, 16_000)), num.WideGuard), b.Const(num.Pow2(wide.Frac))
	narrowing := func(op prim.Op) prim.Operator {
		return prim.Operator{Op: op, In: prim.Fixed(wide), Out: prim.Fixed(f)}
	}
	var e Evaluator
	require.Empty(t, census(e.Build(&b, narrowing(prim.Convert), e.Build(&b, onDoubles(prim.Mul, wide), one, z).Value)))
	require.Empty(t, census(e.Build(&b, narrowing(prim.Div), z, one)))
}

func TestConstantsAndRangesMakeCircuitsSmall(t *testing.T) {
	var b word.Builder
	var e Evaluator
	f := num.DefaultFormat()
	x, unit := b.Input("x", f.Range()), b.Input("unit", num.Between(1, 1<<16-1))

	divided := census(e.Build(&b, onDoubles(prim.Div, f), unit, b.Int(100<<16)))
	require.Equal(t, map[word.Op]int{word.Mul: 1, word.Add: 1}, divided)

	squared := census(e.Build(&b, onDoubles(prim.Pow, f), x, b.Int(2<<16)))
	require.Equal(t, 1, squared[word.Mul])
	require.Zero(t, squared[word.Lookup])

	log := e.Build(&b, onDoubles(prim.Log, f), unit)
	require.True(t, log.Domain.Is(0) && log.Overflow.Is(0) && log.Value.Range.Hi.Is(0))

	sin, cos := e.Build(&b, onDoubles(prim.Sin, f), x), e.Build(&b, onDoubles(prim.Cos, f), x)
	require.Equal(t, 3, census(Built{Value: b.Add(sin.Value, cos.Value)})[word.Mul], "one reduction, and a product each")
}

func BenchmarkEval(b *testing.B) {
	f := num.DefaultFormat()
	for _, o := range []prim.Operator{
		onDoubles(prim.Mul, f), onDoubles(prim.Log, f), onDoubles(prim.Mul, f.Wide()),
		onDoubles(prim.Log, f.Wide()), onDoubles(prim.Exp, f.Wide()), onDoubles(prim.NormalTail, f.Wide()),
	} {
		b.Run(o.String(), func(b *testing.B) {
			apply, x := new(Evaluator).Resolve(o), num.Mask(o.In.Format.Frac)
			for b.Loop() {
				apply(x, x, x)
			}
		})
	}
}
