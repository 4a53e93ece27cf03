package specialize

import (
	"samplec/frontend/literal"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/arith"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Limits on the evaluation of constants.
const (
	maxConstantSteps = 2_000_000 // for the whole program
	maxConstantDepth = 100_000
)

// constants evaluates pure expressions of the finished tree.
type constants struct {
	bound   map[*typed.Var]typed.Expr   // the variables that are neither drawn nor parameters
	ends    map[*typed.Const]typed.Expr // the ends of ranges, which may not be filled in yet
	waiting []func()
	machine arith.Evaluator
	outer   scope // the values of bound variables, outside any call
	defs    map[*typed.Def]*value

	evaluations, depth int
	needed             *typed.Var // the variable without a value, if that is why
	obstacle           string     // why the last evaluation failed
}

// value is a scalar, or a tuple, table or constructor with its parts, or a function.
type value struct {
	abi.Value
	parts []*value
	tag   int
	fn    *typed.Lambda
	scope scope
}

// scope is the variables of one call, within those of the function's definition.
type scope struct {
	values map[*typed.Var]*value
	parent *scope
}

func (c *constants) later(work func()) { c.waiting = append(c.waiting, work) }

func (s *specializer) evaluateConstants() {
	if s.log.Failed() {
		return
	}
	s.outer, s.defs = scope{values: map[*typed.Var]*value{}}, map[*typed.Def]*value{}
	for _, work := range s.waiting {
		work()
	}
}

// constant gives the value of the scalar e, or reports that it has none.
func (s *specializer) constant(e typed.Expr, what string) (abi.Value, bool) {
	s.needed = nil
	if v := s.evaluate(e, s.outer); v != nil {
		return v.Value, true
	}
	if !s.leaveToCallers(s.needed) {
		s.log.Add(diag.Errorf(e.Where(), "%s must be a constant, but %s", what, s.obstacle).
			WithHint("a constant is made of literals, definitions and --const values, and may pass through functions that are not recursive"))
	}
	return abi.Value{}, false
}

func (c *constants) fail(obstacle string) *value {
	c.obstacle = obstacle
	return nil
}

// evaluate gives the value of e, or nil with an obstacle.
func (c *constants) evaluate(e typed.Expr, in scope) *value {
	if c.evaluations++; c.evaluations > maxConstantSteps || c.depth == maxConstantDepth {
		return c.fail("working it out passes the limit on the compiler's steps")
	}
	c.depth++
	v := c.step(e, in)
	c.depth--
	return v
}

func (c *constants) step(e typed.Expr, in scope) *value {
	switch e := e.(type) {
	case *typed.Const:
		if end := c.ends[e]; end != nil {
			return c.evaluate(end, in)
		}
		return &value{Value: e.Value}
	case *typed.Local:
		return c.variable(e.Var, in)
	case *typed.Global:
		return &value{fn: e.Def.Fn}
	case *typed.Lambda:
		return &value{fn: e, scope: in}
	case *typed.Tuple:
		return c.gather(0, in, e.Members...)
	case *typed.Table:
		return c.gather(0, in, e.Elements...)
	case *typed.Construct:
		return c.gather(e.Tag, in, e.Args...)
	case *typed.Let:
		for _, b := range e.Bindings {
			if in.values[b.Var] = c.evaluate(b.Value, in); in.values[b.Var] == nil {
				return nil
			}
		}
		return c.evaluate(e.Body, in)
	case *typed.Call:
		return c.invoke(e, in)
	case *typed.Prim:
		return c.given(in, e.Args, func(args []*value) *value { return c.operate(e.Operator, args) })
	}
	return c.inspect(e, in)
}

// inspect evaluates the expressions that look into a value.
func (c *constants) inspect(e typed.Expr, in scope) *value {
	switch e := e.(type) {
	case *typed.Member:
		return c.given(in, []typed.Expr{e.Tuple}, func(v []*value) *value { return v[0].parts[e.Index] })
	case *typed.Length:
		return c.given(in, []typed.Expr{e.Of}, func(v []*value) *value { return &value{Value: literal.Whole(len(v[0].parts))} })
	case *typed.Index:
		return c.given(in, []typed.Expr{e.Table, e.Index}, func(v []*value) *value {
			if i := v[1].Raw.Int64(); i >= 0 && i < int64(len(v[0].parts)) {
				return v[0].parts[i]
			}
			return c.fail("working it out raises a fault")
		})
	case *typed.If:
		return c.given(in, []typed.Expr{e.Cond}, func(v []*value) *value {
			if v[0].Raw.Is(0) {
				return c.evaluate(e.Else, in)
			}
			return c.evaluate(e.Then, in)
		})
	case *typed.Case:
		return c.given(in, []typed.Expr{e.Subject}, func(v []*value) *value { return c.takeArm(e, v[0], in) })
	}
	return c.fail("it depends on a computation")
}

func (c *constants) given(in scope, operands []typed.Expr, then func([]*value) *value) *value {
	if all := c.gather(0, in, operands...); all != nil {
		return then(all.parts)
	}
	return nil
}

func (c *constants) gather(tag int, in scope, parts ...typed.Expr) *value {
	made := &value{tag: tag, parts: make([]*value, len(parts))}
	for i, part := range parts {
		if made.parts[i] = c.evaluate(part, in); made.parts[i] == nil {
			return nil
		}
	}
	return made
}

const nameless = "it depends on a value that is known only at run time"

func (c *constants) variable(v *typed.Var, in scope) *value {
	for at := &in; at != nil; at = at.parent {
		if known := at.values[v]; known != nil {
			return known
		}
	}
	if bound := c.bound[v]; bound == nil {
		c.needed, c.obstacle = v, nameless
	} else if c.outer.values[v] = c.evaluate(bound, c.outer); c.outer.values[v] != nil {
		return c.outer.values[v]
	}
	if c.obstacle == nameless && v.Name != "" {
		c.obstacle = "`" + v.Name + "` is known only at run time"
	}
	return nil
}

func (c *constants) takeArm(e *typed.Case, subject *value, in scope) *value {
	for _, arm := range e.Arms {
		if arm.Tag == subject.tag {
			for i, field := range arm.Fields {
				in.values[field] = subject.parts[i]
			}
			return c.evaluate(arm.Body, in)
		}
	}
	return c.evaluate(e.Default, in)
}

func (c *constants) invoke(e *typed.Call, in scope) *value {
	if global, ok := e.Fn.(*typed.Global); ok && global.Def.Constant {
		if c.defs[global.Def] == nil {
			c.defs[global.Def] = c.evaluate(global.Def.Fn.Body, scope{values: map[*typed.Var]*value{}})
		}
		return c.defs[global.Def]
	}
	return c.given(in, append([]typed.Expr{e.Fn}, e.Args...), func(v []*value) *value {
		inner := scope{values: map[*typed.Var]*value{}, parent: &v[0].scope}
		for i, param := range v[0].fn.Params {
			inner.values[param] = v[i+1]
		}
		return c.evaluate(v[0].fn.Body, inner)
	})
}

func (c *constants) operate(o prim.Operator, args []*value) *value {
	raw, faults := c.machine.Eval(o, each(args, func(v *value) num.Int { return v.Raw })...)
	if faults != 0 {
		return c.fail("working it out raises a fault")
	}
	exact, _ := arith.EvalFloat(o, each(args, func(v *value) float64 { return v.Real })...)
	if o.Out.Kind != prim.KindFixed {
		exact = raw.Float64()
	}
	return &value{Value: abi.Value{Raw: raw, Real: exact}}
}

// declared is the range "in lo .. hi". Its ends are filled in with the constants.
type declared struct {
	lo, hi *typed.Const
	raw    num.Range
}

func (s *specializer) declareRange(b *syntax.Bounds) *declared {
	lo, hi := s.expr(b.Lo), s.expr(b.Hi)
	d := &declared{lo: whole(lo.Where(), lo.TypeOf(), 0), hi: whole(hi.Where(), hi.TypeOf(), 0)}
	s.ends[d.lo], s.ends[d.hi] = lo, hi
	s.later(func() {
		var knownLo, knownHi bool
		d.lo.Value, knownLo = s.constant(lo, "the start of a range")
		d.hi.Value, knownHi = s.constant(hi, "the end of a range")
		if d.raw = (num.Range{Lo: d.lo.Value.Raw, Hi: d.hi.Value.Raw}); knownLo && knownHi && d.raw.Empty() {
			s.log.Add(diag.Errorf(lo.Where(), "this range is empty: it starts at %g and ends at %g", d.lo.Value.Real, d.hi.Value.Real))
		}
	})
	return d
}

// confine holds x to the range; a nil range holds nothing back.
func (d *declared) confine(pos diag.Pos, x typed.Expr) typed.Expr {
	if d == nil {
		return x
	}
	return operate(pos, prim.Confine, x.TypeOf(), x, d.lo, d.hi)
}
