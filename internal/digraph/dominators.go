package digraph

import "slices"

// Dominators gives each node's immediate dominator: -1 for root and for what it
// does not reach (Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in
// a Flowgraph", 1979, without balancing). It also lists what root reaches in
// preorder, which puts each node after its dominator.
func (g Graph) Dominators(root int) (idom, order []int) {
	f := g.newForest(root)
	predecessors := g.Reverse()
	dominator := make([]int, len(f.nodes))
	// waiting and next link the nodes that have one semidominator.
	waiting, next := make([]int, len(f.nodes)), make([]int, len(f.nodes))
	for n := len(f.nodes) - 1; n > 0; n-- {
		for _, from := range predecessors[f.nodes[n]] {
			if f.number[from] >= 0 {
				f.semi[n] = min(f.semi[n], f.semi[f.lowest(f.number[from], n+1)])
			}
		}
		next[n], waiting[f.semi[n]] = waiting[f.semi[n]], n
		parent := f.ancestor[n]
		for v := waiting[parent]; v != 0; v = next[v] {
			if dominator[v] = f.lowest(v, n); f.semi[dominator[v]] == f.semi[v] {
				dominator[v] = parent
			}
		}
		waiting[parent] = 0
	}
	idom = slices.Repeat([]int{-1}, len(g))
	for n := 1; n < len(f.nodes); n++ {
		if dominator[n] != f.semi[n] {
			dominator[n] = dominator[dominator[n]]
		}
		idom[f.nodes[n]] = f.nodes[dominator[n]]
	}
	return idom, f.nodes
}

// forest is a depth-first tree, over the nodes' numbers in preorder.
type forest struct {
	nodes, number []int // each the inverse of the other; -1 numbers what is not reached
	ancestor      []int // the parent, until paths are compressed
	semi          []int
	best          []int // has the lowest semidominator on the path up to the ancestor
}

func (g Graph) newForest(root int) *forest {
	f := &forest{nodes: make([]int, 0, len(g)), ancestor: make([]int, 0, len(g)), number: slices.Repeat([]int{-1}, len(g))}
	var visit func(node, parent int)
	visit = func(node, parent int) {
		f.number[node] = len(f.nodes)
		f.nodes, f.ancestor = append(f.nodes, node), append(f.ancestor, parent)
		for _, next := range g[node] {
			if f.number[next] < 0 {
				visit(next, f.number[node])
			}
		}
	}
	visit(root, 0)
	f.semi = make([]int, len(f.nodes))
	for n := range f.semi {
		f.semi[n] = n
	}
	f.best = slices.Clone(f.semi)
	return f
}

// lowest gives the node with the lowest semidominator among n and those of its
// ancestors that are numbered from first on.
func (f *forest) lowest(n, first int) int {
	if above := f.ancestor[n]; above >= first {
		if other := f.lowest(above, first); f.semi[other] < f.semi[f.best[n]] {
			f.best[n] = other
		}
		f.ancestor[n] = f.ancestor[above]
	}
	return f.best[n]
}
