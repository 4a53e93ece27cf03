package arith

import (
	"math/bits"

	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// shift is << or >> on ints. A count outside 0..31 shifts every bit out.
func (c *circuit) shift(x, count *word.Node) *word.Node {
	const countBits = 5
	inside := c.Eq(c.Shr(count, countBits), c.Int(0))
	count = c.Assume(count, num.Bits(countBits, false))
	if c.o.Op == prim.Shr {
		return c.Mux(inside, c.shiftRight(x, count), c.spread(c.Negative(x)))
	}
	for i := range count.Width() {
		x = c.Mux(c.Bit(count, i), c.Wrap(c.Shl(x, 1<<i), prim.IntBits, true), x)
	}
	return c.Mux(inside, x, c.Int(0))
}

// shiftRight gives x / 2^count rounded down, for an unsigned count.
func (c *circuit) shiftRight(x, count *word.Node) *word.Node {
	for i := range count.Width() {
		x = c.Mux(c.Bit(count, i), c.Shr(x, 1<<i), x)
	}
	return x
}

// normalize shifts the positive x left until the top bit of its wire is set,
// and gives the distance too.
func (c *circuit) normalize(x *word.Node) (shifted, distance *word.Node) {
	width := x.Width()
	farthest := width - x.Range.Lo.BitLen()
	distance = c.Int(0)
	for i := bits.Len(uint(farthest)) - 1; i >= 0; i-- {
		step := 1 << i
		empty := c.Eq(c.Shr(x, width-step), c.Int(0))
		x = c.Mux(empty, c.Shl(c.Slice(x, 0, width-step), step), x)
		distance = c.Concat(distance, empty, 1)
	}
	return x, c.Assume(distance, num.Between(0, int64(farthest)))
}

// leadingZeros counts the zeros at the top of the low width bits of x.
func (c *circuit) leadingZeros(x *word.Node, width int) *word.Node {
	// A one below the last bit ends the count, so that no case is special.
	levels := bits.Len(uint(width))
	spare := 1<<levels - width
	_, count := c.zeroTree(c.Concat(x, c.Const(num.Mask(spare)), spare), levels)
	return c.Assume(count, num.Between(0, int64(width)))
}

// zeroTree tells whether the 2^levels bits of x are all zero and, if not, how many lead.
// See Oklobdzija, "An algorithmic and novel design of a leading zero detector circuit", 1994.
func (c *circuit) zeroTree(x *word.Node, levels int) (empty, count *word.Node) {
	if levels == 0 {
		return c.Not(x), c.Int(0)
	}
	half := 1 << (levels - 1)
	highEmpty, high := c.zeroTree(c.Shr(x, half), levels-1)
	lowEmpty, low := c.zeroTree(c.Slice(x, 0, half), levels-1)
	return c.And(highEmpty, lowEmpty), c.Concat(highEmpty, c.Mux(highEmpty, low, high), levels-1)
}
