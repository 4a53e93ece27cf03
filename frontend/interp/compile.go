package interp

import (
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// compiler holds what the translations of all functions share.
type compiler struct {
	numbers
	globals  map[entry]*function
	closures map[typed.Expr]*function
	memos    map[*typed.Def]*memo
}

// entry is a way into a top-level function. With run, it goes on to run the
// computation that the function gives.
type entry struct {
	def *typed.Def
	run bool
}

func newCompiler(float bool) *compiler {
	return &compiler{
		numbers:  newNumbers(float),
		globals:  map[entry]*function{},
		closures: map[typed.Expr]*function{},
		memos:    map[*typed.Def]*memo{},
	}
}

func (c *compiler) main(body typed.Expr) *function {
	fn := &function{}
	c.translate(fn, nil, nil, body, true)
	return fn
}

func (c *compiler) global(e entry) *function {
	fn := c.globals[e]
	if fn == nil {
		fn = &function{}
		fn.translate = func() { c.translate(fn, nil, e.def.Fn.Params, e.def.Fn.Body, e.run) }
		c.globals[e] = fn
	}
	return fn
}

// closure gives the code of a lambda, which may call itself self, or of a computation.
func (c *compiler) closure(e typed.Expr, self *typed.Var) *function {
	fn := c.closures[e]
	if fn != nil {
		return fn
	}
	fn = &function{}
	c.closures[e] = fn
	if lambda, ok := e.(*typed.Lambda); ok {
		c.translate(fn, self, lambda.Params, lambda.Body, false)
	} else {
		c.translate(fn, nil, nil, e, true)
	}
	return fn
}

func (c *compiler) translate(fn *function, self *typed.Var, params []*typed.Var, body typed.Expr, run bool) {
	s := c.newScope(fn)
	if self != nil {
		s.locals[self] = 0
	}
	for _, param := range params {
		s.locals[param] = s.fresh()
	}
	s.expr(body, goal{dst: s.fresh(), tail: true, run: run})
	fn.translate = nil
}

// scope is the translation of one function. Registers are taken and given back
// like a stack, so a callee's frame can begin at its arguments.
type scope struct {
	*compiler
	fn       *function
	locals   map[*typed.Var]register
	captured map[*typed.Var]register
	top      register
}

func (c *compiler) newScope(fn *function) *scope {
	return &scope{compiler: c, fn: fn, locals: map[*typed.Var]register{}, captured: map[*typed.Var]register{}, top: 1}
}

// goal is what to do with an expression's value.
type goal struct {
	dst  register
	run  bool // it is a computation: run it, and go on with its result
	tail bool // return it
}

func (s *scope) fresh() register {
	s.top++
	s.fn.slots = max(s.fn.slots, int(s.top))
	return s.top - 1
}

func (s *scope) emit(in instruction) int {
	s.fn.code = append(s.fn.code, in)
	return len(s.fn.code) - 1
}

func (s *scope) here() int32 { return int32(len(s.fn.code)) }

// land makes the given jumps go to the next instruction.
func (s *scope) land(jumps ...int) {
	for _, jump := range jumps {
		s.fn.code[jump].target = s.here()
	}
}

// operand gives a register that holds the value of e.
func (s *scope) operand(e typed.Expr) register {
	if local, ok := e.(*typed.Local); ok {
		return s.variable(local.Var)
	}
	dst := s.fresh()
	s.expr(e, goal{dst: dst})
	return dst
}

func (s *scope) operands(es []typed.Expr) []register {
	registers := make([]register, len(es))
	for i, e := range es {
		registers[i] = s.operand(e)
	}
	return registers
}

func (s *scope) variable(v *typed.Var) register {
	if r, ok := s.locals[v]; ok {
		return r
	}
	field, ok := s.captured[v]
	if !ok {
		field = register(len(s.fn.captures))
		s.captured[v] = field
		s.fn.captures = append(s.fn.captures, v)
	}
	dst := s.fresh()
	s.emit(instruction{op: opField, dst: dst, a: 0, b: field})
	return dst
}

func (s *scope) expr(e typed.Expr, g goal) {
	top := s.top
	if !s.control(e, g) {
		in := s.simple(e)
		in.dst, in.pos = g.dst, e.Where()
		s.emit(in)
		s.deliver(e, g)
	}
	s.top = top
}

// deliver meets a goal, given that the value of e is in g.dst.
func (s *scope) deliver(e typed.Expr, g goal) {
	switch {
	case g.run:
		callee := s.fresh()
		s.emit(instruction{op: opMove, dst: callee, a: g.dst})
		s.invoke(instruction{a: callee, pos: e.Where()}, g)
	case g.tail:
		s.emit(instruction{op: opReturn, a: g.dst})
	}
}

// simple evaluates the parts of e, and gives the one instruction that makes its value.
func (s *scope) simple(e typed.Expr) instruction {
	switch e := e.(type) {
	case *typed.Const:
		return instruction{op: opConstant, constant: s.scalar(e.Value, e.Type.Scalar)}
	case *typed.Local:
		return instruction{op: opMove, a: s.variable(e.Var)}
	case *typed.Global:
		return instruction{op: opConstant, constant: value{ref: &object{fn: s.global(entry{def: e.Def})}}}
	case *typed.Prim:
		return instruction{op: opOperator, args: s.operands(e.Args), operator: s.operator(e.Operator)}
	case *typed.Tuple:
		return s.build(0, e.Members)
	case *typed.Construct:
		return s.build(e.Tag, e.Args)
	case *typed.Table:
		return s.table(e)
	case *typed.Member:
		return instruction{op: opField, a: s.operand(e.Tuple), b: register(e.Index)}
	case *typed.Index:
		table := s.operand(e.Table)
		return instruction{op: opIndex, a: table, b: s.operand(e.Index)}
	case *typed.Length:
		return instruction{op: opLength, a: s.operand(e.Of)}
	case *typed.Effect:
		return instruction{op: opBuild, args: s.operands(e.Args), fn: s.effectClosure(e)}
	default:
		return s.capture(s.closure(e, nil))
	}
}

func (s *scope) build(tag int, fields []typed.Expr) instruction {
	in := instruction{op: opConstant, constant: value{n: num.Of(int64(tag))}}
	if len(fields) > 0 {
		in.op, in.args = opBuild, s.operands(fields)
	}
	return in
}

// table builds a table of literals once, and any other each time.
func (s *scope) table(e *typed.Table) instruction {
	elements := make([]value, len(e.Elements))
	for i, element := range e.Elements {
		literal, ok := element.(*typed.Const)
		if !ok {
			return s.build(0, e.Elements)
		}
		elements[i] = s.scalar(literal.Value, literal.Type.Scalar)
	}
	return instruction{op: opConstant, constant: value{ref: &object{fields: elements}}}
}

func (s *scope) capture(fn *function) instruction {
	if len(fn.captures) == 0 {
		return instruction{op: opConstant, constant: value{ref: &object{fn: fn}}}
	}
	in := instruction{op: opBuild, fn: fn}
	for _, v := range fn.captures {
		in.args = append(in.args, s.variable(v))
	}
	return in
}

// effectClosure gives code that does e's action on the closure's fields.
func (c *compiler) effectClosure(e *typed.Effect) *function {
	s := c.newScope(&function{})
	in := instruction{op: opEffect, dst: s.fresh(), action: e.Action, pos: e.Pos}
	for i := range e.Args {
		arg := s.fresh()
		s.emit(instruction{op: opField, dst: arg, a: 0, b: register(i)})
		in.args = append(in.args, arg)
	}
	s.emit(in)
	s.emit(instruction{op: opReturn, a: in.dst})
	return s.fn
}

func (n numbers) scalar(v abi.Value, t prim.Type) value {
	if n.isFloat(t) {
		return ofFloat(v.Real)
	}
	return value{n: v.Raw}
}
