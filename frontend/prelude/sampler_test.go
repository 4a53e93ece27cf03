package prelude_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend/interp"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/sim"
	"samplec/sim/beat"
)

var draws = flag.Int("draws", 5000, "results to draw in each statistical test")

// No sampler takes more draws, or more cycles, for a result on average.
const mostDraws, mostCycles = 100, 100

// ordinary lists each sampler with parameters that any format from Q5.11 up holds.
// After "~" stands the law, if that is not the sampler's own.
func ordinary() []string {
	return []string{
		"uniform(0, 1)", "uniform(-2, 5)", "triangular(-1, 0.5, 4)", "normal(0, 1)", "normal(1, 2)", "exponential(2.5)",
		"laplace(1, 0.5)", "logistic(-1, 0.75)", "cauchy(1, 0.25)", "rayleigh(1.5)", "lognormal(0.5, 0.75)",
		"weibull(1.5, 2)", "studentT(5)", "gamma(2.5, 1.5)", "gamma(0.75, 1)", "beta(2, 5)", "beta(0.5, 0.25)",
		"truncatedNormal(0, 1, -1, 2)", "truncatedNormal(0, 1, 10, 11)", "truncatedNormal(1, 2, 0.5, 2.25)",
		"bernoulli(0.375)", "uniformInt(-3, 96)", "categorical([1.0, 0.0, 5.0, 2.0])", "geometric(0.125)",
		"poisson(3.5)", "poisson(8)", "binomial(11, 0.5)", "binomial(33, 0.75)", "binomial(2147483647, 0.375)",
	}
}

func extremes() map[num.Format][]string {
	return map[num.Format][]string{
		num.DefaultFormat(): {
			"uniform(-32767, 32767)", "uniform(3, 3)", "triangular(-32767, 32767, 32767)", "triangular(0, 0, 2^-10)",
			"normal(-30000, 500)", "normal(0, 2^-12)", "normal(2, 0)", "exponential(2^-11)", "exponential(2^-16)", "exponential(4096)",
			"cauchy(32000, 1000)", "lognormal(-20, 20)", "lognormal(10, 2^-16)", "weibull(2^-6, 1)", "weibull(2^-16, 1)", "weibull(4096, 30000)", "weibull(1, 0)",
			"studentT(2^-4)", "studentT(1)", "studentT(32767)", "gamma(1, 1)", "gamma(2^-5, 1000)", "gamma(2^-16, 1)", "gamma(32767, 0.5)",
			"beta(2^-16, 2^-15)", "beta(2^-4, 30)", "beta(1, 1)", "beta(32767, 20000)", "beta(3, 0.5)",
			"truncatedNormal(0, 1, 500, 32767)", "truncatedNormal(0, 1, -32767, -3)", "truncatedNormal(0, 1, -32767, 32767)",
			"truncatedNormal(0, 1, 0.5, 9)", "truncatedNormal(0, 1, 0, 1.0625)", "truncatedNormal(0, 1, 4, 4.25)",
			"truncatedNormal(0, 1, -1.25, -0.75)", "truncatedNormal(32767, 1000, -32767, -32000)", "truncatedNormal(0, 32767, 1, 1.5)",
			"truncatedNormal(-32767, 2^-16, 32000, 32767) ~ uniform(32000, 32000)", "truncatedNormal(0, 1, 3, 3) ~ uniform(3, 3)",
			"bernoulli(0)", "bernoulli(1)", "uniformInt(7, 7)", "uniformInt(-2147483647, 2147483647)", "uniformInt(-2^30, 2^30)",
			"uniformInt(0, 1431655765)", "categorical([0.0, 2^-16, 0.0, 2^-15, 0.0])", "categorical([32767.0, 32767.0, 32767.0])",
			"categorical([3, 1])", "categorical([2.0])", "geometric(1)", "geometric(2^-16)", "geometric(0.875)",
			"poisson(0)", "poisson(2^-5)", "poisson(7.9375)", "poisson(900)", "poisson(32767)",
			"binomial(0, 0.5)", "binomial(1000, 0)", "binomial(1000, 1)", "binomial(33, 2^-16)", "binomial(40, 2^-5)",
			"binomial(20000, 0.25)", "binomial(2147483647, 2^-16)", "binomial(2147483647, 0.9375)",
		},
		{Int: 2, Frac: 62}: {
			"uniform(-1.5, 1.5)", "normal(0, 2^-40)", "exponential(1.5)", "weibull(2^-5, 2^-50)", "studentT(2^-60)",
			"gamma(2^-62, 1)", "gamma(1.5, 2^-30)", "beta(2^-62, 2^-61)", "truncatedNormal(-1.5, 2^-20, 0, 1.5) ~ exponential(1649267441664)",
			"geometric(2^-62)", "geometric(2^-28)", "poisson(1.5)", "binomial(2147483647, 2^-30)", "binomial(100, 2^-62)",
		},
		{Int: 56, Frac: 8}: {
			"uniform(0, 2^54)", "normal(0, 2^50)", "weibull(0.125, 2^20)", "studentT(2^54) ~ normal(0, 1)",
			"gamma(2^54, 1) ~ normal(2^54, 2^27)", "gamma(2^22, 1) ~ normal(2^22, 2^11)", "gamma(0.5, 2^50)", "beta(2^54, 2^54) ~ uniform(0.5, 0.5)",
			"truncatedNormal(0, 2^50, 0, 1) ~ uniform(0, 1)", "poisson(2000000000)", "poisson(2^31)", "poisson(2^54)",
		},
		{Int: 2, Frac: 2}: {"normal(0, 0.5)", "gamma(0.25, 1)", "bernoulli(0.25)", "poisson(1.75)", "geometric(0.25)"},
	}
}

