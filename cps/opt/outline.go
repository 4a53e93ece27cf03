package opt

import (
	"samplec/cps"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// maxHeavyWeight is how much a program may hold of dividers and elementary
// functions before they are shared: some 250, which is more than an FPGA holds.
const maxHeavyWeight = 16_000

// outlineHeavyOperators makes each heavy operator of a huge program a call of one
// function, so that its circuit is built once. Its faults then have no position.
func (o *optimizer) outlineHeavyOperators() {
	var heavy []*cps.Term
	weight, uses := 0, map[prim.Operator]int{}
	o.Main.Walk(func(t *cps.Term) {
		// An octave is little hardware, but a great many small operations.
		if t.Kind == cps.LetPrim && (termWeight(t) >= divideWeight || t.Operator.Op == prim.Octave) {
			heavy, weight = append(heavy, t), weight+termWeight(t)
			uses[t.Operator]++
		}
	})
	if weight <= maxHeavyWeight {
		return
	}
	shared := map[prim.Operator]*cps.Def{}
	for _, t := range heavy {
		if uses[t.Operator] == 1 {
			continue
		}
		if shared[t.Operator] == nil {
			shared[t.Operator] = o.operatorFunction(t)
			o.Main.Body.Precede(cps.NewGroup(cps.LetFun, shared[t.Operator]))
		}
		o.callInstead(t, shared[t.Operator])
	}
}

// operatorFunction makes a function that applies the operator of t.
func (o *optimizer) operatorFunction(t *cps.Term) *cps.Def {
	var nowhere diag.Pos
	params := make([]*cps.Var, len(t.Args))
	for i := range params {
		params[i] = o.NewVar("operand", nowhere)
	}
	f := o.NewFunction("shared_"+t.Operator.Op.String(), nowhere, params...)
	body := f.Start()
	result := body.Append(cps.NewLet(cps.LetPrim, nowhere, o.NewVar("", nowhere), t.Detail, params...))
	body.Append(cps.NewJump(nowhere, f.Return, result.Var))
	return f
}

// callInstead replaces t by a call of f, which returns to the terms after t.
func (o *optimizer) callInstead(t *cps.Term, f *cps.Def) {
	result := t.Var
	result.Term = nil
	after := o.NewCont("", t.Pos, result)
	call := cps.NewEnd(cps.Call, t.Pos, nil, append([]*cps.Var{f.Var}, cps.Vars(t.Args)...), after.Var)
	rest := t.Next
	t.Unlink()
	t.Release(func(*cps.Var) {})
	rest.Supplant(call)
	call.Precede(cps.NewGroup(cps.LetCont, after))
	body := after.Start()
	body.Append(rest)
}
