package specialize

import (
	"samplec/frontend/builtin"
	"samplec/frontend/resolve"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// Limits on the constant operands of effects.
const (
	MaxBits  = 31
	MaxArray = 1 << 20
)

const pi = "3.14159265358979323846264338327950288419716939937510"

// primitive applies a constructor or a built-in, for a result of type t.
func (s *specializer) primitive(pos diag.Pos, symbol *resolve.Symbol, t *typed.Type, args []typed.Expr) typed.Expr {
	q := s.sequence()
	if symbol.Kind == resolve.Constructor {
		args = q.regroup(pos, args, len(symbol.Constructor.Fields))
		return q.around(&typed.Construct{Node: node(pos, t), Tag: symbol.Index, Args: args})
	}
	return q.around(s.builtin(q, pos, symbol.Builtin, t, q.regroup(pos, args, symbol.Builtin.Arity())))
}

func (s *specializer) builtin(q *sequence, pos diag.Pos, b *builtin.Builtin, t *typed.Type, args []typed.Expr) typed.Expr {
	switch b.Form {
	case builtin.Operator:
		if b.Op == prim.Convert && args[0].TypeOf() == t {
			return args[0]
		}
		return operate(pos, b.Op, t, args...)
	case builtin.Pi:
		return s.number(pos, pi, t)
	case builtin.Clamp:
		return operate(pos, prim.Min, t, operate(pos, prim.Max, t, args[0], args[1]), args[2])
	case builtin.Length:
		return &typed.Length{Node: node(pos, t), Of: args[0]}
	case builtin.Get:
		if args[0].TypeOf().Kind == typed.KindArray {
			return s.effect(pos, prim.Get, 0, t.Result(), args...)
		}
		return s.sequence().returning(pos, index(pos, local(q.hold(args[0])), local(q.hold(args[1]))))
	case builtin.Read:
		return args[0]
	case builtin.Write:
		return s.apply(pos, args[0], args[1])
	case builtin.Print:
		return s.print(pos, q.hold(args[0]))
	}
	return s.builtinEffect(q, pos, b, t.Result(), args)
}

func (s *specializer) builtinEffect(q *sequence, pos diag.Pos, b *builtin.Builtin, result *typed.Type, args []typed.Expr) typed.Expr {
	made := s.effect(pos, b.Effect, 0, result, args...)
	switch b.Effect {
	case prim.Bits:
		s.takeCount(made, "the count of `bits`", MaxBits)
	case prim.NewArray:
		s.takeCount(made, "the length of `newArray`", MaxArray)
	case prim.Raise:
		made.Args[0] = s.withSite(pos, args[0])
	case prim.Fork:
		thread := s.sequence()
		thread.run(local(q.hold(args[0])))
		made.Args[0] = thread.returning(pos, s.tuple(pos))
		s.forks = append(s.forks, made)
	}
	return made
}

// takeCount moves the first argument of e into its action, once it is known.
func (s *specializer) takeCount(e *typed.Effect, what string, most int64) {
	count := e.Args[0]
	e.Args = e.Args[1:]
	s.later(func() {
		value, ok := s.constant(count, what)
		if n := value.Raw.Int64(); ok && (n < 1 || n > most) {
			s.log.Add(diag.Errorf(e.Pos, "%s must be from 1 to %d, but it is %d", what, most, n))
		}
		e.Action.N = int(value.Raw.Int64())
	})
}
