package explain

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"samplec/internal/diag"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/cost"
)

// expense is what one source line takes.
type expense struct{ Cells, Multipliers int }

// expenses shares out the design among source lines.
func expenses(built *rtl.Module, estimate cost.Estimate) map[diag.Pos]expense {
	spent := map[diag.Pos]expense{}
	for pos, cells := range estimate.ByLine {
		spent[pos] = expense{Cells: int(math.Ceil(cells))}
	}
	var roots []*word.Node
	built.EachAction(func(a *rtl.Action) { roots = append(roots, a.Nodes()...) })
	for _, n := range word.Cone(roots...) {
		if line := lineOf(n.Pos); n.Op == word.Mul {
			spent[line] = expense{spent[line].Cells, spent[line].Multipliers + 1}
		}
	}
	return spent
}

type lineCost struct {
	place
	expense
	Text    string
	Percent int // of all cells
}

// costs lists the lines that take anything, the dearest first.
func (s *sources) costs(spent map[diag.Pos]expense, allCells float64) (rows []lineCost) {
	for _, pos := range slices.SortedFunc(maps.Keys(spent), func(a, b diag.Pos) int {
		return cmp.Or(cmp.Compare(spent[b].Cells, spent[a].Cells), s.compare(a, b))
	}) {
		row := lineCost{s.place(pos), spent[pos], excerpt(pos, 100), int(100 * float64(spent[pos].Cells) / max(allCells, 1))}
		if !pos.Known() {
			row.Text = "no one line: generators, ports and control"
		}
		rows = append(rows, row)
	}
	return rows
}
