package carve

import (
	"cmp"
	"math/bits"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/word"
)

// written is what a path has put in cells: a binary trie over their ranks, which is
// nil where nothing is. Paths share the parts that they agree on, so a write or a
// join costs little however many cells there are.
type written struct {
	halves [2]*written
	cell   *blocks.Cell // in a leaf
	value  *word.Node
}

func (w *written) half(i int) *written {
	if w == nil {
		return nil
	}
	return w.halves[i]
}

// with gives a copy of w, which has so many levels, with the leaf at a rank.
func (w *written) with(levels, rank int, leaf *written) *written {
	if levels == 0 {
		return leaf
	}
	copied, i := &written{halves: [2]*written{w.half(0), w.half(1)}}, rank>>(levels-1)&1
	copied.halves[i] = w.half(i).with(levels-1, rank, leaf)
	return copied
}

// each visits the leaves in order of rank.
func (w *written) each(visit func(*blocks.Cell, *word.Node)) {
	switch {
	case w == nil:
	case w.cell != nil:
		visit(w.cell, w.value)
	default:
		w.halves[0].each(visit)
		w.halves[1].each(visit)
	}
}

// merge joins tries, with the value that differing gives where they disagree.
func merge(tries []*written, differing func(*blocks.Cell) *word.Node) *written {
	if !slices.ContainsFunc(tries, func(w *written) bool { return w != tries[0] }) {
		return tries[0]
	}
	if cell := cmp.Or(tries...).cell; cell != nil {
		return &written{cell: cell, value: differing(cell)}
	}
	merged, halves := &written{}, make([]*written, len(tries))
	for i := range merged.halves {
		for j, w := range tries {
			halves[j] = w.half(i)
		}
		merged.halves[i] = merge(halves, differing)
	}
	return merged
}

func (c *converter) cellLevels() int { return bits.Len(uint(len(c.cellRank))) }

// cell gives what a cell holds at the end of a path.
func (c *converter) cell(p path, cell *blocks.Cell) *word.Node {
	w, rank := p.cells, c.cellRank[cell]
	for level := c.cellLevels() - 1; level >= 0; level-- {
		w = w.half(rank >> level & 1)
	}
	if w == nil {
		return c.read(c.cells[cell])
	}
	return w.value
}

func (c *converter) setCell(cell *blocks.Cell, value *word.Node) {
	leaf := &written{cell: cell, value: c.logic.Assume(value, cell.Range)}
	c.here.cells = c.here.cells.with(c.cellLevels(), c.cellRank[cell], leaf)
}

func (c *converter) joinCells(arrivals []arrival) *written {
	tries := make([]*written, len(arrivals))
	for i, a := range arrivals {
		tries[i] = a.cells
	}
	return merge(tries, func(cell *blocks.Cell) *word.Node {
		return c.choose(arrivals, func(a arrival) *word.Node { return c.cell(a.path, cell) })
	})
}
