package calculus

import (
	"fmt"

	"samplec/internal/arith"
	"samplec/internal/num"
)

// maxReductions ends a run. Every term ends by itself, but a short one can take ages.
const maxReductions = 1_000_000

// Strategy says when the argument of an application is evaluated.
type Strategy uint8

// The strategies.
const (
	ByValue Strategy = iota
	ByName
)

// String names s.
func (s Strategy) String() string { return [...]string{"by value", "by name"}[s] }

// Outcome is what a run did.
type Outcome struct {
	Output     []num.Int
	Result     *Term
	Reductions int
}

// machine reduces closed terms a step at a time, by substitution: the source as in
// Bieniusa and Thiemann's figure 3, CPS as in their figure 5, and the metalanguage
// as in the direct-style pattern of Hatcliff and Danvy's figure 6.
type machine struct {
	strategy Strategy
	language language
	arith    *arith.Evaluator
	Outcome
}

func (m *machine) run(t *Term) (Outcome, error) {
	for ; m.Reductions <= maxReductions; m.Reductions++ {
		if t.kind == returning || t.kind == metaUnit {
			t = t.args[0]
		}
		next := m.step(t)
		if next == nil {
			m.Result = t
			return m.Outcome, nil
		}
		t = next
	}
	return m.Outcome, fmt.Errorf("evaluation %v was given up after %d reductions", m.strategy, maxReductions)
}

// step makes one reduction, or gives nil if t is a value.
func (m *machine) step(t *Term) *Term {
	switch t.kind {
	case application:
		return m.apply(t)
	case executing:
		return m.execute(t)
	case operation:
		return m.perform(t, func(result *Term) *Term { return result })
	case suspension:
		if m.language == metalanguage {
			return m.perform(t, func(result *Term) *Term { return build(metaUnit, result) })
		}
	case conditional, returning, binding, metaLet:
		if next := m.inside(t, 0); next != nil {
			return next
		}
		return contract(t)
	default:
	}
	return nil
}

// contract reduces a term whose first argument is a value.
func contract(t *Term) *Term {
	switch head := t.args[0]; {
	case t.kind == binding:
		return instantiate(t, head)
	case t.kind == metaLet:
		return instantiate(t, head.args[0])
	case t.kind == returning:
		return nil
	case head.value.Is(0):
		return t.args[2]
	default:
		return t.args[1]
	}
}

// inside makes one reduction in argument i of t, if it can.
func (m *machine) inside(t *Term, i int) *Term {
	if next := m.step(t.args[i]); next != nil {
		return t.with(i, next)
	}
	return nil
}

func (m *machine) apply(t *Term) *Term {
	if next := m.inside(t, 0); next != nil {
		return next
	}
	if m.strategy == ByValue {
		if next := m.inside(t, 1); next != nil {
			return next
		}
	}
	switch f, arg := t.args[0], t.args[1]; f.kind {
	case printer:
		return suspend(op{kind: output}, arg)
	case suspension:
		if next := m.operands(f); next != nil {
			return t.with(0, next)
		}
		return apply(arg, m.result(f))
	default:
		return instantiate(f, arg)
	}
}

// execute takes "x = exec print i" in one step, as the paper does. Anywhere else,
// where the paper has no rule for it, "print i" becomes a suspension.
func (m *machine) execute(t *Term) *Term {
	head := t.args[0]
	if head.kind == application && head.args[0].kind == printer && head.args[1].isValue() {
		head = m.apply(head)
	} else if next := m.inside(t, 0); next != nil {
		return next
	}
	if head.kind == suspension {
		return instantiate(t, m.result(head))
	}
	return splice(head.args[0], t)
}

// splice puts the statements of a block before the rest of the exec that runs it.
func splice(statement, exec *Term) *Term {
	if statement.kind == returning {
		return bind(binding, exec.name, statement.args[0], exec.args[1])
	}
	return statement.with(1, splice(statement.args[1], exec))
}

// operands makes one reduction in the operands of t, if it can.
func (m *machine) operands(t *Term) *Term {
	for i := range t.args {
		if next := m.inside(t, i); next != nil {
			return next
		}
	}
	return nil
}

func (m *machine) perform(t *Term, deliver func(*Term) *Term) *Term {
	if next := m.operands(t); next != nil {
		return next
	}
	return deliver(m.result(t))
}

// result does the operation of t, whose operands are values.
func (m *machine) result(t *Term) *Term {
	switch t.op.kind {
	case pair:
		return build(pairValue, t.args...)
	case first, second:
		return t.args[0].args[t.op.kind-first]
	case output:
		m.Output = append(m.Output, t.args[0].value)
		return t.args[0]
	default:
		value, _ := m.arith.Eval(t.op.operator, each(t.args, func(arg *Term) num.Int { return arg.value })...)
		return literal(baseOf(t.op.operator.Out), value)
	}
}

// instantiate gives the scope of a binder, with a closed term for its variable.
func instantiate(binder, value *Term) *Term {
	shared := *value
	shared.closed = true
	return substitute(binder.args[len(binder.args)-1], binder.name, &shared)
}

func substitute(t *Term, x *name, value *Term) *Term {
	if t.kind == variable && t.name == x {
		return value
	}
	for i := 0; i < len(t.args) && !t.closed; i++ {
		if t.binds(i) && t.name == x {
			break
		}
		if arg := substitute(t.args[i], x, value); arg != t.args[i] {
			t = t.with(i, arg)
		}
	}
	return t
}
