package link

import (
	"fmt"
	"math/big"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/digraph"
	"samplec/internal/num"
)

// unbounded stands for more runs of a site than are worth fixed rows.
const unbounded = 64

// birth is a site that makes objects.
type birth struct {
	instr *blocks.Instr
	block *blocks.Block // which instr ends, until counts are kept
	store *store
	in    int  // the component of its function
	runs  int  // at most, in one run of the program
	alone bool // no earlier object of its space can be reached when it runs
	first int  // the first of its own objects, unless the space is a pool
}

// placeObjects gives every space its cells or memory, and spells out its instructions.
func (l *linker) placeObjects() {
	if len(l.program.Spaces) == 0 {
		return
	}
	l.newStores()
	l.isolateBirths()
	g := newCallGraph(l.program)
	births := l.findBirths(g)
	reach := l.reach()
	if slices.ContainsFunc(births, func(b *birth) bool { return b.runs > 1 }) {
		l.findAlone(g, births, reach)
	}
	for _, b := range births {
		b.store.births = append(b.store.births, b)
	}
	pools := new(big.Int)
	for _, s := range l.stores {
		if l.size(s); s.pooled {
			pools.SetBit(pools, s.index, 1)
		}
	}
	l.boundPointers()
	for _, s := range l.stores {
		s.traced = new(big.Int).And(reach[s.index], pools).Sign() != 0
		l.furnish(s)
	}
	l.expand(births)
}

func (l *linker) newStores() {
	l.storeOf = map[*blocks.Space]*store{}
	for i, space := range l.program.Spaces {
		l.stores = append(l.stores, &store{space: space, index: i})
		l.storeOf[space] = l.stores[i]
	}
}

// isolateBirths ends a block after each allocation, where liveness can be asked.
func (l *linker) isolateBirths() {
	for _, b := range l.program.AllBlocks() {
		instrs, end, first := b.Instrs, b.End, 0
		for i, in := range instrs {
			if in.Op == blocks.OpNew {
				rest := l.program.NewBlock("", in.Pos)
				b.Instrs, b.End = instrs[first:i+1:i+1], blocks.End{Kind: blocks.EndJump, Pos: in.Pos, Edges: []blocks.Edge{{To: rest}}}
				b, first = rest, i+1
			}
		}
		b.Instrs, b.End = instrs[first:], end
	}
	l.program.Tidy()
}

// countRuns gives a function that bounds how often one run enters a block of the function f.
func countRuns(p *blocks.Program, g *callGraph) func(b *blocks.Block, f int) int {
	looping := p.Graph().Successors.OnCycle()
	calls := make([]int, len(g.components))
	runs := func(b *blocks.Block, f int) int {
		if looping[b.ID] {
			return unbounded
		}
		return calls[g.component[f]]
	}
	for c, entries := range g.entries() {
		if len(entries) == 0 {
			calls[c] = 1
		}
		for _, s := range entries {
			if calls[c] = min(calls[c]+runs(s.block, s.caller), unbounded); g.recursive(s) {
				calls[c] = unbounded
			}
		}
	}
	return runs
}

func (l *linker) findBirths(g *callGraph) []*birth {
	runs := countRuns(l.program, g)
	var births []*birth
	for i, f := range g.funcs {
		for _, b := range f.Blocks {
			if in := allocation(b); in != nil {
				births = append(births, &birth{instr: in, block: b, store: l.storeOf[in.Space], in: g.component[i], runs: runs(b, i)})
			}
		}
	}
	return births
}

// reach gives for each store the set of those that its objects lead to, itself included.
func (l *linker) reach() []*big.Int {
	points := make(digraph.Graph, len(l.stores))
	for i, s := range l.stores {
		for _, column := range s.space.Columns {
			if column.Space != nil {
				points[i] = append(points[i], l.storeOf[column.Space].index)
			}
		}
	}
	reach := make([]*big.Int, len(l.stores))
	for _, component := range slices.Backward(points.Components()) {
		set := new(big.Int)
		for _, i := range component {
			reach[i] = set.SetBit(set, i, 1)
		}
		for _, i := range component {
			for _, next := range points[i] {
				set.Or(set, reach[next])
			}
		}
	}
	return reach
}

func (l *linker) findAlone(g *callGraph, births []*birth, reach []*big.Int) {
	repeated := new(big.Int)
	for _, b := range births {
		if b.runs > 1 {
			repeated.SetBit(repeated, b.store.index, 1)
		}
	}
	matters := map[*blocks.Space]bool{}
	for _, s := range l.stores {
		matters[s.space] = new(big.Int).And(reach[s.index], repeated).Sign() != 0
	}
	live := liveOut(l.program, func(_ *blocks.Func, v *blocks.Var) bool { return matters[v.Space] })
	held := make([]big.Int, len(g.components)) // by the callers of each component
	for c, entries := range g.entries() {
		for _, s := range entries {
			held[c].Or(&held[c], &held[g.component[s.caller]])
			for _, v := range live[s.block] {
				held[c].Or(&held[c], reach[l.storeOf[v.Space].index])
			}
		}
	}
	for _, b := range births {
		made := b.instr.Results[0]
		leads := func(v *blocks.Var) bool { return v != made && reach[l.storeOf[v.Space].index].Bit(b.store.index) == 1 }
		b.alone = matters[b.store.space] && held[b.in].Bit(b.store.index) == 0 && !slices.ContainsFunc(live[b.block], leads)
	}
}

// size decides how many objects s has room for, and whether they are a pool.
func (l *linker) size(s *store) {
	for _, b := range s.births {
		if b.alone = b.alone || len(s.space.Columns) == 0; b.alone {
			s.objects = 1 // all such sites share the first
		}
	}
	for _, b := range s.births {
		if !b.alone {
			b.first, s.objects = s.objects, s.objects+b.runs
			s.pooled = s.pooled || b.runs == unbounded
		}
	}
	switch {
	case s.space.Heap && (s.pooled || s.objects > l.limits.Heap):
		s.pooled, s.objects = true, l.limits.Heap
	case s.pooled:
		s.objects = max(l.limits.Heap/s.space.Rows, 2*len(s.births))
	}
	s.objects = max(s.objects, 1)
}

// boundPointers gives pointers their ranges, now that spaces have their sizes.
func (l *linker) boundPointers() {
	bound := func(r *num.Range, space *blocks.Space) {
		if space != nil && !r.Single() && l.storeOf[space].objects > 0 {
			*r = l.storeOf[space].pointer().Range
		}
	}
	for _, v := range l.program.Renumber() {
		bound(&v.Range, v.Space)
	}
	for _, space := range l.program.Spaces {
		for i := range space.Columns {
			bound(&space.Columns[i].Range, space.Columns[i].Space)
		}
	}
}

// explain notes why the pool s exists.
func (l *linker) explain(s *store) {
	effect := fmt.Sprintf("a heap of %d cells (--heap)", s.objects)
	if !s.space.Heap {
		effect = fmt.Sprintf("a pool of %d of them (sized by --heap)", s.objects)
	}
	for _, cause := range s.space.Causes {
		text := fmt.Sprintf("%s, so the design has %s and a collector", cause.Text, effect)
		l.program.Notes = append(l.program.Notes, blocks.Note{Pos: cause.Pos, Text: text, Memory: s.marks})
	}
}
