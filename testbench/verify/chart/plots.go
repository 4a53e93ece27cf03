package chart

import (
	"fmt"
	"math"
	"slices"

	"samplec/testbench/verify/goodness"
)

// Histogram draws the samples' density, or their shares if they are discrete, under the reference's.
func Histogram(fit goodness.Fit) *Chart {
	h, n := fit.Histogram, float64(fit.Summary.Count())
	start, unit, caption := h.Start, h.Width, "density"
	if fit.Discrete {
		start, unit, caption = h.Start-0.5, 1, "share of the samples"
	}
	if outside := h.Below + h.Above; outside > 0 {
		caption += fmt.Sprintf("; %d lie outside", outside)
	}
	x := span(start, start+h.Width*float64(len(h.Counts)))
	x.whole = fit.Discrete
	peak := max(float64(slices.Max(h.Counts))/n, slices.Max(fit.Expected))
	c := newChart("Histogram", caption, x, axis{hi: 1.05 * peak / unit})
	var curve []float64
	for bin, count := range h.Counts {
		from, to := start+(float64(bin)+0.06)*h.Width, start+(float64(bin)+0.94)*h.Width
		c.bar(from, to, float64(count)/n/unit)
		if expected := fit.Expected[bin] / unit; fit.Discrete || len(h.Counts) == 1 {
			c.line(from, expected, to, expected)
		} else {
			curve = append(curve, (from+to)/2, expected)
		}
	}
	c.line(curve...)
	return c
}

// Quantiles draws the samples' quantiles against the reference's.
func Quantiles(fit goodness.Fit) *Chart {
	var values []float64
	for _, q := range fit.Quantiles {
		values = append(values, q.X, q.Y)
	}
	both := span(values...)
	both.whole = fit.Discrete
	c := newChart("Q-Q", "the design's quantiles (up) against the reference's (across)", both, both)
	c.line(both.lo, both.lo, both.hi, both.hi)
	for _, q := range slices.Compact(slices.Clone(fit.Quantiles)) {
		c.dot(q.X, q.Y)
	}
	return c
}

// Tails draws the smaller of the shares on either side of each value, on a logarithmic scale.
func Tails(fit goodness.Fit) *Chart {
	floor := 0.3 / float64(fit.Summary.Count())
	tail := func(share float64) float64 { return min(share, 1-share) }
	var xs, curve []float64
	for _, edge := range fit.Edges {
		if tail(edge.Expected) >= floor {
			curve = append(curve, edge.X, math.Log10(tail(edge.Expected)))
		}
		if max(tail(edge.Seen), tail(edge.Expected)) >= floor {
			xs = append(xs, edge.X)
		}
	}
	x := span(xs...)
	x.whole = fit.Discrete
	c := newChart("Tails", "the share beyond each value", x, axis{lo: math.Log10(floor), whole: true, powers: true})
	c.line(curve...)
	for _, edge := range fit.Edges {
		if tail(edge.Seen) >= floor {
			c.dot(edge.X, math.Log10(tail(edge.Seen)))
		}
	}
	return c
}

// Autocorrelation draws the rank correlation at each lag, and where 99% of them lie if samples are independent.
func Autocorrelation(fit goodness.Fit) *Chart {
	const z99 = 2.576
	band := z99 / math.Sqrt(float64(fit.Summary.Count()))
	reach := max(1.5*band, slices.Max(fit.Autocorrelation[:]), -slices.Min(fit.Autocorrelation[:]))
	x := axis{lo: 0.3, hi: goodness.Lags + 0.7, whole: true}
	c := newChart("Autocorrelation", "of ranks, by lag; 99% band", x, span(-reach, reach))
	for i, r := range fit.Autocorrelation {
		c.bar(float64(i)+0.7, float64(i)+1.3, r)
	}
	c.line(x.lo, band, x.hi, band)
	c.line(x.lo, -band, x.hi, -band)
	return c
}
