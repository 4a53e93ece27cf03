package carve

import "samplec/closure/blocks"

// restartRejections finds the loops that may start the run again in place of
// going round, and gives their heads.
//
// That is exact for a loop that carries nothing and changes nothing, if the run
// has drawn nothing before it: the run is then at the same point either way. In
//
//	point (r) { x = exec sample; if (x * x < r * r) { return x } else point(r) }
//
// each trial becomes a run of its own that reads r afresh, so trials overlap
// like any runs, and a rejected one is a bubble in the pipeline.
func (g *graph) restartRejections() []*blocks.Block {
	var heads []*blocks.Block
	untouched := map[*blocks.Block]bool{} // nothing is drawn or changed up to the block's end
	for _, b := range g.order {
		reached := !b.Landing
		for _, pred := range g.preds[b.ID] {
			reached = reached && (g.goesBack(pred, b) || untouched[pred])
		}
		if latches := g.latches(b); reached && len(latches) > 0 {
			reached = len(b.Params) == 0 && g.onlyDraws(b, latches)
			if reached {
				g.restarts[b] = true
				heads = append(heads, b)
			}
		}
		untouched[b] = reached && !does(b, changesState|draws)
	}
	return heads
}

// onlyDraws reports whether every way from head round to it changes no state.
func (g *graph) onlyDraws(head *blocks.Block, latches []*blocks.Block) bool {
	seen := map[*blocks.Block]bool{head: true}
	for work := latches; len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		if seen[b] {
			continue
		}
		seen[b] = true
		if b == g.entry() || b.Landing || does(b, changesState) {
			return false
		}
		work = append(work, g.preds[b.ID]...)
	}
	return !does(head, changesState)
}

// deed is a set of things that code does.
type deed uint8

const (
	computes deed = 1 << iota
	draws
	changesState
)

// does reports whether b does any of the deeds.
func does(b *blocks.Block, deeds deed) bool {
	for _, instr := range b.Instrs {
		if deedOf(instr.Op)&deeds != 0 {
			return true
		}
	}
	return false
}

func deedOf(op blocks.Op) deed {
	switch op {
	case blocks.OpConst, blocks.OpNarrow, blocks.OpGet, blocks.OpParam:
		return 0
	case blocks.OpPrim, blocks.OpSelect, blocks.OpLookup, blocks.OpFault, blocks.OpLoad:
		return computes
	case blocks.OpDraw, blocks.OpSample:
		return draws
	default:
		return changesState
	}
}
