package plain

import (
	"samplec/internal/num"
	"samplec/rtl"
	"samplec/sim/beat"
)

// Link is the far end of a stream.
type Link struct {
	Stream *rtl.Stream
	Layout *beat.Layout
	// Stalled holds an output's ready, or an input's valid, low.
	Stalled bool
	// Beats are those that an input has yet to take, or that an output has sent.
	Beats []byte
	// Room is how many beats an output may hold; it must be more than it does.
	Room int
	// Last counts the cycles up to and including that of the latest beat.
	Last int64
}

// NewLink makes the far end of stream.
func NewLink(stream *rtl.Stream) *Link {
	return &Link{Stream: stream, Layout: beat.LayoutOf(stream.Port), Room: 1}
}

// Input reports whether beats go into the design.
func (l *Link) Input() bool { return l.Stream.Port.Input }

// Drive sets the ports that links drive. An input shows its next beat, or zeros.
func (e *Evaluator) Drive(links []*Link) {
	for _, l := range links {
		if !l.Input() {
			e.SetBit(l.Stream.Ready, !l.Stalled)
			continue
		}
		e.SetBit(l.Stream.Valid, !l.Stalled && len(l.Beats) > 0)
		for i, field := range l.Stream.Fields {
			var value int64
			if len(l.Beats) > 0 {
				value = l.Layout.Fields[i].Read(l.Beats)
			}
			e.Set(field, num.Of(value))
		}
	}
}

// Run makes at most limit edges, moving beats through links. It stops after an
// edge that needs attention: one that fills an output's room, takes an input's
// last beat, raises a new fault, or leaves done high.
func (e *Evaluator) Run(links []*Link, limit int64) {
	for faults, stop := e.Faults, false; limit > 0 && !stop; limit-- {
		e.Drive(links)
		for _, l := range links {
			if e.High(l.Stream.Valid) && e.High(l.Stream.Ready) {
				stop = e.move(l) || stop
			}
		}
		e.Step()
		stop = stop || e.Faults != faults || e.Done()
	}
}

// move moves one beat, and reports whether the link can move no more.
func (e *Evaluator) move(l *Link) bool {
	l.Last, e.novel = e.Cycle+1, true
	if l.Input() {
		l.Beats = l.Beats[l.Layout.Size:]
		return len(l.Beats) == 0
	}
	l.Beats = l.Layout.Append(l.Beats, func(i int) int64 { return e.Get(l.Stream.Fields[i]).Int64() })
	return len(l.Beats) >= l.Room*l.Layout.Size
}

// Mark remembers a moment, to tell whether the design comes back to it.
type Mark struct {
	e      *Evaluator
	values []num.Int
	states []int
}

// Mark remembers the present. It spoils every earlier Mark.
func (e *Evaluator) Mark() *Mark {
	m := &Mark{e: e}
	for _, s := range e.Module.Signals {
		m.values = append(m.values, e.Get(s))
	}
	for _, machine := range e.Machines {
		m.states = append(m.states, machine.At)
	}
	e.novel = false
	return m
}

// Passed reports whether the design has since drawn, changed a memory or moved a beat.
func (m *Mark) Passed() bool { return m.e.novel }

// Reached reports whether the design is now just as it was. If a cycle has gone
// by, and its ports stay as they are, it will go round the same way for ever.
func (m *Mark) Reached() bool {
	for i, machine := range m.e.Machines {
		if machine.At != m.states[i] {
			return false
		}
	}
	for i, s := range m.e.Module.Signals {
		if !m.e.Get(s).Equal(m.values[i]) {
			return false
		}
	}
	return !m.Passed()
}
