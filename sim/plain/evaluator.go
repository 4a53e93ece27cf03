// Package plain evaluates a module one clock edge at a time, as package rtl
// words it: first the logic under the current states' actions, then the actions.
//
// It starts at once and can show every signal, so it serves benches, traces and
// waveforms, and it is the oracle for the native simulator. It also owns the
// state of a simulation: native code borrows that state and hands it back.
package plain

import (
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl"
)

// Options are an evaluator's settings.
type Options struct {
	Seed   uint64
	Random Random      // nil for Hardware
	Events func(Event) // if set, is given each machine's events in program order
}

// Evaluator is a module at one moment.
type Evaluator struct {
	Module   *rtl.Module
	Cycle    int64 // the edges since reset
	Faults   prim.Faults
	RaisedAt [prim.FaultCount]diag.Pos // of each of Faults, what first raised it

	// These are in the module's order.
	Machines []*Machine
	Memories []*Memory
	Supplies []*Supply

	// Work counts the nodes and actions evaluated so far.
	Work int64

	options  Options
	wires    wires
	always   logic
	memories map[*rtl.Memory]*Memory
	supplies map[*rtl.Generator]*Supply
	inState  map[*rtl.State][]*rtl.Signal
	edge     edge
	// novel is set by a step that draws or changes a memory.
	novel bool
}

// Machine is a state machine at one moment.
type Machine struct {
	*rtl.Machine
	At     int     // the index of the current state
	Visits []int64 // the cycles spent in each state since reset
	Waited bool    // whether it waited at the last edge

	index map[*rtl.State]int
	logic []*logic // by state, made at the first visit
	trace trace
}

// State gives the current state.
func (m *Machine) State() *rtl.State { return m.States[m.At] }

// Memory is a memory at one moment.
type Memory struct {
	*rtl.Memory
	Cells [][]num.Int // by column and then row
	Used  int         // one more than the highest row written since reset
}

// New gives a module as it is at power-up. Reset it before use.
func New(module *rtl.Module, options Options) *Evaluator {
	if options.Random == nil {
		options.Random = Hardware
	}
	e := &Evaluator{
		Module: module, options: options,
		memories: map[*rtl.Memory]*Memory{}, supplies: map[*rtl.Generator]*Supply{},
		inState: map[*rtl.State][]*rtl.Signal{},
	}
	for _, s := range module.Signals {
		e.wires.declare(s.Node)
		if s.Kind == rtl.InState {
			e.inState[s.State] = append(e.inState[s.State], s)
		}
	}
	for _, memory := range module.Memories {
		e.memories[memory] = newMemory(memory)
		e.Memories = append(e.Memories, e.memories[memory])
	}
	for _, generator := range module.Generators {
		e.supplies[generator] = &Supply{}
		e.Supplies = append(e.Supplies, e.supplies[generator])
	}
	for i, machine := range module.Machines {
		e.Machines = append(e.Machines, newMachine(i, machine))
		e.Goto(e.Machines[i], 0)
	}
	e.always = *e.logicOf(nil, module.Always)
	return e
}

func newMemory(memory *rtl.Memory) *Memory {
	m := &Memory{Memory: memory, Cells: make([][]num.Int, len(memory.Columns))}
	for i := range m.Cells {
		m.Cells[i] = make([]num.Int, memory.Rows)
		if memory.Contents != nil {
			copy(m.Cells[i], memory.Contents[i])
		}
	}
	return m
}

func newMachine(number int, machine *rtl.Machine) *Machine {
	count := len(machine.States)
	m := &Machine{
		Machine: machine, Visits: make([]int64, count), logic: make([]*logic, count),
		index: make(map[*rtl.State]int, count), trace: trace{machine: number, depth: int64(TraceDepth(machine))},
	}
	for i, state := range machine.States {
		m.index[state] = i
	}
	return m
}

// Get gives the value of a signal.
func (e *Evaluator) Get(s *rtl.Signal) num.Int { return e.wires.get(s.Node) }

// High reports whether a signal of one bit is 1.
func (e *Evaluator) High(s *rtl.Signal) bool { return e.wires.holds(s.Node) }

// Set gives a signal the low bits of v. A port keeps them until it is set again.
func (e *Evaluator) Set(s *rtl.Signal, v num.Int) { e.wires.set(s.Node, v) }

// SetBit sets a signal of one bit.
func (e *Evaluator) SetBit(s *rtl.Signal, high bool) { e.wires.narrow[s.Node.ID] = bit(high) }

// SetFields sets the fields of a parameter or an input stream.
func (e *Evaluator) SetFields(fields []*rtl.Signal, values []num.Int) {
	for i, field := range fields {
		e.Set(field, values[i])
	}
}

// Fields gives the fields of a stream. Its Port's Pack makes tdata of them.
func (e *Evaluator) Fields(s *rtl.Stream) []num.Int { return e.GetAll(s.Fields) }

// GetAll gives the values of signals.
func (e *Evaluator) GetAll(signals []*rtl.Signal) []num.Int {
	values := make([]num.Int, len(signals))
	for i, s := range signals {
		values[i] = e.Get(s)
	}
	return values
}

// Done gives the done port; it is never high if there is none.
func (e *Evaluator) Done() bool { return e.Module.Done != nil && e.High(e.Module.Done) }

// Goto puts a machine in the state with this index.
func (e *Evaluator) Goto(m *Machine, state int) {
	for _, s := range e.inState[m.State()] {
		e.SetBit(s, false)
	}
	m.At = state
	for _, s := range e.inState[m.State()] {
		e.SetBit(s, true)
	}
}

// Reset makes one clock edge with rst high. Events not yet given out are dropped.
func (e *Evaluator) Reset() {
	if rst := e.Module.Reset; rst != nil {
		e.SetBit(rst, true)
		defer e.SetBit(rst, false)
	}
	e.clock()
	for _, s := range e.Module.Signals {
		if s.Reset != nil {
			e.Set(s, *s.Reset)
		}
	}
	for _, m := range e.Machines {
		e.Goto(m, 0)
		clear(m.Visits)
		m.trace.pending = nil
	}
	for _, memory := range e.Memories {
		memory.Used = 0
	}
	for i, generator := range e.Module.Generators {
		*e.Supplies[i] = Supply{words: e.options.Random(generator, e.options.Seed)}
		e.Set(generator.Bits, num.OfUint(e.Supplies[i].next()))
	}
	e.Cycle, e.Faults, e.RaisedAt = 0, 0, [prim.FaultCount]diag.Pos{}
}

// Step makes one clock edge with rst low.
func (e *Evaluator) Step() {
	e.clock()
	e.Cycle++
	if e.options.Events != nil {
		for _, m := range e.Machines {
			m.trace.releaseSettled(e.options.Events)
		}
	}
}
