package diagram

import (
	"fmt"

	"samplec/internal/diag"
	"samplec/internal/word"
	"samplec/rtl"
)

// Schedule is the cycles of one pass through a piece of code.
type Schedule struct {
	Name string // of its first state
	Pos  diag.Pos
	// Overlapped tells a pipeline, which is one state, from a state for each stage.
	Overlapped bool
	Stages     []Stage
}

// Stage is one cycle.
type Stage struct {
	State      string
	Operations []Operation
	Bits       int // in the registers that it writes
}

// Class is the kind of resource that an operation takes, the scarcest last.
type Class uint8

// The classes.
const (
	Logic Class = iota
	Carry
	Product
	Storage
	Draw
	Port
)

// String names c.
func (c Class) String() string {
	return [...]string{"logic", "carry", "product", "storage", "draw", "port"}[c]
}

// Operation is one thing that a stage does.
type Operation struct {
	Pos          diag.Pos
	Class        Class
	Symbol, Text string // a few letters, and in full
}

// schedules groups the states of a machine. Built is its twin without dead logic or traces.
func (r *reader) schedules(machine, built *rtl.Machine) (all []*Schedule) {
	for i, state := range machine.States {
		if state.Final {
			continue
		}
		first, last := state.Stages()
		if first == 0 || len(all) == 0 {
			all = append(all, &Schedule{Name: r.names.States[state], Pos: state.Pos, Overlapped: last > first})
		}
		s := all[len(all)-1]
		for len(s.Stages) <= last {
			s.Stages = append(s.Stages, Stage{State: r.names.States[state]})
		}
		r.place(s, built.States[i].Actions)
		for _, a := range state.Actions {
			if a.Kind == rtl.Trace {
				s.Stages[a.Stage].add(r.event(a))
			}
		}
	}
	return all
}

func (s *Stage) add(o Operation) {
	if o.Symbol != "" {
		s.Operations = append(s.Operations, o)
	}
}

// place takes the actions of one state, which are in the order of their stages.
func (r *reader) place(s *Schedule, actions []rtl.Action) {
	seen, written := map[*word.Node]bool{}, map[*rtl.Signal]bool{}
	for _, a := range actions {
		stage := &s.Stages[a.Stage]
		for work := append([]*word.Node(nil), a.Nodes()...); len(work) > 0; work = work[1:] {
			if n := work[0]; !seen[n] {
				seen[n], work = true, append(work, n.Args...)
				stage.add(logic(n))
			}
		}
		switch {
		case a.Kind == rtl.Assign && !written[a.Target]:
			written[a.Target] = true
			stage.Bits += a.Target.Node.Width()
		case a.Kind == rtl.Read:
			stage.add(Operation{a.Pos, Storage, "load", "read " + r.names.Memories[a.Memory]})
		case a.Kind == rtl.Write:
			stage.add(Operation{a.Pos, Storage, "store", "write " + r.names.Memories[a.Memory]})
		}
	}
}

// logic describes a node. Wiring, and gates of one bit, are left out.
func logic(n *word.Node) Operation {
	sized := func(class Class, symbol, verb string, of *word.Node) Operation {
		return Operation{n.Pos, class, symbol, fmt.Sprintf("%s %d bits", verb, of.Width())}
	}
	switch n.Op {
	case word.Add:
		return sized(Carry, "+", "add", n)
	case word.Sub:
		return sized(Carry, "−", "subtract", n)
	case word.Lt:
		return sized(Carry, "<", "compare", wider(n.Args[0], n.Args[1]))
	case word.Eq:
		return sized(Logic, "=", "compare", wider(n.Args[0], n.Args[1]))
	case word.Mul:
		return Operation{n.Pos, Product, "×", fmt.Sprintf("multiply %d by %d bits", n.Args[0].Width(), n.Args[1].Width())}
	case word.Lookup:
		return sized(Logic, "lut", "look up", n)
	case word.Mux:
		return sized(Logic, "mux", "select", n)
	case word.And, word.Or, word.Xor:
		if n.Width() > 1 {
			return sized(Logic, n.Op.String(), n.Op.String(), n)
		}
	default:
	}
	return Operation{}
}

func wider(a, b *word.Node) *word.Node {
	if b.Width() > a.Width() {
		return b
	}
	return a
}

func (r *reader) event(a rtl.Action) Operation {
	switch e := a.Event; {
	case e.Kind == rtl.EventDraw:
		return Operation{a.Pos, Draw, "draw", fmt.Sprintf("draw %d bits", e.N)}
	case e.Kind == rtl.EventRead:
		return Operation{a.Pos, Port, "in", "read " + r.module.Interface.Streams[e.N].Name}
	case e.Kind == rtl.EventWrite:
		return Operation{a.Pos, Port, "out", "write " + r.module.Interface.Streams[e.N].Name}
	case e.Kind == rtl.EventFinish && r.module.Result != nil:
		return Operation{a.Pos, Port, "out", "send the result"}
	case e.Kind == rtl.EventFork:
		return Operation{a.Pos, Port, "fork", "start a thread"}
	case e.Kind == rtl.EventPut:
		return Operation{a.Pos, Port, "put", "fill an MVar"}
	case e.Kind == rtl.EventTake:
		return Operation{a.Pos, Port, "take", "empty an MVar"}
	}
	return Operation{}
}
