package tune

import (
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/region"
)

const (
	// cheapDigits is the most shifted copies that beat any multiplier.
	cheapDigits = 3
	// narrowBits is the widest operand that is not worth a multiplier.
	narrowBits = 4
)

// factors is plus or minus x * y * 2^shift, on its way into a total.
type factors struct {
	x, y     *word.Node
	shift    int
	negative bool
}

// product adds the old node n, a Mul, to t in the form that suits the device.
func (s *shaper) product(t *total, n *word.Node, shift int, negative bool) {
	f := factors{s.trim(s.node(n.Args[0]), t.top-shift), s.trim(s.node(n.Args[1]), t.top-shift), shift, negative}
	if f.x.IsConst() || !f.y.IsConst() && f.x.Width() < f.y.Width() {
		f.x, f.y = f.y, f.x
	}
	switch {
	case f.y.IsConst() && len(signedDigits(f.y.Value())) <= cheapDigits:
		s.shiftAndAdd(t, f)
	case s.Serial && min(f.x.Width(), f.y.Width()) > 2:
		t.add(s.onUnit(region.Multiplier, f), shift, negative)
	case s.Device.Generic():
		t.add(s.logic.Mul(f.x, f.y), shift, negative)
	default:
		s.onDSPs(t, f)
	}
}

func (s *shaper) onUnit(unit region.Unit, f factors) *word.Node {
	e := s.pure(&region.Effect{Kind: region.Compute, Unit: unit}, f.x, f.y)
	return s.to.Result(e, "product", f.x.Range.Mul(f.y.Range))
}

// digit is plus or minus 2^position.
type digit struct {
	position int
	negative bool
}

// signedDigits writes v with the fewest digits of 1 and -1.
func signedDigits(v num.Int) []digit {
	var digits []digit
	for position := 0; v.Sign() != 0; position, v = position+1, v.Shr(1) {
		if v.Bit(0) {
			digits = append(digits, digit{position, v.Bit(1)})
			v = v.Add(num.OfBool(v.Bit(1)))
		}
	}
	return digits
}

func (s *shaper) shiftAndAdd(t *total, f factors) {
	for _, d := range signedDigits(f.y.Value()) {
		t.add(f.x, f.shift+d.position, f.negative != d.negative)
	}
}

// onDSPs cuts a product into pieces that fit a DSP, and builds in logic those
// that are narrow or find none free.
func (s *shaper) onDSPs(t *total, f factors) {
	signed := f.x.Signed() || f.y.Signed() || s.ShareDSPs
	fits := num.Bits(region.DSPBits, signed).Covers
	few := func(n *word.Node) bool { return n.IsConst() && len(signedDigits(n.Value())) < cheapDigits }
	switch {
	case f.shift >= t.top:
	case *s.DSPs == 0 && !s.ShareDSPs, few(f.x), few(f.y), min(f.x.Width(), f.y.Width(), t.top-f.shift) <= narrowBits:
		s.inLogic(t, f)
	case !fits(f.x.Range):
		s.cutFactor(t, f, signed)
	case !fits(f.y.Range):
		s.cutFactor(t, factors{f.y, f.x, f.shift, f.negative}, signed)
	case s.ShareDSPs:
		t.add(s.onUnit(region.DSP, f), f.shift, f.negative)
	default:
		*s.DSPs--
		t.add(s.logic.Mul(f.x, f.y), f.shift, f.negative)
	}
}

// cutFactor takes a piece that fits a DSP off the low end of x. A signed DSP holds
// only 15 unsigned bits, so where that would leave a bit or two over, the piece is
// 16 bits read as signed, and the difference is made up.
func (s *shaper) cutFactor(t *total, f factors, signed bool) {
	const bits = region.DSPBits
	b, width := s.logic, f.x.Width()
	if signed && !f.x.Signed() {
		width++
	}
	var high, low *word.Node
	cut := bits
	switch {
	case !signed:
		high, low = b.Shr(f.x, cut), b.Slice(f.x, 0, cut)
	case f.x.IsConst() || width == bits+2:
		high, low = b.Add(b.Shr(f.x, cut), b.Bit(f.x, cut-1)), b.Wrap(f.x, cut, true)
	case width >= 2*bits || !f.x.Signed() && f.x.Width() == bits:
		high, low = b.Shr(f.x, cut), b.Wrap(b.Xor(b.Slice(f.x, 0, cut), b.Int(1<<(cut-1))), cut, true)
		t.add(f.y, f.shift+cut-1, f.negative)
	default:
		cut = width - bits
		high, low = b.Shr(f.x, cut), b.Slice(f.x, 0, cut)
	}
	s.onDSPs(t, factors{high, f.y, f.shift + cut, f.negative})
	s.onDSPs(t, factors{low, f.y, f.shift, f.negative})
}

// inLogic adds one row for every two bits of the narrower factor. Adding 0101...
// to that factor turns its base-4 digits into -1, 0, 1 and 2, so each bit of a
// row is one four-input LUT, with no multiple of three to work out. A negated row
// is inverted, and the ones that complete the negations make one more row.
func (s *shaper) inLogic(t *total, f factors) {
	if f.x.IsConst() || !f.y.IsConst() && f.x.Width() < f.y.Width() {
		f.x, f.y = f.y, f.x
	}
	b := s.logic
	switch {
	case f.y.IsConst():
		s.shiftAndAdd(t, f)
		return
	case f.y.Width() <= narrowBits:
		s.fewRows(t, f)
		return
	}
	digits := f.y.Width() / 2
	recoded := b.Add(f.y, b.Const(num.Mask(2*digits).Quo(num.Of(3))))
	inverted, ones := b.Xor(f.x, b.Int(-1)), b.Int(0)
	for i := digits - 1; i >= 0; i-- {
		low, high := b.Bit(recoded, 2*i), b.Bit(recoded, 2*i+1)
		row := b.Mux(high, b.Mux(low, b.Shl(f.x, 1), f.x), b.Mux(low, b.Int(0), inverted))
		t.add(row, f.shift+2*i, f.negative)
		ones = b.Concat(ones, b.Not(b.Or(low, high)), 2)
	}
	t.add(ones, f.shift, f.negative)
	s.fewRows(t, factors{f.x, b.Shr(recoded, 2*digits), f.shift + 2*digits, f.negative})
}

// fewRows adds the product with a y that is not worth recoding.
func (s *shaper) fewRows(t *total, f factors) {
	if b := s.logic; f.y.Range.Equal(num.Between(0, 2)) {
		t.add(b.Mux(b.Bit(f.y, 1), b.Shl(f.x, 1), b.Mux(b.Bit(f.y, 0), f.x, b.Int(0))), f.shift, f.negative)
		return
	}
	s.rowForEachBit(t, f)
}

func (s *shaper) rowForEachBit(t *total, f factors) {
	for i := range f.y.Width() {
		isSign := f.y.Signed() && i == f.y.Width()-1
		t.add(s.logic.Mux(s.logic.Bit(f.y, i), f.x, s.logic.Int(0)), f.shift+i, f.negative != isSign)
	}
}
