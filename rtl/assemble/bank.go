package assemble

import (
	"fmt"

	"samplec/internal/num"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
)

// bank is a machine's generators, side by side: as many bits as its busiest
// cycle draws. The draws of one cycle take separate bits, and a generator moves
// on in every cycle that takes any of its bits, so no bit is used twice.
type bank struct {
	generators []*rtl.Generator
	width      int                // of each generator
	offsets    map[*word.Node]int // where each draw's bits start
}

func (m *machine) newBank() *bank {
	k := &bank{offsets: map[*word.Node]int{}}
	total := 0
	for _, s := range m.schedules {
		drawn := map[int]int{}
		for _, draw := range s.Draws() {
			cycle := cycleOf(s, s.Stage(draw))
			k.offsets[draw] = drawn[cycle]
			drawn[cycle] += draw.Width()
			total = max(total, drawn[cycle])
		}
	}
	count := (total + rng.MaxWidth - 1) / rng.MaxWidth
	for range count {
		k.width = (total + count - 1) / count
		index := len(m.out.Generators)
		bits := m.signal(rtl.Random, fmt.Sprintf("random%d", index), m.built.Pos, num.Bits(k.width, false))
		generator := &rtl.Generator{Kind: m.RNG, Index: index, Bits: bits}
		m.out.Generators, k.generators = append(m.out.Generators, generator), append(k.generators, generator)
	}
	return k
}

// span gives the first and last generator that a draw takes bits from.
func (k *bank) span(draw *word.Node) (first, last int) {
	return k.offsets[draw] / k.width, (k.offsets[draw] + draw.Width() - 1) / k.width
}

// sameBits reports whether two draws, of different cycles, read the same wires.
func (k *bank) sameBits(x, y *word.Node) bool {
	return k.offsets[x] == k.offsets[y] && x.Width() == y.Width()
}

func (k *bank) bits(b *word.Builder, draw *word.Node) *word.Node {
	first, last := k.span(draw)
	bits := b.Int(0)
	for i := last; i >= first; i-- {
		low := max(k.offsets[draw]-i*k.width, 0)
		width := min(k.offsets[draw]+draw.Width()-i*k.width, k.width) - low
		bits = b.Concat(bits, b.Slice(k.generators[i].Bits.Node, low, width), width)
	}
	return bits
}

// advanceGenerators moves each generator on in the cycles that take its bits.
func (p *pass) advanceGenerators() {
	type use struct {
		state     *rtl.State
		generator *rtl.Generator
	}
	var uses []use
	when := map[use]*word.Node{}
	for _, draw := range p.plan.Draws() {
		stage := p.plan.Stage(draw)
		if stage >= p.plan.Stages {
			continue
		}
		first, last := p.bank.span(draw)
		for _, generator := range p.bank.generators[first : last+1] {
			u := use{p.state(stage), generator}
			if when[u] == nil {
				uses, when[u] = append(uses, u), p.logic.Int(0)
			}
			if p.plan.Intake != nil {
				when[u] = p.live(stage)
			} else {
				when[u] = p.logic.Or(when[u], p.occupied(stage))
			}
		}
	}
	for _, u := range uses {
		u.state.Actions = appendLive(u.state.Actions, rtl.Action{Kind: rtl.Advance, Generator: u.generator, When: when[u]})
	}
}
