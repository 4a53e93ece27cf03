package main

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"samplec/internal/diag"
	"samplec/internal/results"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/beat"
)

const maxJobs = 1024

type simFlags struct {
	trialFlags
	cycles  int64
	jobs    int
	vcd     string
	profile bool
}

func simCommand(c *console) *cli.Command {
	f := &simFlags{jobs: 1}
	f.patience = sim.DefaultPatience
	return &cli.Command{
		Name:      "sim",
		Usage:     "run the cycle simulator on the hardware",
		ArgsUsage: "FILE",
		Description: `It gives the very values, in the very cycles, of the VHDL that synth writes for the same flags.

Example:
  samplec sim examples/gaussian.smp --set m=0 --set sigma=1 -n 5 --format csv`,
		Flags: f.flags(
			countFlag("cycles", "stop after `N` cycles", &f.cycles, 1, maxCount),
			countFlag("patience", "give up after `N` cycles without a result or a beat", &f.patience, 1, maxCount),
			countFlag("jobs", "share the results among `N` independent seeds, on as many cores", &f.jobs, 1, maxJobs),
			pathFlag("vcd", "write a waveform to `FILE`", &f.vcd),
			switchFlag("profile", "show where the cycles go, and the most stack and heap used", &f.profile),
		),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *simFlags) run(c *console, ctx *cli.Context) error {
	if f.jobs > 1 && (f.streaming() || f.vcd != "" || len(f.outputs)+len(f.inputs) > 0) {
		return usagef("several --jobs have no one sequence, so they go only with --format summary or json, and without --vcd, --input or --output")
	}
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	if ports := program.Interface; f.jobs > 1 && (ports.Result == nil || len(ports.Streams) > 0) {
		return usagef("several --jobs need a top that gives results and has no streams")
	}
	module, err := f.compile(c, ctx, program)
	if err != nil {
		return err
	}
	if f.output == formatRaw { // a record is then a whole result_tdata
		f.count *= int64(module.Lanes)
	}
	return f.conduct(ctx, c, program.Interface, func(t *trial) (outcome, error) {
		return f.simulate(ctx.Context, t, module, f.entity(program))
	})
}

func (f *simFlags) simulate(ctx context.Context, t *trial, module *rtl.Module, name string) (outcome, error) {
	config, err := f.config(t, name)
	if err != nil {
		return outcome{}, err
	}
	sinks, tallies := f.resultSinks(t)
	report, err := sim.RunJobs(ctx, module, config, sinks)
	for _, tally := range tallies {
		t.out.tallies[0].Merge(tally)
	}
	ended := outcome{timing: &results.Timing{Cycles: report.Cycles, Latency: report.Latency}}
	for _, r := range report.Raised {
		ended.faults = append(ended.faults, raised{r.Fault, r.Pos})
	}
	for _, m := range report.Messages() {
		if report.Reason != sim.NoProgress {
			ended.notes = append(ended.notes, diag.At(m.Pos, "note: "+m.Text))
		} else if ended.stuck = m; !report.Endless {
			m.Hint = "--patience allows more cycles"
		}
	}
	if report.Profile != nil {
		ended.profile = profileText(report)
	}
	return ended, err
}

func (f *simFlags) config(t *trial, name string) (config sim.Config, err error) {
	config = sim.Config{
		Seed: f.seed, Params: raws(t.params), Results: f.count, Cycles: f.cycles, Patience: f.patience,
		Inputs: sources[sim.Source](t.in), Outputs: map[string]sim.Sink{}, Profile: f.profile, Name: name,
	}
	for _, port := range streamsOf(t.ports, false) {
		config.Outputs[port.Name] = func(batch beat.Batch) error { return t.deliver(t.out.sinks[port], batch) }
	}
	if f.vcd != "" {
		config.Waveform, err = t.out.create(f.vcd)
	}
	return config, err
}

// deliver flushes too, since the simulator hands over a batch only when it is due.
func (t *trial) deliver(sink results.Sink, batch beat.Batch) error {
	if err := sink.Batch(batch); err != nil || !t.streaming() {
		return err
	}
	return t.console.stdout.Flush()
}

// resultSinks gives each job's sink, and the tallies of the jobs after the first.
func (f *simFlags) resultSinks(t *trial) (sinks []sim.Sink, tallies []*results.Tally) {
	port := t.ports.Result
	if port == nil {
		return []sim.Sink{nil}, nil
	}
	var done atomic.Int64
	for job := range f.jobs {
		var sink results.Sink = t.out.sinks[port]
		if job > 0 {
			tallies = append(tallies, results.NewTally(port))
			sink = tallies[job-1]
		}
		sinks = append(sinks, func(batch beat.Batch) error {
			t.console.bar.show("simulating", done.Add(int64(batch.Len())), f.count)
			return t.deliver(sink, batch)
		})
	}
	return sinks, tallies
}

func profileText(report *sim.Report) string {
	const mostLines = 20
	var text strings.Builder
	text.WriteString("\nprofile\n")
	for _, line := range report.Profile.Lines[:min(len(report.Profile.Lines), mostLines)] {
		fmt.Fprintf(&text, "  %6.2f%% %12d cycles  %s  %s\n", 100*float64(line.Cycles)/float64(max(report.Cycles, 1)),
			line.Cycles, line.Pos, line.State)
	}
	for _, usage := range report.Profile.Memories {
		fmt.Fprintf(&text, "  %s: at most %d of %d rows used  %s\n", usage.Name, usage.Used, usage.Rows, usage.Pos)
	}
	return text.String()
}
