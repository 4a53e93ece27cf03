package verify

import (
	"encoding/binary"
	"math/rand/v2"
)

// tape is a source of draws that can be played again. Its words come from
// ChaCha8, so a flaw in the hardware's generator is not in the reference too.
type tape struct {
	fresh      *rand.ChaCha8
	words      []uint64
	at         int
	sampleBits int
	drew       bool
	sampled    bool // whether any draw had the width of a sample
}

// The uses of tapes, each of which gets words of its own. References follow, one a job.
const (
	surveyTape = iota
	pairsTape
	referenceTape
)

func (s *study) newTape(use int) *tape {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], s.Seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(use))
	return &tape{fresh: rand.NewChaCha8(key), sampleBits: s.program.Interface.Format.Frac - 1}
}

// Draw keeps only so many words, since a loop that never ends may draw for long.
func (t *tape) Draw(bits int) (uint64, error) {
	const maxWords = 1 << 22
	t.drew, t.sampled = true, t.sampled || bits == t.sampleBits
	if t.at == maxWords {
		return t.fresh.Uint64(), nil
	}
	if t.at == len(t.words) {
		t.words = append(t.words, t.fresh.Uint64())
	}
	t.at++
	return t.words[t.at-1], nil
}

func (t *tape) rewind() { t.at = 0 }

func (t *tape) erase() { t.words, t.at = t.words[:0], 0 }
