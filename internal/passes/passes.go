// Package passes is the one table of the compiler's passes, from the typed tree
// to RTL.
package passes

import (
	"cmp"
	"fmt"
	"slices"

	"samplec/closure"
	"samplec/closure/blocks"
	"samplec/closure/link"
	"samplec/closure/ranges"
	"samplec/cps"
	"samplec/cps/convert"
	"samplec/cps/opt"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/rtl/device"
	"samplec/rtl/lower"
)

// Options are the choices that shape the hardware. The zero Options are the defaults.
type Options struct {
	Area        bool
	Device      device.Device
	ClockMHz    float64
	RNG         rng.Kind
	Stack, Heap int
	Threads     int // that one fork can have running at once
	Lanes       int
	// Unoptimized leaves out every pass that only improves the design.
	Unoptimized bool
	// Checked runs the IR's checker after every pass.
	Checked bool
}

// Design is a compiled program, in the last form that its blocks and its RTL had.
type Design struct {
	Blocks   *blocks.Program
	Module   *rtl.Module
	Warnings []*diag.Message

	source  *typed.Program
	terms   *cps.Program
	options Options
}

// pass is one step. Stage names what it leaves for "samplec emit", if anything.
type pass struct {
	name     string
	stage    string
	optional bool
	run      func(*Design) error
}

// directStage is the optimized CPS, shown as source text.
const directStage = "direct"

func table() []pass {
	return []pass{
		{name: "convert to CPS", stage: "cps", run: func(d *Design) error {
			d.terms = convert.Convert(d.source)
			return nil
		}},
		{name: "optimize", optional: true, run: func(d *Design) error {
			opt.Optimize(d.terms, opt.Options{Area: d.options.Area})
			return nil
		}},
		{name: "check parameters", stage: "opt", optional: true, run: checkParameters},
		{name: "print as source", stage: directStage, run: func(*Design) error { return nil }},
		{name: "convert closures", run: func(d *Design) error {
			d.Blocks = closure.Convert(d.terms)
			d.terms, d.source = nil, nil // to free their memory
			return nil
		}},
		{name: "bound callers", optional: true, run: func(d *Design) error {
			ranges.AnalyzeCallers(d.Blocks)
			return nil
		}},
		{name: "link", run: func(d *Design) error {
			return link.Link(d.Blocks, link.Limits{Stack: d.options.Stack, Heap: d.options.Heap, Threads: d.options.Threads, Share: d.options.Area})
		}},
		{name: "analyze ranges", stage: "closure", optional: true, run: analyzeRanges},
		{name: "lower", stage: "rtl", run: func(d *Design) (err error) {
			o := d.options
			d.Module, err = lower.Lower(d.Blocks, lower.Options{
				Area: o.Area, Device: o.Device, ClockMHz: o.ClockMHz, RNG: o.RNG, Lanes: o.Lanes,
			})
			return err
		}},
	}
}

// Compile runs every pass.
func Compile(program *typed.Program, options Options) (*Design, error) {
	return CompileTo(program, options, "rtl")
}

// CompileTo runs the passes up to the one that leaves the named stage.
func CompileTo(program *typed.Program, options Options, stage string) (*Design, error) {
	if !slices.Contains(Stages(), stage) {
		return nil, fmt.Errorf("there is no stage %q", stage)
	}
	return compile(program, options, func(_ *Design, reached string) bool { return reached == stage })
}

// compile runs the passes until stop, which sees each stage, says so.
func compile(program *typed.Program, options Options, stop func(d *Design, stage string) bool) (*Design, error) {
	d := &Design{source: program, options: options.withDefaults()}
	for _, p := range table() {
		if !p.optional || !options.Unoptimized {
			if err := d.run(p); err != nil {
				return nil, err
			}
		}
		if p.stage != "" && stop(d, p.stage) {
			break
		}
	}
	return d, nil
}

func (d *Design) run(p pass) error {
	if err := blocks.Bounded(func() error { return p.run(d) }); err != nil || !d.options.Checked {
		return err
	}
	if err := d.check(); err != nil {
		return fmt.Errorf("the pass %q broke its IR: %w", p.name, err)
	}
	return nil
}

func (d *Design) check() error {
	switch {
	case d.Module != nil:
		return rtl.Check(d.Module)
	case d.Blocks != nil:
		return blocks.Check(d.Blocks)
	}
	return cps.Check(d.terms)
}

func (o Options) withDefaults() Options {
	if o.Device.Name == "" {
		o.Device = device.All()[0]
	}
	o.Lanes = cmp.Or(o.Lanes, 1)
	return o
}

// Stages lists what Emit can print, in order.
func Stages() []string {
	var stages []string
	for _, p := range table() {
		if p.stage != "" {
			stages = append(stages, p.stage)
		}
	}
	return stages
}

// Emit prints the program as it is at one stage.
func Emit(program *typed.Program, options Options, stage string) (string, error) {
	d, err := CompileTo(program, options, stage)
	if err != nil {
		return "", err
	}
	return d.list(stage).String(), nil
}

// Check gives the errors and warnings that only optimizing finds, such as a
// constant parameter that its distribution does not allow.
func Check(program *typed.Program) ([]*diag.Message, error) {
	d, err := CompileTo(program, Options{}, "closure")
	if err != nil {
		return nil, err
	}
	return d.Warnings, nil
}
