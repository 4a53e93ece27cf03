// Package diagram reads off a module what a person would draw of it: the graph of
// each state machine, and what happens in each cycle of a pipeline.
//
// RTL keeps no schedule, but each action knows its stage. Logic belongs to the first
// stage that reads it, and the trace actions say what the program is doing there,
// and so what a state can be waiting for. Names are those of the VHDL.
package diagram

import (
	"cmp"
	"slices"

	"samplec/internal/diag"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
)

// Machine is one state machine. It starts in its first state.
type Machine struct {
	Name      string
	States    []*State
	Edges     []Edge
	Schedules []*Schedule
}

// State is a node of the graph.
type State struct {
	Name   string
	Pos    diag.Pos
	Stages int // above 1 for a pipeline
	Final  bool
	Stalls []rtl.Note // why it may wait
	Holds  []string   // the signals that decide whether it does
}

// Edge is a way from one state to another, by their places in Machine.States.
// A state that does not always go somewhere has an edge to itself.
type Edge struct {
	From, To    int
	Conditional bool
	Pos         diag.Pos // of the condition
}

type reader struct {
	module *rtl.Module
	names  *names.Table
	inputs map[*word.Node]*rtl.Signal
}

// Machines describes each machine of the module, whose entity has the given name.
func Machines(m *rtl.Module, entity string) []*Machine {
	r := &reader{module: m, names: names.Of(m, entity), inputs: map[*word.Node]*rtl.Signal{}}
	for _, signal := range m.Signals {
		r.inputs[signal.Node] = signal
	}
	var all []*Machine
	for i, built := range rtl.Hardware(m).Machines {
		machine := m.Machines[i]
		drawn := &Machine{Name: machine.Name, Edges: edges(machine), Schedules: r.schedules(machine, built)}
		for _, state := range machine.States {
			drawn.States = append(drawn.States, r.state(state))
		}
		all = append(all, drawn)
	}
	return all
}

func (r *reader) state(s *rtl.State) *State {
	first, last := s.Stages()
	state := &State{Name: r.names.States[s], Pos: s.Pos, Stages: last - first + 1, Final: s.Final}
	if s.Wait == nil || s.Wait.Is(0) {
		return state
	}
	var pos diag.Pos
	for _, n := range word.Cone(s.Wait) {
		if signal := r.inputs[n]; signal != nil && signal != r.module.Reset {
			state.Holds, pos = append(state.Holds, r.names.Signals[signal]), cmp.Or(pos, n.Pos)
		}
	}
	if state.Stalls = r.stalls(s); len(state.Stalls) == 0 {
		state.Stalls = []rtl.Note{{Pos: cmp.Or(pos, s.Pos), Text: "for a unit, a memory or a port that is busy"}}
	}
	return state
}

// stalls gives a note for each thing that the state does which can make it wait.
func (r *reader) stalls(s *rtl.State) (notes []rtl.Note) {
	add := func(pos diag.Pos, text string) {
		if note := (rtl.Note{Pos: pos, Text: text}); text != "" && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	for _, a := range s.Actions {
		if a.Kind == rtl.Trace {
			add(a.Pos, r.awaited(a.Event))
		}
	}
	if s.Idle {
		add(s.Pos, "until its thread is forked")
	}
	return notes
}

func (r *reader) awaited(e rtl.Event) string {
	switch {
	case e.Kind == rtl.EventRead:
		return "until a beat arrives on " + r.module.Interface.Streams[e.N].Name
	case e.Kind == rtl.EventWrite:
		return "while the last beat on " + r.module.Interface.Streams[e.N].Name + " has not been taken"
	case e.Kind == rtl.EventFinish && r.module.Result != nil:
		return "while the last result has not been taken"
	case e.Kind == rtl.EventDraw && r.module.Entropy != nil:
		return "until a word arrives on entropy"
	case e.Kind == rtl.EventPut:
		return "while the MVar is full"
	case e.Kind == rtl.EventTake:
		return "while the MVar is empty"
	}
	return ""
}
