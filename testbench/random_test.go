package testbench_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/randrtl"
	"samplec/rtl"
	"samplec/testbench"
	"samplec/vhdl"
)

var modules = flag.Uint64("modules", 12, "how many random modules to run in GHDL")

func TestRandomModulesPassTheirBenches(t *testing.T) {
	for seed := range *modules {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			module := randrtl.Awkward(seed, 8)
			require.NoError(t, rtl.Check(module))
			name := []string{"signal", "2 dés", "x", "resize", "fault"}[seed%5]
			bench, err := testbench.Generate(module, testbench.Options{Name: name, Seed: seed, Cycles: 150, VaryParams: true})
			require.NoError(t, err)
			design := vhdl.Emit(module, vhdl.Options{Name: name, Seed: 77})
			require.NoError(t, testbench.RunAs(t.Context(), []string{"93", "08"}[seed%2], design, bench))
		})
	}
}
