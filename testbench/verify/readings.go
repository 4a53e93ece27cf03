package verify

import (
	"math/rand/v2"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/testbench/verify/replay"
)

// madeUpReadings is the length of an input for which there is no data.
const madeUpReadings = 100

// Readings makes up beats for a port. A field is uniform over its declared range
// or, if it has none, over small positive numbers, which are least likely to fault.
func Readings(port *abi.Port, count int, seed uint64) replay.Beats {
	dice := rand.New(rand.NewPCG(seed, 0))
	beats := make(replay.Beats, count)
	for i := range beats {
		for _, field := range port.Fields {
			r := plausible(field)
			offset := num.OfUint(dice.Uint64()).Mul(r.Hi.Sub(r.Lo).Add(num.Of(1))).Shr(64)
			beats[i] = append(beats[i], r.Lo.Add(offset))
		}
	}
	return beats
}

func plausible(field abi.Field) num.Range {
	switch {
	case field.Declared != nil:
		return *field.Declared
	case len(field.Constructors) > 0:
		return num.Between(0, int64(len(field.Constructors)-1))
	case field.Type.Kind == prim.KindInt:
		return num.Between(1, 8)
	case field.Type.Kind == prim.KindFixed:
		frac := field.Type.Format.Frac
		return num.Range{Lo: num.Pow2(frac).Shr(3), Hi: num.Pow2(frac)}.Intersect(field.Range())
	}
	return field.Range()
}
