// Command quality writes a generator's bits to standard output, for a battery of
// statistical tests such as dieharder, until the reader has had enough.
//
//	quality trivium|lut wide|seeds
//
// "wide" gives the bits as a design that draws 180 a clock takes them, from three
// generators side by side. "seeds" takes 32 bits in turn from the seeds 0 to 7.
package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"os"

	"samplec/internal/rng"
)

// pattern is generators of one width that take turns.
type pattern struct {
	generators []*rng.Generator
	width      int
}

func choose(args []string) (p pattern, ok bool) {
	if len(args) != 2 {
		return p, false
	}
	kind, ok := map[string]rng.Kind{"trivium": rng.Trivium, "lut": rng.LUT}[args[0]]
	switch args[1] {
	case "wide":
		p.width = 60
		for index := range 3 {
			p.generators = append(p.generators, rng.New(kind, 1, index, p.width))
		}
	case "seeds":
		p.width = 32
		for seed := range uint64(8) {
			p.generators = append(p.generators, rng.New(kind, seed, 0, p.width))
		}
	default:
		ok = false
	}
	return p, ok
}

// steps is a multiple of 64, so that a batch ends on a whole word.
const steps = 1024

// batch appends the bits of the next steps, packed without gaps, lowest first.
func (p pattern) batch(out []byte, words [][steps]uint64) []byte {
	for i, g := range p.generators {
		g.Fill(words[i][:])
	}
	var pending uint64
	have := 0
	for step := range steps {
		for i := range words {
			word := words[i][step]
			pending |= word << have
			if have += p.width; have >= 64 {
				out = binary.LittleEndian.AppendUint64(out, pending)
				have -= 64
				pending = word >> (p.width - have)
			}
		}
	}
	return out
}

func (p pattern) stream(w io.Writer) error {
	words := make([][steps]uint64, len(p.generators))
	for out := []byte{}; ; {
		out = p.batch(out[:0], words)
		if _, err := w.Write(out); err != nil {
			return err
		}
	}
}

func main() {
	p, ok := choose(os.Args[1:])
	if !ok {
		fmt.Fprintln(os.Stderr, "usage: quality trivium|lut wide|seeds")
		os.Exit(2)
	}
	fmt.Fprintln(os.Stderr, "quality:", p.stream(os.Stdout))
	os.Exit(1)
}
