// Package law gives the exact distributions that the prelude samples from.
// They come from gonum and from formulas, and share no code with the samplers.
package law

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Law is a distribution on the real line.
type Law struct {
	Text     string // as the user wrote it
	Discrete bool   // all its mass is on whole numbers
	cdf      func(x float64) float64
}

// CDF gives the probability of x or less.
func (l *Law) CDF(x float64) float64 {
	if l.Discrete {
		x = math.Floor(x)
	}
	return min(max(l.cdf(x), 0), 1)
}

// Quantile gives the least x from lo to hi whose CDF reaches p, or else hi.
func (l *Law) Quantile(p, lo, hi float64) float64 {
	if l.CDF(lo) >= p {
		return lo
	}
	for range 128 {
		middle := lo + (hi-lo)/2
		if middle == lo || middle == hi {
			break
		}
		if l.CDF(middle) >= p {
			hi = middle
		} else {
			lo = middle
		}
	}
	if l.Discrete {
		return math.Floor(hi)
	}
	return hi
}

type cdf = func(x float64) float64

// family is the laws of one name. Its make gives nil unless the parameters meet needs.
type family struct {
	name, params, needs string
	discrete            bool
	make                func(p []float64) cdf
}

func families() []family { return slices.Concat(continuous(), discrete()) }

func continuous() []family {
	return []family{
		{"sample", "", "", false, func([]float64) cdf { return distuv.UnitUniform.CDF }},
		{"uniform", "a, b", "a <= b", false, func(p []float64) cdf {
			return when(p[0] <= p[1], scaled(p[0], p[1]-p[0], distuv.UnitUniform.CDF))
		}},
		{"normal", "mean, sd", "sd >= 0", false, located(distuv.UnitNormal.CDF)},
		{"exponential", "rate", "rate > 0", false, func(p []float64) cdf {
			return when(p[0] > 0, distuv.Exponential{Rate: p[0]}.CDF)
		}},
		{"laplace", "loc, scale", "scale >= 0", false, located(distuv.Laplace{Scale: 1}.CDF)},
		{"logistic", "loc, scale", "scale >= 0", false, located(distuv.Logistic{S: 1}.CDF)},
		{"cauchy", "loc, scale", "scale >= 0", false, located(func(x float64) float64 { return math.Atan2(1, -x) / math.Pi })},
		{"rayleigh", "scale", "scale >= 0", false, func(p []float64) cdf {
			return scaled(0, p[0]*math.Sqrt2, distuv.Weibull{K: 2, Lambda: 1}.CDF)
		}},
		{"lognormal", "mu, sigma", "sigma >= 0", false, func(p []float64) cdf {
			normal := scaled(p[0], p[1], distuv.UnitNormal.CDF)
			return when(normal != nil, func(x float64) float64 { return normal(math.Log(max(x, 0))) })
		}},
		{"weibull", "shape, scale", "shape > 0 and scale >= 0", false, func(p []float64) cdf {
			return when(p[0] > 0, scaled(0, p[1], distuv.Weibull{K: p[0], Lambda: 1}.CDF))
		}},
		{"gamma", "shape, scale", "shape > 0 and scale >= 0", false, func(p []float64) cdf {
			return when(p[0] > 0, scaled(0, p[1], distuv.Gamma{Alpha: p[0], Beta: 1}.CDF))
		}},
		{"beta", "a, b", "a > 0 and b > 0", false, func(p []float64) cdf {
			return when(p[0] > 0 && p[1] > 0, distuv.Beta{Alpha: p[0], Beta: p[1]}.CDF)
		}},
		{"studentT", "df", "df > 0", false, func(p []float64) cdf {
			return when(p[0] > 0, distuv.StudentsT{Sigma: 1, Nu: p[0]}.CDF)
		}},
		{"triangular", "lo, mode, hi", "lo <= mode <= hi and lo < hi", false, triangular},
		{"truncatedNormal", "mean, sd, lo, hi", "sd > 0 and lo < hi", false, func(p []float64) cdf {
			return when(p[1] > 0 && p[2] < p[3], scaled(p[0], p[1], truncatedNormal((p[2]-p[0])/p[1], (p[3]-p[0])/p[1])))
		}},
	}
}

