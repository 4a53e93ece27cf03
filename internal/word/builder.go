package word

import (
	"slices"

	"samplec/internal/diag"
	"samplec/internal/num"
)

// Builder makes nodes. It folds what the ranges decide, and never makes the
// same node twice. The zero Builder is ready to use.
type Builder struct {
	// Pos is given to each new node.
	Pos diag.Pos

	nodes []*Node // by ID
	known hashTable
	// Nodes and their arguments are allocated many at a time.
	spareNodes []Node
	spareArgs  []*Node
}

// maxBatch is the most nodes that one allocation holds.
const maxBatch = 256

// Count gives a bound above every node's ID.
func (b *Builder) Count() int { return len(b.nodes) }

func (b *Builder) add(n *Node, args []*Node) *Node {
	batch := min(2+b.Count()/4, maxBatch)
	if len(b.spareNodes) == 0 {
		b.spareNodes = make([]Node, batch)
	}
	if len(b.spareArgs) < len(args) {
		b.spareArgs = make([]*Node, 2*batch)
	}
	made := &b.spareNodes[0]
	*made = Node{ID: b.Count(), Op: n.Op, N: n.N, Range: n.Range, Table: n.Table, Name: n.Name, Pos: b.Pos}
	if count := copy(b.spareArgs, args); count > 0 {
		made.Args, b.spareArgs = b.spareArgs[:count:count], b.spareArgs[count:]
	}
	b.nodes, b.spareNodes = append(b.nodes, made), b.spareNodes[1:]
	return made
}

// intern gives the one node that equals n on args.
func (b *Builder) intern(n *Node, args ...*Node) *Node {
	if n.Op != Const && n.Range.Single() {
		return b.Const(n.Range.Lo)
	}
	id := b.known.findOrAdd(hash(n, args), b.Count(), func(id int) bool {
		old := b.nodes[id]
		return old.Op == n.Op && old.N == n.N && old.Table == n.Table && slices.Equal(old.Args, args) && old.Range.Equal(n.Range)
	})
	if id == b.Count() {
		return b.add(n, args)
	}
	return b.nodes[id]
}

func (b *Builder) node(op Op, r num.Range, args ...*Node) *Node {
	return b.intern(&Node{Op: op, Range: r}, args...)
}

// Const makes a constant.
func (b *Builder) Const(v num.Int) *Node { return b.node(Const, num.Only(v)) }

// Int makes a small constant.
func (b *Builder) Int(v int64) *Node { return b.Const(num.Of(v)) }

// Input makes a new value that is given from outside.
func (b *Builder) Input(name string, r num.Range) *Node {
	return b.add(&Node{Op: Input, Range: r, Name: name}, nil)
}

// Lookup reads table at index. The index must lie within the table whenever the
// result matters.
func (b *Builder) Lookup(table *Table, index *Node) *Node {
	index = b.Assume(index, num.Between(0, int64(len(table.Values)-1)))
	r := table.Bounds(int(index.Range.Lo.Int64()), int(index.Range.Hi.Int64()))
	return b.intern(&Node{Op: Lookup, Range: r, Table: table}, index)
}

// Copy makes n's operation again on args, which may come from another builder
// than n did and must have the same values as n's own. It passes on n's name
// and position, and must not be called on an Input.
func (b *Builder) Copy(n *Node, args []*Node) *Node {
	outer, before := b.Pos, b.Count()
	b.Pos = n.Pos
	made := b.remake(n, args)
	b.Pos = outer
	if made.ID >= before && !made.IsConst() {
		made.Name = n.Name
	}
	return made
}

func (b *Builder) remake(n *Node, args []*Node) *Node {
	switch n.Op {
	case Add:
		return b.Add(args[0], args[1])
	case Sub:
		return b.Sub(args[0], args[1])
	case Mul:
		return b.Mul(args[0], args[1])
	case And:
		return b.And(args[0], args[1])
	case Or:
		return b.Or(args[0], args[1])
	case Xor:
		return b.Xor(args[0], args[1])
	case Eq:
		return b.Eq(args[0], args[1])
	case Lt:
		return b.Lt(args[0], args[1])
	case Mux:
		return b.Mux(args[0], args[1], args[2])
	case Concat:
		return b.Concat(args[0], args[1], n.N)
	case Shr:
		return b.Shr(args[0], n.N)
	case Wrap:
		return b.Assume(b.Wrap(args[0], n.Width(), n.Signed()), n.Range)
	case Lookup:
		return b.Lookup(n.Table, args[0])
	default:
		return b.Const(n.Value())
	}
}
