package replay

import (
	"cmp"
	"errors"
	"slices"

	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/sim/plain"
)

// strand is the events of one thread that are yet to be played.
type strand struct{ events []plain.Event }

// onlyDrawsLeft holds for a thread that was cut off in a pipeline, whose later passes had begun to draw.
func (s *strand) onlyDrawsLeft() bool {
	return !slices.ContainsFunc(s.events, func(e plain.Event) bool { return e.Kind != rtl.EventDraw })
}

// forkKey names a fork by the machine that it started, and its cycle.
type forkKey struct {
	machine int
	cycle   int64
}

// conductor has the interpreter's threads do what others can see in the order
// that the hardware's did. Between those points each follows its own trace.
type conductor struct {
	*player
	births map[forkKey]*strand
	// othersHadATurn is whether the top has asked to end its run, and nobody has moved since.
	othersHadATurn bool
}

// newConductor cuts each machine's trace into the lives of the threads that ran on it.
func newConductor(p *player) *conductor {
	c := &conductor{player: p, births: map[forkKey]*strand{}}
	forks := make([][]int64, len(p.rec.traces))
	for _, e := range slices.Concat(p.rec.traces...) {
		if e.Kind == rtl.EventFork {
			forks[e.N] = append(forks[e.N], e.Cycle)
		}
	}
	for machine, events := range p.rec.traces {
		slices.Sort(forks[machine])
		life := &strand{}
		for _, e := range events {
			if e.Kind != rtl.EventSpawned {
				life.events = append(life.events, e)
				continue
			}
			life = &strand{}
			if earlier, _ := slices.BinarySearch(forks[machine], e.Cycle); earlier > 0 {
				c.births[forkKey{machine, forks[machine][earlier-1]}] = life
			}
		}
	}
	return c
}

// allow is the interpreter's Options.Allow.
func (c *conductor) allow(thread int, action prim.Action) bool {
	c.strand = c.strands[thread]
	draws, allowed := action.Effect == prim.Sample || action.Effect == prim.Bits, false
	switch next := c.peek(); {
	case c.failure != nil:
	case action.Effect == prim.Finish || action.Effect == prim.Retry:
		return c.mayEnd(action.Effect)
	case next != nil && next.Kind == rtl.EventStart && c.ender() != nil: // the top was cut off here
	case next == nil, thread > 0 && !draws && c.onlyDrawsLeft():
		// Once the hardware is at rest, a thread that can go on is a difference.
		allowed = c.rec.whole && !c.rec.halted() && c.earliest(nil) == nil && c.ender() == nil
	case draws:
		allowed = true
	default:
		other := c.earliest(c.strand)
		allowed = (other == nil || next.Cycle <= other.Cycle) && c.meet(action.Effect)
	}
	c.othersHadATurn = c.othersHadATurn && !allowed
	return allowed
}

// mayEnd holds the end of a run back until the threads that it cuts off have
// come as far as they did in hardware, and for good if one of them halted it first.
func (c *conductor) mayEnd(effect prim.Effect) bool {
	if effect == prim.Finish && c.ports.Result == nil {
		return true
	}
	if ender := c.ender(); ender != c.strand && (ender != nil || c.strand != c.strands[0] || c.rec.halted()) {
		return false
	}
	allowed := c.othersHadATurn && c.earliest(nil) == nil
	c.othersHadATurn = !allowed
	return allowed
}

// meet takes the event of a fork or an MVar operation, and reports whether it was there.
func (c *conductor) meet(effect prim.Effect) bool {
	kind, ok := map[prim.Effect]rtl.EventKind{prim.Fork: rtl.EventFork, prim.PutMVar: rtl.EventPut, prim.TakeMVar: rtl.EventTake}[effect]
	if !ok {
		return true
	}
	event, err := c.expect(rtl.Event{Kind: kind, N: c.peek().N})
	if c.failure = err; err == nil && kind == rtl.EventFork {
		c.strands = append(c.strands, cmp.Or(c.births[forkKey{event.N, event.Cycle}], &strand{}))
	}
	return err == nil
}

// earliest gives the first event of this run that other threads can see, in any strand but one.
func (c *conductor) earliest(except *strand) *plain.Event {
	var first *plain.Event
	for _, s := range c.strands {
		i := slices.IndexFunc(s.events, func(e plain.Event) bool { return e.Kind != rtl.EventDraw && e.Kind != rtl.EventFault })
		if s == except || i < 0 || slices.Contains([]rtl.EventKind{rtl.EventStart, rtl.EventFinish, rtl.EventRetry}, s.events[i].Kind) {
			continue
		}
		if first == nil || s.events[i].Cycle < first.Cycle {
			first = &s.events[i]
		}
	}
	return first
}

// ender gives the strand that will end this run, and so cut the others off, if
// any; it may be yet to be forked. Should two threads end it at once, the older
// one's word counts.
func (c *conductor) ender() *strand {
	for strands := slices.Clip(c.strands); len(strands) > 0; strands = strands[1:] {
		s := strands[0]
		for _, e := range s.events {
			if e.Kind == rtl.EventStart {
				break
			}
			if e.Kind == rtl.EventFork && c.births[forkKey{e.N, e.Cycle}] != nil {
				strands = append(strands, c.births[forkKey{e.N, e.Cycle}])
			}
			if e.Kind == rtl.EventRetry || e.Kind == rtl.EventFinish && c.ports.Result != nil {
				return s
			}
		}
	}
	return nil
}

// threadRejected ends an attempt that a forked thread rejected. The top's trace
// must go on with a new run.
func (p *player) threadRejected() (more bool, err error) {
	if _, err = p.expect(rtl.Event{Kind: rtl.EventRetry}); err == nil {
		p.tally.Retries++
		p.strand = p.strands[0]
		for p.peek() != nil && (p.events[0].Kind == rtl.EventDraw || p.events[0].Kind == rtl.EventFinish && p.ports.Result == nil) {
			p.events = p.events[1:]
		}
		if p.peek() == nil && p.rec.halted() { // another thread halted in the same cycle, and that wins
			return false, nil
		}
		_, err = p.expect(rtl.Event{Kind: rtl.EventStart})
	}
	if errors.Is(err, errTraceEnded) {
		return false, nil
	}
	return true, err
}

func usesMVars(events []plain.Event) bool {
	return slices.ContainsFunc(events, func(e plain.Event) bool { return e.Kind == rtl.EventPut })
}

func isPrivate(kind rtl.EventKind) bool {
	return kind == rtl.EventDraw || kind == rtl.EventFault || kind == rtl.EventStart
}

// lastMeeting counts a machine's events up to its last with another thread: a
// fork, a use of an MVar or of a stream that they share, or a rejection that has
// restarted the top. Such passes are over or never overlapped, so they have no gaps.
func lastMeeting(all [][]plain.Event, machine int) int {
	shared := map[int]bool{}
	for other, events := range all {
		for _, e := range events {
			if other != machine && (e.Kind == rtl.EventRead || e.Kind == rtl.EventWrite) {
				shared[e.N] = true
			}
		}
	}
	for i, e := range slices.Backward(all[machine]) {
		switch e.Kind {
		case rtl.EventFork, rtl.EventSpawned, rtl.EventPut, rtl.EventTake:
			return i + 1
		case rtl.EventRetry:
			restarted := func(top plain.Event) bool { return top.Kind == rtl.EventStart && top.Cycle > e.Cycle }
			if machine > 0 && slices.ContainsFunc(all[0], restarted) {
				return i + 1
			}
		case rtl.EventRead, rtl.EventWrite:
			if shared[e.N] {
				return i + 1
			}
		}
	}
	return 0
}
