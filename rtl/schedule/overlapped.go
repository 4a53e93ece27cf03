package schedule

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"samplec/internal/diag"
	"samplec/internal/word"
	"samplec/rtl/region"
)

// These bound the times that late values may push others later before an interval
// is given up, in a region of up to maxRetimedTasks and in a larger one.
const maxRounds, maxLargeRounds = 12, 4

// maxPortUses is how often an overlapped pass may use one port: hazards pair the uses.
const maxPortUses = 256

// Overlapped schedules a region that loops, with passes that start as often as
// they can. It gives nil if they cannot start every cycle, or at least within the
// interval that worthwhile then gives.
func Overlapped(r *region.Region, options Options, worthwhile func(*region.Region) int) *Schedule {
	intake, ok := findIntake(r)
	if !ok {
		return nil
	}
	again, carries := backEdge(r)
	o := &overlapper{planner: newPlanner(r, options, carries), taken: map[turn]bool{}, lastAccess: map[port]int{}}
	o.Again, o.Intake = again, intake
	o.addControl()
	if o.Interval = o.shortestInterval(); o.Interval > maxPortUses {
		return nil
	}
	o.findHazards()
	longest := sync.OnceValue(func() int { return worthwhile(r) })
	for ; o.Interval == 1 || o.Interval <= longest(); o.Interval += 1 + o.Interval/6 {
		if intake != nil && o.Interval > 1 {
			break
		}
		if o.settle() && (intake == nil || o.EffectStage(intake) == 0) {
			o.finish()
			return o.Schedule
		}
	}
	return nil
}

// findIntake finds the one read that a pipeline can have. While its stream is
// empty no pass starts, and those under way go on. That is only right if every
// pass reads, and before it does anything that can be seen.
func findIntake(r *region.Region) (intake *region.Effect, ok bool) {
	seen := false
	for _, e := range r.Effects {
		if e.Kind == region.Receive {
			if seen || !e.When.Is(1) {
				return nil, false
			}
			intake = e
		}
		seen = seen || e.Kind != region.Params && e.Kind != region.Trace && !e.Pure()
	}
	return intake, true
}

// backEdge joins the exits that loop into one. A slot that they leave as it is needs no carry.
func backEdge(r *region.Region) (again *word.Node, carries []*Carry) {
	var back []*region.Exit
	again = r.Logic.Int(1)
	for _, exit := range r.Exits {
		if exit.To == r.Label {
			back = append(back, exit)
		} else {
			again = r.Logic.And(again, r.Logic.Not(exit.When))
		}
	}
	bySlot := map[*region.Slot]*Carry{}
	for _, exit := range back {
		for _, move := range exit.Moves {
			if bySlot[move.Slot] == nil {
				bySlot[move.Slot] = &Carry{Slot: move.Slot}
				carries = append(carries, bySlot[move.Slot])
			}
		}
	}
	for _, exit := range back {
		for _, move := range slices.Concat(exit.Moves, exit.Kept) {
			carry := bySlot[move.Slot]
			switch r.Logic.Pos = exit.Pos; {
			case carry == nil:
			case carry.Next == nil:
				carry.Next = move.Value
			default:
				carry.Next = r.Logic.Mux(exit.When, move.Value, carry.Next)
			}
		}
	}
	return again, slices.DeleteFunc(carries, func(c *Carry) bool { return r.Sources[c.Next].Slot == c.Slot })
}

type overlapper struct {
	*planner
	decision *task
	hazards  []hazard

	// These belong to the placing in hand.
	taken      map[turn]bool
	lastAccess map[port]int // the stage after the last access of each memory or stream
	lastFault  int
	bits       *quota
}

// turn is a port in one of the cycles of an interval.
type turn struct {
	port  port
	cycle int
}

func (o *overlapper) addControl() {
	o.decision = o.consumer(o.Again, o.Delays.LUT)
	always := o.Region.Logic.Int(1)
	for _, carry := range o.Carries {
		carry.writer = o.consumer(always, 0, carry.Next)
	}
	for _, exit := range o.Region.Exits {
		if exit.To != o.Region.Label {
			o.exits[exit] = o.consumer(exit.When, o.Delays.LUT, exit.Nodes()[1:]...)
		}
	}
}

// shortestInterval gives the interval that the busiest port or quota allows.
func (o *overlapper) shortestInterval() int {
	uses, most := map[port]int{}, 1
	for _, e := range o.Region.Effects {
		if used, ok := portOf(e); ok {
			if uses[used]++; uses[used] > most {
				most, o.Limit = uses[used], Limit{e.Pos, "each pass uses " + used.name() + " more than once"}
			}
		}
	}
	products, bits := 0, 0
	atLeast := func(pos diag.Pos, needed, capacity int, cause string) {
		if cycles := (needed + capacity - 1) / capacity; cycles > most {
			most, o.Limit = cycles, Limit{pos, cause + ", so that the design fits"}
		}
	}
	for _, t := range o.tasks {
		if o.InFlight > 0 {
			o.place(t, 0)
			atLeast(o.Region.Label.Pos, t.stage, o.InFlight, "few trips overlap")
		}
		switch {
		case t.usesDSP():
			products++
			atLeast(t.effect.Pos, products, o.DSPs, "products take turns at the DSPs")
		case t.draw && o.Frugal:
			bits += t.node.Width()
			atLeast(t.node.Pos, bits, o.DrawBits, "draws take turns at one generator")
		}
	}
	return most
}

