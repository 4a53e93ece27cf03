package digraph_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/internal/digraph"
)

func anyGraph(t *rapid.T) digraph.Graph {
	n := rapid.IntRange(1, 9).Draw(t, "nodes")
	return rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 3), n, n).Draw(t, "edges")
}

func reaches(g digraph.Graph, from, to int) bool {
	return slices.Contains(g.ReversePostorder(from), to)
}

func TestComponentsFollowTheirDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		place := make([]int, len(g))
		for i, component := range g.Components() {
			for _, n := range component {
				place[n] = i
			}
		}
		for a := range g {
			for b := range g {
				require.Equal(t, reaches(g, a, b) && reaches(g, b, a), place[a] == place[b])
				require.False(t, reaches(g, a, b) && place[a] > place[b])
			}
		}
	})
}

func TestHeadsBreakEveryCycleThatARootReaches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		components, heads := g.ComponentsFrom([]int{0})
		reached, cut := slices.Concat(components...), make(digraph.Graph, len(g))
		require.ElementsMatch(t, g.ReversePostorder(0), reached)
		for _, n := range reached {
			if !heads[n] {
				cut[n] = g[n]
			}
		}
		require.NotContains(t, cut.OnCycle(), true)
	})
}

func TestDominatorsFollowTheirDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		parent, order := g.Dominators(0)
		require.ElementsMatch(t, g.ReversePostorder(0), order)
		for i, n := range order[1:] {
			require.Contains(t, order[:i+1], parent[n])
		}
		for a := range g {
			cut := slices.Clone(g)
			cut[a] = nil
			for _, b := range g.ReversePostorder(0) {
				above := parent[b]
				for above >= 0 && above != a {
					above = parent[above]
				}
				require.Equal(t, !reaches(cut, 0, b), above == a)
			}
		}
	})
}
