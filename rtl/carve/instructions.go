package carve

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/abi"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// read gives what slot holds as the part begins.
func (c *converter) read(slot *region.Slot) *word.Node {
	if c.slots[slot] == nil {
		c.slots[slot] = c.region.Input(slot.Name, slot.Range, region.Source{Slot: slot})
	}
	return c.slots[slot]
}

func (c *converter) value(v *blocks.Var) *word.Node {
	switch known := c.variables[v.ID]; {
	case known.visit == c.visits:
		return known.local
	case known.value != nil:
		return c.logic.Const(*known.value)
	case known.narrows != nil:
		return c.logic.Assume(c.value(known.narrows), v.Range)
	}
	return c.read(c.slot(v))
}

func (c *converter) valuesOf(vars []*blocks.Var) []*word.Node {
	values := make([]*word.Node, len(vars))
	for i, v := range vars {
		values[i] = c.value(v)
	}
	return values
}

func (c *converter) bind(v *blocks.Var, value *word.Node) {
	value = c.logic.Assume(value, v.Range)
	for n := value; v.Name != "" && n.Name == "" && !n.IsConst(); n = n.Args[0] {
		n.Name = v.Name
		if !n.IsWiring() {
			break
		}
	}
	known := c.variables[v.ID]
	if known.local, known.visit = value, c.visits; known.exported() {
		c.export(c.slot(v), value)
	}
}

func (c *converter) bindAll(vars []*blocks.Var, values []*word.Node) {
	for i, v := range vars {
		c.bind(v, values[i])
	}
}

// effect adds e at the point in hand.
func (c *converter) effect(e *region.Effect, args ...*word.Node) *region.Effect {
	e.Place, e.Args = c.here.place, args
	if e.When == nil {
		e.When = c.guard()
	}
	c.region.Effects = append(c.region.Effects, e)
	return e
}

func (c *converter) trace(event rtl.Event, when *word.Node, args ...*word.Node) {
	c.events++
	event.Order = c.events
	c.effect(&region.Effect{Kind: region.Trace, Event: event, Pos: c.logic.Pos, When: c.logic.And(c.guard(), when)}, args...)
}

func (c *converter) raise(fault prim.Fault, when *word.Node) {
	if when.Is(0) {
		return
	}
	c.trace(rtl.Event{Kind: rtl.EventFault, N: int(fault)}, when)
	c.effect(&region.Effect{Kind: region.Raise, Fault: fault, Pos: c.logic.Pos, When: c.logic.And(c.guard(), when)})
}

// readParams reads all parameters at once, so that a run sees one set of values.
func (c *converter) readParams(entry *blocks.Block) {
	params := c.effect(&region.Effect{Kind: region.Params, Pos: entry.Pos, When: c.logic.Int(1)})
	for _, port := range c.iface.Params {
		c.fields(params, port)
	}
	c.trace(rtl.Event{Kind: rtl.EventStart}, c.logic.Int(1), params.Results...)
	c.params = params.Results
}

// fields adds the fields of port to the results of e.
func (c *converter) fields(e *region.Effect, port *abi.Port) []*word.Node {
	for _, field := range port.Fields {
		c.region.Result(e, field.Name, field.Range())
	}
	return e.Results
}

func (c *converter) param(port *abi.Port) []*word.Node {
	first := 0
	for _, earlier := range c.iface.Params[:slices.Index(c.iface.Params, port)] {
		first += len(earlier.Fields)
	}
	return c.params[first:]
}

func (c *converter) instruction(instr *blocks.Instr) {
	args := c.valuesOf(instr.Args)
	switch instr.Op {
	case blocks.OpConst:
	case blocks.OpPrim:
		c.operator(instr, args)
	case blocks.OpSelect:
		c.bind(instr.Results[0], c.logic.Mux(args[0], args[1], args[2]))
	case blocks.OpNarrow:
		c.bind(instr.Results[0], args[0])
	case blocks.OpLookup:
		c.bind(instr.Results[0], c.logic.Lookup(instr.Table, args[0]))
	case blocks.OpDraw:
		c.bind(instr.Results[0], c.draw(instr.N))
	case blocks.OpSample:
		c.bind(instr.Results[0], c.logic.Concat(c.draw(instr.N), c.logic.Int(1), 1))
	case blocks.OpFault:
		c.raise(instr.Fault, c.logic.Int(1))
	case blocks.OpParam:
		c.bindAll(instr.Results, c.param(instr.Port))
	case blocks.OpRead:
		beat := c.receive(instr.Port, c.common.shared(instr))
		c.trace(rtl.Event{Kind: rtl.EventRead, N: slices.Index(c.iface.Streams, instr.Port)}, c.logic.Int(1), beat...)
		c.bindAll(instr.Results, beat)
	case blocks.OpWrite:
		c.effect(&region.Effect{Kind: region.Send, Port: instr.Port, Pos: instr.Pos, Shared: c.common.shared(instr)}, args...)
		c.trace(rtl.Event{Kind: rtl.EventWrite, N: slices.Index(c.iface.Streams, instr.Port)}, c.logic.Int(1), args...)
	case blocks.OpGet:
		c.bind(instr.Results[0], c.cell(c.here, instr.Cell))
	case blocks.OpSet:
		c.setCell(instr.Cell, args[0])
	case blocks.OpLoad:
		load := c.access(region.Load, instr, args)
		for i, column := range load.Memory.Columns {
			c.bind(instr.Results[i], c.region.Result(load, instr.Results[i].Name, column))
		}
	case blocks.OpStore:
		c.access(region.Store, instr, args)
	default:
		c.communicate(instr, args)
	}
}

