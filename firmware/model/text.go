package model

import (
	"fmt"
	"strings"
)

const (
	indent    = "    "
	lineWidth = 100
)

// code is the body of a C function.
type code struct {
	strings.Builder
	depth int // beyond the function's own
}

func (c *code) line(format string, args ...any) {
	c.WriteString(strings.Repeat(indent, c.depth+1))
	_, _ = fmt.Fprintf(c, format+"\n", args...) // a Builder never fails
}

// nested writes a statement that has a body in braces.
func (c *code) nested(head string, body func()) {
	c.line("%s", strings.TrimSpace(head+" {"))
	c.depth++
	body()
	c.depth--
	c.line("}")
}

func (c *code) assign(to, from operand) {
	for i, part := range from.as(to.cType) {
		c.line("%s = %s;", to.parts[i], part)
	}
}

// filled lists items with commas, on as few lines as they fit.
func filled(items []string, margin string) string {
	var text strings.Builder
	used := 0
	for i, item := range items {
		switch {
		case i == 0:
			text.WriteString(margin)
		case len(margin)+used+len(item) > lineWidth:
			text.WriteString(",\n" + margin)
			used = 0
		default:
			text.WriteString(", ")
		}
		text.WriteString(item)
		used += len(item) + len(", ")
	}
	return text.String()
}

// comment quotes any text. Only printable ASCII is kept, and it can neither end
// the comment, nor start one, nor make a trigraph, nor join two lines.
func comment(text string) string {
	var kept []byte
	last := ' '
	for _, r := range strings.Join(strings.Fields(text), " ") {
		if len(kept) >= lineWidth {
			kept = append(kept, "..."...)
			break
		}
		if r < ' ' || r > '~' || r == '\\' {
			r = '_'
		}
		if last == '*' && r == '/' || last == '/' && r == '*' || last == '?' && r == '?' {
			kept = append(kept, ' ')
		}
		kept, last = append(kept, byte(r)), r
	}
	return "/* " + string(kept) + " */"
}

// heading gives a line of comment, or nothing for no text.
func heading(text string) string {
	if text == "" {
		return ""
	}
	return comment(text) + "\n"
}
