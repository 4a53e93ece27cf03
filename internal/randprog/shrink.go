package randprog

import "strings"

// Shrink makes p smaller, and its setup plainer, for as long as fails holds of
// its source, trying at most so many candidates.
func (p *Program) Shrink(fails func(source string) bool, tries int) {
	s := &shrinker{program: p, fails: fails, tries: tries}
	for progress := true; progress; {
		before := p.Source()
		defs := p.reached()
		for i := range defs {
			s.shrink(defs[len(defs)-1-i])
		}
		for i := range simplifications() {
			saved := p.Setup
			if simplifications()[i](&p.Setup); p.Setup != saved && !s.holds() {
				p.Setup = saved
			}
		}
		progress = p.Source() != before
	}
}

type shrinker struct {
	program *Program
	fails   func(source string) bool
	tries   int
}

func (s *shrinker) holds() bool {
	s.tries--
	return s.tries >= 0 && s.fails(s.program.Source())
}

// shrink works from the root down, so that the largest cuts are tried first.
func (s *shrinker) shrink(n *node) {
	for smaller := n.typ != ""; smaller; {
		smaller = s.replace(n)
	}
	for _, child := range n.children {
		s.shrink(child)
	}
}

// replace puts the first candidate that still fails in n's place.
func (s *shrinker) replace(n *node) bool {
	saved, size := *n, len(n.String())
	for _, candidate := range n.candidates() {
		if len(candidate.String()) >= size {
			continue
		}
		if *n = *candidate; s.holds() {
			return true
		}
		*n = saved
	}
	return false
}

// candidates gives the simplest value of n's type, and the nearest parts of n
// that have it. One that mentions a name out of scope just fails to compile.
func (n *node) candidates() []*node {
	var found []*node
	if !n.typ.mutable() {
		found = append(found, &node{typ: n.typ, pieces: []string{n.typ.simplest()}})
	}
	var search func(*node)
	search = func(parent *node) {
		for _, child := range parent.children {
			switch result, isBlock := strings.CutPrefix(string(child.typ), "Do "); {
			case child.typ == n.typ:
				found = append(found, child)
			case isBlock && n.typ == typ("P "+result):
				found = append(found, &node{typ: n.typ, pieces: []string{"{ ", " }"}, children: []*node{child}})
				search(child)
			default:
				search(child)
			}
		}
	}
	search(n)
	return found
}
