package testbench

import (
	"fmt"
	"math"
	"strings"

	"samplec/internal/prim"
	"samplec/rtl"
)

// Bounds on the wait for a first answer, which keep GHDL to some tens of seconds.
const (
	patientCycles  = 250_000
	patientWork    = 30_000_000
	patientBits    = 32_000_000
	patientSignals = 20_000
)

// answered reports whether the recording has what the design is for: a result or,
// from a unit top, any beat or its end.
func (r *recorder) answered() bool {
	if r.Module.Result != nil {
		return r.sent[r.Module.Result]
	}
	return r.vectors.Beats > 0 || r.ended
}

// seekAnswer lengthens a recording that has no answer, and so would pass almost any design.
func (r *recorder) seekAnswer(options Options, bench *Bench) error {
	// A parameter of 1 is often the one probability at which a program never ends.
	if bench.Halved = r.setParams(options.Params, halves); bench.Halved {
		r.reset()
		if err := r.run(r.spent().plus(r.length(options)), false); err != nil {
			return err
		}
	}
	bench.Gap = r.gap()
	if r.answered() || !r.worthAwaiting() {
		return nil
	}
	brief := *r.vectors
	if err := r.await(); err != nil {
		return err
	}
	if r.answered() {
		bench.Gap = r.gap()
	} else {
		*r.vectors = brief // more cycles would take GHDL's time and show little
	}
	return nil
}

// worthAwaiting rules out a design that is too large to simulate for long, or whose
// pipeline could not even fill.
func (r *recorder) worthAwaiting() bool {
	workToFill := int64(deepestPipeline(r.Module)) * r.Work / int64(len(r.vectors.Rows))
	return len(r.Module.Signals) <= patientSignals && workToFill <= patientWork
}

// await runs on until just after the first answer, if that comes in reasonable time.
func (r *recorder) await() error {
	end := r.spent().plus(limit{math.MaxInt32, min(patientCycles, patientBits/r.vectors.rowBits()), patientWork})
	for after := 0; after < restCycles && r.within(end); {
		if err := r.cycle(); err != nil {
			return err
		}
		if r.answered() {
			after++
		}
	}
	return nil
}

// deepestPipeline gives the most stages that one state holds.
func deepestPipeline(module *rtl.Module) (stages int) {
	for _, machine := range module.Machines {
		for _, state := range machine.States {
			first, last := state.Stages()
			stages = max(stages, last-first+1)
		}
	}
	return stages
}

// gap says which outputs the recording never shows at work, and why; or nothing.
func (r *recorder) gap() string {
	var silent []string
	for _, s := range r.outputs {
		if !r.sent[s] && !s.Port.Unused {
			silent = append(silent, s.Port.Name)
		}
	}
	switch {
	case len(silent) > 0:
		return "no beat of " + strings.Join(silent, " or ") + " is compared, as " + r.whyNot("none comes")
	case !r.answered():
		return "done is never seen high, as " + r.whyNot("the program does not end")
	}
	return ""
}

func (r *recorder) whyNot(what string) string {
	for fault := range prim.FaultCount {
		if fault.Halts() && r.Faults.Has(fault) {
			return fmt.Sprintf("the design halts with the fault %s", fault)
		}
	}
	switch {
	case r.Done():
		return "the program ends without one"
	case r.resting >= restCycles:
		return "the input runs out first"
	}
	return fmt.Sprintf("%s within %d cycles of a reset", what, r.Cycle)
}
