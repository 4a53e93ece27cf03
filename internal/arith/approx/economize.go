package approx

import "samplec/internal/num"

// series is the coefficients of a polynomial in t, which crosses a segment from 0 to 1.
type series []num.Int

// fit is a polynomial with a bound on its distance from the function.
type fit struct {
	series series
	error  num.Int
}

// economize lowers all segments to the least common degree, of at least one, at
// which none errs by more than limit.
func economize(segments []series, limit num.Int) []fit {
	degree := 1
	for _, s := range segments {
		degree = max(degree, len(s)-1)
	}
	fits := make([]fit, len(segments))
	for i, s := range segments {
		fits[i] = fit{append(s, make(series, degree+1-len(s))...), num.Of(seriesError)}
	}
	for basis := chebyshev(degree); degree > 1; degree-- {
		for _, f := range fits {
			if limit.Less(f.errorIfLowered()) {
				return fits
			}
		}
		for i := range fits {
			fits[i].lower(basis[degree])
		}
	}
	return fits
}

// errorIfLowered uses that the Chebyshev polynomial of degree n on [0, 1] stays
// within 1 and leads with 2^(2n-1).
func (f fit) errorIfLowered() num.Int {
	n := len(f.series) - 1
	return f.error.Add(f.series[n].Abs().Shr(2*n - 1)).Add(num.Of(int64(n + 1)))
}

// lower cancels the leading term with a multiple of the Chebyshev polynomial of its degree.
func (f *fit) lower(basis series) {
	n := len(f.series) - 1
	f.error = f.errorIfLowered()
	for k := range n {
		f.series[k] = f.series[k].Sub(f.series[n].Mul(basis[k]).Shr(2*n - 1))
	}
	f.series = f.series[:n]
}

// chebyshev gives the Chebyshev polynomials on [0, 1], up to degree.
func chebyshev(degree int) []series {
	basis := []series{{num.Of(1)}, {num.Of(-1), num.Of(2)}}
	for n := 2; n <= degree; n++ {
		next := make(series, n+1)
		for k, c := range basis[n-1] {
			next[k], next[k+1] = next[k].Sub(c.Shl(1)), c.Shl(2)
		}
		for k, c := range basis[n-2] {
			next[k] = next[k].Sub(c)
		}
		basis = append(basis, next)
	}
	return basis
}
