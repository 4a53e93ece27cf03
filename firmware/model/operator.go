package model

import (
	"fmt"
	"slices"
	"strings"

	"samplec/closure/blocks"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// operators holds the functions that stand for the operators which C lacks.
type operators struct {
	evaluator   arith.Evaluator
	called      map[*blocks.Instr]*function
	tables      map[*word.Table]array
	definitions []string
}

// function computes an operator for all the places that call it.
type function struct {
	name     string
	operator prim.Operator
	args     []num.Range // one that is a single value is not passed
	result   cType
	faults   bool // some caller can raise one
}

// variant tells apart the uses of an operator that do not share a function.
type variant struct {
	operator prim.Operator
	args     [3]cType
	faults   bool
}

// variantOf gives all uses of a costly operator one function, and lets a cheap
// one have the types and checks that its place needs.
func variantOf(in *blocks.Instr) variant {
	v := variant{operator: in.Operator}
	switch in.Operator.Op {
	case prim.Div, prim.Rem, prim.Ratio, prim.Sqrt, prim.Log, prim.Exp, prim.Pow, prim.Sin, prim.Cos, prim.Tan, prim.Atan2,
		prim.CoarseLog, prim.CoarseExp, prim.NormalTail, prim.ExponentialTail, prim.FineExponentialTail:
		return v
	}
	for i, arg := range in.Args {
		v.args[i] = variableType(arg.Range)
	}
	v.faults = mayFault(in)
	return v
}

// gatherOperators builds each function for the union of its callers' ranges.
func (u *unit) gatherOperators() *operators {
	o := &operators{called: map[*blocks.Instr]*function{}, tables: map[*word.Table]array{}}
	var functions []*function
	variants, namesakes := map[variant]*function{}, map[string]int{}
	for _, b := range u.program.AllBlocks() {
		for _, in := range b.Instrs {
			if in.Op != blocks.OpPrim || !u.isWritten(in) || isNative(in) {
				continue
			}
			o.called[in] = remember(variants, variantOf(in), func() *function {
				functions = append(functions, &function{name: functionName(in.Operator, namesakes), operator: in.Operator})
				return functions[len(functions)-1]
			})
			o.called[in].admit(in)
		}
	}
	for _, f := range functions {
		o.definitions = append(o.definitions, u.defineFunction(o, f))
	}
	return o
}

func functionName(o prim.Operator, namesakes map[string]int) string {
	name := strings.NewReplacer("_Q", "_q", ".", "p").Replace(o.Op.String() + "_" + o.In.String())
	if namesakes[name]++; namesakes[name] > 1 {
		return fmt.Sprintf("%s_v%d", name, namesakes[name])
	}
	return name
}

func (f *function) admit(in *blocks.Instr) {
	for i, arg := range in.Args {
		if i == len(f.args) {
			f.args = append(f.args, arg.Range)
		}
		f.args[i] = f.args[i].Union(arg.Range)
	}
	f.result, f.faults = wider(f.result, variableType(in.Results[0].Range)), f.faults || mayFault(in)
}

// symbol gives C's own operator for op, or for the test that it chooses by.
func symbol(op prim.Op) string {
	switch op {
	case prim.Add, prim.Sub, prim.Neg, prim.Mul:
		return [...]string{prim.Add: "+", prim.Sub: "-", prim.Neg: "-", prim.Mul: "*"}[op]
	case prim.And, prim.Or, prim.Xor, prim.Not:
		return [...]string{"&", "|", "^", "!"}[op-prim.And]
	case prim.Eq, prim.Ne, prim.Lt, prim.Le, prim.Gt, prim.Ge:
		return [...]string{"==", "!=", "<", "<=", ">", ">="}[op-prim.Eq]
	case prim.Min, prim.Max:
		return [...]string{"<", ">"}[op-prim.Min]
	}
	return ""
}

// commonType holds an instruction's arguments and its result.
func commonType(in *blocks.Instr) cType {
	common := variableType(in.Results[0].Range)
	for _, arg := range in.Args {
		common = wider(common, variableType(arg.Range))
	}
	return common
}

// isNative reports whether one operator of C does the instruction, and draws no warning.
func isNative(in *blocks.Instr) bool {
	if symbol(in.Operator.Op) == "" || mayFault(in) || commonType(in).wide() {
		return false
	}
	switch in.Operator.Op {
	case prim.Mul:
		return in.Operator.In.Kind == prim.KindInt
	case prim.Add, prim.Sub, prim.Neg, prim.And, prim.Or, prim.Xor, prim.Not:
		return true
	}
	// A comparison must not be one that the types alone decide.
	a, b := in.Args[0], in.Args[1]
	decides := func(constant, other *blocks.Var) bool {
		return constant.Constant() && variableType(constant.Range).bits > variableType(other.Range).bits
	}
	limit := func(v *blocks.Var) bool {
		ends := num.Bits(prim.IntBits, true)
		return commonType(in).bits > prim.IntBits && v.Constant() && (v.Range.Lo.Equal(ends.Lo) || v.Range.Lo.Equal(ends.Hi))
	}
	return a != b && !decides(a, b) && !decides(b, a) && !slices.ContainsFunc(in.Args, limit)
}

// mayWrap reports whether an operator on ints can leave their range.
func mayWrap(in *blocks.Instr) bool {
	a, b := in.Args[0].Range, in.Args[len(in.Args)-1].Range
	var exact num.Range
	switch in.Operator.Op {
	case prim.Add:
		exact = a.Add(b)
	case prim.Sub:
		exact = a.Sub(b)
	case prim.Mul:
		exact = a.Mul(b)
	case prim.Neg:
		exact = exact.Sub(a)
	}
	return in.Operator.In.Kind == prim.KindInt && !prim.Int().Range().Covers(exact)
}

func (t *thread) operate(in *blocks.Instr) {
	if f := t.operators.called[in]; f != nil {
		t.call(f, in)
		return
	}
	common, op, to := commonType(in), in.Operator.Op, t.value(in.Results[0])
	if mayWrap(in) {
		common.signed = false
	}
	expression := symbol(op) + "(" + t.value(in.Args[0]).scalar(common) + ")"
	if len(in.Args) == 2 {
		expression = t.value(in.Args[0]).scalar(common) + " " + symbol(op) + " " + t.value(in.Args[1]).scalar(common)
	}
	switch {
	case op == prim.Min || op == prim.Max:
		t.choose(in.Results[0], expression, in.Args[0], in.Args[1])
	case common == to.cType || in.Operator.Out.Kind == prim.KindBool:
		t.assign(to, to.at(expression))
	default:
		t.assign(to, common.at("("+expression+")"))
	}
}

func (t *thread) call(f *function, in *blocks.Instr) {
	var args []string
	if f.faults {
		args = append(args, "&model->faults")
	}
	for i, r := range f.args {
		if !r.Single() {
			args = append(args, t.value(in.Args[i]).as(variableType(r))...)
		}
	}
	result := in.Results[0]
	call := func() string { return f.name + "(" + strings.Join(args, ", ") + ")" }
	switch {
	case !f.result.wide() && t.needed[result.ID]:
		t.define(result, f.result.at(call()))
	case !f.result.wide():
		t.line("(void)%s;", call())
	case t.needed[result.ID] && variableType(result.Range) == f.result:
		args = append(args, strings.TrimSuffix(t.value(result).parts[0], "[0]"))
		t.line("%s;", call())
	default:
		args = append(args, t.fresh("", "t"))
		whole := t.local(f.result, args[len(args)-1])
		t.line("%s;", call())
		t.define(result, whole)
	}
}
