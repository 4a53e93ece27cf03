package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"
	"golang.org/x/text/unicode/norm"

	"samplec/grammar"
	"samplec/internal/diag"
)

// Limits on a source file.
const (
	MaxFileSize = 4 << 20 // bytes
	MaxTokens   = 1_000_000
	MaxWord     = 1_000   // bytes of a name, a number or a path
	MaxBrackets = 1_000   // brackets open at once
	MaxNesting  = 20_000  // constructs inside one another, as in a chain of "else if"
	MaxDepth    = 100_000 // the same, with each operator and call of a chain counted
)

// Kind is the class of a token.
type Kind int16

// The kinds of token. The operators that are not named here are the rest.
const (
	End         Kind = antlr.TokenEOF
	Comment     Kind = grammar.SmpLexerCOMMENT
	LowerName   Kind = grammar.SmpLexerNAME
	UpperName   Kind = grammar.SmpLexerUPPER
	Integer     Kind = grammar.SmpLexerINTEGER
	Decimal     Kind = grammar.SmpLexerDECIMAL
	String      Kind = grammar.SmpLexerSTRING
	OpenRound   Kind = grammar.SmpLexerLPAREN
	CloseRound  Kind = grammar.SmpLexerRPAREN
	OpenSquare  Kind = grammar.SmpLexerLBRACKET
	CloseSquare Kind = grammar.SmpLexerRBRACKET
	OpenCurly   Kind = grammar.SmpLexerLBRACE
	CloseCurly  Kind = grammar.SmpLexerRBRACE
	Comma       Kind = grammar.SmpLexerCOMMA
	Semicolon   Kind = grammar.SmpLexerSEMI
)

// Token is a word, a number, a sign or a comment.
type Token struct {
	Text   string
	Pos    diag.Pos
	Kind   Kind
	within place
}

// Opens reports whether t is an opening bracket.
func (t Token) Opens() bool {
	return t.Kind == OpenRound || t.Kind == OpenSquare || t.Kind == OpenCurly
}

// Closes reports whether t is a closing bracket.
func (t Token) Closes() bool {
	return t.Kind == CloseRound || t.Kind == CloseSquare || t.Kind == CloseCurly
}

// nesting gives how many more brackets are open after t than before it.
func (t Token) nesting() int {
	switch {
	case t.Opens():
		return 1
	case t.Closes():
		return -1
	}
	return 0
}

// IsName reports whether t is a name in lower case, or a keyword that may serve as one.
func (t Token) IsName() bool { return t.Kind == LowerName || t.startsDeclaration() }

// EndsOperand reports whether t can be the last token of an expression.
func (t Token) EndsOperand() bool { return t.Closes() || t.isAtom() }

func (t Token) isAtom() bool {
	switch t.Kind {
	case LowerName, UpperName, Integer, Decimal, String, grammar.SmpLexerTRUE, grammar.SmpLexerFALSE:
		return true
	}
	return false
}

func (t Token) startsDeclaration() bool {
	return t.Kind >= grammar.SmpLexerTYPE && t.Kind <= grammar.SmpLexerIMPORT
}

// StartsStatement reports whether a statement or a declaration can start with t.
// It leaves out "-", which continues an expression where it can.
func (t Token) StartsStatement() bool {
	keyword := t.Kind >= grammar.SmpLexerTYPE && t.Kind <= grammar.SmpLexerFOR
	return keyword || t.isAtom() || t.Opens() || t.Kind == grammar.SmpLexerNOT
}

// after gives the position just past t, which must lie on one line.
func (t Token) after() diag.Pos {
	pos := t.Pos
	pos.Col += int32(utf8.RuneCountInString(t.Text))
	return pos
}

// Touches reports whether next follows t with nothing between.
func (t Token) Touches(next Token) bool { return t.after() == next.Pos }

// plain replaces a character that word processors put in place of a plain one.
func plain(r rune) rune {
	switch r {
	case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013':
		return '-'
	case '\u201C', '\u201D', '\u201E':
		return '"'
	case '\u2217':
		return '*'
	case '\u0085', '\u2028', '\u2029', '\u2060', '\u200E', '\u200F':
		return ' '
	}
	return r
}

// scanner is ANTLR's lexer without its token objects, which cost more than the lexing.
type scanner struct {
	*grammar.SmpLexer
	rest  string // the text that has not been taken
	taken int    // the characters before it
}

func (*scanner) Emit() antlr.Token { return nil }

// take gives the text up to the character with the index end.
func (s *scanner) take(end int) string {
	size := 0
	for ; s.taken < end; s.taken++ {
		_, width := utf8.DecodeRuneInString(s.rest[size:])
		size += width
	}
	text := s.rest[:size]
	s.rest = s.rest[size:]
	return text
}

// next gives a token without its file. Comments and paths keep their typeset characters.
func (s *scanner) next() Token {
	if end := s.NextToken(); end != nil || s.GetType() == antlr.TokenEOF {
		return Token{Kind: End, Pos: diag.Pos{Line: int32(s.GetLine()), Col: int32(s.GetCharPositionInLine() + 1)}}
	}
	s.take(s.TokenStartCharIndex)
	token := Token{Kind: Kind(s.GetType()), Text: s.take(s.GetCharIndex())}
	token.Pos = diag.Pos{Line: int32(s.TokenStartLine), Col: int32(s.TokenStartColumn + 1)}
	switch token.Kind {
	case Comment:
	case String:
		token.Text = `"` + strings.TrimFunc(token.Text, func(r rune) bool { return plain(r) == '"' }) + `"`
	default:
		token.Text = strings.Map(plain, token.Text)
	}
	return token
}

// Lex gives the tokens of text with its comments, and an End. The text is the
// part of file that starts on line first.
func Lex(file *diag.File, text string, first int, log *diag.Log) []Token {
	s := &scanner{SmpLexer: grammar.NewSmpLexer(antlr.NewInputStream(strings.Map(plain, text))), rest: text}
	s.Virt = s
	s.RemoveErrorListeners()
	tokens := make([]Token, 0, min(len(text)/2, MaxTokens)+1)
	for {
		token := s.next()
		token.Pos.File = file
		token.Pos.Line += int32(first - 1)
		switch {
		case token.Kind == End:
			return append(tokens, token)
		case token.Kind == grammar.SmpLexerOPEN_COMMENT:
			log.Fatal(diag.At(token.Pos, "this comment is never closed").WithHint("end it with `*/`"))
		case len(token.Text) > MaxWord && token.Kind != Comment:
			log.Fatal(diag.Errorf(token.Pos, "this word is longer than %d bytes, which is the limit", MaxWord).WithHint(binaryHint(text)))
		case len(tokens) == MaxTokens:
			log.Fatal(diag.Errorf(token.Pos, "the file has more than %d tokens, which is the limit", MaxTokens))
		}
		tokens = append(tokens, token)
	}
}

func binaryHint(text string) string {
	if strings.Contains(text, "\x00") {
		return strayHint(0)
	}
	return ""
}

// Canonical gives the one spelling of a name that can be encoded in several
// ways: with combining accents, ligatures, or the micro sign for a mu.
func Canonical(name string) string { return norm.NFKC.String(name) }

// IsUpper reports whether name is that of a constructor or a data type.
func IsUpper(name string) bool {
	for _, r := range name {
		return unicode.IsUpper(r) || unicode.IsTitle(r)
	}
	return false
}
