package ranges

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/digraph"
	"samplec/internal/num"
	"samplec/internal/prim"
)

const (
	maxNesting  = 8  // of the loops that are told apart
	maxSumSteps = 64 // in following a sum once round its loop
)

// loop is the blocks whose ranks lie from first to last; first is its header.
type loop struct{ first, last int }

func (l loop) has(c *code) bool { return l.first <= c.rank && c.rank <= l.last }

// arrange orders the blocks so that each loop settles before what follows it
// (Bourdoncle, "Efficient chaotic iteration strategies with widenings", 1993).
func (a *analysis) arrange(codes []*code, depth int) {
	for i, c := range codes {
		c.rank = i // for now
	}
	graph := make(digraph.Graph, len(codes))
	for i, c := range codes {
		for _, next := range a.graph.Successors[c.block.ID] {
			if to := a.codes[next]; to.rank < len(codes) && codes[to.rank] == to && depth < maxNesting {
				graph[i] = append(graph[i], to.rank)
			}
		}
	}
	components := graph.Components()
	if depth == maxNesting {
		slices.Reverse(components)
	}
	for _, component := range components {
		header := codes[component[0]]
		header.rank = len(a.order)
		a.order = append(a.order, header)
		if !graph.Cyclic(component) {
			continue
		}
		var body []*code
		for _, i := range component[1:] {
			body = append(body, codes[i])
		}
		a.arrange(body, depth+1)
		a.loops = append(a.loops, loop{header.rank, len(a.order) - 1})
	}
}

// boundSums limits each loop parameter that changes by a bounded step, in a loop
// that goes round a bounded number of times. It reports whether any gained.
func (a *analysis) boundSums() bool {
	gained := false
	for _, l := range a.loops {
		if header := a.order[l.first]; header.completes && a.plain(l) {
			gained = a.boundLoop(l, header) || gained
		}
	}
	return gained
}

// plain reports whether l is entered at its header alone, and holds no call.
func (a *analysis) plain(l loop) bool {
	outside := func(from *code) bool { return !l.has(from) }
	return !slices.ContainsFunc(a.order[l.first:l.last+1], func(c *code) bool {
		return c.block.Landing || c.rank != l.first && slices.ContainsFunc(c.from, outside)
	})
}

// progress is how a loop's parameter starts, and how it changes each time round.
type progress struct {
	param       *node
	start, step num.Range
	exact       bool      // no step wraps or saturates
	room        num.Range // what its type holds
}

func (a *analysis) boundLoop(l loop, header *code) bool {
	var sums []progress
	var rounds *num.Int
	for _, param := range header.block.Params {
		p, ok := a.progressOf(param, l)
		if !ok || a.rebound[param.ID] > 1 || p.param.given {
			continue
		}
		sums = append(sums, p)
		if count, counts := p.rounds(); counts && (rounds == nil || count.Less(*rounds)) {
			rounds = &count
		}
	}
	gained := false
	for _, p := range sums {
		if rounds == nil {
			break
		}
		reach := p.start.Add(p.step.Mul(num.Range{Hi: *rounds}))
		if (p.exact || p.room.Covers(reach)) && !reach.Covers(p.param.bounds) {
			p.param.limit, gained = p.param.bounds.Intersect(reach), true
		}
	}
	return gained
}

// rounds bounds how often a counter, which moves one way and never wraps, can step.
func (p progress) rounds() (num.Int, bool) {
	bounds := p.param.bounds
	switch {
	case p.exact && p.step.Lo.Sign() > 0:
		return bounds.Hi.Sub(bounds.Lo).Quo(p.step.Lo), true
	case p.exact && p.step.Hi.Sign() < 0:
		return bounds.Lo.Sub(bounds.Hi).Quo(p.step.Hi), true
	}
	return num.Int{}, false
}

func (a *analysis) progressOf(v *blocks.Var, l loop) (progress, bool) {
	param := a.node(v)
	t := &tracer{param: param, loop: l, budget: maxSumSteps, exact: true}
	var starts, steps []num.Range
	for _, s := range param.sources {
		switch {
		case !s.from.completes:
		case !l.has(s.from):
			starts = append(starts, s.value.bounds)
		default:
			step, ok := t.offset(s.value)
			if !ok {
				return progress{}, false
			}
			steps = append(steps, step)
		}
	}
	if len(starts) == 0 || len(steps) == 0 {
		return progress{}, false
	}
	return progress{param: param, start: hull(starts), step: hull(steps), exact: t.exact, room: v.Type.Range()}, true
}

func hull(ranges []num.Range) num.Range {
	all := ranges[0]
	for _, r := range ranges[1:] {
		all = all.Union(r)
	}
	return all
}

// tracer follows a value back to a parameter of its loop.
type tracer struct {
	param  *node
	loop   loop
	budget int
	exact  bool
}

// offset bounds n less the parameter, modulo the wrapping of ints.
func (t *tracer) offset(n *node) (num.Range, bool) {
	if n = n.origin(); n == t.param {
		return num.Range{}, true
	}
	if t.budget--; t.budget < 0 {
		return num.Range{}, false
	}
	var choices []*node
	switch op, applied := n.applies(); {
	case n.given:
	case n.step == nil:
		for _, s := range n.sources {
			if !t.loop.has(s.from) {
				return num.Range{}, false
			}
			if s.from.completes {
				choices = append(choices, s.value)
			}
		}
	case applied && op == prim.Sub:
		return t.shifted(n.step, 0, num.Range{}.Sub(n.step.args[1].bounds))
	case applied && op == prim.Add:
		if r, ok := t.shifted(n.step, 0, n.step.args[1].bounds); ok {
			return r, true
		}
		return t.shifted(n.step, 1, n.step.args[0].bounds)
	case n.step.instr.Op == blocks.OpNarrow:
		choices = n.step.args
	case n.step.instr.Op == blocks.OpSelect:
		choices = n.step.args[1:]
	}
	return t.anyOf(choices)
}

func (t *tracer) anyOf(choices []*node) (num.Range, bool) {
	var offsets []num.Range
	for _, choice := range choices {
		r, ok := t.offset(choice)
		if !ok {
			return r, false
		}
		offsets = append(offsets, r)
	}
	if len(offsets) == 0 {
		return num.Range{}, false
	}
	return hull(offsets), true
}

// shifted gives the offset of s, which adds by to its argument i.
func (t *tracer) shifted(s *step, i int, by num.Range) (num.Range, bool) {
	before, ok := t.offset(s.args[i])
	if out := s.instr.Operator.Out; ok && !out.Range().Covers(s.args[i].bounds.Add(by)) {
		t.exact = false
		if out.Kind == prim.KindFixed {
			by = by.Union(num.Range{}) // saturation cuts a step short
		}
	}
	return before.Add(by), ok
}
