package opt

import (
	"samplec/cps"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// A distribution checks its parameters with prim.Require, and a check that fails on
// constants leaves a fault that is marked Invalid. Folding finds most. A check inside
// the distribution's own loop, as over a table of weights, is found by a trial run.
// Both stop once a loop is unrolled: its counter is no constant in the source.

// The steps that trials may take for each element of a table, and in all.
const (
	stepsPerElement = 32
	checkingBudget  = stepsPerElement << 16
)

// HasChecks reports whether some check of a parameter in p has failed, or is not decided.
func HasChecks(p *cps.Program) (found bool) {
	p.Main.Walk(func(t *cps.Term) { found = found || isCheck(t) || t.Kind == cps.LetFault })
	return found
}

// HasInvalid reports whether some fault of p is marked Invalid.
func HasInvalid(p *cps.Program) (found bool) {
	p.Main.Walk(func(t *cps.Term) { found = found || t.Invalid })
	return found
}

// markInvalidLoops puts an Invalid fault before each call of a loop whose own check fails.
func (o *optimizer) markInvalidLoops() {
	budget := checkingBudget
	for _, f := range o.census().functions {
		if !f.Recursive || !checksInLoop(f) {
			continue
		}
		entries, _ := survey(f.Group)
		for _, entry := range entries {
			if call := entry.Term; entry.IsTarget() && entry.Var() == f.Var && budget > 0 {
				tr := newTrial(o)
				if tr.failsCheck(call) {
					call.Precede(newFault(call.Pos, prim.FaultDomain, true))
				}
				budget -= tr.steps
			}
		}
	}
}

// checksInLoop reports whether f holds a check of the same mention of the prelude,
// all of whose code has that mention's position.
func checksInLoop(f *cps.Def) (found bool) {
	for _, block := range f.Blocks() {
		for t := block.Body; t != nil; t = t.Next {
			found = found || isCheck(t) && t.Pos == f.Var.Pos
		}
	}
	return found
}

func isCheck(t *cps.Term) bool { return t.Kind == cps.LetPrim && t.Operator.Op == prim.Require }

// checking is the state of a trial that runs a loop for its checks, whatever its hardware would cost.
type checking struct {
	loop    *cps.Def
	trips   queue[[]*static] // the arguments of those yet to run, so that they do not nest
	invalid bool
}

// failsCheck runs call until a check of its own loop fails.
func (tr *trial) failsCheck(call *cps.Term) bool {
	c := &checking{loop: target(call)}
	tr.checking = c
	for c.trips.push(tr.lookUp(arguments(call))); !c.trips.empty() && !tr.stopped(); {
		tr.call(c.loop, arrival{args: c.trips.pop()})
	}
	return c.invalid
}

func (c *checking) goesRound(t *cps.Term) bool {
	return c != nil && t.IsTailCall(c.loop) && target(t) == c.loop
}

// note sees an operator whose arguments are all known.
func (c *checking) note(t *cps.Term, args []*static) {
	if c != nil && isCheck(t) && t.Pos == c.loop.Var.Pos && args[0].scalar.Is(0) {
		c.invalid = true
	}
}

func newFault(pos diag.Pos, fault prim.Fault, invalid bool) *cps.Term {
	t := cps.NewLet(cps.LetFault, pos, nil, nil)
	t.Fault, t.Invalid = fault, invalid
	return t
}
