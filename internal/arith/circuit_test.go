package arith

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

func testFormats() []num.Format {
	return []num.Format{
		num.DefaultFormat(), {Int: 2, Frac: 2}, {Int: 1, Frac: 7}, {Int: 12, Frac: 0}, {Int: 2, Frac: 62}, {Int: 62, Frac: 2},
	}
}

// operators lists every operator that takes arbitrary arguments when double has format f.
func operators(f num.Format) []prim.Operator {
	var all []prim.Operator
	add := func(in, out prim.Type, ops ...prim.Op) {
		for _, op := range ops {
			all = append(all, prim.Operator{Op: op, In: in, Out: out})
		}
	}
	double, wide, integer, truth := prim.Fixed(f), prim.Fixed(f.Wide()), prim.Int(), prim.Bool()
	for _, t := range []prim.Type{integer, double, wide} {
		add(t, t, prim.Add, prim.Sub, prim.Mul, prim.Div, prim.Neg, prim.Abs, prim.Min, prim.Max, prim.Confine)
		add(t, truth, prim.Eq, prim.Ne, prim.Lt, prim.Le, prim.Gt, prim.Ge)
		add(t, double, prim.Convert)
		add(t, wide, prim.Convert)
	}
	for _, t := range []prim.Type{double, wide} {
		add(t, t, prim.Sqrt, prim.Log, prim.Exp, prim.Sin, prim.Cos)
		add(t, integer, prim.Floor, prim.Ceil, prim.Round)
	}
	add(double, double, prim.Pow, prim.Tan, prim.Atan2, prim.Positive)
	add(wide, wide, prim.Coarse, prim.CoarseLog, prim.CoarseExp, prim.Ratio, prim.Floor)
	add(wide, integer, prim.Div)
	add(wide, double, prim.Div)
	add(integer, wide, prim.Fraction)
	add(integer, integer, prim.Rem, prim.And, prim.Or, prim.Xor, prim.Shl, prim.Shr, prim.Octave)
	add(truth, truth, prim.And, prim.Or, prim.Xor, prim.Not, prim.Eq, prim.Ne, prim.Require)
	return all
}

// drawValue favours ends, powers of two and their neighbours.
func drawValue(t *rapid.T, r num.Range) num.Int {
	v := num.Of(rapid.Int64().Draw(t, "digits"))
	if rapid.Bool().Draw(t, "round") {
		v = num.Of(rapid.Int64Range(-3, 3).Draw(t, "few"))
	}
	v = scale(v, rapid.IntRange(0, r.Width()).Draw(t, "width")-v.BitLen())
	return r.Clamp(v.Add(num.Of(rapid.Int64Range(-1, 1).Draw(t, "nudge"))))
}

// drawArgument gives a node with a random range, perhaps with low zeros, and a value for it.
func drawArgument(t *rapid.T, b *word.Builder, all num.Range) (node, input *word.Node, value num.Int) {
	zeros := 0
	if rapid.Bool().Draw(t, "shifted") {
		zeros = rapid.IntRange(0, all.Width()-1).Draw(t, "zeros")
	}
	all = all.Shr(zeros)
	value = drawValue(t, all)
	r := num.Only(value)
	for range rapid.IntRange(0, 3).Draw(t, "others") {
		r = r.Union(num.Only(drawValue(t, all)))
	}
	input = b.Input("x", r)
	if r.Single() {
		return b.Const(value.Shl(zeros)), input, value
	}
	return b.Shl(input, zeros), input, value
}

// simulate gives the value of every node of built, by the definition in package word.
func simulate(built Built, values map[*word.Node]num.Int) {
	for _, n := range word.Cone(built.Value, built.Overflow, built.Domain) {
		var args [3]num.Int
		for i, arg := range n.Args {
			args[i] = values[arg]
		}
		if n.Op != word.Input {
			values[n] = n.Apply(args[0], args[1], args[2])
		}
	}
}

// plainCores ignores the width of a quotient, as a shared unit may.
type plainCores struct{ *circuit }

func (c plainCores) Divide(n, d *word.Node, _ int) (q, r *word.Node) {
	return c.longDivide(n, d, n.Width())
}
func (c plainCores) Root(x *word.Node) *word.Node { return c.root(x) }

func checkCircuit(t *rapid.T, e *Evaluator, o prim.Operator) {
	var b word.Builder
	var nodes []*word.Node
	var args []num.Int
	var ranges []num.Range
	values := map[*word.Node]num.Int{}
	for range o.Op.Info().Arity {
		node, input, value := drawArgument(t, &b, o.In.Range())
		values[input] = value
		simulate(Built{Value: node}, values)
		nodes, args, ranges = append(nodes, node), append(args, values[node]), append(ranges, node.Range)
	}
	cores := rapid.SampledFrom([]Cores{nil, plainCores{&circuit{Builder: &b}}}).Draw(t, "cores")
	built := e.BuildWith(&b, cores, o, nodes...)
	simulate(built, values)
	want, faults := e.Eval(o, args...)
	bounds, possible := e.Bounds(o, ranges...)
	about := []any{"%s to %s of %v in %v", o, o.Out, args, ranges}
	require.Equal(t, want.String(), values[built.Value].String(), about...)
	require.Equal(t, faults, faultIf(values[built.Overflow].Is(1), overflow)|faultIf(values[built.Domain].Is(1), domain), about...)
	require.True(t, bounds.Has(want) && o.Out.Range().Covers(bounds) && built.Value.Range.Has(want), about...)
	require.Equal(t, faults, faults&possible, about...)
	require.True(t, faults == 0 || MayFault(o), about...)
}

func TestCircuitsEqualEvalWhateverTheRanges(t *testing.T) {
	for _, f := range testFormats() {
		t.Run(f.String(), func(t *testing.T) {
			var e Evaluator
			for _, o := range operators(f) {
				rapid.Check(t, func(t *rapid.T) { checkCircuit(t, &e, o) })
			}
		})
	}
}
