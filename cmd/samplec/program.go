package main

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"samplec/closure/link"
	"samplec/frontend"
	"samplec/frontend/typed"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/rtl/device"
	"samplec/rtl/names"
)

// The limits of the flags that size things.
const (
	maxDoubleBits = 64
	maxRows       = 1 << 20
	maxThreads    = 64
	maxLanes      = 64
	maxClockMHz   = 2000
)

// sourceFlags say what a file means.
type sourceFlags struct {
	top    string
	format num.Format
	consts []pair
}

func (s *sourceFlags) flags() []cli.Flag {
	s.format = num.DefaultFormat()
	return []cli.Flag{
		textFlag("top", "take the definition `NAME` as the top (default: main, else the one named like the file)", &s.top),
		pairsFlag("const", valuePair, "compile a parameter in, with no port", &s.consts),
		countFlag("int-bits", "give a double `N` integer bits, the sign among them", &s.format.Int, 2, maxDoubleBits-2),
		countFlag("frac-bits", "give a double `N` fraction bits", &s.format.Frac, 2, maxDoubleBits-2),
	}
}

func (s *sourceFlags) options() (frontend.Options, error) {
	options := frontend.Options{Top: s.top, Format: s.format, Consts: map[string]string{}}
	for _, p := range s.consts {
		options.Consts[p.name] = p.value
	}
	if s.format.Width() > maxDoubleBits {
		return options, usagef("--int-bits %d and --frac-bits %d make %d bits; a double has at most %d",
			s.format.Int, s.format.Frac, s.format.Width(), maxDoubleBits)
	}
	return options, nil
}

// load reads and checks the command's file, and shows its warnings.
func (s *sourceFlags) load(c *console, ctx *cli.Context) (*typed.Program, error) {
	path, err := oneFile(ctx)
	if err != nil {
		return nil, err
	}
	options, err := s.options()
	if err != nil {
		return nil, err
	}
	defer c.exitOnInterrupt(ctx.Context)()
	program, warnings, err := frontend.Load(path, options)
	c.report(warnings...)
	return program, err
}

// designFlags say what hardware a file becomes.
type designFlags struct {
	sourceFlags
	name, optimize, device, rng string
	seed                        uint64
	reseed                      bool
	clockMHz                    float64
	stack, heap, threads, lanes int
}

func (d *designFlags) flags(defaultDevice string) []cli.Flag {
	d.optimize, d.device, d.rng = "speed", defaultDevice, rng.Trivium.String()
	d.stack, d.heap, d.threads, d.lanes = link.DefaultStack, link.DefaultHeap, link.DefaultThreads, 1
	var devices []string
	for _, part := range device.All() {
		devices = append(devices, part.Name)
	}
	return append(d.sourceFlags.flags(),
		seedFlag(&d.seed),
		switchFlag("reseed", "add a stream whose beats restart the design from a new seed", &d.reseed),
		choiceFlag("rng", "draw from the generator `KIND`", &d.rng, rng.Trivium.String(), rng.LUT.String(), rng.External.String()),
		countFlag("stack", "allow recursion `N` frames deep", &d.stack, 1, maxRows),
		countFlag("heap", "allow `N` live cells of recursive data", &d.heap, 1, maxRows),
		countFlag("threads", "allow `N` threads at once from a fork whose count is known only at run time", &d.threads, 1, maxThreads),
		choiceFlag("optimize", "aim for `GOAL`", &d.optimize, "speed", "area"),
		choiceFlag("device", "schedule for `PART`", &d.device, devices...),
		valueFlag("clock", "schedule for a clock of `MHZ` (default: the compiler's choice)", "", d.setClock),
		countFlag("lanes", "give `N` independent results a beat", &d.lanes, 1, maxLanes),
		valueFlag("name", "call the entity `NAME` (default: the file's stem, made legal)", "", d.setName),
	)
}

func (d *designFlags) setClock(text string) (err error) {
	d.clockMHz, err = strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(strings.ToLower(text), "mhz")), 64)
	if err == nil && d.clockMHz > 0 && d.clockMHz <= maxClockMHz {
		return nil
	}
	return fmt.Errorf("it takes megahertz, above 0 and up to %d", maxClockMHz)
}

func (d *designFlags) setName(text string) error {
	if d.name = names.Entity(text); d.name != text {
		return fmt.Errorf("that is not a legal, free name for an entity; %s is", d.name)
	}
	return nil
}

func (d *designFlags) entity(program *typed.Program) string {
	if d.name != "" {
		return d.name
	}
	base := filepath.Base(program.Interface.Source.Name)
	return names.Entity(strings.TrimSuffix(base, filepath.Ext(base)))
}

func (d *designFlags) generator() rng.Kind {
	for _, kind := range []rng.Kind{rng.LUT, rng.External} {
		if kind.String() == d.rng {
			return kind
		}
	}
	return rng.Trivium
}

func (d *designFlags) passOptions() passes.Options {
	part, _ := device.Named(d.device)
	return passes.Options{
		Area: d.optimize == "area", Device: part, ClockMHz: d.clockMHz, RNG: d.generator(),
		Stack: d.stack, Heap: d.heap, Threads: d.threads, Lanes: d.lanes,
	}
}

// compile makes the hardware, and shows its warnings.
func (d *designFlags) compile(c *console, ctx *cli.Context, program *typed.Program) (*rtl.Module, error) {
	design, err := d.design(c, ctx, program)
	if err != nil {
		return nil, err
	}
	return design.Module, nil
}

// design is compile, for a command that needs the earlier stages too.
func (d *designFlags) design(c *console, ctx *cli.Context, program *typed.Program) (*passes.Design, error) {
	defer c.exitOnInterrupt(ctx.Context)()
	design, err := passes.Compile(program, d.passOptions())
	if err != nil {
		return nil, err
	}
	c.report(design.Warnings...)
	design.Module.Reseed = d.reseed
	return design, nil
}
