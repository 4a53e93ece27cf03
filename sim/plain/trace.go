package plain

import (
	"cmp"
	"math"
	"slices"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/rtl"
)

// Event is a step of the source program that a machine took.
type Event struct {
	rtl.Event
	Values  []num.Int // the receiver may keep them
	Machine int       // its index in the module
	Pos     diag.Pos
	Cycle   int64
}

// trace puts one machine's events in program order.
type trace struct {
	machine int
	now     int64 // counts the cycles in which the machine does not wait
	depth   int64 // the last stage that has an event
	pending []stamped
}

// stamped is an event with the time at which its pass began.
type stamped struct {
	pass  int64
	event Event
}

// TraceDepth gives the last stage in which a machine traces.
func TraceDepth(machine *rtl.Machine) (depth int) {
	for _, state := range machine.States {
		for i := range state.Actions {
			if a := &state.Actions[i]; a.Kind == rtl.Trace {
				depth = max(depth, a.Stage)
			}
		}
	}
	return depth
}

func (t *trace) record(e *Evaluator, a *rtl.Action) {
	event := Event{Event: a.Event, Values: make([]num.Int, len(a.Args)), Machine: t.machine, Pos: a.Pos, Cycle: e.Cycle}
	for i, arg := range a.Args {
		event.Values[i] = e.wires.get(arg)
	}
	next := stamped{t.now - int64(a.Stage), event}
	at, _ := slices.BinarySearchFunc(t.pending, next, func(old, next stamped) int {
		return cmp.Or(cmp.Compare(old.pass, next.pass), cmp.Compare(old.event.Order, next.event.Order), -1)
	})
	t.pending = slices.Insert(t.pending, at, next)
}

// releaseSettled gives out the events of passes that can have no more.
func (t *trace) releaseSettled(to func(Event)) { t.release(t.now-t.depth, to) }

func (t *trace) release(before int64, to func(Event)) {
	for len(t.pending) > 0 && t.pending[0].pass < before {
		to(t.pending[0].event)
		t.pending = t.pending[1:]
	}
}

// FlushEvents gives out the events that are held back for ordering. Call it when
// the simulation ends. Passes still in a pipeline will lack their later events.
func (e *Evaluator) FlushEvents() {
	for _, m := range e.Machines {
		m.trace.release(math.MaxInt64, e.options.Events)
	}
}
