package limb

import (
	"cmp"
	"math/bits"
	"slices"
)

// Builder makes values. It folds constants, drops what cannot change a bit, and
// never makes the same value twice. The zero Builder is ready to use.
type Builder struct{ known map[key]*Value }

type key struct {
	op   Op
	size uint8
	args [3]int32
	n    uint64
}

// Count gives a bound above every value's ID.
func (b *Builder) Count() int { return len(b.known) }

func (b *Builder) intern(v Value) *Value {
	k := key{op: v.Op, size: uint8(v.Size), n: v.N}
	var args [3]uint64
	constant := v.Op > Var && v.Op < Address
	for i, arg := range v.Args {
		k.args[i], args[i], constant = int32(arg.ID), arg.N, constant && arg.IsConst()
	}
	if constant {
		return b.Const(v.Apply(args[0], args[1], args[2]))
	}
	if v.may == 0 && v.Op != Const {
		return b.Const(0)
	}
	found := b.known[k]
	if found == nil {
		if b.known == nil {
			b.known = map[key]*Value{}
		}
		found = new(v)
		found.ID = len(b.known)
		b.known[k] = found
	}
	return found
}

func (b *Builder) op(op Op, may uint64, args ...*Value) *Value {
	return b.intern(Value{Op: op, Args: args, may: may})
}

// ordered puts a constant last.
func ordered(x, y *Value) (first, second *Value) {
	if x.IsConst() || !y.IsConst() && y.ID < x.ID {
		return y, x
	}
	return x, y
}

// Const makes a constant.
func (b *Builder) Const(n uint64) *Value { return b.intern(Value{Op: Const, N: n, may: n}) }

// Int makes a constant.
func (b *Builder) Int(n int) *Value { return b.Const(uint64(n)) }

// Var reads a variable of the back end, which has no bit set above the low width.
func (b *Builder) Var(number, width int) *Value {
	return b.intern(Value{Op: Var, N: uint64(number), may: lowBits(width)})
}

// Add gives x + y.
func (b *Builder) Add(x, y *Value) *Value {
	if x, y = ordered(x, y); y.Is(0) {
		return x
	}
	if sum, carry := bits.Add64(x.may, y.may, 0); carry == 0 {
		return b.op(Add, upTo(sum), x, y)
	}
	return b.op(Add, allBits, x, y)
}

// Sub gives x - y.
func (b *Builder) Sub(x, y *Value) *Value {
	if y.Is(0) {
		return x
	}
	return b.op(Sub, allBits, x, y)
}

// Mul gives x * y.
func (b *Builder) Mul(x, y *Value) *Value {
	if x, y = ordered(x, y); y.IsConst() && bits.OnesCount64(y.N) == 1 {
		return b.Shl(x, bits.TrailingZeros64(y.N))
	}
	if high, low := bits.Mul64(x.may, y.may); high == 0 {
		return b.op(Mul, upTo(low), x, y)
	}
	return b.op(Mul, allBits, x, y)
}

// And gives x & y.
func (b *Builder) And(x, y *Value) *Value {
	switch x, y = ordered(x, y); {
	case x == y || y.IsConst() && x.may&^y.N == 0:
		return x
	case y.IsConst() && x.Op == And && x.Args[1].IsConst():
		return b.And(x.Args[0], b.And(x.Args[1], y))
	case y.IsConst() && x.Op == Extend && y.N>>x.N == 0:
		return b.And(x.Args[0], y)
	}
	if joined := b.both(x, y, 1); joined != nil {
		return joined
	}
	return b.op(And, x.may&y.may, x, y)
}

// Or gives x | y.
func (b *Builder) Or(x, y *Value) *Value {
	switch x, y = ordered(x, y); {
	case x == y || y.Is(0):
		return x
	case y.IsConst() && x.may&^y.N == 0:
		return y
	}
	if neither := b.both(x, y, 0); neither != nil {
		return b.Not(neither)
	}
	return b.op(Or, x.may|y.may, x, y)
}

// Xor gives x ^ y.
func (b *Builder) Xor(x, y *Value) *Value {
	switch x, y = ordered(x, y); {
	case y.Is(0):
		return x
	case y.IsConst() && x.Op == Xor && x.Args[1].IsConst():
		return b.Xor(x.Args[0], b.Xor(x.Args[1], y))
	}
	return b.op(Xor, x.may|y.may, x, y)
}

