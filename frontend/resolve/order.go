package resolve

import (
	"slices"

	"samplec/internal/diag"
)

// components gives the strongly connected components of the graph, each after
// all those that it has an edge to.
func components(nodes []*Symbol, edges func(*Symbol) []*Symbol) [][]*Symbol {
	var found [][]*Symbol
	var stack []*Symbol
	done := len(nodes) + 1
	for _, node := range nodes {
		node.place = 0 // then its place on the stack, from 1; then done
	}
	var visit func(*Symbol) int
	visit = func(node *Symbol) int {
		if node.place > 0 {
			return node.place
		}
		stack = append(stack, node)
		own := len(stack)
		node.place = own
		lowest := own
		for _, next := range edges(node) {
			lowest = min(lowest, visit(next))
		}
		if lowest == own {
			found = append(found, slices.Clone(stack[own-1:]))
			for _, member := range stack[own-1:] {
				member.place = done
			}
			stack = stack[:own-1]
		}
		return lowest
	}
	for _, node := range nodes {
		visit(node)
	}
	return found
}

func (r *resolver) group() {
	r.Groups = components(r.globals, func(s *Symbol) []*Symbol { return s.needs })
	for _, group := range r.Groups {
		for _, symbol := range group {
			symbol.Recursive = len(group) > 1 || slices.Contains(symbol.needs, symbol)
		}
	}
}

// refuseCircularValues reports values that need themselves to be evaluated.
func (r *resolver) refuseCircularValues() {
	for _, group := range components(r.globals, func(s *Symbol) []*Symbol { return s.eager }) {
		first := group[0]
		if len(group) == 1 && !slices.Contains(first.eager, first) {
			continue
		}
		message := diag.Errorf(first.Pos, "the value of `%s` depends on itself", first.Name)
		if len(group) > 1 {
			message.Text += ", through `" + group[1].Name + "`"
		}
		r.log.Add(message.WithHint("only functions and blocks can be recursive"))
	}
}
