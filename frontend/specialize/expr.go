package specialize

import (
	"samplec/frontend/literal"
	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

func (s *specializer) expr(e syntax.Expr) typed.Expr {
	pos := s.at(e)
	s.spend(pos, 1)
	switch e := e.(type) {
	case *syntax.Name:
		return s.mention(e)
	case *syntax.Number:
		return s.number(pos, e.Text, s.inferred(e))
	case *syntax.Bool:
		return s.truth(pos, e.Value)
	case *syntax.Tuple:
		tuple := s.tuple(pos, each(e.Members, s.expr)...)
		s.bounded(tuple.TypeOf(), pos)
		return tuple
	case *syntax.Table:
		elements := each(e.Elements, s.expr)
		return &typed.Table{Node: node(pos, s.compound(typed.KindTable, elements[0].TypeOf())), Elements: elements}
	case *syntax.Index:
		return index(pos, s.expr(e.Table), s.expr(e.Index))
	case *syntax.Operation:
		return s.operation(pos, e.Operator, each(e.Operands, s.expr))
	case *syntax.Call:
		return s.call(e)
	case *syntax.Function:
		return s.functionExpr(e)
	case *syntax.Let:
		return s.let(e)
	case *syntax.If:
		return s.conditional(e)
	case *syntax.Match:
		q := s.sequence()
		return q.around(s.match(pos, q.hold(s.expr(e.Subject)), e.Arms, nil))
	case *syntax.Try:
		return s.try(e)
	case *syntax.For:
		return s.forLoop(e)
	}
	return s.block(e.(*syntax.Block))
}

// inferred gives the type that inference noted for n.
func (s *specializer) inferred(n syntax.Node) *typed.Type { return s.typeOf(s.Types[n], s.at(n)) }

func index(pos diag.Pos, table, i typed.Expr) typed.Expr {
	return &typed.Index{Node: node(pos, table.TypeOf().Args[0]), Table: table, Index: i}
}

func (s *specializer) truth(pos diag.Pos, value bool) *typed.Const {
	if value {
		return whole(pos, s.boolean, 1)
	}
	return whole(pos, s.boolean, 0)
}

func (s *specializer) mention(name *syntax.Name) typed.Expr {
	symbol, pos := s.Symbols[name], s.at(name)
	switch symbol.Kind {
	case resolve.Local:
		v := s.locals[symbol]
		if template := s.templates[symbol]; template != nil {
			v = template.instance(s.inferred(name))
		}
		return &typed.Local{Node: node(pos, v.Type), Var: v}
	case resolve.Global:
		return s.global(symbol, s.inferred(name), pos)
	case resolve.Stream:
		return s.streamValue(pos, symbol.Index)
	}
	t := s.inferred(name)
	if t.Kind != typed.KindFunction {
		return s.primitive(pos, symbol, t, nil)
	}
	params := variables(pos, paramsOf(t))
	return s.lambda(pos, params, s.primitive(pos, symbol, t.Result(), each(params, local)))
}

func (s *specializer) call(e *syntax.Call) typed.Expr {
	if name, ok := e.Fn.(*syntax.Name); ok {
		switch symbol := s.Symbols[name]; symbol.Kind {
		case resolve.Builtin, resolve.Constructor:
			return s.primitive(s.at(e), symbol, s.inferred(name).Result(), each(e.Args, s.expr))
		case resolve.Global:
			return s.callGlobal(s.at(e), symbol, s.inferred(name), each(e.Args, s.expr))
		}
	}
	fn := s.expr(e.Fn)
	return s.apply(s.at(e), fn, each(e.Args, s.expr)...)
}

type literalKey struct {
	text string
	t    *typed.Type
}

type literalValue struct {
	abi.Value
	problem *diag.Message
}

func (s *specializer) number(pos diag.Pos, text string, t *typed.Type) typed.Expr {
	key := literalKey{text, t}
	value, known := s.literals[key]
	if !known {
		value.Value, value.problem = literal.Number(text, t.Scalar)
		s.literals[key] = value
	}
	switch {
	case value.problem == nil:
	case !s.inPrelude:
		located := *value.problem
		located.Pos = pos
		s.log.Add(&located)
	case t == s.double && !t.Scalar.Range().Has(value.Raw):
		// The user's format is not the prelude's slip: this overflows if it is reached.
		return operate(pos, prim.Convert, t, s.number(pos, text, s.wide))
	}
	value.Raw = t.Scalar.Range().Clamp(value.Raw)
	return &typed.Const{Node: node(pos, t), Value: value.Value}
}

func (s *specializer) operation(pos diag.Pos, operator string, args []typed.Expr) typed.Expr {
	switch {
	case operator == "&&":
		return branch(pos, args[0], args[1], s.truth(pos, false))
	case operator == "||":
		return branch(pos, args[0], s.truth(pos, true), args[1])
	case operator == "!":
		return operate(pos, prim.Not, s.boolean, args...)
	case len(args) == 1:
		return operate(pos, prim.Neg, args[0].TypeOf(), args...)
	}
	op, result := binaryOp(operator), args[0].TypeOf()
	if op >= prim.Eq && op <= prim.Ge {
		result = s.boolean
	}
	return operate(pos, op, result, args...)
}

func binaryOp(operator string) prim.Op {
	signs := [...]string{
		prim.Add: "+", prim.Sub: "-", prim.Mul: "*", prim.Div: "/", prim.Rem: "%",
		prim.And: "&", prim.Or: "|", prim.Xor: "^", prim.Shl: "<<", prim.Shr: ">>",
		prim.Eq: "==", prim.Ne: "!=", prim.Lt: "<", prim.Le: "<=", prim.Gt: ">", prim.Ge: ">=",
	}
	op := prim.Op(0)
	for signs[op] != operator {
		op++
	}
	return op
}

func (s *specializer) conditional(e *syntax.If) typed.Expr {
	pos, cond, then := s.at(e), s.expr(e.Cond), s.expr(e.Then)
	if e.Else == nil {
		return branch(pos, cond, then, s.done(pos))
	}
	return branch(pos, cond, then, s.expr(e.Else))
}

func (s *specializer) functionExpr(fn *syntax.Function) typed.Expr {
	pos, q := s.at(fn), s.sequence()
	params := variables(pos, paramsOf(s.inferred(fn)))
	s.spend(pos, len(params))
	for i, arg := range q.regroup(pos, each(params, local), len(fn.Params)) {
		param := fn.Params[i]
		if param.Bounds != nil {
			arg = s.declareRange(param.Bounds).confine(s.at(param.Pattern), arg)
		}
		s.destructure(q, param.Pattern, arg)
	}
	return s.lambda(pos, params, q.around(s.expr(fn.Body)))
}

// forLoop tests before it adds one, so that a loop up to the largest int ends.
func (s *specializer) forLoop(e *syntax.For) typed.Expr {
	pos, q := s.at(e), s.sequence()
	lo := q.hold(s.expr(e.Lo))
	hi := q.hold(s.expr(e.Hi))
	counter := variable(pos, s.integer)
	loop := &typed.Var{Name: "for", Pos: pos, Type: s.function([]*typed.Type{s.integer}, s.computation(s.unit))}

	pass := s.sequence()
	s.destructure(pass, e.Var, local(counter))
	pass.run(s.expr(e.Body))
	next := call(pos, local(loop), operate(pos, prim.Add, s.integer, local(counter), whole(pos, s.integer, 1)))
	again := branch(pos, operate(pos, prim.Lt, s.boolean, local(counter), local(hi)), next, s.done(pos))

	step := s.lambda(pos, []*typed.Var{counter}, pass.then(pos, again))
	q.bindings = append(q.bindings, typed.Binding{Var: loop, Value: step, Recursive: true})
	return q.around(branch(pos, operate(pos, prim.Le, s.boolean, local(lo), local(hi)), call(pos, local(loop), local(lo)), s.done(pos)))
}
