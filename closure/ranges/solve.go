package ranges

import (
	"container/heap"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// How often an interval may grow round a loop before it is widened to a threshold,
// and before it is widened all the way; and how often it may grow in any way.
const (
	freeGrowths      = 2
	thresholdGrowths = 12
	forwardGrowths   = 64
)

const narrowingSweeps = 3

// solve finds intervals within the nodes' limits.
func (a *analysis) solve() {
	for _, n := range a.nodes {
		n.known, n.bounds, n.growths, n.visits = n.given, n.limit, 0, 0
	}
	// A thread may wait for ever before a load that no store precedes, and what it did until then counts.
	for _, columns := range a.columns {
		for _, n := range columns {
			if len(a.program.Channels) > 0 && !n.given {
				n.known, n.bounds = true, num.Only(n.limit.Clamp(num.Int{}))
			}
		}
	}
	for _, c := range a.order {
		c.reached, c.completes = false, false
	}
	for _, f := range a.program.AllFuncs() {
		a.reach(a.codes[f.Blocks[0].ID])
	}
	for len(a.queue) > 0 {
		c := heap.Pop(&a.queue).(*code)
		c.queued = false
		if a.evaluate(c, a.grow) {
			c.completes = true
			a.spread(c)
		}
	}
	for range narrowingSweeps {
		if !a.narrow() {
			break
		}
	}
}

func (a *analysis) reach(c *code) {
	if !c.reached {
		c.reached = true
		a.enqueue(c)
	}
}

func (a *analysis) enqueue(c *code) {
	if c.reached && !c.queued {
		c.queued = true
		heap.Push(&a.queue, c)
	}
}

// grow adds r to what n may hold.
func (a *analysis) grow(n *node, r num.Range) {
	if n.known {
		if n.bounds.Covers(r) {
			return
		}
		r = r.Union(n.bounds)
	}
	n.known, n.bounds = true, r
	for _, reader := range n.readers {
		// The block that defines n reads it further on in the same evaluation.
		if n.step == nil || reader != n.step.code {
			a.enqueue(reader)
		}
	}
}

// spread passes on what leaves c.
func (a *analysis) spread(c *code) {
	backward := false
	for next := range c.block.Successors() {
		a.reach(a.codes[next.ID])
		backward = backward || a.codes[next.ID].rank <= c.rank
	}
	for _, f := range c.flows {
		n, r := f.into, f.value.bounds.Intersect(f.into.limit)
		if r.Empty() || n.known && n.bounds.Covers(r) {
			continue
		}
		n.visits++
		if n.known && (backward || f.stored || n.visits > forwardGrowths+len(n.sources)) {
			if n.growths++; n.growths > freeGrowths {
				r = a.widen(n, r.Union(n.bounds))
			}
		}
		a.grow(n, r)
	}
}

// narrow computes everything again from the solution, which stays a solution,
// and reports whether that gained anything.
func (a *analysis) narrow() bool {
	gained := false
	shrink := func(n *node, r num.Range) {
		if r = r.Intersect(n.bounds); !r.Empty() && !r.Equal(n.bounds) {
			n.bounds, gained = r, true
		}
	}
	rejoin := func(n *node) {
		if r, fed := n.joined(); fed && n.known && !n.given {
			shrink(n, r)
		}
	}
	for _, c := range a.order {
		if !c.completes {
			continue
		}
		for _, param := range c.block.Params {
			rejoin(a.node(param))
		}
		entered := len(c.from) == 0 || slices.ContainsFunc(c.from, func(from *code) bool { return from.completes })
		c.completes = entered && a.evaluate(c, shrink)
		gained = gained || !c.completes
	}
	for _, n := range a.nodes[len(a.graph.Vars):] {
		rejoin(n)
	}
	return gained
}

// joined covers all that flows into n.
func (n *node) joined() (r num.Range, fed bool) {
	for _, s := range n.sources {
		if !s.from.completes {
			continue
		}
		if !fed {
			r, fed = s.value.bounds, true
		}
		r = r.Union(s.value.bounds)
	}
	return r, fed
}

// evaluate hands set the bounds of each node that c defines, and reports whether c completes.
func (a *analysis) evaluate(c *code, set func(*node, num.Range)) bool {
	give := func(n *node, r num.Range) bool {
		r = r.Intersect(n.limit)
		if !r.Empty() {
			set(n, r)
		}
		return !r.Empty()
	}
	for _, n := range c.facts {
		if !n.fact.subject.known || !n.fact.other.known || !give(n, n.fact.bounds()) {
			return false
		}
	}
	for _, s := range c.steps {
		if !allKnown(s.args) {
			return false
		}
		for i, n := range s.results {
			if r, known := a.result(s, i); !known || !give(n, r) {
				return false
			}
		}
	}
	return allKnown(c.endArgs) && allKnown(c.passed)
}

func allKnown(nodes []*node) bool {
	return !slices.ContainsFunc(nodes, func(n *node) bool { return !n.known })
}

// result bounds one result of s, if it can have a value.
func (a *analysis) result(s *step, i int) (num.Range, bool) {
	switch in := s.instr; in.Op {
	case blocks.OpPrim:
		return a.operate(s), true
	case blocks.OpSelect:
		if condition := s.args[0].bounds; condition.Single() {
			return s.args[2-condition.Lo.Int64()].bounds, true
		}
		return s.args[1].bounds.Union(s.args[2].bounds), true
	case blocks.OpNarrow:
		return s.args[0].bounds, true
	case blocks.OpLookup:
		return lookup(in.Table, s.args[0].bounds)
	case blocks.OpDraw:
		return num.Bits(in.N, false), true
	case blocks.OpSample:
		return num.Range{Lo: num.Of(1), Hi: num.Mask(in.N + 1)}, true
	case blocks.OpGet:
		return a.cells[in.Cell].bounds, a.cells[in.Cell].known
	case blocks.OpLoad:
		return a.columns[in.Memory][i].bounds, a.columns[in.Memory][i].known
	}
	return s.results[i].limit, true
}

func (a *analysis) operate(s *step) num.Range {
	if slices.EqualFunc(s.asked, s.args, func(r num.Range, n *node) bool { return r.Equal(n.bounds) }) {
		return s.answer
	}
	s.asked = s.asked[:0]
	for _, arg := range s.args {
		s.asked = append(s.asked, arg.bounds)
	}
	s.answer, s.faults = a.arith.Bounds(s.instr.Operator, s.asked...)
	switch s.squareSign() {
	case 1:
		s.answer.Lo = num.Max(s.answer.Lo, num.Int{})
	case -1:
		s.answer.Hi = num.Min(s.answer.Hi, num.Int{})
	}
	return s.answer
}

// squareSign is 1 if s is x * x and -1 if it is -x * x, in fixed point, which does
// not wrap. Intervals alone miss the sign, and with it the bounds of exp(-x * x).
func (s *step) squareSign() int {
	if o := s.instr.Operator; o.Op != prim.Mul || o.In.Kind != prim.KindFixed {
		return 0
	}
	sign, factors := 1, [2]*node{}
	for i, factor := range s.args {
		factors[i] = factor.origin()
		// In another block, the operand may have been bound again since.
		if op, applied := factors[i].applies(); applied && op == prim.Neg && factors[i].step.code == s.code {
			sign, factors[i] = -sign, factors[i].step.args[0].origin()
		}
	}
	if factors[0] != factors[1] {
		return 0
	}
	return sign
}

func lookup(table *blocks.Table, index num.Range) (num.Range, bool) {
	index = index.Intersect(num.Between(0, int64(len(table.Values)-1)))
	if index.Empty() {
		return index, false
	}
	return table.Bounds(int(index.Lo.Int64()), int(index.Hi.Int64())), true
}

// queue holds the blocks to evaluate, the earliest first.
type queue []*code

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].rank < (*q)[j].rank }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(c any)         { *q = append(*q, c.(*code)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
