// Package format lays out source text.
//
// It works on tokens, so it cannot reorder a program or lose a comment. Line
// breaks are the author's, except that blank lines do not repeat. It sets the
// spaces within a line, and indents a line one step past the line that opened
// the bracket around it, and a step more if the line continues a statement.
package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"samplec/frontend/syntax"
)

const (
	step          = 2
	deepestIndent = 120
)

// Tokens lays out the tokens of a file that parses.
func Tokens(tokens []syntax.Token) string {
	l := layout{open: []bracket{{base: -step}}}
	code := slices.DeleteFunc(slices.Clone(tokens), func(t syntax.Token) bool { return t.Kind == syntax.Comment })
	roles := classify(code)
	for _, token := range tokens[:len(tokens)-1] {
		l.place(token, code[0], roles[0])
		if token.Kind != syntax.Comment {
			l.note(token, roles[0])
			code, roles = code[1:], roles[1:]
		}
	}
	if l.out.Len() > 0 {
		l.out.WriteByte('\n')
	}
	return l.out.String()
}

type layout struct {
	out     strings.Builder
	open    []bracket    // the file itself is the first
	last    syntax.Token // comments included
	indent  int          // of the line that the current construct began on
	leading bool         // whether the line so far has only "}", "else" and comments
}

type bracket struct {
	base    int   // the indent of its closer
	pending []int // for each "if" or "try" of the statement, that of its "else" or "catch"
	body    int   // that of the body of an "=>" that ended its line
	arm     int   // the indent of an arm that is put on a line of its own
}

// place writes token, which is next or a comment before it.
func (l *layout) place(token, next syntax.Token, as role) {
	endLine := l.last.Pos.Line + int32(strings.Count(l.last.Text, "\n"))
	switch {
	case token.Pos.Line > endLine:
		if l.out.Len() > 0 {
			l.out.WriteString("\n\n"[:min(token.Pos.Line-endLine, 2)])
		}
		if l.last.Text == "=>" {
			l.open[len(l.open)-1].body = l.indent + step
		}
		l.indent, l.leading = l.indentOf(next, as), true
		if token != next && next.Closes() {
			l.indent += step
		}
		l.out.WriteString(strings.Repeat(" ", min(l.indent, deepestIndent)))
	case token.Kind == syntax.Comment && l.last.Pos.Line == endLine:
		// The author may have lined the comments of several lines up.
		gap := int(token.Pos.Col-l.last.Pos.Col) - utf8.RuneCountInString(l.last.Text)
		l.out.WriteString(strings.Repeat(" ", max(gap, 1)))
	case !as.tight || token.Kind == syntax.Comment || l.last.Kind == syntax.Comment && token.Opens():
		l.out.WriteByte(' ')
	}
	l.out.WriteString(strings.TrimRight(token.Text, " \t"))
	l.last = token
}

func (l *layout) indentOf(token syntax.Token, as role) int {
	inner := l.open[len(l.open)-1]
	switch {
	case token.Closes():
		return inner.base
	case resumes(token) && len(inner.pending) > 0:
		return inner.pending[len(inner.pending)-1]
	case as.starts || token.Kind == syntax.OpenCurly && as.follows == header:
		return inner.base + step
	case as.follows == header:
		return max(inner.base+2*step, inner.body, inner.arm)
	}
	return max(inner.base+2*step, inner.body)
}

func resumes(token syntax.Token) bool { return token.Text == "else" || token.Text == "catch" }

// note keeps track of the brackets and conditionals that token opens or ends.
func (l *layout) note(token syntax.Token, as role) {
	inner := &l.open[len(l.open)-1]
	if as.starts {
		*inner = bracket{base: inner.base}
	}
	switch {
	case token.Opens():
		l.open = append(l.open, bracket{base: l.indent})
	case token.Closes():
		l.indent, l.open = min(l.indent, inner.base), l.open[:len(l.open)-1]
	case token.Text == "if" || token.Text == "try":
		own := l.indent
		if !l.leading {
			own += step
		}
		inner.pending, inner.arm = append(inner.pending, own), own+step
	case resumes(token) && len(inner.pending) > 0:
		last := len(inner.pending) - 1
		inner.pending, inner.arm = inner.pending[:last], inner.pending[last]+step
	}
	l.leading = l.leading && (token.Kind == syntax.CloseCurly || token.Text == "else")
}
