package limb

import "samplec/internal/num"

// Number is an integer of any size.
type Number struct {
	Limbs  []*Value  // Count(Bounds) of them
	Bounds num.Range // they hold whatever the inputs are
}

// Count gives the limbs that a number in r needs.
func Count(r num.Range) int { return (r.Width() + 63) / 64 }

// Of gives limb i of v.
func Of(v num.Int, i int) uint64 { return v.Shr(64 * i).Uint64() }

// Join gives the number in r whose limb i is limb(i).
func Join(r num.Range, limb func(i int) uint64) num.Int {
	top := Count(r) - 1
	v := num.Of(int64(limb(top)))
	if !r.Signed() {
		v = num.OfUint(limb(top))
	}
	for i := top - 1; i >= 0; i-- {
		v = v.Shl(64).Or(num.OfUint(limb(i)))
	}
	return v
}

// Number gives the number whose limb i is limb(i), on the caller's word that it
// is always within bounds.
func (b *Builder) Number(bounds num.Range, limb func(i int) *Value) Number {
	x := Number{Limbs: make([]*Value, Count(bounds)), Bounds: bounds}
	for i := range x.Limbs {
		if bounds.Single() {
			x.Limbs[i] = b.Const(Of(bounds.Lo, i))
		} else {
			x.Limbs[i] = limb(i)
		}
	}
	if top := len(x.Limbs) - 1; !bounds.Signed() {
		x.Limbs[top].may &= upTo(Of(bounds.Hi, top))
	}
	return x
}

// Constant gives v as a Number.
func (b *Builder) Constant(v num.Int) Number { return b.Number(num.Only(v), nil) }

// Limb gives limb i of x, which goes on with zeros below and its sign above.
func (b *Builder) Limb(x Number, i int) *Value {
	switch {
	case i >= 0 && i < len(x.Limbs):
		return x.Limbs[i]
	case i < 0 || !x.Bounds.Signed():
		return b.Const(0)
	}
	return b.Sar(x.Limbs[len(x.Limbs)-1], 63)
}

// Fit gives what a wire for r makes of x.
func (b *Builder) Fit(x Number, r num.Range) Number {
	return b.fit(x.Bounds, r, func(i int) *Value { return b.Limb(x, i) })
}

// fit gives what a wire for r makes of a number within exact. It asks for the
// limbs that it needs in order, from the lowest.
func (b *Builder) fit(exact, r num.Range, limb func(i int) *Value) Number {
	full := r.Full()
	if full.Covers(exact) {
		return b.Number(exact, limb)
	}
	if exact.Single() {
		return b.Constant(r.Wrap(exact.Lo))
	}
	return b.Number(full, func(i int) *Value { return b.Wrap(limb(i), r.Width()-64*i, r.Signed()) })
}

// addCarry gives x + y + carry, and the carry out.
func (b *Builder) addCarry(x, y, carry *Value) (sum, out *Value) {
	partial := b.Add(x, y)
	sum = b.Add(partial, carry)
	return sum, b.Or(b.Below(partial, x), b.Below(sum, partial))
}

// subBorrow gives x - y - borrow, and the borrow out.
func (b *Builder) subBorrow(x, y, borrow *Value) (difference, out *Value) {
	partial := b.Sub(x, y)
	return b.Sub(partial, borrow), b.Or(b.Below(x, y), b.Below(partial, borrow))
}

type carrying func(x, y, carry *Value) (result, out *Value)

// ripple gives the limbs of a sum or a difference, which must be asked for in order.
func (b *Builder) ripple(step carrying, x, y Number) func(int) *Value {
	carry := b.Const(0)
	return func(i int) (result *Value) {
		result, carry = step(b.Limb(x, i), b.Limb(y, i), carry)
		return result
	}
}

// window gives the 64 bits of x from bit low up; low may be negative.
func (b *Builder) window(x Number, low int) *Value {
	i, n := low>>6, low&63
	if i >= len(x.Limbs)-1 && x.Bounds.Signed() {
		return b.Sar(b.Limb(x, i), n)
	}
	return b.Or(b.Shr(b.Limb(x, i), n), b.Shl(b.Limb(x, i+1), 64-n))
}

// mulHigh gives the upper half of the unsigned product, from four of 32 bits.
func (b *Builder) mulHigh(x, y *Value) *Value {
	low := func(v *Value) *Value { return b.Wrap(v, 32, false) }
	high := func(v *Value) *Value { return b.Shr(v, 32) }
	first := b.Add(b.Mul(high(x), low(y)), high(b.Mul(low(x), low(y))))
	second := b.Add(b.Mul(low(x), high(y)), low(first))
	return b.Add(b.Add(b.Mul(high(x), high(y)), high(first)), high(second))
}

// product gives the low count limbs of x * y, where count is at most their limbs
// together. It multiplies them as unsigned, and then mends the signs (Warren,
// "Hacker's Delight", section 8-2).
func (b *Builder) product(x, y Number, count int) []*Value {
	limbs := make([]*Value, count)
	for i := range limbs {
		limbs[i] = b.Const(0)
	}
	accumulate := func(step carrying, from int, row []*Value) {
		carry := b.Const(0)
		for i := from; i < count; i++ {
			term := b.Const(0)
			if i-from < len(row) {
				term = row[i-from]
			}
			limbs[i], carry = step(limbs[i], term, carry)
		}
	}
	row := func(of Number, term func(*Value) *Value) []*Value {
		terms := make([]*Value, len(of.Limbs))
		for i, v := range of.Limbs {
			terms[i] = term(v)
		}
		return terms
	}
	for i, factor := range x.Limbs {
		accumulate(b.addCarry, i, row(y, func(v *Value) *Value { return b.Mul(factor, v) }))
		if i+1 < count {
			accumulate(b.addCarry, i+1, row(y, func(v *Value) *Value { return b.mulHigh(factor, v) }))
		}
	}
	for _, pair := range [][2]Number{{x, y}, {y, x}} {
		if from := len(pair[0].Limbs); from < count {
			sign := b.Limb(pair[0], from)
			accumulate(b.subBorrow, from, row(pair[1], func(v *Value) *Value { return b.And(v, sign) }))
		}
	}
	return limbs
}

// Equal gives the truth of x = y.
func (b *Builder) Equal(x, y Number) *Value {
	if x.Bounds.Intersect(y.Bounds).Empty() {
		return b.Const(0)
	}
	equal := b.Const(1)
	for i := range Count(x.Bounds.Union(y.Bounds)) {
		equal = b.And(equal, b.Eq(b.Limb(x, i), b.Limb(y, i)))
	}
	return equal
}

// Smaller gives the truth of x < y.
func (b *Builder) Smaller(x, y Number) *Value {
	switch {
	case x.Bounds.Hi.Less(y.Bounds.Lo):
		return b.Const(1)
	case !x.Bounds.Lo.Less(y.Bounds.Hi):
		return b.Const(0)
	}
	both := x.Bounds.Union(y.Bounds)
	smaller := b.Const(0)
	for i := range Count(both) {
		compare, p, q := b.Below, b.Limb(x, i), b.Limb(y, i)
		if both.Signed() && i == Count(both)-1 {
			compare = b.Less
		}
		smaller = b.Or(compare(p, q), b.And(b.Eq(p, q), smaller))
	}
	return smaller
}
