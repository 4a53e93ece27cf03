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
			s.block.End.Callee, copied = copyFunc(p, f), true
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

func copyFunc(p *blocks.Program, f *blocks.Func) *blocks.Func {
	twins := map[*blocks.Var]*blocks.Var{}
	rename := func(vars []*blocks.Var) []*blocks.Var {
		renamed := make([]*blocks.Var, len(vars))
		for i, v := range vars {
			if twins[v] == nil {
				twins[v] = p.NewVar(v.Name, v.Pos, v.Slot())
			}
			renamed[i] = twins[v]
		}
		return renamed
	}
	twin, places := &blocks.Func{Name: f.Name, Pos: f.Pos}, map[*blocks.Block]*blocks.Block{}
	for _, b := range f.Blocks {
		places[b] = p.NewBlock(b.Name, b.Pos, rename(b.Params)...)
		twin.Blocks = append(twin.Blocks, places[b])
	}
	for _, b := range f.Blocks {
		to := places[b]
		for _, in := range b.Instrs {
			instr := *in
			instr.Args, instr.Results = rename(in.Args), rename(in.Results)
			to.Instrs = append(to.Instrs, &instr)
		}
		to.End = b.End
		to.End.Args, to.End.Edges = rename(b.End.Args), nil
		for _, edge := range b.End.Edges {
			to.End.Edges = append(to.End.Edges, blocks.Edge{To: places[edge.To], Args: rename(edge.Args)})
		}
	}
	return twin
}
