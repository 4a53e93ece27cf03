// Package kernel compiles one clock cycle, given as guarded writes of machine
// words, into a WebAssembly loop.
//
// Every value is that of before the edge, while writes happen as the code goes.
// So a slot is saved just before it is written if something has still to read
// it, and a slot that one stage writes and a later one reads is copied when the
// cycle begins.
//
// Logic is placed in the innermost guard, or arm of a selection, that covers all
// its uses (the late schedule of Click, "Global Code Motion, Global Value
// Numbering", 1995). A costly guard or arm becomes a branch that skips its logic.
// A cheap one stays a conditional move, since random data defeats the
// processor's branch prediction.
package kernel

import "samplec/internal/limb"

// Slot is a variable of 64 bits, which limb.Var reads by its number. Between
// calls, slot n is at byte 8n of memory.
type Slot int

// The slots that run the loop: after each cycle it adds one to Cycle, and goes
// on while that is below Limit. An effect stops it by writing 0 to Limit.
const (
	Cycle Slot = iota
	Limit
	FirstFree
)

// Offset gives the place of s in memory.
func (s Slot) Offset() int { return 8 * int(s) }

// Kernel is what happens in one cycle.
type Kernel struct {
	Stages []Stage // in order; a later write to a slot wins
	Slots  int
	Bytes  int // the size of memory, slots included
}

// Stage does the one of its bodies whose Case equals Selector, if there is one.
type Stage struct {
	Selector *limb.Value
	Bodies   []Body // by rising Case
}

// Body does its effects in order, unless Wait holds.
type Body struct {
	Case    int
	Wait    *limb.Value
	Effects []Effect
}

// Effect writes Value if When holds. Nothing may load what it stores to memory in
// the same cycle, unless to compute Value or for a result that is not used.
type Effect struct {
	When, Value *limb.Value
	Rare        bool // When seldom holds, or is easy to predict

	Slot Slot // if Address is nil

	Address      *limb.Value
	Offset, Size int
}
