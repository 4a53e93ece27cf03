package carve

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/region"
)

// maxFusedParts bounds the chain of guards that one cycle must get through.
const maxFusedParts = 16

// Fusable reports whether Fused may be called.
func (t *Thread) Fusable() bool {
	if len(t.Parts) < 2 || len(t.Parts) > maxFusedParts || t.options.Entropy != nil {
		return false
	}
	return !slices.ContainsFunc(t.graph.order, func(b *blocks.Block) bool {
		return b.Landing || t.waits(b) || slices.ContainsFunc(b.Instrs, func(instr *blocks.Instr) bool {
			return instr.Memory != nil || instr.Op == blocks.OpRead
		})
	})
}

// Fused gives the whole thread as one region that loops.
//
// A pass resumes at the part that the last one went back to, and runs forward
// from there until it too goes back. One flag for each such part is the program
// counter. Every part's logic is computed on every pass, on fresh draws, and only
// the flags say which of it counts. So the set-up of a loop and the work after it
// cost no cycles, and two rejection loops in a row each make a trial a clock,
// while runs still end in the order in which they began.
func (t *Thread) Fused() *region.Region {
	f := &fuser{
		converter: t.newConverter(t.Parts[0].Label, false),
		labelled:  map[*region.Label]*Part{}, entered: map[*Part]*word.Node{}, resumed: map[*Part]*word.Node{},
		needed: map[*region.Slot]bool{}, next: map[*region.Slot][]guarded{}, entries: map[*Part][]int{},
	}
	f.findResumes()
	for _, part := range t.Parts {
		f.run(part)
	}
	f.loopBack()
	return f.region
}

type fuser struct {
	*converter
	labelled map[*region.Label]*Part
	flags    map[*Part]*region.Slot
	// entered is whether this pass runs a part; resumed, whether the next starts there.
	entered, resumed map[*Part]*word.Node
	entries          map[*Part][]int // the places from which a pass runs on into each part
	// needed marks the slots whose old value matters on a pass that does not set them.
	needed  map[*region.Slot]bool
	carried []*region.Slot
	next    map[*region.Slot][]guarded // what back edges give each slot
}

type guarded struct{ when, value *word.Node }

func (f *fuser) findResumes() {
	f.flags = map[*Part]*region.Slot{}
	for _, part := range f.Parts {
		f.labelled[part.Label] = part
		f.entered[part], f.resumed[part] = f.logic.Int(0), f.logic.Int(0)
		if part.index == 0 || len(f.graph.latches(part.blocks[0])) > 0 {
			first := num.OfBool(part.index == 0)
			f.flags[part] = &region.Slot{Name: "at_" + part.Label.Name, Pos: part.Label.Pos, Range: num.Between(0, 1), Reset: &first, Loop: part.index > 0}
			f.entered[part] = f.read(f.flags[part])
		}
	}
	for _, known := range f.variables {
		if known != nil && known.exported() && f.resumesBetween(known.home.index, known.lastUse) {
			f.needed[f.slot(known.Var)] = true
		}
	}
	for _, slot := range f.cells {
		f.needed[slot] = true
	}
}

// resumesBetween reports whether a pass can start after part from and by part to.
func (f *fuser) resumesBetween(from, to int) bool {
	return slices.ContainsFunc(f.Parts[from+1:max(from, to)+1], func(part *Part) bool { return f.flags[part] != nil })
}

func (f *fuser) run(part *Part) {
	active := f.entered[part]
	exits := f.convert(part, active, f.entries[part], func(slot *region.Slot, value *word.Node) { f.set(slot, active, value, false) })
	for _, exit := range exits {
		target := f.labelled[exit.To]
		switch {
		case target == nil:
			f.region.Exits = append(f.region.Exits, exit)
		case target.index > part.index:
			f.entered[target] = f.logic.Or(f.entered[target], exit.When)
			f.entries[target] = append(f.entries[target], exit.Place)
			for _, move := range exit.Moves {
				f.set(move.Slot, exit.When, move.Value, f.flags[target] != nil)
			}
		default:
			f.resumed[target] = f.logic.Or(f.resumed[target], exit.When)
			for _, move := range exit.Moves {
				f.carry(move.Slot)
				f.next[move.Slot] = append(f.next[move.Slot], guarded{exit.When, move.Value})
			}
		}
	}
}

// set changes a slot for the rest of the pass.
func (f *fuser) set(slot *region.Slot, when, value *word.Node, resumable bool) {
	if f.needed[slot] {
		f.carry(slot)
	}
	if f.needed[slot] || resumable || f.slots[slot] != nil {
		value = f.logic.Mux(when, value, f.read(slot))
	}
	f.slots[slot] = value
}

func (f *fuser) carry(slot *region.Slot) {
	if _, known := f.next[slot]; !known {
		f.next[slot] = nil
		f.carried = append(f.carried, slot)
	}
}

// loopBack adds the one exit that starts the next pass.
func (f *fuser) loopBack() {
	var ends []int
	for place := range f.region.Places {
		ends = append(ends, place)
	}
	again := &region.Exit{Pos: f.region.Label.Pos, Place: f.newPlace(ends), When: f.logic.Int(1), To: f.region.Label}
	for _, exit := range f.region.Exits {
		again.When = f.logic.And(again.When, f.logic.Not(exit.When))
	}
	for _, part := range f.Parts {
		if flag := f.flags[part]; flag != nil {
			again.Moves = append(again.Moves, region.Move{Slot: flag, Value: f.resumed[part]})
		}
	}
	for _, slot := range f.carried {
		var value *word.Node
		if f.needed[slot] {
			value = f.read(slot)
		}
		for _, edge := range f.next[slot] {
			if value == nil {
				value = edge.value
			}
			value = f.logic.Mux(edge.when, edge.value, value)
		}
		again.Moves = append(again.Moves, region.Move{Slot: slot, Value: value})
	}
	f.region.Exits = append(f.region.Exits, again)
}
