package vhdl

import (
	"fmt"
	"math/bits"
	"slices"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// maxSignalBits is the largest RAM that is a signal. A larger one is a variable,
// as a simulator takes some hundred bytes for each bit of a signal.
const maxSignalBits = 1 << 18

// ram is a memory in the form from which tools infer block RAM: an array of
// plain vectors, one write statement, and one read into a register.
type ram struct {
	*emitter
	*rtl.Memory
	name      v.Name
	width     int // of a row, with all its columns
	depth     int // Rows, or a few more that stay zero
	indexBits int
	variable  []v.Decl // the rows, if they belong to the process
	body      []v.Stmt
}

// access is the read or the write port of a ram.
type access struct {
	enable, address *wire
	reach           num.Int // the highest address that it can be given
}

func (e *emitter) memories(s sites) []v.Stmt {
	var parts [][]v.Stmt
	for _, memory := range e.module.Memories {
		r := &ram{emitter: e, Memory: memory, name: v.Name(e.names.Memories[memory]), depth: memory.Rows}
		r.indexBits = max(bits.Len(uint(memory.Rows-1)), 1)
		// Rows of zeros cost less than a test of the address, unless they take more blocks.
		if full := 1 << r.indexBits; full <= max(256, memory.Rows*4/3) {
			r.depth = full
		}
		for _, column := range memory.Columns {
			r.width += column.Node.Width()
		}
		parts = append(parts, r.build(s.reads[memory], s.writes[memory]))
	}
	return paragraphs(parts...)
}

func (r *ram) build(reads, writes []site) []v.Stmt {
	r.section(join(", ", fmt.Sprintf("%s: %d rows of %d bits", r.name, r.Rows, r.width), names.Cite(r.Pos)))
	if len(reads) == 0 || len(writes) == 0 && r.Contents == nil {
		for _, column := range r.Columns {
			w := r.logic.wires.Get(column.Node)
			r.body = append(r.body, r.drive(w, r.logic.constant(num.Int{}, w.shape))...)
		}
		return r.body
	}
	r.declareRows()
	// An initial value in synthesis would put a multiplexer behind the block.
	row := v.Object{Class: v.Signal, Name: r.sub("row"), Type: v.Vector(v.LogicVector, r.width), Init: v.All(v.Low), SimulationInit: true}
	r.decls = append(r.decls, row)
	read := r.port("read", reads)
	var store, collide []v.Stmt
	if len(writes) > 0 {
		write := r.port("write", writes)
		stores := v.Join("and", v.IsHigh(write.enable.name), write.below(r.Rows))
		store = v.Guard(stores, r.store(r.at(write), r.writeData(writes)))
		if r.overlap(reads, writes) {
			collide = v.Guard(v.Join("and", stores, v.Equal(r.index(write), r.index(read))),
				v.Assign{Target: row.Name, Value: v.All(v.Char('X')), Comment: "never happens; saying so saves a bypass"})
		}
	}
	fetch, missed := r.fetch(read, append([]v.Stmt{v.Assign{Target: row.Name, Value: r.at(read)}}, collide...))
	process := v.Clocked(r.sub("ports"), clk, append(v.Guard(v.IsHigh(read.enable.name), fetch...), store...)...)
	process.Decls = r.variable
	r.body = append(r.body, process)
	r.unpackRow(row.Name, missed)
	return r.body
}

// sub gives a name for one of the memory's parts.
func (r *ram) sub(part string) v.Name { return r.fresh(string(r.name) + "_" + part) }

func (r *ram) declareRows() {
	arrayType := r.sub("type")
	if r.Contents == nil {
		r.decls = append(r.decls, v.Array{Name: arrayType, Index: v.To(v.Int(0), v.Int(r.depth-1)), Element: v.Vector(v.LogicVector, r.width)})
		rows := v.Object{Class: v.Signal, Name: r.name, Type: arrayType, Init: v.All(v.All(v.Low))}
		if r.depth*r.width <= maxSignalBits {
			r.decls = append(r.decls, rows)
		} else {
			rows.Class = v.Variable
			r.variable = []v.Decl{rows}
		}
		return
	}
	rows, low := make([]num.Int, r.Rows), 0
	for i, column := range r.Columns {
		for row, value := range r.Contents[i] {
			rows[row] = rows[row].Or(value.Wrap(column.Node.Width(), false).Shl(low))
		}
		low += column.Node.Width()
	}
	r.decls = append(r.decls, constantArray(r.name, arrayType, v.LogicVector, rows, r.depth, r.width)...)
}

func (r *ram) store(row, data v.Expr) v.Stmt {
	if r.variable != nil {
		return v.Set{Target: row, Value: data}
	}
	return v.Assign{Target: row, Value: data}
}

// port drives the enable and the address that all the actions of one kind share.
func (r *ram) port(kind string, actions []site) access {
	a := access{
		enable:  &wire{name: r.sub(kind), shape: shape{width: 1, scalar: true}},
		address: &wire{name: r.sub(kind + "_address"), shape: shape{width: r.indexBits}},
	}
	for _, s := range actions {
		reach := s.Args[0].Range.Full().Hi
		if s.Args[0].IsConst() {
			reach = s.Args[0].Value()
		}
		a.reach, a.address.width = num.Max(a.reach, reach), max(a.address.width, s.Args[0].Width())
	}
	r.body = append(r.body, r.drive(a.enable, r.enable(actions))...)
	address := r.pick(actions, addressOf, func(args []*word.Node) v.Expr { return r.logic.value(args[0], a.address.shape) })
	r.body = append(r.body, r.drive(a.address, address)...)
	return a
}

// below gives the condition that the address is under limit, or nil if it always is.
func (a access) below(limit int) v.Expr {
	if a.reach.Less(num.Of(int64(limit))) {
		return nil
	}
	return v.Binary{Op: "<", X: a.address.name, Y: v.Int(limit)}
}

func (r *ram) index(a access) v.Expr {
	if a.address.width == r.indexBits {
		return a.address.name
	}
	return v.Slice(a.address.name, 0, r.indexBits)
}

func (r *ram) at(a access) v.Expr { return r.name.Of(toInteger.Of(r.index(a))) }

func addressOf(s site) []*word.Node { return s.Args[:1] }
func dataOf(s site) []*word.Node    { return s.Args[1:] }

// pick gives the value for whichever action happens. If none does, any value
// will do, so within one machine it looks at no more than it must.
func (r *ram) pick(actions []site, args func(site) []*word.Node, value func([]*word.Node) v.Expr) v.Expr {
	oneMachine, inState := r.oneMachine(actions), map[*rtl.State]int{}
	for _, s := range actions {
		inState[s.state]++
	}
	last := actions[len(actions)-1] // it needs no condition, and so serves for those like it
	actions = append(slices.DeleteFunc(slices.Clone(actions), func(s site) bool { return slices.Equal(args(s), args(last)) }), last)
	var picked v.Expr
	for _, s := range slices.Backward(actions) {
		var cond v.Expr
		switch {
		case picked == nil:
		case !oneMachine:
			cond = r.happens(s)
		case inState[s.state] > 1:
			cond = v.Join("and", r.inState(s.state), r.logic.guard(s.When))
		default:
			cond = r.inState(s.state)
		}
		if cond == nil {
			picked = value(args(s))
		} else {
			picked = v.When{Then: value(args(s)), Cond: cond, Else: picked}
		}
	}
	return picked
}

func (r *ram) oneMachine(actions []site) bool {
	return !slices.ContainsFunc(actions, func(s site) bool { return r.machineOf[s.state] != r.machineOf[actions[0].state] })
}

// overlap reports whether a read and a write could fall in one cycle.
func (r *ram) overlap(reads, writes []site) bool {
	reading := map[*rtl.State]bool{}
	for _, s := range reads {
		reading[s.state] = true
	}
	return !r.oneMachine(slices.Concat(reads, writes)) || slices.ContainsFunc(writes, func(s site) bool { return reading[s.state] })
}

func (r *ram) writeData(writes []site) v.Expr {
	name, widths := r.sub("write_data"), make([]int, len(r.Columns))
	for i, column := range r.Columns {
		widths[i] = column.Node.Width()
	}
	r.decls = append(r.decls, v.Object{Class: v.Signal, Name: name, Type: v.Vector(v.LogicVector, r.width), Init: v.All(v.Low)})
	data := r.pick(writes, dataOf, func(args []*word.Node) v.Expr { return r.logic.packed(args, widths) })
	r.body = append(r.body, v.Assign{Target: name, Value: data})
	return name
}

// fetch wraps the statements that read a row. If the address can lie past the
// last row, it also gives the register that says when it did.
func (r *ram) fetch(read access, load []v.Stmt) (body []v.Stmt, missed *wire) {
	inside := read.below(r.depth)
	if inside == nil {
		return load, nil
	}
	missed = &wire{name: r.sub("missed"), shape: shape{width: 1, scalar: true}}
	r.decls = append(r.decls, missed.declaration("the last read was past the end"))
	r.logic.usesToLogic = true
	if r.depth < 1<<r.indexBits {
		load = v.Guard(inside, load...)
	}
	return append(load, v.Assign{Target: missed.name, Value: v.Not(toLogic.Of(inside))}), missed
}

func (r *ram) unpackRow(row v.Name, missed *wire) {
	low := 0
	for _, column := range r.Columns {
		w := r.logic.wires.Get(column.Node)
		value := unpacked(row, low, w.shape)
		if missed != nil {
			value = v.When{Then: r.logic.constant(num.Int{}, w.shape), Cond: v.IsHigh(missed.name), Else: value}
		}
		r.body = append(r.body, r.drive(w, value)...)
		low += w.width
	}
}
