package arith

import (
	"samplec/internal/arith/approx"
	"samplec/internal/num"
	"samplec/internal/word"
)

// angle is an argument reduced to a quadrant and a fraction of one.
type angle struct {
	odd, lower *word.Node // the two bits of the quadrant
	within     *word.Node
	spec       approx.Spec
}

// angle reduces x finely enough for a sine with frac fraction bits. The sine and
// cosine of one x share the nodes.
func (c *circuit) angle(x *word.Node, frac int) angle {
	spec := specFor(approx.Sine, frac)
	constantFrac := c.o.In.Format.Int + frac + 3
	turned := c.Shr(c.Mul(x, c.Const(approx.TwoOverPi(constantFrac))), c.frac+constantFrac-spec.InputBits)
	return angle{
		odd: c.Bit(turned, spec.InputBits), lower: c.Bit(turned, spec.InputBits+1),
		within: c.Slice(turned, 0, spec.InputBits), spec: spec,
	}
}

// sine gives the magnitude and sign of the sine of a, or of its cosine.
func (c *circuit) sine(a angle, cosine bool) (magnitude, negative *word.Node) {
	mirrored, negative := a.odd, a.lower
	if cosine {
		mirrored, negative = c.Not(a.odd), c.Xor(a.lower, a.odd)
	}
	x := c.Slice(c.flipIf(mirrored, a.within), 0, a.spec.InputBits)
	return c.Assume(c.rounded(a.spec, x, a.spec.InputBits), num.Between(0, 1).Shl(a.spec.Frac)), negative
}

// tan divides a sine by a cosine that is fine enough for the largest quotient that fits.
func (c *circuit) tan(x *word.Node) *word.Node {
	width := c.o.Out.Format.Width()
	a := c.angle(x, width+2)
	sine, _ := c.sine(a, false)
	cosine, _ := c.sine(a, true)
	return c.nearestQuotient(c.Shl(sine, c.frac), c.atLeast(cosine, 1), a.odd, width-1)
}

// atan2 takes the arctangent of the smaller side over the larger, and then
// moves it to the right octant.
func (c *circuit) atan2(y, x *word.Node) *word.Node {
	spec := specFor(approx.Atan, c.frac)
	rise, run := c.abs(y), c.abs(x)
	steep, left := c.Lt(run, rise), c.Negative(x)
	slope, _ := c.longDivide(c.Shl(c.Min(run, rise), spec.InputBits), c.atLeast(c.Max(run, rise), 1), spec.InputBits+1)
	part, partFrac := c.approximate(spec, c.clamp(slope, num.Bits(spec.InputBits, false)), spec.InputBits)

	frac := max(partFrac, c.frac+4)
	withHalf := func(v num.Int) *word.Node { return c.Const(v.Add(num.Pow2(frac - c.frac - 1))) }
	axis := c.Mux(steep, withHalf(approx.Pi(frac-1)), c.Mux(left, withHalf(approx.Pi(frac)), withHalf(num.Int{})))
	magnitude := c.Shr(c.Add(axis, c.negateIf(c.Xor(steep, left), c.Shl(part, frac-partFrac))), frac-c.frac)
	largest := approx.Pi(c.frac).Add(num.Of(1))
	return c.negateIf(c.Negative(y), c.Assume(magnitude, num.Range{Hi: largest}))
}
