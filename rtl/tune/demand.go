package tune

import (
	"slices"

	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// whole stands for all of a value's bits, the endless copies of its sign too.
const whole = 1 << 30

// span is the bits from low up to, but not including, high.
type span struct{ low, high int }

func (s span) empty() bool { return s.high <= s.low }

// demand is what the users of a node need of it.
type demand struct {
	users int
	// top says that any number with the same low top bits will do.
	top int
	// read is the bits that can change what the region does. Only a draw may
	// give up the others: with those as zeros it is still a possible draw, so
	// every range that was derived from it holds.
	read span
}

// findDemands gives the demand on each node, by its ID.
func findDemands(r *region.Region, cone []*word.Node) []demand {
	demands := make([]demand, r.Logic.Count())
	var roots []*word.Node
	for _, e := range r.Effects {
		if e.Kind == region.Trace && e.Event.Kind == rtl.EventDraw {
			roots = append(roots, e.When) // reporting a draw is no use of its bits
			demands[e.Args[0].ID].top = whole
			continue
		}
		roots = append(roots, e.Nodes()...)
	}
	for _, exit := range r.Exits {
		roots = append(roots, exit.Nodes()...)
	}
	for _, root := range roots {
		demands[root.ID].add(root, whole, span{0, whole})
	}
	for _, n := range slices.Backward(cone) {
		d := demands[n.ID]
		if d.top == 0 {
			continue
		}
		for i, arg := range n.Args {
			if top := argumentBits(n, i, span{0, d.top}, false).high; top > 0 {
				read := span{}
				if !d.read.empty() {
					read = argumentBits(n, i, d.read, true)
				}
				demands[arg.ID].add(arg, top, read)
			}
		}
	}
	return demands
}

func (d *demand) add(n *word.Node, top int, read span) {
	width := n.Width()
	d.users++
	if top >= width {
		top = whole
	}
	d.top = max(d.top, top)
	if read.empty() || read.low >= width && !n.Signed() {
		return
	}
	read = span{min(read.low, width-1), min(read.high, width)}
	if !d.read.empty() {
		read = span{min(read.low, d.read.low), max(read.high, d.read.high)}
	}
	d.read = read
}

// argumentBits gives the bits of n's argument i on which the bits s of n depend.
// With masks it also leaves out those that a constant clears.
func argumentBits(n *word.Node, i int, s span, masks bool) span {
	switch n.Op {
	case word.Add, word.Sub, word.Mul:
		return span{0, s.high}
	case word.And:
		if mask := n.Args[1]; masks && mask.IsConst() && !mask.Signed() {
			return span{max(s.low, mask.LowZeros()), min(s.high, mask.Width())}
		}
		return s
	case word.Or, word.Xor:
		return s
	case word.Mux:
		if i > 0 {
			return s
		}
	case word.Concat:
		if i == 0 {
			return span{max(s.low-n.N, 0), s.high - n.N}
		}
		return s
	case word.Shr:
		return span{s.low + n.N, s.high + n.N}
	case word.Wrap:
		return span{s.low, min(s.high, n.Width())}
	default:
	}
	return span{0, whole}
}
