package num

// Range is the integers from Lo to Hi, both included. It also fixes how a wire
// holds them: in Width bits, in two's complement if Signed.
type Range struct{ Lo, Hi Int }

// Between gives the range from lo to hi.
func Between(lo, hi int64) Range { return Range{Of(lo), Of(hi)} }

// Only gives the range that holds just v.
func Only(v Int) Range { return Range{v, v} }

// Bits gives everything that width bits can hold.
func Bits(width int, signed bool) Range {
	if signed {
		return Range{Pow2(width - 1).Neg(), Mask(width - 1)}
	}
	return Range{Hi: Mask(width)}
}

// Signed reports whether r holds a negative number.
func (r Range) Signed() bool { return r.Lo.Sign() < 0 }

// Width gives the fewest bits that hold r, and at least 1.
func (r Range) Width() int {
	if r.Signed() {
		return max(r.Lo.BitLen(), r.Hi.BitLen()) + 1
	}
	return max(r.Hi.BitLen(), 1)
}

// Full gives everything that a wire for r can hold.
func (r Range) Full() Range { return Bits(r.Width(), r.Signed()) }

// Wrap gives what a wire for r makes of v.
func (r Range) Wrap(v Int) Int { return v.Wrap(r.Width(), r.Signed()) }

// Single reports whether r holds exactly one number.
func (r Range) Single() bool { return r.Lo.Equal(r.Hi) }

// Empty reports whether r holds nothing.
func (r Range) Empty() bool { return r.Hi.Less(r.Lo) }

// Equal reports whether r and s have the same ends.
func (r Range) Equal(s Range) bool { return r.Lo.Equal(s.Lo) && r.Hi.Equal(s.Hi) }

// Has reports whether v lies in r.
func (r Range) Has(v Int) bool { return !v.Less(r.Lo) && !r.Hi.Less(v) }

// Covers reports whether all of s lies in r.
func (r Range) Covers(s Range) bool { return r.Has(s.Lo) && r.Has(s.Hi) }

// Clamp gives the number in r that is nearest to v.
func (r Range) Clamp(v Int) Int { return Min(Max(v, r.Lo), r.Hi) }

// Union gives the least range that covers r and s.
func (r Range) Union(s Range) Range { return Range{Min(r.Lo, s.Lo), Max(r.Hi, s.Hi)} }

// Intersect gives what r and s share, which may be Empty.
func (r Range) Intersect(s Range) Range { return Range{Max(r.Lo, s.Lo), Min(r.Hi, s.Hi)} }

// Add bounds x + y for x in r and y in s.
func (r Range) Add(s Range) Range { return Range{r.Lo.Add(s.Lo), r.Hi.Add(s.Hi)} }

// Sub bounds x - y for x in r and y in s.
func (r Range) Sub(s Range) Range { return Range{r.Lo.Sub(s.Hi), r.Hi.Sub(s.Lo)} }

// Mul bounds x * y for x in r and y in s.
func (r Range) Mul(s Range) Range {
	a, b, c, d := r.Lo.Mul(s.Lo), r.Lo.Mul(s.Hi), r.Hi.Mul(s.Lo), r.Hi.Mul(s.Hi)
	return Range{Min(Min(a, b), Min(c, d)), Max(Max(a, b), Max(c, d))}
}

// Shl bounds x * 2^n.
func (r Range) Shl(n int) Range { return Range{r.Lo.Shl(n), r.Hi.Shl(n)} }

// Shr bounds x / 2^n rounded down.
func (r Range) Shr(n int) Range { return Range{r.Lo.Shr(n), r.Hi.Shr(n)} }

// String gives lo..hi.
func (r Range) String() string { return r.Lo.String() + ".." + r.Hi.String() }
