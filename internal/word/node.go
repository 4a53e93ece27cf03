// Package word is combinational logic as a graph of operations on integers.
// Operators are defined in it once, for the interpreter, the hardware and C.
//
// Every node carries a range, which fixes its width and whether it is signed.
// Its value is the exact result of its operation, wrapped to that width. While
// its arguments keep to their ranges only Wrap ever changes a result, so code
// that builds logic reasons about plain integers and never about widths. An
// argument can leave its range on a path that the program did not take; the
// value is then useless, but it is still the same in every back end.
package word

import (
	"samplec/internal/diag"
	"samplec/internal/num"
)

// Op is what a node computes from its arguments a, b and c.
type Op uint8

// The operations. A truth value is 0 or 1.
const (
	Const  Op = iota // Range.Lo
	Input            // given from outside
	Add              // a + b
	Sub              // a - b
	Mul              // a * b
	And              // a & b
	Or               // a | b
	Xor              // a ^ b
	Eq               // a = b
	Lt               // a < b
	Mux              // b if the truth value a holds, else c
	Concat           // a * 2^N + b, where b is unsigned and at most N bits wide
	Shr              // a / 2^N, rounded down
	Wrap             // a
	Lookup           // Table.Values[a] for an unsigned a, or 0 past the end
)

// String names op.
func (op Op) String() string {
	return [...]string{
		"const", "input", "add", "sub", "mul", "and", "or", "xor",
		"eq", "lt", "mux", "concat", "shr", "wrap", "lookup",
	}[op]
}

// Node is one value. Only its Name and Pos change once it is built.
type Node struct {
	ID    int // unique in its Builder, and above those of its arguments
	Op    Op
	Args  []*Node
	N     int
	Range num.Range
	Table *Table
	Name  string // what to call it, if anything; need not be unique or legal
	Pos   diag.Pos
}

// Width gives the bits of n's wire.
func (n *Node) Width() int { return n.Range.Width() }

// Signed reports whether n's wire is two's complement.
func (n *Node) Signed() bool { return n.Range.Signed() }

// IsConst reports whether n is a constant.
func (n *Node) IsConst() bool { return n.Op == Const }

// Value gives the value of a constant.
func (n *Node) Value() num.Int { return n.Range.Lo }

// Is reports whether n is the constant v.
func (n *Node) Is(v int64) bool { return n.Op == Const && n.Range.Lo.Is(v) }

// IsTruth reports whether n is one unsigned bit.
func (n *Node) IsTruth() bool { return !n.Signed() && n.Width() == 1 }

// IsWiring reports whether n only rearranges bits, and so costs no logic.
func (n *Node) IsWiring() bool { return n.Op == Concat || n.Op == Shr || n.Op == Wrap }

// Padded reports whether n is another node with constant bits above or below it.
func (n *Node) Padded() bool { return n.Op == Concat && (n.Args[0].IsConst() || n.Args[1].IsConst()) }

// Apply gives n's value when its arguments are a, b and c; those that it lacks
// are ignored. It must not be called on an Input.
func (n *Node) Apply(a, b, c num.Int) num.Int { return n.Range.Wrap(n.exact(a, b, c)) }

func (n *Node) exact(a, b, c num.Int) num.Int {
	switch n.Op {
	case Add:
		return a.Add(b)
	case Sub:
		return a.Sub(b)
	case Mul:
		return a.Mul(b)
	case And:
		return a.And(b)
	case Or:
		return a.Or(b)
	case Xor:
		return a.Xor(b)
	case Eq:
		return num.OfBool(a.Equal(b))
	case Lt:
		return num.OfBool(a.Less(b))
	case Mux:
		if a.Sign() != 0 {
			return b
		}
		return c
	case Concat:
		return a.Shl(n.N).Add(b)
	case Shr:
		return a.Shr(n.N)
	case Wrap:
		return a
	case Lookup:
		return n.Table.At(a)
	default:
		return n.Value()
	}
}
