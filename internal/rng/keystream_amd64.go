package rng

import "golang.org/x/sys/cpu"

// lanes holds a word for each of Trivium's three registers, and a spare zero.
type lanes [4]uint64

// keystream is portableKeystream, with the three registers side by side in a
// vector where the processor allows. The simulator spends much of its time here.
func (s *cipher) keystream(out []byte) {
	if !cpu.X86.HasAVX2 || len(out) == 0 {
		s.portableKeystream(out)
		return
	}
	old, young := lanes{s.a.old, s.b.old, s.c.old}, lanes{s.a.young, s.b.young, s.c.young}
	keystreamAVX2(&old, &young, out)
	s.a, s.b, s.c = shifter{old[0], young[0]}, shifter{old[1], young[1]}, shifter{old[2], young[2]}
}

//go:noescape
func keystreamAVX2(old, young *lanes, out []byte)
