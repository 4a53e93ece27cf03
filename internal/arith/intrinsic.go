package arith

import (
	"samplec/internal/prim"
	"samplec/internal/word"
)

func (c *circuit) intrinsic(x, y, z *word.Node) *word.Node {
	switch c.o.Op {
	case prim.Positive:
		return c.atLeast(x, 1)
	case prim.Coarse:
		return c.Shl(c.Shr(x, prim.CoarseBits), prim.CoarseBits)
	case prim.Ratio:
		return c.ratio(x, y, z)
	case prim.Fraction:
		return c.Shr(c.join(prim.FractionBits, x, y, z), 3*prim.FractionBits-c.o.Out.Format.Frac)
	case prim.Octave:
		return c.leadingZeros(c.join(prim.OctaveBits/2, x, y), prim.OctaveBits)
	}
	return nil
}

// join strings together the low width bits of each draw, the first highest.
func (c *circuit) join(width int, draws ...*word.Node) *word.Node {
	all := c.Int(0)
	for _, draw := range draws {
		all = c.Concat(all, c.Slice(draw, 0, width), width)
	}
	return all
}
