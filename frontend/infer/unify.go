package infer

import (
	"slices"

	"samplec/internal/diag"
)

// Limits on types, which inference can double with each line of source.
const (
	MaxTypeSize = 10_000     // parts of one type, written out
	maxWork     = 20_000_000 // parts visited in all
	// maxCopied bounds memory: each mention keeps its copy of a polymorphic type.
	maxCopied = 3_000_000
)

// solver holds the type variables' state.
type solver struct {
	log         *diag.Log
	pos         diag.Pos // of the work in hand, for a limit's message
	level       int32
	steps, work int
	copies      int      // parts instantiated
	clash       [2]*Type // the parts, found and wanted, where unify last failed
	copied      []*Type  // the parts that have a twin
	circular    bool     // whether that was a type that would contain itself
}

func (s *solver) fresh(c class) *Type { return &Type{level: s.level, class: c} }

// sequence gives a variable that stands for a table or an array of element.
func (s *solver) sequence(element *Type) *Type {
	return &Type{level: s.level, class: sequences, Args: []*Type{element}}
}

// TooLarge is the error of a type beyond MaxTypeSize.
func TooLarge(pos diag.Pos) *diag.Message {
	return diag.Errorf(pos, "a type here has more than %d parts, which is the limit", MaxTypeSize)
}

// visit counts a part of a type; an operation that starts afresh zeroes steps.
func (s *solver) visit(t *Type) *Type {
	s.steps++
	s.work++
	if s.steps > MaxTypeSize {
		s.log.Fatal(TooLarge(s.pos))
	}
	if s.work > maxWork {
		s.log.Fatal(diag.Errorf(s.pos, "the program's types have more than %d parts in all, which is the limit", maxWork))
	}
	return t.Resolved()
}

// unify makes found and wanted the same type, if it can.
func (s *solver) unify(found, wanted *Type) bool {
	s.steps, s.circular = 0, false
	return s.merge(found, wanted)
}

func (s *solver) merge(a, b *Type) bool {
	a, b = s.visit(a), b.Resolved()
	s.clash = [2]*Type{a, b}
	switch {
	case a == b:
		return true
	case a.Kind == Variable && (b.Kind != Variable || len(a.Args) <= len(b.Args)):
		return s.assign(a, b)
	case b.Kind == Variable:
		return s.assign(b, a)
	case a.Kind == Invalid || b.Kind == Invalid:
		return true
	case a.Kind != b.Kind || a.Data != b.Data || len(a.Args) != len(b.Args):
		return false
	}
	for i := range a.Args {
		if !s.merge(a.Args[i], b.Args[i]) {
			return false
		}
	}
	return true
}

// assign makes the variable v stand for t.
func (s *solver) assign(v, t *Type) bool {
	narrowed := t.class
	switch {
	case t.Kind == Invalid:
		v.link = t
		return true
	case t.Kind != Variable && !v.class.allows(t.Kind):
		return false
	case t.Kind == Variable && t.class == 0:
		narrowed = v.class
	case t.Kind == Variable && v.class != 0:
		if narrowed &= v.class; narrowed == 0 {
			return false
		}
	}
	if !s.adopt(v, t) {
		s.circular = true
		return false
	}
	if len(v.Args) > 0 && !s.merge(v.Args[0], t.Args[0]) {
		return false
	}
	v.link, t.class = t, narrowed
	return true
}

// adopt brings the variables of t out to the level of v. It fails if v is one of them.
func (s *solver) adopt(v, t *Type) bool {
	if t = s.visit(t); t == v {
		return false
	}
	t.level = min(t.level, v.level)
	for _, arg := range t.Args {
		if !s.adopt(v, arg) {
			return false
		}
	}
	return true
}

// generalize makes generic the variables of t that nothing outside the current
// level shares, and reports whether t has any that are generic.
func (s *solver) generalize(t *Type) bool {
	s.steps = 0
	return s.release(t)
}

func (s *solver) release(t *Type) (found bool) {
	if t = s.visit(t); t.Kind == Variable && t.level > s.level {
		t.level, found = generic, true
	}
	for _, arg := range t.Args {
		found = s.release(arg) || found
	}
	return found
}

// instantiate gives t with fresh variables for its generic ones.
func (s *solver) instantiate(t *Type) *Type {
	s.steps = 0
	made := s.copy(t)
	for _, part := range s.copied {
		part.twin = nil
	}
	s.copied = s.copied[:0]
	if s.copies += s.steps; s.copies > maxCopied {
		s.log.Fatal(diag.Errorf(s.pos, "the mentions of polymorphic definitions have types of more than %d parts in all, which is the limit", maxCopied))
	}
	return made
}

// copy shares the parts of t that hold no generic variable.
func (s *solver) copy(t *Type) *Type {
	t = s.visit(t)
	if t.Kind == Variable && t.level != generic || t.Kind != Variable && len(t.Args) == 0 {
		return t
	}
	if t.twin != nil {
		return t.twin
	}
	var args []*Type
	for i, arg := range t.Args {
		if made := s.copy(arg); made != arg.Resolved() {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = made
		}
	}
	t.twin, s.copied = t, append(s.copied, t)
	if args == nil && t.Kind == Variable {
		args = t.Args
	}
	if args != nil || t.Kind == Variable {
		t.twin = &Type{Kind: t.Kind, Data: t.Data, class: t.class, level: s.level, Args: args}
	}
	return t.twin
}
