// Package native runs a module as machine code, which wazero compiles from
// WebAssembly when the simulation starts.
//
// The code is a loop of one cycle, which package kernel makes of the module's
// actions on 64-bit limbs. It calls nothing: random words and input beats wait
// for it in buffers, and it leaves output beats in others. Parameters are
// compiled in as constants.
//
// A plain evaluator owns the state. Enter moves it into the code's memory and
// Leave moves it back, so resets, and all that looks inside a design, are written
// once, for the evaluator.
package native

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"samplec/internal/num"
	"samplec/sim/kernel"
	"samplec/sim/plain"
	"samplec/sim/wasm"
)

// Options say what the code must be able to do.
type Options struct {
	Stalls  bool // heed Stalled on outputs
	Profile bool // count the visits to states, and the rows of memory in use
	Limits  kernel.Limits
}

// mostBytes keeps every address positive as an i32.
const mostBytes = 1 << 30

// Engine is the code of one module, bound to an evaluator and its links.
type Engine struct {
	*design
	state   *plain.Evaluator
	runtime wazero.Runtime
	entry   api.Function
	image   image
	stack   [1]uint64
}

// Compile makes the code for state's module, with the parameters that it now has.
// It gives errors.ErrUnsupported if the memories are too large, or on a
// processor that wazero does not compile for.
func Compile(state *plain.Evaluator, links []*plain.Link, options Options) (*Engine, error) {
	d := layOut(state.Module, links)
	cycle := translate(d, state, options)
	if d.bytes > mostBytes || runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		return nil, errors.ErrUnsupported
	}
	if options.Limits == (kernel.Limits{}) {
		options.Limits = kernel.DefaultLimits()
	}
	ctx := context.Background()
	e := &Engine{design: d, state: state, runtime: wazero.NewRuntime(ctx)}
	instance, err := e.runtime.Instantiate(ctx, kernel.Compile(cycle, options.Limits))
	if err != nil {
		return nil, errors.Join(fmt.Errorf("compiling the simulator: %w", err), e.Close())
	}
	e.entry = instance.ExportedFunction(wasm.Entry)
	e.image, _ = instance.Memory().Read(0, instance.Memory().Size())
	for _, t := range d.tables {
		e.image.storeColumn(t.array, 0, t.values)
	}
	return e, nil
}

// Close frees the code.
func (e *Engine) Close() error { return e.runtime.Close(context.Background()) }

// Enter takes the state from the evaluator. Until Leave, only its Cycle and its
// faults are kept up to date.
func (e *Engine) Enter() {
	for signal, r := range e.registers {
		e.image.store(r, e.state.Get(signal))
	}
	for i, m := range e.state.Machines {
		e.image.set(e.machines[i].state, uint64(m.At))
	}
	for _, m := range e.state.Memories {
		own := e.memories[m.Memory]
		e.image.set(own.used, uint64(m.Used))
		for column, values := range m.Cells {
			e.image.storeColumn(own.array, column, values)
		}
	}
	for _, g := range e.module.Generators {
		s := e.supplies[g]
		e.image[s.start:].words()[0] = e.state.Get(g.Bits).Uint64()
		e.image.set(s.next, uint64(s.start))
		s.end = s.start + 8
	}
}

// Leave gives the state back to the evaluator.
func (e *Engine) Leave() {
	for signal, r := range e.registers {
		e.state.Set(signal, e.image.load(r))
	}
	for i, m := range e.state.Machines {
		e.state.Goto(m, int(e.image.get(e.machines[i].state)))
		counts := e.image[e.machines[i].visits:].words()[:len(m.Visits)]
		for index := range m.Visits {
			m.Visits[index] += int64(counts[index])
		}
		clear(counts)
	}
	for _, m := range e.state.Memories {
		own := e.memories[m.Memory]
		m.Used = int(e.image.get(own.used))
		for column, values := range m.Cells {
			e.image.loadColumn(own.array, column, values)
		}
	}
	for i, g := range e.module.Generators {
		s := e.supplies[g]
		words := e.image[e.image.get(s.next):s.end].words()
		e.state.Set(g.Bits, num.OfUint(words[0]))
		e.state.Supplies[i].Unread(words[1:])
	}
}

// Done gives the done port; it is never high if there is none.
func (e *Engine) Done() bool {
	return e.module.Done != nil && e.image.get(e.registers[e.module.Done].first) != 0
}

// Run is the evaluator's Run, but that it may stop sooner, after at least one cycle.
func (e *Engine) Run(limit int64) error {
	for i, g := range e.module.Generators {
		limit = min(limit, e.refill(e.supplies[g], e.state.Supplies[i]))
	}
	for _, l := range e.links {
		e.open(l)
	}
	if e.Done() {
		limit = 1
	}
	e.image.set(e.faults, uint64(e.state.Faults))
	e.image.set(kernel.Cycle, uint64(e.state.Cycle))
	e.image.set(kernel.Limit, uint64(e.state.Cycle+limit))
	e.stack[0] = 0
	if err := e.entry.CallWithStack(context.Background(), e.stack[:]); err != nil {
		return fmt.Errorf("running the simulator: %w", err)
	}
	e.state.Cycle = int64(e.image.get(kernel.Cycle))
	for _, l := range e.links {
		e.collect(l)
	}
	e.noteFaults()
	return nil
}

// refill tops up a generator's words if they are low, and gives the cycles that
// they are sure to last.
func (e *Engine) refill(s *supply, from *plain.Supply) int64 {
	next := int(e.image.get(s.next))
	if 4*(s.end-next) < s.max-s.start {
		s.end, next = s.start+copy(e.image[s.start:], e.image[next:s.end]), s.start
		words := e.image[s.end:s.max].words()
		words = words[:len(words)&^63]
		from.Fill(words)
		s.end += 8 * len(words)
		e.image.set(s.next, uint64(next))
	}
	return int64((s.end-next)/8 - 1)
}

// open readies a link's buffer for a call.
func (e *Engine) open(l *link) {
	open, bytes := !l.Stalled, min(l.Room*l.Layout.Size-len(l.Beats), l.bytes)
	if l.Input() {
		bytes = copy(e.image[l.start:][:l.bytes], l.Beats)
		clear(e.image[l.start+bytes:][:l.Layout.Size])
		open = open && bytes > 0
	}
	e.image.set(l.next, uint64(l.start))
	// An input with no beats never moves, so it must never seem to reach its end.
	e.image.set(l.end, uint64(l.start+max(bytes, 1)))
	e.image.set(l.open, num.OfBool(open).Uint64())
}

// collect passes on the beats that moved in a call.
func (e *Engine) collect(l *link) {
	moved := e.image[l.start:e.image.get(l.next)]
	if len(moved) == 0 {
		return
	}
	l.Last = int64(e.image.get(l.last)) + 1
	if l.Input() {
		l.Beats = l.Beats[len(moved):]
	} else {
		l.Beats = append(l.Beats, moved...)
	}
}

func (e *Engine) noteFaults() {
	if e.image.get(e.raised) == 0 {
		return
	}
	e.image.set(e.raised, 0)
	for _, r := range e.raises {
		if e.image.get(r.fired) != 0 {
			e.image.set(r.fired, 0)
			e.state.Raise(r.action)
		}
	}
}
