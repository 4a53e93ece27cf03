package carve

import (
	"slices"
	"strings"

	"samplec/closure/blocks"
	"samplec/rtl/region"
)

// partition cuts the graph into parts. A part that loops keeps only what leads
// round again, so that the code after a loop does not slow its passes.
func (t *Thread) partition() {
	heads := map[*blocks.Block]bool{t.graph.entry(): true}
	for _, b := range t.graph.order {
		if b.Landing || len(t.graph.latches(b)) > 0 {
			heads[b] = true
		}
	}
	t.growParts(heads)
	for _, part := range t.Parts {
		for _, b := range t.afterLoop(part) {
			heads[b] = true
		}
	}
	t.growParts(heads)
}

// growParts gives each block to the part that holds all that leads to it, or
// starts a part with it.
func (t *Thread) growParts(heads map[*blocks.Block]bool) {
	t.Parts, t.partOf = nil, make([]*Part, len(t.graph.rank))
	for _, b := range t.graph.order {
		var part *Part
		if !heads[b] {
			part = t.commonPart(b)
		}
		if part == nil {
			part = &Part{Label: &region.Label{Name: t.nameOf(b), Pos: b.Pos}, index: len(t.Parts)}
			t.Parts = append(t.Parts, part)
		}
		part.blocks = append(part.blocks, b)
		t.partOf[b.ID] = part
	}
}

// nameOf names the part that starts at b. One that the source does not name goes
// by the part that first leads to it.
func (t *Thread) nameOf(b *blocks.Block) string {
	if b == t.graph.entry() {
		return t.name
	}
	if b.Name != "" {
		return b.Name
	}
	for _, pred := range t.graph.preds[b.ID] {
		if from := t.partOf[pred.ID]; from != nil {
			return strings.TrimSuffix(from.Label.Name, continued) + continued
		}
	}
	return t.name
}

const continued = "_then"

func (t *Thread) commonPart(b *blocks.Block) *Part {
	var common *Part
	for _, pred := range t.graph.preds[b.ID] {
		switch {
		case t.graph.restartsRun(pred, b):
		case common == nil:
			common = t.partOf[pred.ID]
		case common != t.partOf[pred.ID]:
			return nil
		}
	}
	return common
}

// afterLoop lists the blocks of a looping part at which real work starts that
// does not lead round again.
func (t *Thread) afterLoop(part *Part) []*blocks.Block {
	head := part.blocks[0]
	inLoop := map[*blocks.Block]bool{}
	for _, b := range slices.Backward(part.blocks) {
		inLoop[b] = slices.ContainsFunc(t.graph.successors(b), func(next *blocks.Block) bool {
			return next == head || inLoop[next]
		})
	}
	if !inLoop[head] {
		return nil
	}
	var starts []*blocks.Block
	cut := map[*blocks.Block]bool{}
	for _, b := range part.blocks {
		switch {
		case inLoop[b]:
		case slices.ContainsFunc(t.graph.preds[b.ID], func(pred *blocks.Block) bool { return cut[pred] }):
			cut[b] = true
		case does(b, computes|draws|changesState) || b.End.Kind == blocks.EndFinish:
			cut[b] = true
			starts = append(starts, b)
		}
	}
	return starts
}
