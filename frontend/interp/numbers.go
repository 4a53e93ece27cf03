package interp

import (
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// operator applies an operator to the registers args.
type operator func(r []value, args []register) (value, prim.Faults)

// numbers is the number system of a run.
type numbers struct {
	float bool
	exact *arith.Evaluator
}

func newNumbers(float bool) numbers { return numbers{float, &arith.Evaluator{}} }

// isFloat reports whether values of type t are held as float64.
func (n numbers) isFloat(t prim.Type) bool { return n.float && t.Kind == prim.KindFixed }

func (n numbers) operator(o prim.Operator) operator {
	if n.isFloat(o.In) || n.isFloat(o.Out) {
		return floatOperator(o)
	}
	apply := n.exact.Resolve(o)
	return func(r []value, args []register) (value, prim.Faults) {
		// Where there are fewer than three arguments, those that apply ignores are repeats.
		last := len(args) - 1
		result, faults := apply(r[args[0]].n, r[args[min(1, last)]].n, r[args[last]].n)
		return value{n: result}, faults
	}
}

func floatOperator(o prim.Operator) operator {
	fromFloat, toFloat := o.In.Kind == prim.KindFixed, o.Out.Kind == prim.KindFixed
	var buffer [3]float64
	return func(r []value, args []register) (value, prim.Faults) {
		for i, arg := range args {
			if fromFloat {
				buffer[i] = r[arg].float()
			} else {
				buffer[i] = float64(r[arg].n.Int64())
			}
		}
		result, faults := arith.EvalFloat(o, buffer[:len(args)]...)
		if toFloat {
			return ofFloat(result), faults
		}
		return value{n: num.Of(int64(result))}, faults
	}
}
