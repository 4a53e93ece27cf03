package word

import "samplec/internal/num"

// hashTable finds node IDs by hash, with linear probing. It holds neither keys
// nor pointers, which makes it a tenth the size of a map.
type hashTable struct {
	slots []slot // a power of two, and at most half are used
	used  int
}

type slot struct {
	hash uint32 // 0 if the slot is free
	id   int32
}

// findOrAdd gives the ID that has this hash and matches. If there is none it adds fresh.
func (t *hashTable) findOrAdd(hash uint32, fresh int, matches func(id int) bool) int {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	for at := int(hash >> 1); ; at++ {
		switch s := &t.slots[at&(len(t.slots)-1)]; {
		case s.hash == 0:
			*s, t.used = slot{hash, int32(fresh)}, t.used+1
			return fresh
		case s.hash == hash && matches(int(s.id)):
			return int(s.id)
		}
	}
}

func (t *hashTable) grow() {
	old := t.slots
	*t = hashTable{slots: make([]slot, max(2*len(old), 16))}
	for _, s := range old {
		if s.hash != 0 {
			t.findOrAdd(s.hash, int(s.id), func(int) bool { return false })
		}
	}
}

// hash mixes what decides the value of n on args. It is odd, so never 0.
func hash(n *Node, args []*Node) uint32 {
	h := mixInt(mixInt(mix(uint64(n.Op), uint64(n.N)<<8), n.Range.Lo), n.Range.Hi)
	for _, arg := range args {
		h = mix(h, uint64(arg.ID))
	}
	return uint32(mix(h, 0)) | 1
}

func mixInt(h uint64, v num.Int) uint64 {
	if v.IsInt64() {
		return mix(h, v.Uint64())
	}
	for _, digit := range v.Big().Bits() {
		h = mix(h, uint64(digit))
	}
	return h
}

func mix(h, v uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	h = (h ^ v) * goldenRatio
	return h ^ h>>32
}
