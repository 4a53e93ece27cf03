package syntax

import (
	"slices"
	"strings"

	"samplec/grammar"
	"samplec/internal/diag"
)

// This file knows the habits of people who come from C, Python, Haskell or an HDL.

// SignalHint is for a `<=` that was meant to assign.
const SignalHint = "`<=` only compares: name a value with `x = ...`, and drive an output with `exec write(s, x)`"

// numberHint is for a literal in a base that the language lacks.
const numberHint = "a number is decimal, or hexadecimal as in `0xFF`"

// sliceHint is for bits that were meant to be picked out of an int.
const sliceHint = "take bits of an int with `(x >> lo) & mask`"

const loopHint = "write `for (i in lo .. hi) { ... }`; both ends are included"

const commentHint = "a comment starts with `//`"

func strayHint(r rune) string {
	switch r {
	case '#':
		return commentHint
	case '?':
		return "write `if (c) a else b`"
	case '\\':
		return "a function is written `fn (x) => ...`, and a line needs no mark to go on"
	case '~':
		return "to draw, write `x = exec d`; to flip the bits of an int, `x ^ -1`"
	case '.':
		return "there are no fields or methods: take a tuple apart with `(a, b) = pair`"
	case '\'', '\u2018', '\u2019':
		return "a name has only letters, digits and `_`, and a path stands in double quotes"
	case '"':
		return "a path must close its quotes on the same line"
	case '×', '·', '⋅':
		return "write `*`"
	case '÷':
		return "write `/`"
	case '≤':
		return "write `<=`"
	case '≥':
		return "write `>=`"
	case '≠':
		return "write `!=`"
	case '—':
		return "write `-`"
	case '…':
		return "write `..`"
	case '²', '³':
		return "write `x * x` or `pow(x, y)`"
	case '←':
		return "to draw, write `x = exec d`"
	case '→', '⇒':
		return "write `->` in a type, and `=>` after `fn (x)` or a pattern"
	case '\x1b':
		return "it starts a terminal's colour code"
	case 0:
		return "is this a text file?"
	}
	return ""
}

// ForeignHint says what to write in place of another language's keyword, or "".
func ForeignHint(word string) string {
	switch word {
	case "while":
		return "loop with `for (i in lo .. hi) { ... }`, or with a function that calls itself"
	case "def", "fun", "func", "function", "void":
		return "define a function as `name (x, y) { ... }` or `name (x, y) = ...;`"
	case "int", "double", "float", "bool", "long", "unsigned", "var", "val", "const", "auto", "static", "constant", "signal", "variable":
		return "write just `x = ...`; types are inferred, and a parameter may have one after it, as in `(x : double)`"
	case "lambda":
		return "write `fn (x) => ...`"
	case "elif", "elsif":
		return "write `else if`"
	case "then":
		return "write `if (c) a else b`"
	case "do":
		return "a block is just `{ ... }`"
	case "where":
		return "write `let x = ... in ...`, or a definition of its own"
	case "switch", "case", "default", "of":
		return "write `match (x) { A => ..., B => ... }`"
	case "data", "struct", "enum", "class", "typedef":
		return "declare data as `type Name = A | B(int);`"
	case "and":
		return "write `&&`"
	case "or":
		return "write `||`"
	case "not":
		return "write `!`"
	case "mod", "rem":
		return "write `%`"
	case "xor":
		return "write `^` for ints, and `!=` for bools"
	case "downto":
		return "a range counts upwards, as in `lo .. hi`; " + sliceHint
	case "throw":
		return "write `raise(E)`"
	case "break", "continue":
		return "to leave a loop early, write it as a function that calls itself, or raise an exception"
	}
	return ""
}

func foreignWord(word Token) *diag.Message {
	return diag.Errorf(word.Pos, "this language has no keyword `%s`", word.Text).WithHint(ForeignHint(word.Text))
}

// foreignWord looks at the error, just before it, and at the start of its line.
func (s scene) foreignWord() *diag.Message {
	suspects := []Token{s.near(-1), s.near(0), s.headOfBrace()}
	if line := s.line(); len(line) > 1 && line[1].isAtom() {
		suspects = append(suspects, line[0])
	}
	for _, word := range suspects {
		if word.Kind != LowerName || ForeignHint(word.Text) == "" || s.isType(word) {
			continue
		}
		m := foreignWord(word)
		if slices.Contains([]string{"int", "double", "bool"}, word.Text) {
			m.Text = "a type does not come before a name or a value"
		}
		if s.near(-3).Text == "for" {
			m.Hint = loopHint
		}
		return m
	}
	return nil
}

// headOfBrace gives the word w, if the error is at the brace of "w (...) {".
func (s scene) headOfBrace() Token {
	if s.near(0).Kind != OpenCurly || s.near(-1).Kind != CloseRound {
		return Token{}
	}
	back := -2
	for depth := 1; depth > 0; back-- {
		depth -= s.near(back).nesting()
	}
	return s.near(back)
}

