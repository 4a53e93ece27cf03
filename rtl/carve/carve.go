// Package carve cuts a thread's linked blocks into regions.
//
// The top's own repetition is treated as one more loop: the end of a run is an
// edge back to the entry. The graph is cut at loop heads and landings into parts
// without cycles, and each part is if-converted: both arms of a branch are
// computed, a multiplexer picks the value, and guards pick the effects. Code
// without loops thus becomes one region that loops to itself and carries nothing
// from pass to pass, which is a pipeline.
//
// Two more steps give that shape to programs that do loop. A rejection loop at
// the start of a run restarts the run instead (restart.go), and a small nest of
// loops can be fused into one region with a program counter (fuse.go).
package carve

import (
	"cmp"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/region"
)

// Options are the choices that hold for a whole thread.
type Options struct {
	Restart bool      // turn rejection loops into restarts where that is exact
	Entropy *abi.Port // if set, every draw takes a beat of this stream
}

// Thread is a graph of blocks, cut into parts.
type Thread struct {
	Parts []*Part // the entry first, and each before those that it leads forward to
	// Restarted lists the heads of the loops that restart the run.
	Restarted []*blocks.Block

	name      string
	options   Options
	iface     *abi.Interface
	mainLoop  int
	top       bool
	graph     *graph
	partOf    []*Part     // by block ID
	variables []*variable // by ID
	visits    int         // how often a part has been converted
	cells     map[*blocks.Cell]*region.Slot
	cellRank  map[*blocks.Cell]int
	common    *Common
}

// Part is the blocks of one region, in an order that follows their edges.
type Part struct {
	Label  *region.Label
	index  int
	blocks []*blocks.Block
}

// Cut cuts the thread f of a linked program.
func Cut(program *blocks.Program, f *blocks.Func, common *Common, options Options) *Thread {
	t := &Thread{
		name: f.Name, options: options, iface: program.Interface, common: common, top: f == program.Threads[0],
		graph:    newGraph(f, program.BlockIDs(), program.Interface.Result != nil),
		cells:    map[*blocks.Cell]*region.Slot{},
		cellRank: map[*blocks.Cell]int{},
	}
	if options.Restart {
		t.Restarted = t.graph.restartRejections()
	}
	t.partition()
	t.Parts[0].Label.Pos = cmp.Or(f.Pos, f.Blocks[0].Pos)
	if len(t.Restarted) > 0 { // if the entry goes round for ever, this is the loop to blame
		t.Parts[0].Label.Pos = t.Restarted[0].Pos
	}
	t.mainLoop = t.findMainLoop()
	t.findVariables(program.VarIDs())
	for i, cell := range program.Cells {
		t.cellRank[cell] = i
		t.cells[cell] = &region.Slot{Name: cell.Name, Pos: cell.Pos, Range: cell.Range}
	}
	return t
}

// MayOverlap reports whether the part loops and never waits for another thread or
// for entropy, so that its passes could overlap.
func (t *Thread) MayOverlap(part *Part) bool {
	loops := false
	for _, b := range part.blocks {
		loops = loops || slices.Contains(t.graph.successors(b), part.blocks[0])
		if t.waits(b) || t.options.Entropy != nil && does(b, draws) {
			return false
		}
	}
	return loops
}

// waits reports whether b can wait for another thread.
func (t *Thread) waits(b *blocks.Block) bool {
	return slices.ContainsFunc(b.Instrs, func(instr *blocks.Instr) bool {
		return instr.Channel != nil || t.common.shared(instr)
	})
}

// SetsUp reports whether the part is over for good before the thread's main loop begins.
func (t *Thread) SetsUp(part *Part) bool { return part.index < t.mainLoop }

// findMainLoop gives the first part that a later part leads back to, or 0.
func (t *Thread) findMainLoop() int {
	first := len(t.Parts)
	for _, b := range t.graph.order {
		for _, next := range t.graph.successors(b) {
			if target := t.partOf[next.ID].index; target < t.partOf[b.ID].index {
				first = min(first, target)
			}
		}
	}
	return first % len(t.Parts)
}

// Loops lists the parts that a loop inside a run goes back to.
func (t *Thread) Loops() []*region.Label {
	var loops []*region.Label
	for _, part := range t.Parts {
		if len(t.graph.latches(part.blocks[0])) > 0 {
			loops = append(loops, part.Label)
		}
	}
	return loops
}

// Region if-converts one part. With iterative, divisions and square roots go to
// shared units and are not unrolled.
func (t *Thread) Region(part *Part, iterative bool) *region.Region {
	c := t.newConverter(part.Label, iterative)
	c.region.Exits = c.convert(part, c.logic.Int(1), nil, func(slot *region.Slot, value *word.Node) {
		c.effect(&region.Effect{Kind: region.Export, Slot: slot, Pos: slot.Pos}, value)
	})
	c.keep(c.region.Exits)
	return c.region
}

func rows(count int) num.Range { return num.Between(0, int64(count-1)) }
