package link

import (
	"slices"

	"samplec/closure/blocks"
)

// merge moves into its caller each group of functions that is entered at one site.
// That may leave other groups with one site, so it goes on until none is left.
func merge(p *blocks.Program) {
	for p.Tidy(); mergeOnce(p); {
		p.Tidy()
	}
}

func mergeOnce(p *blocks.Program) bool {
	g := newCallGraph(p)
	groups, group := g.cycles(func(s site) bool { return s.tail })
	entrances := make([]int, len(groups))
	for _, s := range g.sites {
		if !s.tail || group[s.caller] != group[s.callee] {
			entrances[group[s.callee]]++
		}
	}
	merged := false
	for host, f := range g.funcs {
		if entrances[group[host]] == 1 {
			continue
		}
		for i := 0; i < len(f.Blocks); i++ {
			b := f.Blocks[i]
			if b.End.Kind != blocks.EndCall || entrances[group[g.index[b.End.Callee]]] != 1 {
				continue
			}
			guests := group[g.index[b.End.Callee]]
			call, first := b.End, len(f.Blocks)
			for _, member := range groups[guests] {
				f.Blocks = append(f.Blocks, g.funcs[member].Blocks...)
			}
			enter(b)
			for _, guest := range f.Blocks[first:] {
				if end := guest.End; end.Kind == blocks.EndCall && group[g.index[end.Callee]] == guests {
					enter(guest)
				}
				redirect(guest, call)
			}
			merged = true
		}
	}
	return merged
}

// enter turns b's call into a jump to the callee's entry.
func enter(b *blocks.Block) {
	b.End = blocks.End{Kind: blocks.EndJump, Pos: b.End.Pos, Edges: []blocks.Edge{{To: b.End.Callee.Blocks[0], Args: b.End.Args}}}
}

// redirect makes b, if it leaves its function, go on where call does.
func redirect(b *blocks.Block, call blocks.End) {
	end := &b.End
	switch {
	case len(call.Edges) == 0:
	case end.Kind == blocks.EndCall && len(end.Edges) == 0:
		end.Edges, end.Pos = slices.Clone(call.Edges), call.Pos
	case end.Kind == blocks.EndReturn || end.Kind == blocks.EndRaise:
		if target := call.Edges[way(end.Kind)].To; target != nil {
			*end = blocks.End{Kind: blocks.EndJump, Pos: end.Pos, Edges: []blocks.Edge{{To: target, Args: end.Args}}}
		} else {
			*end = blocks.Never(end.Pos)
		}
	}
}

// way gives the edge of a call that a return or a raise takes.
func way(kind blocks.EndKind) int {
	if kind == blocks.EndRaise {
		return 1
	}
	return 0
}
