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
	for _, f := range o.census().functions {
		if inCycle(f) && f == f.Group.Defs[0] {
			groups = append(groups, f.Group)
		}
	}
	// Nested groups are read once for each group around them.
	for i, allowance := 0, 2*o.ceiling; i < len(groups) && allowance > 0; i++ {
		weight := weigh(groups[i].Defs...)
		allowance -= weight
		o.specialiseGroup(groups[i], weight)
	}
}

func (o *optimizer) specialiseGroup(group *cps.Term, weight int) {
	entries, isLoop := survey(group)
	copyLoop := isLoop && !oneDestination(entries) &&
		worthCopying(weight, len(entries), o.limit) && o.affords(weight*(len(entries)-1))
	left := len(entries)
	for _, entry := range entries {
		switch call := entry.Term; {
		case !entry.IsTarget():
		case left == 1:
			if passesFunction(call) || isLoop && passesSequence(call) {
				o.dedicate(group, call)
			}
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

// passesSequence reports whether call passes a table or an array whose length is known.
func passesSequence(call *cps.Term) bool {
	return slices.ContainsFunc(arguments(call), func(u *cps.Use) bool {
		_, known := knownLength(u.Var())
		return known
	})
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
