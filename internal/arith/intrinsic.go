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
	case prim.Ratio:
		return c.ratio(x, y, z)
	case prim.Fraction:
		return c.Shr(c.join(prim.FractionBits, x, y, z), 3*prim.FractionBits-c.o.Out.Format.Frac)
	case prim.Octave:
		return c.leadingZeros(c.join(prim.OctaveBits/2, x, y), prim.OctaveBits)
	case prim.NormalTail:
		return c.Shl(c.negateIf(c.Bit(z, c.frac), c.normalTail(x, y)), num.WideGuard)
	case prim.ExponentialTail:
		return c.Shl(c.exponentialTail(x, y), num.WideGuard)
	}
	return nil
}

// tailSpec is specFor with the fewest input bits that will do, since each is a random bit.
func (c *circuit) tailSpec(f approx.Function) approx.Spec {
	spec := specFor(f, c.frac-num.WideGuard)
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
	spec := c.tailSpec(approx.NormalTail)
	spec.SegmentBits, spec.Budget = 4, 31
	return c.rounded(spec, c.Concat(c.octave(k), c.Slice(m, 0, c.frac), c.frac), c.frac)
}

// exponentialTail needs one octave's polynomial only: each further octave adds log 2.
func (c *circuit) exponentialTail(k, m *word.Node) *word.Node {
	spec := c.tailSpec(approx.ExponentialTail)
	part, partFrac := c.approximate(spec, c.Slice(m, 0, c.frac), c.frac)
	multiples := ln2Multiples{step: 1, count: prim.OctaveBits + 1, frac: spec.Frac}
	return c.addLn2Multiple(part, partFrac, multiples, c.octave(k))
}

// join strings together the low width bits of each draw, the first highest.
func (c *circuit) join(width int, draws ...*word.Node) *word.Node {
	all := c.Int(0)
	for _, draw := range draws {
		all = c.Concat(all, c.Slice(draw, 0, width), width)
	}
	return all
}
