package syntax

import (
	"strings"

	"github.com/antlr4-go/antlr/v4"

	"samplec/grammar"
	"samplec/internal/diag"
)

// builder turns ANTLR's parse tree of a declaration into the syntax tree.
type builder struct {
	tokens []Token
	log    *diag.Log
	// The levels of the tree above the node in hand, and the most that there have been.
	depth, deepest int
}

func (b *builder) token(node antlr.TerminalNode) Token {
	return b.tokens[node.GetSymbol().GetTokenIndex()]
}

func (b *builder) first(ctx antlr.ParserRuleContext) Token {
	return b.tokens[ctx.GetStart().GetTokenIndex()]
}

func (b *builder) at(ctx antlr.ParserRuleContext) At { return At{b.first(ctx).Pos} }

func nameOf(token Token) *Name { return &Name{At{token.Pos}, Canonical(token.Text)} }

func (b *builder) name(node antlr.TerminalNode) *Name { return nameOf(b.token(node)) }

func each[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i, item := range from {
		to[i] = convert(item)
	}
	return to
}

func (b *builder) decl(ctx grammar.IDeclContext, file *File) {
	switch c := ctx.(type) {
	case *grammar.FunctionDeclContext:
		file.Defs = append(file.Defs, &Def{Name: b.name(c.NAME()), HasParams: true, Value: b.function(c)})
	case *grammar.ValueDeclContext:
		file.Defs = append(file.Defs, &Def{Name: b.name(c.NAME()), Type: b.typeExpr(c.TypeExpr()), Value: b.expr(c.Expr())})
	case *grammar.TypeDeclContext:
		name := b.name(c.UPPER())
		file.Types = append(file.Types, &TypeDecl{name.At, name.Text, each(c.AllNAME(), b.name), each(c.AllCtor(), b.constructor)})
	case *grammar.ExceptionDeclContext:
		file.Exceptions = append(file.Exceptions, b.constructor(c.Ctor()))
	case *grammar.StreamDeclContext:
		file.Streams = append(file.Streams, &Stream{b.name(c.NAME()), c.INPUT() != nil, b.typeExpr(c.TypeExpr()), b.bounds(c.Bounds())})
	case *grammar.ImportDeclContext:
		path := b.token(c.STRING())
		file.Imports = append(file.Imports, &Import{At{path.Pos}, strings.Trim(path.Text, `"`)})
	}
}

func (b *builder) constructor(c grammar.ICtorContext) *Constructor {
	return &Constructor{b.at(c), b.name(c.UPPER()).Text, each(c.AllTypeExpr(), b.typeExpr)}
}

// namedFunction is what top-level and local functions have in common.
type namedFunction interface {
	antlr.ParserRuleContext
	Params() grammar.IParamsContext
	TypeExpr() grammar.ITypeExprContext
	Block() grammar.IBlockContext
	Expr() grammar.IExprContext
}

func (b *builder) function(c namedFunction) *Function {
	fn := &Function{At: b.at(c), Params: each(c.Params().AllParam(), b.param), Result: b.typeExpr(c.TypeExpr())}
	if block := c.Block(); block != nil {
		fn.Body = b.block(block)
	} else {
		fn.Body = b.expr(c.Expr())
	}
	return fn
}

func (b *builder) param(c grammar.IParamContext) *Param {
	return &Param{b.pattern(c.Pattern()), b.typeExpr(c.TypeExpr()), b.bounds(c.Bounds())}
}

func (b *builder) bounds(c grammar.IBoundsContext) *Bounds {
	if c == nil {
		return nil
	}
	return &Bounds{b.expr(c.Expr(0)), b.expr(c.Expr(1))}
}

func (b *builder) block(c grammar.IBlockContext) *Block {
	block := &Block{At: b.at(c)}
	for _, child := range c.GetChildren() {
		if built, ok := child.(*builtStmt); ok {
			b.descend(c, built.height)
			b.descend(c, -built.height)
			block.Stmts = append(block.Stmts, built.stmt)
		}
	}
	return block
}

