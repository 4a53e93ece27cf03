package prelude_test

import (
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"

	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/testbench/verify/law"
)

// falseAlarm is the chance that one check of one case fails although its sampler is
// right. There are two checks of under 400 cases, so all together have less than one in 4,000.
const falseAlarm = 3e-7

// checkLaws holds each sampler to its law, a double to within an ulp.
func checkLaws(t *testing.T, draw engine, f num.Format, cases []string) {
	for _, text := range cases {
		t.Run(f.String()+" "+text, func(t *testing.T) {
			t.Parallel()
			expression, reference, other := strings.Cut(text, " ~ ")
			if !other {
				reference = expression
			}
			laws, err := law.Parse(spellOut(reference))
			require.NoError(t, err)
			s, limits := sample{law: laws[0], slack: math.Ldexp(1, -f.Frac)}, prim.Fixed(f)
			if s.law.Discrete {
				s.slack, limits = 0.5, prim.Int()
			}
			s.lo, s.hi = limits.Real(limits.Range().Lo), limits.Real(limits.Range().Hi)
			s.values = draw(t, f, expression, s.lo, s.hi)
			slices.Sort(s.values)
			s.checkBulk(t)
			s.checkTails(t)
		})
	}
}

// sample is sorted values beside their law. A value may be slack from the one that it
// stands for, and one at lo or hi stands for everything beyond.
type sample struct {
	values        []float64
	law           *law.Law
	slack, lo, hi float64
}

// shares gives the most that the law can have up to x, and the least that it can have below x.
func (s sample) shares(x float64) (atMost, below float64) {
	atMost, below = s.law.CDF(math.Nextafter(x+s.slack, math.Inf(1))), s.law.CDF(math.Nextafter(x-s.slack, math.Inf(-1)))
	if x >= s.hi {
		atMost = 1
	}
	if x <= s.lo {
		below = 0
	}
	return atMost, below
}

// checkBulk compares the two CDFs, by the Dvoretzky-Kiefer-Wolfowitz inequality.
func (s sample) checkBulk(t *testing.T) {
	n := float64(len(s.values))
	allowed := math.Sqrt(math.Log(2/falseAlarm) / (2 * n))
	for i := 0; i < len(s.values); i += 1 + len(s.values)/2000 {
		x := s.values[i]
		atMost, below := s.shares(x)
		require.LessOrEqual(t, float64(i+1)/n, atMost+allowed, "%d of %v are at most %v, where the CDF is %v", i+1, n, x, atMost)
		require.GreaterOrEqual(t, float64(i)/n, below-allowed, "%d of %v are below %v, where the CDF is %v", i, n, x, below)
		require.False(t, s.law.Discrete && x < s.hi && atMost == below, "%v is impossible", x)
	}
}

// checkTails looks where that inequality is blind: at the 1st, 2nd, 4th... value from
// each end. The CDF at the kth smallest of n values has the law beta(k, n + 1 - k).
func (s sample) checkTails(t *testing.T) {
	n := len(s.values)
	least := falseAlarm / float64(4*bits.Len(uint(n)))
	for k := 1; k <= n; k *= 2 {
		for _, rank := range []int{k, n + 1 - k} {
			x, order := s.values[rank-1], distuv.Beta{Alpha: float64(rank), Beta: float64(n + 1 - rank)}
			atMost, below := s.shares(x)
			require.Greater(t, order.CDF(atMost), least, "value %d of %d is %v, which is too low", rank, n, x)
			require.Greater(t, order.Survival(below), least, "value %d of %d is %v, which is too high", rank, n, x)
		}
	}
}
