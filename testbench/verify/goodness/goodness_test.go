package goodness_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/testbench/verify/goodness"
	"samplec/testbench/verify/law"
)

// sampler gives a row.
type sampler func(*rand.Rand) []float64

func single(f func(*rand.Rand) float64) sampler {
	return func(r *rand.Rand) []float64 { return []float64{f(r)} }
}

// trial is a design, which rounds its samples to frac bits, and its source.
type trial struct {
	design, source sampler
	against        string
	frac, n        int
	discrete       bool
}

func (c trial) draw(f sampler, seed, stream uint64, n int, round bool) goodness.Sample {
	dice, ulp := rand.New(rand.NewPCG(seed, stream)), math.Ldexp(1, -c.frac)
	var rows goodness.Sample
	for range n {
		row := f(dice)
		for i := 0; round && i < len(row); i++ {
			row[i] = min(max(math.Round(row[i]/ulp)*ulp, -1000), 1000)
		}
		if rows == nil {
			rows = make(goodness.Sample, len(row))
		}
		rows.Append(row)
	}
	return rows
}

// failures names the tests that fail.
func (c trial) failures(t *testing.T, seed uint64, falseAlarm float64) (names []string) {
	m := min(c.n, 20_000)
	pairs := goodness.Pairs{Fixed: c.draw(c.source, seed, 1, m, true), Float: c.draw(c.source, seed, 1, m, false), Ulp: math.Ldexp(1, -c.frac), Granular: true}
	columns := make([]goodness.Column, len(pairs.Fixed))
	for i := range columns {
		columns[i] = goodness.Column{Lo: -1000, Hi: 1000, Step: pairs.Ulp, Discrete: c.discrete}
		if c.against != "" {
			laws, err := law.Parse(c.against)
			require.NoError(t, err)
			columns[i].Law = laws[0]
		}
	}
	plan := goodness.NewPlan(columns, pairs, int64(c.n))
	tally := plan.NewTally()
	for job := range uint64(2) {
		own := plan.NewTally()
		own.Add(c.draw(c.design, seed, 2+job, c.n/2, true))
		tally.Merge(own)
	}
	var reference goodness.Sample
	if plan.NeedsReference() {
		reference = c.draw(c.source, seed, 4, c.n, false)
	}
	for _, test := range plan.Judge(tally, reference, falseAlarm).Tests {
		if test.Failed {
			names = append(names, test.Name)
		}
	}
	return names
}

var normal = single((*rand.Rand).NormFloat64)

func coin(p float64) sampler {
	return single(func(r *rand.Rand) float64 { return math.Floor(r.Float64() + p) })
}

func constant(x float64) sampler { return func(*rand.Rand) []float64 { return []float64{x} } }

func correlated(rho float64) sampler {
	return func(r *rand.Rand) []float64 {
		x := r.NormFloat64()
		return []float64{x, rho*x + math.Sqrt(1-rho*rho)*r.NormFloat64()}
	}
}

// At a stated rate of 10%, more than 40 failures in 200 seeds has a chance of 8 in a million.
func TestRightSamplersFailNoMoreOftenThanStated(t *testing.T) {
	cauchy := single(func(r *rand.Rand) float64 { return r.NormFloat64() / r.NormFloat64() })
	geometric := single(func(r *rand.Rand) float64 { return math.Floor(r.ExpFloat64() / -math.Log(0.75)) })
	for name, c := range map[string]trial{
		"normal":      {source: normal, against: "normal(0, 1)", frac: 16},
		"coarse":      {source: normal, against: "normal(0, 1)", frac: 1},
		"heavy tails": {source: cauchy, against: "cauchy(0, 1)", frac: 16},
		"discrete":    {source: geometric, against: "geometric(0.25)", discrete: true},
		"rare event":  {source: coin(0.001), against: "bernoulli(0.001)", discrete: true},
		"constant":    {source: constant(0.3), against: "normal(0.3, 0)", frac: 8},
		"two columns": {source: correlated(0.5), against: "normal(0, 1)", frac: 16},
	} {
		c.design, c.n = c.source, 2000
		for _, c.against = range []string{c.against, ""} {
			failed := 0
			for seed := range uint64(200) {
				failed += min(len(c.failures(t, seed, 0.1)), 1)
			}
			t.Logf("%s against %q: %d of 200 failed", name, c.against, failed)
			require.LessOrEqual(t, failed, 40, "%s against %q", name, c.against)
		}
	}
}

// Each of these fails for 1 seed in 10,000.
func TestTheLatticeIsNoFaultAtLargeN(t *testing.T) {
	for _, against := range []string{"normal(0, 1)", ""} {
		c := trial{design: normal, source: normal, against: against, frac: 3, n: 1_000_000}
		require.Empty(t, c.failures(t, 1, 1e-4))
	}
}

func TestEachTestFindsItsFlaw(t *testing.T) {
	var echoes [3]float64
	echo := single(func(r *rand.Rand) float64 {
		x := r.NormFloat64()
		y := 0.05*echoes[0] + math.Sqrt(1-0.05*0.05)*x
		echoes = [3]float64{echoes[1], echoes[2], x}
		return y
	})
	die := func(sides int) sampler {
		return single(func(r *rand.Rand) float64 { return float64(r.IntN(sides) % 30) })
	}
	for name, c := range map[string]trial{
		"Kolmogorov-Smirnov": {design: single(func(r *rand.Rand) float64 { return r.NormFloat64() + 0.05 }), source: normal, against: "normal(0, 1)"},
		"moments":            {design: single(func(r *rand.Rand) float64 { return r.NormFloat64() * 1.03 }), source: normal, against: "normal(0, 1)"},
		"tail counts":        {design: single(func(r *rand.Rand) float64 { return min(r.NormFloat64(), 2.9) }), source: normal, against: "normal(0, 1)"},
		"serial correlation": {design: echo, source: normal, against: "normal(0, 1)"},
		"cross-correlation":  {design: correlated(0.55), source: correlated(0.5), against: "normal(0, 1)"},
		"chi-square":         {design: die(256), source: die(30), against: "uniformInt(0, 29)", discrete: true},
	} {
		c.frac, c.n = 16, 200_000
		for _, c.against = range []string{c.against, ""} {
			require.Contains(t, c.failures(t, 1, 0.001), name, "against %q", c.against)
		}
	}
}

func TestAWrongConstantAndAnImpossibleValueFail(t *testing.T) {
	require.NotEmpty(t, trial{design: constant(0.301), source: constant(0.3), frac: 16, n: 100}.failures(t, 1, 0.001))
	require.NotEmpty(t, trial{design: coin(0.001), source: coin(0), against: "bernoulli(0)", frac: 16, n: 100_000, discrete: true}.failures(t, 1, 0.001))
}

func TestAStrayUlpDoesNotExcuseTheTails(t *testing.T) {
	const n, ulp = 20_000, 1.0 / (1 << 16)
	pairs := goodness.Pairs{Fixed: make(goodness.Sample, 1), Float: make(goodness.Sample, 1), Ulp: ulp}
	for i := range n {
		pairs.Float.Append([]float64{float64(i) / n})
	}
	pairs.Fixed.Extend(pairs.Float)
	pairs.Fixed[0][0] -= 3 * ulp
	rounding := pairs.Rounding(0, goodness.Column{Lo: -1, Hi: 1, Step: ulp})
	require.Equal(t, []float64{4 * ulp, 0}, []float64{rounding.Shift, rounding.Mass})
}
