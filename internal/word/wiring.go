package word

import "samplec/internal/num"

// Concat gives high * 2^n + low, for a low from 0 to 2^n - 1.
func (b *Builder) Concat(high, low *Node, n int) *Node {
	if n == 0 {
		return high
	}
	low = b.Assume(low, num.Bits(n, false))
	switch {
	case high.Is(0):
		return low
	case low.IsConst() && high.Op == Concat && high.Args[1].IsConst():
		return b.Concat(high.Args[0], b.Concat(high.Args[1], low, n), high.N+n)
	}
	return b.intern(&Node{Op: Concat, N: n, Range: high.Range.Shl(n).Add(low.Range)}, high, low)
}

// Shl gives x * 2^n; for a negative n, rounded down.
func (b *Builder) Shl(x *Node, n int) *Node {
	if n < 0 {
		return b.Shr(x, -n)
	}
	return b.Concat(x, b.Int(0), n)
}

// Shr gives x / 2^n rounded down; n may be negative.
func (b *Builder) Shr(x *Node, n int) *Node {
	switch {
	case n <= 0:
		return b.Shl(x, -n)
	case x.Op == Shr:
		return b.Shr(x.Args[0], x.N+n)
	case x.Op == Concat && n >= x.N:
		return b.Shr(x.Args[0], n-x.N)
	case x.Op == Concat:
		return b.Concat(x.Args[0], b.Shr(x.Args[1], n), x.N-n)
	}
	return b.intern(&Node{Op: Shr, N: min(n, x.Width()-1), Range: x.Range.Shr(n)}, x)
}

// Wrap keeps the low width bits of x, and reads them as signed or unsigned.
func (b *Builder) Wrap(x *Node, width int, signed bool) *Node {
	if width == 0 {
		return b.Int(0)
	}
	r := num.Bits(width, signed)
	switch {
	case r.Covers(x.Range):
		return x
	case x.IsConst():
		return b.Const(r.Wrap(x.Value()))
	case x.Op == Wrap && width <= x.Width():
		return b.Wrap(x.Args[0], width, signed)
	case x.Op == Concat && width <= x.N:
		return b.Wrap(x.Args[1], width, signed)
	case x.Op == Concat:
		return b.Concat(b.Wrap(x.Args[0], width-x.N, signed), x.Args[1], x.N)
	}
	return b.node(Wrap, r, x)
}

// Assume gives x, narrowed on the caller's word that it lies in r whenever it matters.
func (b *Builder) Assume(x *Node, r num.Range) *Node {
	if r.Covers(x.Range) {
		return x
	}
	narrow := r.Intersect(x.Range)
	if narrow.Empty() {
		return b.Const(r.Clamp(x.Range.Lo))
	}
	if x.Op == Concat && x.Args[1].IsConst() {
		low := x.Args[1].Value()
		high := num.Range{Lo: narrow.Lo.Sub(low).Add(num.Mask(x.N)), Hi: narrow.Hi.Sub(low)}.Shr(x.N)
		if high.Empty() {
			return b.Const(narrow.Lo)
		}
		return b.Concat(b.Assume(x.Args[0], high), x.Args[1], x.N)
	}
	if x.Op == Wrap {
		x = x.Args[0]
	}
	return b.node(Wrap, narrow, x)
}

// Slice gives the width bits of x from bit low up, as an unsigned number.
func (b *Builder) Slice(x *Node, low, width int) *Node { return b.Wrap(b.Shr(x, low), width, false) }

// Bit gives bit i of x.
func (b *Builder) Bit(x *Node, i int) *Node { return b.Slice(x, i, 1) }
