package arith

import (
	"samplec/internal/num"
	"samplec/internal/word"
)

// divisor gives |y|, or 1 for a y of zero, and the truth of that case.
func (c *circuit) divisor(y *word.Node) (magnitude, zero *word.Node) {
	zero = c.Eq(y, c.Int(0))
	magnitude = c.abs(y)
	if zero.Is(0) {
		return magnitude, zero
	}
	magnitude = c.Concat(c.Shr(magnitude, 1), c.Or(c.Bit(magnitude, 0), zero), 1)
	return c.Assume(magnitude, num.Range{Lo: num.Of(1), Hi: num.Max(magnitudes(y.Range).Hi, num.Of(1))}), zero
}

func (c *circuit) div(x, y *word.Node) *word.Node {
	if zeros := y.LowZeros(); y.IsConst() && y.Value().Equal(num.Pow2(zeros)) {
		return c.fit(c.divideByPowerOfTwo(c.Shl(x, c.o.Out.Format.Frac), zeros))
	}
	d, zero := c.divisor(y)
	c.domain = zero
	negative := c.Xor(c.Negative(x), c.Negative(y))
	if wraps(c.o) {
		q, _ := c.divide(c.abs(x), d)
		return c.fit(c.negateIf(negative, q))
	}
	out := c.o.Out
	value := c.fit(c.nearestQuotient(c.Shl(c.abs(x), out.Format.Frac), d, negative, out.Range().Width()-1))
	c.overflow = c.And(c.overflow, c.Not(zero))
	return value
}

// divideByPowerOfTwo gives x / 2^n, rounded as div does, with one addition at most.
func (c *circuit) divideByPowerOfTwo(x *word.Node, n int) *word.Node {
	if n <= x.LowZeros() {
		return c.Shr(x, n)
	}
	x, n = c.Shr(x, x.LowZeros()), n-x.LowZeros()
	ifNegative, otherwise := num.Mask(n-1), num.Pow2(n-1)
	if wraps(c.o) {
		ifNegative, otherwise = num.Mask(n), num.Int{}
	}
	return c.Shr(c.Add(x, c.Mux(c.Negative(x), c.Const(ifNegative), c.Const(otherwise))), n)
}

func (c *circuit) rem(x, y *word.Node) *word.Node {
	d, zero := c.divisor(y)
	c.domain = zero
	_, r := c.divide(c.abs(x), d)
	return c.negateIf(c.Negative(x), r)
}

func (c *circuit) ratio(x, y, limit *word.Node) *word.Node {
	d, _ := c.divisor(y)
	limit = c.atLeast(limit, 0)
	q := c.nearestQuotient(c.Shl(c.abs(x), c.frac), d, c.Int(0), limit.Width())
	return c.negateIf(c.Xor(c.Negative(x), c.Negative(y)), c.Min(q, limit))
}

// nearestQuotient gives n / d, negated if negative, for n >= 0 and d > 0. It
// rounds to nearest, ties away from zero. In place of a result beyond 2^width
// either way it may give any other such, and so saves the stages for it.
func (c *circuit) nearestQuotient(n, d, negative *word.Node, width int) *word.Node {
	n = c.Shl(n, 1)
	var halves *word.Node
	if width += 2; d.IsConst() || n.Range.Hi.Quo(d.Range.Lo).BitLen() <= width {
		halves, _ = c.divide(n, d)
	} else {
		// With its two top bits set, the quotient is too large whatever the others are.
		huge := c.Le(d, c.Shr(n, width))
		q, _ := c.longDivide(n, d, width)
		halves = c.Concat(c.Or(c.Shr(q, width-2), c.Mux(huge, c.Int(3), c.Int(0))), c.Slice(q, 0, width-2), width-2)
	}
	return c.nearest(c.flipIf(negative, halves), 1)
}

