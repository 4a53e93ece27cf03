package blocks

import (
	"slices"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// NewVar makes a variable that holds what slot does.
func (p *Program) NewVar(name string, pos diag.Pos, slot Slot) *Var {
	p.varCount++
	Claim(p.varCount, pos, "all that is written out is hardware of its own: use loops and arrays")
	return &Var{ID: p.varCount - 1, Name: name, Pos: pos, Type: slot.Type, Range: slot.Range, Space: slot.Space}
}

// CopyVars makes a fresh variable like each of vars.
func (p *Program) CopyVars(vars []*Var) []*Var {
	copies := make([]*Var, len(vars))
	for i, v := range vars {
		copies[i] = p.NewVar(v.Name, v.Pos, v.Slot())
	}
	return copies
}

// NewBlock makes an empty block. Func.Tidy lists it once an edge leads to it.
func (p *Program) NewBlock(name string, pos diag.Pos, params ...*Var) *Block {
	p.blockCount++
	return &Block{ID: p.blockCount - 1, Name: name, Pos: pos, Params: slices.Clone(params)}
}

// NewCell adds a cell to p.
func (p *Program) NewCell(name string, pos diag.Pos, slot Slot) *Cell {
	cell := &Cell{Name: name, Pos: pos, Type: slot.Type, Range: slot.Range}
	p.Cells = append(p.Cells, cell)
	return cell
}

// NewMemory adds a memory to p.
func (p *Program) NewMemory(name string, pos diag.Pos, use MemoryUse, rows int, columns []Slot) *Memory {
	memory := &Memory{Name: name, Pos: pos, Use: use, Rows: rows}
	for _, column := range columns {
		memory.Columns = append(memory.Columns, column.Range)
	}
	p.Memories = append(p.Memories, memory)
	return memory
}

// NewChannel adds a channel to p.
func (p *Program) NewChannel(name string, pos diag.Pos, use ChannelUse, columns ...Slot) *Channel {
	channel := &Channel{Name: name, Pos: pos, Use: use}
	for _, column := range columns {
		channel.Columns = append(channel.Columns, column.Range)
	}
	p.Channels = append(p.Channels, channel)
	return channel
}

// To makes an edge.
func To(target *Block, args ...*Var) Edge { return Edge{To: target, Args: slices.Clone(args)} }

// Builder appends to Block, giving all that it makes the position Pos. It
// copies every list that it is given.
type Builder struct {
	Program *Program
	Block   *Block
	Pos     diag.Pos
}

// Vars makes a variable for each slot.
func (b *Builder) Vars(name string, slots ...Slot) []*Var {
	vars := make([]*Var, len(slots))
	for i, slot := range slots {
		vars[i] = b.Program.NewVar(name, b.Pos, slot)
	}
	return vars
}

// NewBlock makes a block with a parameter for each slot.
func (b *Builder) NewBlock(name string, params ...Slot) *Block {
	return b.Program.NewBlock(name, b.Pos, b.Vars("", params...)...)
}

// Emit appends in, with a new result for each slot, and gives its results.
func (b *Builder) Emit(in Instr, results ...Slot) []*Var {
	in.Pos, in.Args = b.Pos, slices.Clone(in.Args)
	in.Results = append(make([]*Var, 0, len(in.Results)+len(results)), in.Results...)
	for _, slot := range results {
		in.Results = append(in.Results, b.Program.NewVar("", b.Pos, slot))
	}
	b.Block.Instrs = append(b.Block.Instrs, &in)
	return slices.Clone(in.Results)
}

// Const makes a constant.
func (b *Builder) Const(t prim.Type, value num.Int) *Var {
	v := b.Program.NewVar("", b.Pos, Slot{Type: t, Range: num.Only(value)})
	b.Block.Instrs = append(b.Block.Instrs, &Instr{Op: OpConst, Pos: b.Pos, Value: value, Results: []*Var{v}})
	return v
}

// Int makes a constant int.
func (b *Builder) Int(value int) *Var { return b.Const(prim.Int(), num.Of(int64(value))) }

// Fill gives values with a filler in place of each that is nil.
func (b *Builder) Fill(slots []Slot, values []*Var) []*Var {
	filled := make([]*Var, len(slots))
	copy(filled, values)
	var filler *Var
	for i, slot := range slots {
		if filled[i] != nil {
			continue
		}
		if filler == nil || filler.Type != slot.Type || !filler.Range.Lo.Equal(slot.Filler()) {
			filler = b.Const(slot.Type, slot.Filler())
		}
		filled[i] = filler
	}
	return filled
}

// Prim applies an operator.
func (b *Builder) Prim(o prim.Operator, args ...*Var) *Var {
	return b.Emit(Instr{Op: OpPrim, Operator: o, Args: args}, SlotOf(o.Out))[0]
}

// Arith applies op to two ints, where the result is known to fit slot.
func (b *Builder) Arith(op prim.Op, x, y *Var, slot Slot) *Var {
	result := b.Prim(prim.Operator{Op: op, In: prim.Int(), Out: prim.Int()}, x, y)
	return b.Narrow(result, slot)
}

// Test compares two ints, or combines two bools.
func (b *Builder) Test(op prim.Op, x, y *Var) *Var {
	return b.Prim(prim.Operator{Op: op, In: x.Type, Out: prim.Bool()}, x, y)
}

// Select chooses between two values that fit slot.
func (b *Builder) Select(condition, ifTrue, ifFalse *Var, slot Slot) *Var {
	return b.Emit(Instr{Op: OpSelect, Args: []*Var{condition, ifTrue, ifFalse}}, slot)[0]
}

// Narrow gives x, which is known to fit slot here.
func (b *Builder) Narrow(x *Var, slot Slot) *Var {
	if slot.Range.Covers(x.Range) {
		return x
	}
	narrowed := b.Emit(Instr{Op: OpNarrow, Args: []*Var{x}}, slot)[0]
	narrowed.Name = x.Name
	return narrowed
}

// Lookup gives values[index].
func (b *Builder) Lookup(table *Table, t prim.Type, index *Var) *Var {
	all := table.Bounds(0, len(table.Values)-1)
	return b.Emit(Instr{Op: OpLookup, Table: table, Args: []*Var{index}}, Slot{Type: t, Range: all})[0]
}

// Get reads a cell.
func (b *Builder) Get(cell *Cell) *Var {
	content := b.Emit(Instr{Op: OpGet, Cell: cell}, Slot{Type: cell.Type, Range: cell.Range})[0]
	content.Name = cell.Name
	return content
}

// Set writes a cell.
func (b *Builder) Set(cell *Cell, value *Var) {
	b.Emit(Instr{Op: OpSet, Cell: cell, Args: []*Var{value}})
}

// Load reads a row of memory, whose columns are as given.
func (b *Builder) Load(memory *Memory, address *Var, columns []Slot) []*Var {
	address = b.Narrow(address, Counter(0, memory.Rows-1))
	return b.Emit(Instr{Op: OpLoad, Memory: memory, Args: []*Var{address}}, columns...)
}

// Store writes a row of memory.
func (b *Builder) Store(memory *Memory, address *Var, row ...*Var) {
	address = b.Narrow(address, Counter(0, memory.Rows-1))
	b.Emit(Instr{Op: OpStore, Memory: memory, Args: append([]*Var{address}, row...)})
}

// Give fills a channel.
func (b *Builder) Give(channel *Channel, row ...*Var) {
	b.Emit(Instr{Op: OpGive, Channel: channel, Args: row})
}

// Take empties a channel, whose columns are as given.
func (b *Builder) Take(channel *Channel, columns ...Slot) []*Var {
	return b.Emit(Instr{Op: OpTake, Channel: channel}, columns...)
}

// Close ends the block.
func (b *Builder) Close(end End) {
	end.Pos, end.Args = b.Pos, slices.Clone(end.Args)
	b.Block.End = end
}

// Jump ends the block with a jump.
func (b *Builder) Jump(target *Block, args ...*Var) {
	b.Close(End{Kind: EndJump, Edges: []Edge{To(target, args...)}})
}

// Continue jumps to target and goes on there.
func (b *Builder) Continue(target *Block, args ...*Var) {
	b.Jump(target, args...)
	b.Block = target
}

// Switch ends the block with a choice of edges.
func (b *Builder) Switch(selector *Var, edges ...Edge) {
	b.Close(End{Kind: EndSwitch, Args: []*Var{selector}, Edges: slices.Clone(edges)})
}

// Cases ends the block with a choice among n new blocks, and builds each with arm.
func (b *Builder) Cases(selector *Var, n int, arm func(i int)) {
	if n == 1 {
		arm(0)
		return
	}
	edges := make([]Edge, n)
	for i := range edges {
		edges[i].To = b.NewBlock("")
	}
	b.Switch(selector, edges...)
	pos := b.Pos
	for i, edge := range edges {
		b.Block, b.Pos = edge.To, pos
		arm(i)
	}
}

// Unless takes the edge if condition is false, and goes on in a new block if not.
func (b *Builder) Unless(condition *Var, otherwise Edge) {
	next := b.NewBlock("")
	b.Switch(condition, otherwise, To(next))
	b.Block = next
}

// Require halts with fault if condition is false.
func (b *Builder) Require(condition *Var, fault prim.Fault) {
	halt := b.NewBlock(fault.String() + "_fault")
	halt.End = End{Kind: EndHalt, Pos: b.Pos, Fault: fault}
	b.Unless(condition, To(halt))
}

// Repeat builds a loop that runs body on each of 0 to count - 1, for count > 0.
func (b *Builder) Repeat(name string, count int, body func(i *Var)) {
	if count == 1 {
		body(b.Int(0))
		return
	}
	header, done := b.NewBlock(name, Counter(0, count-1)), b.NewBlock("")
	i := header.Params[0]
	i.Name = name + "_index"
	b.Continue(header, b.Int(0))
	body(i)
	b.Unless(b.Test(prim.Lt, i, b.Int(count-1)), To(done))
	b.Jump(header, b.Arith(prim.Add, i, b.Int(1), i.Slot()))
	b.Block = done
}

// Never gives the end of a block that no run enters.
func Never(pos diag.Pos) End { return End{Kind: EndRetry, Pos: pos, Never: true} }

// Overlay lays several records over the same slots, as only one is held at a time.
type Overlay struct {
	Slots  []Slot
	places map[slotKind][]int
}

type slotKind struct {
	scalar prim.Type
	space  *Space
}

// Add finds a slot of like type for each field of a record, and gives their places.
func (o *Overlay) Add(record []Slot) []int {
	if o.places == nil {
		o.places = map[slotKind][]int{}
	}
	taken := map[slotKind]int{}
	places := make([]int, len(record))
	for i, field := range record {
		kind := slotKind{field.Type, field.Space}
		if taken[kind] == len(o.places[kind]) {
			o.places[kind] = append(o.places[kind], len(o.Slots))
			o.Slots = append(o.Slots, field)
		}
		places[i] = o.places[kind][taken[kind]]
		taken[kind]++
		slot := &o.Slots[places[i]]
		slot.Range = slot.Range.Union(field.Range)
	}
	return places
}