// communicate converts an instruction on a channel.
func (c *converter) communicate(instr *blocks.Instr, args []*word.Node) {
	from := instr.Channel
	kind := map[blocks.Op]region.Kind{
		blocks.OpGive: region.Give, blocks.OpTake: region.Take, blocks.OpOffer: region.Offer, blocks.OpEmpty: region.Empty,
	}[instr.Op]
	e := c.effect(&region.Effect{Kind: kind, Channel: c.common.channel(from), Pos: instr.Pos}, args...)
	for i, v := range instr.Results {
		bounds := num.Between(0, 1)
		if kind == region.Take {
			bounds = from.Columns[i]
		}
		c.bind(v, c.region.Result(e, v.Name, bounds))
	}
	type operation struct {
		use  blocks.ChannelUse
		kind region.Kind
	}
	if event, traced := map[operation]rtl.EventKind{
		{blocks.ChannelStart, region.Give}: rtl.EventFork, {blocks.ChannelStart, region.Take}: rtl.EventSpawned,
		{blocks.ChannelMVar, region.Give}: rtl.EventPut, {blocks.ChannelMVar, region.Take}: rtl.EventTake,
	}[operation{from.Use, kind}]; traced && !instr.Hidden {
		c.trace(rtl.Event{Kind: event, N: from.Thread}, c.logic.Int(1))
	}
}

func (c *converter) access(kind region.Kind, instr *blocks.Instr, args []*word.Node) *region.Effect {
	args[0] = c.logic.Assume(args[0], rows(instr.Memory.Rows))
	for i, column := range args[1:] {
		args[i+1] = c.logic.Assume(column, instr.Memory.Columns[i])
	}
	e := &region.Effect{Kind: kind, Memory: c.common.memory(instr.Memory), Pos: instr.Pos, Shared: c.common.shared(instr)}
	return c.effect(e, args...)
}

func (c *converter) receive(port *abi.Port, shared bool) []*word.Node {
	return c.fields(c.effect(&region.Effect{Kind: region.Receive, Port: port, Pos: c.logic.Pos, Shared: shared}), port)
}

func (c *converter) draw(bits int) *word.Node {
	var drawn *word.Node
	if c.options.Entropy != nil {
		drawn = c.logic.Slice(c.receive(c.options.Entropy, false)[0], 0, bits)
	} else {
		drawn = c.region.Input("", num.Bits(bits, false), region.Source{})
	}
	c.trace(rtl.Event{Kind: rtl.EventDraw, N: bits}, c.logic.Int(1), drawn)
	return drawn
}

func (c *converter) operator(instr *blocks.Instr, args []*word.Node) {
	var built arith.Built
	if c.iterative {
		built = c.common.operators.BuildWith(c.logic, sharedCores{c}, instr.Operator, args...)
	} else {
		built = c.common.operators.Build(c.logic, instr.Operator, args...)
	}
	if !instr.Safe {
		c.raise(prim.FaultOverflow, built.Overflow)
		c.raise(prim.FaultDomain, built.Domain)
	}
	c.bind(instr.Results[0], built.Value)
}

// sharedCores sends digit recurrences to the thread's iterative units.
type sharedCores struct{ *converter }

func (s sharedCores) compute(unit region.Unit, args ...*word.Node) *region.Effect {
	return s.effect(&region.Effect{Kind: region.Compute, Unit: unit, Pos: s.logic.Pos, When: s.logic.Int(1)}, args...)
}

func (s sharedCores) Divide(dividend, divisor *word.Node, width int) (quotient, remainder *word.Node) {
	e := s.compute(region.Divider, dividend, divisor)
	return s.region.Result(e, "quotient", num.Bits(width, false)), s.region.Result(e, "remainder", num.Range{Hi: divisor.Range.Hi})
}

func (s sharedCores) Root(x *word.Node) *word.Node {
	return s.region.Result(s.compute(region.Rooter, x), "root", num.Bits((x.Width()+1)/2, false))
}
