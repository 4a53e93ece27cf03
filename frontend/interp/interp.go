// Package interp is the reference interpreter: it says what a program means,
// from the typed tree alone, in bit-exact fixed point or in float64.
//
// Each function is translated, when it is first called, for a small register
// machine in the manner of Lua 5 (Ierusalimschy, de Figueiredo and Celes, 2005).
// Frames lie on a stack of the machine's own, so tail calls take no room and
// deep recursion ends in the stack fault. A computation is a closure without
// parameters; one that is run where it is built is never allocated.
//
// Threads are cooperative, and take turns by this rule:
//
//   - Threads that can run stand in one queue. A fork joins its back, and the
//     thread that forked goes on.
//   - A thread runs until it ends or does a read, write, putMVar or readMVar. If
//     that succeeds it goes to the back of the queue, behind any thread it woke.
//   - An MVar serves its waiters in the order they came, and completes the
//     operation of the one that it wakes.
//   - A read past the end of its input blocks for ever.
//   - A result, a retry or a halt ends every thread. But when a unit top returns,
//     the other threads go on until they have all ended or blocked.
package interp

import (
	"context"
	"errors"
	"fmt"
	"io"

	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
	"samplec/internal/rng"
)

// The interpreter's limits.
const (
	// MaxFrames is the deepest recursion; past it comes the stack fault.
	MaxFrames = 1 << 20
	// MaxSlots is the most variables in a thread's frames, with the same fault.
	MaxSlots = 1 << 23
	// MaxThreads is the most threads alive at once; past it comes the threads fault.
	MaxThreads = 1 << 16
	// DefaultMaxCalls is the default of Options.MaxCalls.
	DefaultMaxCalls = 100_000_000
)

// Options says how to run a program.
type Options struct {
	Float  bool          // compute in float64, from each abi.Value's Real
	Params [][]abi.Value // the fields of each of Interface.Params

	Seed  uint64
	RNG   rng.Kind
	Draws Source // if nil, Generator(RNG, Seed, the program's format)

	// Read gives the next beat of Interface.Streams[stream], or io.EOF, and Write
	// takes one. Neither side keeps the other's slice. Without Read every input
	// is empty; without Write output is dropped.
	Read  func(stream int) ([]abi.Value, error)
	Write func(stream int, fields []abi.Value) error

	// Allow, if set, orders the threads in place of the package's rule, so that
	// they can follow hardware. It is asked before each draw, each operation on a
	// stream or an MVar, each fork, and the end of the run. Threads are numbered
	// from 0 in each run, as they are forked. One that is refused asks again at its
	// next turn; the run is over once all have been refused twice. A fault that
	// halts then stops only its own thread.
	Allow func(thread int, action prim.Action) bool

	// MaxCalls bounds the function calls between one result or beat and the next.
	MaxCalls int64
	// HeapCells is the hardware's heap, which the interpreter's is well above. 0 is the largest.
	HeapCells int
}

// End is how an attempt at a run ended.
type End uint8

// The ends.
const (
	Finished End = iota // with a result, or a unit top has returned
	Retried             // with a Reject that nothing caught
	Halted              // with a fault that halts
	Blocked             // every thread waits for ever
)

// String names e.
func (e End) String() string { return [...]string{"finished", "retried", "halted", "blocked"}[e] }

// Outcome is what came of a run.
type Outcome struct {
	End    End
	Result []abi.Value // the fields of Interface.Result, good until the next run
	Faults prim.Faults // those that this call raised
	Waits  []Wait      // the threads that are blocked, oldest first
}

// Wait is where a thread is blocked.
type Wait struct {
	Pos diag.Pos
	For string // such as "an empty MVar"
}

// Fault is a fault, with the place that first raised it.
type Fault struct {
	Fault prim.Fault
	Pos   diag.Pos
}

// StuckError reports a program that went past Options.MaxCalls.
type StuckError struct {
	Pos     diag.Pos // a call in the loop, or the Reject that keeps restarting the run
	Calls   int64
	Retries int64
}

// Error says what the program was doing.
func (e *StuckError) Error() string { return e.Message().Error() }

// Unwrap gives the Message, so that the error is shown with its source line.
func (e *StuckError) Unwrap() error { return e.Message() }

// Message gives the error as a diagnostic.
func (e *StuckError) Message() *diag.Message {
	if e.Retries > 0 {
		return diag.At(e.Pos, fmt.Sprintf("no result: %d runs in a row were rejected", e.Retries))
	}
	return diag.At(e.Pos, fmt.Sprintf("no result after %d calls: this loop may never end", e.Calls))
}

// Machine runs one program. It is not safe for concurrent use.
type Machine struct {
	options  Options
	ports    *abi.Interface
	compiler *compiler
	main     *function
	refine   Source // the bits of a float64 sample below the fixed-point lattice

	scheduler
	heap
	first thread // kept between runs for the sake of its stack

	calls, retries int64 // since the last result or beat
	untilPoll      int
	raised         prim.Faults
	faultCount     int64
	faults         []Fault
	beat           []abi.Value
	lastRaise      diag.Pos
}

// New prepares to run a program.
func New(program *typed.Program, options Options) *Machine {
	if options.Draws == nil {
		options.Draws = Generator(options.RNG, options.Seed, program.Interface.Format)
	}
	if options.MaxCalls <= 0 {
		options.MaxCalls = DefaultMaxCalls
	}
	if options.Read == nil {
		options.Read = func(int) ([]abi.Value, error) { return nil, io.EOF }
	}
	if options.Write == nil {
		options.Write = func(int, []abi.Value) error { return nil }
	}
	m := &Machine{options: options, ports: program.Interface, compiler: newCompiler(options.Float)}
	m.streamUsers = make([]*thread, len(m.ports.Streams))
	m.main = m.compiler.main(program.Main)
	if options.Float {
		m.refine = newGenerator(rng.Trivium, options.Seed, 1, rng.MaxWidth)
	}
	return m
}

// SetParams gives the parameters of the runs to come.
func (m *Machine) SetParams(params [][]abi.Value) { m.options.Params = params }

// Faults lists each fault raised so far, once, in the order they first came.
func (m *Machine) Faults() []Fault { return m.faults }

// Next runs the top until it finishes, halts or blocks; a run that is rejected
// starts again. An error is the context's, a *StuckError, or one from Options.
func (m *Machine) Next(ctx context.Context) (Outcome, error) {
	var faults prim.Faults
	for {
		outcome, err := m.Attempt(ctx)
		faults |= outcome.Faults
		if err != nil || outcome.End != Retried {
			outcome.Faults = faults
			return outcome, err
		}
	}
}

// Attempt is like Next, but it also ends at a retry. With an error, only the
// outcome's Faults mean anything.
func (m *Machine) Attempt(ctx context.Context) (Outcome, error) {
	if len(m.options.Params) != len(m.ports.Params) {
		return Outcome{}, errors.New("the interpreter needs a value for each parameter")
	}
	m.raised, m.credit = 0, baseRoom
	m.first.start(m.main, value{})
	m.reset(&m.first)
	outcome, err := m.schedule(ctx)
	outcome.Faults = m.raised
	return outcome, err
}

func (m *Machine) raise(faults prim.Faults, pos diag.Pos) {
	m.faultCount++
	fresh := faults &^ m.raised
	if fresh == 0 {
		return
	}
	m.raised |= faults
	for _, known := range m.faults {
		fresh &^= known.Fault.Set()
	}
	for fault := range prim.FaultCount {
		if fresh.Has(fault) {
			m.faults = append(m.faults, Fault{fault, pos})
		}
	}
}
