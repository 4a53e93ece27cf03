package tune

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl/region"
)

func TestNoAdderGetsOneWireOnBothSides(t *testing.T) {
	for name, operands := range map[string]func(b *word.Builder, x *word.Node) (left, right *word.Node){
		"two multiples": func(b *word.Builder, x *word.Node) (left, right *word.Node) { return x, b.Shl(x, 2) },
		"its own sign":  func(b *word.Builder, x *word.Node) (left, right *word.Node) { return x, b.Shr(x, 5) },
		"the low bits":  func(b *word.Builder, x *word.Node) (left, right *word.Node) { return x, b.Slice(x, 0, 3) },
	} {
		c := &cutter{rewriter: newRewriter(region.New(&region.Label{})), longest: 32, spares: true}
		x := c.logic.Input("x", num.Bits(6, true))
		left, right := operands(c.logic, x)
		sum := c.chain(left, right, nil, false)
		for v := range int64(64) {
			values := map[*word.Node]num.Int{x: num.Of(v - 32)}
			for _, n := range word.Cone(sum, left, right) {
				var args [3]num.Int
				for i, arg := range n.Args {
					args[i] = values[arg]
				}
				if n != x {
					values[n] = n.Apply(args[0], args[1], args[2])
				}
			}
			require.Equal(t, values[left].Add(values[right]), values[sum], name)
		}
		for _, n := range word.Cone(sum) {
			if n.Op == word.Add {
				at, _ := sameWire(n.Args[0], n.Args[1])
				require.Equal(t, -1, at, name)
			}
		}
	}
}
