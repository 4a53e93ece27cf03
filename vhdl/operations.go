package vhdl

import (
	"samplec/internal/num"
	"samplec/internal/word"
	v "samplec/vhdl/syntax"
)

// define gives the value of a wire's concurrent assignment.
func (l *logic) define(w *wire) v.Expr {
	switch n := w.node; {
	case n.IsConst():
		return l.constant(n.Value(), w.shape)
	case n.Op == word.Mux:
		return l.choice(n, w.shape)
	case n.Op == word.Mul:
		return v.Binary{Op: "*", X: l.factor(n.Args[0], w.shape), Y: l.factor(n.Args[1], w.shape)}
	case n.Op == word.Lookup:
		return l.table(n).Of(toInteger.Of(l.whole(n.Args[0], false)))
	case n.Op == word.Eq || n.Op == word.Lt:
		return v.Flag(l.comparison(n, true))
	case w.scalar:
		return l.bitOperation(n, 0)
	case n.IsWiring():
		return unqualified(l.rewired(n, 0, w.width, w.signed))
	default:
		return l.operation(n, w.width, w.signed)
	}
}

// choice gives a multiplexer, with those that only its last arm uses as further arms.
// A multiplexer is as wide as its arms, so leaving out their wires changes no value.
func (l *logic) choice(n *word.Node, s shape) v.Expr {
	when := v.When{Cond: l.condition(n.Args[0], true), Then: l.value(n.Args[1], s)}
	if rest := n.Args[2]; rest.Op == word.Mux && rest.Name == "" && l.uses[rest.ID] == 1 {
		when.Else = l.choice(rest, s)
	} else {
		when.Else = l.value(rest, s)
	}
	return when
}

// wholeWidth gives the bits that n needs as a signed or an unsigned vector.
func wholeWidth(n *word.Node, signed bool) int {
	if signed && !n.Signed() {
		return n.Width() + 1
	}
	return n.Width()
}

// whole gives all of n, as a signed vector if it is signed or that is asked for.
func (l *logic) whole(n *word.Node, signed bool) v.Expr {
	return l.field(n, 0, wholeWidth(n, signed), signed)
}

// productShape gives the shape of numeric_std's product, which is sliced where it is used.
func productShape(n *word.Node) shape {
	x, y := n.Args[0], n.Args[1]
	signed := x.Signed() || y.Signed()
	return shape{width: wholeWidth(x, signed) + wholeWidth(y, signed), signed: signed}
}

// factor gives one side of a product. GHDL's synthesis would extend a signed
// constant wrongly, so that goes through a signal.
func (l *logic) factor(n *word.Node, product shape) v.Expr {
	if !n.IsConst() || !product.signed {
		return l.whole(n, product.signed)
	}
	w := l.wire(n)
	w.shape = shape{width: wholeWidth(n, true), signed: true}
	return w.ref()
}

// operation gives the low bits of a sum, a difference or a bitwise operation,
// which depend only on as many bits of its arguments.
func (l *logic) operation(n *word.Node, width int, signed bool) v.Expr {
	x, y := n.Args[0], n.Args[1]
	left := l.field(x, 0, width, signed)
	switch {
	case n.Op == word.Add && y.IsConst():
		return l.offset(left, y.Value().Wrap(width, true), shape{width: width, signed: signed})
	case n.Op == word.Add:
		return v.Binary{Op: "+", X: left, Y: l.field(y, 0, width, signed)}
	case n.Op == word.Sub && x.Is(0) && signed:
		return v.Unary{Op: "-", X: l.field(y, 0, width, signed)}
	case n.Op == word.Sub:
		return v.Binary{Op: "-", X: left, Y: l.field(y, 0, width, signed)}
	case n.Op == word.Xor && y.IsConst() && y.Value().Wrap(width, true).Is(-1):
		return v.Not(left)
	case y.IsConst():
		return v.Binary{Op: n.Op.String(), X: left, Y: l.bitString(v.Bits{Value: y.Value(), Width: width})}
	}
	return v.Binary{Op: n.Op.String(), X: left, Y: l.field(y, 0, width, signed)}
}

// offset gives x + step, with a plain integer if one fits x's type.
func (l *logic) offset(x v.Expr, step num.Int, s shape) v.Expr {
	switch size := step.Abs(); {
	case !small(size) || !num.Bits(s.width, s.signed).Has(size):
		return v.Binary{Op: "+", X: x, Y: l.literal(step, s.width, s.signed)}
	case step.Sign() < 0:
		return v.Binary{Op: "-", X: x, Y: v.Int(size.Int64())}
	default:
		return v.Binary{Op: "+", X: x, Y: v.Int(size.Int64())}
	}
}

