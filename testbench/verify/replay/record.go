package replay

import (
	"context"
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/beat"
	"samplec/sim/plain"
)

// maxEvents bounds the memory that a trace takes, to about 100 MB.
const maxEvents = 400_000

// recording is what a simulation showed, inside and at its ports.
type recording struct {
	module *rtl.Module
	params [][]num.Int
	inputs map[string]Beats
	report *sim.Report
	filler *filler

	traces   [][]plain.Event // of each machine
	traced   prim.Faults     // in any event, even one cut from traces
	finished int             // runs, likewise
	restarts bool            // likewise
	entropy  []uint64
	results  Beats
	outputs  []Beats // for each of Interface.Streams

	// whole is whether the design came to rest, so that nothing is missing from the traces.
	whole bool
}

func record(ctx context.Context, module *rtl.Module, config sim.Config, inputs map[string]Beats) (*recording, error) {
	rec := &recording{module: module, params: config.Params, inputs: inputs, outputs: make([]Beats, len(module.Streams))}
	rec.filler = newFiller(module, config.Seed)
	events := make([][]plain.Event, len(module.Machines))
	tracing, stop := context.WithCancel(ctx)
	defer stop()
	var written int64
	config.Events = func(e plain.Event) {
		if len(events[e.Machine])*len(events) > maxEvents {
			stop()
		}
		events[e.Machine] = append(events[e.Machine], e)
		switch e.Kind {
		case rtl.EventFault:
			rec.traced |= prim.Fault(e.N).Set()
		case rtl.EventFinish:
			rec.finished++
		case rtl.EventRetry:
			rec.restarts = true
		case rtl.EventWrite:
			if written++; written == config.Results {
				stop()
			}
		}
	}
	if config.Results > 0 { // more, so that those asked for are settled
		config.Results += int64((plain.TraceDepth(module.Machines[0]) + 1) * rec.lanes())
	}
	rec.connect(&config)
	var err error
	if rec.report, err = sim.Run(tracing, module, config); err != nil {
		return nil, err
	}
	switch rec.report.Reason {
	case sim.Done, sim.Halted, sim.Exhausted, sim.Blocked:
		rec.whole = module.Lanes <= 1 // one lane's halt stops the others anywhere
	}
	for i, machine := range module.Machines {
		keep := len(events[i])
		if !rec.whole {
			keep = len(settled(events[i], plain.TraceDepth(machine)))
		}
		if rec.threaded() {
			keep = max(keep, lastMeeting(events, i))
		}
		rec.traces = append(rec.traces, events[i][:keep])
	}
	return rec, ctx.Err()
}

func (rec *recording) lanes() int { return max(rec.module.Lanes, 1) }

func (rec *recording) threaded() bool { return len(rec.module.Machines) > rec.lanes() }

func (rec *recording) halted() bool { return rec.report.Reason == sim.Halted }

func (rec *recording) connect(config *sim.Config) {
	config.Result = collect(&rec.results)
	config.Inputs, config.Outputs = map[string]sim.Source{}, map[string]sim.Sink{}
	for i, stream := range rec.module.Streams {
		if name := stream.Port.Name; stream.Port.Input {
			config.Inputs[name] = Feed(rec.inputs[name])
		} else {
			config.Outputs[name] = collect(&rec.outputs[i])
		}
	}
	stream := rec.module.Entropy
	if stream == nil {
		return
	}
	source := sim.Entropy(stream, config.Seed)
	if words, given := rec.inputs[stream.Port.Name]; given {
		source = Feed(words)
	}
	config.Inputs[stream.Port.Name] = func(fields []num.Int) (bool, error) {
		ok, err := source(fields)
		if ok {
			rec.entropy = append(rec.entropy, fields[0].Uint64())
		}
		return ok, err
	}
}

func collect(beats *Beats) sim.Sink {
	return func(batch beat.Batch) error {
		for row := range batch.Len() {
			*beats = append(*beats, batch.Row(nil, row))
		}
		return nil
	}
}

// settled drops the passes that may have been in a pipeline when the simulation
// stopped, since their events have gaps. A pass is over once the machine has
// worked for depth more cycles.
func settled(events []plain.Event, depth int) []plain.Event {
	var cycles []int64
	for _, e := range events {
		cycles = append(cycles, e.Cycle)
	}
	slices.Sort(cycles)
	cycles = slices.Compact(cycles)
	if len(cycles) <= depth {
		return nil
	}
	last := cycles[len(cycles)-1-depth]
	if late := slices.IndexFunc(events, func(e plain.Event) bool { return e.Cycle > last }); late >= 0 {
		return events[:late]
	}
	return events
}

// checkPorts compares what crossed the ports with what the interpreter gave for a lane.
func (rec *recording) checkPorts(p *player, lane int) error {
	if port := rec.module.Interface.Result; port != nil {
		var own Beats
		for i := lane; i < len(rec.results); i += rec.lanes() {
			own = append(own, rec.results[i])
		}
		if len(rec.results) > rec.finished {
			return mismatch(port.Pos, "the design gave %d results, but only %d runs finished", len(rec.results), rec.finished)
		}
		if err := rec.checkPort(port, own, p.results); err != nil {
			return err
		}
	}
	for i, port := range rec.module.Interface.Streams {
		if err := rec.checkPort(port, rec.outputs[i], p.outputs[i]); err != nil {
			return err
		}
	}
	return nil
}

func (rec *recording) checkPort(port *abi.Port, got, want Beats) error {
	for i := range min(len(got), len(want)) {
		if !same(got[i], want[i]) {
			return mismatch(port.Pos, "beat %d on the port %s is %s, but the interpreter gives %s",
				i+1, port.Name, show(port, got[i]), show(port, want[i]))
		}
	}
	if rec.whole && len(got) != len(want) {
		return mismatch(port.Pos, "%d beats crossed the port %s, but the interpreter gives %d", len(got), port.Name, len(want))
	}
	return nil
}

// checkFaultPort compares the fault port with the faults that the replay bore out.
func (rec *recording) checkFaultPort(replayed prim.Faults) error {
	port := rec.report.Faults
	if missing := replayed &^ port; missing != 0 && rec.whole {
		return mismatch(diag.Pos{}, "the interpreter raises %s, which the fault port does not show", names(missing))
	}
	explained := replayed | port&hardwareLimits
	if !rec.whole || rec.threaded() {
		explained |= rec.traced
	}
	for _, raised := range rec.report.Raised {
		if !explained.Has(raised.Fault) {
			return mismatch(raised.Pos, "the fault port shows %s, which the interpreter does not raise", raised.Fault)
		}
	}
	return nil
}
