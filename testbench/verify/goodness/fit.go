package goodness

import (
	"math"

	"samplec/sim/stats"
)

// Fit is what there is to draw of a column beside its reference.
type Fit struct {
	Column   string
	Discrete bool
	Summary  *stats.Summary

	Histogram stats.Histogram
	Expected  []float64 // the reference's share of each of the histogram's bins

	Quantiles       []Point // the reference's, and the samples'
	Edges           []Edge
	Autocorrelation [Lags]float64
}

// Point is a point in the plane.
type Point struct{ X, Y float64 }

// Edge is the share of the samples, and of the reference, that is at or below X.
type Edge struct{ X, Seen, Expected float64 }

const histogramBins = 80

// Fit describes a column.
func (v *Verdict) Fit(column int) Fit {
	c := v.columns[column]
	summary := &c.tally.summary
	f := Fit{Column: c.Name, Discrete: c.discrete(), Summary: summary, Autocorrelation: c.autocorrelation()}
	step := c.Step
	if f.Discrete {
		step = 1
	}
	f.Histogram = summary.Histogram(histogramBins, step)
	// A value on the lattice stands for all that rounds to it.
	below := func(bin int) float64 { return c.ref.cdf(f.Histogram.Start + float64(bin)*f.Histogram.Width - step/2) }
	for bin := range f.Histogram.Counts {
		f.Expected = append(f.Expected, below(bin+1)-below(bin))
	}
	for _, p := range levels(int64(c.n)) {
		if math.Min(p, 1-p)*math.Min(c.n, c.ref.size) >= 5 || p == 0.5 {
			f.Quantiles = append(f.Quantiles, Point{c.ref.quantile(p), summary.Quantile(p)})
		}
	}
	for i, x := range c.edges {
		f.Edges = append(f.Edges, Edge{x, c.seen[i], c.expected[i]})
	}
	return f
}
