package link

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/prim"
)

// How much logic the copies of one function may add, in adders, and what a
// multiplier or a function unit counts for.
const (
	copyBudget = 160
	costlyUnit = 16
)

// copySmall gives each call to a small function without calls or loops a copy of
// its own, and reports whether there was one. Such functions are mostly those that
// dispatch on a closure's tag, which no earlier pass could inline, and whose
// landings would keep straight-line code from being one pipeline.
func copySmall(p *blocks.Program) bool {
	if len(p.Funcs) == 0 {
		return false
	}
	g, looping := newCallGraph(p), p.Graph().Successors.OnCycle()
	copied := false
	for _, entries := range g.entries() {
		if len(entries) < 2 {
			continue
		}
		f := g.funcs[entries[0].callee]
		slow := func(b *blocks.Block) bool { return looping[b.ID] || b.End.Kind == blocks.EndCall }
		if slices.ContainsFunc(f.Blocks, slow) || weight(f)*(len(entries)-1) > copyBudget {
			continue
		}
		for _, s := range entries[1:] {
			s.block.End.Callee, copied = newCopier(p, false).function(f), true
		}
	}
	return copied
}

func weight(f *blocks.Func) int {
	total := len(f.Blocks)
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			switch op := in.Operator.Op; {
			case in.Op == blocks.OpConst || in.Op == blocks.OpNarrow:
			case in.Op == blocks.OpNew || in.Op == blocks.OpLookup:
				total += costlyUnit
			case op == prim.Mul || op == prim.Div || op == prim.Rem || op >= prim.Sqrt && op != prim.Confine && op != prim.Require:
				total += costlyUnit
			default:
				total++
			}
		}
	}
	return total
}

// copier copies functions with all that they call.
type copier struct {
	program *blocks.Program
	vars    map[*blocks.Var]*blocks.Var
	funcs   map[*blocks.Func]*blocks.Func
	spaces  map[*blocks.Space]*blocks.Space // nil if the copies use the same spaces
	made    []*blocks.Space
}

func newCopier(p *blocks.Program, ownSpaces bool) *copier {
	c := &copier{program: p, vars: map[*blocks.Var]*blocks.Var{}, funcs: map[*blocks.Func]*blocks.Func{}}
	if ownSpaces {
		c.spaces = map[*blocks.Space]*blocks.Space{}
	}
	return c
}

func (c *copier) space(s *blocks.Space) *blocks.Space {
	if s == nil || c.spaces == nil {
		return s
	}
	if c.spaces[s] == nil {
		twin := *s
		twin.Columns = slices.Clone(s.Columns)
		c.spaces[s], c.made = &twin, append(c.made, &twin)
		for i, column := range s.Columns {
			twin.Columns[i].Space = c.space(column.Space)
		}
	}
	return c.spaces[s]
}

func (c *copier) rename(vars []*blocks.Var) []*blocks.Var {
	renamed := make([]*blocks.Var, len(vars))
	for i, v := range vars {
		if c.vars[v] == nil {
			c.vars[v] = c.program.NewVar(v.Name, v.Pos, v.Slot())
			c.vars[v].Space = c.space(v.Space)
		}
		renamed[i] = c.vars[v]
	}
	return renamed
}

func (c *copier) function(f *blocks.Func) *blocks.Func {
	if f == nil || c.funcs[f] != nil {
		return c.funcs[f]
	}
	twin, places := &blocks.Func{Name: f.Name, Pos: f.Pos}, map[*blocks.Block]*blocks.Block{}
	c.funcs[f] = twin
	for _, b := range f.Blocks {
		places[b] = c.program.NewBlock(b.Name, b.Pos, c.rename(b.Params)...)
		twin.Blocks = append(twin.Blocks, places[b])
	}
	for _, b := range f.Blocks {
		to := places[b]
		for _, in := range b.Instrs {
			instr := *in
			instr.Args, instr.Results, instr.Space = c.rename(in.Args), c.rename(in.Results), c.space(in.Space)
			to.Instrs = append(to.Instrs, &instr)
		}
		to.End = b.End
		to.End.Args, to.End.Callee, to.End.Edges = c.rename(b.End.Args), c.function(b.End.Callee), nil
		for _, edge := range b.End.Edges {
			to.End.Edges = append(to.End.Edges, blocks.Edge{To: places[edge.To], Args: c.rename(edge.Args)})
		}
	}
	return twin
}
