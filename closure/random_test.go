package closure_test

import (
	"cmp"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/closure/blocks"
	"samplec/closure/link"
	"samplec/frontend"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/randprog"
)

var (
	firstRandom = flag.Uint64("first", 0, "the number of the first random program")
	randomCount = flag.Uint64("random", 60, "how many random programs to try")
)

// The interpreter has room to spare, so a design may run out where it does not,
// but must agree with it until then.
func TestRandomProgramsAgreeWithTheInterpreter(t *testing.T) {
	for n := *firstRandom; n < *firstRandom+*randomCount; n++ {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			random := randprog.Generate(n)
			options := frontend.Options{Format: cmp.Or(random.Setup.Format, num.DefaultFormat())}
			program, _, err := frontend.LoadSource("random.smp", []byte(random.Source()), options)
			require.NoError(t, err)
			s := setup{runs: 8, limits: link.Limits{Stack: random.Setup.Stack, Heap: random.Setup.Heap, Share: random.Setup.Area}}
			want := s.interpret(t, program)
			eachLevel(t, func(t *testing.T, optimize bool) {
				compile(t, program, optimize, s.limits, func(pass string, p *blocks.Program) {
					got, last := s.evaluate(t, p)
					want := want
					if small := s.limits.Stack > 0 && last.Faults.Has(prim.FaultStack) || s.limits.Heap > 0 && last.Faults.Has(prim.FaultHeap); small {
						got, want = got[:len(got)-1], want[:min(len(got)-1, len(want))]
					}
					require.Equal(t, strings.Join(want, "\n"), strings.Join(got, "\n"), "after %s:\n%s\n%s", pass, random.Source(), listing{p})
				})
			})
		})
	}
}