// isType reports whether word stands just before the error, as an annotation.
func (s scene) isType(word Token) bool {
	return word == s.near(-1) && slices.Contains([]string{":", "->", "*", "P"}, s.near(-2).Text)
}

// foreignSign knows the operators that lex as two of ours.
func (s scene) foreignSign() *diag.Message {
	for _, at := range []int{-1, 0, -2} {
		a, b := s.near(at), s.near(at+1)
		if sign := a.Text + b.Text; a.Touches(b) && signHint(sign) != "" {
			return foreignSign(a, sign)
		}
	}
	return nil
}

// dashes finds a comment in the manner of VHDL or Haskell, before the error and on
// the line of the last token that was understood.
func (s scene) dashes() (found *diag.Message) {
	for at := -1; s.near(at).Kind != End && s.near(at).Pos.Line == s.near(-1).Pos.Line; at-- {
		if a, b := s.near(at), s.near(at+1); a.Text == "-" && b.Text == "-" && a.Touches(b) {
			found = foreignSign(a, "--")
		}
	}
	if a, b := s.near(0), s.near(1); found == nil && a.Text == "-" && b.Text == "-" {
		return foreignSign(a, "--")
	}
	return found
}

func foreignSign(at Token, sign string) *diag.Message {
	return diag.Errorf(at.Pos, "this language has no `%s`", sign).WithHint(signHint(sign))
}

func signHint(sign string) string {
	switch sign {
	case "**":
		return "write `pow(x, y)`, or `x * x`"
	case "/=":
		return "\"not equal\" is `!=`, and a variable never changes"
	case "+=", "-=", "*=", "%=", "|=", "&=", "^=", "++":
		return "a variable never changes: bind a new one, carry the value with `fold`, or use `newRef`"
	case "--":
		return "a comment starts with `//`, and a variable never changes"
	case ":=":
		return "write `=`"
	case "::":
		return "types go with the parameters, as in `f (x : int) : P int { ... }`"
	case "<>":
		return "write `!=`"
	case ">>>", "<<<":
		return "write `<<` or `>>`; `>>` copies the sign bit"
	case "===":
		return "write `==`"
	case "<-":
		return "to draw, write `x = exec d`"
	}
	return ""
}

// misplacedWord knows our own keywords in the wrong place.
func (s scene) misplacedWord() *diag.Message {
	last, found := s.near(-1), s.near(0)
	wrong := func(at Token, text, hint string) *diag.Message { return diag.At(at.Pos, text).WithHint(hint) }
	switch {
	case found.Text == "exec" && last.Text == "return":
		return wrong(last, "`return exec d` is written `exec d`", "")
	case found.Text == "exec" && last.Text == "<=":
		return wrong(last, "a draw is named with `=`", SignalHint)
	case found.Text == "exec" && s.near(-3).Text == "let":
		return wrong(s.near(-3), "a draw needs no `let`", "write just `"+s.near(-2).Text+" = exec ...;`")
	case found.Text == "exec" && s.at > 0:
		return wrong(found, "`exec` can only start a statement of a block, or follow its `=`",
			"inside `{ }`, draw first with `x = exec d;` and then use `x`")
	case found.Text == "return" && s.at > 0:
		return wrong(found, "`return` can only start the last statement of a block", "put it in braces: `{ return ... }`")
	case found.Text == "else" && last.Kind == Semicolon:
		return wrong(last, "this `;` ends the `if` before its `else`", "remove it")
	case found.startsDeclaration() && found.within != inFile:
		return wrong(found, "`"+found.Text+"` declarations stand at the top level of a file", "")
	case last.Text == "return" && (found.Kind == Semicolon || found.Kind == CloseCurly):
		return wrong(last, "`return` needs a value", "write `return ()` if there is none")
	case s.near(1).Kind == grammar.SmpLexerEQUALS && isReserved(found):
		return wrong(found, "`"+found.Text+"` is a keyword", "choose another name")
	case found.Kind == grammar.SmpLexerEQUALS && isReserved(last):
		return wrong(last, "`"+last.Text+"` is a keyword", "choose another name")
	case s.expected == "`in`" && s.rule == grammar.SmpParserRULE_operand:
		return wrong(found, "this `let` has no `in`", "in a block, write just `x = ...;`")
	case s.line()[0].Text == "let" && s.at == 0:
		return wrong(found, "a definition needs no `let`", "write just `x = ...;`")
	}
	return nil
}

func isReserved(t Token) bool {
	return t.Kind >= grammar.SmpLexerEXEC && t.Kind <= grammar.SmpLexerFALSE
}

