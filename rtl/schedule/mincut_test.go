package schedule

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestBestClosureMatchesExhaustiveSearch(t *testing.T) {
	const vertices = 7
	vertex := rapid.IntRange(0, vertices-1)
	rapid.Check(t, func(t *rapid.T) {
		gains := rapid.SliceOfN(rapid.IntRange(-9, 9), vertices, vertices).Draw(t, "gains")
		needs := rapid.SliceOfN(rapid.SliceOfN(vertex, 2, 2), 0, 10).Draw(t, "needs")
		forbidden := vertex.Draw(t, "forbidden")
		worth := func(set int) int {
			total := 0
			for v, gain := range gains {
				total += gain * (set >> v & 1)
			}
			for _, need := range needs {
				if set>>need[0]&1 > set>>need[1]&1 {
					return -1
				}
			}
			if set>>forbidden&1 == 1 {
				return -1
			}
			return total
		}
		best := 0
		for set := range 1 << vertices {
			best = max(best, worth(set))
		}

		c, found := newMinCut(vertices), 0
		for v, gain := range gains {
			c.gain(v, gain)
		}
		for _, need := range needs {
			c.needs(need[0], need[1])
		}
		c.forbid(forbidden)
		for _, v := range c.best() {
			found |= 1 << v
		}
		require.Equal(t, best, worth(found))
		require.Equal(t, best == 0, found == 0)
	})
}