func composed() []string {
	return []string{
		"map(fn (x) => 2 * x + 1, normal(0, 1)) ~ normal(1, 2)",
		"map2(fn (x, y) => x - y, exponential(1), exponential(1)) ~ laplace(0, 1)",
		"mix(0.25, uniform(0, 1), uniform(1, 4)) ~ uniform(0, 4)",
		"sum(3, exponential(1)) ~ gamma(3, 1)",
		"sum(4, poisson(0.5)) ~ poisson(2)",
		"sum(0, poisson(1)) ~ poisson(0)",
		"expectation(4, normal(30000, 2)) ~ normal(30000, 1)",
		"expectation(1, uniformInt(0, 9)) ~ uniformInt(0, 9)",
		"fold(2147483645, 2147483647, 0, fn (n, _) => map(fn (k) => n + k, bits(1))) ~ binomial(3, 0.5)",
		"fold(1, 0, 5, fn (_, i) => { return i }) ~ uniformInt(5, 5)",
		"rejection({ x = exec normal(0, 1); exec observe(x > 1); return x }) ~ truncatedNormal(0, 1, 1, 100)",
		"bayes(uniform(0, 1), fn (p) => 8 * p * p * p * (1 - p)) ~ beta(4, 2)",
		"importance(2, bits(1), fn (k) => toDouble(1 + 2 * k)) ~ bernoulli(0.625)",
		"{ a = exec newArray(3, 0.0); exec set(a, 0, 1.0); exec set(a, 2, 3.0); categorical(a) } ~ categorical([1, 0, 3])",
	}
}

// engine draws from an expression. The ends of the result's type are lo and hi.
type engine func(t *testing.T, f num.Format, expression string, lo, hi float64) []float64

func interpreted(float bool) engine {
	return func(t *testing.T, f num.Format, expression string, lo, hi float64) []float64 {
		source := seeded(f)
		next, values := sampler(t, f, expression, interp.Options{Draws: source, Float: float}), make([]float64, *draws)
		for i := range values {
			x, faults := next()
			if faults != 0 && (faults != prim.FaultOverflow.Set() || x != lo && x != hi) {
				t.Fatalf("%v came with faults %b", x, faults)
			}
			values[i] = x
		}
		require.Less(t, source.count, mostDraws*len(values))
		return values
	}
}

func simulated(t *testing.T, f num.Format, expression string, lo, hi float64) (values []float64) {
	design, err := passes.Compile(load(t, f, expression), passes.Options{})
	require.NoError(t, err)
	report, err := sim.Run(t.Context(), design.Module, sim.Config{
		Seed: 1, Results: int64(*draws), Cycles: mostCycles * int64(*draws),
		Result: func(batch beat.Batch) error { values = batch.Reals(values, 0); return nil },
	})
	require.NoError(t, err)
	require.Equal(t, sim.Enough, report.Reason)
	for _, raised := range report.Raised {
		require.Equal(t, prim.FaultOverflow, raised.Fault)
		const deepest = 500 // a pipeline also starts runs whose results are not waited for
		require.True(t, raised.Cycle > report.Cycles-deepest || slices.Contains(values, lo) || slices.Contains(values, hi), "no result saturated")
	}
	return values
}

func checkAllLaws(t *testing.T, draw engine) {
	checkLaws(t, draw, num.DefaultFormat(), slices.Concat(ordinary(), composed()))
	checkLaws(t, draw, num.Format{Int: 5, Frac: 11}, ordinary())
	for f, cases := range extremes() {
		checkLaws(t, draw, f, cases)
	}
}

func TestLawsInTheInterpreter(t *testing.T) { checkAllLaws(t, interpreted(false)) }

func TestLawsInHardware(t *testing.T) { checkAllLaws(t, simulated) }

func TestLawsInFloat64(t *testing.T) {
	checkLaws(t, interpreted(true), num.DefaultFormat(), ordinary())
}
