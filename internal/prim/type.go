// Package prim names what every stage shares: the scalar types, the operators
// on them, and the faults. Package arith says what each operator computes.
package prim

import "samplec/internal/num"

// Kind is the family of a scalar type.
type Kind uint8

// The kinds of scalar.
const (
	KindBool  Kind = iota // 0 or 1
	KindInt               // 32 bits, wrapping
	KindFixed             // double, or the prelude's wide
)

// IntBits is the width of int.
const IntBits = 32

// Type is a scalar type. Every scalar is held as a raw num.Int.
type Type struct {
	Kind   Kind
	Format num.Format // for KindFixed only
}

// Bool gives the type bool.
func Bool() Type { return Type{Kind: KindBool} }

// Int gives the type int.
func Int() Type { return Type{Kind: KindInt} }

// Fixed gives the fixed-point type of format f.
func Fixed(f num.Format) Type { return Type{Kind: KindFixed, Format: f} }

// Range gives the raw integers that t holds.
func (t Type) Range() num.Range {
	switch t.Kind {
	case KindBool:
		return num.Between(0, 1)
	case KindInt:
		return num.Bits(IntBits, true)
	default:
		return t.Format.Range()
	}
}

// Real gives the float64 nearest to the value of raw.
func (t Type) Real(raw num.Int) float64 { return t.Format.Real(raw) }

// String names t.
func (t Type) String() string {
	switch t.Kind {
	case KindBool:
		return "bool"
	case KindInt:
		return "int"
	default:
		return t.Format.String()
	}
}
