package cpstest

import (
	"slices"

	"samplec/cps"
	"samplec/frontend/interp"
	"samplec/internal/abi"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// value is any run-time value, or a continuation.
type value struct {
	scalar num.Int
	tag    int
	parts  []*value // members, fields, elements, or the content of a reference
	def    *cps.Def
	env    *env
}

// env holds the variables of one entry to one body.
type env struct {
	vars   map[*cps.Var]*value
	parent *env
}

func (e *env) all(uses []*cps.Use) []*value {
	values := make([]*value, len(uses))
	for i, u := range uses {
		for scope := e; values[i] == nil; scope = scope.parent {
			values[i] = scope.vars[u.Var()]
		}
	}
	return values
}

// machine follows the evaluation rules of Kennedy's figure 2.
type machine struct {
	*world
	arith   *arith.Evaluator
	env     *env
	outcome interp.Outcome
}

// Run is Interpret for a CPS program without threads.
func Run(p *cps.Program, evaluator *arith.Evaluator, seed uint64) []string {
	m := &machine{world: newWorld(p.Interface, seed), arith: evaluator}
	for range attempts {
		m.outcome = interp.Outcome{}
		for t := m.enter(&value{def: p.Main}, nil); t != nil && len(m.trace) < maxEvents; {
			t = m.step(t)
		}
		if !m.ended(m.outcome) {
			break
		}
	}
	return m.trace
}

func (m *machine) enter(closure *value, args []*value) *cps.Term {
	m.env = &env{map[*cps.Var]*value{}, closure.env}
	for i, param := range closure.def.Params {
		m.env.vars[param] = args[i]
	}
	return closure.def.Body
}

func (m *machine) step(t *cps.Term) *cps.Term {
	args, conts := m.env.all(t.Args), m.env.all(t.Conts)
	switch t.Kind {
	case cps.LetFun, cps.LetCont:
		for _, d := range t.Defs {
			m.env.vars[d.Var] = &value{def: d, env: m.env}
		}
	case cps.LetFault:
		m.outcome.Faults |= t.Fault.Set()
	case cps.Jump:
		return m.enter(conts[0], args)
	case cps.Call:
		body, f := m.enter(args[0], args[1:]), args[0].def
		conts = append(conts, &value{}) // a missing handler cannot be entered
		m.env.vars[f.Return], m.env.vars[f.Handler] = conts[0], conts[1]
		return body
	case cps.If:
		return m.enter(conts[1-args[0].scalar.Sign()], nil)
	case cps.Case:
		if i := slices.Index(t.Tags, args[0].tag); i >= 0 {
			return m.enter(conts[i], args[0].parts)
		}
		return m.enter(conts[len(t.Tags)], nil)
	case cps.Exit:
		m.exit(t.Action, args)
	default:
		if m.env.vars[t.Var] = m.let(t, args); m.env.vars[t.Var] == nil {
			m.exit(prim.Action{Effect: prim.Halt, N: int(prim.FaultIndex)}, nil)
			return nil
		}
	}
	return t.Next
}

func (m *machine) exit(action prim.Action, args []*value) {
	switch action.Effect {
	case prim.Finish:
		m.outcome.End, m.outcome.Result = interp.Finished, fields(args)
	case prim.Retry:
		m.outcome.End = interp.Retried
	default:
		m.outcome.End = interp.Halted
		m.outcome.Faults |= prim.Fault(action.N).Set()
	}
}

// let gives the value that t binds, or nil for a bad index.
func (m *machine) let(t *cps.Term, args []*value) *value {
	switch t.Kind {
	case cps.LetConst:
		return &value{scalar: t.Value}
	case cps.LetPrim:
		result, faults := m.arith.Eval(t.Operator, raws(fields(args))...)
		m.outcome.Faults |= faults
		return &value{scalar: result}
	case cps.LetMember:
		return args[0].parts[t.N]
	case cps.LetConstruct:
		return &value{tag: t.N, parts: args}
	case cps.LetIndex:
		return element(args[0], args[1])
	case cps.LetLength:
		return &value{scalar: num.Of(int64(len(args[0].parts)))}
	case cps.LetEffect:
		return m.perform(t.Action, args)
	default:
		return &value{parts: args}
	}
}

func element(sequence, index *value) *value {
	if i := index.scalar.Int64(); i >= 0 && i < int64(len(sequence.parts)) {
		return sequence.parts[i]
	}
	return nil
}

func (m *machine) perform(action prim.Action, args []*value) *value {
	switch action.Effect {
	case prim.Sample:
		k, _ := m.Draw(m.ports.Format.Frac - 1)
		return &value{scalar: num.OfUint(2*k + 1)}
	case prim.Bits:
		k, _ := m.Draw(action.N)
		return &value{scalar: num.OfUint(k)}
	case prim.Param:
		return tuple(m.params[action.N])
	case prim.Read:
		beat, _ := m.read(action.N)
		return tuple(beat)
	case prim.Write:
		_ = m.write(action.N, fields(args))
	case prim.NewRef:
		return &value{parts: args}
	case prim.NewArray:
		return &value{parts: slices.Repeat(args, action.N)}
	case prim.ReadRef:
		return args[0].parts[0]
	case prim.WriteRef:
		args[0].parts[0] = args[1]
	case prim.Get:
		return element(args[0], args[1])
	case prim.Set:
		if element(args[0], args[1]) == nil {
			return nil
		}
		args[0].parts[args[1].scalar.Int64()] = args[2]
	default:
		panic("cpstest: cannot run " + action.Effect.String())
	}
	return &value{}
}

func tuple(fields []abi.Value) *value {
	whole := &value{}
	for _, field := range fields {
		whole.parts = append(whole.parts, &value{scalar: field.Raw})
	}
	return whole
}

func fields(values []*value) []abi.Value {
	all := make([]abi.Value, len(values))
	for i, v := range values {
		all[i].Raw = v.scalar
	}
	return all
}

// Count gives the number of terms of p for which match holds.
func Count(p *cps.Program, match func(*cps.Term) bool) int {
	n := 0
	p.Main.Walk(func(t *cps.Term) {
		if match(t) {
			n++
		}
	})
	return n
}

// HasThreads reports whether p is beyond Run.
func HasThreads(p *cps.Program) bool {
	return Count(p, func(t *cps.Term) bool { return t.Kind == cps.LetEffect && t.Action.Effect >= prim.Fork }) > 0
}
