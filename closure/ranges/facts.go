package ranges

import (
	"samplec/closure/blocks"
	"samplec/internal/digraph"
	"samplec/internal/num"
	"samplec/internal/prim"
)

const (
	maxConditionDepth = 6  // of the nots, ands and ors that a branch looks through
	maxThresholds     = 16 // for each family
)

// assumeEdge records what holds in c, the target of one edge of a switch.
func (a *analysis) assumeEdge(c *code, end *blocks.End) {
	selector := end.Args[0]
	i := c.arm
	last := i == len(end.Edges)-1
	switch {
	case selector.Type == prim.Bool() && len(end.Edges) == 2:
		a.assumeTruth(c, selector, last, maxConditionDepth)
	case !last:
		a.assume(c, selector, prim.Eq, a.constant(int64(i)))
	case !selector.Range.Signed():
		a.assume(c, selector, prim.Ge, a.constant(int64(i)))
	}
}

func (a *analysis) constant(value int64) *node { return a.newNode(num.Only(num.Of(value))) }

func (a *analysis) assumeTruth(c *code, condition *blocks.Var, truth bool, depth int) {
	n := a.current[condition.ID].origin()
	a.assume(c, condition, prim.Eq, a.truths[num.OfBool(truth).Int64()])
	op, applied := n.applies()
	// Past a landing, an operand that was not saved may hold another call's value.
	if !applied || depth == 0 || !n.step.code.open {
		return
	}
	args := n.step.instr.Args
	switch op {
	case prim.Not:
		a.assumeTruth(c, args[0], !truth, depth-1)
	case prim.Require:
		a.assumeTruth(c, args[0], truth, depth-1)
	case prim.And, prim.Or:
		if truth == (op == prim.And) {
			a.assumeTruth(c, args[0], truth, depth-1)
			a.assumeTruth(c, args[1], truth, depth-1)
		}
	case prim.Eq, prim.Ne, prim.Lt, prim.Le, prim.Gt, prim.Ge:
		if !truth {
			op = negation(op)
		}
		a.assume(c, args[0], op, a.current[args[1].ID])
		if !args[1].Constant() {
			a.assume(c, args[1], mirror(op), a.current[args[0].ID])
		}
	}
}

func negation(op prim.Op) prim.Op {
	return [...]prim.Op{
		prim.Eq: prim.Ne, prim.Ne: prim.Eq, prim.Lt: prim.Ge, prim.Le: prim.Gt, prim.Gt: prim.Le, prim.Ge: prim.Lt,
	}[op]
}

func mirror(op prim.Op) prim.Op {
	return [...]prim.Op{
		prim.Eq: prim.Eq, prim.Ne: prim.Ne, prim.Lt: prim.Gt, prim.Le: prim.Ge, prim.Gt: prim.Lt, prim.Ge: prim.Le,
	}[op]
}

func (a *analysis) assume(c *code, v *blocks.Var, relation prim.Op, other *node) {
	subject := a.current[v.ID]
	n := a.newNode(v.Range)
	n.fact = &fact{subject: subject, other: other, relation: relation, about: subject.origin()}
	subject.readBy(c)
	other.readBy(c)
	c.facts = append(c.facts, n)
	if !v.Constant() {
		a.bind(v, n)
	}
}

// bounds gives the values of the subject for which f can hold.
func (f *fact) bounds() num.Range {
	r, other, one := f.subject.bounds, f.other.bounds, num.Of(1)
	switch f.relation {
	case prim.Eq:
		return r.Intersect(other)
	case prim.Lt:
		r.Hi = num.Min(r.Hi, other.Hi.Sub(one))
	case prim.Le:
		r.Hi = num.Min(r.Hi, other.Hi)
	case prim.Gt:
		r.Lo = num.Max(r.Lo, other.Lo.Add(one))
	case prim.Ge:
		r.Lo = num.Max(r.Lo, other.Lo)
	default:
		if other.Equal(num.Only(r.Lo)) {
			r.Lo = r.Lo.Add(one)
		} else if other.Equal(num.Only(r.Hi)) {
			r.Hi = r.Hi.Sub(one)
		}
	}
	return r
}

// findThresholds groups the nodes into families, and lists what each is compared with.
func (a *analysis) findThresholds() {
	families := digraph.NewSets(len(a.nodes))
	for _, n := range a.nodes {
		for _, relative := range a.relatives(n) {
			if !relative.limit.Single() {
				families.Join(n.family, relative.family)
			}
		}
	}
	a.thresholds = map[int][]*node{}
	for _, n := range a.nodes {
		n.family = families.Find(n.family)
		if n.fact != nil && len(a.thresholds[n.family]) < maxThresholds {
			a.thresholds[n.family] = append(a.thresholds[n.family], n.fact.other)
		}
	}
}

// relatives lists the nodes that n is a copy of, or a fixed step away from.
func (a *analysis) relatives(n *node) []*node {
	var relatives []*node
	for _, s := range n.sources {
		relatives = append(relatives, s.value)
	}
	if n.fact != nil {
		return append(relatives, n.fact.subject)
	}
	if n.step == nil {
		return relatives
	}
	switch in := n.step.instr; in.Op {
	case blocks.OpNarrow:
		return n.step.args
	case blocks.OpSelect:
		return n.step.args[1:]
	case blocks.OpGet:
		return []*node{a.cells[in.Cell]}
	case blocks.OpPrim:
		if in.Operator.Op == prim.Add || in.Operator.Op == prim.Sub {
			return n.step.args
		}
	}
	return nil
}

// widen moves each end of grown that lies beyond n's bounds out to a threshold.
func (a *analysis) widen(n *node, grown num.Range) num.Range {
	wide := n.limit
	consider := func(threshold num.Int) {
		if !threshold.Less(grown.Hi) {
			wide.Hi = num.Min(wide.Hi, threshold)
		}
		if !grown.Lo.Less(threshold) {
			wide.Lo = num.Max(wide.Lo, threshold)
		}
	}
	if n.growths < thresholdGrowths {
		consider(num.Int{})
		for _, other := range a.thresholds[n.family] {
			for offset := int64(-1); offset <= 1 && other.known; offset++ {
				consider(other.bounds.Lo.Add(num.Of(offset)))
				consider(other.bounds.Hi.Add(num.Of(offset)))
			}
		}
	}
	if grown.Lo.Equal(n.bounds.Lo) {
		wide.Lo = grown.Lo
	}
	if grown.Hi.Equal(n.bounds.Hi) {
		wide.Hi = grown.Hi
	}
	return wide
}
