package link

import (
	"samplec/closure/blocks"
	"samplec/internal/digraph"
)

// site is a call.
type site struct {
	block          *blocks.Block
	caller, callee int
	tail           bool
}

// callGraph is over the places of functions in Program.AllFuncs.
type callGraph struct {
	funcs []*blocks.Func
	index map[*blocks.Func]int
	sites []site
	// The sets of functions that call each other, callers first, and the one that each is in.
	components [][]int
	component  []int
}

// newCallGraph counts the given forks as calls.
func newCallGraph(p *blocks.Program, forks ...fork) *callGraph {
	g := &callGraph{funcs: p.AllFuncs(), index: map[*blocks.Func]int{}}
	for i, f := range g.funcs {
		g.index[f] = i
	}
	for i, f := range g.funcs {
		for _, b := range f.Blocks {
			if b.End.Kind == blocks.EndCall {
				g.sites = append(g.sites, site{b, i, g.index[b.End.Callee], len(b.End.Edges) == 0})
			}
		}
	}
	for _, f := range forks {
		g.sites = append(g.sites, site{f.block, g.index[f.in], g.index[f.thread], false})
	}
	g.components, g.component = g.cycles(func(site) bool { return true })
	return g
}

// cycles gives the strongly connected components of the chosen calls.
func (g *callGraph) cycles(chosen func(site) bool) (components [][]int, component []int) {
	calls := make(digraph.Graph, len(g.funcs))
	for _, s := range g.sites {
		if chosen(s) {
			calls[s.caller] = append(calls[s.caller], s.callee)
		}
	}
	components, component = calls.Components(), make([]int, len(g.funcs))
	for i, members := range components {
		for _, f := range members {
			component[f] = i
		}
	}
	return components, component
}

// recursive reports whether s can come round to its own caller.
func (g *callGraph) recursive(s site) bool { return g.component[s.caller] == g.component[s.callee] }

// pushes reports whether s needs a stack frame.
func (g *callGraph) pushes(s site) bool { return !s.tail && g.recursive(s) }

// entries lists the calls to each component, its own among them.
func (g *callGraph) entries() [][]site {
	entries := make([][]site, len(g.components))
	for _, s := range g.sites {
		entries[g.component[s.callee]] = append(entries[g.component[s.callee]], s)
	}
	return entries
}

// liveOut gives, for each block that ends in a call or an allocation, the wanted
// variables that are used later.
func liveOut(p *blocks.Program, wanted func(*blocks.Func, *blocks.Var) bool) map[*blocks.Block][]*blocks.Var {
	return liveAtEnds(p, wanted, func(b *blocks.Block) bool { return b.End.Kind == blocks.EndCall || allocation(b) != nil })
}

// liveAtEnds is liveOut for any chosen blocks. It follows each variable back from its uses
// (Brandner and others, "Computing Liveness Sets for SSA-Form Programs", 2011).
func liveAtEnds(p *blocks.Program, wanted func(*blocks.Func, *blocks.Var) bool, chosen func(*blocks.Block) bool) map[*blocks.Block][]*blocks.Var {
	g := p.Graph()
	home, users := make([]int, len(g.Vars)), make([][]int, len(g.Vars))
	for _, f := range p.AllFuncs() {
		for _, b := range f.Blocks {
			for defined := range b.Definitions() {
				for _, v := range defined {
					home[v.ID] = b.ID
				}
			}
			for used := range b.Uses() {
				for _, v := range used {
					if !v.Constant() && wanted(f, v) {
						users[v.ID] = append(users[v.ID], b.ID)
					}
				}
			}
		}
	}
	predecessors := g.Successors.Reverse()
	live, listed := map[*blocks.Block][]*blocks.Var{}, 0
	entered, left := make([]*blocks.Var, len(g.Blocks)), make([]*blocks.Var, len(g.Blocks))
	for _, v := range g.Vars {
		for pending := users[v.ID]; len(pending) > 0; {
			id := pending[len(pending)-1]
			if pending = pending[:len(pending)-1]; id == home[v.ID] || entered[id] == v {
				continue
			}
			entered[id] = v
			for _, from := range predecessors[id] {
				if b := g.Blocks[from]; left[from] != v && chosen(b) {
					live[b], listed = append(live[b], v), listed+1
					blocks.Claim(listed/blocks.MentionsPerValue, b.End.Pos, "too many values are kept across too many calls: keep them in an array")
				}
				left[from], pending = v, append(pending, from)
			}
		}
	}
	return live
}

// allocation gives the last instruction of b, if that makes an object.
func allocation(b *blocks.Block) *blocks.Instr {
	if n := len(b.Instrs); n > 0 && b.Instrs[n-1].Op == blocks.OpNew {
		return b.Instrs[n-1]
	}
	return nil
}
