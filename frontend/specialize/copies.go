package specialize

import (
	"fmt"

	"samplec/frontend/resolve"
	"samplec/frontend/typed"
	"samplec/internal/diag"
)

// maxRounds bounds how many functions a constant may be passed down through.
const maxRounds = 10

// copies lets a constant be passed as an argument, as in "noise (n) = bits(n)".
// When a constant turns out to need a function's parameter, the program is
// specialised again with a copy of that function for each call, in which the
// parameters stand for that call's arguments.
type copies struct {
	copied    map[*resolve.Symbol]int // the round in which that was found, from 1
	round     int
	again     bool // whether this round has found any
	owners    map[*typed.Var]*resolve.Symbol
	arguments map[*typed.Def][]typed.Expr
}

// callGlobal applies a top-level definition of type t.
func (s *specializer) callGlobal(pos diag.Pos, symbol *resolve.Symbol, t *typed.Type, args []typed.Expr) typed.Expr {
	if s.copied[symbol] == 0 {
		return s.apply(pos, s.global(symbol, t, pos), args...)
	}
	q, def := s.sequence(), s.instance(instance{symbol: symbol, t: t, call: len(s.arguments) + 1})
	s.arguments[def] = q.regroup(pos, args, len(paramsOf(t)))
	return q.around(call(pos, &typed.Global{Node: node(pos, t), Def: def}, s.arguments[def]...))
}

// noteParams records what the parameters of a newly translated function may stand for.
func (s *specializer) noteParams(symbol *resolve.Symbol, def *typed.Def) {
	args, private := s.arguments[def]
	for i, param := range def.Fn.Params {
		if private {
			s.bound[param] = args[i]
		} else if !symbol.Recursive && !symbol.Prelude {
			s.owners[param] = symbol
		}
	}
}

// leaveToCallers reports whether v, which a constant needs, may yet get a value.
func (s *specializer) leaveToCallers(v *typed.Var) bool {
	owner := s.owners[v]
	if owner == nil || s.separate {
		return owner != nil
	}
	if found := s.copied[owner]; found > 0 && found < s.round {
		return false
	}
	if s.round > maxRounds {
		s.obstacle = fmt.Sprintf("it is passed down through more than %d functions, which is the limit", maxRounds)
		return false
	}
	s.copied[owner], s.again = s.round, true
	return true
}
