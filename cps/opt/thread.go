package opt

import (
	"slices"

	"samplec/cps"
)

// maxClimb bounds the search for the arm that a term lies in.
const maxClimb = 200

// threadJumps sends a jump straight to the arm that its argument selects, where
// the continuation that it goes to does nothing but branch on that argument:
//
//	j(p): if p then yes else no          j(false)  becomes  no()
//
// This is BETA-CONT followed by BETA-CASE, but copies nothing.
func (o *optimizer) threadJumps() {
	var shortcuts [][2]*cps.Term
	for _, k := range o.census().defs {
		if j, ok := asJunction(k); ok {
			for _, jump := range mentioning(k.Var) {
				if direct := j.shortcut(jump); direct != nil {
					shortcuts = append(shortcuts, [2]*cps.Term{jump, direct})
				}
			}
		}
	}
	for _, s := range shortcuts {
		o.replace(s[0], s[1])
	}
	if len(shortcuts) > 0 {
		o.renest()
	}
}

// junction is a continuation that only branches on one of its parameters.
type junction struct {
	*cps.Def
	branch *cps.Term
	bound  []*cps.Def // the arms that mention a parameter, and so cannot be entered directly
}

func asJunction(k *cps.Def) (junction, bool) {
	j := junction{Def: k, branch: k.Body}
	for j.branch.Kind == cps.LetCont {
		j.branch = j.branch.Next
	}
	if k.IsFunction() || k.Recursive || j.branch.Kind != cps.If && j.branch.Kind != cps.Case || j.branch.Arg(0).Owner != k {
		return j, false
	}
	for _, param := range k.Params {
		for u := range param.Uses() {
			if u.Term == j.branch {
				continue
			}
			arm := childHolding(k, u.Term)
			if arm == nil || arm.Var.Count() != 1 || arm.Var.First().Term != j.branch {
				return j, false
			}
			j.bound = append(j.bound, arm)
		}
	}
	return j, true
}

// childHolding gives the definition in k's own body under which t lies, or nil if it is far.
func childHolding(k *cps.Def, t *cps.Term) *cps.Def {
	var child *cps.Def
	for range maxClimb {
		switch {
		case t.Owner() == k:
			return child
		case t.Owner() != nil:
			child, t = t.Owner(), t.Owner().Group
		default:
			t = t.Prev()
		}
	}
	return nil
}

// shortcut makes a jump that does what the given one does without passing j, or gives nil.
func (j junction) shortcut(jump *cps.Term) *cps.Term {
	if jump.Kind != cps.Jump {
		return nil
	}
	passed := func(v *cps.Var) *cps.Var {
		if v.Owner == j.Def {
			return jump.Arg(slices.Index(j.Params, v))
		}
		return v
	}
	arm, args := taken(j.branch, passed(j.branch.Arg(0)))
	if arm == nil {
		return nil
	}
	if slices.Contains(j.bound, arm.Def) {
		onward := arm.Def.Body
		if onward.Kind != cps.Jump || len(args) > 0 {
			return nil
		}
		arm, args = onward.Cont(0), cps.Vars(onward.Args)
		for i, v := range args {
			args[i] = passed(v)
		}
	}
	return cps.NewJump(jump.Pos, arm, args...)
}
