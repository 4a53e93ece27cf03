// Package ranges bounds every value of a linked program, so that wires are no
// wider than they must be and checks that cannot fail are gone.
//
// It is interval analysis (Cousot and Cousot, 1977) made sparse and conditional
// (Wegman and Zadeck, 1991). Each variable, cell and memory column is a node with
// one interval. A branch adds a node for each variable that it tells something
// about, and the code that the branch dominates reads that node in its place
// (Bodik, Gupta and Sarkar, "ABCD", 2000). Intervals grow from nothing; those of
// loops widen to the numbers that the loop compares with, then to all that the
// variable may hold. A few more sweeps narrow them again. A sum that grows in a
// counted loop is then bounded by the count, and the analysis repeated.
//
// What a branch knows is written back as an OpNarrow in the block that uses it,
// so that it never costs a register.
package ranges

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/simplify"
)

// maxAttempts bounds how often bounds on sums start the analysis again; each
// attempt can bound the sums of what the last one bounded.
const maxAttempts = 3

// AnalyzeCallers analyses p before it is linked, if linking may put landings in
// a loop. What a branch knows is lost at a landing, but holds across a call, and the
// counter of a loop that makes one is bounded only so.
func AnalyzeCallers(p *blocks.Program) {
	if len(p.Funcs) == 0 && len(p.Spaces) == 0 {
		return
	}
	g := p.Graph()
	allocates := func(in *blocks.Instr) bool { return in.Op == blocks.OpNew }
	for id, looping := range g.Successors.OnCycle() {
		if b := g.Blocks[id]; looping && (b.End.Kind == blocks.EndCall || slices.ContainsFunc(b.Instrs, allocates)) {
			Analyze(p)
			return
		}
	}
}

// Analyze tightens every Range in p, and simplifies p by them. It follows values
// through calls and objects only if p is linked.
func Analyze(p *blocks.Program) {
	p.Tidy()
	splitBranches(p)
	a := newAnalysis(p)
	a.solve()
	for attempt := 1; attempt < maxAttempts && a.boundSums(); attempt++ {
		a.solve()
	}
	a.apply()
	simplify.Run(p)
}

// splitBranches gives each edge of a switch a block of its own, to hold what the edge knows.
func splitBranches(p *blocks.Program) {
	g := p.Graph()
	for _, b := range g.Blocks {
		for i, edge := range b.End.Edges {
			if b.End.Kind == blocks.EndSwitch && (!g.Sole(edge.To) || len(edge.Args) > 0) {
				via := p.NewBlock("", b.End.Pos)
				via.End = blocks.End{Kind: blocks.EndJump, Pos: b.End.Pos, Edges: []blocks.Edge{edge}}
				b.End.Edges[i] = blocks.To(via)
			}
		}
	}
	p.Tidy()
}

// apply writes the solution into the program.
func (a *analysis) apply() {
	for _, v := range a.graph.Vars {
		if n := a.node(v); n.known {
			v.Range = n.bounds
		}
	}
	for cell, n := range a.cells {
		if n.known {
			cell.Range = n.bounds
		}
	}
	for memory, columns := range a.columns {
		for i, n := range columns {
			if n.known {
				memory.Columns[i] = n.bounds
			}
		}
	}
	for _, c := range a.order {
		if c.completes {
			a.rewrite(c)
		} else {
			c.block.Instrs, c.block.End = nil, blocks.Never(c.block.Pos)
		}
	}
}

// rewrite makes the block use what branches know of its arguments.
func (a *analysis) rewrite(c *code) {
	b := &blocks.Builder{Program: a.program, Block: c.block}
	narrow := func(vars []*blocks.Var, nodes []*node) {
		for i, v := range vars {
			if n := nodes[i]; n.fact != nil {
				vars[i] = b.Narrow(v, blocks.Slot{Type: v.Type, Range: n.bounds.Intersect(v.Range)})
			}
		}
	}
	// Constants have no steps, and go first.
	c.block.Instrs = slices.DeleteFunc(c.block.Instrs, func(in *blocks.Instr) bool { return in.Op != blocks.OpConst })
	for _, s := range c.steps {
		b.Pos = s.instr.Pos
		narrow(s.instr.Args, s.args)
		s.instr.Safe = s.instr.Safe || s.instr.Op == blocks.OpPrim && s.faults == 0
		c.block.Instrs = append(c.block.Instrs, s.instr)
	}
	end := &c.block.End
	b.Pos = end.Pos
	if end.Kind != blocks.EndCall { // linking looks for parameters that are passed on as they are
		narrow(end.Args, c.endArgs)
	}
	if end.Kind == blocks.EndJump {
		narrow(end.Edges[0].Args, c.passed)
	}
}
