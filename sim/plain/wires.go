package plain

import (
	"samplec/internal/num"
	"samplec/internal/word"
)

// wires holds the value of every node, by ID. A node of up to 64 bits has its
// value modulo 2^64 in narrow, and a wider one has its value in wide.
type wires struct {
	shapes []shape
	narrow []int64
	wide   []num.Int
}

// shape is what evaluation needs to know of a node's range.
type shape struct {
	known, signed bool
	spare         int8 // the bits of a machine word that it leaves; negative if it is wider
}

// inInt64 reports whether an int64 holds every value of the shape.
func (s shape) inInt64() bool { return s.spare > 0 || s.spare == 0 && s.signed }

func (s shape) wrap(v int64) int64 {
	spare := uint(s.spare) & 63
	if s.signed {
		return v << spare >> spare
	}
	return int64(uint64(v) << spare >> spare)
}

// declare makes room for n.
func (w *wires) declare(n *word.Node) {
	if more := n.ID + 1 - len(w.shapes); more > 0 {
		w.shapes = append(w.shapes, make([]shape, more)...)
		w.narrow = append(w.narrow, make([]int64, more)...)
		w.wide = append(w.wide, make([]num.Int, more)...)
	}
	if w.shapes[n.ID].known {
		return
	}
	w.shapes[n.ID] = shape{known: true, signed: n.Signed(), spare: int8(max(64-n.Width(), -1))}
	if n.IsConst() {
		w.set(n, n.Value())
	}
}

func (w *wires) get(n *word.Node) num.Int {
	switch s := w.shapes[n.ID]; {
	case s.inInt64():
		return num.Of(w.narrow[n.ID])
	case s.spare == 0:
		return num.OfUint(uint64(w.narrow[n.ID]))
	}
	return w.wide[n.ID]
}

func (w *wires) set(n *word.Node, v num.Int) {
	if s := w.shapes[n.ID]; s.spare >= 0 {
		w.narrow[n.ID] = s.wrap(v.Int64())
	} else {
		w.wide[n.ID] = n.Range.Wrap(v)
	}
}

// holds reports whether a truth value is true; nil is.
func (w *wires) holds(n *word.Node) bool { return n == nil || w.narrow[n.ID] != 0 }

// gate is one node, ready to evaluate.
type gate struct {
	node        *word.Node
	to, a, b, c int32
	op          word.Op
	shape       shape
	exact       bool // machine words will not do
}

// gates lists what must be evaluated, in order, to know the roots.
func (w *wires) gates(roots []*word.Node) []gate {
	cone := word.Cone(roots...)
	gates := make([]gate, 0, len(cone))
	for _, n := range cone {
		w.declare(n)
		if len(n.Args) == 0 {
			continue
		}
		g := gate{node: n, to: int32(n.ID), op: n.Op, shape: w.shapes[n.ID]}
		g.exact = g.shape.spare < 0
		readsValues := n.Op == word.Eq || n.Op == word.Lt || n.Op == word.Lookup
		for i, arg := range n.Args {
			*[...]*int32{&g.a, &g.b, &g.c}[i] = int32(arg.ID)
			s := w.shapes[arg.ID]
			g.exact = g.exact || s.spare < 0 || readsValues && !s.inInt64()
		}
		gates = append(gates, g)
	}
	return gates
}

func (w *wires) evaluate(gates []gate) {
	for i := range gates {
		g := &gates[i]
		if g.exact {
			w.evaluateExactly(g.node)
			continue
		}
		a, b := w.narrow[g.a], w.narrow[g.b]
		switch g.op {
		case word.Add:
			a += b
		case word.Sub:
			a -= b
		case word.Mul:
			a *= b
		case word.And:
			a &= b
		case word.Or:
			a |= b
		case word.Xor:
			a ^= b
		case word.Eq:
			a = bit(a == b)
		case word.Lt:
			a = bit(a < b)
		case word.Mux:
			if a == 0 {
				b = w.narrow[g.c]
			}
			a = b
		case word.Concat:
			a = a<<g.node.N + b
		case word.Shr:
			if w.shapes[g.a].signed {
				a >>= g.node.N
			} else {
				a = int64(uint64(a) >> g.node.N)
			}
		case word.Lookup:
			a = g.node.Table.At(num.Of(a)).Int64()
		}
		w.narrow[g.to] = g.shape.wrap(a)
	}
}

func (w *wires) evaluateExactly(n *word.Node) {
	var args [3]num.Int
	for i, arg := range n.Args {
		args[i] = w.get(arg)
	}
	w.set(n, n.Apply(args[0], args[1], args[2]))
}

func bit(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}
