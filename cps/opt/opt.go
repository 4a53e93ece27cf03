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
// their tuples, threads jumps and prunes parameters. Last, a huge program
// shares its heavy operators.
//
// No pass removes, repeats or reorders an effect, or an operator that may fault.
package opt

import (
	"slices"

	"samplec/cps"
	"samplec/internal/arith"
	"samplec/internal/prim"
)

// Options chooses between speed and size.
type Options struct {
	// Area leaves loops rolled unless they fork, and heavy functions shared between their callers.
	Area bool
	// AfterPass, if not nil, is told of each pass as it ends.
	AfterPass func(name string)
}

// A round finds what the round before it uncovered. Programs need a few; the
// bounds keep the work linear for those that would need more. A phase has as many
// rounds as the ceiling on the program's weight goes into roundsBudget.
const (
	minRounds, maxRounds = 3, 24
	roundsBudget         = 600_000
	maxRepeats           = 3 // of all the phases
)

type optimizer struct {
	*cps.Program
	Options
	budget

	terms queue[*cps.Term] // may be redexes
	defs  queue[*cps.Def]  // may be dead, linear or eta-reducible
	calls queue[*cps.Term] // calls of known functions, for the inliner

	rewrites int
	counted  *census
	revealed bool              // some call has come to have a known callee
	unrolled bool              // a constant may now be due to unrolling
	hoisted  map[*cps.Var]bool // the constant tables, which are in scope everywhere
	mayFork  bool              // the program has a fork
	escaping map[*cps.Def]bool // see escaped
	arith    arith.Evaluator
	faulting map[prim.Operator]bool
}

func newOptimizer(p *cps.Program, options Options) *optimizer {
	o := &optimizer{
		Program: p, Options: options,
		hoisted: map[*cps.Var]bool{}, escaping: map[*cps.Def]bool{}, faulting: map[prim.Operator]bool{},
	}
	o.pass("regroup", o.regroup)
	o.pass("shrink", func() { o.Main.Walk(o.enqueue) })
	o.pass("regroup", o.regroup)
	return o
}

// Optimize runs every pass on p.
func Optimize(p *cps.Program, options Options) {
	o := newOptimizer(p, options)
	o.budget = newBudget(weigh(p.Main))
	p.Main.Walk(func(t *cps.Term) { o.mayFork = o.mayFork || isFork(t) })
	for range maxRepeats {
		o.grow(false)
		if !o.Area && !o.unrolled {
			o.markInvalidLoops()
		}
		if !o.Area || o.mayFork {
			o.grow(true)
		}
		o.revealed = false
		if o.tidy(); !o.revealed {
			break
		}
	}
	o.pass("outline", o.outlineHeavyOperators)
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
	if unroll && !slices.ContainsFunc(o.census().functions, inCycle) {
		return
	}
	o.repeat([]step{
		{"hoist", o.hoistTables},
		{"inline", func() { o.inline(unroll) }},
		{"regroup", o.regroup},
		{"specialise", o.specialise},
		{"constants", o.propagateConstants},
	})
}

func (o *optimizer) tidy() {
	o.repeat([]step{
		{"handlers", o.removeDeadHandlers},
		{"contify", o.contify},
		{"unbox", o.unboxTuples},
		{"thread", o.threadJumps},
		{"invariants", o.removeInvariantParams},
		{"dead parameters", o.removeDeadParams},
	})
}

type step struct {
	name string
	run  func()
}

// repeat goes round the steps until none of them finds anything to do.
func (o *optimizer) repeat(steps []step) {
	rounds := min(max(roundsBudget/o.ceiling, minRounds), maxRounds)
	for i, idle := 0, 0; i < rounds*len(steps) && idle < len(steps); i++ {
		s := steps[i%len(steps)]
		if idle++; o.pass(s.name, s.run) {
			idle = 0
		}
	}
}

// census lists what the passes look for, so that one with nothing to do need not walk the program.
type census struct {
	rewrites        int         // it holds until the next one
	defs, functions []*cps.Def  // but Main
	dispatches      []*cps.Term // cases, and calls with handlers
	hasTables       bool
}

func (o *optimizer) census() *census {
	if o.counted != nil && o.counted.rewrites == o.rewrites {
		return o.counted
	}
	c := &census{rewrites: o.rewrites}
	o.Main.Walk(func(t *cps.Term) {
		c.defs = append(c.defs, t.Defs...)
		switch {
		case t.Kind == cps.LetFun:
			c.functions = append(c.functions, t.Defs...)
		case t.Kind == cps.LetTable:
			c.hasTables = true
		case t.Kind == cps.Case || t.Kind == cps.Call && len(t.Conts) > 1:
			c.dispatches = append(c.dispatches, t)
		}
	})
	o.counted = c
	return c
}
