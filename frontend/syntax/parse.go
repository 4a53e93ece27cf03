package syntax

import (
	"slices"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	"samplec/grammar"
	"samplec/internal/diag"
)

// NewSource names decoded text, for positions to point into.
func NewSource(name, text string) *diag.File {
	return &diag.File{Name: name, Lines: strings.Split(text, "\n")}
}

// Parse reads text, which is the part of source that starts on line first.
// Declarations with errors are left out.
func Parse(source *diag.File, text string, first int, log *diag.Log) *File {
	tokens := prepare(Lex(source, text, first, log), log)
	file, p := &File{Source: source}, newParser(log)
	for _, token := range tokens {
		if token.Kind == LowerName || token.Kind == UpperName {
			file.Names++
		}
	}
	for len(tokens) > 1 {
		if tokens[0].Kind == Semicolon {
			tokens = tokens[1:]
		} else if failed := p.run(tokens, func() { p.decl(p.generated.Decl(), file) }); failed != nil {
			tokens = resume(tokens, failed, log)
		} else {
			tokens = tokens[p.stream.at:]
		}
	}
	return file
}

// ParseType reads a type that is known to be well formed.
func ParseType(text string, log *diag.Log) (written *Type) {
	p := newParser(log)
	if p.run(Lex(NewSource("type", text), text, 1, log), func() { written = p.typeExpr(p.generated.TypeExpr()) }) != nil {
		log.Fatal(diag.Errorf(diag.Pos{}, "`%s` is not a type", text))
	}
	return written
}

// maxReread bounds the tokens that are parsed again for the sake of one more error.
const maxReread = 20_000

// resume reports a failure, and gives the tokens to go on with: the same ones
// with a missing separator supplied or the wrong statement blanked out, or else
// those of the next declaration.
func resume(tokens []Token, failed *failure, log *diag.Log) []Token {
	message, missing := explain(tokens, failed)
	log.Add(message)
	if missing != nil && failed.at <= maxReread {
		return slices.Insert(tokens, failed.at, *missing)
	}
	if from, to := statementAround(tokens, failed.at); from < to && to <= maxReread {
		blank := Token{Kind: Integer, Text: "0", Pos: tokens[from].Pos, within: inBlock}
		if to-from > 1 || tokens[from] != blank {
			return slices.Replace(tokens, from, to, blank)
		}
	}
	for i := max(failed.at, 1); i < len(tokens); i++ {
		next, last := tokens[i], tokens[i-1]
		fresh := next.Pos.Col == 1 && (last.Kind == Semicolon || last.EndsOperand()) && i > failed.at
		if next.within == inFile && fresh && (next.Kind == LowerName || next.startsDeclaration()) {
			return tokens[i:]
		}
	}
	return nil
}

// statementAround gives the tokens of the innermost statement that holds the one
// at, with those after it on its last line and any "else" that follows them. It
// gives none outside a block.
func statementAround(tokens []Token, at int) (from, to int) {
	ends := func(t Token) bool { return t.Kind == Semicolon && t.within == inBlock }
	depth, outer := 0, 0 // brackets around the token in hand, less those around at; and the least so far
	for from = at; from > 0; from-- {
		last := tokens[from-1]
		if depth == outer && tokens[from].within == inBlock && (last.Kind == OpenCurly || ends(last)) {
			break
		}
		depth -= last.nesting()
		outer = min(outer, depth)
	}
	if from == 0 {
		return 0, 0
	}
	for to, depth = from, 0; depth+tokens[to].nesting() >= 0; to++ {
		next := tokens[to+1]
		if depth == 0 && to >= at && ends(tokens[to]) && next.Pos.Line > tokens[to].Pos.Line && next.Kind != grammar.SmpLexerELSE {
			break
		}
		depth += tokens[to].nesting()
	}
	return from, to
}

// failure is where the parser gave up.
type failure struct {
	at       int    // the token
	rule     int    // the innermost rule
	expected string // the one token that could have come, if there is just one
}

// parser joins the generated parser, to which it listens, and the builder.
type parser struct {
	antlr.BaseParseTreeListener
	builder
	generated *grammar.SmpParser
	stream    tokenStream
	nesting   int
}

func newParser(log *diag.Log) *parser { return &parser{builder: builder{log: log}} }

// run lets rule parse the front of tokens.
func (p *parser) run(tokens []Token, rule func()) (failed *failure) {
	p.builder, p.stream, p.nesting = builder{tokens: tokens, log: p.log}, tokenStream{tokens: tokens}, 0
	if p.generated == nil {
		p.generated = grammar.NewSmpParser(&p.stream)
		p.generated.Interpreter.SetPredictionMode(antlr.PredictionModeSLL)
		p.generated.SetErrorHandler(&bail{antlr.NewDefaultErrorStrategy()})
		p.generated.AddParseListener(p)
	}
	defer func() {
		if r := recover(); r != nil {
			var ours bool
			if failed, ours = r.(*failure); !ours {
				panic(r)
			}
			p.generated = nil // it was left inside a rule
		}
	}()
	rule()
	return nil
}

func recursive(ctx antlr.ParserRuleContext) bool {
	rule := ctx.GetRuleIndex()
	return rule == grammar.SmpParserRULE_operand || rule == grammar.SmpParserRULE_typeExpr
}

// EnterEveryRule bounds the recursion.
func (p *parser) EnterEveryRule(ctx antlr.ParserRuleContext) {
	if !recursive(ctx) {
		return
	}
	if p.nesting++; p.nesting > MaxNesting {
		p.log.Fatal(diag.Errorf(p.tokens[p.stream.at].Pos, "this is nested more than %d deep, which is the limit", MaxNesting))
	}
}

// ExitEveryRule builds each statement at once, so that its parse tree, which is
// many times larger, need not be kept.
func (p *parser) ExitEveryRule(ctx antlr.ParserRuleContext) {
	if recursive(ctx) {
		p.nesting--
	} else if stmt, ok := ctx.(grammar.IStmtContext); ok {
		block := ctx.GetParent().(antlr.ParserRuleContext)
		block.RemoveLastChild()
		block.AddChild(p.finish(stmt))
	}
}

// bail gives up at the first error, in place of ANTLR's guesses at a repair.
type bail struct{ *antlr.DefaultErrorStrategy }

func (*bail) Sync(antlr.Parser) {}

// ReportError blames the furthest token that prediction has looked at.
func (*bail) ReportError(p antlr.Parser, _ antlr.RecognitionException) {
	panic(&failure{at: p.GetTokenStream().(*tokenStream).furthest, rule: p.GetParserRuleContext().GetRuleIndex()})
}

func (*bail) RecoverInline(p antlr.Parser) antlr.Token {
	failed := &failure{at: p.GetCurrentToken().GetTokenIndex(), rule: p.GetParserRuleContext().GetRuleIndex()}
	if set := p.GetExpectedTokens().GetIntervals(); len(set) == 1 && set[0].Length() == 1 && set[0].Start > 0 {
		failed.expected = describeKind(Kind(set[0].Start), p.GetLiteralNames())
	}
	panic(failed)
}
