package sim

import (
	"fmt"

	"samplec/internal/diag"
	"samplec/internal/prim"
)

// Reason is why a run ended.
type Reason uint8

// The reasons.
const (
	Unfinished Reason = iota // it is still going, or Run returned an error
	Enough                   // it gave Config.Results results
	CycleLimit               // it ran for Config.Cycles cycles
	Done                     // a unit top ended
	Halted                   // a fault stopped the design, and its results are delivered
	Exhausted                // it needs input that has ended; see Report.Waits
	Blocked                  // every machine waits for another; see Report.Waits
	NoProgress               // it goes round Report.Loop, and no beat moves
	Cancelled                // the context ended
)

// String names r.
func (r Reason) String() string {
	return [...]string{
		"unfinished", "enough results", "cycle limit", "done", "halted",
		"input exhausted", "blocked", "no progress", "cancelled",
	}[r]
}

// Report is what a run did.
type Report struct {
	Reason  Reason
	Results int64
	// Cycles counts the edges after reset. For a design that came to rest, it
	// counts up to its last beat or fault.
	Cycles int64
	// Latency counts the edges from reset until the first result is offered, or
	// for a unit top the first beat of any output. It is 0 if there was none.
	Latency int64
	Faults  prim.Faults
	Raised  []Raised // one for each of Faults, the earliest first

	Waits   []Place // if Exhausted or Blocked: each machine that has not ended
	Loop    Place   // if NoProgress
	Idle    int64   // if NoProgress: the cycles since the last beat
	Endless bool    // if NoProgress: the loop is proved never to end

	Profile *Profile
}

// Raised is the first time that a fault was raised.
type Raised struct {
	Fault prim.Fault
	Pos   diag.Pos
	Cycle int64 // the edges before it
}

// Place is where a machine is.
type Place struct {
	Machine, State string
	Pos            diag.Pos
	Stream         string // the ended input that it waits for, if any
}

// Messages says where the design stood, if it was Exhausted, Blocked or made NoProgress.
func (r *Report) Messages() []*diag.Message {
	var messages []*diag.Message
	for _, place := range r.Waits {
		text := place.Machine + " waits here for ever"
		if place.Stream != "" {
			text = fmt.Sprintf("%s waits here for input %s, which has ended", place.Machine, place.Stream)
		}
		messages = append(messages, diag.At(place.Pos, text))
	}
	if r.Reason == NoProgress {
		text := fmt.Sprintf("no progress: this loop (%s) ran for %d cycles and nothing came out", r.Loop.State, r.Idle)
		if r.Endless {
			text += "; it has come back to the same state, so it never ends"
		}
		messages = append(messages, diag.At(r.Loop.Pos, text))
	}
	return messages
}
