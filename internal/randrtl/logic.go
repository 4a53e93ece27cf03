// Package randrtl makes random logic and random modules, for testing that back
// ends agree. They keep the rules of the IR but mean nothing: their wires often
// leave their declared ranges, as real ones do on paths that are not taken.
package randrtl

import (
	"math/rand/v2"

	"samplec/internal/num"
	"samplec/internal/word"
)

// Logic grows a word graph at random.
type Logic struct {
	word.Builder
	*rand.Rand
	Pool []*word.Node // what new nodes are made of
}

// NewLogic starts an empty graph.
func NewLogic(seed uint64) *Logic { return &Logic{Rand: rand.New(rand.NewPCG(seed, 0))} }

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

// Width picks a width, often one at the edge of a machine word.
func (l *Logic) Width() int {
	return pick(l.Rand, []int{1, 1 + l.IntN(8), 1 + l.IntN(40), 1 + l.IntN(140), 8, 16, 31 + l.IntN(3), 63 + l.IntN(3), 127 + l.IntN(3)})
}

// Range picks a range, which may not fill its width.
func (l *Logic) Range() num.Range {
	r := num.Bits(l.Width(), l.IntN(2) == 0)
	if part := num.Only(l.Value(r)).Union(num.Only(l.Value(r))); l.IntN(2) == 0 && !part.Single() {
		return part
	}
	return r
}

// Value picks what a wire for r may hold, often an extreme.
func (l *Logic) Value(r num.Range) num.Int {
	var noise num.Int
	for range r.Width()/64 + 1 {
		noise = noise.Shl(64).Or(num.OfUint(l.Uint64()))
	}
	full := r.Full()
	return r.Wrap(pick(l.Rand, []num.Int{noise, noise, noise, full.Lo, full.Hi, num.Of(int64(l.IntN(5) - 2)), num.Pow2(l.IntN(r.Width()))}))
}

// Node picks a node of the pool, more often a new one.
func (l *Logic) Node() *word.Node {
	if l.IntN(2) == 0 {
		return pick(l.Rand, l.Pool[max(len(l.Pool)-4, 0):])
	}
	return pick(l.Rand, l.Pool)
}

// Truth makes a truth value.
func (l *Logic) Truth() *word.Node {
	x := l.Node()
	switch l.IntN(6) {
	case 0:
		return l.Lt(x, l.Node())
	case 1:
		return l.Ne(l.Slice(x, 0, 2), l.Slice(l.Node(), 0, 2))
	}
	return l.Bit(x, l.IntN(x.Width()))
}

// Grow adds so many nodes to the pool.
func (l *Logic) Grow(count int) {
	for range count {
		n := l.operation(l.Node(), l.Node())
		if n.Width() > 200 {
			n = l.Wrap(n, l.Width(), l.IntN(2) == 0)
		}
		if !n.IsConst() {
			l.Pool = append(l.Pool, n)
		}
	}
}

func (l *Logic) operation(x, y *word.Node) *word.Node {
	if l.IntN(6) == 0 {
		y = l.Const(l.Value(l.Range()))
	}
	n := l.Width()
	return pick(l.Rand, []func() *word.Node{
		func() *word.Node { return l.Add(x, y) },
		func() *word.Node { return l.Sub(y, x) },
		func() *word.Node { return l.Mul(x, y) },
		func() *word.Node { return l.And(x, y) },
		func() *word.Node { return l.Or(x, y) },
		func() *word.Node { return l.Xor(x, y) },
		func() *word.Node { return l.Eq(x, y) },
		func() *word.Node { return l.Lt(x, y) },
		func() *word.Node { return l.Mux(l.Truth(), x, y) },
		func() *word.Node { return l.Concat(x, l.Wrap(y, n, false), n) },
		func() *word.Node { return l.Shl(x, n) },
		func() *word.Node { return l.Shr(x, l.IntN(x.Width())) },
		func() *word.Node { return l.Wrap(x, n, l.IntN(2) == 0) },
		func() *word.Node { return l.Assume(x, l.Range()) },
		func() *word.Node { return l.lookup(x) },
		func() *word.Node { return l.gates(x, 1+l.IntN(3)) },
	})()
}

// gates makes a tree of gates on a few bits of x.
func (l *Logic) gates(x *word.Node, depth int) *word.Node {
	var n *word.Node
	switch low := l.IntN(x.Width()); {
	case depth == 0 && l.IntN(4) == 0:
		n = l.Eq(l.Slice(x, low, 2), l.Builder.Int(l.Int64N(4)))
	case depth == 0:
		n = l.Bit(x, low)
	case l.IntN(2) == 0:
		n = l.And(l.gates(x, depth-1), l.gates(x, depth-1))
	default:
		n = l.Or(l.gates(x, depth-1), l.gates(x, depth-1))
	}
	return l.Xor(n, l.Builder.Int(l.Int64N(2)))
}

func (l *Logic) lookup(index *word.Node) *word.Node {
	table, r := &word.Table{Name: "table"}, l.Range()
	for range 1 + l.IntN(20) {
		table.Values = append(table.Values, l.Value(r))
	}
	return l.Lookup(table, l.Wrap(index, 1+l.IntN(5), false))
}

// Evaluate gives the value of every node under the roots, by the definition.
func Evaluate(inputs map[*word.Node]num.Int, roots ...*word.Node) map[*word.Node]num.Int {
	values := map[*word.Node]num.Int{}
	for _, n := range word.Cone(roots...) {
		var args [3]num.Int
		for i, arg := range n.Args {
			args[i] = values[arg]
		}
		if values[n] = inputs[n]; n.Op != word.Input {
			values[n] = n.Apply(args[0], args[1], args[2])
		}
	}
	return values
}
