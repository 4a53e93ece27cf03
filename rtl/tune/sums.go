package tune

import (
	"cmp"
	"slices"

	"samplec/internal/num"
	"samplec/internal/word"
)

// term is plus or minus node * 2^shift.
type term struct {
	node     *word.Node
	shift    int
	negative bool
}

// total is a sum that need only be right in its low top bits.
type total struct {
	terms    []term
	constant num.Int
	top      int
}

func (t *total) addConstant(v num.Int, shift int, negative bool) {
	if negative {
		v = v.Neg()
	}
	t.constant = t.constant.Add(v.Shl(shift))
}

// add adds a new node, and moves its constant low bits to the constant.
func (t *total) add(n *word.Node, shift int, negative bool) {
	switch {
	case shift >= t.top:
	case n.IsConst():
		t.addConstant(n.Value(), shift, negative)
	case n.Op == word.Concat && n.Args[1].IsConst():
		t.addConstant(n.Args[1].Value(), shift, negative)
		t.add(n.Args[0], shift+n.N, negative)
	default:
		t.terms = append(t.terms, term{n, shift, negative})
	}
}

// sum rebuilds the tree of additions under root. Twelve samples, each 2k + 1,
// become a balanced tree over the twelve k, and one constant.
func (s *shaper) sum(root *word.Node, top int) *word.Node {
	t := &total{top: top}
	s.open(t, root, 0, false)
	return s.build(t)
}

// gather adds an old node to t, looking inside it if nothing else needs it.
func (s *shaper) gather(t *total, n *word.Node, shift int, negative bool) {
	if shift < t.top && (s.demands[n.ID].users > 1 || !s.open(t, n, shift, negative)) {
		t.add(s.node(n), shift, negative)
	}
}

func (s *shaper) open(t *total, n *word.Node, shift int, negative bool) bool {
	switch {
	case n.Op == word.Add || n.Op == word.Sub:
		s.gather(t, n.Args[0], shift, negative)
		s.gather(t, n.Args[1], shift, negative != (n.Op == word.Sub))
	case n.Op == word.Mul:
		outer := s.logic.Pos
		s.logic.Pos = n.Pos
		s.product(t, n, shift, negative)
		s.logic.Pos = outer
	case n.Op == word.Concat && n.Args[1].IsConst():
		t.addConstant(n.Args[1].Value(), shift, negative)
		s.gather(t, n.Args[0], shift+n.N, negative)
	case n.Op == word.Wrap && t.top-shift <= n.Width():
		s.gather(t, n.Args[0], shift, negative)
	default:
		return false
	}
	return true
}

// build adds the terms up, always the two that are ready first.
func (s *shaper) build(t *total) *word.Node {
	if len(t.terms) == 0 {
		return s.logic.Const(t.constant)
	}
	if t.top == 1 {
		return s.parity(t)
	}
	s.tuckConstant(t)
	waiting := t.terms
	if s.Serial { // in the order that the terms were drawn or computed
		slices.SortStableFunc(waiting, func(x, y term) int { return x.node.ID - y.node.ID })
	} else {
		slices.SortStableFunc(waiting, func(x, y term) int {
			return cmp.Or(cmp.Compare(s.depth(x.node), s.depth(y.node)), cmp.Compare(x.shift+x.node.Width(), y.shift+y.node.Width()))
		})
	}
	var sums []term // made in order of depth too, so the earliest is at the head of one list
	earliest := func() term {
		from := &waiting
		if len(waiting) == 0 || len(sums) > 0 && (s.Serial || s.depth(sums[0].node) < s.depth(waiting[0].node)) {
			from = &sums
		}
		first := (*from)[0]
		*from = (*from)[1:]
		return first
	}
	for len(waiting)+len(sums) > 1 {
		x, y := earliest(), earliest()
		if last := len(waiting)+len(sums) == 0; !s.Device.Generic() && !s.Serial && (!last || t.constant.Sign() != 0) {
			x, y = s.avoidCarryOut(t, x, y)
		}
		sums = append(sums, s.combine(x, y, t.top))
	}
	return s.withConstant(earliest(), t)
}

// parity gives the lowest bit of a sum, which needs no adder.
func (s *shaper) parity(t *total) *word.Node {
	odd := s.logic.Int(0)
	for _, term := range t.terms {
		odd = s.logic.Xor(odd, s.logic.Bit(term.node, 0))
	}
	return s.logic.Xor(odd, s.logic.Const(t.constant.Wrap(1, false)))
}

// tuckConstant puts a small constant, such as the half that rounds a product, in
// the empty low bits of a term, where it needs no adder of its own.
func (s *shaper) tuckConstant(t *total) {
	if t.constant.Sign() <= 0 || len(t.terms) < 2 {
		return
	}
	var host *term
	for i, candidate := range t.terms {
		if !candidate.negative && candidate.shift >= t.constant.BitLen() && (host == nil || candidate.shift < host.shift) {
			host = &t.terms[i]
		}
	}
	if zeros := t.constant.TrailingZeros(); host != nil && host.shift-zeros < host.node.Width() {
		host.node = s.logic.Concat(host.node, s.logic.Const(t.constant.Shr(zeros)), host.shift-zeros)
		host.shift, t.constant = zeros, num.Int{}
	}
}

// avoidCarryOut makes the sum of two unsigned terms signed, by taking a power of
// two from one and giving it to the constant. The top bit of an unsigned sum is a
// bare carry, which on an iCE40 takes an extra cell and a slow route to its
// flip-flop; a sign bit is one more LUT of the chain.
func (s *shaper) avoidCarryOut(t *total, x, y term) (term, term) {
	end := func(t term) int { return t.shift + t.node.Width() }
	if end(x) > end(y) {
		x, y = y, x
	}
	if x.node.Signed() || y.node.Signed() || x.negative != y.negative || end(y) >= t.top ||
		x.node.Range.Shl(x.shift).Add(y.node.Range.Shl(y.shift)).Width() == end(y) {
		return x, y
	}
	t.addConstant(num.Of(1), end(y), y.negative)
	y.node = s.logic.Concat(s.logic.Int(-1), y.node, y.node.Width())
	return x, y
}

func (s *shaper) combine(x, y term, top int) term {
	if x.negative && !y.negative {
		x, y = y, x
	}
	shift := min(x.shift, y.shift)
	aligned := func(t term) *word.Node { return s.logic.Shl(s.trim(t.node, top-t.shift), t.shift-shift) }
	if x.negative == y.negative {
		return term{s.logic.Add(aligned(x), aligned(y)), shift, x.negative}
	}
	return term{s.logic.Sub(aligned(x), aligned(y)), shift, false}
}

func (s *shaper) withConstant(last term, t *total) *word.Node {
	high, low := s.logic.Const(t.constant.Shr(last.shift)), s.logic.Const(t.constant.Wrap(last.shift, false))
	value := s.trim(last.node, t.top-last.shift)
	if last.negative {
		return s.logic.Concat(s.logic.Sub(high, value), low, last.shift)
	}
	return s.logic.Concat(s.logic.Add(value, high), low, last.shift)
}
