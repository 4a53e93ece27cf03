// Package limb turns word graphs, whose wires have any width, into operations on
// 64-bit machine words, for the back ends that run on a processor.
//
// A wire becomes a Number: limbs in two's complement, the lowest first, with the
// last one extended. A node's declared range holds only on the paths that the
// program takes, so it cannot excuse a mask. Each Number therefore carries bounds
// of its own, worked out from the full widths of the inputs, and is cut to its
// node's width only if those bounds do not fit. The limbs then give the very bits
// of word.Node.Apply for every input.
package limb

import "math/bits"

// Op is what a value computes from its arguments a, b and c, modulo 2^64.
type Op uint8

// The operations. A truth value is 0 or 1.
const (
	Const      Op = iota // N
	Var                  // variable number N, which the back end provides
	Add                  // a + b
	Sub                  // a - b
	Mul                  // a * b
	And                  // a & b
	Or                   // a | b
	Xor                  // a ^ b
	Shl                  // a << N
	Shr                  // a >> N, unsigned
	Sar                  // a >> N, signed
	Extend               // the low N bits of a, signed
	Eq                   // a = b
	Below                // a < b, unsigned
	Less                 // a < b, signed
	Select               // b if the truth value a holds, else c
	Address              // a, as a place in the back end's memory
	Load                 // Size bytes, unsigned, at N bytes past the Address a
	LoadSigned           // the same, signed
)

// Value is one machine word.
type Value struct {
	ID   int // unique in its Builder, and above those of its arguments
	Op   Op
	Args []*Value
	N    uint64
	Size int
	may  uint64 // the bits that may be set
}

const allBits = ^uint64(0)

// IsConst reports whether v is a constant.
func (v *Value) IsConst() bool { return v.Op == Const }

// Is reports whether v is the constant n.
func (v *Value) Is(n uint64) bool { return v.Op == Const && v.N == n }

// Negated gives the truth value that v is the negation of, or nil.
func (v *Value) Negated() *Value {
	if v.Op == Xor && v.Args[1].Is(1) && v.Args[0].may == 1 {
		return v.Args[0]
	}
	return nil
}

// Apply gives v when its arguments are a, b and c. It knows no Var and no load.
func (v *Value) Apply(a, b, c uint64) uint64 {
	switch v.Op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case And:
		return a & b
	case Or:
		return a | b
	case Xor:
		return a ^ b
	case Shl:
		return a << v.N
	case Shr:
		return a >> v.N
	case Sar:
		return uint64(int64(a) >> v.N)
	case Extend:
		return uint64(int64(a) << (64 - v.N) >> (64 - v.N))
	case Eq:
		return truth(a == b)
	case Below:
		return truth(a < b)
	case Less:
		return truth(int64(a) < int64(b))
	case Select:
		if a != 0 {
			return b
		}
		return c
	case Address:
		return a
	default:
		return v.N
	}
}

func truth(holds bool) uint64 {
	if holds {
		return 1
	}
	return 0
}

// lowBits gives a word whose low n bits are set.
func lowBits(n int) uint64 { return 1<<n - 1 }

// upTo gives the bits that may be set in a number no greater than n.
func upTo(n uint64) uint64 { return lowBits(bits.Len64(n)) }
