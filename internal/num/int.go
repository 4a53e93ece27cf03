// Package num is exact arithmetic: integers of any size, intervals of them,
// and the fixed-point format that gives them a binary point.
package num

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. One that fits an int64 allocates
// nothing. Bit operators see it in two's complement, extended without end.
// Compare with Equal or Cmp, not ==.
type Int struct {
	small int64
	large *big.Int // nil whenever small can hold the value
}

// Of converts an int64.
func Of(v int64) Int { return Int{small: v} }

// OfUint converts a uint64.
func OfUint(v uint64) Int {
	if v <= math.MaxInt64 {
		return Of(int64(v))
	}
	return Int{large: new(big.Int).SetUint64(v)}
}

// OfBool gives 1 for true and 0 for false.
func OfBool(v bool) Int {
	if v {
		return Of(1)
	}
	return Int{}
}

// OfBig converts v, which the caller must not change afterwards.
func OfBig(v *big.Int) Int {
	if v.IsInt64() {
		return Of(v.Int64())
	}
	return Int{large: v}
}

// Pow2 gives 2^n.
func Pow2(n int) Int { return Of(1).Shl(n) }

// Mask gives 2^n - 1.
func Mask(n int) Int { return Pow2(n).Sub(Of(1)) }

// Big gives x as a big.Int, which the caller must not change.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

// IsInt64 reports whether x fits an int64.
func (x Int) IsInt64() bool { return x.large == nil }

// Int64 gives the low 64 bits of x.
func (x Int) Int64() int64 {
	if x.large == nil {
		return x.small
	}
	var low uint64
	for i, digit := range x.large.Bits()[:64/bits.UintSize] {
		low |= uint64(digit) << (i * bits.UintSize)
	}
	return int64(low) * int64(x.large.Sign())
}

// Uint64 gives the low 64 bits of x.
func (x Int) Uint64() uint64 { return uint64(x.Int64()) }

// Float64 gives the float64 nearest to x.
func (x Int) Float64() float64 {
	if x.large == nil {
		return float64(x.small)
	}
	f, _ := x.large.Float64()
	return f
}

// String gives x in decimal.
func (x Int) String() string {
	if x.large == nil {
		return strconv.FormatInt(x.small, 10)
	}
	return x.large.String()
}

// Sign gives -1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return int(x.small>>63) | int(uint64(-x.small)>>63)
}

// Cmp gives the sign of x - y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.large != nil && y.large != nil:
		return x.large.Cmp(y.large)
	case x.large != nil:
		return x.large.Sign()
	case y.large != nil:
		return -y.large.Sign()
	case x.small < y.small:
		return -1
	case x.small > y.small:
		return 1
	}
	return 0
}

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool { return x.Cmp(y) == 0 }

// Less reports whether x < y.
func (x Int) Less(y Int) bool { return x.Cmp(y) < 0 }

// Is reports whether x = v.
func (x Int) Is(v int64) bool { return x.large == nil && x.small == v }

// Min gives the smaller of x and y.
func Min(x, y Int) Int {
	if y.Less(x) {
		return y
	}
	return x
}

// Max gives the larger of x and y.
func Max(x, y Int) Int {
	if x.Less(y) {
		return y
	}
	return x
}

// Add gives x + y.
func (x Int) Add(y Int) Int {
	if sum := x.small + y.small; x.large == nil && y.large == nil && (sum^x.small)&(sum^y.small) >= 0 {
		return Of(sum)
	}
	return OfBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Sub gives x - y.
func (x Int) Sub(y Int) Int {
	if diff := x.small - y.small; x.large == nil && y.large == nil && (x.small^y.small)&(diff^x.small) >= 0 {
		return Of(diff)
	}
	return OfBig(new(big.Int).Sub(x.Big(), y.Big()))
}

// Neg gives -x.
func (x Int) Neg() Int { return Int{}.Sub(x) }

// Abs gives |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Mul gives x * y.
func (x Int) Mul(y Int) Int {
	if x.large == nil && y.large == nil {
		high, low := bits.Mul64(uint64(x.small), uint64(y.small))
		signedHigh := int64(high) - x.small>>63&y.small - y.small>>63&x.small
		if signedHigh == int64(low)>>63 {
			return Of(int64(low))
		}
	}
	return OfBig(new(big.Int).Mul(x.Big(), y.Big()))
}

// Quo gives x / y truncated toward zero; y must not be zero.
func (x Int) Quo(y Int) Int {
	if x.large == nil && y.large == nil && x.small != math.MinInt64 {
		return Of(x.small / y.small)
	}
	return OfBig(new(big.Int).Quo(x.Big(), y.Big()))
}

// Shl gives x * 2^n.
func (x Int) Shl(n int) Int {
	if x.large == nil && x.small<<n>>n == x.small {
		return Of(x.small << n)
	}
	return OfBig(new(big.Int).Lsh(x.Big(), uint(n)))
}

// Shr gives x / 2^n rounded down.
func (x Int) Shr(n int) Int {
	if x.large == nil {
		return Of(x.small >> n)
	}
	return OfBig(new(big.Int).Rsh(x.large, uint(n)))
}

// And gives x & y.
func (x Int) And(y Int) Int {
	if x.large == nil && y.large == nil {
		return Of(x.small & y.small)
	}
	return OfBig(new(big.Int).And(x.Big(), y.Big()))
}

// Or gives x | y.
func (x Int) Or(y Int) Int {
	if x.large == nil && y.large == nil {
		return Of(x.small | y.small)
	}
	return OfBig(new(big.Int).Or(x.Big(), y.Big()))
}

// Xor gives x ^ y.
func (x Int) Xor(y Int) Int {
	if x.large == nil && y.large == nil {
		return Of(x.small ^ y.small)
	}
	return OfBig(new(big.Int).Xor(x.Big(), y.Big()))
}

// Not gives -x - 1, which flips every bit.
func (x Int) Not() Int { return x.Xor(Of(-1)) }

// Bit reports whether bit i of x is set.
func (x Int) Bit(i int) bool {
	if x.large == nil {
		return x.small>>i&1 == 1
	}
	return x.large.Bit(i) == 1
}

// BitLen counts the bits of x below its sign: 0 for both 0 and -1.
func (x Int) BitLen() int {
	if x.large == nil {
		return bits.Len64(uint64(x.small ^ x.small>>63))
	}
	n := x.large.BitLen() // of the magnitude, which is one too many for a negative power of two
	if x.Sign() < 0 && x.TrailingZeros() == n-1 {
		return n - 1
	}
	return n
}

// TrailingZeros counts the zeros below the lowest set bit of x, which must not be zero.
func (x Int) TrailingZeros() int {
	if x.large == nil {
		return bits.TrailingZeros64(uint64(x.small))
	}
	return int(x.large.TrailingZeroBits())
}

// Wrap keeps the low width bits of x and reads them as signed or unsigned.
func (x Int) Wrap(width int, signed bool) Int {
	if x.large == nil {
		switch spare := max(64-width, 0); {
		case signed:
			return Of(x.small << spare >> spare)
		case spare > 0 || x.small >= 0:
			return Of(int64(uint64(x.small) << spare >> spare))
		}
	}
	if signed && x.BitLen() < width || !signed && x.Sign() >= 0 && x.BitLen() <= width {
		return x
	}
	low := x.And(Mask(width))
	if signed && low.Bit(width-1) {
		return low.Sub(Pow2(width))
	}
	return low
}
