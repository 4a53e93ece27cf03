package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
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
	for _, program := range []struct{ name, source string }{
		{"definitions-1000", manyDefinitions(1000)},
		{"definitions-10000", manyDefinitions(10000)},
		{"block-1000", longBlock(1000)},
		{"block-10000", longBlock(10000)},
		{"doubling-30", doubling(30)},
	} {
		b.Run(program.name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "large.smp")
			require.NoError(b, os.WriteFile(path, []byte(program.source), 0o666))
			measureSynth(b, binary, path)
		})
	}
}

// numbered repeats a line, in which %[1]d is its number and %[2]d the one before.
func numbered(line string, count int) string {
	var text strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&text, line+"\n", i, i-1)
	}
	return text.String()
}

func manyDefinitions(lines int) string {
	return "f0 (x) = x;\n" + numbered("f%[1]d (x) = (f%[2]d(x) ^ %[1]d) + x;", lines) +
		fmt.Sprintf("main () { x = exec bits(16); return f%d(x) }\n", lines)
}

func longBlock(lines int) string {
	return "main () {\n  x0 = exec sample;\n" + numbered("  u%[1]d = exec sample; x%[1]d = 0.5 * x%[2]d + u%[1]d;", lines) +
		fmt.Sprintf("  return x%d\n}\n", lines)
}

// doubling makes definitions that each call the one before twice.
func doubling(count int) string {
	return "f0 () = bits(1);\n" + numbered("f%[1]d () { a = exec f%[2]d(); b = exec f%[2]d(); return a + b }", count) +
		fmt.Sprintf("main = f%d();\n", count)
}
