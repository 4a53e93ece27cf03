package plain

import (
	"samplec/internal/rng"
	"samplec/rtl"
)

// SeedReady reports whether a design with a seed stream would now take a beat of it.
func (e *Evaluator) SeedReady() bool { return e.Cycle > 0 }

// Reseed makes the edge that takes a beat of the seed stream, and then those of
// the warm-up, before each of which it calls between. A later Reset goes back to
// the first seed.
func (e *Evaluator) Reseed(seed uint64, between func()) {
	kept := e.options
	defer func() { e.options = kept }()
	// Registers without a reset may catch what the generators offer meanwhile.
	offers := map[*rtl.Generator][]uint64{}
	for _, g := range e.Module.Generators {
		offers[g] = rng.WarmUpWords(g.Kind, seed, g.Index, g.Bits.Node.Width())
	}
	for step := range rtl.WarmUp(e.Module) {
		e.options.Random = func(g *rtl.Generator, _ uint64) Words { return held(offers[g][min(step, len(offers[g])-1)]) }
		e.Reset()
		between()
	}
	e.options.Random, e.options.Seed = kept.Random, seed
	e.Reset()
}

// held is a word that never changes.
type held uint64

func (h held) Fill(words []uint64) {
	for i := range words {
		words[i] = uint64(h)
	}
}
