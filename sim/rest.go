package sim

import (
	"slices"

	"samplec/internal/diag"
	"samplec/rtl"
)

const (
	firstSuspicion = 16
	// A look for a state of rest lasts for this fraction of the idle time before
	// it, or firstSuspicion cycles, so it costs little even beside native code.
	lookFraction = 1024
	// loopCycles is how long a design that makes no progress is watched.
	loopCycles = 4096
)

// idle counts the cycles since a beat moved. Entropy is no sign of progress.
func (r *run) idle() int64 {
	var last int64
	for _, link := range r.links {
		if link.Stream != r.module.Entropy {
			last = max(last, link.Last)
		}
	}
	return r.state.Cycle - last
}

// suspectAfter gives the idle cycles that prompt a look for a state of rest. No
// slice is longer, so it grows with the time for which the design has been busy.
func (r *run) suspectAfter() int64 {
	const fraction, longSlice = 8, 1 << 16
	return max(r.suspicion, min((r.state.Cycle-r.idle())/fraction, longSlice))
}

// lastActivity counts the cycles up to and including the last beat or new fault.
func (r *run) lastActivity() int64 {
	last := r.state.Cycle - r.idle()
	for _, raised := range r.report.Raised {
		last = max(last, raised.Cycle+1)
	}
	return last
}

// tour is where one machine was seen.
type tour struct {
	// worked has each state that it was in, and whether it ever did more there than wait.
	worked map[int]bool
	// loop is the outermost of its fused loops that it resumed; -1 for the code around them.
	loop  int
	flags []*rtl.Signal // of those loops
}

// watch steps the design without stalls, for at most so many cycles, while more holds.
func (r *run) watch(cycles int64, more func() bool) []tour {
	seen := make([]tour, len(r.state.Machines))
	for i, m := range r.state.Machines {
		seen[i] = tour{map[int]bool{}, len(m.Loops) - 1, m.Loops}
	}
	from := make([]int, len(seen))
	r.stall(0, r.dice)
	for range min(cycles, r.cyclesLeft()) {
		for i, m := range r.state.Machines {
			from[i] = m.At
		}
		r.runPlain(1)
		r.noteFaults()
		for i, m := range r.state.Machines {
			seen[i].worked[from[i]] = seen[i].worked[from[i]] || !m.Waited
			seen[i].loop = min(seen[i].loop, slices.IndexFunc(m.Loops, r.state.High))
		}
		if !more() {
			break
		}
	}
	return seen
}

// lookForRest ends the run if the design comes back to its present state with
// nothing done. Otherwise it will wait twice as long before it looks again.
func (r *run) lookForRest() {
	idle := r.idle()
	r.toPlain()
	r.stall(0, r.dice)
	r.state.Drive(r.links)
	mark, repeats := r.state.Mark(), false
	seen := r.watch(max(idle/lookFraction, firstSuspicion), func() bool {
		repeats = mark.Reached()
		return !repeats && !mark.Passed() && !r.done()
	})
	r.suspicion = 2 * idle
	if repeats {
		r.explain(seen, true)
	}
}

// giveUp ends a run that has used up its patience, unless a beat moves while
// it looks for the loop to blame.
func (r *run) giveUp() {
	r.toPlain()
	idle, start := r.idle(), r.state.Cycle
	stillIdle := func() bool { return r.idle() == idle+r.state.Cycle-start && !r.done() }
	seen := r.watch(min(loopCycles, r.config.Patience), func() bool {
		for _, in := range r.inputs {
			in.refill()
		}
		return stillIdle()
	})
	if stillIdle() {
		r.explain(seen, false)
		r.report.Idle = idle
	}
}

// explain gives the reason why a design that goes round these states is silent.
func (r *run) explain(seen []tour, endless bool) {
	report := &r.report
	if slices.ContainsFunc(report.Raised, func(raised Raised) bool { return raised.Fault.Halts() }) {
		report.Reason = Halted
		return
	}
	var waits, loops []Place
	starved := false
	for i, m := range r.state.Machines {
		place, waiting := r.placeOf(r.module.Machines[i], m.At, seen[i], endless)
		starved = starved || place.Stream != ""
		if !waiting {
			loops = append(loops, place)
		} else if !dormant(m.State()) {
			waits = append(waits, place)
		}
	}
	switch {
	case starved && (endless || len(loops) == 0):
		report.Reason, report.Waits = Exhausted, waits
	case len(loops) > 0:
		report.Reason, report.Loop, report.Idle, report.Endless = NoProgress, loops[0], r.idle(), endless
	default:
		report.Reason, report.Waits = Blocked, waits
	}
}

// dormant reports whether a machine in state has ended, or has not been started.
func dormant(state *rtl.State) bool { return state.Final || state.Idle }

// placeOf says where a machine is stuck, and whether it waits there or loops.
// A pipeline that lacks input does not wait, but runs empty; that is known for
// waiting only once it is proved endless. Of the states in a loop it names the
// first in the module, which is the outermost.
func (r *run) placeOf(m *rtl.Machine, at int, seen tour, endless bool) (place Place, waiting bool) {
	first, working := at, false
	for index, worked := range seen.worked {
		if worked && !dormant(m.States[index]) && (!working || index < first) {
			first, working = index, true
		}
	}
	for index, state := range m.States {
		if _, visited := seen.worked[index]; visited && (endless || !working) {
			if in, read := r.starvedRead(state); in != nil {
				return Place{Machine: m.Name, State: state.Name, Pos: read.Pos, Stream: in.Stream.Port.Name}, true
			}
		}
	}
	if working && seen.loop >= 0 {
		flag := seen.flags[seen.loop].Node
		return Place{Machine: m.Name, State: flag.Name, Pos: flag.Pos}, false
	}
	state := m.States[first]
	return Place{Machine: m.Name, State: state.Name, Pos: r.posOf(state)}, !working
}

// posOf gives the source of a state. One that has none of its own is the top's.
func (r *run) posOf(state *rtl.State) diag.Pos {
	if result := r.module.Interface.Result; !state.Pos.Known() && result != nil {
		return result.Pos
	}
	pos := state.Pos
	for i := 0; !pos.Known() && i < len(state.Actions); i++ {
		pos = state.Actions[i].Pos
	}
	return pos
}

// starvedRead finds an action of state that takes a beat of an input that has ended.
func (r *run) starvedRead(state *rtl.State) (*input, *rtl.Action) {
	for i := range state.Actions {
		a := &state.Actions[i]
		if a.Kind != rtl.Trace {
			continue
		}
		for _, in := range r.inputs {
			reads := a.Event.Kind == rtl.EventRead && in.Stream == r.module.Streams[a.Event.N]
			draws := a.Event.Kind == rtl.EventDraw && in.Stream == r.module.Entropy
			if (reads || draws) && in.dry() {
				return in, a
			}
		}
	}
	return nil, nil
}
