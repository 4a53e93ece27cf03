package prelude_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"

	"samplec/frontend/interp"
	"samplec/internal/num"
	"samplec/internal/prim"
)

func TestInvalidParametersRaiseDomainAndGoOnWithTheNearestValid(t *testing.T) {
	f := num.DefaultFormat()
	for invalid, nearest := range map[string]string{
		"uniform(2, 1)": "uniform(2, 2)", "triangular(0, 3, 2)": "triangular(0, 2, 2)", "triangular(1, 0, -1)": "triangular(1, 1, 1)",
		"normal(1, -1)": "normal(1, 0)", "lognormal(1, -1)": "lognormal(1, 0)", "exponential(0)": "exponential(2^-16)",
		"laplace(1, -1)": "laplace(1, 0)", "logistic(1, -1)": "logistic(1, 0)", "cauchy(1, -1)": "cauchy(1, 0)",
		"rayleigh(-1)": "rayleigh(0)", "weibull(0, 1)": "weibull(2^-16, 1)", "weibull(1, -1)": "weibull(1, 0)",
		"studentT(-3)": "studentT(2^-16)", "gamma(0, 1)": "gamma(2^-16, 1)", "gamma(2, -1)": "gamma(2, 0)",
		"beta(-1, 2)": "beta(2^-16, 2)", "beta(2, 0)": "beta(2, 2^-16)",
		"truncatedNormal(0, -1, 1, 2)": "truncatedNormal(0, 0, 1, 2)", "truncatedNormal(0, 1, 2, 1)": "truncatedNormal(0, 1, 2, 2)",
		"bernoulli(-0.5)": "bernoulli(0)", "bernoulli(1.5)": "bernoulli(1)", "uniformInt(5, 4)": "uniformInt(5, 5)",
		"categorical([1.0, -1.0, 1.0])": "categorical([1.0, 0.0, 1.0])", "categorical([0.0, 0.0])": "categorical([1.0, 0.0])",
		"geometric(0)": "geometric(2^-16)", "geometric(2)": "geometric(1)", "poisson(-1)": "poisson(0)",
		"binomial(-1, 0.5)": "binomial(0, 0.5)", "binomial(99, 2)": "binomial(99, 1)",
		"sum(-1, sample)": "sum(0, sample)", "expectation(0, sample)": "expectation(1, sample)",
		"mix(2, sample, normal(0, 1))":       "mix(1, sample, normal(0, 1))",
		"bayes(sample, fn (_) => 2)":         "bayes(sample, fn (_) => 1)",
		"importance(0, sample, fn (x) => x)": "importance(1, sample, fn (x) => x)",
		"importance(1, sample, fn (_) => 0)": "importance(1, sample, fn (_) => 1)",
	} {
		got, want := sampler(t, f, invalid, interp.Options{Seed: 1}), sampler(t, f, nearest, interp.Options{Seed: 1})
		for range 20 {
			x, faults := got()
			y, validFaults := want()
			require.Equal(t, y, x, invalid)
			require.False(t, validFaults.Has(prim.FaultDomain), nearest)
			require.Equal(t, validFaults|prim.FaultDomain.Set(), faults, invalid)
		}
	}
}

// tailDraws gives the draws that stand for the tail mass 2^-k (1 - m/2), where m
// has the given leading 31 bits.
func tailDraws(k int, m uint64) script {
	const half = prim.OctaveBits / 2
	octave := uint64(1) << prim.OctaveBits >> (k + 1)
	return script{octave >> half, octave % (1 << half), m, 0, 0}
}

func TestFarTailsByDrivingTheBits(t *testing.T) {
	for _, f := range []num.Format{{Int: 7, Frac: 4}, {Int: 7, Frac: 11}, num.DefaultFormat(), {Int: 32, Frac: 32}} {
		var source script
		options, ulp := interp.Options{Draws: &source}, math.Ldexp(1, -f.Frac)
		normal, exponential := sampler(t, f, "normal(0, 1)", options), sampler(t, f, "exponential(1)", options)
		for k := range prim.OctaveBits + 1 {
			for _, m := range []uint64{0, 0x2345_6789, 1<<31 - 1} {
				mass := math.Ldexp(1-float64(m)/(1<<32), -k)
				for side, sign := range []float64{1, -1} {
					source = append(tailDraws(k, m), uint64(side))
					z, faults := normal()
					require.InDelta(t, -sign*distuv.UnitNormal.Quantile(mass/2), z, ulp, "%s octave %d", f, k)
					require.Zero(t, faults)
				}
				source = tailDraws(k, m)
				x, faults := exponential()
				require.InDelta(t, -math.Log(mass), x, ulp, "%s octave %d", f, k)
				require.Zero(t, faults)
			}
		}
	}
}

func TestBernoulliIsExactAtOneUlp(t *testing.T) {
	for draw, want := range map[uint64]float64{0: 1, 1<<15 - 1: 1, 1 << 15: 0} {
		got, _ := sampler(t, num.DefaultFormat(), "bernoulli(2^-16)", interp.Options{Draws: &script{draw}})()
		require.Equal(t, want, got)
	}
}

func TestCategoricalNeverPicksALastWeightOfZero(t *testing.T) {
	const ones = math.MaxUint64
	got, _ := sampler(t, num.DefaultFormat(), "categorical([0.0, 2^-16, 0.0])", interp.Options{Draws: &script{ones, ones, ones}})()
	require.Equal(t, 1.0, got)
}

// stuckSource gives draws of all zeros or all ones first, which sampling would never meet.
type stuckSource struct {
	interp.Source
	pattern, left int
}

func (s *stuckSource) Draw(bits int) (uint64, error) {
	if s.left == 0 {
		return s.Source.Draw(bits)
	}
	s.left--
	return -uint64(s.pattern >> (s.left % 7) & 1), nil
}

func TestExtremeDrawsRaiseNoFalseFault(t *testing.T) {
	f := num.DefaultFormat()
	for _, expression := range ordinary() {
		source := &stuckSource{Source: seeded(f)}
		next := sampler(t, f, expression, interp.Options{Draws: source})
		for source.pattern = range 1 << 7 {
			source.left = 14
			x, faults := next()
			saturated := math.Abs(x) >= f.Real(f.Range().Hi)
			require.True(t, faults == 0 || faults == prim.FaultOverflow.Set() && saturated, "%s gave %v with faults %b", expression, x, faults)
		}
	}
}
