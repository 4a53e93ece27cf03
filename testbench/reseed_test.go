package testbench_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/randrtl"
	"samplec/internal/rng"
	"samplec/sim"
	"samplec/sim/beat"
	"samplec/testbench"
	"samplec/vhdl"
)

// afterTheSeed gives the seed that a bench sends, and the results from then until the next reset.
func afterTheSeed(vectors *testbench.Vectors) (seed uint64, results []int64) {
	at := map[string]int{}
	for i, port := range vectors.Ports {
		at[port.Name] = i
	}
	moves := func(row []num.Int, stream string) bool {
		return row[at[stream+"_tvalid"]].Is(1) && row[at[stream+"_tready"]].Is(1)
	}
	sent := slices.IndexFunc(vectors.Rows, func(row []num.Int) bool { return moves(row, "seed") })
	for _, row := range vectors.Rows[sent+1:] {
		if row[at["rst"]].Is(1) {
			break
		}
		if moves(row, "result") {
			results = append(results, row[at["result_tdata"]].Int64())
		}
	}
	return vectors.Rows[sent][at["seed_tdata"]].Uint64(), results
}

func TestASeedOnTheStreamGivesThatSeedsValues(t *testing.T) {
	// The two draws have generators of different widths, which warm up for different times.
	const source = `more (n) { b = exec bits(5); if (b < 9) { return n } else more(n + b) } main () { a = exec bits(23); more(a) }`
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{})
	require.NoError(t, err)
	for _, kind := range []rng.Kind{rng.Trivium, rng.LUT} {
		design, err := passes.Compile(program, passes.Options{RNG: kind})
		require.NoError(t, err)
		design.Module.Reseed = true
		bench, err := testbench.Generate(design.Module, testbench.Options{Name: "test", Seed: 5, Beats: 40})
		require.NoError(t, err)
		require.NoError(t, testbench.Run(t.Context(), vhdl.Emit(design.Module, vhdl.Options{Name: "test"}), bench))

		seed, got := afterTheSeed(bench.Vectors)
		var want []int64
		_, err = sim.Run(t.Context(), design.Module, sim.Config{Seed: seed, Results: 10, Result: func(batch beat.Batch) error {
			for row := range batch.Len() {
				want = append(want, batch.Raw(row, 0))
			}
			return nil
		}})
		require.NoError(t, err)
		require.Equal(t, want, got, kind)
	}
}

func TestRandomModulesTakeSeeds(t *testing.T) {
	for seed := range *modules / 4 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			module := randrtl.Awkward(seed, 8)
			module.Reseed = true
			bench, err := testbench.Generate(module, testbench.Options{Seed: seed, Cycles: 80})
			require.NoError(t, err)
			require.NoError(t, testbench.RunAs(t.Context(), "08", vhdl.Emit(module, vhdl.Options{}), bench))
		})
	}
}
