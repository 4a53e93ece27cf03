// Package digraph holds the graph algorithms that the closure passes share. A
// graph is its successor lists, over the nodes 0, 1, 2... Every result depends
// on the order of those lists alone.
package digraph

import "slices"

// Graph gives each node's successors.
type Graph [][]int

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
// reaches and with its nodes in rising order (Tarjan, 1972).
func (g Graph) Components() [][]int {
	const finished = int(^uint(0) >> 1)
	low := make([]int, len(g)) // 0 until visited
	var stack []int
	components, room := make([][]int, 0, len(g)), make([]int, len(g))
	var visit func(int)
	visit = func(n int) {
		stack = append(stack, n)
		depth := len(stack)
		low[n] = depth
		for _, next := range g[n] {
			if low[next] == 0 {
				visit(next)
			}
			low[n] = min(low[n], low[next])
		}
		if low[n] < depth {
			return
		}
		size := copy(room, stack[depth-1:])
		component := room[:size:size]
		stack, room = stack[:depth-1], room[size:]
		for _, member := range component {
			low[member] = finished
		}
		slices.Sort(component)
		components = append(components, component)
	}
	for n := range g {
		if low[n] == 0 {
			visit(n)
		}
	}
	slices.Reverse(components)
	return components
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
