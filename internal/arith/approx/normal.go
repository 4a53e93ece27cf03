package approx

import (
	"slices"

	"samplec/internal/num"
	"samplec/internal/prim"
)

// expandNormalTail walks from the far tail in to z = 0, since errors shrink in
// that direction, and then turns the series round.
func expandNormalTail(p precision, bits int) []series {
	var all []series
	at := p.farTail(bits)
	for range prim.OctaveBits + 1 {
		var segments []series
		segments, at = walk(at, p.quantileEquation(), 1<<bits)
		all = append(all, segments...)
		at.slope = at.slope.Shl(1) // the next octave's segments hold twice the mass
	}
	NormalTail.checkEnd(at.value, num.Int{})
	slices.Reverse(all)
	for _, s := range all {
		s.reflect()
	}
	return all
}

// quantileEquation says that the quantile's second derivative is z times the
// square of its slope. See Steinbrecher and Shaw, "Quantile mechanics", 2008.
func (p precision) quantileEquation() recurrence {
	var slope, square series
	return func(a series, n, _ int) num.Int {
		slope = append(slope[:n-2], times(a[n-1], n-1))
		square = append(square[:n-2], p.convolve(slope, slope))
		return over(p.convolve(a[:n-1], square), n*(n-1))
	}
}

// convolve gives the highest coefficient that x and y, of one length, decide in their product.
func (p precision) convolve(x, y series) num.Int {
	var sum num.Int
	for i := range x {
		sum = sum.Add(x[i].Mul(y[len(y)-1-i]))
	}
	return nearest(sum, int(p))
}

// farTail solves for the z at which the last piece ends, by Newton's method on
// the logarithm of the tail's mass.
func (p precision) farTail(bits int) state {
	fine := p + constantGuard
	logMass := times(Ln2(int(fine)), -prim.OctaveBits-2)
	logRoot := fine.log(Pi(int(fine) + 1)).Shr(1)
	z := fine.of(8)
	for {
		ratio := fine.millsRatio(z)
		step := fine.mul(ratio, fine.log(ratio).Sub(fine.mul(z, z).Shr(1)).Sub(logRoot).Sub(logMass))
		if z = z.Add(step); step.BitLen() < constantGuard {
			return state{nearest(z, constantGuard), nearest(ratio.Neg(), constantGuard+bits)}
		}
	}
}

// millsRatio gives the mass beyond z over the density at z, by Laplace's
// continued fraction. Near z = 8 each level gains more than a bit.
func (p precision) millsRatio(z num.Int) num.Int {
	rest := z
	for n := int(p); n > 0; n-- {
		rest = z.Add(p.div(p.of(n), rest))
	}
	return p.div(p.of(1), rest)
}

// reflect substitutes 1 - t for t.
func (s series) reflect() {
	for k := range s {
		for j := len(s) - 2; j >= k; j-- {
			s[j] = s[j].Add(s[j+1])
		}
		if k%2 == 1 {
			s[k] = s[k].Neg()
		}
	}
}
