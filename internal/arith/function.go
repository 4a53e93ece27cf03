package arith

import (
	"samplec/internal/arith/approx"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

func (c *circuit) function(x, y, _ *word.Node) *word.Node {
	switch c.o.Op {
	case prim.Sqrt:
		c.domain = c.Negative(x)
		return c.sqrt(c.atLeast(x, 0))
	case prim.Log:
		c.domain = c.Lt(x, c.Int(1))
		return c.fit(c.log(c.atLeast(x, 1), c.frac))
	case prim.Exp:
		return c.fit(c.exp(x))
	case prim.Pow:
		return c.fit(c.pow(x, y))
	case prim.Sin, prim.Cos:
		magnitude, negative := c.sine(c.angle(x, c.frac), c.o.Op == prim.Cos)
		return c.fit(c.negateIf(negative, magnitude))
	case prim.Tan:
		return c.fit(c.tan(x))
	case prim.Atan2:
		return c.fit(c.atan2(x, y))
	}
	return nil
}

// split writes a positive x as (1 + m) 2^(top - distance), where m has frac fraction bits.
func (c *circuit) split(x *word.Node) (m *word.Node, frac, top int, distance *word.Node) {
	frac = x.Width() - 1
	shifted, distance := c.normalize(x)
	return c.Slice(shifted, 0, frac), frac, frac - c.frac, distance
}

// log gives the logarithm of a positive x, with frac fraction bits.
func (c *circuit) log(x *word.Node, frac int) *word.Node {
	m, mFrac, top, distance := c.split(x)
	part, partFrac := c.approximate(specFor(approx.Log, frac), m, mFrac)
	return c.addLn2Multiple(part, partFrac, ln2Multiples{first: top, step: -1, count: mFrac + 1, frac: frac}, distance)
}

// exponents gives the powers of two outside which a result is sure to round to
// zero or to overflow.
func (c *circuit) exponents() (lo, hi int64) { return int64(-c.frac - 2), int64(c.o.Out.Format.Int) }

func (c *circuit) exp(x *word.Node) *word.Node {
	// Whole limits make short comparisons; 0.7 is just above log 2.
	lo, hi := c.exponents()
	limits := num.Between(lo*7/10-1, hi*7/10+1).Shl(c.frac)
	constantFrac := c.frac + inputGuard + magnitudes(limits).Hi.Shr(c.frac).BitLen()
	return c.exp2(c.Mul(c.clamp(x, limits), c.Const(approx.Log2E(constantFrac))), c.frac+constantFrac)
}

// exp2 gives 2^t, for a t with frac fraction bits. The mantissa is rounded before
// it is shifted, so a power with few significant bits comes out exact.
func (c *circuit) exp2(t *word.Node, frac int) *word.Node {
	k := c.Shr(t, frac)
	mantissa := c.rounded(specFor(approx.Exp2, c.frac), c.Slice(t, 0, frac), frac)
	mantissa = c.Assume(mantissa, num.Between(1, 2).Shl(c.frac))
	halves := c.shiftRight(c.Shl(mantissa, int(k.Range.Hi.Int64())+1), c.Sub(c.Const(k.Range.Hi), k))
	return c.nearest(halves, 1)
}

func (c *circuit) pow(x, y *word.Node) *word.Node {
	noRoot := c.And(c.Negative(x), c.anySet(y, c.frac))
	base, zero := c.divisor(c.Mux(noRoot, c.Int(0), x))
	c.domain = c.Or(noRoot, c.And(zero, c.Negative(y)))
	power := c.Mux(c.And(zero, c.Lt(c.Int(0), y)), c.Int(0), c.positivePower(base, y))
	power = c.negateIf(c.And(c.And(c.Negative(x), c.Not(noRoot)), c.Bit(y, c.frac)), power)

	// The commonest exponents get their own circuits, which are all that is left if y is constant.
	one := num.Pow2(c.frac)
	power = c.Mux(c.Eq(y, c.Int(0)), c.Const(one), power)
	power = c.Mux(c.Eq(y, c.Const(one)), x, power)
	power = c.Mux(c.Eq(y, c.Const(one.Shl(1))), c.nearestEven(c.Mul(x, x), c.frac), power)
	if c.frac > 0 {
		power = c.Mux(c.Eq(y, c.Const(one.Shr(1))), c.sqrt(c.atLeast(x, 0)), power)
	}
	return power
}

// positivePower is 2^(y log2 x), with the logarithm fine enough for the largest y.
func (c *circuit) positivePower(x, y *word.Node) *word.Node {
	m, frac, top, distance := c.split(x)
	part, partFrac := c.approximate(specFor(approx.Log2, c.o.In.Format.Width()+3), m, frac)
	t := c.Mul(y, c.Add(c.Shl(c.Sub(c.Int(int64(top)), distance), partFrac), part))
	kept := c.frac + inputGuard
	return c.exp2(c.clamp(c.Shr(t, c.frac+partFrac-kept), num.Between(c.exponents()).Shl(kept)), kept)
}
