package prim

import "samplec/internal/num"

// The sizes that the intrinsics and the prelude agree on.
const (
	CoarseBits   = 16 // the low bits that Coarse clears
	FractionBits = 31 // in each argument of Fraction
	OctaveBits   = 50 // in both arguments of Octave; 2^-50 lies beyond 8 sigma
)

// Sort is a scalar type as the prelude names it, before the format is known.
type Sort uint8

// The sorts.
const (
	SortBool Sort = iota
	SortInt
	SortDouble
	SortWide
)

// Type gives the type that s stands for when double has format f.
func (s Sort) Type(f num.Format) Type {
	return [...]Type{Bool(), Int(), Fixed(f), Fixed(f.Wide())}[s]
}

// Intrinsic is a function that only the prelude can name. It takes
// Op.Info().Arity arguments, all of sort In.
type Intrinsic struct {
	Name    string
	Op      Op
	In, Out Sort
}

// Operator gives what a call of i applies when double has format f.
func (i Intrinsic) Operator(f num.Format) Operator {
	return Operator{Op: i.Op, In: i.In.Type(f), Out: i.Out.Type(f)}
}

// Intrinsics lists every intrinsic but widen, which is Convert from either int
// or double to wide.
func Intrinsics() []Intrinsic {
	return []Intrinsic{
		{"narrow", Convert, SortWide, SortDouble},
		{"quotient", Div, SortWide, SortDouble},
		{"intQuotient", Div, SortWide, SortInt},
		{"whole", Floor, SortWide, SortWide},
		{"require", Require, SortBool, SortBool},
		{"positive", Positive, SortDouble, SortDouble},
		{"aboveZero", Positive, SortWide, SortWide},
		{"coarse", Coarse, SortWide, SortWide},
		{"coarseLog", CoarseLog, SortWide, SortWide},
		{"coarseExp", CoarseExp, SortWide, SortWide},
		{"ratio", Ratio, SortWide, SortWide},
		{"fraction", Fraction, SortInt, SortWide},
		{"octave", Octave, SortInt, SortInt},
		{"normalTail", NormalTail, SortWide, SortWide},
		{"exponentialTail", ExponentialTail, SortWide, SortWide},
		{"fineExponentialTail", FineExponentialTail, SortWide, SortWide},
	}
}
