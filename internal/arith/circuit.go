package arith

import (
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// circuit is one operator under construction.
type circuit struct {
	*word.Builder
	cores            Cores
	o                prim.Operator
	frac             int  // the fraction bits of the arguments
	fits             bool // the result is known to need no saturation
	overflow, domain *word.Node
}

func newCircuit(b *word.Builder, o prim.Operator) *circuit {
	return &circuit{Builder: b, o: o, frac: o.In.Format.Frac, overflow: b.Int(0), domain: b.Int(0)}
}

func (c *circuit) built(value *word.Node) Built { return Built{value, c.overflow, c.domain} }

// operate gives the operator's value, and records its faults in c.
func (c *circuit) operate(args []*word.Node) *word.Node {
	var all [3]*word.Node
	copy(all[:], args)
	x, y, z := all[0], all[1], all[2]
	for _, family := range []func(x, y, z *word.Node) *word.Node{c.arithmetic, c.logic, c.function, c.intrinsic} {
		if value := family(x, y, z); value != nil {
			return value
		}
	}
	panic("arith: no circuit for " + c.o.String())
}

func (c *circuit) arithmetic(x, y, _ *word.Node) *word.Node {
	switch c.o.Op {
	case prim.Add:
		return c.fit(c.Add(x, y))
	case prim.Sub:
		return c.fit(c.Sub(x, y))
	case prim.Mul:
		return c.fit(c.nearestEven(c.Mul(x, y), c.frac))
	case prim.Div:
		return c.div(x, y)
	case prim.Rem:
		return c.rem(x, y)
	case prim.Neg:
		return c.fit(c.Neg(x))
	case prim.Abs:
		return c.fit(c.abs(x))
	case prim.Min:
		return c.Min(x, y)
	case prim.Max:
		return c.Max(x, y)
	case prim.Convert, prim.Round:
		return c.fit(c.nearestEven(x, c.frac-c.o.Out.Format.Frac))
	case prim.Floor:
		return c.fit(c.Shl(c.Shr(x, c.frac), c.o.Out.Format.Frac))
	case prim.Ceil:
		return c.fit(c.Add(c.Shr(x, c.frac), c.anySet(x, c.frac)))
	}
	return nil
}

func (c *circuit) logic(x, y, z *word.Node) *word.Node {
	switch c.o.Op {
	case prim.And:
		return c.And(x, y)
	case prim.Or:
		return c.Or(x, y)
	case prim.Xor:
		return c.Xor(x, y)
	case prim.Not:
		return c.Not(x)
	case prim.Shl, prim.Shr:
		return c.shift(x, y)
	case prim.Eq:
		return c.Eq(x, y)
	case prim.Ne:
		return c.Ne(x, y)
	case prim.Lt:
		return c.Lt(x, y)
	case prim.Le:
		return c.Le(x, y)
	case prim.Gt:
		return c.Lt(y, x)
	case prim.Ge:
		return c.Le(y, x)
	case prim.Confine:
		return c.confine(x, y, z)
	case prim.Require:
		c.domain = c.Not(x)
		return x
	}
	return nil
}

func (c *circuit) confine(x, lo, hi *word.Node) *word.Node {
	below, above := c.Lt(x, lo), c.Lt(hi, x)
	if c.domain = c.Or(below, above); hi.Range.Lo.Less(lo.Range.Hi) {
		return c.Min(c.Max(x, lo), hi)
	}
	// The ends are in order, so the fault's comparisons also pick the value.
	return c.Mux(below, lo, c.Mux(above, hi, c.Assume(x, num.Range{Lo: lo.Range.Lo, Hi: hi.Range.Hi})))
}

// fit brings an exact result into the operator's type.
func (c *circuit) fit(x *word.Node) *word.Node {
	r := c.o.Out.Range()
	switch {
	case wraps(c.o):
		return c.Wrap(x, prim.IntBits, true)
	case c.fits || r.Covers(x.Range):
		return c.Assume(x, r)
	}
	// The value fits if the bits from its sign up are all alike, which takes no carry chain.
	top := c.Shr(x, r.Width()-1)
	inside := c.Or(c.Eq(top, c.Int(0)), c.Eq(top, c.Int(-1)))
	c.overflow = c.Or(c.overflow, c.Not(inside))
	limit := c.Mux(c.Negative(x), c.Const(r.Clamp(x.Range.Lo)), c.Const(r.Clamp(x.Range.Hi)))
	switch {
	case r.Has(x.Range.Lo):
		limit = c.Const(r.Hi)
	case r.Has(x.Range.Hi):
		limit = c.Const(r.Lo)
	}
	return c.Mux(inside, c.Assume(x, r), limit)
}

// anySet gives the truth of any of the low n bits of x being set.
func (c *circuit) anySet(x *word.Node, n int) *word.Node { return c.Ne(c.Slice(x, 0, n), c.Int(0)) }

// nearestEven gives x / 2^n rounded to nearest, ties to even.
func (c *circuit) nearestEven(x *word.Node, n int) *word.Node {
	if n <= x.LowZeros() {
		return c.Shr(x, n)
	}
	// Adding the half first lets it join the sum that x may be. A tie leaves no
	// low bits, and has gone up; clearing its last bit makes it even.
	up := c.Add(x, c.Const(num.Pow2(n-1)))
	rounded := c.Concat(c.Shr(up, n+1), c.And(c.Bit(up, n), c.anySet(up, n)), 1)
	r := num.Range{Lo: nearestEven(x.Range.Lo, n), Hi: nearestEven(x.Range.Hi, n)}
	return c.Assume(rounded, r)
}

// nearest gives x / 2^n rounded to nearest, ties upward.
func (c *circuit) nearest(x *word.Node, n int) *word.Node {
	if n <= x.LowZeros() {
		return c.Shr(x, n)
	}
	return c.Shr(c.Add(c.Shr(x, n-1), c.Int(1)), 1)
}

// flipIf gives -x - 1 if cond holds, else x.
func (c *circuit) flipIf(cond, x *word.Node) *word.Node {
	r := x.Range.Union(num.Range{Lo: x.Range.Hi.Not(), Hi: x.Range.Lo.Not()})
	return c.Assume(c.Xor(x, c.spread(cond)), r)
}

// spread gives -1 if cond holds, else 0, by wiring alone.
func (c *circuit) spread(cond *word.Node) *word.Node { return c.Wrap(cond, 1, true) }

// negateIf gives -x if cond holds, else x. Flipping after the adder, and not
// before it, lets both share a lookup table.
func (c *circuit) negateIf(cond, x *word.Node) *word.Node {
	switch zeros := x.LowZeros(); {
	case cond.IsConst():
		return c.Mux(cond, c.Neg(x), x)
	case zeros > 0:
		return c.Shl(c.negateIf(cond, c.Shr(x, zeros)), zeros)
	}
	r := x.Range.Union(num.Range{}.Sub(x.Range))
	return c.Assume(c.flipIf(cond, c.Add(x, c.spread(cond))), r)
}

func (c *circuit) abs(x *word.Node) *word.Node {
	return c.Assume(c.negateIf(c.Negative(x), x), magnitudes(x.Range))
}

// magnitudes bounds |x| for x in r.
func magnitudes(r num.Range) num.Range {
	return num.Range{Lo: r.Clamp(num.Int{}).Abs(), Hi: num.Max(r.Lo.Abs(), r.Hi.Abs())}
}

// clamp holds x within the constants r.
func (c *circuit) clamp(x *word.Node, r num.Range) *word.Node {
	inside := c.Mux(c.Lt(x, c.Const(r.Lo)), c.Const(r.Lo), c.Assume(x, r))
	return c.Mux(c.Lt(x, c.Const(r.Hi)), inside, c.Const(r.Hi))
}

// atLeast gives the larger of x and the small constant lo.
func (c *circuit) atLeast(x *word.Node, lo int64) *word.Node {
	above := num.Range{Lo: num.Of(lo), Hi: num.Max(x.Range.Hi, num.Of(lo))}
	return c.Mux(c.Lt(x, c.Int(lo)), c.Int(lo), c.Assume(x, above))
}