// bitOperation gives bit i of a wiring node or of a truth value, in terms of its arguments.
func (l *logic) bitOperation(n *word.Node, i int) v.Expr {
	switch x := n.Args[0]; {
	case n.Op == word.Concat && i < n.N:
		return l.bit(n.Args[1], i)
	case n.Op == word.Concat:
		return l.bit(x, i-n.N)
	case n.IsWiring():
		return l.bit(x, i+n.N)
	case n.Op == word.Eq || n.Op == word.Lt:
		l.usesToLogic = true
		return toLogic.Of(l.comparison(n, true))
	case n.IsNot() && l.inline[x.ID] && (x.Op == word.Eq || x.Op == word.Lt):
		l.usesToLogic = true
		return toLogic.Of(l.comparison(x, false))
	case n.IsNot():
		return v.Not(l.bit(x, 0))
	case n.Op == word.Add || n.Op == word.Sub:
		return v.Binary{Op: "xor", X: l.bit(x, 0), Y: l.bit(n.Args[1], 0)}
	default:
		return v.Binary{Op: n.Op.String(), X: l.bit(x, 0), Y: l.bit(n.Args[1], 0)}
	}
}

// guard gives the condition that n holds, or nil for no node.
func (l *logic) guard(n *word.Node) v.Expr {
	if n == nil {
		return nil
	}
	return l.condition(n, true)
}

// condition gives the boolean that says whether the truth value n is as wanted.
func (l *logic) condition(n *word.Node, want bool) v.Expr {
	switch {
	case !l.inline[n.ID]:
	case n.IsNot():
		return l.condition(n.Args[0], !want)
	case n.Op == word.Eq || n.Op == word.Lt:
		return l.comparison(n, want)
	case (n.Op == word.And || n.Op == word.Or) && n.Args[0].IsTruth() && n.Args[1].IsTruth():
		op := "or"
		if (n.Op == word.And) == want {
			op = "and"
		}
		return v.Binary{Op: op, X: l.condition(n.Args[0], want), Y: l.condition(n.Args[1], want)}
	}
	return v.Equal(typedBit(l.bit(n, 0)), bitLiteral(want))
}

// typedBit qualifies a bit that is made only of literals, which could be characters.
func typedBit(bit v.Expr) v.Expr {
	if onlyLiterals(bit) {
		return v.Qualified{Type: v.Logic, X: bit}
	}
	return bit
}

func onlyLiterals(bit v.Expr) bool {
	switch x := bit.(type) {
	case v.Unary:
		return onlyLiterals(x.X)
	case v.Binary:
		return onlyLiterals(x.X) && onlyLiterals(x.Y)
	}
	return isLiteral(bit)
}

// comparison gives the boolean that says whether an Eq or an Lt is as wanted.
func (l *logic) comparison(n *word.Node, want bool) v.Expr {
	op, opposite := "=", "/="
	if n.Op == word.Lt {
		op, opposite = "<", ">="
	}
	if !want {
		op = opposite
	}
	x, y := n.Args[0], n.Args[1]
	if n.Op == word.Eq && x.IsTruth() && y.IsTruth() {
		return v.Binary{Op: op, X: typedBit(l.bit(x, 0)), Y: l.bit(y, 0)}
	}
	if y.IsConst() && small(y.Value()) && x.Range.Full().Has(y.Value()) && (!y.Signed() || x.Width() <= limbBits) {
		return v.Binary{Op: op, X: l.whole(x, x.Signed()), Y: v.Int(y.Value().Int64())}
	}
	signed := x.Signed() || y.Signed()
	side := func(n *word.Node) v.Expr {
		if n.IsConst() {
			return l.literal(n.Value(), max(wholeWidth(x, signed), wholeWidth(y, signed)), signed)
		}
		return l.whole(n, signed)
	}
	return v.Binary{Op: op, X: side(x), Y: side(y)}
}

// tableKey tells apart the constants that one table gives rise to.
type tableKey struct {
	table      *word.Table
	indexWidth int
	entry      shape
}

// table gives the constant that a Lookup reads. It has an entry for every index.
func (l *logic) table(n *word.Node) v.Name {
	key := tableKey{n.Table, n.Args[0].Width(), shapeOf(n)}
	if name, ok := l.tables[key]; ok {
		return name
	}
	name := v.Name(l.scope.Family(n.Table.Name+"_table", "", "_type"))
	l.tables[key] = name
	l.tableDecls = append(append(l.tableDecls, v.Blank{}),
		constantArray(name, name+"_type", vectorType(n.Signed()), n.Table.Values, 1<<key.indexWidth, n.Width())...)
	return name
}
