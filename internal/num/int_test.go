package num_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/internal/num"
)

func TestIntAgreesWithBig(t *testing.T) {
	draw := func(t *rapid.T) *big.Int {
		v := big.NewInt(rapid.Int64().Draw(t, "digits"))
		return v.Lsh(v, rapid.SampledFrom([]uint{0, 0, 1, 31, 64}).Draw(t, "shift"))
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b, n := draw(t), draw(t), rapid.IntRange(1, 130).Draw(t, "n")
		x, y := num.OfBig(a), num.OfBig(b)
		same := func(want *big.Int, got num.Int) {
			require.Equal(t, want.String(), got.String())
			require.Equal(t, want.IsInt64(), got.IsInt64())
			require.Equal(t, want.Sign(), got.Sign())
		}
		same(new(big.Int).Add(a, b), x.Add(y))
		same(new(big.Int).Sub(a, b), x.Sub(y))
		same(new(big.Int).Mul(a, b), x.Mul(y))
		same(new(big.Int).Xor(a, b), x.Xor(y))
		same(new(big.Int).Lsh(a, uint(n)), x.Shl(n))
		same(new(big.Int).Rsh(a, uint(n)), x.Shr(n))
		same(new(big.Int).Mod(a, num.Pow2(n).Big()), x.Wrap(n, false))
		require.Equal(t, a.Cmp(b), x.Cmp(y))
		require.Equal(t, new(big.Int).Mod(a, num.Pow2(64).Big()).Uint64(), x.Uint64())
		require.Equal(t, num.Max(x, x.Not()).Big().BitLen(), x.BitLen())
		require.Equal(t, n, num.Pow2(n).Neg().BitLen())
		require.True(t, num.Bits(n, true).Has(x.Wrap(n, true)))
		require.True(t, x.Wrap(n, true).Sub(x).Wrap(n, false).Is(0))
	})
}

func TestRoundSendsTiesToEven(t *testing.T) {
	format := num.Format{Int: 8, Frac: 1}
	for quarters, want := range map[int64]int64{1: 0, 3: 2, 5: 2, -1: 0, -3: -2, 6: 3} {
		require.Equal(t, want, format.Round(big.NewRat(quarters, 4)).Int64(), "%d/4", quarters)
	}
}
