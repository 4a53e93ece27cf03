package blocks

import (
	"iter"
	"slices"

	"samplec/internal/digraph"
)

// AllFuncs lists the threads and then the functions.
func (p *Program) AllFuncs() []*Func { return slices.Concat(p.Threads, p.Funcs) }

// AllBlocks lists the blocks of AllFuncs.
func (p *Program) AllBlocks() []*Block {
	all := make([]*Block, 0, p.blockCount)
	for _, f := range p.AllFuncs() {
		all = append(all, f.Blocks...)
	}
	return all
}

// BlockIDs gives a bound above the ID of every block.
func (p *Program) BlockIDs() int { return p.blockCount }

// VarIDs gives a bound above the ID of every variable.
func (p *Program) VarIDs() int { return p.varCount }

// Renumber makes the IDs of blocks their places in AllBlocks, and those of
// variables their places in the list that it returns.
func (p *Program) Renumber() []*Var {
	vars := make([]*Var, 0, p.varCount)
	number := func(list []*Var) {
		for _, v := range list {
			if v.ID >= len(vars) || vars[v.ID] != v {
				v.ID = len(vars)
				vars = append(vars, v)
			}
		}
	}
	all := p.AllBlocks()
	for i, b := range all {
		b.ID = i
		for defined := range b.Definitions() {
			number(defined)
		}
	}
	for _, b := range all {
		for used := range b.Uses() {
			number(used)
		}
	}
	p.varCount, p.blockCount = len(vars), len(all)
	return vars
}

// Definitions yields b's parameters and then each instruction's results.
func (b *Block) Definitions() iter.Seq[[]*Var] {
	return func(yield func([]*Var) bool) {
		if !yield(b.Params) {
			return
		}
		for _, in := range b.Instrs {
			if !yield(in.Results) {
				return
			}
		}
	}
}

// Uses yields each list of arguments in b, which the caller may change in place:
// no two places share one.
func (b *Block) Uses() iter.Seq[[]*Var] {
	return func(yield func([]*Var) bool) {
		for _, in := range b.Instrs {
			if !yield(in.Args) {
				return
			}
		}
		if !yield(b.End.Args) {
			return
		}
		for _, edge := range b.End.Edges {
			if !yield(edge.Args) {
				return
			}
		}
	}
}

// Successors yields the target of each edge from b.
func (b *Block) Successors() iter.Seq[*Block] {
	return func(yield func(*Block) bool) {
		for _, edge := range b.End.Edges {
			if edge.To != nil && !yield(edge.To) {
				return
			}
		}
	}
}

// ReversePostorder lists the blocks that f's entry reaches, each before its
// successors but for loops. They need not be in f.Blocks yet.
func (f *Func) ReversePostorder() []*Block {
	order := make([]*Block, 0, len(f.Blocks))
	var visit func(*Block)
	visit = func(b *Block) {
		b.seen = true
		for next := range b.Successors() {
			if !next.seen {
				visit(next)
			}
		}
		order = append(order, b)
	}
	visit(f.Blocks[0])
	for _, b := range order {
		b.seen = false
	}
	slices.Reverse(order)
	return order
}

// Tidy makes f.Blocks the reachable blocks, in reverse postorder.
func (f *Func) Tidy() { f.Blocks = f.ReversePostorder() }

// Tidy tidies every thread and function, and drops the functions that no thread reaches.
func (p *Program) Tidy() {
	reached := slices.Clone(p.Threads)
	seen := map[*Func]bool{}
	reach := func(f *Func) {
		if f != nil && !seen[f] {
			seen[f] = true
			reached = append(reached, f)
		}
	}
	for i := 0; i < len(reached); i++ {
		reached[i].Tidy()
		for _, b := range reached[i].Blocks {
			reach(b.End.Callee)
			for _, in := range b.Instrs {
				reach(in.Thread)
			}
		}
	}
	p.Funcs = reached[len(p.Threads):]
}

// Graph is the control flow of a whole program, over its blocks' IDs.
type Graph struct {
	Blocks     []*Block
	Vars       []*Var
	Successors digraph.Graph
	Incoming   [][]*Edge
	// Root marks where control arrives from another function: entries, landings
	// and the targets of calls. The blocks that follow a root form a tree, in
	// which every path from a root to a block passes through its ancestors.
	Root []bool
}

// Graph renumbers p and gives its control flow.
func (p *Program) Graph() *Graph {
	g := &Graph{Vars: p.Renumber(), Blocks: p.AllBlocks()}
	g.Successors = make(digraph.Graph, len(g.Blocks))
	g.Incoming = make([][]*Edge, len(g.Blocks))
	g.Root = make([]bool, len(g.Blocks))
	for _, f := range p.AllFuncs() {
		g.Root[f.Blocks[0].ID] = true
	}
	// Most lists are short, so they start in shared storage.
	const room = 2
	targets, edges := make([]int, room*len(g.Blocks)), make([]*Edge, room*len(g.Blocks))
	for i := range g.Blocks {
		at := room * i
		g.Successors[i], g.Incoming[i] = targets[at:at:at+room], edges[at:at:at+room]
	}
	for _, b := range g.Blocks {
		for i, edge := range b.End.Edges {
			if to := edge.To; to != nil {
				g.Successors[b.ID] = append(g.Successors[b.ID], to.ID)
				g.Incoming[to.ID] = append(g.Incoming[to.ID], &b.End.Edges[i])
				g.Root[to.ID] = g.Root[to.ID] || to.Landing || b.End.Kind == EndCall
			}
		}
	}
	return g
}

// Sole reports whether b is entered by just one edge, from its own function.
func (g *Graph) Sole(b *Block) bool { return len(g.Incoming[b.ID]) == 1 && !g.Root[b.ID] }

// Walk visits the dominator trees that Root describes, calling enter before a
// block's descendants and leave after them.
func (g *Graph) Walk(enter, leave func(*Block)) {
	top := len(g.Blocks)
	var roots []int
	for id, root := range g.Root {
		if root {
			roots = append(roots, id)
		}
	}
	child, sibling := slices.Repeat([]int{-1}, top+1), make([]int, top+1)
	idom, _ := append(slices.Clip(g.Successors), roots).Dominators(top)
	for id, parent := range slices.Backward(idom) {
		if parent >= 0 {
			child[parent], sibling[id] = id, child[parent]
		}
	}
	var visit func(int)
	visit = func(parent int) {
		for id := child[parent]; id >= 0; id = sibling[id] {
			enter(g.Blocks[id])
			visit(id)
			leave(g.Blocks[id])
		}
	}
	visit(top)
}

// DefinitionCounts gives how many places define each variable, by its ID.
func (g *Graph) DefinitionCounts() []int {
	counts := make([]int, len(g.Vars))
	for _, b := range g.Blocks {
		for defined := range b.Definitions() {
			for _, v := range defined {
				counts[v.ID]++
			}
		}
	}
	return counts
}
