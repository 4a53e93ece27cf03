package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// measure times whole processes that end with status, and reports the most memory that one took.
func measure(b *testing.B, status int, binary string, args ...string) {
	var peakKB int64
	var user time.Duration
	for b.Loop() {
		command := exec.CommandContext(b.Context(), binary, args...)
		said, err := command.CombinedOutput()
		require.Equal(b, status, exitCode(err), "%.500s", said)
		peakKB = max(peakKB, command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
		user += command.ProcessState.UserTime()
	}
	b.ReportMetric(float64(peakKB)/1024, "peak-MB")
	b.ReportMetric(user.Seconds()/float64(b.N), "user-s/op")
}

func measureSynth(b *testing.B, binary, path string) {
	measure(b, 0, binary, "synth", path, "-o", b.TempDir())
}

// BenchmarkRefusals shows what it costs to be told that a program is past a limit.
func BenchmarkRefusals(b *testing.B) {
	binary := buildBinary(b)
	for _, c := range []struct {
		shape
		lines  int
		status status
	}{
		{shape{"tokens", "main () { x0 = 0;", "x# = x@ + 1;", "return x# }"}, 170_000, statusWrong},
		{shape{"name", "main () { x0 = 0;", "x# = x@ + 1;", "return absent }"}, 160_000, statusWrong},
		{shape{"nesting", "f (x) =", "if (x == #) # else", "0;"}, 21_000, statusWrong},
		{shape{"chain", "a = 1", "+ 1", ";"}, 499_000, statusWrong},
		{shape{"table", "a = [1", ", 1", "];"}, 499_000, statusWrong},
		{shape{"expressions", "f0 (_x) = 1;", "f# (x) = f@([x]) + f@({ return x });", "main () { return f#(1) }"}, 40, statusWrong},
		{shape{"inferred", "t = (" + strings.Repeat("[1.0], ", 4000) + "1.0); main () {", "_x# = t;", "sample }"}, 13_000, statusWrong},
		{shape{"specialised", "t = (" + strings.Repeat("[1.0], ", 4000) + "1.0); main () {", "_ = t;", "sample }"}, 13_000, statusWrong},
		{shape{"polymorphic", "f (x) = (" + strings.Repeat("[x], ", 2000) + "x); main () {", "_ = f(1);", "sample }"}, 13_000, statusWrong},
		{shape{"constants", "f (n) = if (n == 0) 1 else f(n - 1) * f(n - 1);", "", "main = bits(f(90));"}, 0, statusWrong},
		{shape{"stack", "f (n) = 1 + f(n);", "", "main () { return f(0) }"}, 0, statusFault},
		{shape{"heap", "type L = N | C(int, L); f (l) = f(C(1, l));", "", "main () { return f(N) + 1 }"}, 0, statusFault},
	} {
		b.Run(c.name, func(b *testing.B) {
			measure(b, int(c.status), binary, "run", filepath.Join(saved(b, c.source(c.lines)), "large.smp"))
		})
	}
}

func BenchmarkSynthGaussian(b *testing.B) {
	measureSynth(b, buildBinary(b), filepath.Join(root, "examples", "gaussian.smp"))
}

// BenchmarkScaling shows how the cost of synth grows with the program.
func BenchmarkScaling(b *testing.B) {
	binary := buildBinary(b)
	synth := func(s shape, lines int) {
		b.Run(fmt.Sprint(s.name, "-", lines), func(b *testing.B) {
			measureSynth(b, binary, filepath.Join(saved(b, s.source(lines)), "large.smp"))
		})
	}
	doubling := shape{"doubling", "f0 () = bits(1);", "f# () { a = exec f@(); b = exec f@(); return a + b }", "main = f#();"}
	synth(doubling, 30)
	for _, s := range []shape{
		{"block", "main () { x0 = exec sample;", "u# = exec sample; x# = 0.5 * x@ + u#;", "return x# }"},
		{"definitions", "f0 (x) = x;", "f# (x) = (f@(x) ^ #) + x;", "main () { x = exec bits(16); return f#(x) }"},
		{"computations", "f0 (x) { return x }", "f# (x) { k = exec bits(1); y = exec f@(x + k); return y ^ # }", "main (x) = f#(x);"},
		{"products", "main () { x0 = exec sample;", "u# = exec sample; x# = x@ * u# + 0.25;", "return x# }"},
		{"branches", "main (x0) {", "k# = exec bits(2); x# = if (k# < x@) x@ - k# else x@ + #;", "return x# }"},
		{"uniforms", "main () { x0 = 0.0;", "u# = exec uniform(-1.0, 2.0); x# = x@ + u#;", "return x# }"},
		{"normals", "main () { x0 = 0.0;", "u# = exec normal(0.0, 1.0); x# = x@ + u#;", "return x# }"},
		{"logarithms", "main () { x0 = 0.0;", "u# = exec sample; x# = x@ + log(u#);", "return x# }"},
		{"references", "main (x0 : int) {", "r# = exec newRef(x@); exec writeRef(r#, x@ + 1); x# = exec readRef(r#);", "return x# }"},
		{"indices", "t = [3, 1, 2, 0, 9]; main (x0) {", "x# = t[x@ ^ #];", "return x# }"},
		{"loops", "main (x0, n : int in 0 .. 9) {", "x# = exec fold(0, n, x@, fn (a, i) => { return a + i });", "return x# }"},
		{"lists", "type L = N | C(int, L); main (n) { x0 = N;", "x# = if (n > #) C(n, x@) else x@;", "return match (x#) { N => 0, C(a, _) => a } }"},
		{"recursions", "f0 (n) = n;", "f# (n) = if (n < 1) f@(n + 2) else # + f#(n - 1);", "main (n) { return f#(n) }"},
		doubling,
	} {
		synth(s, 1_000)
		synth(s, 10_000)
	}
}
