package model

import (
	"samplec/closure/blocks"
	"samplec/internal/arith"
)

// mayFault reports whether an operator can raise a fault where it stands.
func mayFault(in *blocks.Instr) bool { return !in.Safe && arith.MayFault(in.Operator) }

// isPure reports whether an instruction matters only for its results.
func isPure(in *blocks.Instr) bool {
	switch in.Op {
	case blocks.OpConst, blocks.OpSelect, blocks.OpNarrow, blocks.OpLookup, blocks.OpParam, blocks.OpGet, blocks.OpLoad:
		return true
	case blocks.OpPrim:
		return !mayFault(in)
	}
	return false
}

// findNeeded marks the variables that C must hold: those that are not constant,
// and on which some effect depends. To declare any other would draw a warning.
func findNeeded(p *blocks.Program, count int) []bool {
	sources := make([][]*blocks.Var, count)
	var work []*blocks.Var
	for _, b := range p.AllBlocks() {
		for _, in := range b.Instrs {
			if !isPure(in) {
				work = append(work, in.Args...)
				continue
			}
			for _, v := range in.Results {
				sources[v.ID] = append(sources[v.ID], in.Args...)
			}
		}
		work = append(work, b.End.Args...)
		for _, edge := range b.End.Edges {
			for i, param := range edge.To.Params {
				sources[param.ID] = append(sources[param.ID], edge.Args[i])
			}
		}
	}
	needed := make([]bool, count)
	for len(work) > 0 {
		v := work[len(work)-1]
		if work = work[:len(work)-1]; !needed[v.ID] && !v.Constant() {
			needed[v.ID], work = true, append(work, sources[v.ID]...)
		}
	}
	return needed
}

// isWritten reports whether an instruction appears in the C.
func (u *unit) isWritten(in *blocks.Instr) bool {
	for _, v := range in.Results {
		if u.needed[v.ID] {
			return true
		}
	}
	return !isPure(in)
}

// suspends reports whether a thread's function can return between an instruction's
// arguments and its results, and whether it can after its results.
func (u *unit) suspends(in *blocks.Instr) (within, after bool) {
	switch in.Op {
	case blocks.OpRead:
		return true, u.Threaded
	case blocks.OpWrite, blocks.OpGive, blocks.OpTake:
		return true, false
	case blocks.OpDraw, blocks.OpSample:
		return u.external, false
	}
	return false, false
}

// maxSearch bounds the blocks that are searched for one variable, which keeps the
// analysis linear. A variable that lives longer is kept in the model.
const maxSearch = 256

// lifetimes finds the variables that must outlast a return of their thread's
// function. Each block is cut into stretches at the places where it can return.
type lifetimes struct {
	kept      map[*blocks.Var]bool
	stretch   map[*blocks.Block]int // the number of its last
	definedIn map[definition]int    // the stretch
	liveIn    map[*blocks.Var][]*blocks.Block
}

type definition struct {
	v *blocks.Var
	b *blocks.Block
}

func (t *thread) findKept() map[*blocks.Var]bool {
	l := &lifetimes{
		kept: map[*blocks.Var]bool{}, stretch: map[*blocks.Block]int{},
		definedIn: map[definition]int{}, liveIn: map[*blocks.Var][]*blocks.Block{},
	}
	predecessors := map[*blocks.Block][]*blocks.Block{}
	for _, b := range t.order {
		l.scan(t, b)
		for next := range b.Successors() {
			predecessors[next] = append(predecessors[next], b)
		}
	}
	for v, starts := range l.liveIn {
		l.kept[v] = l.kept[v] || l.crossesReturn(v, starts, predecessors)
	}
	return l.kept
}

func (l *lifetimes) scan(t *thread, b *blocks.Block) {
	define := func(vars []*blocks.Var) {
		for _, v := range vars {
			l.definedIn[definition{v, b}] = l.stretch[b]
		}
	}
	cut := func(here bool) {
		if here {
			l.stretch[b]++
		}
	}
	define(b.Params)
	cut(t.loops[b])
	for _, in := range t.instructions(b) {
		within, after := t.suspends(in)
		l.use(b, in.Args...)
		cut(within)
		define(in.Results)
		cut(after)
	}
	l.use(b, b.End.Args...)
	for _, edge := range b.End.Edges {
		for _, m := range t.moves(edge) {
			l.use(b, m.from)
		}
	}
}

func (l *lifetimes) use(b *blocks.Block, vars ...*blocks.Var) {
	for _, v := range vars {
		since, defined := l.definedIn[definition{v, b}]
		switch {
		case v.Constant():
		case since != l.stretch[b]:
			l.kept[v] = true
		case !defined:
			l.liveIn[v] = append(l.liveIn[v], b)
		}
	}
}

// crossesReturn searches back from the blocks that v is live into, up to its definitions.
func (l *lifetimes) crossesReturn(v *blocks.Var, work []*blocks.Block, predecessors map[*blocks.Block][]*blocks.Block) bool {
	seen := map[*blocks.Block]bool{}
	for len(work) > 0 {
		b := work[len(work)-1]
		// No run reads v before it is set, but a C compiler could not tell.
		if work = work[:len(work)-1]; len(predecessors[b]) == 0 || len(seen) > maxSearch {
			return true
		}
		for _, p := range predecessors[b] {
			since, defined := l.definedIn[definition{v, p}]
			if since != l.stretch[p] {
				return true
			}
			if !defined && !seen[p] {
				seen[p], work = true, append(work, p)
			}
		}
	}
	return false
}
