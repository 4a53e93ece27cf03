// Package opt is the optimizer of Kennedy's "Compiling with Continuations,
// Continued".
//
// At its centre a worklist applies the shrinking rules of his figure 5, and
// constant folding, until none is left. Every other pass makes its change in
// the graph, queues the terms that it touched, and lets the worklist clean up.
//
// The passes run in three phases. The first inlines functions and specialises
// recursive ones to their call sites, so that higher-order code becomes first
// order. The second unrolls recursion whose depth a trial run shows to be
// constant. Both copy whole functions, so loops are still functions then. The
// third removes dead handlers, turns functions into continuations, unboxes
// their tuples, threads jumps and prunes parameters.
//
// No pass removes, repeats or reorders an effect, or an operator that may fault.
package opt

import (
	"samplec/cps"
	"samplec/internal/arith"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// Options chooses between speed and size.
type Options struct {
	// Area leaves loops rolled, and heavy functions shared between their callers.
	Area bool
	// AfterPass, if not nil, is told of each pass as it ends.
	AfterPass func(name string)
}

// A round finds what the round before it uncovered. Programs need a few; the
// bounds keep the work linear for those that would need more.
const (
	maxGrowthRounds = 16
	maxTidyRounds   = 6
	maxPhaseRounds  = 3
)

type optimizer struct {
	*cps.Program
	Options
	budget

	terms queue[*cps.Term] // may be redexes
	defs  queue[*cps.Def]  // may be dead, linear or eta-reducible
	calls queue[*cps.Term] // calls of known functions, for the inliner

	rewrites int
	revealed bool // some call has come to have a known callee
	unrolled bool // constants may now be due to unrolling
	arith    arith.Evaluator
	faulting map[prim.Operator]bool
}

func newOptimizer(p *cps.Program, options Options) *optimizer {
	o := &optimizer{Program: p, Options: options, faulting: map[prim.Operator]bool{}}
	o.pass("regroup", o.regroup)
	o.pass("shrink", func() { o.Main.Walk(o.enqueue) })
	o.pass("regroup", o.regroup)
	return o
}

// Shrink applies only the rewrites that make p smaller, and counts them.
func Shrink(p *cps.Program) int { return newOptimizer(p, Options{}).rewrites }

// Optimize runs every pass on p.
func Optimize(p *cps.Program, options Options) {
	o := newOptimizer(p, options)
	o.budget = newBudget(weigh(p.Main))
	for range maxPhaseRounds {
		o.grow(false)
		if !o.Area {
			o.grow(true)
		}
		o.revealed = false
		if o.tidy(); !o.revealed {
			break
		}
	}
}

// pass runs a pass and the shrinking that it allows, and reports any change.
func (o *optimizer) pass(name string, run func()) bool {
	before := o.rewrites
	run()
	o.shrink()
	if o.AfterPass != nil {
		o.AfterPass(name)
	}
	return o.rewrites > before
}

func (o *optimizer) grow(unroll bool) {
	for range maxGrowthRounds {
		functions := o.Functions()
		if len(functions) == 1 || unroll && !anyRecursive(functions) && !o.unrolled {
			return
		}
		before := o.rewrites
		o.pass("hoist", o.hoistTables)
		o.pass("inline", func() { o.inline(unroll) })
		o.pass("regroup", o.regroup)
		o.pass("specialise", o.specialise)
		if o.rewrites == before && !o.pass("constants", o.propagateConstants) {
			return
		}
	}
}

func (o *optimizer) tidy() {
	for range maxTidyRounds {
		before := o.rewrites
		o.pass("handlers", o.removeDeadHandlers)
		o.pass("contify", o.contify)
		o.pass("unbox", o.unboxTuples)
		o.pass("thread", o.threadJumps)
		o.pass("invariants", o.removeInvariantParams)
		o.pass("dead parameters", o.removeDeadParams)
		if o.rewrites == before {
			return
		}
	}
}

func anyRecursive(defs []*cps.Def) bool {
	for _, d := range defs {
		if d.Recursive {
			return true
		}
	}
	return false
}

// InvalidParameters reports each distribution in the optimized p whose parameters
// are constant and invalid. A parameter that only unrolling made constant is left
// to the domain fault, so that no budget decides whether a program compiles.
func InvalidParameters(p *cps.Program) error {
	var log diag.Log
	return log.Guard(func() {
		p.Main.Walk(func(t *cps.Term) {
			if t.Invalid {
				log.Add(diag.At(t.Pos, "invalid distribution parameter: this constant is outside the distribution's domain").
					WithHint("docs/prelude.md gives the valid range of each parameter"))
			}
		})
	})
}
