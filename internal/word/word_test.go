package word_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/internal/num"
	"samplec/internal/word"
)

// valued is a node with the value that plain integer arithmetic gives it.
type valued struct {
	node  *word.Node
	value num.Int
}

func evaluate(root *word.Node, inputs map[*word.Node]num.Int) num.Int {
	values := map[*word.Node]num.Int{}
	for _, n := range word.Cone(root) {
		var args [3]num.Int
		for i, arg := range n.Args {
			args[i] = values[arg]
		}
		if n.Op == word.Input {
			values[n] = inputs[n]
		} else {
			values[n] = n.Apply(args[0], args[1], args[2])
		}
	}
	return values[root]
}

func combine(t *rapid.T, b *word.Builder, x, y, z valued) valued {
	n, signed := rapid.IntRange(1, 70).Draw(t, "n")%rapid.SampledFrom([]int{4, 71}).Draw(t, "span")+1, rapid.Bool().Draw(t, "signed")
	around := num.Only(x.value).Add(num.Between(-int64(n), int64(n%3)))
	chosen := z.value
	if x.value.Bit(0) {
		chosen = y.value
	}
	choices := []func() valued{
		func() valued { return valued{b.Add(x.node, y.node), x.value.Add(y.value)} },
		func() valued { return valued{b.Sub(x.node, y.node), x.value.Sub(y.value)} },
		func() valued { return valued{b.Neg(x.node), x.value.Neg()} },
		func() valued { return valued{b.Mul(x.node, y.node), x.value.Mul(y.value)} },
		func() valued { return valued{b.And(x.node, y.node), x.value.And(y.value)} },
		func() valued { return valued{b.Or(x.node, y.node), x.value.Or(y.value)} },
		func() valued { return valued{b.Xor(x.node, y.node), x.value.Xor(y.value)} },
		func() valued { return valued{b.Eq(x.node, y.node), num.OfBool(x.value.Equal(y.value))} },
		func() valued { return valued{b.Lt(x.node, y.node), num.OfBool(x.value.Less(y.value))} },
		func() valued { return valued{b.Le(x.node, y.node), num.OfBool(!y.value.Less(x.value))} },
		func() valued { return valued{b.Min(x.node, y.node), num.Min(x.value, y.value)} },
		func() valued { return valued{b.Max(x.node, y.node), num.Max(x.value, y.value)} },
		func() valued { return valued{b.Mux(b.Bit(x.node, 0), y.node, z.node), chosen} },
		func() valued { return valued{b.Shl(x.node, n), x.value.Shl(n)} },
		func() valued { return valued{b.Shr(x.node, n), x.value.Shr(n)} },
		func() valued { return valued{b.Wrap(x.node, n, signed), x.value.Wrap(n, signed)} },
		func() valued { return valued{b.Assume(x.node, around), x.value} },
		func() valued {
			return valued{b.Concat(x.node, b.Slice(y.node, 0, n), n), x.value.Shl(n).Add(y.value.Wrap(n, false))}
		},
	}
	return choices[rapid.IntRange(0, len(choices)-1).Draw(t, "op")]()
}

func TestSimplificationKeepsValuesWithinTheirRanges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var b word.Builder
		var pool []valued
		inputs := map[*word.Node]num.Int{}
		for range 3 {
			lo := rapid.Int64Range(-40, 40).Draw(t, "lo")
			hi := lo + rapid.Int64Range(1, 40).Draw(t, "span")
			input := b.Input("x", num.Between(lo, hi))
			inputs[input] = num.Of(rapid.Int64Range(lo, hi).Draw(t, "value"))
			pool = append(pool, valued{input, inputs[input]}, valued{b.Int(lo), num.Of(lo)})
		}
		pick := func() valued { return pool[len(pool)-1-rapid.IntRange(0, len(pool)-1).Draw(t, "pick")] }
		for range 14 {
			made := combine(t, &b, pick(), pick(), pick())
			require.Equal(t, made.value.String(), evaluate(made.node, inputs).String())
			require.True(t, made.node.Range.Has(made.value))
			pool = append(pool, made)
		}
	})
}

func TestComparisonWithARoundConstantReadsOnlyTheTopBits(t *testing.T) {
	var b word.Builder
	draw := b.Input("draw", num.Bits(15, false))
	sample := b.Concat(draw, b.Int(1), 1)
	require.Same(t, b.Eq(b.Shr(draw, 13), b.Int(0)), b.Le(sample, b.Int(1<<14)))
}

func TestTableBoundsAreThoseOfItsRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table, stride := &word.Table{}, rapid.Int64Range(1, 10_006).Draw(t, "stride")
		for row := range rapid.Int64Range(1, 1100).Draw(t, "rows") {
			table.Values = append(table.Values, num.Of((row+1)*stride%10_007))
		}
		last := len(table.Values) - 1 - rapid.IntRange(0, len(table.Values)-1).Draw(t, "rows after")
		first := rapid.IntRange(0, last).Draw(t, "first")
		want := num.Only(table.Values[first])
		for _, value := range table.Values[first : last+1] {
			want = want.Union(num.Only(value))
		}
		require.Equal(t, want, table.Bounds(first, last))
	})
}

func TestAConeIsInOrderWhetherSparseOrDense(t *testing.T) {
	var b word.Builder
	x := b.Input("x", num.Bits(8, false))
	chain := []*word.Node{x}
	for range 30_000 {
		chain = append(chain, b.Xor(chain[len(chain)-1], b.Input("", num.Bits(8, false))))
	}
	y := b.Input("y", num.Bits(8, false))
	sum := b.Add(x, y)
	product := b.Mul(sum, x)
	require.Equal(t, []*word.Node{x, y, sum, product}, word.Cone(product, nil, sum))
	all := word.Cone(product, chain[len(chain)-1])
	require.Len(t, all, b.Count())
	for id, n := range all {
		require.Equal(t, id, n.ID)
	}
}
