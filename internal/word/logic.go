package word

import "samplec/internal/num"

// bitwiseRange bounds any bitwise combination of x and y.
func bitwiseRange(x, y *Node) num.Range { return x.Range.Full().Union(y.Range.Full()).Full() }

// IsNot reports whether n is the negation of a truth value.
func (n *Node) IsNot() bool { return n.Op == Xor && n.IsTruth() && n.Args[1].Is(1) }

// Opposed reports whether x and y are a truth value and its negation.
func Opposed(x, y *Node) bool { return x.IsNot() && x.Args[0] == y || y.IsNot() && y.Args[0] == x }

// Not negates a truth value.
func (b *Builder) Not(x *Node) *Node { return b.Xor(x, b.Int(1)) }

// And gives x & y.
func (b *Builder) And(x, y *Node) *Node {
	x, y = ordered(x, y)
	switch {
	case x.IsConst():
		return b.Const(x.Value().And(y.Value()))
	case x == y || y.Is(-1):
		return x
	case y.Is(0) || Opposed(x, y):
		return b.Int(0)
	case y.IsConst() && y.Value().Equal(num.Mask(y.Width())):
		return b.Wrap(x, y.Width(), false)
	}
	r := bitwiseRange(x, y)
	for _, side := range []*Node{x, y} {
		if !side.Signed() {
			r = r.Intersect(num.Range{Hi: side.Range.Hi})
		}
	}
	return b.node(And, r, x, y)
}

// Or gives x | y.
func (b *Builder) Or(x, y *Node) *Node {
	x, y = ordered(x, y)
	switch {
	case x.IsConst():
		return b.Const(x.Value().Or(y.Value()))
	case x == y || y.Is(0):
		return x
	case y.Is(-1) || y.Is(1) && x.IsTruth():
		return y
	case Opposed(x, y):
		return b.Int(1)
	}
	if shared := rejoined(x, y); shared != nil {
		return shared
	}
	return b.node(Or, bitwiseRange(x, y), x, y)
}

// rejoined gives p if x is p & c and y is p & !c, as where two arms meet again.
func rejoined(x, y *Node) *Node {
	if x.Op != And || y.Op != And {
		return nil
	}
	for i := range 2 {
		for j := range 2 {
			if x.Args[i] == y.Args[j] && x.Args[i].IsTruth() && Opposed(x.Args[1-i], y.Args[1-j]) {
				return x.Args[i]
			}
		}
	}
	return nil
}

// Xor gives x ^ y.
func (b *Builder) Xor(x, y *Node) *Node {
	x, y = ordered(x, y)
	switch {
	case x.IsConst():
		return b.Const(x.Value().Xor(y.Value()))
	case x == y:
		return b.Int(0)
	case y.Is(0):
		return x
	case y.IsConst() && x.Op == Xor && x.Args[1].IsConst():
		return b.Xor(x.Args[0], b.Xor(x.Args[1], y))
	case y.Is(-1):
		return b.node(Xor, num.Range{Lo: x.Range.Hi.Not(), Hi: x.Range.Lo.Not()}, x, y)
	}
	return b.node(Xor, bitwiseRange(x, y), x, y)
}

// Mux gives yes if the truth value cond holds, else no.
func (b *Builder) Mux(cond, yes, no *Node) *Node {
	switch {
	case cond.Is(1) || yes == no:
		return yes
	case cond.Is(0):
		return no
	case cond.IsNot():
		return b.Mux(cond.Args[0], no, yes)
	case yes.Op == Mux && yes.Args[0] == cond:
		return b.Mux(cond, yes.Args[1], no)
	case no.Op == Mux && no.Args[0] == cond:
		return b.Mux(cond, yes, no.Args[2])
	case yes.IsTruth() && no.IsTruth() && (yes.IsConst() || no.IsConst()):
		return b.gate(cond, yes, no)
	}
	if zeros := sharedZeros(yes, no); zeros > 0 {
		return b.Shl(b.Mux(cond, b.Shr(yes, zeros), b.Shr(no, zeros)), zeros)
	}
	return b.node(Mux, yes.Range.Union(no.Range), cond, yes, no)
}

// gate is Mux on truth values of which one is constant.
func (b *Builder) gate(cond, yes, no *Node) *Node {
	switch {
	case yes.Is(1):
		return b.Or(cond, no)
	case yes.Is(0):
		return b.And(b.Not(cond), no)
	case no.Is(1):
		return b.Or(b.Not(cond), yes)
	}
	return b.And(cond, yes)
}
