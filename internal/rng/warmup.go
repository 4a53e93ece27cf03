package rng

// WarmUpSteps counts the clock cycles in which hardware seeds a generator at run
// time. The lut generator shifts its state in from a Trivium of one bit a step.
func WarmUpSteps(kind Kind, width int) int {
	if kind == LUT {
		return WarmUp + LinearBits
	}
	return (WarmUp + width - 1) / width
}

// WarmUpWords gives what a generator offers when a seed has been loaded, and after
// each step of its warm-up. The last is the first word of New.
func WarmUpWords(kind Kind, seed uint64, index, width int) []uint64 {
	var stream [(WarmUp + 2*MaxWidth) / 8]byte
	c := newCipher(seed, 0, uint64(index), 0)
	c.portableKeystream(stream[:])
	bit := func(at int) uint64 { return uint64(stream[at/8] >> (at % 8) & 1) }
	words := make([]uint64, WarmUpSteps(kind, width)+1)
	var state uint64
	for step := range words {
		if kind == LUT {
			words[step], state = state&mask(width), max(state>>1|bit(step)<<(LinearBits-1), 1)
			continue
		}
		for i := range width {
			words[step] |= bit(step*width+i) << i
		}
	}
	return words
}
