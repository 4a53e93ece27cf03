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
	if at, toTop := sameWire(x, y); c.spares && !subtract && at >= 0 {
		// Adding a wire to itself passes the carry on, and makes the wire the next
		// carry. It must not reach an adder: nextpnr 0.4 can loop for ever on routing
		// one net to both inputs of a carry cell.
		low := c.chain(b.Slice(x, 0, at), b.Slice(y, 0, at), carry, false)
		if toTop {
			return b.Concat(b.Shr(x, at), low, at+1)
		}
		return b.Concat(c.chain(b.Shr(x, at+1), b.Shr(y, at+1), b.Bit(x, at), false), low, at+1)
	}
	if width <= c.longest {
		return c.piece(x, y, carry, subtract)
	}
	bits := c.longest - 2 // the same cuts in every adder let the pieces of a sum overlap
	low := c.piece(b.Slice(x, 0, bits), b.Slice(y, 0, bits), carry, subtract)
	high := c.chain(b.Shr(x, bits), b.Shr(y, bits), b.Bit(low, bits), subtract)
	return b.Concat(high, b.Slice(low, 0, bits), bits)
}

// wire is one bit of a node that is more than wiring; the zero wire is a constant.
type wire struct {
	node *word.Node
	bit  int
}

func wireOf(n *word.Node, bit int) wire {
	switch width := n.Width(); {
	case n.IsConst() || bit >= width && !n.Signed():
		return wire{}
	case bit >= width:
		return wireOf(n, width-1)
	case n.Op == word.Concat && bit < n.N:
		return wireOf(n.Args[1], bit)
	case n.Op == word.Concat:
		return wireOf(n.Args[0], bit-n.N)
	case n.IsWiring():
		return wireOf(n.Args[0], bit+n.N)
	}
	return wire{n, bit}
}

// sameWire gives the lowest bit at which x and y are one wire, or -1, and whether
// they are the same from there up, as with two multiples of one signed number.
func sameWire(x, y *word.Node) (at int, toTop bool) {
	at, toTop = -1, true
	for bit := range max(x.Width(), y.Width()) + 1 {
		left, right := wireOf(x, bit), wireOf(y, bit)
		switch same := left == right && left.node != nil; {
		case at < 0 && same:
			at = bit
		case at >= 0 && !same:
			toTop = false
		}
	}
	return at, toTop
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
