package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEveryBitIsWrittenOnceInOrder(t *testing.T) {
	for _, name := range []string{"wide", "seeds"} {
		p, ok := choose([]string{"trivium", name})
		require.True(t, ok)
		twin, _ := choose([]string{"trivium", name})
		words := make([][steps]uint64, len(p.generators))
		out := p.batch(p.batch(nil, words), words)
		require.Len(t, out, 2*steps*len(p.generators)*p.width/8)
		for turn := range len(out) * 8 / p.width {
			var word uint64
			for bit := range p.width {
				at := turn*p.width + bit
				word |= uint64(out[at/8]>>(at%8)&1) << bit
			}
			require.Equal(t, twin.generators[turn%len(p.generators)].Next(), word)
		}
	}
}
