package opt

import (
	"slices"

	"samplec/cps"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// reduce applies the shrinking rule, if any, whose redex is t.
func (o *optimizer) reduce(t *cps.Term) {
	if t.Var != nil && t.Var.Count() == 0 && o.pure(t) {
		o.remove(t) // DEAD-VAL
		return
	}
	switch t.Kind {
	case cps.LetPrim:
		o.reducePrim(t)
	case cps.LetMember:
		if tuple := t.Arg(0); tuple.Is(cps.LetTuple) {
			o.alias(t, tuple.Term.Arg(t.N)) // BETA-PAIR
		}
	case cps.LetTuple:
		if whole := rebuiltTuple(t); whole != nil {
			o.alias(t, whole) // ETA-PAIR
		}
	case cps.LetIndex:
		o.reduceIndex(t)
	case cps.LetLength:
		if n, ok := knownLength(t.Arg(0)); ok {
			o.fold(t, prim.Int(), num.Of(int64(n)))
		}
	case cps.If, cps.Case:
		o.reduceBranch(t)
	case cps.Call:
		if target(t) != nil {
			o.calls.push(t)
		}
	}
}

// pure reports whether the Let t does nothing but give its variable a value.
func (o *optimizer) pure(t *cps.Term) bool {
	switch t.Kind {
	case cps.LetConst, cps.LetTuple, cps.LetMember, cps.LetConstruct, cps.LetTable, cps.LetLength:
		return true
	case cps.LetPrim:
		faults, ok := o.faulting[t.Operator]
		if !ok {
			faults = arith.MayFault(t.Operator)
			o.faulting[t.Operator] = faults
		}
		return !faults
	default:
		return false
	}
}

// fold replaces a Let by a constant.
func (o *optimizer) fold(t *cps.Term, typ prim.Type, value num.Int) {
	o.alias(t, o.letBefore(t, cps.LetConst, &cps.Detail{Type: typ, Value: value}))
}

// letBefore binds a new variable just before t.
func (o *optimizer) letBefore(t *cps.Term, kind cps.Kind, detail *cps.Detail, args ...*cps.Var) *cps.Var {
	let := cps.NewLet(kind, t.Pos, o.NewVar("", t.Pos), detail, args...)
	t.Precede(let)
	o.terms.push(let)
	return let.Var
}

func (o *optimizer) reducePrim(t *cps.Term) {
	args := make([]num.Int, 0, 3)
	for _, u := range t.Args {
		if v := u.Var(); v.Is(cps.LetConst) {
			args = append(args, v.Term.Value)
		}
	}
	if len(args) < len(t.Args) {
		if same := identity(t); same != nil {
			o.alias(t, same)
		}
		return
	}
	value, faults := o.arith.Eval(t.Operator, args...)
	for fault := range prim.FaultCount {
		if faults.Has(fault) {
			t.Precede(newFault(t.Pos, fault, isCheck(t) && !o.unrolled))
		}
	}
	o.fold(t, t.Operator.Out, value)
}

// identity gives the argument that the operator t is sure to give back, or nil.
func identity(t *cps.Term) *cps.Var {
	switch neutral, commutes, exists := t.Operator.Neutral(); {
	case exists && isConstant(t.Arg(1), neutral):
		return t.Arg(0)
	case commutes && isConstant(t.Arg(0), neutral):
		return t.Arg(1)
	default:
		return nil
	}
}

func isConstant(v *cps.Var, value num.Int) bool {
	return v.Is(cps.LetConst) && v.Term.Value.Equal(value)
}

// rebuiltTuple gives the tuple of which t takes every member in order, or nil.
func rebuiltTuple(t *cps.Term) *cps.Var {
	var whole *cps.Var
	for i, u := range t.Args {
		member := u.Var().Term
		if !u.Var().Is(cps.LetMember) || member.N != i || member.Size != len(t.Args) || i > 0 && member.Arg(0) != whole {
			return nil
		}
		whole = member.Arg(0)
	}
	return whole
}

func (o *optimizer) reduceIndex(t *cps.Term) {
	table, index := t.Arg(0), t.Arg(1)
	if !table.Is(cps.LetTable) || !index.Is(cps.LetConst) {
		return
	}
	if i := index.Term.Value.Int64(); i >= 0 && i < int64(len(table.Term.Args)) {
		o.alias(t, table.Term.Arg(int(i)))
	} else {
		o.replace(t, cps.NewHalt(t.Pos, prim.FaultIndex))
	}
}

func knownLength(v *cps.Var) (int, bool) {
	switch {
	case v.Is(cps.LetTable):
		return len(v.Term.Args), true
	case v.Is(cps.LetEffect) && v.Term.Action.Effect == prim.NewArray:
		return v.Term.Action.N, true
	default:
		return 0, false
	}
}

func (o *optimizer) reduceBranch(t *cps.Term) {
	subject := t.Arg(0)
	if arm, fields := taken(t, subject); arm != nil {
		o.replace(t, cps.NewJump(t.Pos, arm, fields...)) // BETA-CASE
	} else if hasOneWay(t) {
		o.replace(t, cps.NewJump(t.Pos, t.Cont(0)))
	} else if k := rebuildsSubject(t); k != nil {
		o.replace(t, cps.NewJump(t.Pos, k, subject)) // ETA-CASE
	} else if subject.Is(cps.LetPrim) && subject.Term.Operator.Op == prim.Not {
		o.replace(t, cps.NewEnd(cps.If, t.Pos, nil, []*cps.Var{subject.Term.Arg(0)}, t.Cont(1), t.Cont(0)))
	}
}

// taken gives where the branch t goes if its subject is v, and with what, or nil if that is not known.
func taken(t *cps.Term, v *cps.Var) (*cps.Var, []*cps.Var) {
	switch {
	case v.Is(cps.LetConst) && v.Term.Value.Is(0):
		return t.Cont(1), nil
	case v.Is(cps.LetConst):
		return t.Cont(0), nil
	case !v.Is(cps.LetConstruct):
		return nil, nil
	}
	if i := slices.Index(t.Tags, v.Term.N); i >= 0 {
		return t.Cont(i), cps.Vars(v.Term.Args)
	}
	return defaultArm(t), nil
}

func defaultArm(t *cps.Term) *cps.Var {
	if len(t.Conts) > len(t.Tags) {
		return t.Cont(len(t.Tags))
	}
	return nil
}

func hasOneWay(t *cps.Term) bool {
	first := t.Cont(0)
	return first.Arity() == 0 && !slices.ContainsFunc(t.Conts, func(u *cps.Use) bool { return u.Var() != first })
}

// rebuildsSubject gives the continuation to which every arm of t passes a copy of the subject, or nil.
func rebuildsSubject(t *cps.Term) *cps.Var {
	var join *cps.Var
	for i, u := range t.Conts {
		arm := u.Var().Def
		if arm == nil {
			return nil
		}
		jump := arm.Body
		if jump.Kind == cps.LetConst || jump.Kind == cps.LetConstruct {
			jump = jump.Next
		}
		if jump.Kind != cps.Jump || len(jump.Args) != 1 || i > 0 && jump.Cont(0) != join || !equalsSubject(t, i, jump.Arg(0)) {
			return nil
		}
		join = jump.Cont(0)
	}
	return join
}

// equalsSubject reports whether, in arm i of the branch t, v has the subject's value.
func equalsSubject(t *cps.Term, i int, v *cps.Var) bool {
	switch {
	case v == t.Arg(0):
		return v.Owner != t.Cont(i).Def // in a loop the arm may bind the subject anew
	case t.Kind == cps.If:
		return isConstant(v, num.OfBool(i == 0)) && v.Term.Type == prim.Bool()
	default:
		return i < len(t.Tags) && v.Is(cps.LetConstruct) && v.Term.Data == t.Data && v.Term.N == t.Tags[i] &&
			mentionsExactly(v.Term.Args, t.Cont(i).Def.Params)
	}
}
