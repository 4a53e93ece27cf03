package syntax

import (
	"strings"

	"samplec/grammar"
	"samplec/internal/diag"
)

// place is the innermost thing that holds a token.
type place uint8

const (
	inFile place = iota
	inBlock
	inArms
	inList
)

// filter prepares the lexer's tokens for the parser.
type filter struct {
	log    *diag.Log
	out    []Token
	open   []bracket
	closed bracket // the last one
	// misfit is the first "{" whose "}" is less indented than its own line: the
	// likely culprit, if the file turns out to lack a "}".
	misfit *Token
	indent int32 // of the current line
	failed bool
}

type bracket struct {
	token   Token
	holds   place
	subject bool // it is the "(" after match
	indent  int32
}

// prepare drops comments, notes where each token stands and supplies optional
// semicolons. It gives nil if a character or a bracket is wrong.
func prepare(tokens []Token, log *diag.Log) []Token {
	f := filter{log: log, out: make([]Token, 0, len(tokens)+len(tokens)/16)}
	var skipped int32
	for i, token := range tokens {
		switch {
		case token.Kind == Comment || token.Pos.Line == skipped:
		case token.Kind == grammar.SmpLexerSTRAY:
			log.Add(explainStray(tokens, i))
			f.failed, skipped = true, token.Pos.Line
		case f.failed:
		default:
			f.add(token)
		}
	}
	if f.failed {
		return nil
	}
	retagKeywords(f.out)
	return f.out
}

func (f *filter) place() place {
	if len(f.open) == 0 {
		return inFile
	}
	return f.open[len(f.open)-1].holds
}

func (f *filter) add(token Token) {
	var last Token
	if len(f.out) > 0 {
		last = f.out[len(f.out)-1]
	}
	if last.Pos.Line != token.Pos.Line {
		f.indent = token.Pos.Col
	}
	if looksOctal(token) {
		f.log.Add(diag.Warningf(token.Pos, "`%s` is decimal, not octal or binary", token.Text).WithHint("leave the leading zeros off"))
	}
	token.within = f.place()
	if last.Kind == CloseCurly && f.endsStatement(last, token) {
		f.out = append(f.out, Token{Kind: Semicolon, Pos: last.Pos, within: token.within})
	}
	switch {
	case token.Opens():
		f.push(last, token)
	case token.Closes() || token.Kind == End:
		f.pop(token)
	}
	f.out = append(f.out, token)
}

// looksOctal reports whether C would give the token another value.
func looksOctal(t Token) bool {
	digits := strings.TrimLeft(t.Text, "0")
	return t.Kind == Integer && t.Text[0] == '0' && len(digits) > 1 && strings.Trim(digits, "01234567") == ""
}

// endsStatement reports whether a ";" is understood between brace and next. A
// bracket that touches the "}" of a match calls or indexes the match's value.
func (f *filter) endsStatement(brace, next Token) bool {
	if next.within > inBlock || f.closed.holds == inArms && next.Opens() && brace.Touches(next) {
		return false
	}
	return next.StartsStatement() || next.Kind == End
}

func (f *filter) push(last, token Token) {
	if len(f.open) == MaxBrackets {
		f.log.Fatal(diag.Errorf(token.Pos, "brackets are nested more than %d deep, which is the limit", MaxBrackets))
	}
	opened := bracket{token: token, holds: inList, subject: last.Kind == grammar.SmpLexerMATCH, indent: f.indent}
	if token.Kind == OpenCurly {
		opened.holds = inBlock
		if last.Kind == grammar.SmpLexerCATCH || last.Kind == CloseRound && f.closed.subject {
			opened.holds = inArms
		}
	}
	f.open = append(f.open, opened)
}

func (f *filter) pop(token Token) {
	if len(f.open) == 0 {
		if token.Kind != End {
			f.fail(diag.Errorf(token.Pos, "this `%s` closes nothing", token.Text))
		}
		return
	}
	f.closed, f.open = f.open[len(f.open)-1], f.open[:len(f.open)-1]
	opener := f.closed.token
	if token.Text == closerOf(opener) {
		if token.Kind == CloseCurly && f.misfit == nil && f.indent < f.closed.indent {
			f.misfit = &opener
		}
		return
	}
	if opener.Kind == OpenCurly && token.Kind != End {
		f.fail(diag.Errorf(token.Pos, "this `%s` does not match the `{` on line %d", token.Text, opener.Pos.Line))
		return
	}
	if opener.Kind == OpenCurly && f.misfit != nil {
		opener = *f.misfit
	}
	f.fail(diag.Errorf(opener.Pos, "this `%s` is never closed", opener.Text).WithHint("add a `" + closerOf(opener) + "`"))
}

func (f *filter) fail(m *diag.Message) {
	f.log.Add(m)
	f.failed = true
}

func closerOf(opener Token) string {
	switch opener.Kind {
	case OpenRound:
		return ")"
	case OpenSquare:
		return "]"
	}
	return "}"
}

// retagKeywords makes names of type, exception, input, output and import
// wherever they do not open a declaration.
func retagKeywords(tokens []Token) {
	for i, token := range tokens {
		if !token.startsDeclaration() {
			continue
		}
		next := tokens[i+1]
		if !next.isAtom() && !next.startsDeclaration() {
			tokens[i].Kind = LowerName
		}
	}
}
