package fpga_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/fpga"
	"samplec/internal/randrtl"
	"samplec/testbench"
	"samplec/vhdl"
)

var modules = flag.Uint64("modules", 2, "how many random modules to synthesize")

func TestRandomModulesSynthesizeAsTheySimulate(t *testing.T) {
	for seed := range *modules {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			module := randrtl.Awkward(seed, 8)
			bench, err := testbench.Generate(module, testbench.Options{Name: "dut", Seed: seed, Cycles: 40, VaryParams: true})
			require.NoError(t, err)
			require.NoError(t, fpga.CheckNetlist(t.Context(), vhdl.Emit(module, vhdl.Options{Name: "dut", Seed: seed}), bench))
		})
	}
}
