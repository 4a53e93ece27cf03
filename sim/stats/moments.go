package stats

// moments holds the extremes, and the sums of the powers of the deviations from the mean.
type moments struct {
	n, mean, m2, m3, m4 float64
	min, max            float64
}

func momentsOf(xs []float64) moments {
	if len(xs) == 0 {
		return moments{}
	}
	// Summing the distances from one sample keeps the mean of equal samples exact.
	first, sum := xs[0], 0.0
	lo, hi := first, first
	for _, x := range xs {
		sum += x - first
		if x < lo {
			lo = x
		}
		if x > hi {
			hi = x
		}
	}
	n := float64(len(xs))
	mean := first + sum/n
	var m2, m3, m4 float64
	for _, x := range xs {
		d := x - mean
		square := d * d
		m2 += square
		m3 += square * d
		m4 += square * square
	}
	return moments{n, mean, m2, m3, m4, lo, hi}
}

func (a *moments) merge(b moments) {
	if b.n == 0 {
		return
	}
	if a.n == 0 {
		*a = b
		return
	}
	n, d := a.n+b.n, b.mean-a.mean
	p, q := a.n/n, b.n/n
	cross := d * d * a.n * q
	a.m4 += b.m4 + cross*d*d*(p*p-p*q+q*q) + 6*d*d*(p*p*b.m2+q*q*a.m2) + 4*d*(p*b.m3-q*a.m3)
	a.m3 += b.m3 + cross*d*(p-q) + 3*d*(p*b.m2-q*a.m2)
	a.m2 += b.m2 + cross
	a.mean += d * q
	a.n, a.min, a.max = n, min(a.min, b.min), max(a.max, b.max)
}
