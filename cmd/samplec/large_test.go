package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// shape is a program of any length: line mentions its own number as # and the
// one before as @, and tail mentions the last as #.
type shape struct{ name, head, line, tail string }

func (s shape) source(lines int) string {
	var text strings.Builder
	text.WriteString(s.head + "\n")
	for i := 1; i <= lines; i++ {
		text.WriteString(strings.ReplaceAll(strings.ReplaceAll(s.line, "#", strconv.Itoa(i)), "@", strconv.Itoa(i-1)) + "\n")
	}
	return text.String() + strings.ReplaceAll(s.tail, "#", strconv.Itoa(lines))
}

// saved gives a folder that holds source as large.smp.
func saved(t testing.TB, source string) string {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "large.smp"), []byte(source), 0o666))
	return folder
}

func TestLargeProgramsShareHardwareAndKeepTheirValues(t *testing.T) {
	squares := shape{head: "t = [0", line: ", # * #", tail: "];"}.source(4095)
	for _, c := range []struct {
		shape
		lines         int
		shared, value string
	}{
		{shape{"quotients", "main (n : int) { x0 = 0;", "x# = x@ + (# * n) / n;", "return x# }"}, 600, "shared_div", "180300"},
		{shape{"lookups", squares + "main (n : int in 0 .. 3) { x0 = 0;", "x# = x@ + t[n + 10 * #];", "return x# }"}, 300, "one result every", "907216700"},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := saved(t, c.source(c.lines))
			said, status := shell(t, folder, "samplec emit --stage opt large.smp && samplec synth large.smp")
			require.Zero(t, status)
			assert.True(t, strings.Contains(said, c.shared), "nothing mentions %s", c.shared)
			said, status = shell(t, folder, "samplec sim large.smp --set n=3 -n 1 --format csv")
			require.Zero(t, status, said)
			assert.Contains(t, strings.Fields(said), c.value)
		})
	}
}

func TestDesignsPastALimitAreRefused(t *testing.T) {
	const sums = "u# = exec sample; x# = x@ * 0.5 + u#;"
	for _, c := range []struct {
		shape
		lines       int
		flags, want string
	}{
		{
			shape{"memories", "main (i0) {", "a# = exec newArray(1048576, 1); exec set(a#, i@, i@); i# = exec get(a#, i@ + 1);", "return i# }"},
			17, "", "more than the limit of 16777216",
		},
		{shape{"lanes", "main () { x0 = 0.0;", sums, "return x# }"}, 1000, "--lanes 64", "more than 400000 operations"},
		{
			shape{"threads", "main () { m = exec newEmptyMVar;", "exec fork(putMVar(m, #));", "readMVar(m) }"},
			257, "", "more than 256 threads",
		},
		{
			shape{"copies", "main (n) { m = exec newEmptyMVar; for (_ in 0 .. n) { fork({ x0 = 0.0;", sums, "putMVar(m, x#) }) }; readMVar(m) }"},
			1200, "--threads 64", "more than 200000 values",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			said, status := shell(t, saved(t, c.source(c.lines)), "samplec synth large.smp "+c.flags)
			assert.Equal(t, 1, status)
			assert.Contains(t, said, c.want)
		})
	}
}
