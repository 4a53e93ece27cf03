package prelude_test

import (
	"math/big"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/rng"
)

// spellOut writes each 2^n in text as an exact decimal.
func spellOut(text string) string {
	return regexp.MustCompile(`2\^-?\d+`).ReplaceAllStringFunc(text, func(power string) string {
		n, _ := strconv.Atoi(power[2:])
		return new(big.Float).SetMantExp(big.NewFloat(1), n).Text('f', max(-n, 0))
	})
}

// countedSource counts the draws that pass through it.
type countedSource struct {
	interp.Source
	count int
}

func (s *countedSource) Draw(bits int) (uint64, error) {
	s.count++
	return s.Source.Draw(bits)
}

// script is a source that gives its words in turn, and then zeros.
type script []uint64

func (s *script) Draw(int) (uint64, error) {
	if len(*s) == 0 {
		return 0, nil
	}
	word := (*s)[0]
	*s = (*s)[1:]
	return word, nil
}

func load(t *testing.T, f num.Format, expression string) *typed.Program {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte("main = "+spellOut(expression)+";"), frontend.Options{Format: f})
	require.NoError(t, err)
	return program
}

// sampler gives a function that runs "main = expression" once.
func sampler(t *testing.T, f num.Format, expression string, options interp.Options) func() (float64, prim.Faults) {
	t.Helper()
	machine := interp.New(load(t, f, expression), options)
	return func() (float64, prim.Faults) {
		outcome, err := machine.Next(t.Context())
		if err != nil || outcome.End != interp.Finished {
			t.Fatalf("%s %s: %v", expression, outcome.End, err)
		}
		return outcome.Result[0].Real, outcome.Faults
	}
}

func seeded(f num.Format) *countedSource {
	return &countedSource{Source: interp.Generator(rng.Trivium, 1, f)}
}
