package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/sim/plain"
)

// run is a simulation in progress.
type run struct {
	*streams
	*engines
	module *rtl.Module // with its Trace actions, which say where each state reads
	config *Config
	report Report
	dice   *rand.Rand // for stalls

	flushed int64 // the cycle at which every output was last handed over
	// suspicion is the fewest idle cycles that prompt a look for a state of rest.
	suspicion int64
}

// flushCycles bounds how long a slow design's beats wait for their batch to fill.
const flushCycles = 1 << 20

// Run simulates module from reset until there is a Reason to stop. Even with an
// error, the report says how far it came.
func Run(ctx context.Context, module *rtl.Module, config Config) (*Report, error) {
	r, err := start(module, &config)
	if err != nil {
		return &Report{}, err
	}
	for r.report.Reason == Unfinished && err == nil {
		err = r.advance(ctx)
	}
	if ending := r.finish(); err == nil {
		err = ending
	}
	if err != nil {
		r.report.Reason = Unfinished
	}
	return &r.report, err
}

func start(module *rtl.Module, config *Config) (*run, error) {
	if config.Patience == 0 {
		config.Patience = DefaultPatience
	}
	if config.Stalls >= 1 {
		return nil, errors.New("streams that always stall never move")
	}
	evaluated := module
	if config.Events == nil && config.Waveform == nil {
		evaluated = rtl.Hardware(module)
	}
	state := plain.New(evaluated, plain.Options{Seed: config.Seed, Random: config.Random, Events: config.Events})
	for i, param := range module.Params {
		if i >= len(config.Params) || len(config.Params[i]) != len(param.Fields) {
			return nil, fmt.Errorf("parameter %s has no value", param.Port.Name)
		}
		state.SetFields(param.Fields, config.Params[i])
	}
	connected, err := connect(module, config)
	if err != nil {
		return nil, err
	}
	r := &run{
		streams: connected, engines: newEngines(state, connected.links, config), module: module, config: config,
		dice: rand.New(rand.NewPCG(config.Seed, 0)), suspicion: firstSuspicion,
	}
	r.reset()
	return r, nil
}

// advance runs one slice, or sets the reason not to.
func (r *run) advance(ctx context.Context) error {
	if r.report.Reason = r.reasonToStop(); r.report.Reason != Unfinished {
		return nil
	}
	if ctx.Err() != nil {
		r.report.Reason = Cancelled
		return nil //nolint:nilerr // being cancelled is an ending like any other
	}
	for _, in := range r.inputs {
		in.refill()
	}
	for _, o := range r.outputs {
		o.makeRoom()
	}
	var err error
	if idle := r.idle(); idle >= r.config.Patience {
		r.giveUp()
	} else if idle >= r.suspectAfter() {
		r.lookForRest()
	} else {
		err = r.runSlice(min(r.suspectAfter(), r.config.Patience) - idle)
	}
	if err != nil {
		return err
	}
	return r.handOver()
}

func (r *run) reasonToStop() Reason {
	switch {
	case r.result != nil && r.result.satisfied():
		return Enough
	case r.done() && r.drained():
		return Done
	case r.cyclesLeft() == 0:
		return CycleLimit
	}
	return Unfinished
}

func (r *run) cyclesLeft() int64 {
	if r.config.Cycles > 0 {
		return r.config.Cycles - r.state.Cycle
	}
	return 1 << 62
}

func (r *run) drained() bool {
	r.toPlain()
	for _, o := range r.outputs {
		if r.state.High(o.Stream.Valid) {
			return false
		}
	}
	return true
}

// runSlice runs for at most so many cycles.
func (r *run) runSlice(cycles int64) error {
	if r.config.Stalls > 0 {
		r.stall(r.config.Stalls, r.dice)
		cycles = 1
	}
	err := r.runBest(min(cycles, r.cyclesLeft()))
	r.noteFaults()
	return err
}

// noteFaults records the faults that the last edge raised.
func (r *run) noteFaults() {
	for fault := prim.Fault(0); r.report.Faults != r.state.Faults; fault++ {
		if r.state.Faults.Has(fault) && !r.report.Faults.Has(fault) {
			r.report.Faults |= fault.Set()
			r.report.Raised = append(r.report.Raised, Raised{fault, r.state.RaisedAt[fault], r.state.Cycle - 1})
		}
	}
}

// handOver gives sinks the batches that are full, or have waited long enough.
// Before an input is read, which may block, it gives them all that there is.
func (r *run) handOver() error {
	all := r.state.Cycle-r.flushed >= flushCycles
	for _, in := range r.inputs {
		all = all || len(in.Beats) == 0 && !in.ended
	}
	if all {
		r.flushed = r.state.Cycle
	}
	for _, o := range r.outputs {
		if r.report.Latency == 0 && o.Last > 0 && (r.result == nil || o == r.result) {
			r.report.Latency = o.Last - 1
		}
		if all || o.full() {
			if err := o.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

// finish hands over what is left, and completes the report.
func (r *run) finish() error {
	report := &r.report
	errs := []error{r.close()}
	r.state.FlushEvents()
	for _, o := range r.outputs {
		errs = append(errs, o.flush())
	}
	if r.result != nil {
		report.Results = r.result.sent
	}
	report.Cycles = r.state.Cycle
	if report.Reason == Halted || report.Reason == Exhausted || report.Reason == Blocked {
		report.Cycles = r.lastActivity()
	}
	if r.config.Profile {
		report.Profile = r.profile(report.Cycles)
	}
	// Inputs are read ahead, so a bad beat counts only if the design may have wanted it.
	if report.Reason != Enough && report.Reason != Done && report.Reason != Halted {
		for _, in := range r.inputs {
			errs = append(errs, in.err)
		}
	}
	return cmp.Or(errs...)
}
