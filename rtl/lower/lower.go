// Package lower turns linked blocks into RTL. There is one lowering for all
// programs: cut the blocks into regions (carve), fit their logic to the device
// (tune), give it clock cycles (schedule), and build the machine (assemble).
// This package makes the choices between them, and explains the outcome.
package lower

import (
	"samplec/closure/blocks"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/rtl/assemble"
	"samplec/rtl/carve"
	"samplec/rtl/cost"
	"samplec/rtl/device"
)

// Options say what to aim for.
type Options struct {
	Area     bool
	Device   device.Device
	ClockMHz float64 // 0 lets the compiler choose
	RNG      rng.Kind
	Lanes    int
}

// Lower builds the hardware of a linked program.
func Lower(program *blocks.Program, options Options) (*rtl.Module, error) {
	if err := checkLanes(program, options); err != nil {
		return nil, err
	}
	l := &lowerer{Options: options, program: program, common: carve.NewCommon(program)}
	if options.RNG == rng.External {
		l.entropy = abi.EntropyPort(program.Interface.Format)
	}
	for i, thread := range program.Threads {
		l.threads = append(l.threads, carve.Cut(program, thread, l.common, carve.Options{
			Restart: i == 0 && !options.Area && l.entropy == nil, Entropy: l.entropy,
		}))
	}
	if err := l.checkSize(); err != nil {
		return nil, err
	}
	best := l.search()
	best.module.Summary = l.summarize(best)
	return best.module, nil
}

func checkLanes(program *blocks.Program, options Options) error {
	refuse := func(pos diag.Pos, why string) error {
		return &diag.Message{Pos: pos, Text: "--lanes needs independent runs, but " + why, Hint: "leave --lanes out"}
	}
	switch iface := program.Interface; {
	case options.Lanes == 1:
		return nil
	case iface.Result == nil:
		return refuse(program.Threads[0].Pos, "the top has no result")
	case len(iface.Streams) > 0:
		return refuse(iface.Streams[0].Pos, "they would share the stream "+iface.Streams[0].Name)
	case len(program.Threads) > 1 || len(program.Channels) > 0:
		return refuse(program.Threads[len(program.Threads)-1].Pos, "this program has threads or MVars")
	case options.RNG == rng.External:
		return refuse(diag.Pos{}, "they would share the entropy stream")
	}
	return nil
}

type lowerer struct {
	Options
	program *blocks.Program
	common  *carve.Common
	threads []*carve.Thread
	entropy *abi.Port
}

// candidate is one way to build the program.
type candidate struct {
	*plan
	module *rtl.Module
	size   cost.Estimate // on an iCE40 only
}

func (l *lowerer) build(p *plan) *candidate {
	_, _, steady := p.steady(l.program.Interface)
	c := &candidate{plan: p, module: assemble.Module(assemble.Design{
		Interface: l.program.Interface, Threads: p.threads, Done: l.common.Done, Halted: l.common.Halted,
		Entropy: l.entropy, RNG: l.RNG, Lanes: l.Lanes, Lockstep: steady, Paired: l.Area || p.level > lavish,
	})}
	if !l.Device.Generic() {
		c.size = cost.Of(c.module)
	}
	return c
}
