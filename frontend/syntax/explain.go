package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"samplec/grammar"
	"samplec/internal/diag"
)

// scene is the tokens around a syntax error.
type scene struct {
	tokens []Token
	*failure
}

// near gives the token that is offset places from the error.
func (s scene) near(offset int) Token {
	if i := s.at + offset; i >= 0 && i < len(s.tokens) {
		return s.tokens[i]
	}
	return Token{Kind: End}
}

// line gives the tokens of the error's line.
func (s scene) line() []Token {
	from, to, line := s.at, s.at, s.near(0).Pos.Line
	for from > 0 && s.tokens[from-1].Pos.Line == line {
		from--
	}
	for to < len(s.tokens) && s.tokens[to].Pos.Line == line {
		to++
	}
	return s.tokens[from:to]
}

// explain words a failure. If the cause is a missing separator, it gives that too.
func explain(tokens []Token, failed *failure) (*diag.Message, *Token) {
	s := scene{tokens, failed}
	last, found := s.near(-1), s.near(0)
	if m := s.dashes(); m != nil {
		return m, nil
	}
	if separator := s.missingSeparator(); separator != nil {
		return missing(separator.Text, last), separator
	}
	for _, rule := range []func() *diag.Message{s.swallowedStatement, s.foreignSign, s.foreignWord, s.misplacedWord, s.misshapen, s.surplus} {
		if m := rule(); m != nil {
			return m, nil
		}
	}
	if expected := s.expectation(); expected != "" {
		if found.Kind == End || found.Text == "" {
			return diag.Errorf(last.after(), "expected %s after %s", expected, describe(last)), nil
		}
		return diag.Errorf(found.Pos, "expected %s, but found %s", expected, describe(found)), nil
	}
	if last.EndsOperand() && found.StartsStatement() {
		return diag.Errorf(found.Pos, "missing %s or an operator between %s and %s",
			"`"+separatorIn(found.within).Text+"`", describe(last), describe(found)).WithHint(juxtaposedHint(last, found)), nil
	}
	return diag.Errorf(found.Pos, "%s cannot stand here", describe(found)), nil
}

func juxtaposedHint(last, found Token) string {
	switch {
	case last.Text == "0" && last.Touches(found) && strings.ContainsAny(found.Text[:1], "bBoO"),
		last.Kind == LowerName && last.Touches(found) && found.Kind == String:
		return numberHint
	case last.EndsOperand() && last.Touches(found) && strings.HasPrefix(found.Text, "."):
		return strayHint('.')
	case (last.Kind == Integer || last.Kind == Decimal) && last.Touches(found) && !found.Opens():
		return "a number takes no suffix, and a product needs its `*`"
	case last.Kind == Integer || last.Kind == Decimal:
		return "a product needs its `*`"
	case last.Kind == LowerName || last.Kind == UpperName:
		return "a call puts its arguments in brackets: `" + last.Text + "(...)`"
	}
	return ""
}

func missing(separator string, last Token) *diag.Message {
	return diag.Errorf(last.after(), "missing `%s` after %s", separator, describe(last))
}

func separatorIn(p place) Token {
	if p > inBlock {
		return Token{Kind: Comma, Text: ",", within: p}
	}
	return Token{Kind: Semicolon, Text: ";", within: p}
}

// missingSeparator gives the ";" or "," that seems to be left out before the error.
func (s scene) missingSeparator() *Token {
	last, found := s.near(-1), s.near(0)
	if !last.EndsOperand() || slices.Contains([]string{"do", "then", "of", "where"}, last.Text) || s.rule == grammar.SmpParserRULE_operand {
		return nil
	}
	separator := separatorIn(found.within)
	if s.expected != "" && s.expected != "`;`" && !strings.ContainsAny(s.expected, ")]}") || s.rule == grammar.SmpParserRULE_decl && s.expected == "" {
		return nil
	}
	newLine := last.Pos.Line < found.Pos.Line && found.StartsStatement()
	keyword := found.Kind == grammar.SmpLexerRETURN && found.within == inBlock && last.Kind != CloseRound
	if !newLine && !keyword && found.Kind != End {
		return nil
	}
	separator.Pos = last.after()
	return &separator
}

// swallowedStatement finds the missing ";" that made a call of the tuple
// pattern on the next line.
func (s scene) swallowedStatement() *diag.Message {
	line := s.line()
	if s.near(0).Kind != grammar.SmpLexerEQUALS || line[0].Kind != OpenRound {
		return nil
	}
	for back := -1; s.near(back).Kind != End; back-- {
		if last := s.near(back); last.Pos.Line < line[0].Pos.Line {
			if last.EndsOperand() {
				return missing(";", last)
			}
			break
		}
	}
	return nil
}

// expectation says what the innermost rule was looking for, if that is clear.
func (s scene) expectation() string {
	last := s.near(-1)
	switch s.rule {
	case grammar.SmpParserRULE_typeApply, grammar.SmpParserRULE_typeAtom:
		return "a type"
	case grammar.SmpParserRULE_pattern:
		if !last.EndsOperand() {
			return "a name or a pattern"
		}
	case grammar.SmpParserRULE_decl:
		if s.at == 0 {
			return "a definition such as `name (x) { ... }` or `name = ...;`"
		} else if s.expected == "" && last.EndsOperand() {
			return "`=` or a body in `{ }`"
		}
	case grammar.SmpParserRULE_operand, grammar.SmpParserRULE_stmt, grammar.SmpParserRULE_primary:
		if s.expected == "" && !last.EndsOperand() {
			return "an expression"
		}
	}
	if last.EndsOperand() && s.near(0).StartsStatement() && strings.ContainsAny(s.expected, ";)]}") {
		return ""
	}
	return s.expected
}

func describe(t Token) string {
	const longest = 40
	switch text := []rune(t.Text); {
	case t.Kind == End:
		return "the end of the file"
	case len(text) == 0:
		return "`}`"
	case len(text) > longest:
		return "`" + string(text[:longest]) + "...`"
	}
	return "`" + t.Text + "`"
}

func describeKind(kind Kind, literals []string) string {
	switch kind {
	case LowerName:
		return "a name that starts in lower case"
	case UpperName:
		return "a name that starts in upper case"
	case String:
		return "a path in double quotes"
	}
	return "`" + strings.Trim(literals[kind], "'") + "`"
}

// explainStray words the error of a character that starts no token.
func explainStray(tokens []Token, at int) *diag.Message {
	stray := tokens[at]
	if m := (scene{tokens, &failure{at: at}}).dashes(); m != nil {
		return m
	}
	r := []rune(stray.Text)[0]
	name := fmt.Sprintf("`%c`", r)
	if !unicode.IsGraphic(r) || unicode.IsMark(r) {
		name = fmt.Sprintf("U+%04X", r)
	} else if r > unicode.MaxASCII {
		name += fmt.Sprintf(" (U+%04X)", r)
	}
	hint := strayHint(r)
	if r == '.' && at > 0 && tokens[at-1].Kind == Integer && tokens[at-1].Touches(stray) {
		hint = "write `" + tokens[at-1].Text + ".0`"
	}
	if (r == '\'' || r == '#') && at > 0 && tokens[at-1].Kind == Integer && tokens[at-1].Touches(stray) {
		hint = numberHint
	}
	if r == '#' && (tokens[at+1].Text == "include" || tokens[at+1].Text == "define") && stray.Touches(tokens[at+1]) {
		hint = "there is no preprocessor: write `import \"file.smp\";` or `name = value;`"
	}
	return diag.Errorf(stray.Pos, "the character %s has no meaning here", name).WithHint(hint)
}
