package passes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/diag"
	"samplec/internal/passes"
)

// Each source has an @ before the distribution that is refused, if one is.
func TestInvalidConstantParametersAreRefusedWhateverTheOptions(t *testing.T) {
	zeros, ones := strings.Repeat("0.0, ", 3000), strings.Repeat("1.0, ", 3000)
	for _, marked := range []string{
		`main = @bernoulli(1.5);`,
		`f (p) = @bernoulli(p); main = f(0.5 + 1);`,
		`f (p, x) = map(fn (b) => if (b) log(x) else x, @bernoulli(p)); main (x) = map2(max, f(0.5, x), f(2, x));`,
		`main = sum(3, @uniform(2, 1));`,
		`main (c) = if (c) sample else @uniform(2, 1);`,
		`g (p) { b = exec @bernoulli(p); if (b) { return 0 } else map(abs, g(p)) } main = g(2);`,

		`main = @categorical([0.0, 0.0]);`,
		`main = @categorical([0]);`,
		`main = @categorical([1.0, -2.0, 3.0]);`,
		`main (x) = @categorical([x, -2.0]);`,
		`main = @categorical([` + zeros + `0.0]);`,
		`main = @categorical([` + ones + `-1.0]);`,
		`main () { a = exec sum(3, bits(1)); b = exec @categorical([0.0, 0.0]); return a + b }`,
		`main = map2(max, categorical([1, 2]), @categorical([0, 0]));`,
		`main (n) = sum(n, @categorical([1.0, -1.0]));`,
		`pick (w) = @categorical(w); main = map2(max, pick([1, 2]), pick([3, -1, 2]));`,
		`g (w, n) = if (n < 1) @categorical(w) else map(abs, g(w, n - 1)); main (n) = g([0, 0], n);`,
		`main = @importance(100, normal(0, 1), fn (_) => 0.0);`,

		`main (p) = bernoulli(p);`,
		`main = categorical([1.0, 0.0, 3.0]);`,
		`main = categorical([` + zeros + `1.0]);`,
		`main (x) = categorical([0.0, x]);`,
		`main () { a = exec newArray(3, 0.0); exec set(a, 1, 2.0); categorical(a) }`,
		`main = importance(1000000, sample, fn (x) => x);`,

		// No run comes to these.
		`main = if (1 > 2) uniform(2, 1) else sample;`,
		`main = sum(0, uniform(2, 1));`,
		`main = fold(0, 3, 0, fn (k, i) => if (i > 5) categorical([0, 0]) else { return k });`,
		`main = fold(0, 999, 0, fn (k, i) => if (i < 0) categorical([0, 0]) else { return k });`,
		`main (n : int in 1 .. 9) = if (n == 0) categorical([0, 0]) else bits(2);`,
		`safe (w) { total = exec fold(0, length(w) - 1, 0.0, fn (t, i) => { return t + w[i] });
			if (total > 0) categorical(w) else { return 0 } }
		main = safe([` + zeros + `0.0]);`,

		// What changes from trip to trip is no constant.
		`main () { for (i in 0..3) { exec bernoulli(toDouble(i)); return () }; return 0 }`,
		`main = fold(0, 2, 0.5, fn (p, i) => { exec bernoulli(p); return if (i == 1) 2 else p });`,
		`main = fold(0, 2, 0, fn (_, i) => categorical([i, 0]));`,
	} {
		t.Run(marked[:min(len(marked), 60)], func(t *testing.T) {
			program, _, err := frontend.LoadSource("test.smp", []byte(strings.Replace(marked, "@", "", 1)), frontend.Options{})
			require.NoError(t, err)
			for _, area := range []bool{false, true} {
				_, err := passes.CompileTo(program, passes.Options{Area: area, Checked: true}, "opt")
				if !strings.Contains(marked, "@") {
					require.NoError(t, err, "area: %v", area)
					continue
				}
				messages := diag.Messages(err)
				require.Len(t, messages, 1, "area: %v", area)
				require.EqualValues(t, strings.Index(marked, "@")+1, messages[0].Pos.Col)
				require.Contains(t, messages[0].Text, "invalid distribution parameter")
			}
		})
	}
}
