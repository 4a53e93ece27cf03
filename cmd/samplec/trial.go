package main

import (
	"context"
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/results"
)

const (
	defaultResults = 100_000
	maxCount       = 1e15
)

// trialFlags are the flags that sim and run share.
type trialFlags struct {
	designFlags
	stimulusFlags
	count, patience int64
	output          string
	outputs         []pair
	saturate        bool
}

func (f *trialFlags) flags(own ...cli.Flag) []cli.Flag {
	f.count, f.output = defaultResults, formatSummary
	return slices.Concat([]cli.Flag{
		countFlag("n", "produce `N` results", &f.count, 1, maxCount),
		choiceFlag("format", "print as `FORMAT`", &f.output, formatSummary, formatCSV, formatJSON, formatRaw),
	}, f.stimulusFlags.flags(), []cli.Flag{
		pairsFlag("output", "NAME=FILE", "save a stream, or the result, as CSV", &f.outputs),
		saturateFlag(&f.saturate),
	}, own, f.designFlags.flags("generic"))
}

// trial is one run of either engine, with all that is connected to it.
type trial struct {
	*trialFlags
	console *console
	ports   *abi.Interface
	params  [][]abi.Value
	in      *inputs
	out     outputs
}

// outcome is how a trial went.
type outcome struct {
	timing  *results.Timing
	faults  []raised
	notes   diag.List // where the design waits
	profile string
	stuck   error // it made no progress; what it gave before is good
}

// conduct connects the design, has the engine run it, and reports.
func (f *trialFlags) conduct(ctx *cli.Context, c *console, ports *abi.Interface, engine func(*trial) (outcome, error)) (err error) {
	t := &trial{trialFlags: f, console: c, ports: ports}
	if t.params, err = c.allParameters(ports, f.sets, f.consts); err != nil {
		return err
	}
	t.in, err = f.openInputs(ctx.Context, c, ports, f.generator())
	defer t.in.close()
	if err != nil {
		return err
	}
	if err := t.in.requireAll(ports); err != nil {
		return err
	}
	if ports.Result == nil && ctx.IsSet("n") {
		c.warnf("-n has no effect: a unit top gives no results, and runs until it ends or can go no further")
	}
	t.out.spared = f.filesRead(ports)
	defer t.out.set.Discard()
	if err := t.out.connect(c, ports, f.output, f.outputs); err != nil {
		return err
	}
	if t.streaming() && c.stdoutIsTerminal {
		c.bar.to = nil // it would draw over the rows
	}
	ended, err := engine(t)
	c.bar.clear()
	return t.finish(ctx.Context, ended, err)
}

// streaming reports whether standard output carries the beats themselves.
func (f *trialFlags) streaming() bool { return f.output == formatCSV || f.output == formatRaw }

// finish prints what the trial gave. A trial that was cut short keeps no files.
func (t *trial) finish(ctx context.Context, ended outcome, err error) error {
	cutShort := ctx.Err() != nil || errors.Is(err, errClosedPipe)
	switch {
	case cutShort && len(t.out.buffers) > 0:
		t.console.warnf("the run was cut short, so its files are not written")
	case cutShort:
	case err != nil:
		_ = t.console.reportFaults(ended.faults, t.saturate) // the error sets the status
		return err
	default:
		if err := t.out.commit(); err != nil {
			return err
		}
	}
	report := results.Report{Tallies: t.out.tallies, Timing: ended.timing}
	for _, r := range ended.faults {
		report.Faults |= r.fault.Set()
	}
	// A failure to print shows when standard output is flushed.
	switch t.output {
	case formatSummary:
		_ = report.WriteSummary(t.console.stdout)
	case formatJSON:
		_ = report.WriteJSON(t.console.stdout)
	}
	if t.output == formatSummary {
		t.console.printf("%s", ended.profile)
	} else {
		t.console.say(ended.profile)
	}
	t.console.report(ended.notes...)
	faulted := t.console.reportFaults(ended.faults, t.saturate)
	if ended.stuck != nil && faulted != nil {
		t.console.report(diag.Messages(ended.stuck)...)
	}
	if faulted != nil && ctx.Err() == nil {
		return faulted
	}
	return ended.stuck
}
