package vhdl

import (
	"samplec/internal/num"
	"samplec/internal/word"
	v "samplec/vhdl/syntax"
)

// The functions of numeric_std.
const (
	resize    v.Name = "resize"
	toInteger v.Name = "to_integer"
)

// unqualified drops a qualification that the target of an assignment makes needless.
func unqualified(x v.Expr) v.Expr {
	if q, ok := x.(v.Qualified); ok {
		return q.X
	}
	return x
}

func convert(x v.Expr, from, to bool) v.Expr {
	if from == to {
		return x
	}
	return vectorType(to).Of(x)
}

// oneBit makes a vector of a std_logic.
func oneBit(bit v.Expr, signed bool) v.Expr {
	return v.Qualified{Type: vectorType(signed), X: v.Aggregate{v.Pair{Key: v.Int(0), Value: bit}}}
}

// value gives n, wrapped to shape s, as the whole value of an assignment.
func (l *logic) value(n *word.Node, s shape) v.Expr {
	switch {
	case n.IsConst():
		return l.constant(n.Value(), s)
	case s.scalar:
		return l.bit(n, 0)
	}
	return unqualified(l.field(n, 0, s.width, s.signed))
}

// field gives width bits of n from bit low up, as a vector whose type needs no
// context. Past its own width, n is extended by its own sign.
func (l *logic) field(n *word.Node, low, width int, signed bool) v.Expr {
	switch own := n.Width(); {
	case n.IsConst():
		return l.literal(n.Value().Shr(low), width, signed)
	case low >= own && !n.Signed():
		return l.literal(num.Int{}, width, signed)
	case n.IsTruth() && width > 1:
		return v.Qualified{Type: vectorType(signed), X: l.concatenate(v.Bits{Width: width - 1}, l.bit(n, 0))}
	case low+width > own:
		low = min(low, own-1)
		kept := l.field(n, low, own-low, n.Signed())
		if own-low < width {
			kept = resize.Of(kept, v.Int(width))
		}
		return convert(kept, n.Signed(), signed)
	case n.IsTruth():
		return oneBit(l.bit(n, 0), signed)
	case l.inline[n.ID] && n.IsWiring():
		return l.rewired(n, low, width, signed)
	case l.inline[n.ID] && low == 0:
		return l.operation(n, width, signed)
	}
	w := l.wire(n)
	if width == w.width {
		return convert(w.ref(), w.signed, signed)
	}
	return convert(v.Slice(w.ref(), low, width), w.signed, signed)
}

// rewired is field for a wiring node, within its width, in terms of its arguments.
func (l *logic) rewired(n *word.Node, low, width int, signed bool) v.Expr {
	switch {
	case n.Op != word.Concat:
		return l.field(n.Args[0], low+n.N, width, signed)
	case low >= n.N:
		return l.field(n.Args[0], low-n.N, width, signed)
	case low+width <= n.N:
		return l.field(n.Args[1], low, width, signed)
	}
	below := n.N - low
	joined := l.concatenate(l.part(n.Args[0], 0, width-below, signed), l.part(n.Args[1], low, below, signed))
	return v.Qualified{Type: vectorType(signed), X: joined}
}

// part is field as an operand of "&", which may also be a bit or a bit string.
func (l *logic) part(n *word.Node, low, width int, signed bool) v.Expr {
	switch {
	case width == 1:
		return l.bit(n, low)
	case n.IsConst():
		return v.Bits{Value: n.Value().Shr(low), Width: width}
	}
	return unqualified(l.field(n, low, width, signed))
}

// packed gives the nodes side by side, the first lowest, as a std_logic_vector.
func (l *logic) packed(nodes []*word.Node, widths []int) v.Expr {
	if len(nodes) == 1 && widths[0] == 1 {
		return v.All(l.bit(nodes[0], 0))
	}
	parts := make([]v.Expr, len(nodes))
	for i, n := range nodes {
		switch at := len(nodes) - 1 - i; {
		case n.IsConst():
			parts[at] = v.Bits{Value: n.Value(), Width: widths[i]}
		case widths[i] == 1:
			parts[at] = l.bit(n, 0)
		case n.IsTruth():
			parts[at] = l.concatenate(v.Bits{Width: widths[i] - 1}, l.bit(n, 0))
		default:
			parts[at] = v.LogicVector.Of(l.field(n, 0, widths[i], n.Signed()))
		}
	}
	return l.concatenate(parts...)
}

// unpacked gives the bits of a std_logic_vector from low up, in shape s.
func unpacked(vector v.Name, low int, s shape) v.Expr {
	if s.scalar {
		return v.Index(vector, low)
	}
	return vectorType(s.signed).Of(v.Slice(vector, low, s.width))
}

// bit gives bit i of n as a std_logic.
func (l *logic) bit(n *word.Node, i int) v.Expr {
	switch {
	case n.IsConst():
		return bitLiteral(n.Value().Bit(i))
	case i >= n.Width() && !n.Signed():
		return v.Low
	}
	i = min(i, n.Width()-1)
	if l.inline[n.ID] && (n.IsWiring() || n.IsTruth()) {
		return l.bitOperation(n, i)
	}
	w := l.wire(n)
	if w.scalar {
		return w.ref()
	}
	return v.Index(w.ref(), i)
}
