// Package region is loop-free code with its branches turned into guards: a graph
// of logic, the effects that hang on it, and the exits that lead on. One pass
// through a region is what a schedule spreads over clock cycles.
package region

import (
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
	"samplec/rtl"
)

// Region is one single-entry piece of a thread.
type Region struct {
	Label   *Label
	Logic   *word.Builder
	Sources map[*word.Node]Source // where each Input comes from
	Effects []*Effect             // in program order
	Exits   []*Exit               // exactly one is taken
	// Places are the stretches of straight-line code, each with those that lead
	// to it. Effects in places that do not lead to each other exclude each other.
	Places [][]int
}

// Label names a region, or a final state that has no code.
type Label struct {
	Name  string
	Pos   diag.Pos
	Final bool
}

// Slot is a register that outlives a pass.
type Slot struct {
	Name  string
	Pos   diag.Pos
	Range num.Range
	Reset *num.Int // its value for the first pass, if that matters
	Loop  bool     // it says that a fused pass resumes at a loop
}

// Source is where an input of the logic comes from: a slot as the pass found
// it, a result of an effect, or, if neither, fresh random bits.
type Source struct {
	Slot   *Slot
	Effect *Effect
	Index  int // among the effect's Results
}

// IsDraw reports whether the source is random bits.
func (s Source) IsDraw() bool { return s.Slot == nil && s.Effect == nil }

// Kind is what an effect does.
type Kind uint8

// The effects, as Args -> Results.
const (
	Params  Kind = iota // -> every field of every parameter, all in one cycle
	Export              // a value for Slot, which this region does not read ->
	Load                // address -> the columns of Memory, a cycle later
	Store               // address, the columns of Memory ->
	Receive             // -> the fields of a beat of Port
	Send                // the fields of a beat of Port ->
	Compute             // operands -> results of the shared Unit
	Give                // the columns of Channel, once it is empty ->
	Take                // -> the columns of Channel, once it is full
	Offer               // the columns of Channel -> whether it was empty, and so took them
	Empty               // empties Channel
	Raise               // raises Fault
	Trace               // tells a simulator of Event
)

// Unit is a shared operator that takes several cycles.
type Unit uint8

// The units, as operands -> results.
const (
	Multiplier Unit = iota // x, y -> product
	Divider                // dividend, divisor -> quotient, remainder; all unsigned
	Rooter                 // x -> floor of the square root
	DSP                    // x, y -> product, two cycles later and with no wait; both fit DSPBits, signed
)

// DSPBits is the width of an iCE40 DSP's operands.
const DSPBits = 16

// Effect is something that a pass does if When holds.
type Effect struct {
	Kind    Kind
	Pos     diag.Pos
	Place   int
	When    *word.Node
	Args    []*word.Node
	Results []*word.Node

	Slot    *Slot
	Memory  *Memory
	Port    *abi.Port
	Channel *Channel
	Shared  bool // other threads use Memory or Port too
	Unit    Unit
	Fault   prim.Fault
	Event   rtl.Event
}

// Pure reports whether e only computes its results from its arguments.
func (e *Effect) Pure() bool { return e.Kind == Compute || e.Kind == Load && e.Memory.Tables != nil }

// Waits reports whether e can hold its machine up for something other than a
// free output: for input, or for another thread.
func (e *Effect) Waits() bool { return e.Kind == Receive || e.Shared || e.Channel != nil }

// Channel is a one-place buffer between threads.
type Channel struct {
	Name    string
	Pos     diag.Pos
	Columns []num.Range
	Starts  bool // a thread waits on it to be forked
}

// Memory is a RAM or, with Tables, a ROM with a column for each.
type Memory struct {
	Name    string
	Pos     diag.Pos
	Use     rtl.MemoryUse
	Rows    int
	Columns []num.Range
	Tables  []*word.Table
}

// Exit ends a pass if When holds: it makes its moves, all at once, and goes To.
type Exit struct {
	Pos   diag.Pos
	Place int
	When  *word.Node
	To    *Label
	Moves []Move
	// Kept gives the values of slots that this exit leaves alone and that are read
	// later. Overlapped passes spoil a slot, which then has to be put back.
	Kept []Move
}

// Move gives a slot a value.
type Move struct {
	Slot  *Slot
	Value *word.Node
}

// New makes an empty region.
func New(label *Label) *Region {
	return &Region{Label: label, Logic: &word.Builder{}, Sources: map[*word.Node]Source{}}
}

// Input adds an input to the logic.
func (r *Region) Input(name string, bounds num.Range, source Source) *word.Node {
	if bounds.Single() {
		return r.Logic.Const(bounds.Lo)
	}
	n := r.Logic.Input(name, bounds)
	r.Sources[n] = source
	return n
}

// Result adds a result to e.
func (r *Region) Result(e *Effect, name string, bounds num.Range) *word.Node {
	n := r.Input(name, bounds, Source{Effect: e, Index: len(e.Results)})
	e.Results = append(e.Results, n)
	return n
}

// Loops reports whether an exit leads back to the region's start.
func (r *Region) Loops() bool { return r.LeadsTo(r.Label) }

// LeadsTo reports whether an exit goes to label.
func (r *Region) LeadsTo(label *Label) bool {
	return slices.ContainsFunc(r.Exits, func(x *Exit) bool { return x.To == label })
}

// Has reports whether the region has an effect of the given kind.
func (r *Region) Has(kind Kind) bool {
	return slices.ContainsFunc(r.Effects, func(e *Effect) bool { return e.Kind == kind })
}

// Waits reports whether any effect does.
func (r *Region) Waits() bool { return slices.ContainsFunc(r.Effects, (*Effect).Waits) }

// Nodes lists the logic that e reads.
func (e *Effect) Nodes() []*word.Node { return append([]*word.Node{e.When}, e.Args...) }

// Moved gives the value that x gives slot, or nil.
func (x *Exit) Moved(slot *Slot) *word.Node {
	for _, move := range x.Moves {
		if move.Slot == slot {
			return move.Value
		}
	}
	return nil
}

// Nodes lists the logic that x reads.
func (x *Exit) Nodes() []*word.Node { return x.appendNodes(nil) }

func (x *Exit) appendNodes(nodes []*word.Node) []*word.Node {
	nodes = append(nodes, x.When)
	for _, moves := range [][]Move{x.Moves, x.Kept} {
		for _, move := range moves {
			nodes = append(nodes, move.Value)
		}
	}
	return nodes
}

// Roots lists the logic that the effects and exits read.
func (r *Region) Roots() []*word.Node {
	roots := make([]*word.Node, 0, 2*len(r.Effects)+4*len(r.Exits))
	for _, e := range r.Effects {
		roots = append(append(roots, e.When), e.Args...)
	}
	for _, exit := range r.Exits {
		roots = exit.appendNodes(roots)
	}
	return roots
}
