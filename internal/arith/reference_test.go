package arith

import (
	"math/big"

	"samplec/internal/num"
)

// The references here share nothing with package approx: they are plain power
// series in math/big, and inverses are checked through the forward function.

const referenceBits = 448

// exact is a number with referenceBits of mantissa.
type exact struct{ *big.Float }

func fresh() *big.Float { return new(big.Float).SetPrec(referenceBits) }

func number(v float64) exact { return exact{fresh().SetFloat64(v)} }

func fixed(raw num.Int, frac int) exact { return exact{fresh().SetInt(raw.Big())}.scaled(-frac) }

func (x exact) scaled(n int) exact  { return exact{fresh().SetMantExp(x.Float, n)} }
func (x exact) plus(y exact) exact  { return exact{fresh().Add(x.Float, y.Float)} }
func (x exact) minus(y exact) exact { return exact{fresh().Sub(x.Float, y.Float)} }
func (x exact) times(y exact) exact { return exact{fresh().Mul(x.Float, y.Float)} }
func (x exact) over(y exact) exact  { return exact{fresh().Quo(x.Float, y.Float)} }
func (x exact) sqrt() exact         { return exact{fresh().Sqrt(x.Float)} }

func (x exact) float() float64 {
	v, _ := x.Float64()
	return v
}

// sumSeries adds terms, each the one before times factor / divisor(n), until they vanish.
func sumSeries(term, factor exact, divisor func(n float64) float64) exact {
	sum := term
	for n := 1.0; term.Sign() != 0 && term.MantExp(nil) > sum.MantExp(nil)-referenceBits; n++ {
		term = term.times(factor).over(number(divisor(n)))
		sum = sum.plus(term)
	}
	return sum
}

func (x exact) exp() exact {
	const halvings = 20
	y := sumSeries(number(1), x.scaled(-halvings), func(n float64) float64 { return n })
	for range halvings {
		y = y.times(y)
	}
	return y
}

// log polishes a guess by Newton's method.
func (x exact) log(guess float64) exact {
	y := number(guess)
	for range 3 {
		y = y.plus(x.over(y.exp())).minus(number(1))
	}
	return y
}

func (x exact) sinCos() (sin, cos exact) {
	halvings := max(x.MantExp(nil), 0) + 8
	x = x.scaled(-halvings)
	sin = sumSeries(x, x.times(x), func(n float64) float64 { return -2 * n * (2*n + 1) })
	cos = number(1).minus(sin.times(sin)).sqrt()
	for range halvings {
		sin, cos = sin.times(cos).scaled(1), cos.times(cos).minus(sin.times(sin))
	}
	return sin, cos
}

func exactPi() exact {
	pi := number(3)
	for range 6 {
		sin, _ := pi.sinCos()
		pi = pi.plus(sin)
	}
	return pi
}

// bothTails gives the probability that |Z| > z.
func (x exact) bothTails(pi exact) exact {
	square := x.times(x)
	inside := sumSeries(x, square, func(n float64) float64 { return 2*n + 1 })
	return number(1).minus(inside.times(number(2).over(pi).sqrt()).over(square.scaled(-1).exp()))
}
