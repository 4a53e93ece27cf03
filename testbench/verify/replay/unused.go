package replay

import (
	"math/rand/v2"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim/plain"
)

// filler puts noise in the bits of a draw that the design does not generate.
// They are traced as zeros, on the compiler's word that nothing depends on them;
// with zeros the interpreter would agree even where that word is wrong.
type filler struct {
	generated map[site]uint64
	noise     *rand.Rand
}

// site tells the draws of a module apart, or nearly: those that share one pool their bits.
type site struct {
	event rtl.Event
	pos   diag.Pos
}

func newFiller(module *rtl.Module, seed uint64) *filler {
	f := &filler{generated: map[site]uint64{}, noise: rand.New(rand.NewPCG(seed, 1))}
	module.EachAction(func(a *rtl.Action) {
		if a.Kind == rtl.Trace && a.Event.Kind == rtl.EventDraw {
			f.generated[site{a.Event, a.Pos}] |= mayBeSet(a.Args[0])
		}
	})
	return f
}

// mayBeSet gives the bits of an unsigned node that are not wired to zero.
func mayBeSet(n *word.Node) uint64 {
	switch n.Op {
	case word.Const:
		return n.Value().Uint64()
	case word.Concat:
		return mayBeSet(n.Args[0])<<n.N | mayBeSet(n.Args[1])
	}
	return num.Mask(n.Width()).Uint64()
}

func (f *filler) fill(draw *plain.Event) uint64 {
	return draw.Values[0].Uint64() | f.noise.Uint64()&^f.generated[site{draw.Event, draw.Pos}]
}
