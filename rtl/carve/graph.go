package carve

import (
	"slices"

	"samplec/closure/blocks"
)

// graph is a thread's control flow, with the end of a run leading back to the entry.
type graph struct {
	order    []*blocks.Block // reverse postorder
	rank     []int           // by ID, as are preds
	preds    [][]*blocks.Block
	repeats  bool                   // a finished run is followed by another
	restarts map[*blocks.Block]bool // loop heads whose back edges restart the run
}

func newGraph(f *blocks.Func, ids int, repeats bool) *graph {
	g := &graph{
		rank: make([]int, ids), preds: make([][]*blocks.Block, ids),
		repeats: repeats, restarts: map[*blocks.Block]bool{},
	}
	seen := make([]bool, ids)
	var visit func(*blocks.Block)
	visit = func(b *blocks.Block) {
		seen[b.ID] = true
		for _, edge := range b.End.Edges {
			g.preds[edge.To.ID] = append(g.preds[edge.To.ID], b)
			if !seen[edge.To.ID] {
				visit(edge.To)
			}
		}
		g.order = append(g.order, b)
	}
	visit(f.Blocks[0])
	slices.Reverse(g.order)
	for i, b := range g.order {
		g.rank[b.ID] = i
	}
	return g
}

func (g *graph) entry() *blocks.Block { return g.order[0] }

func (g *graph) goesBack(from, to *blocks.Block) bool { return g.rank[to.ID] <= g.rank[from.ID] }

// restartsRun reports whether the edge is a rejection that starts the run again.
func (g *graph) restartsRun(from, to *blocks.Block) bool {
	return g.restarts[to] && g.goesBack(from, to)
}

// successors lists where control goes from b, counting restarts.
func (g *graph) successors(b *blocks.Block) []*blocks.Block {
	if b.End.Kind == blocks.EndRetry || b.End.Kind == blocks.EndFinish && g.repeats {
		return []*blocks.Block{g.entry()}
	}
	var next []*blocks.Block
	for _, edge := range b.End.Edges {
		if g.restartsRun(b, edge.To) {
			next = append(next, g.entry())
		} else {
			next = append(next, edge.To)
		}
	}
	return next
}

// latches lists the blocks that loop back to head.
func (g *graph) latches(head *blocks.Block) []*blocks.Block {
	return slices.DeleteFunc(slices.Clone(g.preds[head.ID]), func(pred *blocks.Block) bool {
		return !g.goesBack(pred, head) || g.restarts[head]
	})
}
