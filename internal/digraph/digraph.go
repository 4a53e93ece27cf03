// Package digraph holds the graph algorithms that the passes share. A
// graph is its successor lists, over the nodes 0, 1, 2... Every result depends
// on the order of those lists alone.
package digraph

import (
	"math"
	"slices"
)

// Graph gives each node's successors.
type Graph [][]int

// AddNode adds a node without edges, and gives it.
func (g *Graph) AddNode() int {
	*g = append(*g, nil)
	return len(*g) - 1
}

// AddEdge makes to the last successor of from.
func (g Graph) AddEdge(from, to int) { g[from] = append(g[from], to) }

// Reverse gives g with every edge turned round.
func (g Graph) Reverse() Graph {
	reversed := g.roomForReverse()
	for from, successors := range g {
		for _, to := range successors {
			reversed[to] = append(reversed[to], from)
		}
	}
	return reversed
}

// roomForReverse gives empty lists, in one allocation, that can hold each node's predecessors.
func (g Graph) roomForReverse() Graph {
	counts, total := make([]int, len(g)), 0
	for _, successors := range g {
		total += len(successors)
		for _, to := range successors {
			counts[to]++
		}
	}
	lists, room := make(Graph, len(g)), make([]int, total)
	for n, count := range counts {
		lists[n], room = room[:0:count], room[count:]
	}
	return lists
}

// ReversePostorder lists what root reaches, each node before its successors but
// for loops, and a first successor before a second.
func (g Graph) ReversePostorder(root int) []int {
	seen := make([]bool, len(g))
	order := make([]int, 0, len(g))
	var visit func(int)
	visit = func(n int) {
		seen[n] = true
		for _, next := range slices.Backward(g[n]) {
			if !seen[next] {
				visit(next)
			}
		}
		order = append(order, n)
	}
	visit(root)
	slices.Reverse(order)
	return order
}

// Components gives the strongly connected components, each before those that it
// reaches and with its nodes in rising order.
func (g Graph) Components() [][]int {
	all := make([]int, len(g))
	for n := range all {
		all[n] = n
	}
	components, _ := g.ComponentsFrom(all)
	for _, component := range components {
		slices.Sort(component)
	}
	slices.Reverse(components)
	return components
}

// ComponentsFrom gives the strongly connected components that roots reach, each after
// those that it reaches (Tarjan, 1972). Every cycle has a node that is marked in heads.
func (g Graph) ComponentsFrom(roots []int) (components [][]int, heads []bool) {
	const finished = math.MaxInt
	low, onPath := make([]int, len(g)), make([]bool, len(g)) // low is 0 until visited
	components, heads = make([][]int, 0, len(g)), make([]bool, len(g))
	var stack []int
	room := make([]int, len(g))
	var visit func(int)
	visit = func(n int) {
		stack = append(stack, n)
		depth := len(stack)
		low[n], onPath[n] = depth, true
		for _, next := range g[n] {
			if low[next] == 0 {
				visit(next)
			}
			low[n], heads[next] = min(low[n], low[next]), heads[next] || onPath[next]
		}
		if onPath[n] = false; low[n] < depth {
			return
		}
		size := copy(room, stack[depth-1:])
		for _, member := range room[:size] {
			low[member] = finished
		}
		components, stack, room = append(components, room[:size:size]), stack[:depth-1], room[size:]
	}
	for _, root := range roots {
		if low[root] == 0 {
			visit(root)
		}
	}
	return components, heads
}

// Cyclic reports whether a path leads from a component's nodes back to them.
func (g Graph) Cyclic(component []int) bool {
	return len(component) > 1 || slices.Contains(g[component[0]], component[0])
}

// OnCycle reports for each node whether a path leads from it back to it.
func (g Graph) OnCycle() []bool {
	cyclic := make([]bool, len(g))
	for _, component := range g.Components() {
		if g.Cyclic(component) {
			for _, n := range component {
				cyclic[n] = true
			}
		}
	}
	return cyclic
}

// Sets is a partition of the nodes (union-find).
type Sets []int

// NewSets puts each of n nodes in a set of its own.
func NewSets(n int) Sets {
	sets := make(Sets, n)
	for i := range sets {
		sets[i] = i
	}
	return sets
}

// Find gives the node that stands for n's set.
func (s Sets) Find(n int) int {
	for s[n] != n {
		s[n] = s[s[n]]
		n = s[n]
	}
	return n
}

// Join merges the sets of a and b.
func (s Sets) Join(a, b int) { s[s.Find(b)] = s.Find(a) }
