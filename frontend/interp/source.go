package interp

import (
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/rng"
)

// Source supplies the draws of a program, in program order.
type Source interface {
	// Draw gives a word whose low bits are the next draw. An error ends the run,
	// but io.EOF only blocks the thread, as the end of an input does.
	Draw(bits int) (uint64, error)
}

// Generator gives the source that takes one word of generator 0 for each draw.
// Words are as wide as those of abi.EntropyPort.
func Generator(kind rng.Kind, seed uint64, format num.Format) Source {
	return newGenerator(kind, seed, 0, abi.EntropyPort(format).Bits())
}

// generator hands out words that it makes in batches.
type generator struct {
	fill  func([]uint64)
	words [256]uint64
	left  int
}

func newGenerator(kind rng.Kind, seed uint64, index, width int) *generator {
	return &generator{fill: rng.New(kind, seed, index, width).Fill}
}

func (g *generator) Draw(int) (uint64, error) {
	if g.left == 0 {
		g.fill(g.words[:])
		g.left = len(g.words)
	}
	g.left--
	return g.words[len(g.words)-1-g.left], nil
}
