package rtl

import "samplec/internal/rng"

// SeedBits is the width of a seed.
const SeedBits = 64

// WarmUp counts the edges, after the one that takes a seed, for which the design
// stays in reset: as many as its slowest generator needs.
func WarmUp(m *Module) int {
	cycles := 1
	for _, g := range Hardware(m).Generators {
		cycles = max(cycles, rng.WarmUpSteps(g.Kind, g.Bits.Node.Width()))
	}
	return cycles
}
