package goodness

import (
	"math"
	"slices"
)

// Rounding is how far a column in fixed point is from the same in float64.
type Rounding struct {
	// Median, Most and Max are errors of single runs; Most is the 99th percentile.
	Median, Most, Max float64
	Differ            float64 // the share of runs with any error
	Spread            float64 // of the column: its interquartile range, or what stands in for that

	// Shift and Mass are what the tests allow for.
	Shift, Mass float64
	// Distance is the Lévy distance between the two, in units of Spread, less what
	// chance explains. It is 0 for equal distributions and 1 for disjoint ones.
	Distance float64
}

// Rounding that moves a distribution by more than this much is not allowed for,
// unless it is within capUlps.
const (
	shiftCap = 0.02 // of the column's magnitude
	massCap  = 0.01
	capUlps  = 32
)

// Rounding measures column i, and picks the shift that makes the smallest ball.
// Runs are paired, so their sampling noise cancels, but for those whose paths parted.
func (pairs Pairs) Rounding(i int, column Column) Rounding {
	fixed, float := pairs.Fixed[i], column.saturate(pairs.Float[i])
	r, errs := runErrors(fixed, float)
	n := float64(len(fixed))
	fixed, float = slices.Sorted(slices.Values(fixed)), slices.Sorted(slices.Values(float))
	magnitude := max(math.Abs(at(float, 0.25)), math.Abs(at(float, 0.75)))
	r.Spread = spread(float, column.Step)
	limit, least := max(shiftCap*magnitude, capUlps*pairs.Ulp), column.Step
	if column.Discrete {
		least = 0
	}
	moved, best := 0.0, math.Inf(1)
	for shift := least; shift <= limit || shift == least; shift = max(2*shift, column.Step) {
		count := float64(max(lead(fixed, float, shift), lead(float, fixed, shift)))
		mass := (count + 3*math.Sqrt(count)) / n
		if size := mass + shift/r.Spread; size < best {
			best, moved, r.Shift, r.Mass = size, count, shift, mass
		}
	}
	if pairs.Granular {
		r.Mass += min(3/n, 2*pairs.Ulp) // what is too rare to show in the pairs
	}
	r.Mass = min(r.Mass, max(massCap, capUlps*pairs.Ulp))
	parted := float64(len(errs) - countBelow(errs, r.Spread/16))
	r.Distance = min(max(moved-3*math.Sqrt(parted), 0)/n+min(r.Shift, r.Median)/r.Spread, 1)
	return r
}

func runErrors(fixed, float []float64) (r Rounding, sorted []float64) {
	for i, x := range fixed {
		sorted = append(sorted, math.Abs(x-float[i]))
	}
	slices.Sort(sorted)
	r.Median, r.Most, r.Max = at(sorted, 0.5), at(sorted, 0.99), at(sorted, 1)
	r.Differ = 1 - float64(countBelow(sorted, math.SmallestNonzeroFloat64))/float64(len(sorted))
	return r, sorted
}

// at gives a quantile of sorted.
func at(sorted []float64, p float64) float64 {
	return sorted[int(math.Round(p*float64(len(sorted)-1)))]
}

// spread gives the first of these that is not zero: the interquartile range, the
// whole range, the one value's size, and step.
func spread(sorted []float64, step float64) float64 {
	for _, s := range []float64{at(sorted, 0.75) - at(sorted, 0.25), at(sorted, 1) - sorted[0], math.Abs(sorted[0])} {
		if s > 0 {
			return s
		}
	}
	return step
}

// lead gives the most by which the count of a up to x exceeds that of b up to x + shift.
func lead(a, b []float64, shift float64) int {
	most, behind := 0, 0
	for i, x := range a {
		for behind < len(b) && b[behind] <= x+shift {
			behind++
		}
		most = max(most, i+1-behind)
	}
	return most
}

// productShift bounds how far the mean of a*b lies from that of c*d, row by row.
func productShift(a, b, c, d []float64) float64 {
	var sum, squares float64
	for i := range a {
		change := a[i]*b[i] - c[i]*d[i]
		sum, squares = sum+change, squares+change*change
	}
	return (math.Abs(sum) + 3*math.Sqrt(squares)) / float64(len(a))
}
