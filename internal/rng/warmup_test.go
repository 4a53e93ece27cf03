package rng

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAWarmUpEndsWhereResetStarts(t *testing.T) {
	for _, kind := range []Kind{Trivium, LUT} {
		for width := 1; width <= MaxWidth; width++ {
			seed := uint64(width-1) * 0x9E3779B97F4A7C15
			words := WarmUpWords(kind, seed, width%5, width)
			require.Equal(t, New(kind, seed, width%5, width).Next(), words[len(words)-1], "%s of %d bits", kind, width)
		}
	}
}
