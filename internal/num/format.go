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

// Wide gives the format in which the prelude works when double has format f.
// It holds every double and every int exactly.
func (f Format) Wide() Format { return Format{Int: max(f.Int, 32) + 8, Frac: max(f.Frac, 16) + 24} }

// String gives the format in Q notation.
func (f Format) String() string { return fmt.Sprintf("Q%d.%d", f.Int, f.Frac) }
