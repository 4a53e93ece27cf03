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
	"fmt"

	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/tool"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/plain"
	"samplec/testbench/verify/replay"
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

func (v *verifier) noteFaults(run *sim.Report) {
	for _, raised := range run.Raised {
		if !v.report.raised(raised.Fault) {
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
