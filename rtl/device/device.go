// Package device holds what the scheduler knows of each target: its size, and
// how long its logic takes. The iCE40 delays are fitted to nextpnr's timing by
// "make calibrate"; see docs/performance.md.
package device

import (
	"math/bits"

	"samplec/internal/word"
)

// Device is a target. Times are in nanoseconds.
type Device struct {
	Name string
	// Cells, RAMs and DSPs are what the part has; all are 0 for generic.
	Cells, RAMs, DSPs int
	// ClockMHz is the clock to aim for when the user names none.
	ClockMHz float64
	Delays
}

// Delays are the times that a path is summed from, each with its routing.
type Delays struct {
	Register float64 // clock to output, plus set-up
	LUT      float64 // one level of logic
	Adder    float64 // into and out of a carry chain
	Carry    float64 // along a carry chain, for each bit
	RAM      float64 // how much later than a register a block RAM's data comes
}

// All lists the devices, the default first.
func All() []Device {
	return []Device{
		{Name: "generic", ClockMHz: 125, Delays: Delays{Register: 0.8, LUT: 0.7, Adder: 0.9, Carry: 0.03, RAM: 1.8}},
		{Name: "ice40-hx8k", Cells: 7680, RAMs: 32, ClockMHz: 180,
			Delays: Delays{Register: 1.32, LUT: 1.07, Adder: 1.25, Carry: 0.151, RAM: 1.42}},
		{Name: "ice40-up5k", Cells: 5280, RAMs: 30, DSPs: 8, ClockMHz: 75,
			Delays: Delays{Register: 1.70, LUT: 3.55, Adder: 5.54, Carry: 0.347, RAM: 0.68}},
	}
}

// Named finds a device.
func Named(name string) (Device, bool) {
	for _, d := range All() {
		if d.Name == name {
			return d, true
		}
	}
	return Device{}, false
}

// Generic reports whether multipliers are left for a vendor's tool to infer.
func (d Device) Generic() bool { return d.Cells == 0 }

// Chain gives the delay of an adder of the given width.
func (d Delays) Chain(width int) float64 { return d.Adder + d.Carry*float64(width) }

// Delay gives the time from n's arguments to its value. A multiplier has none:
// it gets a cycle of its own.
func (d Delays) Delay(n *word.Node) float64 {
	switch n.Op {
	case word.Add, word.Sub, word.Lt:
		switch width := ChainWidth(n); {
		case width <= 2:
			return d.LUT
		case endsInCarry(n):
			return d.Chain(width) + d.LUT
		default:
			return d.Chain(width)
		}
	case word.Eq:
		return d.LUT * levels(comparedBits(n))
	case word.And, word.Or, word.Xor:
		if n.Args[1].IsConst() {
			return 0 // wires, or an inversion that the next LUT absorbs
		}
		return d.LUT / 2 // a LUT holds two or three gates
	case word.Mux:
		if n.Args[1].IsConst() || n.Args[2].IsConst() {
			return d.LUT * 2 / 3
		}
		return d.LUT
	case word.Lookup:
		return d.LUT * float64(max(1, n.Args[0].Width()-3))
	default:
		return 0
	}
}

// ChainWidth gives the length of the carry chain of an Add, a Sub or an Lt.
func ChainWidth(n *word.Node) int {
	x, y := n.Args[0], n.Args[1]
	if n.Op == word.Lt {
		return x.Range.Union(y.Range).Width()
	}
	if n.Op == word.Add {
		return n.Width() - max(x.LowZeros(), y.LowZeros())
	}
	return n.Width() - y.LowZeros()
}

// endsInCarry reports whether the top bit of n is a carry, which needs a cell of
// its own to leave the chain.
func endsInCarry(n *word.Node) bool {
	x, y := n.Args[0], n.Args[1]
	return n.Op == word.Lt || n.Op == word.Add && !x.Signed() && !y.Signed() && n.Width() > max(x.Width(), y.Width())
}

func comparedBits(n *word.Node) int {
	if n.Args[1].IsConst() {
		return n.Args[0].Width()
	}
	return n.Args[0].Width() + n.Args[1].Width()
}

// levels counts the layers of four-input LUTs that reduce inputs bits to one.
func levels(inputs int) float64 { return float64(max(1, (bits.Len(uint(inputs-1))+1)/2)) }
