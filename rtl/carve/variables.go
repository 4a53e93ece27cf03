package carve

import (
	"cmp"

	"samplec/closure/blocks"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/region"
)

// variable is where a variable is made and used.
type variable struct {
	*blocks.Var
	home    *Part
	value   *num.Int    // if it is a constant, which any part can make again
	narrows *blocks.Var // if it is only another variable in a tighter range
	lastUse int         // the last part other than home that reads it, or -1
	slot    *region.Slot
	// local is its logic in the part in hand, if visit is the latest of the thread's.
	local *word.Node
	visit int
}

// exported reports whether a part other than its home reads the variable.
func (v *variable) exported() bool { return v.lastUse >= 0 }

func (t *Thread) findVariables(ids int) {
	t.variables = make([]*variable, ids)
	for _, b := range t.graph.order {
		if !b.Landing {
			t.define(b.Params, b)
		}
		for _, instr := range b.Instrs {
			t.define(instr.Results, b)
			switch instr.Op {
			case blocks.OpConst:
				t.variables[instr.Results[0].ID].value = &instr.Value
			case blocks.OpNarrow:
				t.variables[instr.Results[0].ID].narrows = instr.Args[0]
			default:
			}
		}
	}
	for _, b := range t.graph.order {
		if b.Landing {
			t.defineAtLanding(b)
		}
	}
	for _, b := range t.graph.order {
		for _, instr := range b.Instrs {
			t.use(instr.Args, t.partOf[b.ID])
		}
		t.use(b.End.Args, t.partOf[b.ID])
		for _, edge := range b.End.Edges {
			t.use(edge.Args, t.partOf[b.ID])
		}
	}
}

func (t *Thread) define(vars []*blocks.Var, b *blocks.Block) {
	for _, v := range vars {
		t.variables[v.ID] = &variable{Var: v, home: t.partOf[b.ID], lastUse: -1}
		if v.Range.Single() {
			t.variables[v.ID].value = &v.Range.Lo
		}
	}
}

func (t *Thread) defineAtLanding(b *blocks.Block) {
	for _, param := range b.Params {
		if known := t.variables[param.ID]; known != nil {
			known.narrows = nil // what it narrows is not restored with it
		} else {
			t.define([]*blocks.Var{param}, b)
		}
	}
}

func (t *Thread) use(vars []*blocks.Var, part *Part) {
	for _, v := range vars {
		known := t.variables[v.ID]
		for known.narrows != nil && known.value == nil && known.home != part {
			known = t.variables[known.narrows.ID]
		}
		if known.home != part && known.value == nil {
			known.lastUse = max(known.lastUse, part.index)
		}
	}
}

// narrowed gives the variable of which v is only a tighter range, or else v.
func (t *Thread) narrowed(v *blocks.Var) *blocks.Var {
	for t.variables[v.ID].narrows != nil && t.variables[v.ID].value == nil {
		v = t.variables[v.ID].narrows
	}
	return v
}

// slot gives the register that holds v between passes.
func (t *Thread) slot(v *blocks.Var) *region.Slot {
	known := t.variables[v.ID]
	if known.slot == nil {
		known.slot = &region.Slot{Name: cmp.Or(v.Name, known.home.Label.Name+"_value"), Pos: v.Pos, Range: v.Range}
	}
	return known.slot
}