// builtStmt stands in the parse tree for a statement that has been built.
type builtStmt struct {
	antlr.RuleContext
	stmt   *Stmt
	height int
}

func (b *builder) finish(ctx grammar.IStmtContext) *builtStmt {
	b.deepest = 0
	stmt := b.stmt(ctx)
	return &builtStmt{stmt: stmt, height: b.deepest}
}

func (b *builder) stmt(ctx grammar.IStmtContext) *Stmt {
	stmt := &Stmt{At: b.at(ctx)}
	switch c := ctx.(type) {
	case *grammar.BindStmtContext:
		stmt.Pattern, stmt.Value = b.pattern(c.Pattern()), b.expr(c.Expr())
		if c.EXEC() != nil {
			stmt.Kind = BindExec
		}
	case *grammar.FunctionStmtContext:
		stmt.Kind, stmt.Pattern, stmt.Value = LocalFunction, b.name(c.NAME()), b.function(c)
		if b.first(c).Text == "while" {
			b.log.Add(foreignWord(b.first(c)))
		}
	case *grammar.RunStmtContext:
		stmt.Kind, stmt.Value = Bare, b.expr(c.Expr())
		switch b.first(c).Kind {
		case grammar.SmpLexerEXEC:
			stmt.Kind = Exec
		case grammar.SmpLexerRETURN:
			stmt.Kind = Return
		default:
			b.refuseArrow(c.Expr())
		}
	}
	return stmt
}

// refuseArrow catches the statement "x <- d", which parses as a comparison.
func (b *builder) refuseArrow(c grammar.IExprContext) {
	if c.GetChildCount() == 1 {
		return
	}
	sign := b.tokens[c.GetChild(1).(antlr.TerminalNode).GetSymbol().GetTokenIndex():]
	if sign[0].Text == "<" && sign[1].Text == "-" {
		b.log.Add(foreignSign(sign[0], "<-"))
	}
}

// literal reads the tokens of ctx as an expression or a pattern.
func (b *builder) literal(ctx antlr.ParserRuleContext) interface {
	Expr
	Pattern
} {
	last := b.tokens[ctx.GetStop().GetTokenIndex()]
	if last.Kind != Integer && last.Kind != Decimal {
		return &Bool{b.at(ctx), last.Kind == grammar.SmpLexerTRUE}
	}
	number := &Number{b.at(ctx), last.Text, last.Kind == Decimal}
	if ctx.GetChildCount() > 1 {
		number.Text = "-" + number.Text
	}
	return number
}

func (b *builder) pattern(ctx grammar.IPatternContext) Pattern {
	switch c := ctx.(type) {
	case *grammar.NamePatternContext:
		return b.name(c.NAME())
	case *grammar.CtorPatternContext:
		return &DataPattern{b.at(c), b.name(c.UPPER()), each(c.AllPattern(), b.pattern)}
	case *grammar.TuplePatternContext:
		members := each(c.AllPattern(), b.pattern)
		if len(members) == 1 {
			return members[0]
		}
		return &TuplePattern{b.at(c), members}
	}
	return b.literal(ctx)
}

func (b *builder) typeExpr(c grammar.ITypeExprContext) *Type {
	if c == nil {
		return nil
	}
	members := each(c.TypeProduct().AllTypeApply(), b.typeApply)
	from := members[0]
	if len(members) > 1 {
		from = &Type{b.at(c), Product, members}
	}
	if to := b.typeExpr(c.TypeExpr()); to != nil {
		return &Type{b.at(c), Arrow, []*Type{from, to}}
	}
	return from
}

func (b *builder) typeApply(c grammar.ITypeApplyContext) *Type {
	if inner := c.TypeExpr(); inner != nil {
		return b.typeExpr(inner)
	}
	return &Type{b.at(c), Canonical(b.first(c).Text), each(c.AllTypeAtom(), b.typeAtom)}
}

func (b *builder) typeAtom(c grammar.ITypeAtomContext) *Type {
	if inner := c.TypeExpr(); inner != nil {
		return b.typeExpr(inner)
	}
	return &Type{At: b.at(c), Name: Canonical(b.first(c).Text)}
}
