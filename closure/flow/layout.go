package flow

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/cps"
	"samplec/internal/digraph"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// maxFlat is how many scalars a value may have before it is boxed, if nesting
// made it so: pairs of pairs thirty deep must not take a billion wires.
const maxFlat = 256

// boxCycles boxes the shapes that contain themselves and have a variant of kind.
// A reference is only a pointer, so no cycle passes through one.
func (a *Analysis) boxCycles(kind Kind) {
	contains := make(digraph.Graph, len(a.shapes))
	for i, s := range a.shapes {
		for _, v := range s.Variants {
			if s.Boxed {
				break
			}
			for _, field := range v.Fields {
				contains[i] = append(contains[i], field.index)
			}
			if v.Kind == Table {
				contains[i] = append(contains[i], s.Element.index)
			}
		}
	}
	for i, cyclic := range contains.OnCycle() {
		if s := a.shapes[i]; cyclic {
			s.Boxed = slices.ContainsFunc(s.Variants, func(v *Variant) bool { return v.Kind == kind })
		}
	}
}

func (a *Analysis) layOut() {
	var recursive []*Shape
	for _, s := range a.shapes {
		if s.Boxed {
			s.laid, s.Slots = true, append(s.tagSlot(), a.Heap.Pointer())
			recursive = append(recursive, s)
		}
	}
	for _, s := range recursive {
		a.findRecords(s)
	}
	for _, s := range a.shapes {
		a.layOutFlat(s)
	}
	for _, s := range a.shapes {
		if s.Space != nil {
			s.Space.Columns = slices.Clone(s.Element.Slots)
			a.Spaces = append(a.Spaces, s.Space)
		}
		for _, v := range s.Variants {
			if s.Boxed {
				v.Places = a.heap.Add(v.Record)
			}
		}
	}
	if a.Heap.Columns = a.heap.Slots; len(a.Heap.Columns) > 0 {
		a.Spaces = append(a.Spaces, a.Heap)
	}
}

func (s *Shape) tagSlot() []blocks.Slot {
	if !s.Tagged() {
		return nil
	}
	return []blocks.Slot{blocks.Counter(0, len(s.Variants)-1)}
}

func (a *Analysis) layOutFlat(s *Shape) {
	if s.laid {
		return
	}
	s.laid = true
	a.findRecords(s)
	s.Slots = s.tagSlot()
	if len(s.Variants) == 1 && s.Variants[0].Kind == Scalar {
		s.Slots, s.Variants[0].Places = s.Variants[0].Record, []int{0}
		return
	}
	var overlay blocks.Overlay
	fields := 0
	for _, v := range s.Variants {
		fields = max(fields, len(v.Fields))
		v.Places = overlay.Add(v.Record)
		for i := range v.Places {
			v.Places[i] += len(s.Slots)
		}
	}
	if s.Large = len(overlay.Slots) > maxFlat && len(overlay.Slots) > fields; s.Large {
		s.Boxed = true
		s.Slots = append(s.Slots, a.Heap.Pointer())
	} else {
		s.Slots = append(s.Slots, overlay.Slots...)
	}
}

func (a *Analysis) findRecords(s *Shape) {
	for _, v := range s.Variants {
		switch v.Kind {
		case Scalar:
			v.Record = []blocks.Slot{blocks.SlotOf(v.Type)}
		case Mutable:
			s.Space = &blocks.Space{Name: NameOr(v.Origin, "state"), Pos: v.Origin.Term.Pos, Rows: v.Longest}
			s.Space.MVars = v.Origin.Term.Action.Effect == prim.NewMVar
			v.Record = []blocks.Slot{s.Space.Pointer()}
			if v.Shortest < v.Longest {
				v.Record = append(v.Record, blocks.Counter(0, v.Longest))
			}
		case Table:
			a.layOutFlat(s.Element)
			if !a.tabulate(s, v) {
				v.Fields = slices.Repeat([]*Shape{s.Element}, v.Longest)
			}
		}
		for _, field := range v.Fields {
			a.layOutFlat(field)
			v.Record = append(v.Record, field.Slots...)
		}
	}
}

// NameOr gives v's name in the source, if it has one.
func NameOr(v *cps.Var, otherwise string) string {
	if v.Name == "" {
		return otherwise
	}
	return v.Name
}

// tabulate adds a table to its shape's columns, if it is constant.
func (a *Analysis) tabulate(s *Shape, table *Variant) bool {
	var rows [][]num.Int
	for _, element := range cps.Vars(table.Origin.Term.Args) {
		row, constant := a.constant(element)
		if !constant {
			return false
		}
		rows = append(rows, row)
	}
	for i := range s.Element.Slots {
		if i == len(s.Columns) {
			s.Columns = append(s.Columns, &blocks.Table{Name: NameOr(table.Origin, "table")})
		}
		column := s.Columns[i]
		table.Base = len(column.Values)
		for _, row := range rows {
			column.Values = append(column.Values, row[i])
		}
	}
	table.Constant = true
	return true
}

// constant gives the slots of v, if they are known and point to nothing.
func (a *Analysis) constant(v *cps.Var) ([]num.Int, bool) {
	s := a.Shape(v)
	if !a.Static(v) || s.Boxed && v.Def == nil && len(v.Term.Args) > 0 {
		return nil, false
	}
	variant := s.Variant(KeyOf(v))
	var record []num.Int
	switch {
	case variant.Kind == Scalar:
		record = []num.Int{v.Term.Value}
	case variant.Kind == Table && !variant.Constant:
		return nil, false
	case variant.Kind == Tuple || variant.Kind == Constructor:
		for _, field := range cps.Vars(v.Term.Args) {
			slots, constant := a.constant(field)
			if !constant {
				return nil, false
			}
			record = append(record, slots...)
		}
	}
	values := make([]num.Int, len(s.Slots))
	for i, slot := range s.Slots {
		values[i] = slot.Filler()
	}
	if s.Tagged() {
		values[0] = num.Of(int64(variant.Tag))
	}
	for i, value := range record {
		values[variant.Places[i]] = value
	}
	return values, true
}
