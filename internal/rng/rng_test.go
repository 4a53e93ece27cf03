package rng

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"
)

// The vectors are eSTREAM's: set 1 vector 0, set 2 vector 0 and set 6 vector 0.
func TestTriviumGivesThePublishedKeystreamAtEveryWidth(t *testing.T) {
	set6 := newCipher(0x45f29f4cf9a65300, 0xeb98, 0xde7710a942db740d, 0xac45)
	for _, vector := range []struct {
		cipher cipher
		offset int
		want   string
	}{
		{newCipher(0x80, 0, 0, 0), 0, "38eb86ff730d7a9caf8df13a4420540dbb7b651464c87501552041c249f29a64"},
		{newCipher(0x80, 0, 0, 0), 448, "ebf14772061c210843c18cea2d2a275ae02fcb18e5d7942455ff77524e8a4ca5"},
		{newCipher(0, 0, 0, 0), 0, "fbe0bf265859051b517a2e4e239fc97f"},
		{set6, 0, "f4cd954a717f26a7d6930830c4e7cf0819f80e03f25f342c64adc66aba7f8a8e"},
		{set6, 131008, "48107374a9ce3aaf78221ae77789247cf6896a249ed75dce0cf2d30eb9d889a0"},
	} {
		want, err := hex.DecodeString(vector.want)
		require.NoError(t, err)
		for width := 1; width <= MaxWidth; width++ {
			g := Generator{source: warmedUp(vector.cipher, width), used: blockWords}
			first := (WarmUp+width-1)/width*width - WarmUp
			var word uint64
			for at := first; at < 8*(vector.offset+len(want)); at++ {
				if (at-first)%width == 0 {
					word = g.Next()
				}
				if i := at - 8*vector.offset; i >= 0 {
					require.EqualValues(t, want[i/8]>>(i%8)&1, word&1, "width %d, bit %d", width, at)
				}
				word >>= 1
			}
		}
	}
}

func TestEveryProcessorGivesOneKeystream(t *testing.T) {
	fast, portable := newCipher(1, 2, 3, 4), newCipher(1, 2, 3, 4)
	for _, size := range []int{8, 0, 512, 24} {
		got, want := make([]byte, size), make([]byte, size)
		fast.keystream(got)
		portable.portableKeystream(want)
		require.Equal(t, want, got)
		require.Equal(t, portable, fast)
	}
}

func TestFillAndNextGiveOneSequence(t *testing.T) {
	for _, kind := range []Kind{Trivium, LUT} {
		for _, width := range []int{1, 31, 60, 64} {
			one, many := New(kind, 5, 2, width), New(kind, 5, 2, width)
			for _, n := range []int{0, 1, 63, 64, 200, 3, 128, 53} {
				words := make([]uint64, n)
				many.Fill(words)
				for _, word := range append(words, many.Next()) {
					require.Equal(t, one.Next(), word)
					require.LessOrEqual(t, bits.Len64(word), width)
				}
			}
		}
	}
}

// Each count is binomial; a limit of 5 sigma on 256 of them raises a false
// alarm for about one mixer in 7,000.
func TestNeighbouringSeedsAndIndicesStartUnrelated(t *testing.T) {
	const trials = 256
	for _, kind := range []Kind{Trivium, LUT} {
		var differ [2][64]float64
		for seed := range uint64(trials) {
			first := New(kind, 2*seed, 0, 64).Next()
			for i, other := range []uint64{New(kind, 2*seed+1, 0, 64).Next(), New(kind, 2*seed, 1, 64).Next()} {
				for bit := range 64 {
					differ[i][bit] += float64((first ^ other) >> bit & 1)
				}
			}
		}
		for _, count := range append(differ[0][:], differ[1][:]...) {
			require.InDelta(t, trials/2, count, 5*math.Sqrt(trials)/2)
		}
	}
}

func TestLinearWordsFollowTheTaps(t *testing.T) {
	for index := range Recurrences + 1 {
		g, taps := New(LUT, 0, index, 64), LinearTaps(index)
		state := g.Next()
		for range 200 {
			require.NotZero(t, state)
			state = taps.step(state)
			require.Equal(t, state, g.Next())
		}
	}
}

// matrix is a linear map over GF(2), as the images of the unit vectors.
type matrix [LinearBits]uint64

func matrixOf(step func(uint64) uint64) (m matrix) {
	for i := range m {
		m[i] = step(1 << i)
	}
	return m
}

func (m *matrix) apply(x uint64) (y uint64) {
	for ; x != 0; x &= x - 1 {
		y ^= m[bits.TrailingZeros64(x)]
	}
	return y
}

// after gives the state n steps on from x.
func (m matrix) after(n, x uint64) uint64 {
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			x = m.apply(x)
		}
		m = matrixOf(func(v uint64) uint64 { return m.apply(m.apply(v)) })
	}
	return x
}

// fullPeriod reports whether the state 1 first returns after 2^64 - 1 steps. Its
// orbit is then every state but zero: the characteristic polynomial is primitive.
func fullPeriod(m matrix) bool {
	if m.after(math.MaxUint64, 1) != 1 {
		return false
	}
	for _, prime := range []uint64{3, 5, 17, 257, 641, 65537, 6700417} {
		if m.after(math.MaxUint64/prime, 1) == 1 {
			return false
		}
	}
	return true
}

// diffuses reports whether any flipped bit changes a quarter of the state four steps later.
func diffuses(m matrix) bool {
	for _, image := range m {
		if bits.OnesCount64(m.apply(m.apply(m.apply(image)))) < LinearBits/4 {
			return false
		}
	}
	return true
}

func TestEveryRecurrenceHasFullPeriodAndDiffuses(t *testing.T) {
	seen := map[Taps]bool{}
	for index := range Recurrences {
		taps := LinearTaps(index)
		require.True(t, fullPeriod(matrixOf(taps.step)), "index %d", index)
		require.True(t, diffuses(matrixOf(taps.step)), "index %d", index)
		seen[taps] = true
	}
	require.Len(t, seen, Recurrences)

	rotation := matrixOf(func(x uint64) uint64 { return bits.RotateLeft64(x, 1) })
	require.False(t, fullPeriod(rotation))
	require.False(t, diffuses(rotation))
	taps := LinearTaps(0)
	require.False(t, fullPeriod(matrixOf(func(x uint64) uint64 { return taps.step(taps.step(taps.step(x))) })),
		"three steps at a time visit a third of the states")
}

func BenchmarkFill(b *testing.B) {
	for _, kind := range []Kind{Trivium, LUT} {
		for _, width := range []int{16, 31, 60} {
			b.Run(fmt.Sprint(kind, width), func(b *testing.B) {
				g, words := New(kind, 1, 0, width), make([]uint64, 1024)
				for b.Loop() {
					g.Fill(words)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(words)), "ns/word")
			})
		}
	}
}
