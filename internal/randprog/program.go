package randprog

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
)

func (n *node) write(out *strings.Builder) {
	for i, piece := range n.pieces {
		if i > 0 {
			n.children[i-1].write(out)
		}
		out.WriteString(piece)
	}
}

func (n *node) String() string {
	var out strings.Builder
	n.write(&out)
	return out.String()
}

// Program is a random program, with the way to compile and run it.
type Program struct {
	Setup Setup
	defs  []*node // the last is main's
}

// Generate gives the program with this number.
func Generate(number uint64) *Program {
	g := &generator{dice: rand.New(rand.NewPCG(number, 0)), used: map[string]bool{}}
	for f := feature(1); f < allFeatures; f <<= 1 {
		if g.chance(f.popularity()) {
			g.features |= f
		}
	}
	g.rules = rulesFor(g.features)
	g.pool = []typ{"int", "double", "bool"}
	for range 3 {
		g.pool = append(g.pool, g.randomType(2, false))
	}
	for _, port := range "iopr" {
		g.fixed[port-'a'] = g.randomType(g.dice.IntN(3), true)
		g.pool = append(g.pool, g.fixed[port-'a'])
	}
	in := &instance{bindings: g.fixed}
	for _, text := range library() {
		g.defs = append(g.defs, g.expand("", text, in, nil, 0))
	}
	top := g.expand("", pick(g.dice, tops(g.features)...), in, nil, 6+g.dice.IntN(14))
	return &Program{Setup: randomSetup(g.dice), defs: append(g.defs, top)}
}

// Source gives the program's text: main, and the declarations that it reaches.
func (p *Program) Source() string {
	var texts []string
	for _, def := range p.reached() {
		texts = append(texts, def.String())
	}
	return p.Setup.header() + strings.Join(texts, "\n") + "\n"
}

// declared gives the names that a top-level text declares: each that starts a
// line, after any keyword, and all the constructors of a type.
func declared(text string) []string {
	if strings.HasPrefix(text, "type ") {
		return slices.DeleteFunc(words(text), func(word string) bool {
			return !strings.Contains(text, "type "+word+" ") && !strings.Contains(text, "= "+word) && !strings.Contains(text, "| "+word)
		})
	}
	var names []string
	for line := range strings.Lines(text) {
		if first := words(line); line[0] != ' ' && len(first) > 0 {
			if slices.Contains([]string{"exception", "input", "output"}, first[0]) {
				first = first[1:]
			}
			names = append(names, first[0])
		}
	}
	return names
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func (p *Program) reached() []*node {
	owners := map[string]int{}
	for i, def := range p.defs {
		for _, name := range declared(def.String()) {
			owners[name] = i
		}
	}
	live := make([]bool, len(p.defs))
	var visit func(i int)
	visit = func(i int) {
		if live[i] {
			return
		}
		live[i] = true
		for _, mention := range words(p.defs[i].String()) {
			if owner, ok := owners[mention]; ok {
				visit(owner)
			}
		}
	}
	visit(len(p.defs) - 1)
	var defs []*node
	for i, def := range p.defs {
		if live[i] {
			defs = append(defs, def)
		}
	}
	return defs
}
