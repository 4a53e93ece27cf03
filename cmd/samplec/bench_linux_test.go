package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// measureSynth times whole processes, and reports the most memory that one took.
func measureSynth(b *testing.B, binary, path string) {
	folder := b.TempDir()
	var peakKB int64
	for b.Loop() {
		command := exec.CommandContext(b.Context(), binary, "synth", path, "-o", folder)
		said, err := command.CombinedOutput()
		require.NoError(b, err, "%.500s", said)
		peakKB = max(peakKB, command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	b.ReportMetric(float64(peakKB)/1024, "peak-MB")
}

func BenchmarkSynthGaussian(b *testing.B) {
	measureSynth(b, buildBinary(b), filepath.Join(root, "examples", "gaussian.smp"))
}

// BenchmarkScaling shows how the cost of synth grows with the program.
func BenchmarkScaling(b *testing.B) {
	binary := buildBinary(b)
	measure := func(s shape, lines int) {
		b.Run(fmt.Sprint(s.name, "-", lines), func(b *testing.B) {
			measureSynth(b, binary, filepath.Join(saved(b, s.source(lines)), "large.smp"))
		})
	}
	doubling := shape{"doubling", "f0 () = bits(1);", "f# () { a = exec f@(); b = exec f@(); return a + b }", "main = f#();"}
	measure(doubling, 30)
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
		measure(s, 1_000)
		measure(s, 10_000)
	}
}
