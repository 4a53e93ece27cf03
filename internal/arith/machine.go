package arith

import (
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// machine runs a circuit. A node that fits an int64, with all its arguments,
// takes a few instructions; any other goes through word.Node.Apply.
type machine struct {
	steps  []step
	values []num.Int // by node ID
	inputs []*word.Node
	built  Built
}

// step is one node, with what running it needs at hand.
type step struct {
	node    *word.Node
	a, b, c int32
	spare   uint8 // 64 less the node's width
	small   bool
	signed  bool
}

// compile gives the function that the circuit of o computes.
func (e *Evaluator) compile(o prim.Operator) Func {
	var b word.Builder
	inputs := make([]*word.Node, o.Op.Info().Arity)
	for i := range inputs {
		inputs[i] = b.Input("", o.In.Range())
	}
	c := e.newCircuit(&b, o)
	return newMachine(&b, inputs, c.built(c.operate(inputs))).run
}

func newMachine(b *word.Builder, inputs []*word.Node, built Built) *machine {
	m := &machine{values: make([]num.Int, b.Count()), inputs: inputs, built: built}
	for _, n := range word.Cone(built.Value, built.Overflow, built.Domain) {
		if n.IsConst() {
			m.values[n.ID] = n.Value()
		} else if n.Op != word.Input {
			m.steps = append(m.steps, newStep(n))
		}
	}
	return m
}

func newStep(n *word.Node) step {
	var args [3]int32
	small := n.Width() < 64
	for i, arg := range n.Args {
		args[i] = int32(arg.ID)
		small = small && arg.Width() < 64
	}
	return step{node: n, a: args[0], b: args[1], c: args[2], spare: uint8(64 - n.Width()), small: small, signed: n.Signed()}
}

func (m *machine) run(a, b, c num.Int) (num.Int, prim.Faults) {
	values := m.values
	for i, input := range m.inputs {
		values[input.ID] = [...]num.Int{a, b, c}[i]
	}
	for i := range m.steps {
		s := &m.steps[i]
		if s.small {
			values[s.node.ID] = num.Of(s.apply(values[s.a].Int64(), values[s.b].Int64(), values[s.c].Int64()))
		} else {
			values[s.node.ID] = s.node.Apply(values[s.a], values[s.b], values[s.c])
		}
	}
	faults := faultIf(values[m.built.Overflow.ID].Is(1), overflow) | faultIf(values[m.built.Domain.ID].Is(1), domain)
	return values[m.built.Value.ID], faults
}

// apply is word.Node.Apply on int64.
func (s *step) apply(a, b, c int64) int64 {
	switch n := s.node; n.Op {
	case word.Add:
		a += b
	case word.Sub:
		a -= b
	case word.Mul:
		a *= b
	case word.Mux:
		if a != 0 {
			c = b
		}
		a = c
	case word.Concat:
		a = a<<n.N + b
	case word.Shr:
		a >>= n.N
	case word.Wrap:
	case word.Eq:
		return num.OfBool(a == b).Int64()
	default:
		return n.Apply(num.Of(a), num.Of(b), num.Of(c)).Int64()
	}
	if s.signed {
		return a << s.spare >> s.spare
	}
	return int64(uint64(a) << s.spare >> s.spare)
}
