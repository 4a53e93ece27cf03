package approx

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/word"
)

func TestConstants(t *testing.T) {
	require.Equal(t, "3243f6a8885a308d313198a2e03707345", Pi(128).Big().Text(16))
	require.Equal(t, "b17217f7d1cf79abc9e3b39803f2f6af", Ln2(128).Big().Text(16))
	require.Equal(t, "171547652b82fe177", Log2E(64).Big().Text(16))
	require.Equal(t, "a2f9836e4e44152a", TwoOverPi(64).Big().Text(16))
}

func evaluate(p *Polynomial, x int64) float64 {
	var b word.Builder
	return math.Ldexp(p.Build(&b, b.Int(x)).Value().Float64(), -p.Frac)
}

func TestTheBudgetHoldsAtBothEndsOfEveryInput(t *testing.T) {
	for f, want := range map[Function]func(float64) float64{
		Log: math.Log1p, Exp2: math.Exp2, Atan: math.Atan,
		Log2:            func(x float64) float64 { return math.Log2(1 + x) },
		Sine:            func(x float64) float64 { return math.Sin(x * math.Pi / 2) },
		ExponentialTail: func(x float64) float64 { return -math.Log1p(-x / 2) },
	} {
		// Few segments force a high degree, and so many truncations.
		for _, segmentBits := range []int{2, 5} {
			spec := Spec{Function: f, Frac: 9, Budget: 16, InputBits: 13, SegmentBits: segmentBits}
			p, worst := Fit(spec), 0.0
			for x := range int64(1 << spec.InputBits) {
				got := evaluate(p, x)
				for end := range int64(2) {
					worst = max(worst, math.Abs(got-want(math.Ldexp(float64(x+end), -spec.InputBits))))
				}
			}
			require.LessOrEqual(t, math.Ldexp(worst, spec.Frac+6), float64(spec.Budget), "%+v", spec)
		}
	}
}

func TestABudgetThatCannotBeMetIsRefused(t *testing.T) {
	require.Panics(t, func() { Fit(Spec{Function: Exp2, Frac: 12, Budget: 28, InputBits: 12, SegmentBits: 6}) })
}

func BenchmarkFit(b *testing.B) {
	for _, spec := range []Spec{
		{Function: Sine, Frac: 16, Budget: 28, InputBits: 20, SegmentBits: 8},
		{Function: Log, Frac: 40, Budget: 28, InputBits: 44, SegmentBits: 8},
		{Function: NormalTail, Frac: 16, Budget: 31, InputBits: 18, SegmentBits: 4},
	} {
		b.Run(spec.Function.String(), func(b *testing.B) {
			for b.Loop() {
				Fit(spec)
			}
		})
	}
}
