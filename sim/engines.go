package sim

import (
	"errors"

	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim/native"
	"samplec/sim/plain"
	"samplec/sim/vcd"
)

const (
	// Compiling a design takes about as long as the evaluator does to work
	// through compileWork nodes, and compileWorkEach more for each of its own.
	compileWork, compileWorkEach = 50_000, 500
	// A slice does about this much work at most, so that a run soon sees that it
	// is cancelled.
	plainSliceWork, nativeSliceWork = 1 << 18, 1 << 26
)

// engines runs a design on whichever engine suits the moment.
type engines struct {
	state    *plain.Evaluator
	ends     []*plain.Link
	waveform *vcd.Writer // nil if there is none

	code      *native.Engine // nil until it is compiled
	inside    bool           // the code has the state
	options   native.Options
	size      int64 // the design's nodes and actions
	compileAt int64 // the evaluator's work at which to compile; negative for never
}

func newEngines(state *plain.Evaluator, links []*plain.Link, config *Config) *engines {
	e := &engines{
		state: state, ends: links, size: sizeOf(state.Module),
		options: native.Options{Stalls: config.Stalls > 0, Profile: config.Profile},
	}
	if config.Waveform != nil {
		e.waveform = vcd.New(config.Waveform, state, config.Name)
	}
	switch {
	case config.Engine == Plain || config.Events != nil || config.Waveform != nil:
		e.compileAt = -1
	case config.Engine == Automatic:
		e.compileAt = compileWork + compileWorkEach*e.size
	}
	return e
}

func sizeOf(module *rtl.Module) int64 {
	var roots []*word.Node
	actions := 1
	module.EachAction(func(a *rtl.Action) {
		roots = append(append(roots, a.When), a.Args...)
		actions++
	})
	return int64(actions + len(word.Cone(roots...)))
}

func (e *engines) reset() {
	e.state.Drive(e.ends)
	if e.waveform != nil {
		e.waveform.Cycle(true)
	}
	e.state.Reset()
}

// runBest runs for at least one cycle, and at most so many.
func (e *engines) runBest(cycles int64) error {
	if e.code == nil && e.compileAt >= 0 && e.state.Work >= e.compileAt {
		var err error
		e.code, err = native.Compile(e.state, e.ends, e.options)
		if errors.Is(err, errors.ErrUnsupported) {
			e.compileAt = -1
		} else if err != nil {
			return err
		}
	}
	if e.code == nil {
		e.runPlain(min(cycles, plainSliceWork/e.size+1))
		return e.waveformError()
	}
	if !e.inside {
		e.code.Enter()
		e.inside = true
	}
	return e.code.Run(min(cycles, nativeSliceWork/e.size+1))
}

// runPlain is runBest on the evaluator, which must have the state.
func (e *engines) runPlain(cycles int64) {
	if e.waveform != nil {
		e.state.Drive(e.ends)
		e.waveform.Cycle(false)
		cycles = 1
	}
	e.state.Run(e.ends, cycles)
}

// toPlain gives the evaluator the state.
func (e *engines) toPlain() {
	if e.inside {
		e.code.Leave()
		e.inside = false
	}
}

func (e *engines) done() bool {
	if e.inside {
		return e.code.Done()
	}
	return e.state.Done()
}

func (e *engines) waveformError() error {
	if e.waveform == nil {
		return nil
	}
	return e.waveform.Err()
}

// close leaves the final state with the evaluator.
func (e *engines) close() error {
	e.toPlain()
	if e.waveform != nil {
		e.state.Drive(e.ends)
		return e.waveform.Close()
	}
	if e.code != nil {
		return e.code.Close()
	}
	return nil
}
