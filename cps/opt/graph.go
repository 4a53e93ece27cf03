package opt

import "slices"

// graph lists the successors of each node.
type graph [][]int

func (g *graph) addNode() int {
	*g = append(*g, nil)
	return len(*g) - 1
}

func (g graph) addEdge(from, to int) { g[from] = append(g[from], to) }

// components gives the strongly connected components that roots reach, each after
// those that it leads to (Tarjan). Every cycle has a node that is marked in heads.
func (g graph) components(roots []int) (components [][]int, heads []bool) {
	const finished = 1 << 30
	heads = make([]bool, len(g))
	low, onPath := make([]int, len(g)), make([]bool, len(g))
	var stack []int
	var visit func(int)
	visit = func(n int) {
		stack = append(stack, n)
		height := len(stack)
		low[n], onPath[n] = height, true
		for _, next := range g[n] {
			if low[next] == 0 {
				visit(next)
			}
			heads[next] = heads[next] || onPath[next]
			low[n] = min(low[n], low[next])
		}
		if onPath[n] = false; low[n] == height {
			component := slices.Clone(stack[height-1:])
			for _, member := range component {
				low[member] = finished
			}
			stack, components = stack[:height-1], append(components, component)
		}
	}
	for _, root := range roots {
		if low[root] == 0 {
			visit(root)
		}
	}
	return components, heads
}

// dominators gives each node's immediate dominator, and the nodes in depth-first
// order, which puts a dominator first. Node 0 is the root and reaches all others.
// The method is Georgiadis's semi-NCA.
func (g graph) dominators() (idom, order []int) {
	order, parent, preds := g.depthFirst()
	n := len(order)
	semi, least, ancestor := make([]int, n), make([]int, n), slices.Clone(parent)
	var compress func(v, linked int) int
	compress = func(v, linked int) int {
		if v <= linked {
			return v
		}
		if up := ancestor[v]; up > linked {
			least[v] = min(least[v], compress(up, linked))
			ancestor[v] = ancestor[up]
		}
		return least[v]
	}
	for v := n - 1; v > 0; v-- {
		semi[v] = v
		for _, pred := range preds[v] {
			semi[v] = min(semi[v], compress(pred, v))
		}
		least[v] = semi[v]
	}
	idom = make([]int, n)
	for v := 1; v < n; v++ {
		for parent[v] > semi[v] {
			parent[v] = parent[parent[v]]
		}
		idom[order[v]] = order[parent[v]]
	}
	return idom, order
}

// depthFirst numbers the nodes in preorder, and gives parents and predecessors by those numbers.
func (g graph) depthFirst() (order, parent []int, preds graph) {
	number, preds := make([]int, len(g)), make(graph, len(g))
	var visit func(node, from int)
	visit = func(node, from int) {
		number[node] = len(order)
		order, parent = append(order, node), append(parent, from)
		for _, next := range g[node] {
			if number[next] == 0 && next != 0 {
				visit(next, number[node])
			}
			preds.addEdge(number[next], number[node])
		}
	}
	visit(0, 0)
	return order, parent, preds
}
