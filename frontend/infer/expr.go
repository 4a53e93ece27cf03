package infer

import (
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// MaxTable is the most elements that a table may have.
const MaxTable = 65_536

// check types e, and reports whether it fits wanted.
func (c *checker) check(e syntax.Expr, wanted *Type, as role) bool {
	return c.fit(e, c.expr(e), wanted, as)
}

func (c *checker) exprs(all []syntax.Expr) []*Type {
	types := make([]*Type, len(all))
	for i, e := range all {
		types[i] = c.expr(e)
	}
	return types
}

func (c *checker) expr(e syntax.Expr) *Type {
	c.pos = e.Where()
	switch e := e.(type) {
	case *syntax.Name:
		return c.mention(e)
	case *syntax.Number:
		return c.number(e)
	case *syntax.Tuple:
		return compound(Tuple, c.exprs(e.Members)...)
	case *syntax.Table:
		return c.table(e)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Operation:
		return c.operation(e)
	case *syntax.Call:
		return c.call(e)
	case *syntax.Function:
		own := c.outline(e)
		c.function(e, own, role{text: "the function's result"})
		return own
	case *syntax.Let:
		c.binding(e.Binding)
		return c.expr(e.Body)
	case *syntax.If:
		return c.conditional(e)
	case *syntax.Match:
		return c.match(e)
	case *syntax.Try:
		return c.try(e)
	case *syntax.For:
		return c.forLoop(e)
	case *syntax.Block:
		return c.block(e)
	}
	return c.boolean
}

func (c *checker) number(e *syntax.Number) *Type {
	t := c.double
	if !e.Decimal {
		t = c.fresh(numbers)
	} else if c.seesWide {
		t = c.fresh(reals)
	}
	c.Types[e] = t
	return t
}

func (c *checker) table(e *syntax.Table) *Type {
	if len(e.Elements) > MaxTable {
		return c.report(diag.Errorf(e.Pos, "this table has %d elements, and the limit is %d", len(e.Elements), MaxTable))
	}
	element := c.fresh(0)
	for _, next := range e.Elements {
		if !c.check(next, element, role{text: "like those before it, this element"}) {
			element = c.invalid
		}
	}
	return compound(Table, element)
}

func (c *checker) index(e *syntax.Index) *Type {
	element := c.fresh(0)
	ok := c.check(e.Table, compound(Table, element), role{text: "what stands before `[`"})
	if !c.check(e.Index, c.integer, role{text: "an index"}) || !ok {
		return c.invalid
	}
	return element
}

func (c *checker) operation(e *syntax.Operation) *Type {
	var operand, result *Type
	switch e.Operator {
	case "+", "-", "*", "/":
		operand = c.fresh(numbers)
		result = operand
	case "<", "<=", ">", ">=":
		operand, result = c.fresh(numbers), c.boolean
	case "==", "!=":
		operand, result = c.fresh(equatable), c.boolean
	case "!", "&&", "||":
		operand, result = c.boolean, c.boolean
	case "^":
		operand = &Type{Kind: Int, xor: true}
		result = operand
	default:
		operand, result = c.integer, c.integer
	}
	types := c.exprs(e.Operands)
	for i, t := range types {
		if t.is(Invalid) {
			return c.invalid
		}
		if !c.unify(t, operand) {
			return c.report(c.badOperand(e, types, i))
		}
	}
	return result
}

func (c *checker) call(e *syntax.Call) *Type {
	callee := c.expr(e.Fn)
	param, result := c.fresh(0), c.fresh(0)
	if known := callee.Resolved(); known.Kind == Function {
		param, result = known.Args[0], known.Args[1]
	} else if known.Kind == Invalid || !c.unify(callee, compound(Function, param, result)) {
		c.exprs(e.Args)
		if known.Kind == Invalid {
			return c.invalid
		}
		return c.report(notAFunction(e, callee))
	}
	if !c.arguments(e, param.Resolved()) {
		return c.invalid
	}
	return result
}

func (c *checker) arguments(e *syntax.Call, param *Type) bool {
	types, name := c.exprs(e.Args), calleeName(e)
	expected := 1
	if param.Kind == Tuple {
		expected = len(param.Args)
	}
	if expected == len(types) && expected != 1 {
		for i, t := range types {
			if !c.fit(e.Args[i], t, param.Args[i], role{"argument %[2]d of %[1]s", name, i + 1}) {
				return false
			}
		}
		return true
	}
	if len(types) == 1 && (expected == 1 || types[0].is(Tuple)) {
		return c.fit(e.Args[0], types[0], param, role{text: "the argument of %s", name: name})
	}
	if c.unify(product(types), param) {
		return true
	}
	c.report(diag.Errorf(e.Pos, "%s takes %s, but is given %d", name, count(expected, "argument"), len(types)).WithHint(c.argumentsHint(e)))
	return false
}

// function checks fn against own, which has its outline.
func (c *checker) function(fn *syntax.Function, own *Type, result role) {
	c.Types[fn] = own
	params := own.Args[:1]
	if len(fn.Params) != 1 {
		params = own.Args[0].Args
	}
	for i, param := range fn.Params {
		if param.Type != nil {
			c.fit(param.Type, params[i], c.written(param.Type, true), role{text: "this parameter"})
		}
		c.bounds(param.Bounds, params[i])
		c.irrefutable(param.Pattern, params[i])
	}
	if fn.Result != nil && !c.fit(fn.Result, own.Args[1], c.written(fn.Result, true), result) {
		c.expr(fn.Body)
		return
	}
	c.check(fn.Body, own.Args[1], result)
}

func (c *checker) bounds(b *syntax.Bounds, of *Type) {
	switch {
	case b == nil:
	case !c.unify(of, c.fresh(numbers)):
		c.report(diag.Errorf(b.Lo.Where(), "only an int or a double can have a range, and this is `%s`", of))
	default:
		c.check(b.Lo, of, role{text: "the start of the range"})
		c.check(b.Hi, of, role{text: "the end of the range"})
	}
}

func (c *checker) conditional(e *syntax.If) *Type {
	c.check(e.Cond, c.boolean, role{text: "the condition"})
	then := c.expr(e.Then)
	if e.Else != nil {
		if !c.check(e.Else, then, role{text: "like the first arm, the `else` arm"}) {
			return c.invalid
		}
		return then
	}
	if !c.unify(then, compound(Computation, c.unit)) {
		return c.report(diag.Errorf(e.Pos, "this `if` has no `else`, so its arm must be `P unit`, but it is `%s`", then).
			WithHint(valueInPlaceHint(e.Then, then, "add an `else`")))
	}
	return then
}

func (c *checker) match(e *syntax.Match) *Type {
	subject, failures := c.expr(e.Subject), c.failures
	result := c.arms(e.Arms, subject, c.fresh(0), role{text: "like those before it, this arm"})
	if c.failures == failures && !subject.is(Invalid) {
		c.checkCoverage(e)
	}
	return result
}

func (c *checker) try(e *syntax.Try) *Type {
	result := compound(Computation, c.fresh(0))
	c.check(e.Body, result, role{text: "what `try` runs"})
	return c.arms(e.Arms, c.exception, result, role{text: "like what `try` runs, this handler"})
}

func (c *checker) arms(arms []syntax.Arm, subject, result *Type, as role) *Type {
	for i, arm := range arms {
		if !c.pattern(arm.Pattern, subject) {
			subject = c.invalid
		}
		if !c.check(arm.Body, result, as) {
			result = c.invalid
		}
		if name, all := arm.Pattern.(*syntax.Name); all && i+1 < len(arms) {
			c.log.Add(diag.Warningf(arms[i+1].Pattern.Where(), "this arm is never taken, since `%s` above it matches everything", name.Text))
		}
	}
	return result
}

// forLoop drops what its body's last statement runs, as it does for the others.
func (c *checker) forLoop(e *syntax.For) *Type {
	c.bounds(&e.Bounds, c.integer)
	c.pattern(e.Var, c.integer)
	body, done := c.block(e.Body), compound(Computation, c.unit)
	if last := e.Body.Stmts[len(e.Body.Stmts)-1]; last.Kind != syntax.Exec && !c.unify(body, done) {
		c.report(diag.Errorf(last.Pos, "the body of `for` must be `P unit`, but it is `%s`", body).
			WithHint(valueInPlaceHint(e.Body, body, "to carry a value through a loop, use `fold`")))
	}
	return done
}
