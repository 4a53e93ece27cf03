// Package arith says what each operator computes, bit for bit.
//
// Every operator is a circuit in package word, built for the ranges of its
// arguments: stages that they cannot reach and faults that they cannot raise are
// left out, and the value never depends on them. The exact operators also have a
// direct definition on integers, which the interpreter uses, so that checking
// hardware against it checks the circuit. The transcendental ones are defined by
// their circuits: an argument reduction, a piecewise polynomial from package
// approx that errs by less than half an ulp, and one rounding.
//
// docs/numbers.md states the bounds and the edge cases.
package arith

import (
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// Built is an operator's circuit. Overflow and Domain are truth values, and the
// constant 0 if the fault cannot happen.
type Built struct{ Value, Overflow, Domain *word.Node }

// Func is one operator, ready to apply. It ignores the arguments that it lacks.
type Func func(a, b, c num.Int) (num.Int, prim.Faults)

// Evaluator remembers each operator that it has made ready to run. The zero
// Evaluator is ready, for one goroutine at a time.
type Evaluator struct {
	funcs  map[prim.Operator]Func
	bounds map[question]answer // those that took a circuit to find
}

// Eval applies o to args.
func (e *Evaluator) Eval(o prim.Operator, args ...num.Int) (num.Int, prim.Faults) {
	var all [3]num.Int
	copy(all[:], args)
	return e.Resolve(o)(all[0], all[1], all[2])
}

// Resolve gives o as a function, for callers that apply it many times.
func (e *Evaluator) Resolve(o prim.Operator) Func {
	f := e.funcs[o]
	if f != nil {
		return f
	}
	if f = direct(o); f == nil {
		f = compile(o)
	}
	if e.funcs == nil {
		e.funcs = map[prim.Operator]Func{}
	}
	e.funcs[o] = f
	return f
}

// Cores builds the two digit recurrences some other way than unrolled, such as
// on a shared iterative unit. Operands are unsigned and results rounded down.
type Cores interface {
	// Divide is never given a constant divisor, nor zero when the result matters.
	// Only the low width bits of the quotient are read, and when they matter the
	// quotient has no others.
	Divide(dividend, divisor *word.Node, width int) (quotient, remainder *word.Node)
	// Root gives the square root of x.
	Root(x *word.Node) *word.Node
}

// Build makes the circuit of o on args.
func (e *Evaluator) Build(b *word.Builder, o prim.Operator, args ...*word.Node) Built {
	return e.BuildWith(b, nil, o, args...)
}

// BuildWith is Build with the given cores, or with unrolled ones if cores is nil.
func (e *Evaluator) BuildWith(b *word.Builder, cores Cores, o prim.Operator, args ...*word.Node) Built {
	ranges := make([]num.Range, len(args))
	for i, arg := range args {
		ranges[i] = arg.Range
	}
	bounds, faults := e.Bounds(o, ranges...)
	c := newCircuit(b, o)
	c.cores = cores
	if bounds.Single() && faults == 0 {
		return c.built(b.Const(bounds.Lo))
	}
	c.fits = !faults.Has(prim.FaultOverflow) && !faults.Has(prim.FaultDomain)
	built := c.built(b.Assume(c.operate(args), bounds))
	if !faults.Has(prim.FaultOverflow) {
		built.Overflow = b.Int(0)
	}
	if !faults.Has(prim.FaultDomain) {
		built.Domain = b.Int(0)
	}
	return built
}

// Bounds is Evaluator.Bounds for a single use.
func Bounds(o prim.Operator, ranges ...num.Range) (num.Range, prim.Faults) {
	return new(Evaluator).Bounds(o, ranges...)
}

// MayFault reports whether o can raise a fault on some arguments.
func MayFault(o prim.Operator) bool {
	switch o.Op {
	case prim.Div, prim.Rem, prim.Sqrt, prim.Log, prim.Exp, prim.CoarseExp, prim.Pow, prim.Tan, prim.Confine, prim.Require:
		return true
	case prim.Add, prim.Sub, prim.Mul, prim.Neg, prim.Abs:
		return o.In.Kind == prim.KindFixed
	case prim.Convert, prim.Floor, prim.Ceil, prim.Round:
		_, faults := Bounds(o, o.In.Range())
		return faults != 0
	case prim.Sin, prim.Cos:
		return o.Out.Format.Int < 2
	case prim.Atan2:
		return o.Out.Format.Int < 3
	}
	return false
}
