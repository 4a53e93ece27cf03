package num

import (
	"fmt"
	"math"
	"math/big"
)

// Format is a signed fixed-point format. A value is held as its raw integer,
// which counts units of 2^-Frac. The sign is one of the Int bits.
type Format struct{ Int, Frac int }

// DefaultFormat is the format of double unless flags say otherwise.
func DefaultFormat() Format { return Format{Int: 16, Frac: 16} }

// Width gives the bits in all.
func (f Format) Width() int { return f.Int + f.Frac }

// Range gives the raw integers that f holds.
func (f Format) Range() Range { return Bits(f.Width(), true) }

// Real gives the float64 nearest to the value of raw.
func (f Format) Real(raw Int) float64 { return math.Ldexp(raw.Float64(), -f.Frac) }

// Round gives the raw integer nearest to v, ties to even. It may not fit f.
func (f Format) Round(v *big.Rat) Int {
	scaled := new(big.Int).Lsh(v.Num(), uint(f.Frac))
	floor, rest := new(big.Int).DivMod(scaled, v.Denom(), new(big.Int))
	if half := rest.Lsh(rest, 1).Cmp(v.Denom()); half > 0 || half == 0 && floor.Bit(0) == 1 {
		floor.Add(floor, big.NewInt(1))
	}
	return OfBig(floor)
}

// WideGuard is how many more fraction bits a Wide format has than the standard
// normal and exponential variates that the prelude makes in it.
const WideGuard = 24

// Wide gives the format in which the prelude works when double has format f.
// It holds every double, every int and the product of the two exactly.
//
// Standard variates get the fraction bits of f. A format with few of those can
// still scale a variate up, so they get up to 16 if f is that wide.
func (f Format) Wide() Format {
	variate := max(f.Frac, min(max(f.Width()-5, 11), 16))
	return Format{Int: max(f.Int, 8) + 32, Frac: variate + WideGuard}
}

// String gives the format in Q notation.
func (f Format) String() string { return fmt.Sprintf("Q%d.%d", f.Int, f.Frac) }
