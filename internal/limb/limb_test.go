package limb_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/internal/randrtl"
	"samplec/internal/word"
)

// bench splits a graph whose inputs are variables.
type bench struct {
	limb.Splitter
	first map[*word.Node]int // the variable of an input's lowest limb
}

func newBench() *bench {
	b := &bench{first: map[*word.Node]int{}}
	b.Builder = &limb.Builder{}
	b.Input = func(n *word.Node) limb.Number {
		b.first[n] = 4 * len(b.first)
		return b.Number(n.Range.Full(), func(i int) *limb.Value { return b.Var(b.first[n]+i, 64) })
	}
	b.Lookup = func(table *word.Table, index limb.Number) limb.Number {
		found := b.Constant(num.Int{})
		for row, v := range table.Values {
			hit, rest, entry := b.Equal(index, b.Constant(num.Of(int64(row)))), found, b.Constant(v)
			found = b.Number(rest.Bounds.Union(entry.Bounds), func(i int) *limb.Value {
				return b.Select(hit, b.Limb(entry, i), b.Limb(rest, i))
			})
		}
		return found
	}
	return b
}

func (b *bench) evaluate(cone []*limb.Value, inputs map[*word.Node]num.Int) []uint64 {
	variables := map[uint64]uint64{}
	for n, first := range b.first {
		for i := range limb.Count(n.Range) {
			variables[uint64(first+i)] = limb.Of(inputs[n], i)
		}
	}
	values := make([]uint64, b.Count())
	for _, v := range cone {
		var args [3]uint64
		for i, arg := range v.Args {
			args[i] = values[arg.ID]
		}
		if values[v.ID] = variables[v.N]; v.Op != limb.Var {
			values[v.ID] = v.Apply(args[0], args[1], args[2])
		}
	}
	return values
}

func TestLimbsGiveEveryNodesBitsEvenOutsideItsRange(t *testing.T) {
	for seed := range uint64(1500) {
		logic, b := randrtl.NewLogic(seed), newBench()
		for range 3 {
			logic.Pool = append(logic.Pool, logic.Input("x", logic.Range()))
		}
		logic.Grow(25)
		var limbs []*limb.Value
		for _, n := range logic.Pool {
			limbs = append(limbs, b.Split(n).Limbs...)
		}
		cone := limb.Cone(limbs...)
		for range 10 {
			inputs := map[*word.Node]num.Int{}
			for _, n := range logic.Pool[:3] {
				inputs[n] = logic.Value(n.Range)
			}
			want, values := randrtl.Evaluate(inputs, logic.Pool...), b.evaluate(cone, inputs)
			for _, n := range logic.Pool {
				x := b.Split(n)
				got := limb.Join(x.Bounds, func(i int) uint64 { return values[x.Limbs[i].ID] })
				if !got.Equal(want[n]) || !x.Bounds.Has(got) {
					t.Fatalf("seed %d: %s node %d is %s within %s, want %s", seed, n.Op, n.ID, got, x.Bounds, want[n])
				}
			}
		}
	}
}

func TestOnlyWhatCanOverflowIsMasked(t *testing.T) {
	var w word.Builder
	x, y := w.Input("x", num.Bits(15, false)), w.Input("y", num.Between(0, 5))
	require.Equal(t, limb.Add, newBench().Split(w.Add(x, y)).Limbs[0].Op)
	// y's wire can hold 7, and then the sum passes the three bits of 2..7.
	require.Equal(t, limb.And, newBench().Split(w.Add(y, w.Int(2))).Limbs[0].Op)
}

func TestANegativeProductFillsAWiderUnsignedWire(t *testing.T) {
	var w word.Builder
	x, y := w.Input("x", num.Between(-1, 1)), w.Input("y", num.Between(-1, 1))
	product := &word.Node{ID: w.Count(), Op: word.Mul, Args: []*word.Node{x, y}, Range: num.Bits(70, false)}
	b := newBench()
	split := b.Split(product)
	values := b.evaluate(limb.Cone(split.Limbs...), map[*word.Node]num.Int{x: num.Of(-1), y: num.Of(1)})
	got := limb.Join(split.Bounds, func(i int) uint64 { return values[split.Limbs[i].ID] })
	require.Equal(t, num.Mask(70).String(), got.String())
}

func TestATreeOfGatesOnOneWordIsOneComparison(t *testing.T) {
	var w word.Builder
	x, zero := w.Input("x", num.Bits(40, false)), w.Int(1)
	for i := range 20 {
		zero = w.And(zero, w.Not(w.Bit(w.Slice(x, 5, 20), i)))
	}
	test := newBench().Split(zero).Limbs[0]
	require.True(t, test.Unlikely())
	require.True(t, test.Args[0].Args[1].Is((1<<20-1)<<5))
}
