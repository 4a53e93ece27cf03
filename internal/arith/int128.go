package arith

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"samplec/internal/num"
)

// int128 is a two's complement integer that wraps. Most wide numbers and their
// products fit one, and unlike a large num.Int it allocates nothing.
type int128 struct {
	hi int64
	lo uint64
}

func small128(v int64) int128 { return int128{v >> 63, uint64(v)} }

// to128 keeps the low 128 bits of v.
func to128(v num.Int) int128 {
	if v.IsInt64() {
		return small128(v.Int64())
	}
	var x int128
	for i, digit := range v.Big().Bits() {
		x = x.add(int128{lo: uint64(digit)}.shl(i * bits.UintSize))
	}
	if v.Sign() < 0 {
		return int128{}.sub(x)
	}
	return x
}

func (x int128) num() num.Int {
	if x.hi == int64(x.lo)>>63 {
		return num.Of(int64(x.lo))
	}
	magnitude := x
	if x.hi < 0 {
		magnitude = int128{}.sub(x)
	}
	var bytes [16]byte
	binary.BigEndian.PutUint64(bytes[:], uint64(magnitude.hi))
	binary.BigEndian.PutUint64(bytes[8:], magnitude.lo)
	v := new(big.Int).SetBytes(bytes[:])
	if x.hi < 0 {
		v.Neg(v)
	}
	return num.OfBig(v)
}

func (x int128) add(y int128) int128 {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return int128{x.hi + y.hi + int64(carry), lo}
}

func (x int128) sub(y int128) int128 {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	return int128{x.hi - y.hi - int64(borrow), lo}
}

func (x int128) mul(y int128) int128 {
	hi, lo := bits.Mul64(x.lo, y.lo)
	return int128{int64(hi) + x.hi*int64(y.lo) + y.hi*int64(x.lo), lo}
}

func (x int128) less(y int128) bool { return x.hi < y.hi || x.hi == y.hi && x.lo < y.lo }

func (x int128) shl(n int) int128 {
	if n >= 64 {
		return int128{int64(x.lo << (n - 64)), 0}
	}
	return int128{x.hi<<n | int64(x.lo>>(64-n)), x.lo << n}
}

func (x int128) shr(n int) int128 {
	if n >= 64 {
		return small128(x.hi >> (n - 64))
	}
	return int128{x.hi >> n, x.lo>>n | uint64(x.hi)<<(64-n)}
}

// nearestEven gives x / 2^n, for 0 < n < 127, rounded to nearest, ties to even.
func (x int128) nearestEven(n int) int128 {
	underHalf := small128(1).shl(n - 1).sub(small128(1))
	return x.add(underHalf).add(int128{lo: x.shr(n).lo & 1}).shr(n)
}
