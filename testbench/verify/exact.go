package verify

import (
	"context"
	"errors"

	"samplec/internal/tool"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim"
	"samplec/testbench"
	"samplec/testbench/verify/replay"
	"samplec/vhdl"
)

func (v *verifier) checkVHDL(ctx context.Context) error {
	const name = "simulator against GHDL"
	v.Progress(name, 0, 1)
	defer v.Progress(name, 1, 1)
	options := testbench.Options{Name: v.Name, Seed: v.Seed, Params: v.params, Inputs: map[string]testbench.Source{}}
	for stream, beats := range v.inputs {
		options.Inputs[stream] = replay.Feed(beats)
	}
	bench, err := testbench.Generate(v.module, options)
	if err != nil {
		return err
	}
	err = testbench.Run(ctx, vhdl.Emit(v.module, vhdl.Options{Name: v.Name, Seed: v.Seed}), bench)
	var missing *tool.MissingError
	switch {
	case err == nil:
		v.report.add(name, Pass, "every bit of %d cycles and %s, with random stalls and a reset",
			len(bench.Vectors.Rows), plural(int64(bench.Vectors.Beats), "beat"))
		if bench.Gap != "" {
			v.report.note("the check against GHDL is incomplete: %s", bench.Gap)
		}
	case ctx.Err() != nil || errors.As(err, &missing) || errors.Is(err, tool.ErrNoRoom):
		return err
	default:
		v.report.add(name, Fail, "%v", err)
	}
	return nil
}

// The replay is made of stretches from reset, every other one with random
// stalls, until it has enough results or has spent its cycles. Tracing is slow,
// so a large design gets fewer cycles, and more only if they showed no output.
const (
	replayResults  = 100_000
	stretchResults = 10_000
	replayCycles   = 1_000_000
	replayWork     = 100_000_000 // cycles times the nodes of the largest state
	stallChance    = 0.3
)

func (v *verifier) checkReplay(ctx context.Context) error {
	const name = "interpreter against simulator"
	var sum replay.Result
	want, cycles := min(v.N, replayResults), int64(0)
	budget := min(replayWork/largestState(v.module), replayCycles)
	defer v.Progress(name, want, want)
	for stretch, more := 0, true; more || stretch < 2; stretch++ {
		v.Progress(name, min(sum.Results, want), want)
		config := sim.Config{
			Seed: sim.JobSeed(v.Seed, stretch), Params: v.params, Stalls: stallChance * float64(stretch%2),
			Results: min(ceilDiv(want, 2), stretchResults), Cycles: budget,
		}
		got, err := replay.Check(ctx, v.program, v.module, config, v.inputs)
		var mismatch *replay.Mismatch
		if errors.As(err, &mismatch) {
			v.report.add(name, Fail, "%v (seed %d, %s)", err, config.Seed, []string{"no stalls", "random stalls"}[stretch%2])
			return nil
		} else if err != nil {
			return err
		}
		v.noteFaults(got.Sim)
		sum.Add(got)
		cycles += got.Sim.Cycles
		if stretch == 0 && got.Results+got.Writes == 0 && got.Sim.Reason == sim.CycleLimit {
			budget *= 16
		}
		ended := got.Sim.Reason != sim.Enough && got.Sim.Reason != sim.Cancelled
		more = got.Results > 0 && !ended && sum.Results < want && cycles < budget
	}
	if sum == (replay.Result{}) {
		v.report.add(name, Skip, "the design did nothing that could be compared in %d cycles", cycles)
	} else {
		v.report.add(name, Pass, "every bit of %s, on the hardware's own draws, with and without stalls", describeReplay(sum))
	}
	return nil
}

func largestState(module *rtl.Module) int64 {
	largest := 1
	for _, machine := range module.Machines {
		for _, state := range machine.States {
			var roots []*word.Node
			for _, action := range state.Actions {
				roots = append(append(roots, action.When), action.Args...)
			}
			largest = max(largest, len(state.Actions)+len(word.Cone(roots...)))
		}
	}
	return int64(largest * len(module.Machines))
}

func describeReplay(r replay.Result) string {
	var parts []string
	for i, count := range []int64{r.Results, r.Writes, r.Reads, r.Retries, r.Draws} {
		if count > 0 {
			parts = append(parts, plural(count, []string{"result", "output", "reading", "rejection", "draw"}[i]))
		}
	}
	return list(append(parts, "the faults"))
}
