package model

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/firmware/driver"
	"samplec/internal/files"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/tool"
)

func readFile(t testing.TB, name string) tool.File {
	data, err := os.ReadFile("testdata/api/" + name)
	require.NoError(t, err)
	return tool.File{Name: name, Data: data}
}

// TestModelsKeepTheirPromisesBesideEachOtherAndTheirDrivers runs the assertions of testdata/api/main.c.
func TestModelsKeepTheirPromisesBesideEachOtherAndTheirDrivers(t *testing.T) {
	t.Parallel()
	all := []tool.File{readFile(t, "main.c")}
	for _, name := range []string{"scale", "relay", "spin"} {
		source := readFile(t, name+".smp")
		d := compile(t, name, source.Name, string(source.Data), num.Format{Int: 8, Frac: 8}, passes.Options{Stack: 8})
		header, err := driver.Header(d.Map)
		require.NoError(t, err)
		all = append(append(all, d.files...), tool.File{Name: name + ".h", Data: header})
	}
	require.Equal(t, "kept\n", shell(t, folderOf(t, all...), "gcc -O2 "+sanitized+" *.c -o main && exec ./main"))
}

func TestNoNameOrCommentBreaksTheC(t *testing.T) {
	t.Parallel()
	source := strings.Join([]string{
		"type Größe = NULL | EOF(int);",
		"input model : Größe * double; // */ #error out of the comment /* ??/",
		"output static : int * bool;",
		"output params : unit;",
		"main (int32_t : int, σ : double, self : bool) { // \\",
		"  (errno, draw) = exec read(model); /* */ // \u202e*/ */* ???/ \\",
		"  table0 = match (errno) { NULL => int32_t, EOF(温度) => [3, 1, 4][温度 % 3] }; // %s \" *\\",
		"  exec write(static, (table0, self)); // ??/",
		"  exec write(params, ());",
		"  thread0 = exec sample; // " + strings.Repeat("*/", 80),
		"  return thread0 * σ + draw",
		"}",
	}, "\n")
	d := compile(t, "spent", "a*/b??/\n#error \"*/*\\.smp", source, num.DefaultFormat(), passes.Options{})
	d.makeUpData(gentle())
	d.requireInterpretersBits(t, traceBeats)
	for _, file := range d.files {
		require.Regexp(t, `^[ -~\n]*$`, string(file.Data))
		require.Contains(t, string(file.Data[:100]), files.Mark)
	}
}

func TestACostlyOperatorAndItsTablesAreWrittenOnce(t *testing.T) {
	text := func(body string) string {
		d := compile(t, "top", "logs.smp", "main (x : double) { u = exec sample; return "+body+" }", num.DefaultFormat(), passes.Options{})
		return string(d.files[1].Data)
	}
	once, thrice := text("log(x)"), text("log(x) + log(u) + log(x * u)")
	require.Equal(t, 1, strings.Count(thrice, "static int32_t log_"))
	require.Equal(t, 3, strings.Count(thrice, "= log_q16p16("))
	require.Positive(t, strings.Count(once, "static const"))
	require.Equal(t, strings.Count(once, "static const"), strings.Count(thrice, "static const"))
	require.Equal(t, thrice, text("log(x) + log(u) + log(x * u)"), "the output is deterministic")
}

func BenchmarkLongProgram(b *testing.B) {
	source := "main (x : double) {\n" + strings.Repeat("u = exec sample; x = if (u < 0.5) x * u else x + u;\n", 5000) + "return x }"
	d := compile(b, "top", "long.smp", source, num.DefaultFormat(), passes.Options{})
	for b.Loop() {
		_, err := Files(d.Blocks, d.Map, d.rng)
		require.NoError(b, err)
	}
}
