package opt_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps"
	"samplec/cps/convert"
	"samplec/cps/internal/cpstest"
	"samplec/cps/opt"
	"samplec/internal/arith"
	"samplec/internal/randprog"
)

var programs = flag.Uint64("programs", 300, "how many random programs to try")

func TestRandomProgramsKeepTheirMeaning(t *testing.T) {
	var evaluator arith.Evaluator
	for number := range *programs {
		t.Run(fmt.Sprint(number), func(t *testing.T) {
			random := randprog.Generate(number)
			source := random.Source()
			program := cpstest.LoadIn(t, source, random.Setup.Format)
			want := cpstest.Interpret(t, program, number)
			for name, improve := range map[string]func(*cps.Program){
				"convert": func(*cps.Program) {},
				"shrink":  func(p *cps.Program) { opt.Shrink(p) },
				"speed":   func(p *cps.Program) { optimizeChecked(t, p, opt.Options{}) },
				"area":    func(p *cps.Program) { optimizeChecked(t, p, opt.Options{Area: true}) },
			} {
				p := convert.Convert(program)
				improve(p)
				require.NoError(t, cps.Check(p), name)
				if !cpstest.HasThreads(p) {
					require.Equal(t, want, cpstest.Run(p, &evaluator, number), "%s of\n%s", name, source)
				}
			}
		})
	}
}

// optimizeChecked runs the checker after every pass.
func optimizeChecked(t *testing.T, p *cps.Program, options opt.Options) {
	t.Helper()
	options.AfterPass = func(name string) { require.NoError(t, cps.Check(p), "after %s", name) }
	opt.Optimize(p, options)
}
