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
	var shortcuts []shortcut
	for _, k := range o.census().defs {
		if j, ok := asJunction(k); ok {
			for _, jump := range mentioning(k.Var) {
				if s := j.bypass(jump); s.to != nil {
					shortcuts = append(shortcuts, s)
				}
			}
		}
	}
	for _, s := range shortcuts {
		o.replace(s.jump, cps.NewJump(s.jump.Pos, s.to, s.args...))
	}
	if len(shortcuts) > 0 {
		o.renest()
	}
}

// shortcut is where a jump can go instead. None is taken until all are found,
// since the search relies on the nesting of continuations.
type shortcut struct {
	jump *cps.Term
	to   *cps.Var
	args []*cps.Var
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

// bypass gives the way round j for a jump to it, or the zero shortcut.
func (j junction) bypass(jump *cps.Term) shortcut {
	if jump.Kind != cps.Jump {
		return shortcut{}
	}
	passed := func(v *cps.Var) *cps.Var {
		if v.Owner == j.Def {
			return jump.Arg(slices.Index(j.Params, v))
		}
		return v
	}
	arm, args := taken(j.branch, passed(j.branch.Arg(0)))
	if arm == nil {
		return shortcut{}
	}
	if slices.Contains(j.bound, arm.Def) {
		onward := arm.Def.Body
		if onward.Kind != cps.Jump || len(args) > 0 {
			return shortcut{}
		}
		arm, args = onward.Cont(0), cps.Vars(onward.Args)
		for i, v := range args {
			args[i] = passed(v)
		}
	}
	return shortcut{jump, arm, args}
}
