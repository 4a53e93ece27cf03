package diagram

import (
	"slices"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
)

func edges(m *rtl.Machine) (all []Edge) {
	places := map[*rtl.State]int{}
	for i, state := range m.States {
		places[state] = i
	}
	for from, state := range m.States {
		if !state.Final {
			all = append(all, exits(state, from, places)...)
		}
	}
	return all
}

// exits gives one edge for each state that can come next. A later Goto wins over an
// earlier one, so none before an unconditional one counts.
func exits(state *rtl.State, from int, places map[*rtl.State]int) (found []Edge) {
	add := func(e Edge) {
		if i := slices.IndexFunc(found, func(other Edge) bool { return other.To == e.To }); i < 0 {
			found = append(found, e)
		} else if !e.Conditional {
			found[i] = e
		}
	}
	var conditions []*word.Node
	for _, a := range slices.Backward(state.Actions) {
		switch {
		case a.Kind != rtl.Goto:
		case a.When == nil:
			add(Edge{From: from, To: places[a.Next]})
			return found
		default:
			add(Edge{From: from, To: places[a.Next], Conditional: true, Pos: a.When.Pos})
			conditions = append(conditions, a.When)
		}
	}
	// A later state of a pass goes back to the first, and never to itself.
	if first, _ := state.Stages(); first == 0 && !exhaustive(conditions) {
		add(Edge{From: from, To: from})
	}
	return found
}

// maxAtoms bounds the truth table of a state's conditions.
const maxAtoms = 12

// exhaustive reports whether one of the conditions is sure to hold. It looks through
// gates alone, and takes whatever feeds them to be free.
func exhaustive(conditions []*word.Node) bool {
	var atoms, gates []*word.Node
	seen := map[*word.Node]bool{}
	for work := slices.Clone(conditions); len(work) > 0; work = work[1:] {
		switch n := work[0]; {
		case seen[n]:
		case n.IsConst() || isGate(n):
			gates, work = append(gates, n), append(work, n.Args...)
		default:
			atoms = append(atoms, n)
		}
		seen[work[0]] = true
	}
	if len(atoms) > maxAtoms {
		return false
	}
	slices.SortFunc(gates, func(a, b *word.Node) int { return a.ID - b.ID })
	values := map[*word.Node]num.Int{}
	for row := range int64(1) << len(atoms) {
		for i, atom := range atoms {
			values[atom] = num.Of(row >> i & 1)
		}
		for _, gate := range gates {
			var args [3]num.Int
			for i, arg := range gate.Args {
				args[i] = values[arg]
			}
			values[gate] = gate.Apply(args[0], args[1], args[2])
		}
		if !slices.ContainsFunc(conditions, func(n *word.Node) bool { return values[n].Is(1) }) {
			return false
		}
	}
	return true
}

func isGate(n *word.Node) bool {
	return n.Op != word.Input && n.IsTruth() && !slices.ContainsFunc(n.Args, func(arg *word.Node) bool { return !arg.IsTruth() })
}
