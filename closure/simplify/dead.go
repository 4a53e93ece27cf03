package simplify

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/arith"
	"samplec/internal/prim"
)

// needs is a graph of what keeps what alive. Its nodes are the variables, then
// the cells, then for each memory the memory itself and its columns.
type needs struct {
	first    []int32 // each node's latest edge, counting from 1
	edges    []need
	live     []bool
	roots    []*blocks.Var
	cells    map[*blocks.Cell]int
	memories map[*blocks.Memory]int
	mayFault map[prim.Operator]bool
}

type need struct{ node, next int32 }

// sweep removes the instructions, parameters, cells and columns that neither an
// effect nor a branch depends on.
func (s *simplifier) sweep() {
	n := s.newNeeds()
	for _, b := range s.graph.Blocks {
		for _, in := range b.Instrs {
			n.instr(in)
		}
		n.roots = append(n.roots, b.End.Args...)
		for _, edge := range b.End.Edges {
			for i, arg := range edge.Args {
				if s.pinned(edge.To) {
					n.roots = append(n.roots, arg)
				}
				n.add(edge.To.Params[i].ID, arg)
			}
		}
	}
	n.mark()
	for _, b := range s.graph.Blocks {
		before := len(b.Instrs) + len(b.Params)
		b.Instrs = slices.DeleteFunc(b.Instrs, n.trim)
		if !s.pinned(b) {
			s.trimParams(b, n)
		}
		s.changes += before - len(b.Instrs) - len(b.Params)
	}
	n.trimState(s.program)
}

func (s *simplifier) newNeeds() *needs {
	n := &needs{cells: map[*blocks.Cell]int{}, memories: map[*blocks.Memory]int{}, mayFault: map[prim.Operator]bool{}}
	count := len(s.graph.Vars)
	for _, cell := range s.program.Cells {
		n.cells[cell] = count
		count++
	}
	for _, memory := range s.program.Memories {
		n.memories[memory] = count
		count += 1 + len(memory.Columns)
	}
	n.first, n.live, n.edges = make([]int32, count), make([]bool, count), make([]need, 1, 2*count+1)
	for _, memory := range s.program.Memories {
		for i := range memory.Columns {
			n.link(n.column(memory, i), n.memories[memory])
		}
	}
	return n
}

func (n *needs) column(memory *blocks.Memory, i int) int { return n.memories[memory] + 1 + i }

func (n *needs) link(from, to int) {
	n.edges = append(n.edges, need{int32(to), n.first[from]})
	n.first[from] = int32(len(n.edges) - 1)
}

func (n *needs) add(from int, vars ...*blocks.Var) {
	for _, v := range vars {
		if !v.Constant() {
			n.link(from, v.ID)
		}
	}
}

func (n *needs) instr(in *blocks.Instr) {
	switch {
	case n.effectful(in):
		n.roots = append(n.roots, in.Args...)
	case in.Op == blocks.OpSet:
		n.add(n.cells[in.Cell], in.Args...)
	case in.Op == blocks.OpStore:
		n.add(n.memories[in.Memory], in.Args[0])
		for i, arg := range in.Args[1:] {
			n.add(n.column(in.Memory, i), arg)
		}
	}
	for i, result := range in.Results {
		n.add(result.ID, in.Args...)
		switch in.Op {
		case blocks.OpGet:
			n.link(result.ID, n.cells[in.Cell])
		case blocks.OpLoad:
			n.link(result.ID, n.column(in.Memory, i))
		}
	}
}

func (n *needs) effectful(in *blocks.Instr) bool {
	switch in.Op {
	case blocks.OpPrim:
		faults, known := n.mayFault[in.Operator]
		if !known {
			faults = arith.MayFault(in.Operator)
			n.mayFault[in.Operator] = faults
		}
		return faults && !in.Safe
	case blocks.OpFetch:
		return in.Space.MVars
	case blocks.OpGive, blocks.OpTake, blocks.OpOffer, blocks.OpEmpty, blocks.OpFork:
		return true
	case blocks.OpDraw, blocks.OpSample, blocks.OpFault, blocks.OpParam, blocks.OpRead, blocks.OpWrite, blocks.OpPut:
		return true
	}
	return false
}

func (n *needs) mark() {
	var pending []int32
	for _, v := range n.roots {
		if !v.Constant() {
			pending = append(pending, int32(v.ID))
		}
	}
	for len(pending) > 0 {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !n.live[node] {
			n.live[node] = true
			for e := n.first[node]; e != 0; e = n.edges[e].next {
				pending = append(pending, n.edges[e].node)
			}
		}
	}
}

func (n *needs) needed(v *blocks.Var) bool { return n.live[v.ID] }

// trim drops the dead columns of in, and reports whether all of it is dead.
func (n *needs) trim(in *blocks.Instr) bool {
	switch in.Op {
	case blocks.OpSet:
		return !n.live[n.cells[in.Cell]]
	case blocks.OpStore:
		in.Args = append(in.Args[:1], filter(in.Args[1:], n.columns(in.Memory))...)
		return len(in.Args) == 1
	case blocks.OpLoad:
		in.Results = filter(in.Results, n.columns(in.Memory))
	}
	return !n.effectful(in) && !slices.ContainsFunc(in.Results, n.needed)
}

func (n *needs) columns(memory *blocks.Memory) []bool { return n.live[n.column(memory, 0):] }

func (n *needs) trimState(p *blocks.Program) {
	p.Cells = slices.DeleteFunc(p.Cells, func(cell *blocks.Cell) bool { return !n.live[n.cells[cell]] })
	for _, memory := range p.Memories {
		memory.Columns = filter(memory.Columns, n.columns(memory))
	}
	unused := func(memory *blocks.Memory) bool { return memory != nil && len(memory.Columns) == 0 }
	p.Memories = slices.DeleteFunc(p.Memories, unused)
	p.Notes = slices.DeleteFunc(p.Notes, func(note blocks.Note) bool { return unused(note.Memory) })
}

func (s *simplifier) trimParams(b *blocks.Block, n *needs) {
	keep := make([]bool, len(b.Params))
	for i, param := range b.Params {
		keep[i] = n.needed(param)
	}
	b.Params = filter(b.Params, keep)
	for _, edge := range s.graph.Incoming[b.ID] {
		edge.Args = filter(edge.Args, keep)
	}
}

// filter keeps the marked items, in place.
func filter[T any](items []T, keep []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if keep[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