// misshapen knows our own constructs in another language's shape.
func (s scene) misshapen() *diag.Message {
	last, found := s.near(-1), s.near(0)
	wrong := func(text, hint string) *diag.Message { return diag.At(found.Pos, text).WithHint(hint) }
	inLoopHeader := slices.ContainsFunc([]int{-1, -2, -3}, func(at int) bool { return s.near(at).Text == "for" })
	switch {
	case inLoopHeader || s.expected == "`..`" && slices.ContainsFunc(s.line(), func(t Token) bool { return t.Text == "for" }):
		return wrong("this is not how a loop or a range is written", loopHint)
	case found.Kind == OpenCurly && (last.Text == "loop" || last.Text == "forever"):
		return foreignWord(last).WithHint(ForeignHint("while"))
	case s.expected == "`..`" || found.Text == "range" && s.near(-2).Kind == grammar.SmpLexerCOLON:
		return wrong("this is not how a range is written", "write `in lo .. hi`; both ends are included")
	case found.Kind == grammar.SmpLexerIN && s.rule == grammar.SmpParserRULE_params:
		return wrong("a range follows a type", "write `(x : double in lo .. hi)`, or the same with `int`")
	case found.Kind == grammar.SmpLexerCOLON && s.rule == grammar.SmpParserRULE_index:
		return wrong("the language has no slices", sliceHint)
	case found.Text == "|" && s.rule == grammar.SmpParserRULE_arm:
		return wrong("an arm has one pattern", "write an arm for each")
	case s.expected == "`(`" && isReserved(last):
		return wrong("`"+last.Text+"` needs brackets after it", "write `"+last.Text+" (...)`")
	case last.Kind == OpenCurly && found.Kind == CloseCurly:
		return wrong("these braces are empty", "a block that does nothing is `{ return () }`")
	case last.Kind == OpenSquare && found.Kind == CloseSquare:
		return wrong("these square brackets are empty", "a table has at least one element")
	case last.Kind == CloseRound && s.near(-3).Kind == OpenRound && (s.near(-2).Text == "double" || s.near(-2).Text == "int"):
		return wrong("this language has no casts", "convert with `toDouble`, `floor`, `ceil` or `round`")
	case s.at == 1 && last.Kind == LowerName && found.Kind == LowerName:
		return wrong("a definition's parameters go in brackets", "write `"+last.Text+" ("+found.Text+") = ...;`")
	case s.at == 0 && found.Kind == UpperName:
		return wrong("a definition's name must not start in upper case", "that is kept for types and constructors; write `"+strings.ToLower(found.Text)+"`")
	case found.Kind == String && last.Kind != LowerName:
		return wrong("the language has no text", "show a value with `exec print(x)`")
	case found.Kind == Semicolon && found.within == inArms:
		return wrong("arms are separated by `,`, not `;`", "an arm with several statements needs its own `{ }`")
	case found.Text == "=>" && found.within == inList:
		return wrong("a function starts with `fn`", "write `fn (x) => ...`")
	case found.Kind == grammar.SmpLexerARROW:
		return wrong("`->` belongs in types", "write `=>` after `fn (x)` or a pattern, and `:` before a result type")
	case found.Kind == grammar.SmpLexerEQUALS && last.Kind == CloseSquare:
		return wrong("an element cannot be assigned to", "tables never change; for an array, write `exec set(a, i, v)`")
	case found.Kind == grammar.SmpLexerEQUALS && found.within == inList:
		return wrong("`=` binds a name and cannot stand in brackets", "compare with `==`; arguments have no names or defaults")
	case found.Kind == grammar.SmpLexerCOLON && last.Kind == LowerName && found.within == inBlock:
		return wrong("only parameters and definitions take a type", "write just `"+last.Text+" = ...`")
	case found.Kind == grammar.SmpLexerCOLON && found.within != inList:
		return wrong("a body does not follow a `:`", "put it in `{ }`")
	}
	return nil
}

// surplus knows the separators that have nothing to separate.
func (s scene) surplus() *diag.Message {
	last, found := s.near(-1), s.near(0)
	wrong := func(text, hint string) *diag.Message { return diag.At(found.Pos, text).WithHint(hint) }
	switch {
	case last.Kind == Comma && (found.Kind == CloseSquare || found.Kind == CloseRound):
		return diag.At(last.Pos, "nothing follows this `,`").WithHint("remove it")
	case last.Kind == Semicolon && found.Kind == Semicolon:
		return wrong("this `;` ends no statement", "remove it")
	case found.Kind == Comma && s.at == 2 && (s.near(-2).Text == "input" || s.near(-2).Text == "output"):
		return wrong("each stream has a declaration of its own", "write `"+s.near(-2).Text+" "+last.Text+" : int;`, and so on")
	case found.Kind == Comma && found.within <= inBlock:
		return wrong("a `,` cannot stand here", "a tuple is `(a, b)`, a table is `[a, b]`, and a decimal number has a point")
	}
	return nil
}
