package tune

import (
	"slices"

	"samplec/internal/word"
	"samplec/rtl/device"
	"samplec/rtl/region"
)

// shortestPiece keeps an impossible clock from cutting adders to single bits.
const shortestPiece = 8

// cutter is the second pass.
type cutter struct {
	*rewriter
	longest int // the longest carry chain that fits a cycle
	// spares says to leave an operand's low zeros out of its adder. A vendor's
	// tool does that itself, but not across the registers that then go between.
	spares bool
}

func cutChains(r *region.Region, options Options) *region.Region {
	delays := options.Device.Delays
	c := &cutter{longest: max(shortestPiece+2, int((options.Budget-delays.Adder)/delays.Carry)), spares: !options.Device.Generic()}
	if !c.spares && !slices.ContainsFunc(word.Cone(r.Roots()...), c.tooLong) {
		return r
	}
	c.rewriter = newRewriter(r)
	return c.run(c.cut)
}

func (c *cutter) tooLong(n *word.Node) bool {
	return (n.Op == word.Add || n.Op == word.Sub || n.Op == word.Lt) && device.ChainWidth(n) > c.longest
}

func (c *cutter) cut(n *word.Node) *word.Node {
	switch {
	case n.Op == word.Lt && c.tooLong(n):
		difference := c.chain(c.node(n.Args[0]), c.node(n.Args[1]), nil, true)
		return c.logic.Negative(difference)
	case n.Op == word.Add || n.Op == word.Sub:
		return c.restore(c.aligned(c.node(n.Args[0]), c.node(n.Args[1]), n.Op == word.Sub), n.Range)
	}
	return c.copy(n)
}

// aligned adds or subtracts, passing by the adder the bits that y cannot change.
func (c *cutter) aligned(x, y *word.Node, subtract bool) *word.Node {
	if !subtract && x.LowZeros() > y.LowZeros() {
		x, y = y, x
	}
	zeros := y.LowZeros()
	high := c.chain(c.logic.Shr(x, zeros), c.logic.Shr(y, zeros), nil, subtract)
	return c.logic.Concat(high, c.logic.Slice(x, 0, zeros), zeros)
}

// chain gives x + y + carry or x - y - carry, in pieces that each fit a cycle.
func (c *cutter) chain(x, y, carry *word.Node, subtract bool) *word.Node {
	b := c.logic
	width := max(x.Width(), y.Width()) + 1
	if carry != nil {
		width++
	}
	if width <= c.longest {
		return c.piece(x, y, carry, subtract)
	}
	bits := c.longest - 2 // the same cuts in every adder let the pieces of a sum overlap
	low := c.piece(b.Slice(x, 0, bits), b.Slice(y, 0, bits), carry, subtract)
	high := c.chain(b.Shr(x, bits), b.Shr(y, bits), b.Bit(low, bits), subtract)
	return b.Concat(high, b.Slice(low, 0, bits), bits)
}

// piece is one adder. The carry enters through an extra low bit.
func (c *cutter) piece(x, y, carry *word.Node, subtract bool) *word.Node {
	b := c.logic
	switch {
	case carry == nil && subtract:
		return b.Sub(x, y)
	case carry == nil:
		return b.Add(x, y)
	case subtract:
		return b.Shr(b.Sub(b.Shl(x, 1), b.Concat(y, carry, 1)), 1)
	}
	return b.Shr(b.Add(b.Concat(x, b.Int(1), 1), b.Concat(y, carry, 1)), 1)
}
