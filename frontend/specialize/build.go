package specialize

import (
	"samplec/frontend/literal"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// This file builds typed nodes, and works out their types from their parts.

func node(pos diag.Pos, t *typed.Type) typed.Node { return typed.Node{Pos: pos, Type: t} }

func variable(pos diag.Pos, t *typed.Type) *typed.Var { return &typed.Var{Pos: pos, Type: t} }

func variables(pos diag.Pos, types []*typed.Type) []*typed.Var {
	return each(types, func(t *typed.Type) *typed.Var { return variable(pos, t) })
}

func local(v *typed.Var) typed.Expr { return &typed.Local{Node: node(v.Pos, v.Type), Var: v} }

func each[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i, item := range from {
		to[i] = convert(item)
	}
	return to
}

func whole(pos diag.Pos, t *typed.Type, n int) *typed.Const {
	return &typed.Const{Node: node(pos, t), Value: literal.Whole(n)}
}

func call(pos diag.Pos, fn typed.Expr, args ...typed.Expr) typed.Expr {
	return &typed.Call{Node: node(pos, fn.TypeOf().Result()), Fn: fn, Args: args}
}

func operate(pos diag.Pos, op prim.Op, result *typed.Type, args ...typed.Expr) typed.Expr {
	operator := prim.Operator{Op: op, In: args[0].TypeOf().Scalar, Out: result.Scalar}
	return &typed.Prim{Node: node(pos, result), Operator: operator, Args: args}
}

func member(of typed.Expr, i int) typed.Expr {
	return &typed.Member{Node: node(of.Where(), of.TypeOf().Args[i]), Tuple: of, Index: i}
}

func branch(pos diag.Pos, cond, then, otherwise typed.Expr) typed.Expr {
	return &typed.If{Node: node(pos, then.TypeOf()), Cond: cond, Then: then, Else: otherwise}
}

func (t *types) tuple(pos diag.Pos, members ...typed.Expr) typed.Expr {
	return &typed.Tuple{Node: node(pos, t.compound(typed.KindTuple, each(members, typed.Expr.TypeOf)...)), Members: members}
}

func (t *types) lambda(pos diag.Pos, params []*typed.Var, body typed.Expr) *typed.Lambda {
	own := t.function(each(params, func(v *typed.Var) *typed.Type { return v.Type }), body.TypeOf())
	return &typed.Lambda{Node: node(pos, own), Params: params, Body: body}
}

func (t *types) effect(pos diag.Pos, effect prim.Effect, n int, result *typed.Type, args ...typed.Expr) *typed.Effect {
	return &typed.Effect{Node: node(pos, t.computation(result)), Action: prim.Action{Effect: effect, N: n}, Args: args}
}

// done is the computation that does nothing.
func (s *specializer) done(pos diag.Pos) typed.Expr { return s.sequence().returning(pos, s.tuple(pos)) }

// sequence gathers the bindings of a Let or a Block.
type sequence struct {
	s        *specializer
	bindings []typed.Binding
}

func (s *specializer) sequence() *sequence { return &sequence{s: s} }

func (q *sequence) bind(v *typed.Var, value typed.Expr) {
	q.bindings = append(q.bindings, typed.Binding{Var: v, Value: value})
	q.s.bound[v] = value
}

// run adds the running of a computation, and gives the variable for its result.
func (q *sequence) run(computation typed.Expr) *typed.Var {
	v := variable(computation.Where(), computation.TypeOf().Result())
	q.bindings = append(q.bindings, typed.Binding{Var: v, Value: computation, Exec: true})
	return v
}

// hold evaluates value here, and gives a variable that has it.
func (q *sequence) hold(value typed.Expr) *typed.Var {
	if held, ok := value.(*typed.Local); ok {
		return held.Var
	}
	v := variable(value.Where(), value.TypeOf())
	q.bind(v, value)
	return v
}

// members evaluates a tuple here, unless it is written out, and gives its members.
func (q *sequence) members(tuple typed.Expr) []typed.Expr {
	if written, ok := tuple.(*typed.Tuple); ok {
		return written.Members
	}
	held := q.hold(tuple)
	members := make([]typed.Expr, len(held.Type.Args))
	for i := range members {
		members[i] = member(local(held), i)
	}
	q.s.spend(held.Pos, len(members))
	return members
}

// regroup gives args as arity values, by making or opening a tuple.
func (q *sequence) regroup(pos diag.Pos, args []typed.Expr, arity int) []typed.Expr {
	switch {
	case len(args) == arity:
		return args
	case arity == 1:
		return []typed.Expr{q.s.tuple(pos, args...)}
	}
	return q.members(args[0])
}

// around gives body after the bindings.
func (q *sequence) around(body typed.Expr) typed.Expr {
	if len(q.bindings) == 0 {
		return body
	}
	return &typed.Let{Node: node(body.Where(), body.TypeOf()), Bindings: q.bindings, Body: body}
}

// returning gives the block of the bindings that yields value.
func (q *sequence) returning(pos diag.Pos, value typed.Expr) typed.Expr {
	return &typed.Block{Node: node(pos, q.s.computation(value.TypeOf())), Bindings: q.bindings, Last: value, Return: true}
}

// then gives the block of the bindings that ends by running last.
func (q *sequence) then(pos diag.Pos, last typed.Expr) typed.Expr {
	return &typed.Block{Node: node(pos, last.TypeOf()), Bindings: q.bindings, Last: last}
}

// apply calls fn on args, however they are grouped.
func (s *specializer) apply(pos diag.Pos, fn typed.Expr, args ...typed.Expr) typed.Expr {
	q, arity := s.sequence(), len(paramsOf(fn.TypeOf()))
	if _, global := fn.(*typed.Global); len(args) != arity && !global {
		fn = local(q.hold(fn)) // it is evaluated before the tuple is
	}
	return q.around(call(pos, fn, q.regroup(pos, args, arity)...))
}
