// Package stats summarises a stream of samples in constant memory.
//
// Moments are taken about each batch's own mean and then pooled (Pébay, "Formulas
// for robust, one-pass parallel computation of covariances and arbitrary-order
// statistical moments", 2008), so they stay accurate over billions of samples.
//
// Quantiles, histograms and tail counts come from a table of counts indexed by
// the leading bits of each sample's distance from an origin, as a float64. The
// origin is the median of the first samples, so cells are narrow where the data
// are, however far that is from zero, and grow in step with the distance into
// the tails. A cell is at most 1/1024 of that distance wide, so on a lattice the
// 2048 points to either side of the origin are counted exactly.
package stats

import (
	"math"
	"slices"
)

// batch is how many samples are pooled at a time; they stay in the first-level cache.
const batch = 1024

// Summary describes the samples of one column. The zero value is empty and ready.
// What it reports depends on the samples and their order, not on how they were
// split among calls. Samples that are not finite are counted and left out.
type Summary struct {
	moments   moments
	cells     cells
	nonFinite int64
	pending   []float64
}

// Add takes one sample.
func (s *Summary) Add(x float64) {
	s.pending = append(s.pending, x)
	if len(s.pending) == batch {
		s.flush()
	}
}

// AddBatch takes many samples.
func (s *Summary) AddBatch(xs []float64) {
	for len(xs) > 0 {
		n := min(len(xs), batch-len(s.pending))
		s.pending, xs = append(s.pending, xs[:n]...), xs[n:]
		if len(s.pending) == batch {
			s.flush()
		}
	}
}

func (s *Summary) flush() {
	xs := s.pending
	s.pending = xs[:0]
	m := momentsOf(xs)
	if !finite(m.mean) {
		xs = slices.DeleteFunc(xs, func(x float64) bool { return !finite(x) })
		s.nonFinite += int64(m.n) - int64(len(xs))
		m = momentsOf(xs)
	}
	if len(xs) > 0 {
		s.moments.merge(m)
		s.cells.add(xs)
	}
}

func finite(x float64) bool { return x-x == 0 }

// Merge adds all the samples that other has taken.
func (s *Summary) Merge(other *Summary) {
	s.flush()
	other.flush()
	s.moments.merge(other.moments)
	s.cells.merge(&other.cells)
	s.nonFinite += other.nonFinite
}

func (s *Summary) settled() moments {
	s.flush()
	return s.moments
}

// Count gives the number of finite samples.
func (s *Summary) Count() int64 { return int64(s.settled().n) }

// NonFinite gives the number of samples that were infinite or not a number.
func (s *Summary) NonFinite() int64 {
	s.flush()
	return s.nonFinite
}

// Mean gives the mean. Like the other figures, it is 0 if there are too few samples.
func (s *Summary) Mean() float64 { return s.settled().mean }

// Min gives the least sample.
func (s *Summary) Min() float64 { return s.settled().min }

// Max gives the greatest sample.
func (s *Summary) Max() float64 { return s.settled().max }

// Variance gives the unbiased estimate of the variance.
func (s *Summary) Variance() float64 {
	m := s.settled()
	return ratio(m.m2, m.n-1)
}

// StdDev gives the square root of the Variance.
func (s *Summary) StdDev() float64 { return math.Sqrt(s.Variance()) }

// Skewness gives the third standardised moment.
func (s *Summary) Skewness() float64 {
	m := s.settled()
	return ratio(math.Sqrt(m.n)*m.m3, math.Pow(m.m2, 1.5))
}

// Kurtosis gives the excess kurtosis, which is 0 for a normal distribution.
func (s *Summary) Kurtosis() float64 {
	m := s.settled()
	return ratio(m.n*m.m4-3*m.m2*m.m2, m.m2*m.m2)
}

func ratio(a, b float64) float64 {
	if b <= 0 {
		return 0
	}
	return a / b
}
