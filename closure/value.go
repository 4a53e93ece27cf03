package closure

import (
	"fmt"

	"samplec/closure/blocks"
	"samplec/closure/flow"
	"samplec/cps"
	"samplec/internal/prim"
)

// value gives the slots of v, which the caller must not change.
func (c *converter) value(v *cps.Var) value {
	if v.Def != nil || c.flow.Static(v) {
		return c.build(v)
	}
	return c.values[v.ID]
}

func (c *converter) valuesOf(vars []*cps.Var) value {
	var all value
	for _, v := range vars {
		all = append(all, c.value(v)...)
	}
	return all
}

// build makes a constant, a closure, a tuple, data or a table out of its parts.
func (c *converter) build(v *cps.Var) value {
	shape := c.flow.Shape(v)
	variant := shape.Variant(flow.KeyOf(v))
	var record value
	switch {
	case variant.Kind == flow.Scalar:
		record = value{c.Const(v.Term.Type, v.Term.Value)}
	case variant.Kind == flow.Function:
		record = c.valuesOf(c.flow.Captures(v))
	case !variant.Constant:
		record = c.valuesOf(cps.Vars(v.Term.Args))
	}
	return c.pack(shape, variant, record)
}

// pack makes a value of the given variant out of its record.
func (c *converter) pack(shape *flow.Shape, variant *flow.Variant, record value) value {
	slots := make(value, len(shape.Slots))
	if shape.Tagged() {
		slots[0] = c.Int(variant.Tag)
	}
	places := slots
	if shape.Boxed {
		places = make(value, len(c.flow.Heap.Columns))
	}
	for i, field := range record {
		places[variant.Places[i]] = field
	}
	if heap := c.flow.Heap; shape.Boxed && len(record) > 0 {
		c.explain(shape, variant)
		row := c.Fill(heap.Columns, places)
		slots[len(slots)-1] = c.allocate(heap)
		c.put(heap, slots[len(slots)-1], c.Int(0), row)
	}
	return c.Fill(shape.Slots, slots)
}

// unpack gives the record of a value that is known to be of the given variant.
func (c *converter) unpack(shape *flow.Shape, variant *flow.Variant, slots value) value {
	return c.unpackPart(shape, variant, slots, 0, len(variant.Record))
}

func (c *converter) unpackPart(shape *flow.Shape, variant *flow.Variant, slots value, first, count int) value {
	if shape.Boxed && count > 0 {
		slots = c.fetch(c.flow.Heap, slots[len(slots)-1], c.Int(0))
	}
	record := make(value, count)
	for i := range record {
		record[i] = c.Narrow(slots[variant.Places[first+i]], variant.Record[first+i])
	}
	return record
}

func (c *converter) member(shape *flow.Shape, tuple value, n int) value {
	variant, first := shape.Variant(flow.Key{Kind: flow.Tuple}), 0
	for _, field := range variant.Fields[:n] {
		first += len(field.Slots)
	}
	return c.unpackPart(shape, variant, tuple, first, len(variant.Fields[n].Slots))
}

func (c *converter) scalar(v *cps.Var, t prim.Type) *blocks.Var {
	shape := c.flow.Shape(v)
	return c.unpack(shape, shape.Variant(flow.Key{Type: t}), c.value(v))[0]
}

func (c *converter) packScalar(shape *flow.Shape, v *blocks.Var) value {
	return c.pack(shape, shape.Variant(flow.Key{Type: v.Type}), value{v})
}

func (c *converter) tag(shape *flow.Shape, slots value) *blocks.Var {
	if !shape.Tagged() {
		return c.Int(0)
	}
	return slots[0]
}

// eachVariant ends the block with a choice by tag, and builds each arm.
func (c *converter) eachVariant(shape *flow.Shape, slots value, arm func(*flow.Variant)) {
	c.Cases(c.tag(shape, slots), len(shape.Variants), func(i int) { arm(shape.Variants[i]) })
}

func (c *converter) allocate(space *blocks.Space) *blocks.Var {
	return c.Emit(blocks.Instr{Op: blocks.OpNew, Space: space}, space.Pointer())[0]
}

func (c *converter) fetch(space *blocks.Space, pointer, row *blocks.Var) value {
	return c.Emit(blocks.Instr{Op: blocks.OpFetch, Space: space, Args: value{pointer, row}}, space.Columns...)
}

func (c *converter) put(space *blocks.Space, pointer, row *blocks.Var, columns value) {
	c.Emit(blocks.Instr{Op: blocks.OpPut, Space: space, Args: append(value{pointer, row}, columns...)})
}

// explain notes, once for each shape, why it needs the heap.
func (c *converter) explain(shape *flow.Shape, variant *flow.Variant) {
	if c.explained[shape] {
		return
	}
	c.explained[shape] = true
	what := "a value too large for registers"
	switch {
	case shape.Large:
	case variant.Kind == flow.Function:
		what = "a function or computation that can hold another like itself"
	default:
		what = "recursive data of type " + variant.Origin.Term.Data.Name
	}
	heap := c.flow.Heap
	heap.Causes = append(heap.Causes, blocks.Note{Pos: c.Pos, Text: fmt.Sprintf("%s builds %s", c.definition, what)})
	heap.Pos = heap.Causes[0].Pos
}
