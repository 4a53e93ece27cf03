package rng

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

// keystream gives the output of the next rounds, earliest in the lowest bit.
func (s *cipher) keystream(words []uint64) {
	a, b, c := s.a, s.b, s.c
	for i := range words {
		fromA, fromB, fromC := a.tap(66)^a.tap(93), b.tap(69)^b.tap(84), c.tap(66)^c.tap(111)
		words[i] = fromA ^ fromB ^ fromC
		a, b, c = shifter{a.young, fromC ^ c.tap(109)&c.tap(110) ^ a.tap(69)},
			shifter{b.young, fromA ^ a.tap(91)&a.tap(92) ^ b.tap(78)},
			shifter{c.young, fromB ^ b.tap(82)&b.tap(83) ^ c.tap(87)}
	}
	s.a, s.b, s.c = a, b, c
}

// trivium cuts the keystream into words.
type trivium struct {
	cipher
	width uint
	skip  uint                   // the bits of bits[0] that are spent
	bits  [2 * blockWords]uint64 // bits[0] is left over from the last block
}

func newTrivium(seed uint64, index, width int) *trivium {
	return warmedUp(newCipher(seed, 0, uint64(index), 0), width)
}

func warmedUp(c cipher, width int) *trivium {
	t := &trivium{cipher: c, width: uint(width), skip: uint((width - WarmUp%width) % width)}
	t.keystream(t.bits[:WarmUp/64])
	t.keystream(t.bits[:1])
	return t
}

func (t *trivium) fill(words *block) {
	width, bits, keep := t.width, &t.bits, mask(int(t.width))
	t.keystream(bits[1 : width+1])
	at := t.skip
	for i := range words {
		word, shift := at/64%blockWords, at%64
		words[i] = (bits[word]>>shift | bits[word+1]<<1<<(^shift%64)) & keep
		at += width
	}
	bits[0] = bits[width]
}
