// Package sim runs a module cycle by cycle, with its streams connected.
//
// A run resets the design for one cycle and then goes in slices of many cycles,
// between which it refills inputs, hands over outputs and decides whether to
// stop. It starts on the plain evaluator, and moves to native code once that has
// done about as much work as compiling would. Both give the same bits in the
// same cycles, so the choice never shows.
//
// When no beat has moved for a while, the run watches for the design to come
// back to a state that it has been in. That proves that nothing more can happen,
// and the states on the way round say why.
package sim

import (
	"io"

	"samplec/internal/num"
	"samplec/sim/beat"
	"samplec/sim/plain"
)

// DefaultPatience is how many cycles may pass without a beat, unless Config says otherwise.
const DefaultPatience = 100_000_000

// Sink takes beats of an output. It must not keep the batch's bytes. An error
// from it ends the run, which returns that error.
type Sink func(batch beat.Batch) error

// Source sets fields to the raw values of an input's next beat, or gives false at its end.
type Source func(fields []num.Int) (ok bool, err error)

// Engine is a way to evaluate a module.
type Engine uint8

// The engines. Events and Waveform always use the plain evaluator.
const (
	Automatic Engine = iota
	Plain
	Native
)

// Config says what to simulate.
type Config struct {
	Seed   uint64
	Params [][]num.Int // the raw fields of each of Interface.Params

	Results  int64 // stop after so many; 0 for no limit. A unit top has none.
	Cycles   int64 // stop after so many; 0 for no limit
	Patience int64 // stop after so many cycles without a beat; 0 for DefaultPatience

	Result  Sink            // nil to drop the results
	Outputs map[string]Sink // by the stream's name; beats without a sink are dropped
	// Inputs has a source for every input stream that is read, by name. Without one named
	// "entropy", that stream is fed from the seed.
	Inputs map[string]Source

	Profile  bool      // fill in Report.Profile
	Waveform io.Writer // if set, gets a VCD file
	Name     string    // the entity's, for the waveform

	// The rest is for checks.
	Engine Engine
	Stalls float64           // the chance that a stream is held up in a cycle; below 1
	Random plain.Random      // nil for the hardware's own generators
	Events func(plain.Event) // if set, is given each machine's events in program order
}
