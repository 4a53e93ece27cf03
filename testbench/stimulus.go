package testbench

import (
	"math/rand/v2"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl"
)

// permitted gives the raw values that a field may be given.
func permitted(field abi.Field) num.Range {
	switch {
	case field.Declared != nil:
		return *field.Declared
	case len(field.Constructors) > 0:
		return num.Between(0, int64(len(field.Constructors)-1))
	}
	return field.Range()
}

// one gives the raw value of 1.
func one(field abi.Field) num.Int {
	if field.Type.Kind == prim.KindFixed {
		return num.Pow2(field.Type.Format.Frac)
	}
	return num.Of(1)
}

func ones(port *abi.Port) []num.Int   { return powersOfHalf(port, 0) }
func halves(port *abi.Port) []num.Int { return powersOfHalf(port, 1) }

// powersOfHalf gives each field 2^-n, rounded down, or the nearest that it permits.
func powersOfHalf(port *abi.Port, n int) []num.Int {
	values := make([]num.Int, len(port.Fields))
	for i, field := range port.Fields {
		values[i] = permitted(field).Clamp(one(field).Shr(n))
	}
	return values
}

func uniform(dice *rand.Rand, r num.Range) num.Int {
	span := r.Hi.Sub(r.Lo).Add(num.Of(1))
	return r.Lo.Add(num.OfUint(dice.Uint64()).Mul(span).Shr(64))
}

// plausible gives values that are mostly small, as a large one is apt to end a
// run at once with a fault, or to make it last for ever.
func plausible(dice *rand.Rand, port *abi.Port) []num.Int {
	values := make([]num.Int, len(port.Fields))
	for i, field := range port.Fields {
		r, unit := permitted(field), one(field)
		if field.Declared == nil && len(field.Constructors) == 0 && dice.IntN(64) > 0 {
			r = r.Intersect(num.Range{Lo: unit.Neg(), Hi: unit.Shl(3)})
		}
		values[i] = uniform(dice, r)
	}
	return values
}

// noise gives values with every bit at random.
func noise(dice *rand.Rand, port *abi.Port) []num.Int {
	values := make([]num.Int, len(port.Fields))
	for i, field := range port.Fields {
		values[i] = uniform(dice, field.Range())
	}
	return values
}

// feed is the sender of an input stream.
type feed struct {
	*rtl.Stream
	source Source
	beats  [][]num.Int // all so far, since they are sent again after a reset
	next   int
	ended  bool
	valid  bool
}

func randomSource(dice *rand.Rand, port *abi.Port, values func(*rand.Rand, *abi.Port) []num.Int) Source {
	return func(fields []num.Int) (bool, error) {
		copy(fields, values(dice, port))
		return true, nil
	}
}

// peek gives the next beat, or nil at the end.
func (f *feed) peek() ([]num.Int, error) {
	if f.next == len(f.beats) && !f.ended {
		fields := make([]num.Int, len(f.Fields))
		ok, err := f.source(fields)
		if err != nil {
			return nil, err
		}
		if f.ended = !ok; ok {
			f.beats = append(f.beats, fields)
		}
	}
	if f.next == len(f.beats) {
		return nil, nil
	}
	return f.beats[f.next], nil
}
