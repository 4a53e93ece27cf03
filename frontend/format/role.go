package format

import "samplec/frontend/syntax"

// ending is what a token leaves the next one to follow.
type ending uint8

const (
	separator ending = iota // ";", "," or an opening bracket
	operator                // or a keyword, so that an operand comes next
	prefix                  // a unary operator
	operand
	header // "else", or the ")" after a keyword or after the parameters of a definition
)

// role is what layout needs to know of a token that is no comment.
type role struct {
	follows ending
	starts  bool // it is the first of a statement, an arm or an element
	tight   bool // no space comes before it
}

// classify gives the role of each token of code.
func classify(code []syntax.Token) []role {
	roles, closers := make([]role, len(code)), pair(code)
	headerEnds := map[int]bool{}
	var last syntax.Token
	follows := separator
	for i, token := range code {
		opensHeader := token.Kind == syntax.OpenRound && i > 0 && heads(last, roles[i-1], code[closers[i]+1])
		if opensHeader {
			headerEnds[closers[i]] = true
		}
		roles[i] = role{follows, starts(last, token, follows), !opensHeader && tight(last, token, follows)}
		if last, follows = token, endingOf(token, follows); headerEnds[i] {
			follows = header
		}
	}
	return roles
}

// pair gives the index of each opening bracket's closer.
func pair(code []syntax.Token) []int {
	closers := make([]int, len(code))
	var open []int
	for i, token := range code {
		if token.Opens() {
			open = append(open, i)
		} else if token.Closes() {
			closers[open[len(open)-1]], open = i, open[:len(open)-1]
		}
	}
	return closers
}

// heads reports whether the brackets between word and after belong to a keyword
// or a definition, and so are no call.
func heads(word syntax.Token, as role, after syntax.Token) bool {
	switch word.Text {
	case "if", "match", "for", "fn":
		return true
	}
	return word.IsName() && as.starts && (after.Text == "{" || after.Text == "=" || after.Text == ":")
}

func endingOf(token syntax.Token, follows ending) ending {
	switch {
	case token.Opens() || token.Kind == syntax.Comma || token.Kind == syntax.Semicolon:
		return separator
	case token.EndsOperand() || token.IsName():
		return operand
	case token.Text == "else":
		return header
	case token.Text == "!" || token.Text == "-" && follows != operand:
		return prefix
	}
	return operator
}

func starts(last, token syntax.Token, follows ending) bool {
	return follows == separator || last.Kind == syntax.CloseCurly && token.StartsStatement()
}

func tight(last, token syntax.Token, follows ending) bool {
	switch token.Kind {
	case syntax.Comma, syntax.Semicolon, syntax.CloseRound, syntax.CloseSquare:
		return true
	case syntax.OpenRound, syntax.OpenSquare:
		// After "}" a space bears on the meaning, and "P (a * b)" is no call.
		if last.Kind == syntax.CloseCurly || last.Kind == syntax.UpperName {
			return last.Touches(token)
		} else if follows == operand {
			return true
		}
	}
	return follows == prefix && token.Text != last.Text || last.Kind == syntax.OpenRound || last.Kind == syntax.OpenSquare
}
