package word

import "samplec/internal/num"

// ordered puts a constant last, and otherwise the older node first.
func ordered(x, y *Node) (first, second *Node) {
	if x.IsConst() != y.IsConst() {
		if x.IsConst() {
			return y, x
		}
		return x, y
	}
	if y.ID < x.ID {
		return y, x
	}
	return x, y
}

// LowZeros counts the low bits of n that are sure to be zero; 0 for the constant 0.
func (n *Node) LowZeros() int {
	switch {
	case n.IsConst() && !n.Is(0):
		return n.Value().TrailingZeros()
	case n.Op == Concat && n.Args[1].Is(0):
		return n.N
	case n.Op == Concat:
		return n.Args[1].LowZeros()
	}
	return 0
}

// sharedZeros counts the low bits that are sure to be zero in both x and y.
func sharedZeros(x, y *Node) int {
	switch {
	case x.Is(0):
		return y.LowZeros()
	case y.Is(0):
		return x.LowZeros()
	}
	return min(x.LowZeros(), y.LowZeros())
}

// Add gives x + y.
func (b *Builder) Add(x, y *Node) *Node {
	x, y = ordered(x, y)
	if y.Is(0) {
		return x
	}
	if x == y {
		return b.Shl(x, 1)
	}
	if zeros := sharedZeros(x, y); zeros > 0 {
		return b.Shl(b.Add(b.Shr(x, zeros), b.Shr(y, zeros)), zeros)
	}
	if y.IsConst() && x.Op == Add && x.Args[1].IsConst() {
		return b.Add(x.Args[0], b.Add(x.Args[1], y))
	}
	return b.node(Add, x.Range.Add(y.Range), x, y)
}

// Sub gives x - y.
func (b *Builder) Sub(x, y *Node) *Node {
	switch {
	case x == y:
		return b.Int(0)
	case y.IsConst():
		return b.Add(x, b.Const(y.Value().Neg()))
	case y.Op == Sub && y.Args[0].Is(0):
		return b.Add(x, y.Args[1])
	}
	if zeros := sharedZeros(x, y); zeros > 0 {
		return b.Shl(b.Sub(b.Shr(x, zeros), b.Shr(y, zeros)), zeros)
	}
	return b.node(Sub, x.Range.Sub(y.Range), x, y)
}

// Neg gives -x.
func (b *Builder) Neg(x *Node) *Node { return b.Sub(b.Int(0), x) }

// Mul gives x * y.
func (b *Builder) Mul(x, y *Node) *Node {
	x, y = ordered(x, y)
	switch {
	case y.Is(-1):
		return b.Neg(x)
	case y.IsTruth():
		return b.Mux(y, x, b.Int(0))
	case x.IsTruth():
		return b.Mux(x, y, b.Int(0))
	}
	if zx, zy := x.LowZeros(), y.LowZeros(); zx+zy > 0 {
		return b.Shl(b.Mul(b.Shr(x, zx), b.Shr(y, zy)), zx+zy)
	}
	r := x.Range.Mul(y.Range)
	if x == y {
		r.Lo = num.Max(r.Lo, num.Int{})
	}
	return b.node(Mul, r, x, y)
}

// Eq gives the truth of x = y.
func (b *Builder) Eq(x, y *Node) *Node {
	x, y = ordered(x, y)
	switch {
	case x == y:
		return b.Int(1)
	case x.Range.Intersect(y.Range).Empty():
		return b.Int(0)
	case x.IsTruth() && y.Is(1):
		return x
	case x.IsTruth() && y.Is(0):
		return b.Not(x)
	case y.IsConst() && x.Op == Mux && x.Args[1].IsConst() && x.Args[2].IsConst():
		return b.Mux(x.Args[0], b.Eq(x.Args[1], y), b.Eq(x.Args[2], y))
	}
	return b.node(Eq, num.Between(0, 1), x, y)
}

// Ne gives the truth of x != y.
func (b *Builder) Ne(x, y *Node) *Node { return b.Not(b.Eq(x, y)) }

// Le gives the truth of x <= y.
func (b *Builder) Le(x, y *Node) *Node { return b.Not(b.Lt(y, x)) }

// Lt gives the truth of x < y.
func (b *Builder) Lt(x, y *Node) *Node {
	switch {
	case x.Range.Hi.Less(y.Range.Lo):
		return b.Int(1)
	case x == y || !x.Range.Lo.Less(y.Range.Hi):
		return b.Int(0)
	case x.IsConst():
		return b.Not(b.below(y, x.Value().Add(num.Of(1))))
	case y.IsConst():
		return b.below(x, y.Value())
	}
	if zeros := y.LowZeros(); zeros > 0 {
		return b.Lt(b.Shr(x, zeros), b.Shr(y, zeros))
	}
	return b.node(Lt, num.Between(0, 1), x, y)
}

// below gives the truth of x < limit, which the range of x does not decide. It
// looks at as few bits as it can: those that it leaves need not be drawn.
func (b *Builder) below(x *Node, limit num.Int) *Node {
	switch {
	case limit.Sign() == 0:
		return b.Bit(x, x.Width()-1)
	case !limit.Bit(0):
		zeros := limit.TrailingZeros()
		return b.Lt(b.Shr(x, zeros), b.Const(limit.Shr(zeros)))
	case x.Op == Concat && x.Args[1].IsConst():
		roundedUp := limit.Sub(x.Args[1].Value()).Add(num.Mask(x.N)).Shr(x.N)
		return b.Lt(x.Args[0], b.Const(roundedUp))
	case limit.Equal(x.Range.Lo.Add(num.Of(1))):
		return b.Eq(x, b.Const(x.Range.Lo))
	case limit.Equal(x.Range.Hi):
		return b.Ne(x, b.Const(limit))
	}
	return b.node(Lt, num.Between(0, 1), x, b.Const(limit))
}

// Negative gives the truth of x < 0.
func (b *Builder) Negative(x *Node) *Node { return b.Lt(x, b.Int(0)) }

// Min gives the smaller of x and y.
func (b *Builder) Min(x, y *Node) *Node {
	r := num.Range{Lo: num.Min(x.Range.Lo, y.Range.Lo), Hi: num.Min(x.Range.Hi, y.Range.Hi)}
	switch {
	case !y.Range.Lo.Less(x.Range.Hi):
		return x
	case !x.Range.Lo.Less(y.Range.Hi):
		return y
	}
	return b.Mux(b.Lt(x, y), b.Assume(x, r), b.Assume(y, r))
}

// Max gives the larger of x and y.
func (b *Builder) Max(x, y *Node) *Node {
	r := num.Range{Lo: num.Max(x.Range.Lo, y.Range.Lo), Hi: num.Max(x.Range.Hi, y.Range.Hi)}
	switch {
	case !y.Range.Lo.Less(x.Range.Hi):
		return y
	case !x.Range.Lo.Less(y.Range.Hi):
		return x
	}
	return b.Mux(b.Lt(x, y), b.Assume(y, r), b.Assume(x, r))
}
