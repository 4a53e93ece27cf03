package rng

// Kind is a choice of --rng.
type Kind uint8

// The generators.
const (
	Trivium  Kind = iota // the default
	LUT                  // linear, one LUT and one flip-flop a bit
	External             // no generator: words come from the entropy stream
)

// MaxWidth is the most bits that one generator gives at a step.
const MaxWidth = 64

// String gives the kind as --rng spells it.
func (k Kind) String() string { return [...]string{"trivium", "lut", "external"}[k] }
