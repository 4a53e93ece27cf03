package opt

import (
	"slices"

	"samplec/cps"
	"samplec/internal/digraph"
)

// regroup splits each recursive group of functions into its strongly connected
// components, deletes the members that nothing outside reaches, and leaves the
// Recursive mark only where it is needed to break a cycle.
func (o *optimizer) regroup() {
	if !slices.ContainsFunc(o.census().functions, inCycle) {
		return
	}
	r := regrouper{groups: map[*cps.Term]*mentions{}, index: map[*cps.Def]int{}}
	r.scan(o.Main)
	for _, m := range r.order {
		if !m.group.Removed() {
			o.split(m)
		}
	}
}

// mentions records which members of a group mention which.
type mentions struct {
	group  *cps.Term
	edges  digraph.Graph
	roots  []int // the members that are mentioned from outside
	inside int   // the member being scanned, or -1
}

type regrouper struct {
	groups map[*cps.Term]*mentions
	order  []*mentions
	index  map[*cps.Def]int
}

func (r *regrouper) scan(d *cps.Def) {
	for t := d.Body; t != nil; t = t.Next {
		for _, u := range t.Args {
			if f := u.Var().Def; f != nil {
				r.note(f)
			}
		}
		if t.Kind == cps.LetFun && (len(t.Defs) > 1 || t.Defs[0].Recursive) {
			r.scanGroup(t)
			continue
		}
		for _, inner := range t.Defs {
			r.scan(inner)
		}
	}
}

func (r *regrouper) scanGroup(t *cps.Term) {
	m := &mentions{group: t, edges: make(digraph.Graph, len(t.Defs))}
	r.groups[t], r.order = m, append(r.order, m)
	for i, f := range t.Defs {
		r.index[f] = i
	}
	for i, f := range t.Defs {
		m.inside = i
		r.scan(f)
	}
	m.inside = -1
}

func (r *regrouper) note(f *cps.Def) {
	switch m := r.groups[f.Group]; {
	case m == nil:
	case m.inside < 0:
		m.roots = append(m.roots, r.index[f])
	default:
		m.edges.AddEdge(m.inside, r.index[f])
	}
}

func (o *optimizer) split(m *mentions) {
	old := m.group
	components, heads := m.edges.ComponentsFrom(m.roots)
	for _, component := range components {
		group := cps.NewGroup(cps.LetFun)
		for _, i := range component {
			f := old.Defs[i]
			if f.Recursive && !heads[i] {
				o.defs.push(f)
			}
			f.Recursive = heads[i]
			group.Add(f)
		}
		old.Precede(group)
	}
	for _, f := range old.Defs {
		if f.Group == old {
			f.Group = nil
			f.Body.ReleaseAll(o.lost)
			o.rewrites++
		}
	}
	old.Defs, o.counted = nil, nil
	old.Unlink()
	old.Release(o.lost)
}

// renest binds every continuation anew, at the end of the block that immediately
// dominates it, and deletes those that cannot be reached. A pass may therefore
// redirect jumps freely, so long as definitions still dominate their uses. The
// loose continuations are in no group yet.
func (o *optimizer) renest(loose ...*cps.Def) {
	blocks := loose
	var unbind func(d *cps.Def)
	unbind = func(d *cps.Def) {
		for t := d.Body; t != nil; {
			group := t
			t = t.Next
			for _, inner := range group.Defs {
				if unbind(inner); group.Kind == cps.LetCont {
					inner.Group, blocks = nil, append(blocks, inner)
				}
			}
			if group.Kind == cps.LetCont {
				group.Unlink()
				group.Release(o.lost)
			}
		}
	}
	for _, d := range append([]*cps.Def{o.Main}, loose...) {
		unbind(d)
	}
	node := make([]int, o.Vars())
	for pending := []*cps.Def{o.Main}; len(pending) > 0; {
		last := len(pending) - 1
		pending = append(pending[:last], o.nest(pending[last], node)...)
	}
	for _, d := range blocks {
		if d.Group == nil {
			d.Body.ReleaseAll(o.lost)
		}
	}
}

// nest binds the continuations that the function f reaches, and gives the
// functions defined in them. It numbers the continuations in node.
func (o *optimizer) nest(f *cps.Def, node []int) (inner []*cps.Def) {
	blocks, flow := []*cps.Def{f}, digraph.Graph{nil}
	var ends []*cps.Term
	for i := 0; i < len(blocks); i++ {
		t := blocks[i].Body
		for ; t.Next != nil; t = t.Next {
			inner = append(inner, t.Defs...)
		}
		ends = append(ends, t)
		for _, u := range t.Conts {
			if k := u.Var(); k.Def != nil {
				if node[k.ID] == 0 {
					node[k.ID], blocks = flow.AddNode(), append(blocks, k.Def)
				}
				flow.AddEdge(i, node[k.ID])
			}
		}
	}
	idom, order := flow.Dominators(0)
	components, heads := siblingGraph(flow, idom, order).ComponentsFrom(entries(flow, idom))
	for _, component := range components {
		group := cps.NewGroup(cps.LetCont)
		for _, i := range component {
			blocks[i].Recursive = heads[i]
			group.Add(blocks[i])
			o.defs.push(blocks[i])
		}
		ends[idom[component[0]]].Precede(group)
	}
	return inner
}

// entries lists the blocks that their immediate dominator goes to, last arm first,
// and then all the others but the root.
func entries(flow digraph.Graph, idom []int) []int {
	var roots []int
	for from, successors := range flow {
		for i := len(successors) - 1; i >= 0; i-- {
			if idom[successors[i]] == from {
				roots = append(roots, successors[i])
			}
		}
	}
	for n := 1; n < len(flow); n++ {
		roots = append(roots, n)
	}
	return roots
}

// siblingGraph has an edge between two children of one node of the dominator tree
// if some block under the first goes to the second.
func siblingGraph(flow digraph.Graph, idom, order []int) digraph.Graph {
	children, siblings, depth := make(digraph.Graph, len(flow)), make(digraph.Graph, len(flow)), make([]int, len(flow))
	for _, n := range order[1:] {
		children.AddEdge(idom[n], n)
		depth[n] = depth[idom[n]] + 1
	}
	path := make([]int, len(flow))
	var visit func(n int)
	visit = func(n int) {
		path[depth[n]] = n
		for _, next := range flow[n] {
			if idom[next] != n {
				siblings.AddEdge(path[depth[next]], next)
			}
		}
		for _, child := range children[n] {
			visit(child)
		}
	}
	visit(0)
	return siblings
}
