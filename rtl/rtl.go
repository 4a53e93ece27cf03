// Package rtl is the register-transfer IR: state machines whose states move
// words between registers, memories, generators and streams, on one clock.
//
// Combinational logic is a graph of word nodes, whose inputs are the module's
// signals. At each rising edge, with every node read as it was before the edge:
//
//  1. the actions in Module.Always happen;
//  2. each machine does the actions of its current state, unless that state's
//     Wait holds;
//  3. if rst is high, registers that have a reset value take it, machines go to
//     their first state, and generators are seeded.
//
// An action happens if its When is nil or holds. A later assignment to a
// register or a machine's state wins. In one cycle a memory sees at most one
// read and one write, never of the same row. At power-up every register, row and
// generator output is zero and machines are in their first state.
//
// A pipeline is one state, with a valid bit for each stage. A value that is
// assigned is first wrapped to the width of its target.
package rtl

import (
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/rng"
	"samplec/internal/word"
)

// Module is one design.
type Module struct {
	Interface *abi.Interface
	Signals   []*Signal // one for each word.Input that the module uses

	Params  []*Param  // in the order of Interface.Params
	Result  *Stream   // nil for a unit top
	Streams []*Stream // in the order of Interface.Streams
	Entropy *Stream   // with --rng external, if anything is drawn
	Done    *Signal   // a register, for a unit top
	Reset   *Signal   // the rst port, if logic reads it
	// Lanes counts the results in a beat. Result's port repeats the fields of
	// Interface.Result that often, and each lane is a machine.
	Lanes int
	// Reseed adds a stream of seeds. A beat of it acts as rst does, at that edge
	// and for WarmUp more, but starts the generators from the seed that it carries.
	Reseed bool

	Memories   []*Memory
	Generators []*Generator
	Machines   []*Machine
	Always     []Action

	Summary Summary
}

// SignalKind says where a signal's value comes from.
type SignalKind uint8

// The kinds of signal.
const (
	Port     SignalKind = iota // from outside
	Register                   // Assign sets it
	ReadData                   // a column of the row that its memory read last
	Random                     // the bits that its generator now offers
	InState                    // whether a machine is in State
)

// Signal is a value that logic starts from. Names here and elsewhere in a module
// come from the source: they need be neither unique nor legal in any language.
type Signal struct {
	Kind  SignalKind
	Node  *word.Node // an Input, with the signal's name, position and range
	Reset *num.Int   // of a Register; nil if reset leaves it alone
	State *State     // of an InState
	Owner string     // of a Register that only holds a step on the way to some value, that value's name
}

// Param is a parameter port. Each field's signal reads the field's low bits.
type Param struct {
	Port   *abi.Port
	Fields []*Signal
}

// Stream is an AXI4-Stream port. An output's Valid and Fields are registers and
// its Ready is a Port; an input's are the other way round. An output's field may
// be narrower than on the port, and is extended by its own sign.
type Stream struct {
	Port         *abi.Port
	Valid, Ready *Signal
	Fields       []*Signal
}

// Memory is a block RAM with a registered read, or a ROM.
type Memory struct {
	Name     string
	Pos      diag.Pos
	Use      MemoryUse
	Rows     int
	Columns  []*Signal   // of kind ReadData
	Contents [][]num.Int // of a ROM, by column and then row
}

// MemoryUse says what a memory holds.
type MemoryUse uint8

// The uses of a memory. The stack and the heap fill from row 0, so the highest
// row written measures their use.
const (
	UseArray MemoryUse = iota
	UseStack
	UseHeap
	UseCollector
	UseROM
)

// Generator is a source of random bits, 1 to rng.MaxWidth at a step.
type Generator struct {
	Kind  rng.Kind
	Index int // with the seed, it picks the generator's own sequence
	Bits  *Signal
}

// Machine is a state machine.
type Machine struct {
	Name   string
	Pos    diag.Pos
	States []*State
	// Loops has a flag for each loop that is fused into a state, outermost first.
	// It is high while passes resume at that loop.
	Loops []*Signal
}

// State is one state of a machine.
type State struct {
	Name    string
	Pos     diag.Pos
	Wait    *word.Node // nil if the state never waits
	Actions []Action
	// Final marks a state that does nothing and is never left: done, or halted.
	Final bool
	// Idle marks the state in which a thread waits to be forked.
	Idle bool
}

// ActionKind is what an action does.
type ActionKind uint8

// The actions, with the fields of Action that they use. An address is unsigned.
// One past the last row reads as zeros and writes nothing.
const (
	Assign  ActionKind = iota // Target takes Args[0]
	Goto                      // the machine goes to Next
	Read                      // Memory reads the row at Args[0]
	Write                     // Memory's row at Args[0] takes the other Args
	Advance                   // Generator offers fresh bits; once a cycle at most
	Raise                     // sets the bit of Fault, until reset
	Trace                     // no hardware: tells a simulator of Event
)

// Action is one thing that happens at a clock edge.
type Action struct {
	Kind ActionKind
	When *word.Node
	Args []*word.Node
	Pos  diag.Pos
	// Stage counts the cycles, waits aside, since the pass through the code that
	// this action belongs to began.
	Stage int

	Target    *Signal
	Next      *State
	Memory    *Memory
	Generator *Generator
	Fault     prim.Fault
	Event     Event
}

// EventKind is a step of the source program that a trace reports.
type EventKind uint8

// The events, with what the action's Args hold.
const (
	EventStart   EventKind = iota // a run begins: every field of every parameter
	EventDraw                     // a draw of N bits: the bits, those that nothing uses as zeros
	EventFault                    // Fault(N) is raised
	EventRead                     // a beat of Streams[N] is taken: its fields
	EventWrite                    // a beat of Streams[N] is sent: its fields
	EventFinish                   // the run ends: the fields of its result
	EventRetry                    // the run is abandoned
	EventFork                     // the thread that is Machines[N] is told to start
	EventSpawned                  // this machine's thread starts
	EventPut                      // an MVar is filled
	EventTake                     // an MVar is emptied
)

// Event is what a Trace action reports. Passes overlap in a pipeline, so events
// happen out of order. To put a machine's events in program order, number the
// cycles in which it does not wait, and sort by that number less Action.Stage,
// and then by Order.
type Event struct {
	Kind  EventKind
	N     int
	Order int
}

// Summary is what the compiler knows of the design's speed and cost.
type Summary struct {
	// Latency counts the cycles from the end of reset to the first result, and
	// Interval those between results. Each is 0 if it depends on the data.
	Latency, Interval int
	Rate              string  // in words, such as "one trial a clock"
	ClockMHz          float64 // what the schedule aims for
	Notes             []Note
}

// Note explains a cost, or a limit on the rate.
type Note struct {
	Pos  diag.Pos
	Text string
}
