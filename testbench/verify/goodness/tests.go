package goodness

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// comparison is one column beside its reference.
type comparison struct {
	*scale
	tally *columnTally
	ref   reference
	n     float64
	size  float64 // the effective size of the two together

	// These hold, for each edge, the share that is at or below it: of the samples,
	// of the reference, and the least and most that rounding could make of that.
	seen, expected, least, most []float64
}

func compare(s *scale, tally *columnTally, ref reference, rows int64) *comparison {
	c := &comparison{scale: s, tally: tally, ref: ref, n: float64(rows), size: effectiveSize(float64(rows), ref.size)}
	var below int64
	for i, edge := range s.edges {
		below += tally.counts[i]
		c.seen = append(c.seen, float64(below)/c.n)
		c.expected = append(c.expected, ref.cdf(edge))
		c.least = append(c.least, max(ref.cdf(edge-s.rounding.Shift)-s.rounding.Mass, 0))
		c.most = append(c.most, min(ref.cdf(edge+s.rounding.Shift)+s.rounding.Mass, 1))
	}
	return c
}

func (c *comparison) tests() []Test {
	tests := []Test{c.kolmogorovSmirnov()}
	if c.discrete() {
		tests = append(tests, c.chiSquare()...)
	}
	return append(tests, c.moments(), c.tails(), c.serialCorrelation())
}

func (c *comparison) discrete() bool { return c.Discrete || c.Law != nil && c.Law.Discrete }

// excess gives how far x lies outside the range from lo to hi.
func excess(x, lo, hi float64) float64 { return max(lo-x, x-hi, 0) }

// pooled gives the best estimate of a share that the samples and the reference have in common.
func (c *comparison) pooled(seen, expected float64) float64 {
	weight := c.n / (c.n + c.ref.size)
	return weight*seen + (1-weight)*expected
}

// share gives the part of a cumulative share that lies above edge from and up to
// edge to. Edge -1 is below everything, and the one after the last above.
func share(from, to int, atFrom, atTo []float64) float64 {
	mass := 1.0
	if to < len(atTo) {
		mass = atTo[to]
	}
	if from >= 0 {
		mass -= atFrom[from]
	}
	return mass
}

func (c *comparison) pooledShare(from, to int) float64 {
	return max(c.pooled(share(from, to, c.seen, c.seen), share(from, to, c.expected, c.expected)), 0)
}

func (c *comparison) kolmogorovSmirnov() Test {
	var distance, beyond float64
	for i, seen := range c.seen {
		distance = max(distance, math.Abs(seen-c.expected[i]))
		beyond = max(beyond, excess(seen, c.least[i], c.most[i]))
	}
	// Between two samples the inequality holds with e in place of Massart's 2 (Wei and Dudley, 2012).
	p := min(math.E*math.Exp(-2*c.size*beyond*beyond), 1)
	return Test{Column: c.Name, Name: "Kolmogorov-Smirnov", Detail: fmt.Sprintf("distance %.3g", distance), P: p}
}

// chiSquare gives no test if there are too few samples or values for two cells.
func (c *comparison) chiSquare() []Test {
	const perCell = 100 // so that the chi-square law holds far into its tail
	least := perCell / min(c.n, c.ref.size)
	sum, cells, from, last := 0.0, 0, -1, len(c.edges)
	for to := 0; to <= last; to++ {
		mass := c.pooledShare(from, to)
		if to < last && (mass < least || c.pooledShare(to, last) < least) {
			continue
		}
		gap := excess(share(from, to, c.seen, c.seen), share(from, to, c.most, c.least), share(from, to, c.least, c.most))
		sum, cells, from = sum+c.size*gap*gap/mass, cells+1, to
	}
	if cells < 2 {
		return nil
	}
	detail := fmt.Sprintf("%.1f on %d degrees of freedom", sum, cells-1)
	return []Test{{Column: c.Name, Name: "chi-square", Detail: detail, P: distuv.ChiSquared{K: float64(cells - 1)}.Survival(sum)}}
}

