// Package cost estimates what a module takes of an iCE40, where a logic cell is
// a four-input LUT, a carry and a flip-flop. It is a guide for choosing between
// designs and for showing where the area goes; "samplec fit" measures.
package cost

import (
	"math"

	"samplec/internal/diag"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/device"
)

// Estimate is the size of a design.
type Estimate struct {
	Cells       float64
	RAMs        int
	Multipliers int
	// ByLine shares out Cells; a Pos here has no column.
	ByLine map[diag.Pos]float64
}

// Of estimates the hardware of m.
func Of(m *rtl.Module) Estimate {
	m = rtl.Hardware(m)
	e := Estimate{ByLine: map[diag.Pos]float64{}}
	var roots []*word.Node
	assigned, idleLUTs := map[*rtl.Signal]bool{}, map[*rtl.Signal]int{}
	m.EachAction(func(a *rtl.Action) {
		roots = append(roots, a.Nodes()...)
		switch {
		case a.Kind == rtl.Assign && !assigned[a.Target]:
			assigned[a.Target] = true
			idleLUTs[a.Target] = min(BareBits(a.Args[0]), a.Target.Node.Width())
			e.add(a.Pos, float64(idleLUTs[a.Target]))
		case a.Kind == rtl.Assign:
			e.add(a.Pos, muxCells*float64(a.Args[0].Width()-idleLUTs[a.Target]))
			idleLUTs[a.Target] = 0
		case a.Kind == rtl.Goto:
			e.add(a.Pos, 2)
		}
	})
	for _, n := range word.Cone(roots...) {
		e.add(n.Pos, logicCells(n))
		if n.Op == word.Mul {
			e.Multipliers++
		}
	}
	for _, g := range m.Generators {
		e.add(diag.Pos{}, generatorCells(g)) // many draws share one
	}
	for _, memory := range m.Memories {
		e.RAMs += blockRAMs(memory)
	}
	return e
}

// Fits reports whether the design should fit d, with room to route.
func (e Estimate) Fits(d device.Device) bool {
	const usable = 0.93
	return d.Generic() || e.Cells <= usable*float64(d.Cells) && e.RAMs <= d.RAMs
}

func (e *Estimate) add(pos diag.Pos, cells float64) {
	if pos.Col = 0; cells > 0 {
		e.Cells += cells
		e.ByLine[pos] += cells
	}
}

// muxCells is the cells for a bit of a multiplexer; some share a LUT.
const muxCells = 0.7

// BareBits counts the bits of n that no logic makes, whose flip-flops therefore
// take cells of their own.
func BareBits(n *word.Node) int {
	switch n.Op {
	case word.Input:
		return n.Width()
	case word.Concat:
		return BareBits(n.Args[0]) + BareBits(n.Args[1])
	case word.Shr, word.Wrap:
		return min(BareBits(n.Args[0]), n.Width())
	default:
		return 0
	}
}

func logicCells(n *word.Node) float64 {
	width := float64(n.Width())
	switch n.Op {
	case word.Add:
		return float64(device.ChainWidth(n))
	case word.Sub, word.Lt: // the carry chain cannot invert
		return float64(device.ChainWidth(n) + BareBits(n.Args[1]))
	case word.Eq:
		return float64(n.Args[0].Width()+BareBits(n.Args[1])) / 3
	case word.And, word.Or, word.Xor:
		if n.Args[1].IsConst() {
			return 0
		}
		return width / 2
	case word.Mux:
		return muxCells * width
	case word.Lookup:
		return width * math.Ceil(float64(len(n.Table.Values))/12)
	default:
		return 0
	}
}

func generatorCells(g *rtl.Generator) float64 {
	const triviumState, triviumFeedback = 288, 3
	if g.Kind == rng.LUT {
		return rng.MaxWidth
	}
	return float64(triviumState + triviumFeedback*g.Bits.Node.Width())
}

// blockRAMs counts 4096-bit RAMs, each from 2 to 16 bits wide.
func blockRAMs(m *rtl.Memory) int {
	width, fewest := 0, math.MaxInt
	for _, column := range m.Columns {
		width += column.Node.Width()
	}
	for wide := 2; wide <= 16; wide *= 2 {
		deep := 4096 / wide
		fewest = min(fewest, (width+wide-1)/wide*((m.Rows+deep-1)/deep))
	}
	return fewest
}
