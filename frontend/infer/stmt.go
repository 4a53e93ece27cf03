package infer

import (
	"cmp"

	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

func (c *checker) block(e *syntax.Block) *Type {
	last := len(e.Stmts) - 1
	for _, s := range e.Stmts[:last] {
		c.earlyStmt(s)
	}
	return c.lastStmt(e.Stmts[last])
}

func (c *checker) earlyStmt(s *syntax.Stmt) {
	switch s.Kind {
	case syntax.Exec:
		c.run(s)
	case syntax.Return:
		c.expr(s.Value)
		c.report(diag.At(s.Pos, "`return` gives a block's result, so it must be the last statement").WithHint(noEarlyExit))
	case syntax.Bare:
		c.inPlace(s)
	default:
		c.binding(s)
	}
}

const noEarlyExit = "`return` is no early exit: put the rest of the block in an `else`"

// inPlace checks a bare expression before the last statement.
func (c *checker) inPlace(s *syntax.Stmt) {
	t := c.expr(s.Value)
	switch s.Value.(type) {
	case *syntax.If, *syntax.Match, *syntax.Try, *syntax.For:
		if !c.unify(t, compound(Computation, c.unit)) {
			c.report(diag.Errorf(s.Pos, "before the last statement this must be `P unit`, but it is `%s`", t).
				WithHint("keep its result with `x = exec ...`, or drop it with `exec ...`; " + noEarlyExit))
		}
	default:
		if t.is(Computation) || t.is(Variable) && !t.isNumeric() {
			c.report(diag.At(s.Pos, "this computation is never run").WithHint("write `exec` before it"))
		} else if !t.is(Invalid) {
			c.report(diag.Errorf(s.Pos, "this `%s` is never used", t).WithHint(unusedValueHint(s.Value)))
		}
	}
}

func unusedValueHint(e syntax.Expr) string {
	if operation, ok := e.(*syntax.Operation); ok && operation.Operator == "<=" {
		return syntax.SignalHint
	}
	return "give it a name with `x = ...`; only a computation can be run for its effect, with `exec`"
}

func (c *checker) lastStmt(s *syntax.Stmt) *Type {
	switch s.Kind {
	case syntax.Return:
		return compound(Computation, c.expr(s.Value))
	case syntax.Exec:
		return compound(Computation, c.run(s))
	case syntax.Bare:
		t := c.expr(s.Value)
		if !c.unify(t, compound(Computation, c.fresh(0))) {
			hint := "write `return` before it, or for a plain value leave the braces off"
			if t.is(Function) {
				hint = callHint
			}
			return c.report(diag.Errorf(s.Pos, "a block must end in a computation, but this is `%s`", t).WithHint(hint))
		}
		return t
	}
	c.binding(s)
	hint := "end it with `return`"
	if name, ok := s.Pattern.(*syntax.Name); ok && c.IsOutput(name.Text) {
		hint = "`" + name.Text + "` is an output: " + writeHint
	} else if s.Kind == syntax.Bind {
		hint += "; a variable never changes, so choose a value with `x = if (c) a else b`, and carry one through a loop with `fold`"
	}
	return c.report(diag.At(s.Pos, "a block cannot end in a binding, which nothing would see").WithHint(hint))
}

// run gives what the computation after exec yields.
func (c *checker) run(s *syntax.Stmt) *Type {
	t, result := c.expr(s.Value), c.fresh(0)
	switch {
	case t.is(Invalid):
		return c.invalid
	case c.unify(t, compound(Computation, result)):
		return result
	}
	hint := cmp.Or(map[Kind]string{Function: callHint, Input: readHint, Output: writeHint}[t.Resolved().Kind], "remove `exec`")
	return c.report(diag.Errorf(s.Value.Where(), "`exec` runs a computation, but this is `%s`", t).WithHint(hint))
}

// binding types a statement that binds names. A lone name that is not drawn is
// polymorphic, which is sound since evaluating an expression has no effect.
func (c *checker) binding(s *syntax.Stmt) {
	name, lone := s.Pattern.(*syntax.Name)
	switch symbol := c.Symbols[name]; {
	case s.Kind == syntax.BindExec:
		c.irrefutable(s.Pattern, c.run(s))
	case s.Kind == syntax.LocalFunction && symbol == nil:
		c.report(diag.At(s.Pos, "a function needs a name"))
	case !lone || symbol == nil:
		c.irrefutable(s.Pattern, c.expr(s.Value))
	default:
		failures, named := c.failures, len(c.named.order)
		c.level++
		if s.Kind == syntax.LocalFunction {
			own := c.outline(s.Value)
			c.Schemes[symbol] = Scheme{Type: own}
			c.define(name.Text, s.Value, own)
		} else {
			c.Schemes[symbol] = Scheme{Type: c.expr(s.Value)}
		}
		c.level--
		c.named.keep(named)
		c.settle(symbol, c.failures > failures)
	}
}
