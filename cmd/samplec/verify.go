package main

import (
	"context"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"samplec/frontend/typed"
	"samplec/sim"
	"samplec/testbench/verify"
	"samplec/testbench/verify/law"
)

// maxHeldReadings bounds what verify keeps of each input, which it goes over several times.
const maxHeldReadings = 100_000

type verifyFlags struct {
	designFlags
	stimulusFlags
	count, patience         int64
	jobs                    int
	against, report, output string
	saturate                bool
}

func verifyCommand(c *console) *cli.Command {
	f := &verifyFlags{count: defaultResults, jobs: 1, output: formatText, patience: sim.DefaultPatience}
	return &cli.Command{
		Name:      "verify",
		Usage:     "cross-check interpreter, simulator and GHDL, and test the distribution",
		ArgsUsage: "FILE",
		Description: `It gives a verdict for each check, and fails if any does. It needs GHDL.

Example:
  samplec verify examples/uniform.smp --set a=0 --set b=2 --against 'uniform(0, 2)'`,
		Flags: slices.Concat([]cli.Flag{
			countFlag("n", "test `N` results", &f.count, 1, maxCount),
			valueFlag("against", "test against the distribution `DIST`, such as 'normal(0, 1)'", "", f.setAgainst),
			pathFlag("report", "draw the tests on the HTML page `FILE`", &f.report),
			choiceFlag("format", "print as `FORMAT`", &f.output, formatText, formatJSON),
			countFlag("jobs", "share the results among `N` independent seeds, on as many cores", &f.jobs, 1, maxJobs),
			countFlag("patience", "give up after `N` cycles without a result or a beat", &f.patience, 1, maxCount),
			saturateFlag(&f.saturate),
		}, f.stimulusFlags.flags(), f.designFlags.flags("generic")),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *verifyFlags) setAgainst(text string) error {
	f.against = text
	_, err := law.Parse(text)
	return err
}

func (f *verifyFlags) run(c *console, ctx *cli.Context) error {
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	options, err := f.verifyOptions(ctx.Context, c, program)
	if err != nil {
		return err
	}
	module, err := f.compile(c, ctx, program)
	if err != nil {
		return err
	}
	// The page is opened first, so that a bad path does not waste a long run.
	out := outputs{spared: f.filesRead(program.Interface)}
	defer out.set.Discard()
	page := io.Discard
	if f.report != "" {
		if page, err = out.create(f.report); err != nil {
			return err
		}
	}
	report, err := verify.Run(ctx.Context, program, module, options)
	c.bar.clear()
	if err != nil {
		return err
	}
	failure := f.print(c, report)
	if f.report != "" {
		if err := report.WriteHTML(page); err != nil {
			return err
		}
	}
	if err := out.commit(); err != nil {
		return err
	}
	return failure
}

func (f *verifyFlags) verifyOptions(ctx context.Context, c *console, program *typed.Program) (options verify.Options, err error) {
	options = verify.Options{
		Name: f.entity(program), Seed: f.seed, N: f.count, Jobs: f.jobs, Against: f.against,
		Patience: f.patience, Progress: c.bar.show,
	}
	if options.Params, err = c.allParameters(program.Interface, f.sets, f.consts); err != nil {
		return options, err
	}
	options.Inputs, err = f.firstBeats(ctx, c, program.Interface, f.generator(), maxHeldReadings)
	return options, err
}

// print gives the verdict, and the status that goes with it.
func (f *verifyFlags) print(c *console, report *verify.Report) error {
	if f.output == formatJSON {
		c.printJSON(report)
	} else {
		_ = report.WriteText(c.stdout) // a failure to print shows when standard output is flushed
	}
	var faults []raised
	for _, fault := range report.Faults {
		faults = append(faults, raised{fault.Fault, fault.Pos})
	}
	// A fault comes first, since it is the likely cause of a wrong distribution.
	if faulted := c.reportFaults(faults, f.saturate); faulted != nil || report.Passed() {
		return faulted
	}
	return statusWrong
}
