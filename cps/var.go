package cps

import (
	"iter"

	"samplec/internal/diag"
)

// Var is a variable or a continuation variable, bound exactly once. One of
// Term, Def and Owner says how.
type Var struct {
	ID    int    // unique, and less than Program.Vars
	Name  string // the source's; empty for the compiler's own
	Pos   diag.Pos
	Term  *Term // the Let whose Var it is
	Def   *Def  // the function or continuation that it names
	Owner *Def  // the definition whose parameter, Return or Handler it is

	first *Use // in the ring of its occurrences
	count int
	// merged is the variable that was substituted for this one: the parent in
	// the union-find forest.
	merged *Var
}

// Use is one occurrence of a variable.
type Use struct {
	Term       *Term
	v          *Var
	prev, next *Use
}

// NewVar makes a variable that is yet to be bound.
func (p *Program) NewVar(name string, pos diag.Pos) *Var {
	p.vars++
	return &Var{ID: p.vars - 1, Name: name, Pos: pos}
}

// Vars gives a bound on the ID of every variable.
func (p *Program) Vars() int { return p.vars }

// Var finds the variable that u mentions.
func (u *Use) Var() *Var {
	if u.v.merged != nil {
		u.v = u.v.Current()
	}
	return u.v
}

// Current gives the variable that stands for v after every substitution so far.
func (v *Var) Current() *Var {
	root := v
	for root.merged != nil {
		root = root.merged
	}
	for v != root {
		v, v.merged = v.merged, root
	}
	return root
}

// Count gives the number of occurrences of v.
func (v *Var) Count() int { return v.count }

// First gives an occurrence of v, or nil.
func (v *Var) First() *Use { return v.first }

// Uses yields the occurrences of v, which must not change meanwhile.
func (v *Var) Uses() iter.Seq[*Use] {
	return func(yield func(*Use) bool) {
		u := v.first
		for range v.count {
			if !yield(u) {
				return
			}
			u = u.next
		}
	}
}

// Is reports whether a Let of the given kind binds v.
func (v *Var) Is(kind Kind) bool { return v.Term != nil && v.Term.Kind == kind }

// IsTarget reports whether u is the callee of a Call or the destination of a Jump.
func (u *Use) IsTarget() bool {
	t := u.Term
	return t.Kind == Call && t.Args[0] == u || t.Kind == Jump && t.Conts[0] == u
}

// ReplaceBy substitutes w for every occurrence of v. A nameless value takes v's name.
func (v *Var) ReplaceBy(w *Var) {
	if w.Name == "" && v.Name != "" && (v.Def == nil || v.Def.IsFunction()) {
		w.Name, w.Pos = v.Name, v.Pos
	}
	w.splice(v.first, v.count)
	v.first, v.count, v.merged = nil, 0, w
}

// splice adds a ring of count occurrences to the end of v's.
func (v *Var) splice(ring *Use, count int) {
	v.count += count
	switch {
	case ring == nil:
	case v.first == nil:
		v.first = ring
	default:
		last, ringLast := v.first.prev, ring.prev
		last.next, ring.prev = ring, last
		ringLast.next, v.first.prev = v.first, ringLast
	}
}

// Set makes u an occurrence of v instead.
func (u *Use) Set(v *Var) {
	u.unlink()
	u.link(v)
}

func (u *Use) link(v *Var) {
	u.v, u.prev, u.next = v, u, u
	v.splice(u, 1)
}

func (u *Use) unlink() {
	v := u.Var()
	v.count--
	u.prev.next, u.next.prev = u.next, u.prev
	if v.count == 0 {
		v.first = nil
	} else if v.first == u {
		v.first = u.next
	}
}

// Vars gives the variables that uses mention.
func Vars(uses []*Use) []*Var {
	vars := make([]*Var, len(uses))
	for i, u := range uses {
		vars[i] = u.Var()
	}
	return vars
}
