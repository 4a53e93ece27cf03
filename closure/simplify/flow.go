package simplify

import (
	"slices"

	"samplec/closure/blocks"
)

// maxHops bounds how far one round threads an edge, since empty blocks may form a loop.
const maxHops = 4

// straighten joins blocks that always run together, takes edges past empty
// blocks, and cuts the branches that are decided.
func (s *simplifier) straighten() {
	absorbed := make([]bool, len(s.graph.Blocks))
	for _, b := range s.graph.Blocks {
		if !absorbed[b.ID] {
			s.absorb(b, absorbed)
		}
	}
	left := slices.DeleteFunc(slices.Clone(s.graph.Blocks), func(b *blocks.Block) bool { return absorbed[b.ID] })
	hollow := s.hollowBlocks(left)
	for _, b := range slices.Backward(left) {
		for i := range b.End.Edges {
			if b.End.Kind != blocks.EndCall {
				s.thread(&b.End.Edges[i], hollow)
			}
		}
		s.avoidNever(b)
		s.decide(b)
	}
}

// absorb appends to b the blocks that only it jumps to.
func (s *simplifier) absorb(b *blocks.Block, absorbed []bool) {
	for s.decide(b); b.End.Kind == blocks.EndJump; s.decide(b) {
		next := b.End.Edges[0].To
		if !s.graph.Sole(next) || len(next.Params) > 0 || next == b {
			return
		}
		b.Instrs, b.End = append(b.Instrs, next.Instrs...), next.End
		absorbed[next.ID] = true
		s.changes++
	}
}

// hollowBlocks marks the blocks that do nothing, and whose parameters no other block uses.
func (s *simplifier) hollowBlocks(all []*blocks.Block) []bool {
	hollow := make([]bool, len(s.graph.Blocks))
	owner := make([]*blocks.Block, len(s.graph.Vars))
	for _, b := range all {
		hollow[b.ID] = len(b.Instrs) == 0 && !s.graph.Root[b.ID] && !slices.ContainsFunc(b.Params, s.rebound)
		for _, param := range b.Params {
			owner[param.ID] = b
		}
	}
	for _, b := range all {
		for used := range b.Uses() {
			for _, v := range used {
				if from := owner[v.ID]; from != nil && from != b {
					hollow[from.ID] = false
				}
			}
		}
	}
	return hollow
}

// thread leads edge to where its target would send it, if that is known.
func (s *simplifier) thread(edge *blocks.Edge, hollow []bool) {
	for range maxHops {
		via := edge.To
		if !hollow[via.ID] {
			return
		}
		passed := func(v *blocks.Var) *blocks.Var {
			if i := slices.Index(via.Params, v); i >= 0 {
				return edge.Args[i]
			}
			return v
		}
		var onward blocks.Edge
		switch end := &via.End; {
		case end.Kind == blocks.EndJump:
			onward = end.Edges[0]
		case end.Kind == blocks.EndSwitch && passed(end.Args[0]).Constant():
			onward = chosen(end, passed(end.Args[0]))
		}
		if onward.To == nil || onward.To == via {
			return
		}
		onward.Args = slices.Clone(onward.Args)
		for i, arg := range onward.Args {
			onward.Args[i] = passed(arg)
		}
		if onward.To.Name == "" {
			onward.To.Name = via.Name
		}
		*edge = onward
		s.changes++
	}
}

func chosen(end *blocks.End, selector *blocks.Var) blocks.Edge {
	if i := selector.Range.Lo.Int64(); i >= 0 && i < int64(len(end.Edges)) {
		return end.Edges[i]
	}
	return end.Edges[len(end.Edges)-1]
}

// decide turns a switch that has only one outcome into a jump.
func (s *simplifier) decide(b *blocks.Block) {
	end := &b.End
	if end.Kind != blocks.EndSwitch {
		return
	}
	taken := chosen(end, end.Args[0])
	differs := func(edge blocks.Edge) bool { return edge.To != taken.To || !slices.Equal(edge.Args, taken.Args) }
	if end.Args[0].Constant() || !slices.ContainsFunc(end.Edges, differs) {
		*end = blocks.End{Kind: blocks.EndJump, Pos: end.Pos, Edges: []blocks.Edge{taken}}
		s.changes++
	}
}

// avoidNever takes from b the edges to blocks that no run enters.
func (s *simplifier) avoidNever(b *blocks.Block) {
	edges := b.End.Edges
	taken := slices.IndexFunc(edges, func(edge blocks.Edge) bool { return edge.To != nil && !edge.To.End.Never })
	for i, edge := range edges {
		if edge.To == nil || !edge.To.End.Never {
			continue
		}
		s.changes++
		switch {
		case b.End.Kind == blocks.EndCall:
			edges[i].To = nil
		case taken >= 0:
			edges[i] = blocks.To(edges[taken].To, edges[taken].Args...)
		default:
			b.Instrs, b.End = nil, blocks.Never(b.End.Pos)
			return
		}
	}
}
