package arith

import (
	"samplec/internal/arith/approx"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

func (c *circuit) intrinsic(x, y, z *word.Node) *word.Node {
	switch c.o.Op {
	case prim.Positive:
		return c.atLeast(x, 1)
	case prim.Coarse:
		return c.Shl(c.Shr(x, prim.CoarseBits), prim.CoarseBits)
	case prim.CoarseLog:
		return c.Shl(c.log(c.atLeast(x, 1), c.frac-prim.CoarseBits), prim.CoarseBits)
	case prim.CoarseExp:
		coarse := *c
		coarse.frac -= prim.CoarseBits
		return c.fit(c.Shl(coarse.exp(c.Shr(x, prim.CoarseBits)), prim.CoarseBits))
	case prim.Ratio:
		return c.ratio(x, y, z)
	case prim.Fraction:
		return c.Shr(c.join(prim.FractionBits, x, y, z), 3*prim.FractionBits-c.o.Out.Format.Frac)
	case prim.Octave:
		return c.leadingZeros(c.join(prim.OctaveBits/2, x, y), prim.OctaveBits)
	case prim.NormalTail:
		return c.Shl(c.negateIf(c.Bit(z, c.frac), c.normalTail(x, y)), num.WideGuard)
	case prim.ExponentialTail:
		return c.exponentialTail(x, y, num.WideGuard)
	case prim.FineExponentialTail:
		return c.exponentialTail(x, y, prim.CoarseBits)
	}
	return nil
}

// tailSpec is specFor with the fewest input bits that will do, since each is a random bit.
func tailSpec(f approx.Function, frac int) approx.Spec {
	spec := specFor(f, frac)
	spec.InputBits = spec.Frac + 2
	return spec
}

// octave reads a wide number that came from prim.Octave.
func (c *circuit) octave(k *word.Node) *word.Node {
	return c.Assume(c.Shr(k, c.frac), num.Between(0, prim.OctaveBits))
}

// normalTail looks up one of 16 segments in each octave. See Cheung, Lee, Luk and
// Villasenor, "Hardware generation of arbitrary random number distributions from
// uniform distributions via the inversion method", 2007.
func (c *circuit) normalTail(k, m *word.Node) *word.Node {
	spec := tailSpec(approx.NormalTail, c.frac-num.WideGuard)
	spec.SegmentBits, spec.Budget = 4, 31
	return c.rounded(spec, c.Concat(c.octave(k), c.Slice(m, 0, c.frac), c.frac), c.frac)
}

// exponentialTail needs one octave's polynomial only: each further octave adds log 2.
// The result ends in the given number of zeros.
func (c *circuit) exponentialTail(k, m *word.Node, zeros int) *word.Node {
	spec := tailSpec(approx.ExponentialTail, c.frac-zeros)
	part, partFrac := c.approximate(spec, c.Slice(m, 0, c.frac), c.frac)
	multiples := ln2Multiples{step: 1, count: prim.OctaveBits + 1, frac: spec.Frac}
	return c.Shl(c.addLn2Multiple(part, partFrac, multiples, c.octave(k)), zeros)
}

// join strings together the low width bits of each draw, the first highest.
func (c *circuit) join(width int, draws ...*word.Node) *word.Node {
	all := c.Int(0)
	for _, draw := range draws {
		all = c.Concat(all, c.Slice(draw, 0, width), width)
	}
	return all
}
