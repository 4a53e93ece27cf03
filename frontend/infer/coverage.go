package infer

import (
	"slices"
	"strings"

	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// The search for a value that no pattern matches follows Maranget, "Warnings for
// pattern matching" (2007). It is exponential at worst, so it has a budget.

const maxCoverageWork = 10_000_000

// row is the patterns that a value's remaining parts must match; nil matches all.
type row []syntax.Pattern

// alternative is one way to build a value.
type alternative struct {
	name  string
	arity int
}

type coverage struct {
	*Info
	log  *diag.Log
	pos  diag.Pos
	work int
}

// missingCase describes values that none of patterns matches.
func (c *checker) missingCase(pos diag.Pos, patterns []syntax.Pattern) (string, bool) {
	rows := make([]row, len(patterns))
	for i, p := range patterns {
		rows[i] = row{p}
	}
	witness, found := (&coverage{Info: c.Info, log: c.log, pos: pos}).search(rows, 1)
	if !found || witness[0] == "_" {
		return "the other numbers, which `_` would match", found
	}
	return "`" + witness[0] + "`", true
}

func matchesAll(p syntax.Pattern) bool {
	_, name := p.(*syntax.Name)
	return name || p == nil
}

func (r row) matchesAll() bool {
	return !slices.ContainsFunc(r, func(p syntax.Pattern) bool { return !matchesAll(p) })
}

// search gives width patterns that together escape every row.
func (c *coverage) search(rows []row, width int) ([]string, bool) {
	if c.work += (len(rows) + 1) * (width + 1); c.work > maxCoverageWork {
		c.log.Fatal(diag.At(c.pos, "these patterns are past the limit of what can be checked for missing cases").WithHint("split the `match`"))
	}
	if len(rows) == 0 {
		return slices.Repeat([]string{"_"}, width), true
	}
	if slices.ContainsFunc(rows, row.matchesAll) {
		return nil, false
	}
	family, byTag, rest := c.split(rows)
	absent := slices.IndexFunc(byTag, func(rows []row) bool { return len(rows) == 0 })
	if absent >= 0 || len(family) == 0 {
		head := "_"
		if absent >= 0 {
			head = family[absent].applied(slices.Repeat([]string{"_"}, family[absent].arity))
		}
		witness, found := c.search(rest, width-1)
		return append([]string{head}, witness...), found
	}
	for tag, choice := range family {
		for _, r := range rest {
			byTag[tag] = append(byTag[tag], append(make(row, choice.arity), r...))
		}
		if witness, found := c.search(byTag[tag], choice.arity+width-1); found {
			return append([]string{choice.applied(witness[:choice.arity])}, witness[choice.arity:]...), true
		}
	}
	return nil, false
}

func (a alternative) applied(args []string) string {
	if a.arity == 0 && a.name != "" {
		return a.name
	}
	return a.name + "(" + strings.Join(args, ", ") + ")"
}

// split sorts the rows by what their first pattern demands, which it replaces
// with its parts. Rest is those that demand nothing. Numbers are too many to
// list, so they have no family and their rows are dropped.
func (c *coverage) split(rows []row) (family []alternative, byTag [][]row, rest []row) {
	for _, r := range rows {
		if matchesAll(r[0]) {
			rest = append(rest, r[1:])
			continue
		}
		if family == nil {
			family = c.family(r[0])
			byTag = make([][]row, len(family))
		}
		if len(family) > 0 {
			tag, parts := c.open(r[0])
			byTag[tag] = append(byTag[tag], slices.Concat(parts, r[1:]))
		}
	}
	return family, byTag, rest
}

func (c *coverage) family(p syntax.Pattern) (family []alternative) {
	switch p := p.(type) {
	case *syntax.Bool:
		return []alternative{{name: "false"}, {name: "true"}}
	case *syntax.TuplePattern:
		return []alternative{{arity: len(p.Members)}}
	case *syntax.DataPattern:
		for _, sibling := range c.Symbols[p.Constructor].Data.Constructors {
			family = append(family, alternative{sibling.Name, len(sibling.Constructor.Fields)})
		}
	}
	c.work += len(family)
	return family
}

func (c *coverage) open(p syntax.Pattern) (tag int, parts row) {
	switch p := p.(type) {
	case *syntax.Bool:
		if p.Value {
			return 1, nil
		}
	case *syntax.TuplePattern:
		return 0, p.Members
	case *syntax.DataPattern:
		return c.Symbols[p.Constructor].Index, c.Fields(p)
	}
	return 0, nil
}
