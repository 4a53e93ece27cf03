package rng

import "encoding/binary"

// WarmUp is the rounds of Trivium's key schedule. A generator can only move by
// whole steps, so it runs as many more as fill up the last one.
const WarmUp = 4 * 288

// shifter is one of Trivium's three shift registers. Bits enter at the top of
// young and leave from the bottom of old.
type shifter struct{ old, young uint64 }

// tap gives what position k, counted from 1, holds in each of the next 64 rounds.
func (s shifter) tap(k int) uint64 { return s.old>>(128-k) | s.young<<(k-64) }

// cipher is the stream cipher Trivium (De Cannière and Preneel, "Trivium
// Specifications", eSTREAM). No tap is nearer than 66 places to its register's
// input, so 64 rounds can be done at once.
type cipher struct{ a, b, c shifter }

// newCipher loads a key and an initial value, each as its low 64 and high 16 bits.
func newCipher(key uint64, keyTop uint16, iv uint64, ivTop uint16) cipher {
	return cipher{
		a: shifter{key << 48, key>>16 | uint64(keyTop)<<48},
		b: shifter{iv << 48, iv>>16 | uint64(ivTop)<<48},
		c: shifter{old: 7 << (128 - 111)},
	}
}

// portableKeystream gives the output of the next rounds, earliest in the lowest
// bit. The length of out must be a multiple of 8.
func (s *cipher) portableKeystream(out []byte) {
	a, b, c := s.a, s.b, s.c
	for ; len(out) >= 8; out = out[8:] {
		fromA, fromB, fromC := a.tap(66)^a.tap(93), b.tap(69)^b.tap(84), c.tap(66)^c.tap(111)
		binary.LittleEndian.PutUint64(out, fromA^fromB^fromC)
		a, b, c = shifter{a.young, fromC ^ c.tap(109)&c.tap(110) ^ a.tap(69)},
			shifter{b.young, fromA ^ a.tap(91)&a.tap(92) ^ b.tap(78)},
			shifter{c.young, fromB ^ b.tap(82)&b.tap(83) ^ c.tap(87)}
	}
	s.a, s.b, s.c = a, b, c
}

// streamBytes holds the keystream of a block; as a power of two, it also spares bounds checks.
const streamBytes = 1024

// trivium cuts the keystream into words.
type trivium struct {
	cipher
	width  uint
	skip   uint                   // how many bits of stream are spent
	stream [streamBytes + 16]byte // its first 8 bytes are left over from the last block
}

func newTrivium(seed uint64, index, width int) *trivium {
	return warmedUp(newCipher(seed, 0, uint64(index), 0), width)
}

func warmedUp(c cipher, width int) *trivium {
	t := &trivium{cipher: c, width: uint(width), skip: uint((width - WarmUp%width) % width)}
	t.keystream(t.stream[:WarmUp/8])
	t.keystream(t.stream[:8])
	return t
}

// fill takes every eighth word together, as they start at the same bit of a byte.
func (t *trivium) fill(words *block) {
	width, stream, keep := t.width, &t.stream, mask(int(t.width))
	load := func(at uint) uint64 { return binary.LittleEndian.Uint64(stream[at%streamBytes:][:8]) }
	t.keystream(stream[8 : 8+8*width])
	for first := range uint(8) {
		bit := t.skip + first*width
		at, shift := bit/8, bit%8
		if shift+width <= 64 {
			for i := first; i < blockWords; i, at = i+8, at+width {
				words[i] = load(at) >> shift & keep
			}
			continue
		}
		for i, up := first, uint64(256)>>shift; i < blockWords; i, at = i+8, at+width {
			words[i] = (load(at)>>shift | load(at+1)*up) & keep
		}
	}
	copy(stream[:8], stream[8*width:])
}
