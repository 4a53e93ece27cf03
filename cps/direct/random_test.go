package direct_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps/convert"
	"samplec/cps/direct"
	"samplec/cps/internal/cpstest"
	"samplec/cps/opt"
	"samplec/internal/num"
	"samplec/internal/randprog"
)

var programs = flag.Uint64("programs", 200, "how many random programs to try")

func TestRandomProgramsSurviveTheRoundTrip(t *testing.T) {
	for number := range *programs {
		t.Run(fmt.Sprint(number), func(t *testing.T) {
			random := randprog.Generate(number)
			roundTrip(t, random.Source(), random.Setup.Format, number)
		})
	}
}

// roundTrip holds the text of the unoptimized, the small and the fast program to the original.
func roundTrip(t *testing.T, source string, format num.Format, seed uint64) {
	t.Helper()
	program := cpstest.LoadIn(t, source, format)
	want := cpstest.Interpret(t, program, seed)
	for _, options := range []*opt.Options{{}, {Area: true}, nil} {
		p := convert.Convert(program)
		if options != nil {
			opt.Optimize(p, *options)
		}
		text := direct.List(p).String()
		require.Equal(t, want, cpstest.Interpret(t, cpstest.LoadIn(t, text, format), seed), "%s\nbecame\n%s", source, text)
	}
}

// The only raise is in a function that is never converted, so the handler opens a value of no known type.
func TestAHandlerThatNothingRaisesTo(t *testing.T) {
	roundTrip(t, `exception Odd(int);
		draw () { bits(3) }
		main () { unused (n) = raise(Odd(n)); try draw() catch { _ => { return 9 } } }`, num.Format{}, 1)
}
