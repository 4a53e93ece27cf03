package opt

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// randomGraph gives a graph in which node 0 reaches every other.
func randomGraph(t *rapid.T) graph {
	g := make(graph, rapid.IntRange(2, 12).Draw(t, "nodes"))
	for range rapid.IntRange(0, 2*len(g)).Draw(t, "edges") {
		g.addEdge(rapid.IntRange(0, len(g)-1).Draw(t, "from"), rapid.IntRange(1, len(g)-1).Draw(t, "to"))
	}
	for n := 1; n < len(g); n++ {
		g.addEdge(rapid.IntRange(0, n-1).Draw(t, "parent"), n)
	}
	return g
}

// reaches reports whether a path of at least one edge avoids the barred nodes after its start.
func reaches(g graph, from, to int, barred func(int) bool) bool {
	seen := make([]bool, len(g))
	for pending := []int{from}; len(pending) > 0; pending = pending[1:] {
		for _, next := range g[pending[0]] {
			if !seen[next] && !barred(next) {
				seen[next], pending = true, append(pending, next)
			}
		}
	}
	return seen[to]
}

func TestDominatorsMatchTheirDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := randomGraph(t)
		idom, _ := g.dominators()
		for n := 1; n < len(g); n++ {
			var above []int
			for d := n; d != 0; d = idom[d] {
				above = append(above, d)
			}
			for d := 1; d < len(g); d++ {
				require.Equal(t, !reaches(g, 0, n, func(m int) bool { return m == d }), slices.Contains(above, d))
			}
		}
	})
}

func TestComponentsAreOrderedAndHeadsBreakEveryCycle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := randomGraph(t)
		components, heads := g.components([]int{0})
		place := func(n int) int {
			return slices.IndexFunc(components, func(c []int) bool { return slices.Contains(c, n) })
		}
		free := func(int) bool { return false }
		for n := range g {
			require.False(t, reaches(g, n, n, func(m int) bool { return heads[m] }))
			for m := range n {
				forth, back := reaches(g, n, m, free), reaches(g, m, n, free)
				require.Equal(t, forth && back, place(n) == place(m))
				require.True(t, (!forth || place(m) <= place(n)) && (!back || place(n) <= place(m)))
			}
		}
	})
}
