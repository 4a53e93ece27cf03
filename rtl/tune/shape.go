package tune

import (
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/region"
)

// shaper is the first pass. What it makes of a node agrees with the node in as
// many low bits as are demanded.
type shaper struct {
	*rewriter
	Options
	cone    []*word.Node
	demands []demand
	depths  []int
	carried map[*region.Slot]bool
	lookups map[*word.Node][]*word.Node // the lookups of each index that go to block RAM
	loads   map[*word.Node]*region.Effect
}

func shape(r *region.Region, options Options) *region.Region {
	s := &shaper{
		rewriter: newRewriter(r), Options: options, cone: word.Cone(r.Roots()...),
		carried: map[*region.Slot]bool{}, loads: map[*word.Node]*region.Effect{},
	}
	s.demands = findDemands(r, s.cone)
	s.findROMs()
	for _, exit := range r.Exits {
		for _, move := range exit.Moves {
			s.carried[move.Slot] = s.carried[move.Slot] || exit.To == r.Label
		}
	}
	return s.run(s.shape)
}

func (s *shaper) shape(n *word.Node) *word.Node {
	top := s.demands[n.ID].top
	switch {
	case n.Op == word.Input && s.from.Sources[n].IsDraw():
		return s.draw(n)
	case n.Op == word.Input || n.IsConst():
		return s.copy(n)
	case n.Op == word.Add || n.Op == word.Sub || n.Op == word.Mul:
		if top == whole {
			return s.restore(s.sum(n, n.Width()), n.Range)
		}
		return s.trim(s.sum(n, top), top)
	case n.Op == word.Lookup && len(s.lookups[n.Args[0]]) > 0:
		return s.readROM(n)
	case top == whole:
		return s.copy(n)
	case n.Op == word.Wrap:
		return s.trim(s.node(n.Args[0]), top)
	case n.Op == word.Concat && top <= n.N:
		return s.trim(s.node(n.Args[1]), top)
	}
	return s.trim(s.copy(n), top)
}

// trim drops the bits of n from top up.
func (s *shaper) trim(n *word.Node, top int) *word.Node {
	if n.Width() <= top {
		return n
	}
	return s.logic.Wrap(n, top, false)
}

// draw draws only the bits of n that are read, at most DrawBits at once.
func (s *shaper) draw(n *word.Node) *word.Node {
	read := s.demands[n.ID].read
	drawn := s.logic.Int(0)
	for left := read.high - read.low; left > 0; left -= s.DrawBits {
		bits := min(left, s.DrawBits)
		drawn = s.logic.Concat(drawn, s.to.Input(n.Name, num.Bits(bits, false), region.Source{}), bits)
	}
	return s.logic.Shl(drawn, read.low)
}

// carriedDepth makes a value from the previous pass join a sum last, which keeps
// the recurrence short.
const carriedDepth = 1 << 16

// depth estimates how late a new node is, in levels of operators.
func (s *shaper) depth(n *word.Node) int {
	if missing := s.logic.Count() - len(s.depths); missing > 0 {
		s.depths = append(s.depths, make([]int, missing)...)
	}
	if s.depths[n.ID] == 0 {
		depth, args := 1, n.Args
		switch source := s.to.Sources[n]; {
		case source.Effect != nil:
			args = source.Effect.Args
		case s.carried[source.Slot]:
			depth = carriedDepth
		}
		for _, arg := range args {
			depth = max(depth, s.depth(arg))
		}
		if len(args) > 0 && !n.IsWiring() {
			depth++
		}
		s.depths[n.ID] = depth
	}
	return s.depths[n.ID]
}
