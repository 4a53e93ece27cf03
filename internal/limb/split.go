package limb

import (
	"samplec/internal/num"
	"samplec/internal/word"
)

// Splitter turns the nodes of a word graph into Numbers, each only once.
type Splitter struct {
	*Builder
	// Input gives the value of a word.Input.
	Input func(n *word.Node) Number
	// Lookup gives table.At(index).
	Lookup func(table *word.Table, index Number) Number

	done map[*word.Node]Number
}

// Split gives the value of n.
func (s *Splitter) Split(n *word.Node) Number {
	x, known := s.done[n]
	if !known {
		if s.done == nil {
			s.done = map[*word.Node]Number{}
		}
		x = s.split(n)
		s.done[n] = x
	}
	return x
}

// Truth gives the value of a node of one bit; nil is true.
func (s *Splitter) Truth(n *word.Node) *Value {
	if n == nil {
		return s.Const(1)
	}
	return s.Split(n).Limbs[0]
}

func (s *Splitter) split(n *word.Node) Number {
	switch n.Op {
	case word.Const:
		return s.Constant(n.Value())
	case word.Input:
		return s.Input(n)
	case word.Mux:
		return s.Fit(s.mux(n), n.Range)
	}
	x := s.Split(n.Args[0])
	switch n.Op {
	case word.Wrap:
		return s.Fit(x, n.Range)
	case word.Lookup:
		return s.Fit(s.Lookup(n.Table, x), n.Range)
	case word.Shr:
		return s.fit(x.Bounds.Shr(n.N), n.Range, func(i int) *Value { return s.window(x, 64*i+n.N) })
	}
	return s.binary(n, x, s.Split(n.Args[1]))
}

func (s *Splitter) mux(n *word.Node) Number {
	cond := s.Truth(n.Args[0])
	if cond.IsConst() {
		return s.Split(n.Args[2-cond.N])
	}
	yes, no := s.Split(n.Args[1]), s.Split(n.Args[2])
	return s.Number(yes.Bounds.Union(no.Bounds), func(i int) *Value { return s.Select(cond, s.Limb(yes, i), s.Limb(no, i)) })
}

func (s *Splitter) binary(n *word.Node, x, y Number) Number {
	switch n.Op {
	case word.Add:
		return s.fit(x.Bounds.Add(y.Bounds), n.Range, s.ripple(s.addCarry, x, y))
	case word.Sub:
		return s.fit(x.Bounds.Sub(y.Bounds), n.Range, s.ripple(s.subBorrow, x, y))
	case word.Mul:
		exact := x.Bounds.Mul(y.Bounds)
		// Limbs that the node's wire would drop are never asked for.
		return s.Fit(Number{s.product(x, y, min(Count(exact), Count(n.Range))), exact}, n.Range)
	case word.Eq:
		return s.Bit(s.Equal(x, y))
	case word.Lt:
		return s.Bit(s.Smaller(x, y))
	case word.Concat:
		return s.fit(x.Bounds.Shl(n.N).Add(y.Bounds), n.Range, func(i int) *Value {
			return s.Or(s.window(x, 64*i-n.N), s.Limb(y, i))
		})
	}
	return s.bitwise(n, x, y)
}

// Bit gives a truth value as a Number.
func (b *Builder) Bit(v *Value) Number {
	if v.IsConst() {
		return b.Constant(num.OfUint(v.N))
	}
	return Number{Limbs: []*Value{v}, Bounds: num.Between(0, 1)}
}

func (s *Splitter) bitwise(n *word.Node, x, y Number) Number {
	exact, combine := x.Bounds.Union(y.Bounds).Full(), s.Xor
	switch n.Op {
	case word.Or:
		combine = s.Or
	case word.And:
		combine = s.And
		for _, side := range []num.Range{x.Bounds, y.Bounds} {
			if !side.Signed() {
				exact = exact.Intersect(num.Range{Hi: side.Hi})
			}
		}
	}
	return s.fit(exact, n.Range, func(i int) *Value { return combine(s.Limb(x, i), s.Limb(y, i)) })
}
