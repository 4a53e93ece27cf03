package closure_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"samplec/closure"
	"samplec/closure/link"
	"samplec/closure/ranges"
	"samplec/cps/convert"
	"samplec/cps/opt"
)

// family is a program of any length: line mentions its own number as # and the
// one before as @, and tail mentions the last as #.
type family struct{ name, head, line, tail string }

func (f family) source(lines int) string {
	var text strings.Builder
	text.WriteString(f.head + "\n")
	for i := 1; i <= lines; i++ {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(f.line) + "\n")
	}
	return text.String() + strings.ReplaceAll(f.tail, "#", fmt.Sprint(lines))
}

var benchLines = flag.Int("lines", 10000, "the length of the longer programs in BenchmarkScaling")

func BenchmarkScaling(b *testing.B) {
	for _, f := range []family{
		{"sum", "main (x0 : double) {", "u# = exec sample; x# = x@ * 0.5 + u#;", "return x# }"},
		{"branches", "main (x0) {", "k# = exec bits(2); x# = if (k# < x@) x@ - k# else x@ + #;", "return x# }"},
		{"definitions", "f0 (x) { return x + 1 }", "f# (x) { k = exec bits(1); y = exec f@(x + k); return y ^ # }", "main (x) = f#(x);"},
		{"twice", "f0 (x) { k = exec bits(1); return x + k }", "f# (x) { y = exec f@(x); f@(y) }", "main (x) = f#(x);"},
		{"loops", "main (x0, n : int in 0 .. 9) {", "x# = exec fold(0, n, x@, fn (a, i) => { return a + i });", "return x# }"},
		{"recursions", "f0 (n) = n;", "f# (n) = if (n < 1) f@(n + 2) else # + f#(n - 1);", "main (n) { return f#(n) }"},
		{"lists", "type L = N | C(int, L); main (n) { x0 = N;", "x# = if (n > #) C(n, x@) else x@;", "return match (x#) { N => 0, C(a, _) => a } }"},
		{"references", "main (x0 : int) {", "r# = exec newRef(x@); exec writeRef(r#, x@ + 1); x# = exec readRef(r#);", "return x# }"},
		{"indices", "t = [3, 1, 2, 0, 9]; main (x0) {", "x# = t[x@ ^ #];", "return x# }"},
	} {
		for _, lines := range []int{*benchLines / 10, *benchLines} {
			b.Run(fmt.Sprint(f.name, "/", lines), func(b *testing.B) {
				terms := convert.Convert(load(b, f.source(lines)))
				opt.Optimize(terms, opt.Options{})
				b.ReportAllocs()
				for b.Loop() {
					p := closure.Convert(terms)
					ranges.AnalyzeCallers(p)
					link.Link(p, link.Limits{})
					ranges.Analyze(p)
				}
			})
		}
	}
}
