// Package fpga measures a design on an iCE40 with the open tools.
//
// GHDL synthesizes the VHDL to Verilog, whose known faults are mended. Yosys then
// simulates that netlist against the cycle simulator's recording, since a figure
// for logic that computes something else is worthless. Only then does Yosys map
// it, and nextpnr place and route it with three seeds, of which the median counts.
package fpga

import (
	"context"
	"fmt"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/tool"
	"samplec/rtl"
	"samplec/rtl/device"
	"samplec/testbench"
	"samplec/vhdl"
)

// top is the entity's name, whatever the user calls it: names sway placement.
const top = "dut"

// checkCycles says how long to simulate a netlist. Yosys is slow at that, so a
// large design gets fewer cycles, but always enough to fill its pipeline.
func checkCycles(module *rtl.Module, design []byte) int {
	const most, least, byteCycles = 2000, 200, 40_000_000
	return max(min(most, byteCycles/len(design)), least+2*module.Summary.Latency)
}

// Options say how to fit a module.
type Options struct {
	Device device.Device // the one that the module was compiled for; not generic
	Seed   uint64
	// Params and Inputs drive the design while it is checked and its rate is
	// measured, as in testbench.Options.
	Params [][]num.Int
	Inputs map[string]testbench.Source
	// Progress, if set, is told of each step as it begins.
	Progress func(step string)
}

// Usage is how much of one resource a design takes.
type Usage struct{ Used, Available int }

// Report is what a fit measured.
type Report struct {
	Cells, RAMs, DSPs Usage
	MHz               float64   // the median of Placements
	Placements        []float64 // the highest clock for each seed, in MHz
	// SamplesPerClock is the simulator's rate without stalls, or 0 if it saw fewer than two.
	SamplesPerClock float64
	CheckedCycles   int    // how long the netlist matched the simulator
	Unchecked       string // the outputs that gave no beat in that time, as testbench.Bench.Gap words it
	PortsInside     bool   // the part has too few pins, so the data ports were placed as inner nets
	Path            []Step
}

// Step is a stretch of the critical path.
type Step struct {
	Signal      string   // in the VHDL; empty if the tools' names do not tell
	Pos         diag.Pos // the source that it comes from, if known
	Nanoseconds float64
}

// SamplesPerSecond gives the rate at the highest clock.
func (r *Report) SamplesPerSecond() float64 { return r.SamplesPerClock * r.MHz * 1e6 }

// Merit gives thousands of samples a second for each logic cell.
func (r *Report) Merit() float64 { return r.SamplesPerSecond() / 1000 / float64(max(r.Cells.Used, 1)) }

// Fit synthesizes, checks, places and routes a module. A tool that is not installed
// gives a *tool.MissingError, and a design that is too big a *TooBigError.
func Fit(ctx context.Context, module *rtl.Module, options Options) (*Report, error) {
	part, ok := partFor(options.Device)
	if !ok {
		return nil, fmt.Errorf("device %s cannot be placed; choose ice40-hx8k or ice40-up5k", options.Device.Name)
	}
	if err := tool.Need("ghdl", "yosys", "nextpnr-ice40"); err != nil {
		return nil, err
	}
	design, origins := vhdl.EmitWithOrigins(module, vhdl.Options{Name: top, Seed: options.Seed})
	bench, err := testbench.Generate(module, testbench.Options{
		Name: top, Seed: options.Seed, Params: options.Params, Inputs: options.Inputs,
		Cycles: checkCycles(module, design), MeasureRate: true,
	})
	if err != nil {
		return nil, err
	}
	folder, err := tool.NewFolder()
	if err != nil {
		return nil, err
	}
	defer folder.Remove()
	f := &flow{ctx: ctx, folder: folder, name: top, progress: options.Progress}
	netlist, err := f.checkedNetlist(design, bench.Vectors)
	if err != nil {
		return nil, err
	}
	report := &Report{SamplesPerClock: bench.Rate * float64(max(module.Lanes, 1)), CheckedCycles: len(bench.Vectors.Rows), Unchecked: bench.Gap}
	path, err := f.implement(part, bench.Vectors.Ports, report)
	if err != nil {
		return nil, err
	}
	for _, port := range bench.Vectors.Ports {
		delete(origins, port.Name) // a timed path has no port, though its cells may be named after one
	}
	report.Path = newTracer(netlist, origins).steps(path)
	return report, nil
}

// Netlist gives the mended Verilog of design, the text of NAME.vhd.
func Netlist(ctx context.Context, name string, design []byte) (string, error) {
	folder, err := tool.NewFolder()
	if err != nil {
		return "", err
	}
	defer folder.Remove()
	return (&flow{ctx: ctx, folder: folder, name: name}).netlist(design)
}

// flow is one run of the tools, on the files in a folder.
type flow struct {
	ctx      context.Context
	folder   *tool.Folder
	name     string
	progress func(step string)
}

func (f *flow) announce(step string) {
	if f.progress != nil {
		f.progress(step)
	}
}

func (f *flow) yosys(script string) (tool.Output, error) {
	return f.folder.Run(f.ctx, "yosys", "-q", "-p", script)
}

func (f *flow) checkedNetlist(design []byte, vectors *testbench.Vectors) (string, error) {
	f.announce("synthesizing with GHDL")
	netlist, err := f.netlist(design)
	if err != nil {
		return "", err
	}
	f.announce("checking the netlist against the simulator")
	return netlist, f.check(vectors)
}
