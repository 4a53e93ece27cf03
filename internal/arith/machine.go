package arith

import (
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// machine runs a circuit. A node that fits an int128, with all its arguments,
// takes a few instructions; any other goes through word.Node.Apply.
type machine struct {
	steps []step
	// Values by node ID: the low 128 bits of each, and all of one that is wider.
	values []int128
	large  []num.Int
	inputs []*word.Node
	built  Built
}

// step is one node, with what running it needs at hand.
type step struct {
	node         *word.Node
	out, a, b, c int32
	fits         bool
	mask, sign   int128 // of the node's wire; sign is zero if it has none
}

// compile gives the function that the circuit of o computes.
func compile(o prim.Operator) Func {
	var b word.Builder
	inputs := make([]*word.Node, o.Op.Info().Arity)
	for i := range inputs {
		inputs[i] = b.Input("", o.In.Range())
	}
	c := newCircuit(&b, o)
	return newMachine(&b, inputs, c.built(c.operate(inputs))).run
}

func newMachine(b *word.Builder, inputs []*word.Node, built Built) *machine {
	m := &machine{values: make([]int128, b.Count()), large: make([]num.Int, b.Count()), inputs: inputs, built: built}
	for _, n := range word.Cone(built.Value, built.Overflow, built.Domain) {
		if n.IsConst() {
			m.set(n, n.Value())
		} else if n.Op != word.Input {
			m.steps = append(m.steps, newStep(n))
		}
	}
	return m
}

func fits128(n *word.Node) bool { return n.Width() < 128 }

func newStep(n *word.Node) step {
	var args [3]int32
	s := step{node: n, out: int32(n.ID), fits: fits128(n), mask: to128(num.Mask(n.Width()))}
	for i, arg := range n.Args {
		args[i], s.fits = int32(arg.ID), s.fits && fits128(arg)
	}
	s.a, s.b, s.c = args[0], args[1], args[2]
	if n.Signed() {
		s.sign = to128(num.Pow2(n.Width() - 1))
	}
	return s
}

func (m *machine) set(n *word.Node, v num.Int) { m.values[n.ID], m.large[n.ID] = to128(v), v }

func (m *machine) get(n *word.Node) num.Int {
	if fits128(n) {
		return m.values[n.ID].num()
	}
	return m.large[n.ID]
}

func (m *machine) run(a, b, c num.Int) (num.Int, prim.Faults) {
	for i, input := range m.inputs {
		m.set(input, [...]num.Int{a, b, c}[i])
	}
	for i := range m.steps {
		s := &m.steps[i]
		if !s.fits {
			m.applyLarge(s.node)
			continue
		}
		v := s.exact(m.values)
		m.values[s.out] = int128{v.hi&s.mask.hi ^ s.sign.hi, v.lo&s.mask.lo ^ s.sign.lo}.sub(s.sign)
	}
	raised := func(n *word.Node) bool { return m.values[n.ID].lo != 0 }
	return m.get(m.built.Value), faultIf(raised(m.built.Overflow), overflow) | faultIf(raised(m.built.Domain), domain)
}

func (m *machine) applyLarge(n *word.Node) {
	var args [3]num.Int
	for i, arg := range n.Args {
		args[i] = m.get(arg)
	}
	m.set(n, n.Apply(args[0], args[1], args[2]))
}

// exact gives the node's value before it is wrapped to its wire.
func (s *step) exact(values []int128) int128 {
	a, b := values[s.a], values[s.b]
	switch s.node.Op {
	case word.Add:
		return a.add(b)
	case word.Sub:
		return a.sub(b)
	case word.Mul:
		return a.mul(b)
	case word.And:
		return int128{a.hi & b.hi, a.lo & b.lo}
	case word.Or:
		return int128{a.hi | b.hi, a.lo | b.lo}
	case word.Xor:
		return int128{a.hi ^ b.hi, a.lo ^ b.lo}
	case word.Eq:
		return to128(num.OfBool(a == b))
	case word.Lt:
		return to128(num.OfBool(a.less(b)))
	case word.Mux:
		if a.lo == 0 {
			return values[s.c]
		}
		return b
	case word.Concat:
		return a.shl(s.node.N).add(b)
	case word.Shr:
		return a.shr(s.node.N)
	case word.Lookup:
		return to128(s.node.Table.At(a.num()))
	default:
		return a
	}
}
