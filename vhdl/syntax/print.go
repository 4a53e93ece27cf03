// Package syntax is a syntax tree for the VHDL that samplec writes, and its printer.
//
// The printer owns all that makes text legal or not: it brackets by precedence,
// folds long lines, and keeps whatever a comment or a string holds inside it.
package syntax

import (
	"bytes"
	"slices"
	"strings"
)

const (
	lineWidth = 116
	indent    = "  "
	pageSize  = 1 << 18
)

// Print gives the text of a file.
func Print(units ...Unit) []byte {
	var p printer
	for _, unit := range units {
		unit.unit(&p)
	}
	return bytes.Join(append(p.pages, p.out.Bytes()), nil)
}

type printer struct {
	pages  [][]byte // the text before out; one buffer would copy it all each time it grew
	out    bytes.Buffer
	depth  int
	line   []byte
	gaps   []gap // the spaces in line at which it may be folded
	nested int   // open brackets
}

// gap is a place to fold a line. The lower its cost, the better.
type gap struct{ at, cost int }

// The costs of folding, outside any bracket.
const (
	breakAlways = iota // the line is folded here however short it is
	breakClause
	breakOperator
	breakRelation
	breakComma
	breakBracket
)

func (p *printer) text(parts ...string) {
	for _, part := range parts {
		p.line = append(p.line, part...)
	}
}

func (p *printer) gap(cost int) {
	p.gaps = append(p.gaps, gap{len(p.line), cost + p.nested*breakBracket})
	p.text(" ")
}

// margin starts a line of output.
func (p *printer) margin(depth int) {
	for range depth {
		p.out.WriteString(indent)
	}
}

func (p *printer) infix(x Expr, between string, y Expr) {
	x.expr(p)
	p.text(between)
	y.expr(p)
}

func (p *printer) list(items []Expr) {
	p.text("(")
	p.nested++
	for i, item := range items {
		if i > 0 {
			p.text(",")
			p.gap(breakComma)
		}
		item.expr(p)
	}
	p.nested--
	p.text(")")
}

func (p *printer) bracketIf(needed bool, x Expr) {
	if needed {
		p.list([]Expr{x})
	} else {
		x.expr(p)
	}
}

// clause prints the keyword and x, unless x is nil.
func (p *printer) clause(keyword string, x Expr) {
	if x != nil {
		p.text(keyword)
		x.expr(p)
	}
}

// end adds the parts to the line and writes it out, folded if it is long.
func (p *printer) end(parts ...string) {
	p.text(parts...)
	p.flush("")
}

// flush writes the line out with a comment after it, if there is one.
func (p *printer) flush(comment string) {
	depth, from, gaps := p.depth, 0, p.gaps
	for len(gaps) > 0 {
		room := lineWidth - depth*len(indent)
		i := bestGap(gaps, from+room/3, from+room)
		if gaps[i].cost != breakAlways && len(p.line)-from <= room {
			break
		}
		p.margin(depth)
		p.out.Write(p.line[from:gaps[i].at])
		p.out.WriteByte('\n')
		depth, from, gaps = p.depth+2, gaps[i].at+1, gaps[i+1:]
	}
	if len(p.line) > 0 {
		p.margin(depth)
		p.out.Write(p.line[from:])
	}
	if comment != "" {
		p.out.WriteString("  -- ")
		p.out.WriteString(harmless(comment))
	}
	p.out.WriteByte('\n')
	p.line, p.gaps = p.line[:0], p.gaps[:0]
	if p.out.Len() >= pageSize {
		p.pages = append(p.pages, bytes.Clone(p.out.Bytes()))
		p.out.Reset()
	}
}

// bestGap picks the cheapest gap from least to most, and the last of equals.
func bestGap(gaps []gap, least, most int) (best int) {
	for i := 1; i < len(gaps) && gaps[i].at <= most && gaps[best].cost != breakAlways; i++ {
		if gaps[i].cost <= gaps[best].cost || gaps[best].at < least {
			best = i
		}
	}
	return best
}

// printable replaces all but printable ASCII: tools differ on what ends a line.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r < ' ' || r > '~':
			return '?'
		}
		return r
	}, text)
}

// harmless makes text safe as a comment, which tools must not take for a directive.
func harmless(text string) string {
	directives := []string{
		"pragma", "synthesis", "synopsys", "psl", "rtl_synthesis", "altera", "xilinx", "exemplar", "cadence", "vhdl_comp",
	}
	text = strings.TrimRight(printable(text), " ")
	start := strings.ToLower(strings.TrimLeft(text, " "))
	if slices.ContainsFunc(directives, func(word string) bool { return strings.HasPrefix(start, word) }) {
		text = "> " + text
	}
	return strings.ReplaceAll(text, "translate_", "translate-")
}