// divide gives the quotient and remainder of n >= 0 by d > 0.
func (c *circuit) divide(n, d *word.Node) (q, r *word.Node) {
	quotients := num.Range{Lo: n.Range.Lo.Quo(d.Range.Hi), Hi: n.Range.Hi.Quo(d.Range.Lo)}
	if !d.IsConst() {
		q, r = c.longDivide(n, d, quotients.Hi.BitLen())
		return c.Assume(q, quotients), r
	}
	q = c.Assume(c.divideByConstant(n, d.Value()), quotients)
	remainders := num.Range{Hi: d.Value().Sub(num.Of(1))}
	if zeros := d.LowZeros(); d.Value().Equal(num.Pow2(zeros)) {
		return q, c.Slice(n, 0, zeros)
	}
	low := func(x *word.Node) *word.Node { return c.Slice(x, 0, remainders.Width()) }
	return q, c.Assume(low(c.Sub(low(n), low(c.Mul(low(q), d)))), remainders)
}

// longDivide is restoring division, one subtraction for each bit of a quotient
// that is known to be below 2^width.
func (c *circuit) longDivide(n, d *word.Node, width int) (q, r *word.Node) {
	if zeros := d.LowZeros(); zeros > 0 {
		q, r = c.longDivide(c.Shr(n, zeros), c.Shr(d, zeros), width)
		return q, c.Concat(r, c.Slice(n, 0, zeros), zeros)
	}
	remainders := num.Range{Hi: d.Range.Hi.Sub(num.Of(1))}
	if c.cores != nil && !d.IsConst() && width > 1 {
		q, r = c.cores.Divide(n, d, width)
		return c.Slice(q, 0, width), c.Assume(r, remainders)
	}
	q, r = c.Int(0), c.Assume(c.Shr(n, width), remainders)
	for i := width - 1; i >= 0; i-- {
		var goes *word.Node
		r, goes = c.trySubtract(c.Concat(r, c.Bit(n, i), 1), d, remainders)
		q = c.Concat(q, goes, 1)
	}
	return q, r
}

// trySubtract gives x - y if that is not negative, else x, and which it was.
// Either lies in rest.
func (c *circuit) trySubtract(x, y *word.Node, rest num.Range) (left, goes *word.Node) {
	difference := c.Sub(x, y)
	goes = c.Not(c.Negative(difference))
	return c.Mux(goes, c.Assume(difference, rest), c.Assume(x, rest)), goes
}

// divideByConstant multiplies by the shortest reciprocal that is exact for every
// n in range. See Granlund and Montgomery, "Division by invariant integers using
// multiplication", 1994.
func (c *circuit) divideByConstant(n *word.Node, d num.Int) *word.Node {
	n, d = c.Shr(n, d.TrailingZeros()), d.Shr(d.TrailingZeros())
	zeros := n.LowZeros()
	n = c.Shr(n, zeros)
	for shift := 0; ; shift++ {
		one := num.Pow2(zeros + shift)
		reciprocal := one.Add(d).Sub(num.Of(1)).Quo(d)
		if excess := reciprocal.Mul(d).Sub(one); excess.Mul(n.Range.Hi).Less(num.Pow2(shift)) {
			return c.Shr(c.Mul(n, c.Const(reciprocal)), shift)
		}
	}
}

// sqrt takes the root of x >= 0 with one digit more, to round by.
func (c *circuit) sqrt(x *word.Node) *word.Node {
	roots := num.Range{Lo: nearestRoot(x.Range.Lo.Shl(c.frac)), Hi: nearestRoot(x.Range.Hi.Shl(c.frac))}
	return c.Assume(c.nearest(c.root(c.Shl(x, c.frac+2)), 1), roots)
}

// root gives the square root of x rounded down, one subtraction for each bit.
func (c *circuit) root(x *word.Node) *word.Node {
	if c.cores != nil && !x.IsConst() {
		return c.cores.Root(x)
	}
	root, r := c.Int(0), c.Int(0)
	for i := (x.Width()+1)/2 - 1; i >= 0; i-- {
		// What is left over is at most twice the root so far.
		rest := num.Range{Hi: root.Range.Hi.Shl(2).Add(num.Of(2))}
		var goes *word.Node
		r, goes = c.trySubtract(c.Concat(r, c.Slice(x, 2*i, 2), 2), c.Concat(root, c.Int(1), 2), rest)
		root = c.Concat(root, goes, 1)
	}
	return root
}