// settle looks for a schedule at the interval in hand.
func (o *overlapper) settle() bool {
	for _, t := range o.tasks {
		t.floor = 0
	}
	limit, rounds := o.Limit, maxRounds
	if len(o.tasks) > maxRetimedTasks {
		rounds = maxLargeRounds
	}
	for range rounds {
		o.placeAll()
		if !o.pushLater() {
			o.Limit = limit
			return true
		}
	}
	return false
}

func (o *overlapper) placeAll() {
	clear(o.taken)
	clear(o.lastAccess)
	o.Stages, o.lastFault, o.bits = o.Interval, 0, newQuota(o.DrawBits, o.Interval)
	dsps := newQuota(o.DSPs, o.Interval)
	for _, t := range o.tasks {
		switch {
		case t.draw:
			o.bits.grant(o.planner, t, t.node.Width())
		case t.effect == nil:
			o.place(t, 0)
		case t.usesDSP():
			dsps.grant(o.planner, t, 1)
		default:
			o.placeEffect(t)
		}
		o.Stages = max(o.Stages, t.stage+1)
	}
}

func (o *overlapper) placeEffect(t *task) {
	used, needsPort := portOf(t.effect)
	if !needsPort {
		if o.place(t, 0); t.effect.Kind == region.Raise {
			o.lastFault = max(o.lastFault, t.stage)
		}
		return
	}
	owner := port{memory: used.memory}
	floor := o.lastAccess[owner]
	if t.effect.Kind == region.Send {
		floor = max(o.lastFault, o.lastAccess[used], floor-1)
	}
	for o.place(t, floor); o.taken[turn{used, t.stage % o.Interval}]; {
		o.place(t, t.stage+1)
	}
	o.taken[turn{used, t.stage % o.Interval}] = true
	o.lastAccess[owner], o.lastAccess[used] = t.stage+1, t.stage+1
}

// pushLater raises the floor of whatever would run ahead of the pass before, and
// reports whether there was any.
func (o *overlapper) pushLater() bool {
	pushed := false
	push := func(t, earlier *task, passes int) bool {
		floor := earlier.stage - passes*o.Interval + 1
		if t.stage >= floor {
			return false
		}
		t.floor, pushed = max(t.floor, floor), true
		return true
	}
	for _, t := range o.effects {
		if kind := t.effect.Kind; kind != region.Load && kind != region.Params && kind != region.Compute {
			push(t, o.decision, 1)
		}
	}
	for _, h := range o.hazards {
		if push(h.next, h.previous, h.distance) {
			used, _ := portOf(h.next.effect)
			o.Limit = Limit{h.next.effect.Pos, "each must wait for the one before to finish with " + used.name()}
		}
	}
	for _, carry := range o.Carries {
		if carry.reader != nil && push(carry.reader, carry.writer, 1) {
			o.Limit = Limit{cmp.Or(carry.Next.Pos, carry.Slot.Pos), "each needs " + sourceName(carry.Slot) + " from the one before"}
		}
	}
	return pushed
}

// sourceName gives a slot's name if the user wrote it, and not the prelude or the compiler.
func sourceName(slot *region.Slot) string {
	between := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if slices.Contains(strings.FieldsFunc(slot.Pos.SourceLine(), between), slot.Name) {
		return slot.Name
	}
	return "this value"
}

func (o *overlapper) finish() {
	o.Decided = max(o.decision.stage, o.Interval-1)
	o.decision.stage = o.Decided
	for _, carry := range o.Carries {
		if carry.reader != nil {
			carry.writer.stage = max(carry.writer.stage, carry.reader.stage)
		}
		carry.Stage = carry.writer.stage
	}
	for _, t := range o.exits {
		t.stage = o.Stages - 1
	}
	o.retime()
}

// retime moves what no other pass can tell has moved. A fault stays ahead of the
// next result, so that no result is seen without its faults.
func (o *overlapper) retime() {
	deadlines := map[*task]int{}
	deadline := o.Stages - 1
	for _, e := range slices.Backward(o.Region.Effects) {
		switch t := o.effects[e]; {
		case e.Kind == region.Send:
			deadline = min(deadline, t.stage)
		case e.Kind == region.Raise || e.Kind == region.Trace:
			deadlines[t] = deadline
		case e.Kind == region.Params || e.Pure() && !t.usesDSP():
			deadlines[t] = o.Stages - 1
		}
	}
	o.moveLater(func(t *task) int {
		// With an intake, gaps in the input must not change which bits a pass gets.
		if t.draw && (o.Intake != nil || o.bits.binds) {
			return 0
		}
		if t.node != nil && t.carry == nil && !t.invariant {
			return o.Stages - 1
		}
		return deadlines[t]
	})
}
