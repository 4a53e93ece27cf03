package plain

import (
	"samplec/internal/rng"
	"samplec/rtl"
)

// Words is a sequence of random words, such as a *rng.Generator.
type Words interface{ Fill(words []uint64) }

// Random starts the words of a generator, at each reset.
type Random func(g *rtl.Generator, seed uint64) Words

// Hardware is the Random that the real design has.
func Hardware(g *rtl.Generator, seed uint64) Words {
	return rng.New(g.Kind, seed, g.Index, g.Bits.Node.Width())
}

// Filtered gives the hardware's words as change leaves them, so that a test can bias them.
func Filtered(change func(word uint64) uint64) Random {
	return func(g *rtl.Generator, seed uint64) Words {
		return filter{Hardware(g, seed), change, ^uint64(0) >> (64 - g.Bits.Node.Width())}
	}
}

type filter struct {
	words  Words
	change func(uint64) uint64
	mask   uint64
}

func (f filter) Fill(words []uint64) {
	f.words.Fill(words)
	for i, word := range words {
		words[i] = f.change(word) & f.mask
	}
}

// Supply is the words that a generator has still to offer. Before the first
// reset they are all zero.
type Supply struct {
	words Words
	ahead []uint64
	block [64]uint64
}

// Fill takes the next len(words) words.
func (s *Supply) Fill(words []uint64) {
	n := copy(words, s.ahead)
	s.ahead = s.ahead[n:]
	if s.words == nil {
		clear(words[n:])
	} else if n < len(words) {
		s.words.Fill(words[n:])
	}
}

// Unread puts back words that were taken last.
func (s *Supply) Unread(words []uint64) {
	s.ahead = append(append([]uint64(nil), words...), s.ahead...)
}

func (s *Supply) next() uint64 {
	if len(s.ahead) == 0 {
		s.Fill(s.block[:])
		s.ahead = s.block[:]
	}
	word := s.ahead[0]
	s.ahead = s.ahead[1:]
	return word
}
