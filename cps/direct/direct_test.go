package direct_test

import (
	"flag"
	"fmt"
	"testing"

	"samplec/cps/convert"
	"samplec/cps/direct"
	"samplec/cps/internal/cpstest"
	"samplec/cps/opt"
	"samplec/internal/num"
)

var update = flag.Bool("update", false, "rewrite the snapshots")

func TestSnapshots(t *testing.T) {
	cpstest.Snapshots(t, ".direct", *update, func(t *testing.T, source string) string {
		for seed := range uint64(5) {
			roundTrip(t, source, num.Format{}, seed)
		}
		p := convert.Convert(cpstest.Load(t, source))
		opt.Optimize(p, opt.Options{})
		return direct.List(p).String()
	})
}

func TestAwkwardProgramsSurviveTheRoundTrip(t *testing.T) {
	for name, source := range map[string]string{
		"extreme constants": `main (x : double, n : int) { return (x + (-32767.0 - 1), x + 32767.99998, x * 0.0000153, n + (1 << 31)) }`,
		"folded faults":     `main () { return (30000.0 * 2, 1 / 0, sqrt(-1.0)) }`,
		"folded halt":       `main () { u = exec bits(1); return if (u == 0) [1, 2][2] else 0 }`,
		"shadowed names":    `main (min, sample : int) { abs = exec bits(3); max = abs + sample; return clamp(min, abs, max) }`,
		"functions in data": `type Box = Box(int -> int, P int) | Nest(Box);
			open (b) = match (b) { Box(f, d) => map(f, d), Nest(c) => map(fn (x) => x + 1, open(c)) };
			wrap (n, b) = if (n == 0) b else Nest(wrap(n - 1, b));
			main (n) = open(wrap(n, Box(fn (x) => x * n, bits(4))));`,
		"lifted closure": `main (n) = a(n, fn (x) => x + n);
			a (n, h) = if (n <= 0) { return h(0) } else { x = exec b(n - 1, h); y = exec pick(b, a); z = exec y(0, h); return x + z };
			b (n, h) = if (n <= 0) { return h(1) } else { x = exec a(n - 1, h); y = exec a(0, h); return x - y };
			pick (f, g) { c = exec bits(1); return if (c == 0) f else g }`,
		"threads": `main () { m = exec newEmptyMVar; exec fork({ x = exec bits(5); putMVar(m, x) }); y = exec readMVar(m); exec print(y); return () }`,
		"prelude": `main (a) { x = exec gamma(a, 2); k = exec poisson(a); z = exec normal(a, 1); return (x, k, z) }`,
		"long block": "main (a) {" + cpstest.Repeat(1500, func(i int) string {
			return fmt.Sprintf("x%d = if (a > %d) a else 0; exec observe(x%[1]d < 9);", i, i)
		}) + "return a }",
	} {
		t.Run(name, func(t *testing.T) { roundTrip(t, source, num.Format{}, 1) })
	}
}
