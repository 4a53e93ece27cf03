// Package verify gathers the evidence that a design is what its source says.
//
// Three readings that share no evaluator must agree. GHDL runs the VHDL against
// the simulator, on every bit of every cycle. The interpreter is fed the draws
// that the simulator made, and must give every bit of every result (package
// replay). That leaves the draws themselves, and the rounding: so the simulator's
// samples are tested against the float64 interpreter on an unrelated generator,
// or against an exact law (package goodness).
package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/tool"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/plain"
	"samplec/testbench"
	"samplec/testbench/verify/replay"
	"samplec/vhdl"
)

// The defaults of Options.
const (
	DefaultN          = 100_000
	DefaultFalseAlarm = 0.001
)

// Options says what to verify a design on.
type Options struct {
	Name   string // of the entity
	Seed   uint64
	N      int64 // the results to test
	Jobs   int
	Params [][]abi.Value
	// Inputs has the beats of input streams, by name. The others get random readings.
	Inputs map[string][][]abi.Value
	// Against names exact laws to test against: one for all columns, or one for each.
	Against string
	// FalseAlarm is the most that the chance may be of failing a right design.
	FalseAlarm float64
	Patience   int64 // as in sim.Config

	// Progress is told how far each stage has come, by one goroutine at a time.
	Progress func(stage string, done, total int64)
	// Random stands in for the hardware's generators in the statistics, so that
	// tests can bias them.
	Random plain.Random
}

// verifier is one verification in progress.
type verifier struct {
	Options
	program *typed.Program
	module  *rtl.Module
	params  [][]num.Int
	inputs  map[string]replay.Beats
	report  *Report
}

// Run verifies that module is program. A check that fails is in the report; an
// error means that there is no verdict.
func Run(ctx context.Context, program *typed.Program, module *rtl.Module, options Options) (*Report, error) {
	if err := tool.Need("ghdl"); err != nil {
		return nil, err
	}
	v := newVerifier(program, module, options)
	return v.run(ctx, v.checkVHDL, v.checkReplay)
}

// Statistics is Run with only the last of its checks.
func Statistics(ctx context.Context, program *typed.Program, module *rtl.Module, options Options) (*Report, error) {
	return newVerifier(program, module, options).run(ctx)
}

// run makes the exact checks, and then the statistical one.
func (v *verifier) run(ctx context.Context, exact ...func(context.Context) error) (*Report, error) {
	study, err := v.newStudy()
	if err != nil {
		return nil, err
	}
	for _, check := range append(exact, study.check) {
		if err := check(ctx); err != nil {
			return nil, err
		}
	}
	return v.report, nil
}

func newVerifier(program *typed.Program, module *rtl.Module, options Options) *verifier {
	if options.N <= 0 {
		options.N = DefaultN
	}
	if options.FalseAlarm <= 0 {
		options.FalseAlarm = DefaultFalseAlarm
	}
	if options.Progress == nil {
		options.Progress = func(string, int64, int64) {}
	}
	options.Jobs = max(options.Jobs, 1)
	ports := program.Interface
	v := &verifier{Options: options, program: program, module: module, params: rawBeats(options.Params), inputs: map[string]replay.Beats{}}
	v.report = &Report{
		Source: ports.Source.Name, Top: ports.Top, Format: ports.Format.String(), Seed: options.Seed,
		FalseAlarm: options.FalseAlarm, ports: ports, params: v.params,
	}
	for name, beats := range options.Inputs {
		v.inputs[name] = rawBeats(beats)
	}
	for i, port := range ports.Streams {
		if _, given := v.inputs[port.Name]; port.Input && !given {
			v.inputs[port.Name] = Readings(port, madeUpReadings, options.Seed+uint64(i))
			v.report.note("%s was given %d random readings; --input %s=FILE gives it real ones", port.Name, madeUpReadings, port.Name)
		}
	}
	return v
}

func rawBeats(beats [][]abi.Value) replay.Beats {
	raw := make(replay.Beats, len(beats))
	for i, fields := range beats {
		for _, field := range fields {
			raw[i] = append(raw[i], field.Raw)
		}
	}
	return raw
}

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
	case ctx.Err() != nil || errors.As(err, &missing):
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

func (v *verifier) noteFaults(run *sim.Report) {
	for _, raised := range run.Raised {
		if !slices.ContainsFunc(v.report.Faults, func(f interp.Fault) bool { return f.Fault == raised.Fault }) {
			v.report.Faults = append(v.report.Faults, interp.Fault{Fault: raised.Fault, Pos: raised.Pos})
		}
	}
}

// halted gives an error if the design has raised a fault that halts.
func (v *verifier) halted() error {
	for _, f := range v.report.Faults {
		if f.Fault.Halts() {
			return untestable(fmt.Sprintf("the design halts with the %s fault, so its output is no fair sample", f.Fault))
		}
	}
	return nil
}

// untestable says why there are no statistics.
type untestable string

func (u untestable) Error() string { return string(u) }

func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }
