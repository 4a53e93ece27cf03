package opt

import (
	"slices"

	"samplec/cps"
)

// specialise gives each caller of a loop, and each caller that passes a known
// function to a recursion, a copy of its own. A recursion with one caller is then
// moved to it and loses its invariant parameters, so that
//
//	rec repeat(n, d) = ... call d() ... repeat(n - 1, d)   in   repeat(12, coin)
//
// calls coin by name, and the next round can inline it.
func (o *optimizer) specialise() {
	var groups []*cps.Term
	o.Main.Walk(func(t *cps.Term) {
		if t.Kind == cps.LetFun && anyRecursive(t.Defs) {
			groups = append(groups, t)
		}
	})
	for _, group := range groups {
		o.specialiseGroup(group)
	}
}

func (o *optimizer) specialiseGroup(group *cps.Term) {
	entries, isLoop := survey(group)
	weight := weigh(group.Defs...)
	copyLoop := isLoop && worthCopying(weight, len(entries), o.limit) && o.affords(weight*(len(entries)-1))
	left := len(entries)
	for _, entry := range entries {
		switch call := entry.Term; {
		case !entry.IsTarget():
		case left == 1 && (isLoop || passesFunction(call)):
			o.dedicate(group, call)
		case copyLoop || passesFunction(call) && o.affords(weight):
			o.spend(weight)
			c := o.newCopier()
			twin := c.group(group)
			call.Precede(twin)
			o.enqueue(twin)
			entry.Set(c.renamed[entry.Var()])
			o.dedicate(twin, call)
			o.rewrites++
			left--
		}
	}
}

// survey gives the mentions of a group's members from outside it, and reports
// whether all those inside are tail calls.
func survey(group *cps.Term) (entries []*cps.Use, isLoop bool) {
	inside, isLoop := map[*cps.Use]bool{}, true
	for _, f := range group.Defs {
		f.Walk(func(t *cps.Term) {
			for _, u := range t.Args {
				if member := u.Var().Def; member != nil && member.Group == group {
					inside[u] = true
					isLoop = isLoop && u.IsTarget() && t.Cont(0).Owner != nil && t.IsTailCall(t.Cont(0).Owner)
				}
			}
		})
	}
	for _, f := range group.Defs {
		for u := range f.Var.Uses() {
			if !inside[u] {
				entries = append(entries, u)
			}
		}
	}
	return entries, isLoop
}

// dedicate removes the invariant parameters of a group whose only entry is call.
func (o *optimizer) dedicate(group, call *cps.Term) {
	args := cps.Vars(arguments(call))
	members := slices.DeleteFunc(slices.Clone(group.Defs), escapes)
	values := findInvariants(members, func(_, value *cps.Var) bool { return slices.Contains(args, value) })
	if o.removeInvariants(members, values) {
		group.Unlink()
		call.Precede(group)
	}
}
