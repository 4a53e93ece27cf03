package approx

import "samplec/internal/num"

// precision is arithmetic on real numbers held with that many fraction bits.
type precision int

func (p precision) of(n int) num.Int         { return num.Of(int64(n)).Shl(int(p)) }
func (p precision) mul(x, y num.Int) num.Int { return x.Mul(y).Shr(int(p)) }
func (p precision) div(x, y num.Int) num.Int { return x.Shl(int(p)).Quo(y) }

func times(x num.Int, n int) num.Int { return x.Mul(num.Of(int64(n))) }
func over(x num.Int, n int) num.Int  { return x.Quo(num.Of(int64(n))) }

// nearest gives x / 2^n rounded to nearest.
func nearest(x num.Int, n int) num.Int { return x.Shr(n - 1).Add(num.Of(1)).Shr(1) }

// oddSeries sums x^n / n over odd n, for a small positive x: atanh x if sign is
// 1, and atan x if it is -1, which makes the terms alternate.
func (p precision) oddSeries(x num.Int, sign int) num.Int {
	var sum num.Int
	square := p.mul(x, x)
	for n, s := 1, 1; x.Sign() > 0; n, s = n+2, s*sign {
		sum, x = sum.Add(over(x, s*n)), p.mul(x, square)
	}
	return sum
}

// constantGuard covers the rounding of every term of a series.
const constantGuard = 16

// constant gives what f computes, rounded to frac fraction bits.
func constant(frac int, f func(precision) num.Int) num.Int {
	return nearest(f(precision(frac+constantGuard)), constantGuard)
}

// Pi gives pi with frac fraction bits, by Machin's formula.
func Pi(frac int) num.Int {
	return constant(frac, func(p precision) num.Int {
		return p.oddSeries(over(p.of(1), 5), -1).Shl(4).Sub(p.oddSeries(over(p.of(1), 239), -1).Shl(2))
	})
}

// Ln2 gives log 2 with frac fraction bits.
func Ln2(frac int) num.Int {
	return constant(frac, func(p precision) num.Int { return p.oddSeries(over(p.of(1), 3), 1).Shl(1) })
}

// Log2E gives 1 / log 2 with frac fraction bits.
func Log2E(frac int) num.Int {
	return constant(frac, func(p precision) num.Int { return p.div(p.of(1), Ln2(int(p))) })
}

// TwoOverPi gives 2 / pi with frac fraction bits.
func TwoOverPi(frac int) num.Int {
	return constant(frac, func(p precision) num.Int { return p.div(p.of(2), Pi(int(p))) })
}

// log takes a positive x.
func (p precision) log(x num.Int) num.Int {
	exponent := x.BitLen() - 1
	power := num.Pow2(exponent)
	return p.oddSeries(p.div(x.Sub(power), x.Add(power)), 1).Shl(1).Add(times(Ln2(int(p)), exponent-int(p)))
}
