package interp

import "samplec/frontend/typed"

// control translates e if it binds, branches, calls or acts, and reports whether it did.
func (s *scope) control(e typed.Expr, g goal) bool {
	switch e := e.(type) {
	case *typed.Let:
		s.bind(e.Bindings)
		s.expr(e.Body, g)
	case *typed.If:
		s.branch(e, g)
	case *typed.Case:
		s.match(e, g)
	case *typed.Call:
		s.call(e, g)
	default:
		return g.run && s.runInPlace(e, g)
	}
	return true
}

// runInPlace runs a computation without building it, if e spells one out.
func (s *scope) runInPlace(e typed.Expr, g goal) bool {
	switch e := e.(type) {
	case *typed.Block:
		s.bind(e.Bindings)
		g.run = !e.Return
		s.expr(e.Last, g)
	case *typed.Try:
		s.try(e, g)
	case *typed.Effect:
		s.emit(instruction{op: opEffect, dst: g.dst, args: s.operands(e.Args), action: e.Action, pos: e.Pos})
		g.run = false
		s.deliver(e, g)
	default:
		return false
	}
	return true
}

func (s *scope) bind(bindings []typed.Binding) {
	for _, binding := range bindings {
		switch {
		case binding.Recursive:
			dst := s.fresh()
			in := s.capture(s.closure(binding.Value, binding.Var))
			in.dst, in.pos = dst, binding.Value.Where()
			s.emit(in)
			s.locals[binding.Var] = dst
		case binding.Exec:
			dst := s.fresh()
			s.expr(binding.Value, goal{dst: dst, run: true})
			s.locals[binding.Var] = dst
		default:
			s.locals[binding.Var] = s.operand(binding.Value)
		}
	}
}

// leave ends one arm of a branch, and adds its jump to the exits.
func (s *scope) leave(g goal, exits []int) []int {
	if g.tail {
		return exits
	}
	return append(exits, s.emit(instruction{op: opJump}))
}

func (s *scope) branch(e *typed.If, g goal) {
	test := s.emit(instruction{op: opUnless, a: s.operand(e.Cond)})
	s.expr(e.Then, g)
	exits := s.leave(g, nil)
	s.land(test)
	s.expr(e.Else, g)
	s.land(exits...)
}

func (s *scope) match(e *typed.Case, g goal) {
	subject := s.operand(e.Subject)
	targets := make([]int32, len(e.Subject.TypeOf().Constructors))
	s.emit(instruction{op: opSwitch, a: subject, args: targets})
	var exits []int
	if e.Default != nil {
		for tag := range targets {
			targets[tag] = s.here()
		}
		s.expr(e.Default, g)
		exits = s.leave(g, exits)
	}
	top := s.top
	for _, arm := range e.Arms {
		targets[arm.Tag] = s.here()
		for i, field := range arm.Fields {
			s.locals[field] = s.fresh()
			s.emit(instruction{op: opField, dst: s.locals[field], a: subject, b: register(i)})
		}
		s.expr(arm.Body, g)
		exits = s.leave(g, exits)
		s.top = top
	}
	s.land(exits...)
}

func (s *scope) try(e *typed.Try, g goal) {
	caught := s.fresh()
	enter := s.emit(instruction{op: opTry, dst: caught})
	s.expr(e.Body, goal{dst: g.dst, run: true})
	s.emit(instruction{op: opEndTry})
	s.deliver(e, goal{dst: g.dst, tail: g.tail})
	exits := s.leave(g, nil)
	s.land(enter)
	s.locals[e.Caught] = caught
	s.expr(e.Handler, g)
	s.land(exits...)
}

func (s *scope) call(e *typed.Call, g goal) {
	global, known := e.Fn.(*typed.Global)
	if known && global.Def.Constant {
		s.constant(e, global.Def, g)
		return
	}
	in := instruction{a: s.fresh(), b: register(len(e.Args)), pos: e.Pos}
	if known {
		in.fn = s.global(entry{global.Def, g.run})
	} else {
		s.expr(e.Fn, goal{dst: in.a})
	}
	for _, arg := range e.Args {
		s.expr(arg, goal{dst: s.fresh()})
	}
	if known || !g.run {
		s.invoke(in, g)
		return
	}
	s.invoke(in, goal{dst: in.a})
	s.invoke(instruction{a: in.a, pos: e.Pos}, g)
}

func (s *scope) invoke(in instruction, g goal) {
	in.op, in.dst = opCall, g.dst
	if g.tail {
		in.op = opTailCall
	}
	s.emit(in)
}

func (s *scope) constant(e *typed.Call, def *typed.Def, g goal) {
	if s.memos[def] == nil {
		s.memos[def] = &memo{}
	}
	mark := s.fresh()
	recall := s.emit(instruction{op: opRecall, dst: g.dst, a: mark, memo: s.memos[def]})
	s.invoke(instruction{a: s.fresh(), fn: s.global(entry{def: def}), pos: e.Pos}, goal{dst: g.dst})
	s.emit(instruction{op: opRemember, dst: g.dst, a: mark, memo: s.memos[def]})
	s.land(recall)
	s.deliver(e, g)
}
