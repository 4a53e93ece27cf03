package prelude_test

import (
	"flag"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"

	"samplec/frontend/interp"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/testbench/verify/law"
)

var draws = flag.Int("draws", 5000, "results to draw in each statistical test")

// falseAlarm is the chance that one check of one case fails although its sampler is
// right. There are two checks of under 300 cases, so all together have less than one in 5,000.
const falseAlarm = 3e-7

// mostDraws bounds the average draws of any sampler for one result.
const mostDraws = 100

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

// checkLaw draws from a sampler and holds it to its law, a double to within an ulp.
func checkLaw(t *testing.T, f num.Format, text string, float bool) {
	expression, reference, other := strings.Cut(text, " ~ ")
	if !other {
		reference = expression
	}
	laws, err := law.Parse(spellOut(reference))
	require.NoError(t, err)
	slack, limits := math.Ldexp(1, -f.Frac), prim.Fixed(f)
	if laws[0].Discrete {
		slack, limits = 0.5, prim.Int()
	}
	lo, hi := limits.Real(limits.Range().Lo), limits.Real(limits.Range().Hi)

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

	slices.Sort(values)
	s := sample{values, laws[0], slack, lo, hi}
	s.checkBulk(t)
	s.checkTails(t)
}

// sample is sorted values beside their law. A value may be slack from the one that it
// stands for, and one at lo or hi stands for everything beyond.
type sample struct {
	values        []float64
	law           *law.Law
	slack, lo, hi float64
}

// shares gives the most that the law can have up to x, and the least that it can have below x.
func (s sample) shares(x float64) (atMost, below float64) {
	atMost, below = s.law.CDF(math.Nextafter(x+s.slack, math.Inf(1))), s.law.CDF(math.Nextafter(x-s.slack, math.Inf(-1)))
	if x >= s.hi {
		atMost = 1
	}
	if x <= s.lo {
		below = 0
	}
	return atMost, below
}

// checkBulk compares the two CDFs, by the Dvoretzky-Kiefer-Wolfowitz inequality.
func (s sample) checkBulk(t *testing.T) {
	n := float64(len(s.values))
	allowed := math.Sqrt(math.Log(2/falseAlarm) / (2 * n))
	for i := 0; i < len(s.values); i += 1 + len(s.values)/2000 {
		x := s.values[i]
		atMost, below := s.shares(x)
		require.LessOrEqual(t, float64(i+1)/n, atMost+allowed, "%d of %v are at most %v, where the CDF is %v", i+1, n, x, atMost)
		require.GreaterOrEqual(t, float64(i)/n, below-allowed, "%d of %v are below %v, where the CDF is %v", i, n, x, below)
		require.False(t, s.law.Discrete && x < s.hi && atMost == below, "%v is impossible", x)
	}
}

// checkTails looks where that inequality is blind: at the 1st, 2nd, 4th... value from
// each end. The CDF at the kth smallest of n values has the law beta(k, n + 1 - k).
func (s sample) checkTails(t *testing.T) {
	n := len(s.values)
	least := falseAlarm / float64(4*bits.Len(uint(n)))
	for k := 1; k <= n; k *= 2 {
		for _, rank := range []int{k, n + 1 - k} {
			x, order := s.values[rank-1], distuv.Beta{Alpha: float64(rank), Beta: float64(n + 1 - rank)}
			atMost, below := s.shares(x)
			require.Greater(t, order.CDF(atMost), least, "value %d of %d is %v, which is too low", rank, n, x)
			require.Greater(t, order.Survival(below), least, "value %d of %d is %v, which is too high", rank, n, x)
		}
	}
}

func checkLaws(t *testing.T, f num.Format, cases []string, float bool) {
	for _, text := range cases {
		t.Run(f.String()+" "+text, func(t *testing.T) {
			t.Parallel()
			checkLaw(t, f, text, float)
		})
	}
}

func TestOrdinaryParameters(t *testing.T) {
	checkLaws(t, num.DefaultFormat(), ordinary(), false)
	checkLaws(t, num.Format{Int: 5, Frac: 11}, ordinary(), false)
}

func TestOrdinaryParametersInFloat64(t *testing.T) {
	checkLaws(t, num.DefaultFormat(), ordinary(), true)
}

func TestExtremeParameters(t *testing.T) {
	for f, cases := range extremes() {
		checkLaws(t, f, cases, false)
	}
}

func TestComposingAndInference(t *testing.T) { checkLaws(t, num.DefaultFormat(), composed(), false) }
