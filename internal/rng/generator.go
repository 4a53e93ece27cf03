// Package rng defines the random generators, bit for bit, in software.
//
// A design has several generators, told apart by an index. Each is started from
// the design's seed and its index by Trivium's own key schedule, with the seed
// as key and the index as initial value. That is a cryptographic mixer, so every
// seed is good and neighbours are unrelated; and it needs no multiplier, so
// hardware can run it too.
package rng

// blockWords is how many words are made at once. So many words of any width
// take a whole number of 64-bit words of keystream.
const blockWords = 64

type block = [blockWords]uint64

// source makes a generator's words, a block at a time.
type source interface{ fill(*block) }

// Generator gives the words of one hardware generator in order, beginning with
// the one that it offers just after reset.
type Generator struct {
	source source
	made   block
	used   int
}

// New starts a generator of 1 to MaxWidth bits a word. External has no generator
// in hardware; as a stand-in for its outside source, it gives Trivium's words.
func New(kind Kind, seed uint64, index, width int) *Generator {
	if kind == LUT {
		return &Generator{source: newLinear(seed, index, width), used: blockWords}
	}
	return &Generator{source: newTrivium(seed, index, width), used: blockWords}
}

// Next gives the next word.
func (g *Generator) Next() uint64 {
	if g.used == blockWords {
		g.source.fill(&g.made)
		g.used = 0
	}
	g.used++
	return g.made[g.used-1]
}

// Fill gives the next len(words) words. It is quickest for multiples of 64.
func (g *Generator) Fill(words []uint64) {
	n := copy(words, g.made[g.used:])
	g.used += n
	for words = words[n:]; len(words) >= blockWords; words = words[blockWords:] {
		g.source.fill((*block)(words))
	}
	if len(words) > 0 {
		g.source.fill(&g.made)
		g.used = copy(words, g.made[:])
	}
}

func mask(width int) uint64 { return ^uint64(0) >> (64 - width) }
