package word

import (
	"samplec/internal/diag"
	"samplec/internal/num"
)

// Builder makes nodes. It folds what the ranges decide, and never makes the
// same node twice. The zero Builder is ready to use.
type Builder struct {
	// Pos is given to each new node.
	Pos   diag.Pos
	count int
	known map[key]*Node
}

// key identifies a node by all that decides its value.
type key struct {
	op     Op
	n      int32
	args   [3]int32
	lo, hi int64
	large  string
	table  *Table
}

// Count gives a bound above every node's ID.
func (b *Builder) Count() int { return b.count }

func (b *Builder) add(n Node) *Node {
	n.ID, n.Pos = b.count, b.Pos
	b.count++
	return &n
}

// intern gives the one node that equals n.
func (b *Builder) intern(n Node) *Node {
	if n.Op != Const && n.Range.Single() {
		return b.Const(n.Range.Lo)
	}
	k := key{op: n.Op, n: int32(n.N), table: n.Table}
	for i, arg := range n.Args {
		k.args[i] = int32(arg.ID)
	}
	if n.Range.Lo.IsInt64() && n.Range.Hi.IsInt64() {
		k.lo, k.hi = n.Range.Lo.Int64(), n.Range.Hi.Int64()
	} else {
		k.large = n.Range.Lo.Big().Text(16) + " " + n.Range.Hi.Big().Text(16)
	}
	found := b.known[k]
	if found == nil {
		if b.known == nil {
			b.known = map[key]*Node{}
		}
		found = b.add(n)
		b.known[k] = found
	}
	return found
}

func (b *Builder) node(op Op, r num.Range, args ...*Node) *Node {
	return b.intern(Node{Op: op, Range: r, Args: args})
}

// Const makes a constant.
func (b *Builder) Const(v num.Int) *Node { return b.node(Const, num.Only(v)) }

// Int makes a small constant.
func (b *Builder) Int(v int64) *Node { return b.Const(num.Of(v)) }

// Input makes a new value that is given from outside.
func (b *Builder) Input(name string, r num.Range) *Node {
	return b.add(Node{Op: Input, Range: r, Name: name})
}

// Lookup reads table at index. The index must lie within the table whenever the
// result matters.
func (b *Builder) Lookup(table *Table, index *Node) *Node {
	index = b.Assume(index, num.Between(0, int64(len(table.Values)-1)))
	r := num.Only(table.At(index.Range.Lo))
	for _, v := range table.Values[index.Range.Lo.Int64() : index.Range.Hi.Int64()+1] {
		r = r.Union(num.Only(v))
	}
	return b.intern(Node{Op: Lookup, Range: r, Args: []*Node{index}, Table: table})
}

// Copy makes n's operation again on args, which may come from another builder
// than n did and must have the same values as n's own. It passes on n's name
// and position, and must not be called on an Input.
func (b *Builder) Copy(n *Node, args []*Node) *Node {
	outer, before := b.Pos, b.count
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
