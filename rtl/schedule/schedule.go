// Package schedule gives each operation of a region its clock cycle, or stage.
//
// Operations are chained within a stage for as long as the device's delays fit
// the clock. A region is then run in one of two ways. Stepped, each stage is a
// state, and an exit is taken as soon as its own path is done. Overlapped, a new
// pass starts every Interval cycles, on the guess that the one before will loop
// (modulo scheduling, after Rau): a value that passes carry must then be ready in
// time for the next, and no effect may happen before the guess is confirmed.
// Last, operations that have slack are moved to where the registers between
// stages cost least (retime.go).
package schedule

import (
	"samplec/internal/diag"
	"samplec/internal/word"
	"samplec/rtl/device"
	"samplec/rtl/region"
)

// Options are the limits that a schedule keeps to.
type Options struct {
	// Retimed, if not nil, counts the tasks retimed in all of a design's regions.
	Retimed   *int
	Delays    device.Delays
	Budget    float64 // the time for logic in one cycle
	DrawDelay float64 // the part of it that a generator takes
	DrawBits  int     // the random bits to draw in one cycle, where that delays no other pass
	DSPs      int     // the shared DSPs
	// Frugal lets passes start less often in order to keep to DrawBits.
	Frugal bool
	// Interruptible says that another thread may end a pass in any cycle, so a stepped
	// pass must show no fault or trace ahead of an earlier send.
	Interruptible bool
	// InFlight, if set, is roughly the most passes to overlap: each needs its own registers.
	InFlight int
}

// Schedule is a region with a stage for everything in it.
type Schedule struct {
	Region *region.Region
	Stages int
	// Interval is the cycles between the starts of overlapped passes; 0 if stepped.
	Interval int
	// Again is whether an overlapped pass loops, which stage Decided knows.
	Again   *word.Node
	Decided int
	Carries []*Carry
	// Intake is the read that starts each overlapped pass, if there is one.
	Intake *region.Effect
	// Limit says why passes cannot start more often, if Interval is above 1.
	Limit Limit

	nodes   []*task // by node ID; nil for a node that is the same in every stage
	effects map[*region.Effect]*task
	exits   map[*region.Exit]*task
	tasks   []*task // each after those that it waits for
}

// Carry is a slot that each overlapped pass hands to the next.
type Carry struct {
	Slot  *region.Slot
	Next  *word.Node
	Stage int // at whose end the slot takes Next

	reader, writer *task
}

// Limit is a cause of slowness, in the source's terms.
type Limit struct {
	Pos   diag.Pos
	Cause string
}

// Timeless reports whether n is the same in every stage, and needs no register.
func (s *Schedule) Timeless(n *word.Node) bool { return s.nodes[n.ID] == nil }

// Invariant reports whether n is the same in every overlapped pass.
func (s *Schedule) Invariant(n *word.Node) bool { return s.nodes[n.ID].invariant }

// Stage gives the stage in which n is computed. A carried slot can be read in
// that stage, and in the Interval - 1 before it.
func (s *Schedule) Stage(n *word.Node) int {
	t := s.nodes[n.ID]
	if t.carry != nil {
		return t.carry.Stage
	}
	return t.stage
}

// EffectStage gives the stage in which e happens.
func (s *Schedule) EffectStage(e *region.Effect) int { return s.effects[e].stage }

// ExitStage gives the stage at whose end x is taken.
func (s *Schedule) ExitStage(x *region.Exit) int { return s.exits[x].stage }

// Draws lists the inputs that are random bits.
func (s *Schedule) Draws() []*word.Node {
	var draws []*word.Node
	for _, t := range s.tasks {
		if t.draw {
			draws = append(draws, t.node)
		}
	}
	return draws
}

// Round gives the most cycles that one trip round the region's loop takes or,
// if it does not loop, that one pass takes.
func (s *Schedule) Round() int {
	if s.Interval > 0 {
		return s.Interval
	}
	longest := 0
	for exit, t := range s.exits {
		if exit.To == s.Region.Label {
			longest = max(longest, t.stage+1)
		}
	}
	if longest == 0 {
		return s.Stages
	}
	return longest
}

// Registers estimates how many registers an overlapped schedule puts between its stages.
func (s *Schedule) Registers() int {
	last := make([]int, len(s.tasks))
	for _, t := range s.tasks {
		for _, in := range t.inputs {
			last[in.task.index] = max(last[in.task.index], t.stage-in.task.stage)
		}
	}
	total := 0
	for _, stages := range last {
		total += (stages + s.Interval - 1) / s.Interval
	}
	return total
}
