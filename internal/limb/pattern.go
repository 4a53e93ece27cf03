package limb

import "math/bits"

// Hardware looks at a word one bit at a time, through a tree of gates. A
// processor can look at them all at once, so such trees are put back together.

// pattern says that the bits of source under mask equal want.
type pattern struct {
	source     *Value
	mask, want uint64
}

// bitsOf gives the word that x is cut from: x is source >> shift & mask.
func bitsOf(x *Value) (source *Value, shift, mask uint64) {
	source, mask = x, x.may
	if source.Op == And && source.Args[1].IsConst() {
		source, mask = source.Args[0], source.Args[1].N
	}
	if source.Op == Shr {
		source, shift = source.Args[0], source.N
	}
	return source, shift, mask & (allBits >> shift)
}

// patternOf gives the pattern that holds just when v equals value, if there is one.
func patternOf(v *Value, value uint64) (pattern, bool) {
	switch {
	case v.may != 1 || v.IsConst():
		return pattern{}, false
	case v.Negated() != nil:
		return patternOf(v.Negated(), value^1)
	case v.Op == Eq && v.Args[1].IsConst() && value == 1:
		v, value = v.Args[0], v.Args[1].N
	}
	source, shift, mask := bitsOf(v)
	return pattern{source, mask << shift, value << shift}, value&^mask == 0
}

// both gives the truth of x = y = value as one comparison, or nil if it cannot.
func (b *Builder) both(x, y *Value, value uint64) *Value {
	p, first := patternOf(x, value)
	q, second := patternOf(y, value)
	if !first || !second || p.source != q.source {
		return nil
	}
	if (p.want^q.want)&p.mask&q.mask != 0 {
		return b.Const(0)
	}
	return b.Eq(b.And(p.source, b.Const(p.mask|q.mask)), b.Const(p.want|q.want))
}

// Unlikely reports whether v is a truth value that needs many bits to be just so.
func (v *Value) Unlikely() bool {
	const many = 5
	return v.Op == Eq && v.Args[1].IsConst() && bits.OnesCount64(v.Args[0].may) >= many
}