// moments compares the first four moments, with the outermost samples drawn in.
func (c *comparison) moments() Test {
	const outermost = 200
	tail := min(outermost/c.size, 0.01)
	values, weights := make([]float64, len(c.edges)+1), make([]float64, len(c.edges)+1)
	for bin := range values {
		values[bin], weights[bin] = c.edges[min(bin, len(c.edges)-1)], c.pooledShare(bin-1, bin)
	}
	lo, hi := stat.Quantile(tail, stat.Empirical, values, weights), stat.Quantile(1-tail, stat.Empirical, values, weights)
	for bin, x := range values {
		values[bin] = min(max(x, lo), hi)
	}
	centre, variance, _ := describe(values, weights)
	if lo == hi || variance == 0 {
		return Test{Column: c.Name, Name: "moments", Detail: "nearly all samples are equal", P: 1}
	}
	var w worst
	for order, name := range []string{"first", "second", "third", "fourth"} {
		powers := make([]float64, len(values))
		for bin, x := range values {
			powers[bin] = math.Pow((x-centre)/math.Sqrt(variance), float64(order+1))
		}
		_, spread, reach := describe(powers, weights)
		seen := meanOf(powers, c.seen, c.seen)
		gap := excess(seen, meanOf(powers, c.most, c.least), meanOf(powers, c.least, c.most)) - roundoff
		w.add(bernstein(gap, c.size, spread, reach), "%s standardised moment %.4f, reference %.4f",
			name, seen, meanOf(powers, c.expected, c.expected))
	}
	return w.test(c.Name, "moments")
}

// meanOf gives the mean of a function of the bins, summing by parts. It takes
// the cumulative shares from rising where the function rises, and else from falling.
func meanOf(f, rising, falling []float64) float64 {
	mean := f[len(f)-1]
	for edge := range rising {
		if step := f[edge+1] - f[edge]; step > 0 {
			mean -= step * rising[edge]
		} else {
			mean -= step * falling[edge]
		}
	}
	return mean
}

// tails compares the counts beyond each edge in the outer tenths, and beyond the outermost.
func (c *comparison) tails() Test {
	var w worst
	for i, edge := range c.edges {
		if i == 0 || c.isLandmark(c.expected[i], c.expected[min(i+1, len(c.edges)-1)]) {
			w.add(c.countTest(c.seen[i], c.least[i], c.most[i]), "%.0f up to %.5g, expected %.1f",
				c.n*c.seen[i], edge, c.n*c.expected[i])
		}
		if i == len(c.edges)-1 || c.isLandmark(1-c.expected[i], 1-c.expected[max(i-1, 0)]) {
			w.add(c.countTest(1-c.seen[i], 1-c.most[i], 1-c.least[i]), "%.0f above %.5g, expected %.1f",
				c.n*(1-c.seen[i]), edge, c.n*(1-c.expected[i]))
		}
	}
	return w.test(c.Name, "tail counts")
}

// isLandmark reports whether a tail is the largest that is within some power of ten, from 1/100 down.
func (c *comparison) isLandmark(tail, larger float64) bool {
	for level := 0.0101; level*c.n > 0.1; level /= 10 {
		if tail <= level && level < larger {
			return true
		}
	}
	return false
}

// countTest bounds the chance of a share as far as seen from the range from lo to hi.
func (c *comparison) countTest(seen, lo, hi float64) float64 {
	expected := min(max(seen, lo), hi)
	if excess(seen, lo, hi) < roundoff/c.n {
		return unsurprising
	}
	if c.Law != nil {
		return 2 * math.Exp(-c.n*divergence(seen, expected))
	}
	// Given how many both samples have in the tail, each of those is ours by a fixed chance.
	total := c.n*seen + c.ref.size*expected
	return 2 * math.Exp(-total*divergence(c.n*seen/total, c.n/(c.n+c.ref.size)))
}

// divergence is the Kullback-Leibler divergence of a coin with chance p from one with chance q.
func divergence(p, q float64) float64 {
	return stat.KullbackLeibler([]float64{p, 1 - p}, []float64{q, 1 - q})
}

// autocorrelation gives the correlation of the ranks of rows 1 to Lags apart.
func (c *comparison) autocorrelation() (r [Lags]float64) {
	mean, variance, _ := c.ranks(c.tally.counts)
	for i, sums := range c.tally.lagged {
		r[i] = defined((sums.sum/sums.n - mean*mean) / variance)
	}
	return r
}

func (c *comparison) serialCorrelation() Test {
	mean, variance, reach := c.ranks(c.tally.counts)
	var w worst
	for i, r := range c.autocorrelation() {
		// The rows at either end of a sequence are in the mean but lack a partner.
		n := c.tally.lagged[i].n
		gap := math.Abs(r)*variance - 2*math.Abs(mean)*reach*(c.n-n)/max(n, 1) - roundoff
		w.add(bernstein(gap, n, variance*variance, reach*reach), "rank correlation %.4f at lag %d", r, i+1)
	}
	return w.test(c.Name, "serial correlation")
}
