package main

import (
	"context"
	"errors"

	"github.com/urfave/cli/v2"

	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/csvin"
	"samplec/internal/diag"
	"samplec/internal/passes"
	"samplec/internal/results"
	"samplec/internal/rng"
)

type runFlags struct {
	trialFlags
	float bool
}

func runCommand(c *console) *cli.Command {
	f := &runFlags{}
	f.patience = interp.DefaultMaxCalls
	return &cli.Command{
		Name:      "run",
		Usage:     "run the reference interpreter on the source",
		ArgsUsage: "FILE",
		Description: `It gives the hardware's distribution, though not its sequence. It takes the
flags that shape hardware so that one command line serves sim too. Only sim shows
whether --stack, --heap and --threads are enough.

Example:
  samplec run examples/gaussian.smp --set m=0 --set sigma=1 --float`,
		Flags: f.flags(
			switchFlag("float", "compute in float64 in place of fixed point", &f.float),
			countFlag("patience", "give up after `N` calls without a result or a beat", &f.patience, 1, maxCount),
		),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *runFlags) run(c *console, ctx *cli.Context) error {
	if f.float && f.output == formatRaw {
		return usagef("--format raw gives fixed-point bits, which --float does not have; use --format csv")
	}
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	warnings, err := checkConstants(ctx.Context, c, program)
	c.report(warnings...)
	if err != nil {
		return err
	}
	for _, size := range []string{"stack", "heap", "threads"} {
		if ctx.IsSet(size) {
			c.warnf("run has more room than the hardware, so it does not show whether --%s is enough; sim does", size)
		}
	}
	return f.conduct(ctx, c, program.Interface, func(t *trial) (outcome, error) { return f.interpret(ctx.Context, t, program) })
}

// checkConstants gives what only constant folding finds.
func checkConstants(ctx context.Context, c *console, program *typed.Program) (diag.List, error) {
	defer c.exitOnInterrupt(ctx)()
	return passes.Check(program)
}

func (f *runFlags) interpret(ctx context.Context, t *trial, program *typed.Program) (outcome, error) {
	machine := interp.New(program, f.machineOptions(t))
	last, err := f.repeat(ctx, t, machine)
	var ended outcome
	for _, fault := range machine.Faults() {
		ended.faults = append(ended.faults, raised{fault.Fault, fault.Pos})
	}
	for _, wait := range last.Waits {
		ended.notes = append(ended.notes, diag.At(wait.Pos, "note: the run ended here, waiting for "+wait.For))
	}
	if stuck, ok := errors.AsType[*interp.StuckError](err); ok {
		ended.stuck, err = stuck.Message().WithHint("--patience allows more calls"), nil
	}
	return ended, err
}

// repeat runs the top until there are enough results, and says how the last run ended.
func (f *runFlags) repeat(ctx context.Context, t *trial, machine *interp.Machine) (last interp.Outcome, err error) {
	if t.ports.Result == nil {
		return machine.Next(ctx)
	}
	deliver := f.deliverer(t, t.ports.Result)
	for done := range f.count {
		if last, err = machine.Next(ctx); err != nil || last.End != interp.Finished {
			return last, err
		}
		if err := deliver(last.Result); err != nil {
			return last, err
		}
		t.console.bar.show("running", done, f.count)
	}
	return last, nil
}

func (f *runFlags) deliverer(t *trial, port *abi.Port) func([]abi.Value) error {
	deliver := results.FromValues(port, t.out.sinks[port], f.float)
	if !t.in.live && !t.console.stdoutIsTerminal {
		return deliver
	}
	return func(values []abi.Value) error { return errors.Join(deliver(values), t.console.stdout.Flush()) }
}

func (f *runFlags) machineOptions(t *trial) interp.Options {
	streams := t.ports.Streams
	writers := make([]func([]abi.Value) error, len(streams))
	for i, port := range streams {
		writers[i] = f.deliverer(t, port)
	}
	options := interp.Options{
		Float: f.float, Params: t.params, Seed: f.seed, RNG: f.generator(), MaxCalls: f.patience, HeapCells: f.heap,
		Read:  func(stream int) ([]abi.Value, error) { return t.in.readers[streams[stream].Name].Next() },
		Write: func(stream int, fields []abi.Value) error { return writers[stream](fields) },
	}
	if entropy := t.in.readers[abi.EntropyPort(t.ports.Format).Name]; entropy != nil && options.RNG == rng.External {
		options.Draws = entropyFile{entropy}
	}
	return options
}

// entropyFile draws from the readings of the entropy stream.
type entropyFile struct{ *csvin.Reader }

func (e entropyFile) Draw(int) (uint64, error) {
	word, err := e.Next()
	if err != nil {
		return 0, err
	}
	return word[0].Raw.Uint64(), nil
}
