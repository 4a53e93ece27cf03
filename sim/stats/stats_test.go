package stats_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"samplec/sim/stats"
)

func draw(n int, f func(*rand.Rand) float64) []float64 {
	dice, xs := rand.New(rand.NewPCG(1, 2)), make([]float64, n)
	for i := range xs {
		xs[i] = f(dice)
	}
	return xs
}

func summarise(xs []float64) *stats.Summary {
	var s stats.Summary
	s.AddBatch(xs)
	return &s
}

func TestSummaryAgreesWithTheStoredSample(t *testing.T) {
	for name, f := range map[string]func(*rand.Rand) float64{
		"skewed":        (*rand.Rand).ExpFloat64,
		"far from zero": func(r *rand.Rand) float64 { return 1e6 + r.NormFloat64()/100 },
		"heavy tails":   func(r *rand.Rand) float64 { return r.NormFloat64() / r.NormFloat64() },
	} {
		t.Run(name, func(t *testing.T) {
			xs := draw(100_001, f)
			merged := summarise(xs[:30_000])
			merged.Merge(summarise(xs[30_000:]))
			sorted := slices.Sorted(slices.Values(xs))
			for _, s := range []*stats.Summary{summarise(xs), merged} {
				require.EqualValues(t, len(xs), s.Count())
				require.InEpsilon(t, stat.Mean(xs, nil), s.Mean(), 1e-9)
				require.InEpsilon(t, stat.Variance(xs, nil), s.Variance(), 1e-7)
				require.InDelta(t, stat.Skew(xs, nil), s.Skewness(), 1e-4*(1+math.Abs(s.Skewness())))
				require.InDelta(t, stat.ExKurtosis(xs, nil), s.Kurtosis(), 1e-3*(1+s.Kurtosis()))
				require.Equal(t, sorted[0], s.Quantile(0))
				require.Equal(t, sorted[len(xs)-1], s.Quantile(1))
				for _, p := range []float64{0.001, 0.25, 0.5, 0.9, 0.9999} {
					want := stat.Quantile(p, stat.Empirical, sorted, nil)
					reach := math.Abs(want-sorted[len(xs)/2]) + sorted[len(xs)*3/5] - sorted[len(xs)/2]
					require.InDelta(t, want, s.Quantile(p), reach/400, "quantile %v", p)
				}
				h := s.Histogram(20, 0)
				total := h.Below + h.Above
				for _, count := range h.Counts {
					total += count
				}
				require.EqualValues(t, len(xs), total)
				require.LessOrEqual(t, len(h.Counts), 21)
				require.Less(t, slices.Max(h.Counts), total*3/4, "outliers must not squeeze the rest into one bin")
			}
		})
	}
}

func TestWholeNumbersAreCountedExactly(t *testing.T) {
	var s stats.Summary
	s.AddBatch([]float64{-2, 1, 1, 3})
	require.Equal(t, stats.Histogram{Start: -2, Width: 1, Counts: []int64{1, 0, 0, 2, 0, 1}}, s.Histogram(10, 1))
	require.Equal(t, 1.0, s.Quantile(0.5))
	below, above := s.Tails(1, 1)
	require.Equal(t, []int64{1, 1}, []int64{below, above})
}

func TestConstantEmptyAndInfiniteSamples(t *testing.T) {
	var s stats.Summary
	require.Zero(t, s.Mean()+s.Variance()+s.Kurtosis()+s.Quantile(0.5))
	require.Empty(t, s.Histogram(10, 0).Counts)
	s.AddBatch(slices.Repeat([]float64{0.1}, 5000))
	s.Add(math.Inf(1))
	s.Add(math.NaN())
	require.Equal(t, []float64{0.1, 0, 0}, []float64{s.Mean(), s.Variance(), s.Skewness()})
	require.Equal(t, []int64{5000, 2}, []int64{s.Count(), s.NonFinite()})
	require.Equal(t, []int64{5000}, s.Histogram(10, 0).Counts)
}

func BenchmarkAddBatch(b *testing.B) {
	xs := draw(1<<14, (*rand.Rand).NormFloat64)
	var s stats.Summary
	for b.Loop() {
		s.AddBatch(xs)
	}
	b.ReportMetric(float64(s.Count())/b.Elapsed().Seconds(), "samples/s")
}
