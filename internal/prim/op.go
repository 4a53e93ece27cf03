package prim

import "samplec/internal/num"

// Op is a pure operation on scalars. Its only effect is to raise a fault that
// does not halt: overflow or domain.
type Op uint8

// The operations. Every argument has type Operator.In.
const (
	Add Op = iota
	Sub
	Mul
	Div // in fixed point it rounds to nearest in Out, which need not be In
	Rem
	Neg
	Abs
	Min
	Max

	And // on ints bit by bit; on bools with both sides evaluated
	Or
	Xor
	Not // bools
	Shl // ints
	Shr // ints; keeps the sign

	Eq // on bools too
	Ne
	Lt
	Le
	Gt
	Ge

	Convert // to the fixed-point type Out, rounding and saturating
	Floor   // fixed point to int; Floor also to its own type
	Ceil
	Round

	Sqrt
	Log
	Exp
	Pow
	Sin
	Cos
	Tan
	Atan2

	// Confine(x, lo, hi) is x clamped, with a domain fault if that moved it.
	Confine
	// Require(ok) is ok, with a domain fault if it is false. The prelude checks
	// its parameters with it, and a constant false is a compile error.
	Require

	// The rest exist for the prelude alone; Intrinsics gives their signatures.

	// Positive(x) is x, or one ulp if x is not above zero.
	Positive
	// Coarse(x) is x rounded down to a multiple of 2^CoarseBits ulps.
	Coarse
	// CoarseLog and CoarseExp are Log and Exp to just the bits that Coarse leaves.
	// CoarseLog takes Positive(x), and so has no domain fault.
	CoarseLog
	CoarseExp
	// Ratio(x, y, limit) is x / y held within -limit and limit. It never faults.
	Ratio
	// Fraction(a, b, c) reads three draws of 31 bits as the digits after a binary point.
	Fraction
	// Octave(a, b) counts the leading zeros in two draws of OctaveBits / 2 bits.
	Octave
	// NormalTail(k, m, side) is the z for which |Z| > z has probability
	// 2^-k (1 - m/2), negated if side is 1.
	NormalTail
	// ExponentialTail(k, m) is the x for which X > x has that probability.
	ExponentialTail
	// FineExponentialTail is ExponentialTail with all the fraction bits that Coarse leaves.
	FineExponentialTail

	opCount
)

// Info describes an Op.
type Info struct {
	Name  string
	Arity int
}

var infos = [opCount]Info{
	Add: {"add", 2}, Sub: {"sub", 2}, Mul: {"mul", 2}, Div: {"div", 2}, Rem: {"rem", 2},
	Neg: {"neg", 1}, Abs: {"abs", 1}, Min: {"min", 2}, Max: {"max", 2},
	And: {"and", 2}, Or: {"or", 2}, Xor: {"xor", 2}, Not: {"not", 1}, Shl: {"shl", 2}, Shr: {"shr", 2},
	Eq: {"eq", 2}, Ne: {"ne", 2}, Lt: {"lt", 2}, Le: {"le", 2}, Gt: {"gt", 2}, Ge: {"ge", 2},
	Convert: {"convert", 1}, Floor: {"floor", 1}, Ceil: {"ceil", 1}, Round: {"round", 1},
	Sqrt: {"sqrt", 1}, Log: {"log", 1}, Exp: {"exp", 1}, Pow: {"pow", 2},
	Sin: {"sin", 1}, Cos: {"cos", 1}, Tan: {"tan", 1}, Atan2: {"atan2", 2},
	Confine: {"confine", 3}, Require: {"require", 1},
	Positive: {"positive", 1}, Coarse: {"coarse", 1}, Ratio: {"ratio", 3}, Fraction: {"fraction", 3},
	Octave: {"octave", 2}, NormalTail: {"normalTail", 3}, ExponentialTail: {"exponentialTail", 2},
	FineExponentialTail: {"fineExponentialTail", 2}, CoarseLog: {"coarseLog", 1}, CoarseExp: {"coarseExp", 1},
}

// Info describes op.
func (op Op) Info() Info { return infos[op] }

// String names op.
func (op Op) String() string { return infos[op].Name }

// Operator is an Op at the types of its arguments and of its result.
type Operator struct {
	Op      Op
	In, Out Type
}

// String names the operator with the type of its arguments.
func (o Operator) String() string { return o.Op.String() + "." + o.In.String() }

// Neutral gives the second operand with which o gives back its first, if there is
// one, and reports whether it does so as the first operand too.
func (o Operator) Neutral() (value num.Int, commutes, exists bool) {
	if o.In != o.Out {
		return value, false, false
	}
	switch o.Op {
	case Add, Or, Xor:
		return value, true, true
	case Sub, Shl, Shr:
		return value, false, true
	case Mul:
		return num.Pow2(o.In.Format.Frac), true, true
	case And:
		return o.In.Range().Wrap(num.Of(-1)), true, true
	default:
		return value, false, false
	}
}
