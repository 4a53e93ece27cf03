package vhdl

import (
	"slices"

	"samplec/internal/num"
	v "samplec/vhdl/syntax"
)

// GHDL 2.0 keeps constants in limbs of 32 bits, and its synthesis has two silent
// faults there. It does not extend a sign past the first limb. And it takes a
// constant of whole limbs for zero if all but the highest limb are.
const limbBits = 32

// small reports whether x is safe to write as an integer literal.
func small(x num.Int) bool { return x.BitLen() <= 30 }

// takenForZero reports whether GHDL's synthesis would lose the constant.
func takenForZero(b v.Bits) bool {
	value := b.Value.Wrap(b.Width, false)
	return b.Width > limbBits && b.Width%limbBits == 0 && !value.Is(0) && value.TrailingZeros() >= b.Width-limbBits
}

// bitString gives b, with its lowest bit from a signal if it would otherwise be lost.
func (l *logic) bitString(b v.Bits) v.Expr {
	if !takenForZero(b) {
		return b
	}
	if l.ground == "" {
		l.ground = v.Name(l.scope.Fresh("ground"))
	}
	return v.Join("&", v.Bits{Value: b.Value.Shr(1), Width: b.Width - 1}, l.ground)
}

// literal gives the low bits of x as a vector whose type needs no context.
func (l *logic) literal(x num.Int, width int, signed bool) v.Expr {
	if x = x.Wrap(width, signed); small(x) {
		return ("to_" + vectorType(signed)).Of(v.Int(x.Int64()), v.Int(width))
	}
	return v.Qualified{Type: vectorType(signed), X: l.bitString(v.Bits{Value: x, Width: width})}
}

func bitLiteral(high bool) v.Expr {
	if high {
		return v.High
	}
	return v.Low
}

// constant gives x as the whole value for a target of shape s.
func (l *logic) constant(x num.Int, s shape) v.Expr {
	switch {
	case s.scalar:
		return bitLiteral(x.Bit(0))
	case x.Is(0):
		return v.All(v.Low)
	}
	return unqualified(l.literal(x, s.width, s.signed))
}

// bitsOf gives the bits of x, if it is a literal of known width.
func bitsOf(x v.Expr) (b v.Bits, ok bool) {
	switch x := x.(type) {
	case v.Char:
		return v.Bits{Value: num.OfBool(x == v.High), Width: 1}, true
	case v.Bits:
		return x, true
	case v.Apply:
		if x.To == v.Name("to_signed") || x.To == v.Name("to_unsigned") {
			return v.Bits{Value: num.Of(int64(x.Args[0].(v.Int))), Width: int(x.Args[1].(v.Int))}, true
		}
	}
	return b, false
}

// isLiteral reports whether x reads no signal and needs no operator.
func isLiteral(x v.Expr) bool {
	if aggregate, ok := x.(v.Aggregate); ok {
		x = aggregate[0].(v.Pair).Value
	}
	_, ok := bitsOf(x)
	return ok
}

// concatenate joins the parts, the highest first, making one of literals that meet.
func (l *logic) concatenate(parts ...v.Expr) v.Expr {
	var flat []v.Expr
	var add func(part v.Expr)
	add = func(part v.Expr) {
		if pair, ok := part.(v.Binary); ok && pair.Op == "&" {
			add(pair.X)
			add(pair.Y)
			return
		}
		if low, ok := bitsOf(part); ok && len(flat) > 0 {
			if high, ok := bitsOf(flat[len(flat)-1]); ok {
				flat = flat[:len(flat)-1]
				part = v.Bits{Value: high.Value.Shl(low.Width).Or(low.Value.Wrap(low.Width, false)), Width: high.Width + low.Width}
			}
		}
		flat = append(flat, part)
	}
	for _, part := range parts {
		add(part)
	}
	for i, part := range flat {
		if b, ok := part.(v.Bits); ok {
			flat[i] = l.bitString(b)
		}
	}
	return v.Join("&", flat...)
}

// constantArray declares name and its type, as so many rows, of which those past the values are zero.
func constantArray(name, arrayType, element v.Name, values []num.Int, rows, width int) []v.Decl {
	values = values[:min(rows, len(values))]
	var entries v.Aggregate
	for _, value := range values {
		entries = append(entries, v.Bits{Value: value, Width: width})
	}
	filler, comment := v.Low, ""
	// To GHDL an array is one constant, whose first row is highest.
	later := values[min(len(values), (limbBits+width-1)/width):]
	if size := rows * width; size > limbBits && size%limbBits == 0 &&
		!slices.ContainsFunc(later, func(x num.Int) bool { return !x.Wrap(width, false).Is(0) }) {
		for len(entries) < rows {
			entries = append(entries, v.Bits{Width: width})
		}
		rows, filler, comment = rows+1, v.High, "the last row is not read; without it GHDL's synthesis sees only zeros"
	}
	if len(entries) < rows {
		entries = append(entries, v.Pair{Key: v.Others, Value: v.All(filler)})
	}
	return []v.Decl{
		v.Array{Name: arrayType, Index: v.To(v.Int(0), v.Int(rows-1)), Element: v.Vector(element, width)},
		v.Object{Class: v.Constant, Name: name, Type: arrayType, Init: entries, Comment: comment},
	}
}