func discrete() []family {
	return []family{
		{"bits", "n", "a whole n from 1 to 31", true, func(p []float64) cdf {
			return when(whole(p[0]) && p[0] >= 1 && p[0] <= 31, uniformInt([]float64{0, math.Exp2(p[0]) - 1}))
		}},
		{"bernoulli", "p", "p from 0 to 1", true, func(p []float64) cdf {
			return when(p[0] >= 0 && p[0] <= 1, distuv.Bernoulli{P: p[0]}.CDF)
		}},
		{"uniformInt", "lo, hi", "whole numbers with lo <= hi", true, uniformInt},
		{"binomial", "n, p", "a whole n >= 0 and p from 0 to 1", true, binomial},
		{"geometric", "p", "0 < p <= 1", true, func(p []float64) cdf {
			return when(p[0] > 0 && p[0] <= 1, fromZero(func(k float64) float64 { return -math.Expm1((k + 1) * math.Log1p(-p[0])) }))
		}},
		{"poisson", "rate", "rate >= 0", true, poisson},
		{"categorical", weightsParam, "weights that are not negative, and not all zero", true, categorical},
	}
}

const weightsParam = "[weights]"

func when(valid bool, f cdf) cdf {
	if !valid {
		return nil
	}
	return f
}

func whole(x float64) bool { return x == math.Floor(x) }

func located(standard cdf) func(p []float64) cdf {
	return func(p []float64) cdf { return scaled(p[0], p[1], standard) }
}

// scaled gives the law of loc + scale * X.
func scaled(loc, scale float64, standard cdf) cdf {
	if scale == 0 {
		return point(loc)
	}
	return when(scale > 0, func(x float64) float64 { return standard((x - loc) / scale) })
}

func point(at float64) cdf {
	return func(x float64) float64 {
		if x < at {
			return 0
		}
		return 1
	}
}

func fromZero(f cdf) cdf {
	return func(k float64) float64 {
		if k < 0 {
			return 0
		}
		return f(k)
	}
}

func triangular(p []float64) cdf {
	if p[0] > p[1] || p[1] > p[2] || p[0] == p[2] {
		return nil
	}
	return distuv.NewTriangle(p[0], p[2], p[1], nil).CDF
}

// truncatedNormal works with ratios of tail masses, which stay accurate where
// the masses themselves underflow.
func truncatedNormal(lo, hi float64) cdf {
	if lo+hi < 0 {
		mirror := truncatedNormal(-hi, -lo)
		return func(x float64) float64 { return 1 - mirror(-x) }
	}
	mass := func(x float64) float64 { return -math.Expm1(logTail(x) - logTail(lo)) }
	return func(x float64) float64 { return mass(min(max(x, lo), hi)) / mass(hi) }
}

// logTail gives the logarithm of the standard normal's mass above x.
func logTail(x float64) float64 {
	if x < 30 {
		return math.Log(math.Erfc(x/math.Sqrt2) / 2)
	}
	s := 1 / (x * x)
	return -x*x/2 - math.Log(x*math.Sqrt(2*math.Pi)) + math.Log1p(s*(-1+s*(3-15*s)))
}

func uniformInt(p []float64) cdf {
	return when(whole(p[0]) && whole(p[1]) && p[0] <= p[1], func(k float64) float64 { return (k - p[0] + 1) / (p[1] - p[0] + 1) })
}

// largeVariance is where gonum's continued fractions stop converging, and an
// Edgeworth series, whose error is about 1/(100 variance), takes over.
const largeVariance = 1e5

// edgeworth approximates a law on the whole numbers from its first three cumulants.
func edgeworth(mean, variance, third float64) cdf {
	sd := math.Sqrt(variance)
	return func(k float64) float64 {
		z := (k + 0.5 - mean) / sd
		return distuv.UnitNormal.CDF(z) - distuv.UnitNormal.Prob(z)*third/(variance*sd)*(z*z-1)/6
	}
}

func binomial(p []float64) cdf {
	n, chance := p[0], p[1]
	switch variance := n * chance * (1 - chance); {
	case !whole(n) || n < 0 || chance < 0 || chance > 1:
		return nil
	case variance == 0:
		return point(n * chance)
	case variance > largeVariance:
		return edgeworth(n*chance, variance, variance*(1-2*chance))
	}
	return distuv.Binomial{N: n, P: chance}.CDF
}

func poisson(p []float64) cdf {
	switch rate := p[0]; {
	case rate == 0:
		return point(0)
	case rate > largeVariance:
		return edgeworth(rate, rate, rate)
	}
	return when(p[0] > 0, distuv.Poisson{Lambda: p[0]}.CDF)
}

func categorical(weights []float64) cdf {
	sums, total := make([]float64, len(weights)), 0.0
	for i, weight := range weights {
		total += weight
		sums[i] = total
	}
	return when(total > 0 && slices.Min(weights) >= 0, fromZero(func(k float64) float64 {
		return sums[int(min(k, float64(len(sums)-1)))] / total
	}))
}
