package closure

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/flow"
	"samplec/cps"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

func (c *converter) effect(t *cps.Term, shape *flow.Shape) value {
	ports, n := c.Program.Interface, t.Action.N
	switch t.Action.Effect {
	case prim.Sample:
		unit := blocks.Slot{Type: prim.Fixed(ports.Format), Range: num.Range{Lo: num.Of(1), Hi: num.Mask(ports.Format.Frac)}}
		return c.packScalar(shape, c.Emit(blocks.Instr{Op: blocks.OpSample, N: ports.Format.Frac - 1}, unit)[0])
	case prim.Bits:
		drawn := blocks.Slot{Type: prim.Int(), Range: num.Bits(n, false)}
		return c.packScalar(shape, c.Emit(blocks.Instr{Op: blocks.OpDraw, N: n}, drawn)[0])
	case prim.Param:
		return c.packScalars(shape, c.params[n])
	case prim.Read:
		return c.packScalars(shape, c.receive(blocks.OpRead, ports.Streams[n]))
	case prim.Write:
		c.Emit(blocks.Instr{Op: blocks.OpWrite, Port: ports.Streams[n], Args: c.fields(t, ports.Streams[n])})
	case prim.NewRef:
		return c.newArray(t, shape, 1)
	case prim.NewArray:
		return c.newArray(t, shape, n)
	case prim.NewMVar:
		return c.pack(shape, shape.Variant(flow.Key{Kind: flow.Mutable}), value{c.allocate(shape.Space)})
	case prim.Fork:
		c.fork(t.Arg(0))
	case prim.ReadRef, prim.Get, prim.TakeMVar:
		return c.fetch(c.place(t))
	default:
		space, pointer, row := c.place(t)
		c.put(space, pointer, row, c.value(t.Arg(len(t.Args)-1)))
	}
	return c.packScalars(shape, nil)
}

// waitForEver takes from an MVar that nothing fills, and goes on in a block that nothing leads to.
func (c *converter) waitForEver(t *cps.Term) {
	wait := c.NewBlock("wait")
	c.Continue(wait)
	c.fetch(c.place(t))
	c.Jump(wait)
	c.Block = c.NewBlock("")
}

// readParams reads every parameter in the top's entry block.
func (c *converter) readParams(entry *blocks.Block) {
	for _, port := range c.Program.Interface.Params {
		c.Block, c.Pos = entry, port.Pos
		c.params = append(c.params, c.receive(blocks.OpParam, port))
	}
}

func (c *converter) receive(op blocks.Op, port *abi.Port) value {
	var fields value
	for _, field := range port.Fields {
		fields = append(fields, c.Vars(field.Name, blocks.Slot{Type: field.Type, Range: field.Range()})...)
	}
	return c.Emit(blocks.Instr{Op: op, Port: port, Results: fields})
}

// packScalars makes a tuple of scalars.
func (c *converter) packScalars(shape *flow.Shape, scalars value) value {
	tuple := shape.Variant(flow.Key{Kind: flow.Tuple})
	var record value
	for i, scalar := range scalars {
		record = append(record, c.packScalar(tuple.Fields[i], scalar)...)
	}
	return c.pack(shape, tuple, record)
}

// fields gives the arguments of t, which are the fields of port.
func (c *converter) fields(t *cps.Term, port *abi.Port) value {
	fields := make(value, len(t.Args))
	for i := range fields {
		fields[i] = c.scalar(t.Arg(i), port.Fields[i].Type)
	}
	return fields
}

func (c *converter) newArray(t *cps.Term, shape *flow.Shape, length int) value {
	space, element := shape.Space, c.value(t.Arg(0))
	if len(space.Causes) == 0 {
		space.Causes = []blocks.Note{{Pos: c.Pos, Text: c.definition + " makes a reference or an array while an earlier one is in use"}}
	}
	pointer := c.allocate(space)
	name := flow.NameOr(t.Var, "array")
	c.Repeat("fill_"+name, length, func(i *blocks.Var) { c.put(space, pointer, i, element) })
	// The collector reads every row, even of an array that is shorter than its room.
	if spare := space.Rows - length; spare > 0 && slices.ContainsFunc(space.Columns, isPointer) {
		c.Repeat("clear_"+name, spare, func(i *blocks.Var) {
			row := c.Arith(prim.Add, i, c.Int(length), blocks.Counter(length, space.Rows-1))
			c.put(space, pointer, row, c.Fill(space.Columns, nil))
		})
	}
	variant := shape.Variant(flow.Key{Kind: flow.Mutable})
	return c.pack(shape, variant, value{pointer, c.Int(length)}[:len(variant.Record)])
}

func isPointer(slot blocks.Slot) bool { return slot.Space != nil }

// place gives the element that t reads or writes.
func (c *converter) place(t *cps.Term) (space *blocks.Space, pointer, row *blocks.Var) {
	shape, array := c.flow.Shape(t.Arg(0)), c.value(t.Arg(0))
	if effect := t.Action.Effect; effect == prim.Get || effect == prim.Set {
		row = c.checkedIndex(shape, array, t.Arg(1))
	} else {
		row = c.Int(0)
	}
	return shape.Space, c.unpack(shape, shape.Variant(flow.Key{Kind: flow.Mutable}), array)[0], row
}
