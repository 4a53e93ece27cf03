package frontend_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/textfile"
)

// numbered repeats line for i from 1 to n, with i in place of "#" and i - 1 in place of "@".
func numbered(n int, line string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(line))
	}
	return text.String()
}

type longProgram struct{ name, source string }

// longPrograms have about n lines, and each gives n.
func longPrograms(n int) []longProgram {
	return []longProgram{
		{"block", "main () { x0 = 0;\n" + numbered(n, "x# = exec { return x@ + 1 };\n") + fmt.Sprintf("return x%d }", n)},
		{"sum", "main () { return 0" + strings.Repeat("\n+ 1", n) + "}"},
		{"definitions", "f0 (x) = x;\n" + numbered(n, "f# (x) = f@(x) + 1;\n") + fmt.Sprintf("main () { return f%d(0) }", n)},
		{"lets", "main () { return let x0 = 0 in\n" + numbered(n, "let x# = x@ + 1 in\n") + fmt.Sprintf("x%d }", n)},
		{"conditions", "f (x) =\n" + numbered(n, "if (x == #) # else\n") + fmt.Sprintf("0; main () { return f(%d) }", n)},
		{"prelude", "main () { x0 = 0;\n" + numbered(n, "x# = exec map(fn (x) => x + 1, { return x@ });\n") + fmt.Sprintf("return x%d }", n)},
	}
}

func TestLongProgramsWork(t *testing.T) {
	for _, long := range longPrograms(10_000) {
		program, _, err := frontend.LoadSource("main.smp", []byte(long.source), frontend.Options{})
		require.NoError(t, err, long.name)
		assert.Equal(t, "10000", given(t, program), long.name)
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, lines := range []int{1_000, 10_000} {
		for _, long := range longPrograms(lines) {
			b.Run(fmt.Sprint(long.name, "/", lines), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					_, _, err := frontend.LoadSource("main.smp", []byte(long.source), frontend.Options{})
					require.NoError(b, err)
				}
			})
		}
	}
}

func TestLimitsAreRefused(t *testing.T) {
	repeat := strings.Repeat
	for _, c := range []struct{ source, want string }{
		{repeat(" ", 5<<20), "larger than 4 MiB"},
		{repeat(";", 1_000_001), "more than 1000000 tokens"},
		{repeat("a", 1001), "longer than 1000 bytes"},
		{"a = " + repeat("(", 1001), "brackets are nested more than 1000 deep"},
		{"a = " + repeat("-", 30_000) + "1;", "nested more than 20000 deep"},
		{"a : " + repeat("a -> ", 30_000) + "a = 1;", "nested more than 20000 deep"},
		{"a = 1" + repeat("+1", 100_001) + ";", "more than 100000 operations"},
		{"a = [1" + repeat(",1", 65_536) + "];", "the limit is 65536"},
		{"f0 (x) = (x, x);" + numbered(40, "f# (x) = f@(f@(x));"), "more than 10000 parts"},
		{"type T a = N | C(T (Table a)); main () { x = N; sample }", "more than 10000 parts"},
		{"type T0 = T0(int);" + numbered(60, "type T# = T#(T@, T@);") + "main (_x : T60) = sample;", "more than 10000 parts"},
		{"f0 (x) = 1;" + numbered(40, "f# (x) = f@([x]) + f@({ return x });") + "main () { return f40(1) }", "more than 1000000 expressions"},
		{"f (x) = (" + repeat("[x], ", 2000) + "x);" + numbered(800, "a# = f(1);"), "types of more than 3000000 parts in all"},
		{"t = (" + repeat("[1.0], ", 4000) + "1.0);" + numbered(2000, "a# = t;"), "types have more than 20000000 parts in all"},
		{"t = (" + repeat("[1.0], ", 4000) + "1.0); main () {" + repeat("_ = t;", 1100) + "sample }", "types have more than 8000000 parts in all"},
		{"f (n) = f(n + 1); main = bits(f(1));", "the limit on the compiler's steps"},
		{"f (n) = if (n == 0) 1 else f(n - 1) * f(n - 1); main = bits(f(90));", "the limit on the compiler's steps"},
		{"f0 (n) = bits(n);" + numbered(10, "f# (n) = f@(n);") + "main = f10(3);", "more than 10 functions"},
		{"a = { return 1" + repeat("+1", 60_000) + " }" + repeat("+1", 60_000) + ";", "more than 100000 operations"},
		{numbered(30, "a# = b#;\n"), "too many errors"},
	} {
		_, _, err := frontend.LoadSource("main.smp", []byte(c.source), frontend.Options{})
		assert.ErrorContains(t, err, c.want)
	}

	files := map[string]string{"main.smp": `import "0.smp";`}
	for i := range frontend.MaxImportDepth + 1 {
		files[fmt.Sprint(i, ".smp")] = fmt.Sprintf(`import "%d.smp";`, i+1)
	}
	_, _, err := frontend.Check(save(t, t.TempDir(), files), frontend.Options{})
	assert.ErrorContains(t, err, "imports are nested more than 100 deep")
}

// comments gives the words of each comment in a text that parses.
func comments(text string) (all [][]string) {
	for _, token := range syntax.Lex(nil, strings.ReplaceAll(text, "\x00", " "), 1, &diag.Log{}) {
		if token.Kind == syntax.Comment {
			all = append(all, strings.Fields(token.Text))
		}
	}
	return all
}

// FuzzLoad holds that any text gives errors or a well-formed tree, and that formatting
// it changes nothing the second time, nor the tree or the comments the first.
func FuzzLoad(f *testing.F) {
	paths, err := filepath.Glob("testdata/errors/*.smp")
	require.NoError(f, err)
	for _, path := range append(paths, "testdata/programs.smp", "testdata/layout.smp") {
		for _, source := range chunks(f, path) {
			f.Add(source)
		}
	}
	name := filepath.Join(f.TempDir(), "main.smp")
	f.Fuzz(func(t *testing.T, source string) {
		if strings.Contains(source, "import") && strings.ContainsAny(source, `\`+"\x00") || strings.Contains(source, `"/`) || strings.Contains(source, "../") {
			return // it might import a file from outside the empty folder
		}
		program, _, loadErr := frontend.LoadSource(name, []byte(source), frontend.Options{})
		if loadErr == nil {
			require.NoError(t, typed.Check(program))
		}
		once, err := frontend.Format(name, []byte(source))
		if err != nil {
			require.True(t, loadErr != nil || !utf8.ValidString(source), err)
			return
		}
		twice, err := frontend.Format(name, once)
		require.NoError(t, err)
		require.Equal(t, string(once), string(twice))
		require.Equal(t, comments(textfile.Decode([]byte(source))), comments(string(once)))
		if loadErr == nil {
			require.Equal(t, typed.Print(program), typed.Print(load(t, string(once), frontend.Options{Top: program.Interface.Top})))
		}
	})
}
