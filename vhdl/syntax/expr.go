package syntax

import (
	"strconv"
	"strings"

	"samplec/internal/num"
)

// Expr is an expression, or a subtype such as unsigned(7 downto 0).
type Expr interface{ expr(p *printer) }

// Name is an identifier, which must be legal.
type Name string

// Int is an integer literal. GHDL 2.0 rejects some that are close to 2^31, so
// large numbers are better written with Bits.
type Int int

// Char is a character literal, such as '1'.
type Char byte

// String is a string literal.
type String string

// Bits is a bit string, of the low Width bits of Value.
type Bits struct {
	Value num.Int
	Width int
}

// Nanoseconds is a time.
type Nanoseconds int

// Apply is a call, a conversion, an element of an array, a slice or a constrained subtype.
type Apply struct {
	To   Expr
	Args []Expr
}

// Range is Left downto Right, or Left to Right if it is Rising.
type Range struct {
	Left, Right Expr
	Rising      bool
}

// Binary is X Op Y.
type Binary struct {
	Op   string
	X, Y Expr
}

// Unary is Op X, for "not" and "-".
type Unary struct {
	Op string
	X  Expr
}

// Attribute is Of'Name.
type Attribute struct {
	Of   Expr
	Name Name
}

// Qualified is Type'(X).
type Qualified struct {
	Type Name
	X    Expr
}

// Aggregate is a list of values or of Pairs.
type Aggregate []Expr

// Pair is Key => Value.
type Pair struct{ Key, Value Expr }

// When is Then when Cond else Else. VHDL-93 allows it only as the whole value of
// a concurrent assignment, or as another's Else.
type When struct{ Then, Cond, Else Expr }

// Names from the standard libraries.
const (
	Logic       Name = "std_logic"
	LogicVector Name = "std_logic_vector"
	Signed      Name = "signed"
	Unsigned    Name = "unsigned"
	Natural     Name = "natural"
	Boolean     Name = "boolean"
	Others      Name = "others"
	True        Name = "true"
	False       Name = "false"
)

// The values of a bit.
const (
	Low  Char = '0'
	High Char = '1'
)

// Of gives n(args).
func (n Name) Of(args ...Expr) Expr { return Apply{n, args} }

// Downto gives high downto low.
func Downto(high, low Expr) Range { return Range{Left: high, Right: low} }

// To gives low to high.
func To(low, high Expr) Range { return Range{Left: low, Right: high, Rising: true} }

// Slice gives the width elements of x from low up.
func Slice(x Expr, low, width int) Expr { return Apply{x, []Expr{Downto(Int(low+width-1), Int(low))}} }

// Index gives element i of x.
func Index(x Expr, i int) Expr { return Apply{x, []Expr{Int(i)}} }

// Vector gives the subtype base(width - 1 downto 0).
func Vector(base Name, width int) Expr { return Slice(base, 0, width) }

// All gives (others => x).
func All(x Expr) Expr { return Aggregate{Pair{Others, x}} }

// Not gives not x.
func Not(x Expr) Expr { return Unary{"not", x} }

// Equal gives x = y.
func Equal(x, y Expr) Expr { return Binary{"=", x, y} }

// IsHigh gives x = '1'.
func IsHigh(x Expr) Expr { return Equal(x, High) }

// IsLow gives x = '0'.
func IsLow(x Expr) Expr { return Equal(x, Low) }

// Plus gives x + y.
func Plus(x, y Expr) Expr { return Binary{"+", x, y} }

// Minus gives x - y.
func Minus(x, y Expr) Expr { return Binary{"-", x, y} }

// Flag gives the value, for a concurrent assignment, that is high when cond holds or is nil.
func Flag(cond Expr) Expr {
	if cond == nil {
		return High
	}
	return When{Then: High, Cond: cond, Else: Low}
}

// Join puts op between the operands, leaving out any that is nil. It gives nil if all are.
func Join(op string, operands ...Expr) (joined Expr) {
	for _, x := range operands {
		if joined == nil {
			joined = x
		} else if x != nil {
			joined = Binary{op, joined, x}
		}
	}
	return joined
}

func (n Name) expr(p *printer)        { p.text(string(n)) }
func (i Int) expr(p *printer)         { p.line = strconv.AppendInt(p.line, int64(i), 10) }
func (c Char) expr(p *printer)        { p.text("'", string(rune(c)), "'") }
func (t Nanoseconds) expr(p *printer) { p.text(strconv.Itoa(int(t)), " ns") }
func (a Pair) expr(p *printer)        { p.infix(a.Key, " => ", a.Value) }
func (a Attribute) expr(p *printer)   { p.infix(a.Of, "'", a.Name) }
func (a Aggregate) expr(p *printer)   { p.list(a) }

func (s String) expr(p *printer) {
	p.text(`"`, strings.ReplaceAll(printable(string(s)), `"`, `""`), `"`)
}

func (b Bits) expr(p *printer) {
	prefix, base, digits := `"`, 2, b.Width
	if b.Width%4 == 0 && b.Width > 4 {
		prefix, base, digits = `x"`, 16, b.Width/4
	}
	text := strings.ToUpper(b.Value.Wrap(b.Width, false).Big().Text(base))
	p.text(prefix, strings.Repeat("0", digits-len(text)), text, `"`)
}

func (a Apply) expr(p *printer) {
	a.To.expr(p)
	p.list(a.Args)
}

func (r Range) expr(p *printer) {
	if r.Rising {
		p.infix(r.Left, " to ", r.Right)
	} else {
		p.infix(r.Left, " downto ", r.Right)
	}
}

func (q Qualified) expr(p *printer) {
	p.text(string(q.Type), "'")
	_, bracketed := q.X.(Aggregate)
	p.bracketIf(!bracketed, q.X)
}

func (w When) expr(p *printer) {
	p.infix(w.Then, " when ", w.Cond)
	p.text(" else")
	if _, chained := w.Else.(When); chained {
		p.gap(breakAlways)
	} else {
		p.gap(breakClause)
	}
	w.Else.expr(p)
}

// The levels of VHDL's operators, loosest first.
const (
	levelLogical = iota
	levelRelational
	levelSign
	levelAdding
	levelMultiplying
	levelNot
	levelPrimary
)

func level(x Expr) int {
	switch x := x.(type) {
	case Int:
		if x < 0 {
			return levelSign
		}
	case Unary:
		if x.Op == "-" {
			return levelSign
		}
		return levelNot
	case Binary:
		switch x.Op {
		case "and", "or", "xor":
			return levelLogical
		case "+", "-", "&":
			return levelAdding
		case "*", "/", "mod":
			return levelMultiplying
		}
		return levelRelational
	}
	return levelPrimary
}

func (u Unary) expr(p *printer) {
	p.text(u.Op)
	if u.Op == "not" {
		p.text(" ")
	}
	p.bracketIf(level(u.X) < levelPrimary, u.X)
}

func (b Binary) expr(p *printer) {
	own := level(b)
	chains := func(x Expr) bool {
		inner, ok := x.(Binary)
		return ok && inner.Op == b.Op && own != levelRelational
	}
	associative := own == levelLogical || b.Op == "&"
	p.bracketIf(level(b.X) <= own && !chains(b.X), b.X)
	if own == levelRelational {
		p.gap(breakRelation)
	} else {
		p.gap(breakOperator)
	}
	p.text(b.Op, " ")
	p.bracketIf(level(b.Y) <= own && (!associative || !chains(b.Y)), b.Y)
}
