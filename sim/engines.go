package sim

import "samplec/sim/plain"

// engines runs a design on whichever engine suits the moment.
type engines struct {
	state *plain.Evaluator
	ends  []*plain.Link
}

func newEngines(state *plain.Evaluator, links []*plain.Link, _ *Config) *engines {
	return &engines{state: state, ends: links}
}

func (e *engines) reset() {
	e.state.Drive(e.ends)
	e.state.Reset()
}

func (e *engines) runBest(cycles int64) error {
	e.runPlain(min(cycles, 1024))
	return nil
}

func (e *engines) runPlain(cycles int64) { e.state.Run(e.ends, cycles) }
func (e *engines) toPlain()              {}
func (e *engines) done() bool            { return e.state.Done() }
func (e *engines) close() error          { return nil }
