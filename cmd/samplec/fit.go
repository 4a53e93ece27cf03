package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/internal/fpga"
)

type fitFlags struct {
	benchFlags
	output string
}

func fitCommand(c *console) *cli.Command {
	f := &fitFlags{output: formatSummary}
	return &cli.Command{
		Name:      "fit",
		Usage:     "place and route on an iCE40, and report size and speed",
		ArgsUsage: "FILE",
		Description: `It runs GHDL, Yosys and nextpnr-ice40, and first checks the netlist against the simulator.
--set and --input drive that check and the run that measures the rate.

Example:
  samplec fit examples/bernoulli.smp --const p=0.25`,
		Flags:  f.flags("ice40-hx8k", choiceFlag("format", "print the figures as `KIND`", &f.output, formatSummary, formatJSON)),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *fitFlags) run(c *console, ctx *cli.Context) error {
	if f.passOptions().Device.Generic() {
		return usagef("fit needs a real part: give --device ice40-hx8k or --device ice40-up5k")
	}
	return f.withDesign(c, ctx, func(b *benched) error { return f.fit(ctx.Context, c, b) })
}

func (f *fitFlags) fit(ctx context.Context, c *console, b *benched) error {
	report, err := fpga.Fit(ctx, b.Module, fpga.Options{
		Device: f.passOptions().Device, Seed: f.seed, Params: b.params, Inputs: b.inputs,
		Progress: func(step string) { c.bar.show(step, 0, 0) },
	})
	if err != nil {
		return err
	}
	c.bar.clear()
	if f.output == formatJSON {
		c.printJSON(fitJSON(f.device, report))
		return nil
	}
	printFit(c, f.device, report)
	if len(b.unset) > 0 && b.Module.Summary.Interval == 0 {
		c.printf("\nThe rate was measured with %s at 1; --set chooses other values.\n", strings.Join(b.unset, ", "))
	}
	return nil
}

func printFit(c *console, device string, r *fpga.Report) {
	c.printf("device   %s\n", device)
	c.printf("cells    %d of %d\n", r.Cells.Used, r.Cells.Available)
	c.printf("RAM      %d of %d\n", r.RAMs.Used, r.RAMs.Available)
	c.printf("DSP      %d of %d\n", r.DSPs.Used, r.DSPs.Available)
	if r.MHz > 0 {
		c.printf("Fmax     %.1f MHz, the median of %.1f\n", r.MHz, r.Placements)
	} else {
		c.printf("Fmax     none: no path leads from one register to another\n")
	}
	if r.SamplesPerClock > 0 {
		c.printf("rate     %.4g samples a clock, %.4g million a second\n", r.SamplesPerClock, r.SamplesPerSecond()/1e6)
		c.printf("merit    %.1f thousand samples a second for each cell\n", r.Merit())
	} else {
		c.printf("rate     unknown: fewer than two samples came in the simulation\n")
	}
	c.printf("netlist  matches the simulator for %d cycles\n", r.CheckedCycles)
	if r.Unchecked != "" {
		c.printf("         but %s\n", r.Unchecked)
	}
	if r.PortsInside {
		c.printf("ports    more than the part has pins, so the data ports were placed as inner nets\n")
	}
	if r.DSPs.Used > 0 {
		c.printf("timing   nextpnr does not time paths through a DSP\n")
	}
	if len(r.Path) > 0 {
		c.printf("\ncritical path\n")
	}
	for _, step := range r.Path {
		line := fmt.Sprintf("  %5.2f ns  %-28s %s", step.Nanoseconds, step.Signal, step.Pos)
		c.printf("%s\n", strings.TrimRight(line, " "))
	}
}

type fitFigures struct {
	Device           string     `json:"device"`
	Cells            int        `json:"cells"`
	RAM              int        `json:"ram"`
	DSP              int        `json:"dsp"`
	MHz              float64    `json:"mhz"`
	Placements       []float64  `json:"placements_mhz"`
	SamplesPerClock  float64    `json:"samples_per_clock"`
	SamplesPerSecond float64    `json:"samples_per_second"`
	Merit            float64    `json:"ksamples_per_s_per_cell"`
	CheckedCycles    int        `json:"checked_cycles"`
	Unchecked        string     `json:"unchecked,omitempty"`
	PortsInside      bool       `json:"ports_inside"`
	Path             []pathStep `json:"critical_path"`
}

type pathStep struct {
	Nanoseconds float64 `json:"ns"`
	Signal      string  `json:"signal"`
	Source      string  `json:"source,omitempty"`
}

func fitJSON(device string, r *fpga.Report) fitFigures {
	figures := fitFigures{
		Device: device, Cells: r.Cells.Used, RAM: r.RAMs.Used, DSP: r.DSPs.Used, MHz: r.MHz, Placements: r.Placements,
		SamplesPerClock: r.SamplesPerClock, SamplesPerSecond: r.SamplesPerSecond(), Merit: r.Merit(),
		CheckedCycles: r.CheckedCycles, Unchecked: r.Unchecked, PortsInside: r.PortsInside, Path: []pathStep{},
	}
	for _, step := range r.Path {
		figures.Path = append(figures.Path, pathStep{step.Nanoseconds, step.Signal, step.Pos.String()})
	}
	return figures
}
