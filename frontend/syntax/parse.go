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
	file := &File{Source: source}
	tokens := prepare(Lex(source, text, first, log), log)
	for len(tokens) > 1 {
		if tokens[0].Kind == Semicolon {
			tokens = tokens[1:]
			continue
		}
		b := builder{tokens: tokens, log: log}
		used, failed := run(tokens, log, func(p *grammar.SmpParser) { b.decl(p.Decl(), file) })
		if failed == nil {
			tokens = tokens[used:]
			continue
		}
		tokens = resume(tokens, failed, log)
	}
	return file
}

// ParseType reads a type that is known to be well formed.
func ParseType(text string, log *diag.Log) *Type {
	b := builder{tokens: Lex(NewSource("type", text), text, 1, log), log: log}
	var written *Type
	if _, failed := run(b.tokens, log, func(p *grammar.SmpParser) { written = b.typeExpr(p.TypeExpr()) }); failed != nil {
		log.Fatal(diag.Errorf(diag.Pos{}, "`%s` is not a type", text))
	}
	return written
}

// resume reports a failure, and gives the tokens to go on with: the same ones
// with a missing separator supplied, or else those of the next declaration.
func resume(tokens []Token, failed *failure, log *diag.Log) []Token {
	message, missing := explain(tokens, failed)
	log.Add(message)
	if missing != nil {
		return slices.Insert(tokens, failed.at, *missing)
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

// failure is where the parser gave up.
type failure struct {
	at       int    // the token
	rule     int    // the innermost rule
	expected string // the one token that could have come, if there is just one
}

// run lets rule parse the front of tokens, and counts those that it used.
func run(tokens []Token, log *diag.Log, rule func(*grammar.SmpParser)) (used int, failed *failure) {
	stream := &tokenStream{tokens: tokens}
	parser := grammar.NewSmpParser(stream)
	parser.Interpreter.SetPredictionMode(antlr.PredictionModeSLL)
	parser.SetErrorHandler(&bail{antlr.NewDefaultErrorStrategy()})
	parser.AddParseListener(&depthGuard{stream: stream, log: log})
	defer func() {
		if r := recover(); r != nil {
			var ours bool
			if failed, ours = r.(*failure); !ours {
				panic(r)
			}
		}
	}()
	rule(parser)
	return stream.at, nil
}

// bail gives up at the first error, in place of ANTLR's guesses at a repair.
type bail struct{ *antlr.DefaultErrorStrategy }

func (*bail) Sync(antlr.Parser) {}

// ReportError blames the furthest token that prediction has looked at.
func (*bail) ReportError(p antlr.Parser, _ antlr.RecognitionException) {
	panic(&failure{at: len(p.GetTokenStream().(*tokenStream).shown) - 1, rule: p.GetParserRuleContext().GetRuleIndex()})
}

func (*bail) RecoverInline(p antlr.Parser) antlr.Token {
	failed := &failure{at: p.GetCurrentToken().GetTokenIndex(), rule: p.GetParserRuleContext().GetRuleIndex()}
	if set := p.GetExpectedTokens().GetIntervals(); len(set) == 1 && set[0].Length() == 1 && set[0].Start > 0 {
		failed.expected = describeKind(Kind(set[0].Start), p.GetLiteralNames())
	}
	panic(failed)
}

// depthGuard bounds the parser's recursion.
type depthGuard struct {
	antlr.BaseParseTreeListener
	stream *tokenStream
	log    *diag.Log
	depth  int
}

func recursive(ctx antlr.ParserRuleContext) bool {
	rule := ctx.GetRuleIndex()
	return rule == grammar.SmpParserRULE_operand || rule == grammar.SmpParserRULE_typeExpr
}

func (g *depthGuard) EnterEveryRule(ctx antlr.ParserRuleContext) {
	if !recursive(ctx) {
		return
	}
	if g.depth++; g.depth > MaxNesting {
		pos := g.stream.tokens[g.stream.at].Pos
		g.log.Fatal(diag.Errorf(pos, "this is nested more than %d deep, which is the limit", MaxNesting))
	}
}

func (g *depthGuard) ExitEveryRule(ctx antlr.ParserRuleContext) {
	if recursive(ctx) {
		g.depth--
	}
}
