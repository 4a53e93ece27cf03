// Package tune rewrites the logic of a region into the form that is cheapest on a
// device, without changing what the region does.
//
// The first pass works back from the effects to find which bits anything reads.
// It cuts arithmetic and draws down to those, gathers additions and the partial
// products of multiplications into balanced trees, and moves large tables into
// block RAM. The second cuts carry chains that are too long for the clock.
package tune

import (
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/device"
	"samplec/rtl/region"
)

// Options say what a region is tuned for.
type Options struct {
	Device device.Device
	Budget float64 // the time for logic in one cycle
	// Serial is for one step at a time: sums stay chains, and products go to the
	// shared multiplier.
	Serial bool
	// DrawBits is the most random bits that one draw may take at once.
	DrawBits int
	// DSPs counts the device's multipliers that are still free; Tune takes some.
	DSPs *int
	// ShareDSPs sends every product that suits a DSP to the shared ones instead.
	ShareDSPs bool
	ROMs      *ROMs
}

// Tune gives the tuned form of r.
func Tune(r *region.Region, options Options) *region.Region {
	shaped := shape(r, options)
	return cutChains(shaped, options)
}

// rewriter copies a region, node by node as they are asked for, so that what
// nothing reads is left behind.
type rewriter struct {
	from, to *region.Region
	logic    *word.Builder
	rule     func(*word.Node) *word.Node
	nodes    []*word.Node
	effects  map[*region.Effect]*region.Effect
	place    int
}

func newRewriter(from *region.Region) *rewriter {
	to := region.New(from.Label)
	to.Places = from.Places
	return &rewriter{
		from: from, to: to, logic: to.Logic,
		nodes: make([]*word.Node, from.Logic.Count()), effects: make(map[*region.Effect]*region.Effect, len(from.Effects)),
	}
}

// run makes the copy, with rule giving the new form of each node.
func (w *rewriter) run(rule func(*word.Node) *word.Node) *region.Region {
	w.rule = rule
	for _, e := range w.from.Effects {
		if !e.Pure() {
			w.place = e.Place
			w.effect(e)
		}
	}
	for _, exit := range w.from.Exits {
		w.place = exit.Place
		if when := w.node(exit.When); !when.Is(0) {
			copied := *exit
			copied.When, copied.Moves, copied.Kept = when, w.moves(exit.Moves), w.moves(exit.Kept)
			w.to.Exits = append(w.to.Exits, &copied)
		}
	}
	return w.to
}

func (w *rewriter) moves(moves []region.Move) []region.Move {
	copied := make([]region.Move, len(moves))
	for i, move := range moves {
		copied[i] = region.Move{Slot: move.Slot, Value: w.node(move.Value)}
	}
	return copied
}

func (w *rewriter) effect(e *region.Effect) *region.Effect {
	if w.effects[e] == nil {
		copied := *e
		copied.When, copied.Args, copied.Results = w.node(e.When), w.all(e.Args), nil
		for _, result := range e.Results {
			w.logic.Pos = result.Pos
			w.to.Result(&copied, result.Name, result.Range)
		}
		if !copied.When.Is(0) || len(e.Results) > 0 {
			w.to.Effects = append(w.to.Effects, &copied)
		}
		w.effects[e] = &copied
	}
	return w.effects[e]
}

// pure adds an effect that only computes.
func (w *rewriter) pure(e *region.Effect, args ...*word.Node) *region.Effect {
	e.Pos, e.Place, e.When, e.Args = w.logic.Pos, w.place, w.logic.Int(1), args
	w.to.Effects = append(w.to.Effects, e)
	return e
}

func (w *rewriter) node(n *word.Node) *word.Node {
	if w.nodes[n.ID] == nil {
		outer := w.logic.Pos
		w.logic.Pos = n.Pos
		made := w.rule(n)
		if made.Name == "" && !made.IsConst() {
			made.Name = n.Name
		}
		w.nodes[n.ID], w.logic.Pos = made, outer
	}
	return w.nodes[n.ID]
}

func (w *rewriter) all(nodes []*word.Node) []*word.Node {
	copied := make([]*word.Node, len(nodes))
	for i, n := range nodes {
		copied[i] = w.node(n)
	}
	return copied
}

// copy is the rule that changes nothing.
func (w *rewriter) copy(n *word.Node) *word.Node {
	if n.Op != word.Input {
		return w.logic.Copy(n, w.all(n.Args))
	}
	source := w.from.Sources[n]
	if source.Effect != nil {
		return w.effect(source.Effect).Results[source.Index]
	}
	return w.to.Input(n.Name, n.Range, source)
}

// restore gives the number in r that has the same low bits as n.
func (w *rewriter) restore(n *word.Node, r num.Range) *word.Node {
	return w.logic.Assume(w.logic.Wrap(n, r.Width(), r.Signed()), r)
}
