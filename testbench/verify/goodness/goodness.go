// Package goodness tests whether rows of samples are independent draws from a
// reference: an exact law, or a second sample.
//
// A right design does not have the reference's distribution exactly, because it
// rounds. So the hypothesis is that, for every x,
//
//	F(x - shift) - mass  <=  P(sample <= x)  <=  F(x + shift) + mass,
//
// which is a ball in Lévy's metric about the reference F. Its size is measured
// beforehand, from runs of the source in both number systems on the same draws;
// the design under test has no say in it. Every test counts only what lies
// outside the ball, and so a right design passes however many samples it gives.
//
// Samples are counted in bins whose edges are fixed in advance, at quantiles of
// the reference. That takes constant memory, and makes every statistic a sum of
// bounded terms, so heavy tails and rare events need no special case. But for
// chi-square's, the p-values are bounds that hold at any sample size or nearly:
// Dvoretzky, Kiefer and Wolfowitz's, Chernoff's and Bernstein's.
package goodness

import (
	"math"
	"slices"

	"samplec/testbench/verify/law"
)

// Column describes one column of the rows.
type Column struct {
	Name     string
	Lo, Hi   float64  // all that its type holds; the reference saturates there too
	Step     float64  // the spacing of its type's values
	Discrete bool     // an int, a bool or a tag
	Law      *law.Law // if nil, the reference is a sample
}

// Sample is rows of numbers, held by column.
type Sample [][]float64

// Len counts the rows.
func (s Sample) Len() int {
	if len(s) == 0 {
		return 0
	}
	return len(s[0])
}

// Append adds a row.
func (s Sample) Append(row []float64) {
	for i, x := range row {
		s[i] = append(s[i], x)
	}
}

// Extend adds rows.
func (s Sample) Extend(rows Sample) {
	for i, xs := range rows {
		s[i] = append(s[i], xs...)
	}
}

// Truncate keeps at most the first n rows.
func (s Sample) Truncate(n int) {
	for i, xs := range s {
		s[i] = xs[:min(n, len(xs))]
	}
}

// Pairs is the same runs in fixed point and in float64. There is at least one.
type Pairs struct {
	Fixed, Float Sample
	Ulp          float64
	// Granular is whether the runs use sample, whose probabilities are multiples of two ulps.
	Granular bool
}

// Plan is the bins and allowances of a set of tests.
type Plan struct {
	scales []*scale
	links  []link
}

// scale is a column with its bins. Bin i holds what is above edge i-1, up to and including edge i.
type scale struct {
	Column
	rounding Rounding
	edges    []float64
	scores   []float64 // for each bin, the rank of its middle, from -1/2 to 1/2
}

// link is two columns whose correlation is tested.
type link struct {
	a, b      int
	allowance float64 // how far rounding moves the mean product of their scores
}

// maxLinked is how far apart two columns may stand and have their correlation tested.
const maxLinked = 16

// NewPlan plans tests of n rows.
func NewPlan(columns []Column, pairs Pairs, n int64) *Plan {
	p := &Plan{}
	for i, column := range columns {
		s := &scale{Column: column, rounding: pairs.Rounding(i, column)}
		s.place(s.reference(pairs.Float[i]), n)
		p.scales = append(p.scales, s)
	}
	fixed, float := p.scores(pairs.Fixed), p.scores(pairs.Float)
	for b := range columns {
		for a := max(b-maxLinked, 0); a < b; a++ {
			p.links = append(p.links, link{a, b, productShift(fixed[a], fixed[b], float[a], float[b])})
		}
	}
	return p
}

// NeedsReference reports whether Judge needs a reference sample.
func (p *Plan) NeedsReference() bool { return len(p.scales) != 1 || p.scales[0].Law == nil }

// Rounding gives what fixed point does to a column.
func (p *Plan) Rounding(column int) Rounding { return p.scales[column].rounding }

func (c *Column) saturate(xs []float64) []float64 {
	held := make([]float64, len(xs))
	for i, x := range xs {
		held[i] = min(max(x, c.Lo), c.Hi)
	}
	return held
}

// reference is a distribution to test against.
type reference struct {
	cdf      func(x float64) float64
	quantile func(p float64) float64
	size     float64 // of the sample that it is; infinite for a law
}

// reference gives the column's law or, if it has none, that of the sample.
func (c *Column) reference(sample []float64) reference {
	if c.Law == nil {
		return empirical(c.saturate(sample))
	}
	cdf := func(x float64) float64 {
		switch {
		case x < c.Lo:
			return 0
		case x >= c.Hi:
			return 1
		}
		return c.Law.CDF(x)
	}
	return reference{cdf, func(p float64) float64 { return c.Law.Quantile(p, c.Lo, c.Hi) }, math.Inf(1)}
}

func empirical(sample []float64) reference {
	sorted, n := slices.Sorted(slices.Values(sample)), float64(len(sample))
	return reference{
		cdf: func(x float64) float64 {
			return float64(countBelow(sorted, math.Nextafter(x, math.Inf(1)))) / n
		},
		quantile: func(p float64) float64 { return sorted[max(int(math.Ceil(p*n))-1, 0)] },
		size:     n,
	}
}

// countBelow counts the members of sorted that are less than x.
func countBelow(sorted []float64, x float64) int {
	lo, n := 0, len(sorted)
	for n > 0 {
		half := n / 2
		if sorted[lo+half] < x {
			lo += n - half
		}
		n = half
	}
	return lo
}

// centralBins is how many bins of equal mass the bulk is cut into.
const centralBins = 256

// levels gives the probabilities whose quantiles are edges: evenly spaced in
// the bulk, and four to a decade in the tails, until less than one of n is left.
func levels(n int64) []float64 {
	var ps []float64
	for i := 1; i < centralBins; i++ {
		ps = append(ps, float64(i)/centralBins)
	}
	for quarter := 10; math.Pow(10, float64(quarter)/4) < 100*float64(n) || quarter == 10; quarter++ {
		tail := math.Pow(10, -float64(quarter)/4)
		ps = append(ps, tail, 1-tail)
	}
	slices.Sort(ps)
	return ps
}

// place sets the edges. An edge stands just over one shift above its quantile,
// and an atom gets another as far below, so that rounding keeps it in one bin.
func (s *scale) place(ref reference, n int64) {
	margin := s.rounding.Shift * (1 + 1.0/1024)
	for _, p := range levels(n) {
		q := ref.quantile(p)
		s.edges = append(s.edges, q+margin)
		if under := math.Nextafter(q, math.Inf(-1)); len(s.edges) == 1 || ref.cdf(q)-ref.cdf(under) > 1.0/centralBins {
			s.edges = append(s.edges, under-margin)
		}
	}
	slices.Sort(s.edges)
	s.edges = slices.Compact(s.edges)
	below := 0.0
	for _, edge := range s.edges {
		s.scores = append(s.scores, (below+ref.cdf(edge)-1)/2)
		below = ref.cdf(edge)
	}
	s.scores = append(s.scores, below/2)
}

func (p *Plan) scores(sample Sample) Sample {
	scores := make(Sample, len(sample))
	for i, s := range p.scales {
		for _, x := range s.saturate(sample[i]) {
			scores[i] = append(scores[i], s.scores[countBelow(s.edges, x)])
		}
	}
	return scores
}
