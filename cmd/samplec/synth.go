package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"samplec/firmware"
	"samplec/firmware/model"
	"samplec/firmware/peripheral"
	"samplec/firmware/regmap"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/files"
	"samplec/internal/passes"
	"samplec/rtl"
	"samplec/rtl/names"
	"samplec/testbench"
	"samplec/vhdl"
)

type synthFlags struct {
	benchFlags
	folder, bus string
	model       bool
}

func synthCommand(c *console) *cli.Command {
	f := &synthFlags{folder: "build"}
	folder := pathFlag("o", "write the files to `DIR`", &f.folder)
	folder.Aliases = []string{"out"}
	return &cli.Command{
		Name:      "synth",
		Usage:     "write the VHDL, and a bench that checks it",
		ArgsUsage: "FILE",
		Description: `It writes NAME.vhd, NAME_tb.vhd, the bench's vectors and NAME.core for FuseSoC. --set and --input
drive the bench. --bus adds a peripheral, its C driver, an SVD file and a datasheet. --c adds the
same program in C99, as NAME_model.c and NAME_model.h.

Example:
  samplec synth examples/gaussian.smp --vhdl -o build`,
		Flags: f.flags("generic",
			switchFlag("vhdl", "write VHDL, which is the default", new(bool)), folder,
			switchFlag("c", "add the C model", &f.model),
			choiceFlag("bus", "add a peripheral and its driver for `BUS`", &f.bus, string(peripheral.AXILite), string(peripheral.Wishbone)),
		),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *synthFlags) run(c *console, ctx *cli.Context) error {
	if kind := strings.ToLower(filepath.Ext(f.folder)); (kind == ".vhd" || kind == ".vhdl") && !exists(f.folder) {
		return usagef("-o names a folder, not the file %s; --name chooses the name of the entity and its files", f.folder)
	}
	return f.withDesign(c, ctx, func(b *benched) error {
		generated, bench, err := f.generate(ctx.Context, c, b)
		if err != nil {
			return err
		}
		if err := files.WriteGenerated(ctx.Context, f.folder, generated); err != nil {
			return err
		}
		printDesign(c, b.Module, b.entity)
		c.printf("\nwrote\n")
		for _, file := range generated {
			c.printf("  %s\n", filepath.Join(f.folder, file.Name))
		}
		f.printBench(c, b, bench)
		return nil
	})
}

// generate gives the text of all the files.
func (f *synthFlags) generate(ctx context.Context, c *console, b *benched) ([]files.File, *testbench.Bench, error) {
	defer c.exitOnInterrupt(ctx)()
	text := inBackground(func() []byte { return vhdl.Emit(b.Module, vhdl.Options{Name: b.entity, Seed: f.seed}) })
	bench, err := testbench.Generate(b.Module, testbench.Options{Name: b.entity, Seed: f.seed, Params: b.params, Inputs: b.inputs})
	if err != nil {
		return nil, nil, err
	}
	system, err := f.firmware(b.Design, regmap.Options{Name: b.entity, Seed: f.seed, Design: text()})
	return slices.Concat([]files.File{{Name: b.entity + ".vhd", Data: text()}}, bench.Files, system), bench, err
}

// inBackground starts work, and gives a function that waits for its result or repeats its panic.
func inBackground[T any](work func() T) func() T {
	result := sync.OnceValue(work)
	go func() {
		defer func() { _ = recover() }()
		result()
	}()
	return result
}

// firmware gives the files that join the design to the system around it.
func (f *synthFlags) firmware(design *passes.Design, options regmap.Options) ([]files.File, error) {
	system, err := firmware.Files(design.Module, firmware.Options{Options: options, Bus: peripheral.Bus(f.bus)})
	if err != nil || !f.model {
		return system, err
	}
	sources, err := model.Files(design.Blocks, regmap.Describe(design.Module, options), f.generator())
	return append(system, sources...), err
}

func printDesign(c *console, module *rtl.Module, name string) {
	summary := module.Summary
	c.printf("entity   %s\n", name)
	c.printf("rate     %s\n", summary.Rate)
	switch {
	case summary.Latency == 1:
		c.printf("latency  1 cycle\n")
	case summary.Latency > 1:
		c.printf("latency  %d cycles\n", summary.Latency)
	default:
		c.printf("latency  depends on the data; \"samplec sim\" measures it\n")
	}
	c.printf("clock    scheduled for %.4g MHz; \"samplec fit\" measures it\n", summary.ClockMHz)
	c.printf("\nports\n")
	table := tabwriter.NewWriter(c.stdout, 0, 0, 2, ' ', 0)
	for _, port := range names.Ports(module) {
		direction := "out"
		if port.Input {
			direction = "in"
		}
		_, _ = fmt.Fprintf(table, "  %s\t%s\t%2d%s\n", port.Name, direction, port.Bits, carried(port, module.Interface))
	}
	_ = table.Flush() // a failure to print shows when standard output is flushed
	if len(summary.Notes) > 0 {
		c.printf("\nnotes\n")
	}
	for _, note := range summary.Notes {
		c.printf("  %s\n", diag.At(note.Pos, note.Text))
	}
}

// carried gives the type of a port that holds values.
func carried(port names.Port, ports *abi.Interface) string {
	var values *abi.Port
	switch port.Role {
	case names.RoleParam:
		values = port.Param.Port
	case names.RoleData:
		values = port.Stream.Port
	default:
		return ""
	}
	if slices.ContainsFunc(values.Fields, func(field abi.Field) bool { return field.Type.Format == ports.Format }) {
		return "  " + values.Type + " in " + ports.Format.String()
	}
	return "  " + values.Type
}

func (f *synthFlags) printBench(c *console, b *benched, bench *testbench.Bench) {
	if len(b.unset) > 0 {
		values := "1"
		if bench.Halved {
			values = "1 and then, as that gives no result, with 0.5 (an int or a bool with 0)"
		}
		c.printf("\nThe bench drives %s with %s; --set chooses other values.", strings.Join(b.unset, ", "), values)
	}
	if bench.Gap != "" {
		c.printf("\nThe bench is incomplete: %s.", bench.Gap)
	}
	c.printf("\nTo run the bench:\n  cd %s && ghdl -a %s.vhd %[2]s_tb.vhd && ghdl -r %[2]s_tb\n", shellPath(f.folder), b.entity)
}

// shellPath quotes a path so that it can be pasted into a shell.
func shellPath(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if strings.ContainsAny(path, " \t\n'\"\\$`!&|;<>()[]{}*?~#") {
		return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
	}
	return path
}
