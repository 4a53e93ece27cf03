// Package assemble builds the RTL of scheduled regions: the states or valid bits
// that step through each, the registers between stages, and the ports, memories,
// generators and shared units that the regions of a machine take turns at.
package assemble

import (
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
)

// Design is what a module is built from.
type Design struct {
	Interface    *abi.Interface
	Threads      [][]*schedule.Schedule // the top first, and each one's entry first
	Done, Halted *region.Label          // the final states
	Entropy      *abi.Port              // set for rng.External
	RNG          rng.Kind
	Lanes        int
	// Lockstep says that every lane gives its results on the same cycles.
	Lockstep bool
	// Paired shares registers, which saves cells and lengthens some routes.
	Paired bool
}

// Module builds the design.
func Module(design Design) *rtl.Module {
	m := &module{
		Design: design, out: &rtl.Module{Interface: design.Interface, Lanes: design.Lanes},
		holdingOf: map[*rtl.Signal]*holding{},
		streams:   map[*abi.Port]*stream{}, memories: map[memoryCopy]*rtl.Memory{},
		channels: map[*region.Channel]*channel{}, arbiters: map[resource]*arbiter{},
	}
	m.addPorts()
	m.addTeam()
	for lane := range design.Lanes {
		for _, thread := range design.Threads {
			m.addMachine(lane, thread)
		}
	}
	m.joinLanes()
	m.arbitrate()
	m.joinTeam()
	if m.Paired {
		m.pairRegisters()
	}
	return m.out
}

// module is a module under construction.
type module struct {
	Design
	out     *rtl.Module
	logic   word.Builder
	params  []*word.Node // every field of every parameter
	streams map[*abi.Port]*stream
	lanes   []*lane // only where lanes run at their own pace

	machines  []*machine
	holdings  []*holding
	holdingOf map[*rtl.Signal]*holding
	memories  map[memoryCopy]*rtl.Memory

	team         *team // only where there are threads
	channels     map[*region.Channel]*channel
	channelOrder []*channel
	arbiters     map[resource]*arbiter
	arbiterOrder []*arbiter
}

func (m *module) signal(kind rtl.SignalKind, name string, pos diag.Pos, r num.Range) *rtl.Signal {
	signal := &rtl.Signal{Kind: kind, Node: m.logic.Input(name, r)}
	signal.Node.Pos = pos
	m.out.Signals = append(m.out.Signals, signal)
	return signal
}

func (m *module) register(name string, pos diag.Pos, r num.Range) *rtl.Signal {
	return m.signal(rtl.Register, name, pos, r)
}

// flag adds a one-bit register that reset gives the value initial.
func (m *module) flag(name string, pos diag.Pos, initial bool) *rtl.Signal {
	flag, reset := m.register(name, pos, truth()), num.OfBool(initial)
	flag.Reset = &reset
	return flag
}

func truth() num.Range { return num.Between(0, 1) }

// assign makes the action that gives target a value if when, which may be nil, holds.
func assign(target *rtl.Signal, value, when *word.Node) rtl.Action {
	return rtl.Action{Kind: rtl.Assign, Target: target, Args: []*word.Node{value}, When: when, Pos: target.Node.Pos}
}

// appendLive appends the actions that can happen, without guards that always hold.
func appendLive(list []rtl.Action, actions ...rtl.Action) []rtl.Action {
	for _, a := range actions {
		if a.When != nil && a.When.Is(1) {
			a.When = nil
		}
		if a.When == nil || !a.When.Is(0) {
			list = append(list, a)
		}
	}
	return list
}

func (m *module) always(actions ...rtl.Action) { m.out.Always = appendLive(m.out.Always, actions...) }

// effects lists the effects of one kind in the threads.
func effects(kind region.Kind, threads ...[]*schedule.Schedule) []*region.Effect {
	var found []*region.Effect
	for _, s := range slices.Concat(threads...) {
		found = append(found, s.Region.Effects...)
	}
	return slices.DeleteFunc(found, func(e *region.Effect) bool { return e.Kind != kind })
}
