package passes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/diag"
	"samplec/internal/passes"
)

// lines repeats a format, which is given the number of its line and of the one before.
func lines(count int, format string) string {
	var text strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&text, format+"\n", i, i-1)
	}
	return text.String()
}

func TestWhatGrowsWithTheSquareOfTheSourceIsRefused(t *testing.T) {
	for name, source := range map[string]string{
		"captures": "main (n) { f0 (x) = x + 1;" + lines(3000, "k%[1]d = exec bits(3); f%[1]d (x) = f%[2]d(f%[2]d(x + k%[1]d));") + "return f3000(n) }",
		"frames": "main (x0 : int) { if (x0 < 1) { return 0 } else {" + lines(1500, "y%d = exec main(x0 - 1 - %d);") +
			lines(1500, "x%[1]d = x%[2]d ^ y%[1]d;") + "return x1500 } }",
		"indices": "main (x0 : int) { t = [x0" + lines(2500, ", x0 * %d + %d") + "];" + lines(1000, "x%d = t[x%d];") + "return x1000 }",
		"joins": "main (n : int) { t0 = [n" + lines(2500, ", n * %d + %d") + "];" +
			lines(1000, "t%[1]d = if (n > %[1]d) t%[2]d else [n];") + "return t1000[n] }",
		"roots": "type L = N | C(int, L); main (n : int) { x0 = N;" + lines(2100, "x%[1]d = C(n, x%[2]d);") + "t = [x0" + lines(2100, ", x%[1]d") +
			"]; return match (t[n]) { N => 0, C(a, _) => a } }",
		"MVars": "main (n : int) { m0 = exec newEmptyMVar;" +
			lines(1500, "k%[1]d = exec newEmptyMVar; m%[1]d = if (n > %[1]d) m%[2]d else k%[1]d; exec putMVar(m%[1]d, n);") + "readMVar(m1500) }",
	} {
		t.Run(name, func(t *testing.T) {
			program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{})
			require.NoError(t, err)
			_, err = passes.Check(program)
			require.ErrorContains(t, err, "the design needs more than 2000000 values")
			require.True(t, diag.Messages(err)[0].Pos.Known())
		})
	}
}