// Not negates a truth value.
func (b *Builder) Not(x *Value) *Value { return b.Xor(x, b.Const(1)) }

func (b *Builder) shift(op Op, x *Value, n int, may uint64) *Value {
	if n == 0 {
		return x
	}
	if x.Op == op && int(x.N)+n < 64 {
		x, n = x.Args[0], int(x.N)+n
	}
	return b.intern(Value{Op: op, Args: []*Value{x}, N: uint64(n), may: may})
}

// Shl gives x << n.
func (b *Builder) Shl(x *Value, n int) *Value { return b.shift(Shl, x, n, x.may<<n) }

// Shr gives x >> n, unsigned.
func (b *Builder) Shr(x *Value, n int) *Value {
	if x.Op == And && x.Args[1].IsConst() {
		return b.And(b.Shr(x.Args[0], n), b.Const(x.Args[1].N>>n))
	}
	return b.shift(Shr, x, n, x.may>>n)
}

// Sar gives x >> n, signed.
func (b *Builder) Sar(x *Value, n int) *Value {
	if x.may>>63 == 0 {
		return b.Shr(x, n)
	}
	return b.shift(Sar, x, min(n, 63), allBits)
}

// Wrap keeps the low width bits of x, and extends them as signed or unsigned.
func (b *Builder) Wrap(x *Value, width int, signed bool) *Value {
	switch {
	case width >= 64 || x.may>>(width-1) == 0:
		return x
	case !signed:
		return b.And(x, b.Const(lowBits(width)))
	case x.Op == Extend && int(x.N) >= width, x.Op == And && x.Args[1].IsConst() && ^x.Args[1].N&lowBits(width) == 0:
		return b.Wrap(x.Args[0], width, true)
	}
	return b.intern(Value{Op: Extend, Args: []*Value{x}, N: uint64(width), may: allBits})
}

// Eq gives the truth of x = y.
func (b *Builder) Eq(x, y *Value) *Value {
	switch x, y = ordered(x, y); {
	case x == y:
		return b.Const(1)
	case y.IsConst() && y.N&^x.may != 0:
		return b.Const(0)
	case y.IsConst() && x.may == 1:
		return b.Xor(x, b.Not(y))
	}
	return b.op(Eq, 1, x, y)
}

// Below gives the truth of x < y, unsigned.
func (b *Builder) Below(x, y *Value) *Value {
	switch {
	case x == y || y.Is(0):
		return b.Const(0)
	case y.IsConst() && x.may < y.N:
		return b.Const(1)
	}
	return b.op(Below, 1, x, y)
}

// Less gives the truth of x < y, signed.
func (b *Builder) Less(x, y *Value) *Value { return b.op(Less, 1, x, y) }

// Select gives yes if the truth value cond holds, else no.
func (b *Builder) Select(cond, yes, no *Value) *Value {
	switch {
	case cond.Is(1) || yes == no:
		return yes
	case cond.Is(0):
		return no
	case cond.Negated() != nil:
		return b.Select(cond.Negated(), no, yes)
	case no.Is(0) && yes.IsConst():
		return b.Mul(cond, yes)
	}
	return b.op(Select, yes.may|no.may, cond, yes, no)
}

// Address makes x a place in memory.
func (b *Builder) Address(x *Value) *Value { return b.op(Address, allBits, x) }

// Load reads 1, 2, 4 or 8 bytes, at offset bytes past an Address.
func (b *Builder) Load(address *Value, offset, size int, signed bool) *Value {
	v := Value{Op: Load, Args: []*Value{address}, N: uint64(offset), Size: size, may: lowBits(8 * size)}
	if signed && size < 8 {
		v.Op, v.may = LoadSigned, allBits
	}
	return b.intern(v)
}

// Cone lists the roots and all that they depend on, arguments before their
// users. Nil roots are ignored.
func Cone(roots ...*Value) []*Value {
	var cone []*Value
	seen := map[*Value]bool{nil: true}
	add := func(values []*Value) {
		for _, v := range values {
			if !seen[v] {
				seen[v] = true
				cone = append(cone, v)
			}
		}
	}
	add(roots)
	for next := 0; next < len(cone); next++ {
		add(cone[next].Args)
	}
	slices.SortFunc(cone, func(x, y *Value) int { return cmp.Compare(x.ID, y.ID) })
	return cone
}
