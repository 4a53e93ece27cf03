package schedule

import (
	"slices"

	"samplec/internal/word"
	"samplec/rtl/region"
)

// Stepped schedules r for one pass at a time.
func Stepped(r *region.Region, options Options) *Schedule {
	s := earliestSteps(r, options)
	s.retime()
	return s.Schedule
}

// SteppedRound gives the Round that Stepped would, more cheaply.
func SteppedRound(r *region.Region, options Options) int { return earliestSteps(r, options).Round() }

func earliestSteps(r *region.Region, options Options) *stepper {
	p := newPlanner(r, options, nil)
	for _, exit := range r.Exits {
		var values []*word.Node
		for _, move := range exit.Moves {
			values = append(values, move.Value)
		}
		p.exits[exit] = p.consumer(exit.When, p.Delays.LUT, values...)
	}
	s := &stepper{planner: p, histories: make([]*history, len(r.Places)), shared: map[resource]int{}}
	s.bits = newQuota(options.DrawBits, 0)
	dsps := newQuota(options.DSPs, 0)
	for _, t := range p.tasks {
		switch {
		case t.draw:
			s.bits.grant(p, t, t.node.Width())
		case t.usesDSP():
			dsps.grant(p, t, 1)
		case t.effect != nil:
			s.placeEffect(t)
		default:
			p.place(t, 0)
		}
	}
	for _, exit := range r.Exits {
		t := p.exits[exit]
		p.place(t, s.history(exit.Place).latest)
		p.Stages = max(p.Stages, t.stage+1)
	}
	return s
}

// resource is a memory, a shared unit, or, if zero, all that can wait.
type resource struct {
	memory *region.Memory
	unit   region.Unit
	isUnit bool
}

// history is what has happened on the ways to a place.
type history struct {
	free     map[resource]int // the first stage in which each is free
	barrier  int              // the stage of the last wait for input or, if Interruptible, send
	reported int              // the stage after the last fault or trace
	latest   int              // the stage of the last effect
}

type stepper struct {
	*planner
	histories []*history
	merged    int              // the places that have a history
	shared    map[resource]int // the first free stage of what is used on every path
	bits      *quota
}

// history gives the history of a place, once those before it are complete.
func (s *stepper) history(place int) *history {
	for ; s.merged <= place; s.merged++ {
		h := &history{free: map[resource]int{}}
		for _, from := range s.Region.Places[s.merged] {
			before := s.histories[from]
			h.barrier, h.latest = max(h.barrier, before.barrier), max(h.latest, before.latest)
			h.reported = max(h.reported, before.reported)
			for used, stage := range before.free {
				h.free[used] = max(h.free[used], stage)
			}
		}
		s.histories[s.merged] = h
	}
	return s.histories[place]
}

func (s *stepper) placeEffect(t *task) {
	e := t.effect
	if e.Pure() {
		used := resource{memory: e.Memory, unit: e.Unit, isUnit: e.Memory == nil}
		s.place(t, s.shared[used])
		s.shared[used] = t.stage + 1
		return
	}
	h := s.history(e.Place)
	switch kind := e.Kind; {
	case e.Waits():
		// A state that waits does nothing, so all that comes before must be done.
		s.place(t, max(h.reported, h.free[resource{}]))
		h.free[resource{}], h.barrier = t.stage+1, t.stage
	case kind == region.Load || kind == region.Store:
		used := resource{memory: e.Memory}
		s.place(t, max(h.barrier, h.free[used]))
		h.free[used] = t.stage + 1
	case kind == region.Send:
		s.place(t, max(h.latest, h.free[resource{}]))
		if h.free[resource{}] = t.stage + 1; s.Interruptible {
			h.barrier = t.stage
		}
	case kind == region.Raise || kind == region.Trace:
		s.place(t, h.barrier)
		h.reported = max(h.reported, t.stage+1)
	default:
		s.place(t, 0)
	}
	h.latest = max(h.latest, t.stage)
}

// retime moves logic and draws later, and the traces of those draws with them,
// but no trace past an exit that follows it, a wait for input or an interruption.
func (s *stepper) retime() {
	firstExit := make([]int, len(s.Region.Places))
	for place := range firstExit {
		firstExit[place] = s.Stages - 1
	}
	for exit, t := range s.exits {
		firstExit[exit.Place] = min(firstExit[exit.Place], t.stage)
	}
	for place, from := range slices.Backward(s.Region.Places) {
		for _, before := range from {
			firstExit[before] = min(firstExit[before], firstExit[place])
		}
	}
	mayStop := s.Region.Waits() || s.Interruptible
	s.moveLater(func(t *task) int {
		switch {
		case t.isTrace() && !mayStop:
			return firstExit[t.effect.Place]
		case t.node == nil, t.node.Op == word.Input && (!t.draw || s.bits.binds):
			return t.stage
		}
		return s.Stages - 1
	})
}
