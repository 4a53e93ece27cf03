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
	designFlags
	stimulusFlags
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
		Flags: slices.Concat([]cli.Flag{
			switchFlag("vhdl", "write VHDL, which is the default", new(bool)), folder,
			switchFlag("c", "add the C model", &f.model),
			choiceFlag("bus", "add a peripheral and its driver for `BUS`", &f.bus, string(peripheral.AXILite), string(peripheral.Wishbone)),
		}, f.stimulusFlags.flags(), f.designFlags.flags("generic")),
		Action: func(ctx *cli.Context) error { return f.run(c, ctx) },
	}
}

func (f *synthFlags) run(c *console, ctx *cli.Context) error {
	if kind := strings.ToLower(filepath.Ext(f.folder)); (kind == ".vhd" || kind == ".vhdl") && !exists(f.folder) {
		return usagef("-o names a folder, not the file %s; --name chooses the name of the entity and its files", f.folder)
	}
	program, err := f.load(c, ctx)
	if err != nil {
		return err
	}
	params, err := c.parameters(program.Interface, f.sets, f.consts)
	if err != nil {
		return err
	}
	design, err := f.design(c, ctx, program)
	if err != nil {
		return err
	}
	module, name := design.Module, f.entity(program)
	text := inBackground(func() []byte { return vhdl.Emit(module, vhdl.Options{Name: name, Seed: f.seed}) })
	bench, err := f.bench(ctx.Context, c, module, testbench.Options{Name: name, Seed: f.seed, Params: raws(params)})
	if err != nil {
		return err
	}
	generated := []files.File{{Name: name + ".vhd", Data: text()}}
	for _, file := range bench.Files {
		generated = append(generated, files.File(file))
	}
	system, err := f.firmware(design, regmap.Options{Name: name, Seed: f.seed, Design: text()})
	if err != nil {
		return err
	}
	generated = append(generated, system...)
	if err := files.WriteGenerated(ctx.Context, f.folder, generated); err != nil {
		return err
	}
	printDesign(c, module, name)
	f.printFiles(c, name, generated, unset(program.Interface, params))
	return nil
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

func (f *synthFlags) bench(ctx context.Context, c *console, module *rtl.Module, options testbench.Options) (*testbench.Bench, error) {
	in, err := f.openInputs(ctx, c, module.Interface, f.generator())
	defer in.close()
	if err != nil {
		return nil, err
	}
	options.Inputs = sources[testbench.Source](in)
	return testbench.Generate(module, options)
}

func unset(ports *abi.Interface, params [][]abi.Value) (missing []string) {
	for i, port := range ports.Params {
		if params[i] == nil {
			missing = append(missing, port.Name)
		}
	}
	return missing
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

func (f *synthFlags) printFiles(c *console, name string, generated []files.File, unset []string) {
	c.printf("\nwrote\n")
	for _, file := range generated {
		c.printf("  %s\n", filepath.Join(f.folder, file.Name))
	}
	if len(unset) > 0 {
		c.printf("\nThe bench drives %s with 1; --set chooses other values.", strings.Join(unset, ", "))
	}
	c.printf("\nTo run the bench:\n  cd %s && ghdl -a %s.vhd %[2]s_tb.vhd && ghdl -r %[2]s_tb\n", shellPath(f.folder), name)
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
