package syntax

import (
	"slices"

	"github.com/antlr4-go/antlr/v4"

	"samplec/grammar"
	"samplec/internal/diag"
)

// precedence gives how tightly a binary operator binds.
func precedence(operator string) int {
	switch operator {
	case "*", "/", "%", "<<", ">>", "&":
		return 5
	case "+", "-", "|", "^":
		return 4
	case "&&":
		return 2
	case "||":
		return 1
	}
	return 3
}

// precedenceInC gives the same for C, Verilog and Python, or -1 where a slip is a type error.
func precedenceInC(operator string) int {
	return slices.IndexFunc([][]string{nil, {"|"}, {"^"}, {"&"}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}},
		func(level []string) bool { return slices.Contains(level, operator) })
}

// warnOfGrouping looks at an operand of outer that is an operation without brackets.
func (b *builder) warnOfGrouping(outer Token, operand Expr) {
	inner := operand.(*Operation)
	if inC := precedenceInC(inner.Operator); inC > 0 && inC < precedenceInC(outer.Text) {
		b.log.Add(diag.Warningf(inner.Pos, "this `%s` is done before the `%s` beside it, unlike in C", inner.Operator, outer.Text).
			WithHint("say what is meant with brackets"))
	}
}

// descend accounts for a chain that makes the tree deeper by links, so that no
// later stage meets more than MaxDepth levels. Descending by -links undoes it.
func (b *builder) descend(ctx antlr.ParserRuleContext, links int) {
	if b.depth += links; b.depth > MaxDepth {
		b.log.Fatal(diag.Errorf(b.first(ctx).Pos, "this expression chains more than %d operations, which is the limit", MaxDepth).
			WithHint("give its parts names"))
	}
	b.deepest = max(b.deepest, b.depth)
}

func (b *builder) expr(c grammar.IExprContext) Expr {
	chain := c.GetChildren()
	links := len(chain)/2 + 1
	b.descend(c, links)
	e, _ := b.climb(chain, 0)
	b.descend(c, -links)
	return e
}

// climb takes from the front of chain the operand, and all the operators after
// it that bind tighter than floor. It gives back the rest of the chain.
func (b *builder) climb(chain []antlr.Tree, floor int) (Expr, []antlr.Tree) {
	left, rest := b.operand(chain[0].(grammar.IOperandContext)), chain[1:]
	for len(rest) > 0 {
		operator := b.token(rest[0].(antlr.TerminalNode))
		level := precedence(operator.Text)
		if level <= floor {
			break
		}
		right, after := b.climb(rest[1:], level)
		if len(rest) < len(chain)-1 {
			b.warnOfGrouping(operator, left)
		}
		if len(after) < len(rest)-2 {
			b.warnOfGrouping(operator, right)
		}
		left, rest = &Operation{At{operator.Pos}, operator.Text, []Expr{left, right}}, after
	}
	return left, rest
}

func (b *builder) operand(ctx grammar.IOperandContext) Expr {
	switch c := ctx.(type) {
	case *grammar.PostfixExprContext:
		return b.postfix(c)
	case *grammar.UnaryExprContext:
		return b.unary(c)
	case *grammar.FnExprContext:
		return &Function{At: b.at(c), Params: each(c.Params().AllParam(), b.param), Body: b.expr(c.Expr())}
	case *grammar.LetExprContext:
		return &Let{b.at(c), &Stmt{b.at(c), Bind, b.pattern(c.Pattern()), b.expr(c.Expr(0))}, b.expr(c.Expr(1))}
	case *grammar.IfExprContext:
		parts := append(each(c.AllExpr(), b.expr), nil)
		return &If{b.at(c), parts[0], parts[1], parts[2]}
	case *grammar.TryExprContext:
		return &Try{b.at(c), b.expr(c.Expr()), each(c.Arms().AllArm(), b.arm)}
	case *grammar.ForExprContext:
		return &For{b.at(c), b.name(c.NAME()), *b.bounds(c.Bounds()), b.block(c.Block())}
	}
	return b.literal(ctx)
}

// unary makes a negated literal one literal, so that the least int can be written.
func (b *builder) unary(c *grammar.UnaryExprContext) Expr {
	b.descend(c, 1)
	operator, operand := b.first(c).Text, b.operand(c.Operand())
	b.descend(c, -1)
	if number, ok := operand.(*Number); ok && operator == "-" && number.Text[0] != '-' {
		return &Number{b.at(c), "-" + number.Text, number.Decimal}
	}
	return &Operation{b.at(c), operator, []Expr{operand}}
}

func (b *builder) postfix(c *grammar.PostfixExprContext) Expr {
	suffixes := c.GetChildren()[1:]
	b.descend(c, len(suffixes))
	e := b.primary(c.Primary())
	for _, suffix := range suffixes {
		switch s := suffix.(type) {
		case *grammar.ListContext:
			e = &Call{b.at(c), e, each(s.AllExpr(), b.expr)}
		case *grammar.IndexContext:
			e = &Index{b.at(s), e, b.expr(s.Expr())}
		}
	}
	b.descend(c, -len(suffixes))
	return e
}

func (b *builder) primary(c grammar.IPrimaryContext) Expr {
	switch inner := c.GetChild(0).(type) {
	case *grammar.ListContext:
		members := each(inner.AllExpr(), b.expr)
		if len(members) == 1 {
			return members[0]
		}
		return &Tuple{b.at(c), members}
	case *grammar.TableContext:
		return &Table{b.at(c), each(inner.AllExpr(), b.expr)}
	case *grammar.BlockContext:
		return b.block(inner)
	case *grammar.ChoiceContext:
		return &Match{b.at(c), b.expr(inner.Expr()), each(inner.Arms().AllArm(), b.arm)}
	}
	return nameOf(b.first(c))
}

func (b *builder) arm(c grammar.IArmContext) Arm {
	return Arm{b.pattern(c.Pattern()), b.expr(c.Expr())}
}
