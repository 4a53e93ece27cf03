package opt_test

import (
	"fmt"
	"testing"

	"samplec/cps/convert"
	"samplec/cps/internal/cpstest"
	"samplec/cps/opt"
)

// BenchmarkScaling converts and optimizes programs of 1,000 and of 10,000 lines.
func BenchmarkScaling(b *testing.B) {
	const block, result = "main (a) { x0 = exec sample;", "return x%d }"
	const first, last = "f0 (x) { return x }", "main (a) = f%d(a);"
	for _, shape := range []struct{ name, start, line, end string }{
		{"arithmetic", block, "x%d = x%d * 0.5 + a;", result},
		{"branches", block, "x%d = if (x%d < a && a > 0.5) x%[2]d + 0.5 else a;", result},
		{"observations", block, "x%d = exec sample; exec observe(x%d < a);", result},
		{"unrolling", block, "x%d = exec sum(4, { u = exec sample; return u * x%d });", result},
		{"definitions", first, "f%d (x) { u = exec sample; f%d(x * 0.5 + u) }", last},
		{"doubling", first, "f%d (x) { u = exec sample; y = exec f%d(x + u); f%[2]d(y) }", last},
		{"loops", first, "f%d (x) { u = exec sample; if (u < 0.5) f%[1]d(x + u) else f%d(x) }", last},
	} {
		for _, n := range []int{1000, 10_000} {
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				lines := cpstest.Repeat(n, func(i int) string { return fmt.Sprintf(shape.line, i, i-1) })
				program := cpstest.Load(b, shape.start+lines+fmt.Sprintf(shape.end, n))
				b.ReportAllocs()
				for b.Loop() {
					opt.Optimize(convert.Convert(program), opt.Options{})
				}
			})
		}
	}
}
