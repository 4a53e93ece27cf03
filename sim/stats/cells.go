package stats

import (
	"iter"
	"math"
	"slices"
)

// The layout of a float64, and how much of its mantissa picks a cell.
const (
	mantissaBits = 52
	cellBits     = 10
	cellShift    = mantissaBits - cellBits
	octaveCount  = 1 << (64 - mantissaBits) // one for each sign and exponent
)

// cells counts samples by the leading bits of their distance from origin.
type cells struct {
	origin  float64
	octaves *[octaveCount]*[1 << cellBits]int64
}

func (c *cells) add(xs []float64) {
	if c.octaves == nil {
		c.origin = slices.Sorted(slices.Values(xs))[len(xs)/2]
		c.octaves = new([octaveCount]*[1 << cellBits]int64)
	}
	for _, x := range xs {
		c.count(x, 1)
	}
}

func (c *cells) count(x float64, n int64) {
	bits := math.Float64bits(x - c.origin)
	octave := &c.octaves[bits>>mantissaBits]
	if *octave == nil {
		*octave = new([1 << cellBits]int64)
	}
	(*octave)[bits>>cellShift%(1<<cellBits)] += n
}

func (c *cells) merge(other *cells) {
	if other.octaves == nil {
		return
	}
	if c.octaves == nil {
		c.origin, c.octaves = other.origin, new([octaveCount]*[1 << cellBits]int64)
	}
	for x, n := range other.all() {
		c.count(x, n)
	}
}

// all yields the cells that hold samples, lowest first: the end of each that is
// nearer to the origin, and its count.
func (c *cells) all() iter.Seq2[float64, int64] {
	return func(yield func(float64, int64) bool) {
		if c.octaves == nil {
			return
		}
		const half = octaveCount << cellBits / 2
		for rank := 0; rank < 2*half; rank++ {
			cell := rank - half
			if cell < 0 { // negative distances come first, the largest of them first
				cell = 2*half - 1 - rank
			}
			octave := c.octaves[cell>>cellBits]
			if octave == nil {
				rank += 1<<cellBits - 1
				continue
			}
			n := octave[cell%(1<<cellBits)]
			if n > 0 && !yield(c.origin+math.Float64frombits(uint64(cell)<<cellShift), n) {
				return
			}
		}
	}
}

// Quantile gives the least sample that has a share p of all at or below it, to
// within the width of a cell.
func (s *Summary) Quantile(p float64) float64 {
	m := s.settled()
	rank := int64(math.Ceil(p * m.n))
	if rank <= 1 {
		return m.min
	}
	var seen int64
	for x, n := range s.cells.all() {
		if seen += n; seen >= rank && rank < int64(m.n) {
			return min(max(x, m.min), m.max)
		}
	}
	return m.max
}

// Tails counts the samples below lo and those above hi. Either bound may be
// moved by the width of a cell.
func (s *Summary) Tails(lo, hi float64) (below, above int64) {
	s.flush()
	for x, n := range s.cells.all() {
		if x < lo {
			below += n
		}
		if x > hi {
			above += n
		}
	}
	return below, above
}

// Histogram is counts in bins of one width. Bin i holds the samples from
// Start + i*Width up to, but not including, the start of the next.
type Histogram struct {
	Start, Width float64
	Counts       []int64
	Below, Above int64 // the samples outside every bin
}

// Histogram sorts the samples into at most so many bins, of a round width. Far
// outliers are left to Below and Above. If the samples are multiples of step,
// as ints are of 1, each bin covers equally many multiples; step may be 0.
func (s *Summary) Histogram(bins int, step float64) Histogram {
	if s.Count() == 0 {
		return Histogram{}
	}
	lo, hi := s.bulk()
	h := Histogram{Width: binWidth((hi-lo)/float64(max(bins-1, 1)), step)}
	h.Start = math.Floor(lo/h.Width) * h.Width
	if lo == hi {
		h.Start = lo
	}
	h.Counts = make([]int64, int((hi-h.Start)/h.Width)+1)
	for x, n := range s.cells.all() {
		switch bin := math.Floor((min(max(x, s.moments.min), s.moments.max) - h.Start) / h.Width); {
		case bin < 0:
			h.Below += n
		case bin < float64(len(h.Counts)):
			h.Counts[int(bin)] += n
		default:
			h.Above += n
		}
	}
	return h
}

// bulk gives the extremes, unless they lie so far out that the rest would not show.
func (s *Summary) bulk() (lo, hi float64) {
	const tail = 0.02
	lo, hi = s.Quantile(tail), s.Quantile(1-tail)
	reach := hi - lo
	if reach == 0 {
		return s.Min(), s.Max()
	}
	return max(s.Min(), lo-reach), min(s.Max(), hi+reach)
}

// binWidth rounds a width up to 1, 2, 2.5 or 5 times a power of ten, or, where
// that would make bins uneven on a coarse lattice, to a multiple of its step.
func binWidth(least, step float64) float64 {
	if least <= step || least == 0 {
		if step == 0 {
			return 1
		}
		return step
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	width := 10 * power
	for _, digit := range []float64{5, 2.5, 2, 1} {
		if digit*power >= least {
			width = digit * power
		}
	}
	const fine = 100 // with more points than this in a bin, one more does not show
	if width < fine*step {
		return math.Ceil(width/step) * step
	}
	return width
}
