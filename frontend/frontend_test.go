package frontend_test

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"samplec/frontend"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/num"
)

func TestProgramsGiveWhatTheySay(t *testing.T) {
	says := regexp.MustCompile(`// gives: (.*)`)
	for _, source := range chunks(t, "testdata/programs.smp") {
		assert.Equal(t, says.FindStringSubmatch(source)[1], given(t, load(t, source, frontend.Options{})), source)
	}
}

// Each message must be marked on its line, as "// error: text" or "// warning: text".
func TestMessagesAreWhereTheyAreMarked(t *testing.T) {
	paths, err := filepath.Glob("testdata/errors/*.smp")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	var all []string
	for _, path := range paths {
		all = append(all, chunks(t, path)...)
	}
	mark := regexp.MustCompile(` // (error|warning): .*`)
	t.Chdir(t.TempDir())
	for _, marked := range all {
		source := mark.ReplaceAllString(marked, "")
		_, warnings, err := frontend.Check(save(t, ".", map[string]string{"main.smp": source}), frontend.Options{})
		messages, lines := slices.Concat(warnings, diag.Messages(err)), strings.Split(source, "\n")
		assert.NotEmpty(t, messages, source)
		for _, m := range messages {
			text := strings.TrimPrefix(m.Error(), m.Pos.String()+": ")
			if !m.Warning {
				text = "error: " + text
			}
			lines[m.Pos.Line-1] += " // " + text
		}
		assert.Equal(t, marked, strings.Join(lines, "\n"))
	}
}

func TestTopSelection(t *testing.T) {
	const two = "first = sample; lowPass = sample;"
	for _, c := range []struct{ file, source, asked, want string }{
		{"first.smp", two + "main = sample;", "", "main"},
		{"first.smp", two + "main = sample;", "lowPass", "lowPass"},
		{"dir/first.smp", two, "", "first"},
		{"Low-pass.smp", two, "", "lowPass"},
		{"other.smp", "only = sample;", "", "only"},
	} {
		program, _, err := frontend.LoadSource(c.file, []byte(c.source), frontend.Options{Top: c.asked})
		require.NoError(t, err)
		assert.Equal(t, c.want, program.Interface.Top)
	}
	for _, c := range []struct{ source, asked, want string }{
		{two, "", "name one with --top; the file defines first, lowPass"},
		{two, "frist", "did you mean `first`?"},
		{"// nothing", "", "the file defines nothing"},
	} {
		_, _, err := frontend.LoadSource("other.smp", []byte(c.source), frontend.Options{Top: c.asked})
		assert.ErrorContains(t, err, c.want)
	}
}

func TestImports(t *testing.T) {
	path := save(t, t.TempDir(), map[string]string{
		"main.smp":       `import "lib/a.smp"; import "lib/b.smp"; own = 1; main () { return (own, a, b(Unit), shared) }`,
		"lib/a.smp":      `import "shared.smp"; own = 2; a = own + shared;`,
		"lib/b.smp":      `import "../lib/shared.smp"; b (Unit : Unit) = shared; main = sample;`,
		"lib/shared.smp": `type Unit = Unit; shared = 10;`,
	})
	program, _, err := frontend.Load(path, frontend.Options{})
	require.NoError(t, err)
	assert.Equal(t, "1 12 10 10", given(t, program))

	for want, files := range map[string]map[string]string{
		"form a cycle":           {"main.smp": `import "a.smp";`, "a.smp": `import "main.smp";`},
		"`x` is defined both at": {"main.smp": `import "a.smp"; import "b.smp"; y = x;`, "a.smp": "x = 1;", "b.smp": "x = 2;"},
		"did you mean `lib.smp`": {"main.smp": `import "lib";`, "lib.smp": ""},
		"not an ordinary file":   {"main.smp": `import "lib";`, "lib/a.smp": ""},
		"a.smp:1:5: `y` is not":  {"main.smp": `import "a.smp"; y = 1;`, "a.smp": "x = y;"},
	} {
		_, _, err := frontend.Check(save(t, t.TempDir(), files), frontend.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestSourceAsItIsSaved(t *testing.T) {
	const clean = "// été\nmain () {\n  σ = 2.5;\n  return σ - 1\n}\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	require.NoError(t, err)
	for _, saved := range []string{
		"\uFEFF" + clean, utf16, strings.TrimSpace(clean),
		strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
		strings.ReplaceAll(clean, " ", "\u00A0"), strings.ReplaceAll(clean, "  ", "\t"),
		strings.ReplaceAll(clean, "-", "\u2212"), strings.ReplaceAll(clean, "-", "\u2013"),
		strings.ReplaceAll(clean, "é", "\xE9"),
	} {
		assert.Equal(t, "1.5", given(t, load(t, saved, frontend.Options{})), "%q", saved)
	}
}

func TestAGuessedCodePageIsNotSilent(t *testing.T) {
	const sigmaInGreekWindows = "main (\xF3) { return \xF3 }"
	_, warnings, err := frontend.LoadSource("main.smp", []byte(sigmaInGreekWindows), frontend.Options{})
	require.NoError(t, err)
	assert.ErrorContains(t, warnings, "main.smp:1:7: warning: the file is not UTF-8")
	_, err = frontend.Format("main.smp", []byte("main = sample; // \xF3"))
	assert.ErrorContains(t, err, "save it as UTF-8")
}

func TestAllOfThePreludeLoadsQuietlyInOddFormats(t *testing.T) {
	const source = `main (x, n) {
	  a = exec map2(max, uniform(x, x), normal(x, x)); b = exec map2(max, exponential(x), laplace(x, x));
	  c = exec map2(max, logistic(x, x), cauchy(x, x)); d = exec map2(max, rayleigh(x), lognormal(x, x));
	  e = exec map2(max, weibull(x, x), gamma(x, x)); f = exec mix(x, beta(x, x), studentT(x));
	  g = exec bayes(triangular(x, x, x), abs); h = exec importance(n, truncatedNormal(x, x, x, x), abs);
	  i = exec map2(max, uniformInt(n, n), binomial(n, x)); j = exec map2(max, geometric(x), poisson(x));
	  k = exec expectation(n, categorical([x, x]));
	  return (a, b, c, d, e, f, g, h, i, j, k)
	}`
	for _, format := range []num.Format{{Int: 2, Frac: 2}, {Int: 2, Frac: 62}, {Int: 62, Frac: 2}, {Int: 5, Frac: 11}} {
		program, warnings, err := frontend.LoadSource("main.smp", []byte(source), frontend.Options{Format: format})
		require.NoError(t, err, format)
		assert.Empty(t, warnings)
		assert.NoError(t, typed.Check(program))
	}
}

func TestDoc(t *testing.T) {
	for name, want := range map[string]string{
		"normal": "double * double -> P double", "map": "(a -> b) * P a -> P b", "sum": "int * P number -> P number",
		"length": "(Table or Array) a -> int", "newRef": "a -> P (Ref a)", "pi": "double",
	} {
		entry, err := frontend.Doc(name)
		require.NoError(t, err)
		assert.Equal(t, want, entry.Signature)
	}
	for _, name := range frontend.DocNames() {
		entry, err := frontend.Doc(name)
		require.NoError(t, err)
		assert.True(t, strings.HasPrefix(entry.Text, name), "the text of %s is %q", name, entry.Text)
		assert.NotContains(t, entry.Signature, "wide")
	}
	_, err := frontend.Doc("poison")
	assert.ErrorContains(t, err, "did you mean `poisson`?")
}

func TestPrinters(t *testing.T) {
	const source = "main (p) { u = exec sample; return u < p }"
	tree, err := frontend.PrintAST(save(t, t.TempDir(), map[string]string{"main.smp": source}))
	require.NoError(t, err)
	assert.Equal(t, `define main  @1:1
  function  @1:1
    parameter p  @1:7
    block  @1:10
      bind exec u  @1:12
        sample  @1:21
      return  @1:29
        <  @1:38
          u  @1:36
          p  @1:40
`, tree)
	assert.Equal(t, `main@1 : double -> P bool = fn (p%1) => {
  u%2 = exec sample.0()
  return lt.Q16.16(u%2, p%1)
}
run = {
  %3 = exec param.0()
  p%4 = member.0(%3)
  %5 = exec main@1(p%4)
  exec finish.0(%5)
}
`, typed.Print(load(t, source, frontend.Options{})))
}

func TestCheckerFindsABrokenTree(t *testing.T) {
	for want, damage := range map[string]func(*typed.Block){
		"out of scope": func(b *typed.Block) { b.Bindings = nil },
		"bound twice":  func(b *typed.Block) { b.Bindings = append(b.Bindings, b.Bindings...) },
		"another type": func(b *typed.Block) { b.Bindings[0].Exec = false },
		"do not fit":   func(b *typed.Block) { b.Return = false },
	} {
		program := load(t, "main () { u = exec sample; return u }", frontend.Options{})
		damage(program.Defs[0].Fn.Body.(*typed.Block))
		assert.ErrorContains(t, typed.Check(program), want)
	}
}

func TestRendering(t *testing.T) {
	_, _, err := frontend.LoadSource("a.smp", []byte("main =\n\t/* 幅\x1b */ smaple;"), frontend.Options{})
	messages := diag.Messages(err)
	assert.Equal(t, "a.smp:2:11: `smaple` is not defined; did you mean `sample`?\n  \t/* 幅\uFFFD */ smaple;\n  \t          ^\n", diag.Render(messages, false))
	assert.Contains(t, diag.Render(messages, true), "\x1b[1;31m^")
	encoded, err := json.Marshal(messages)
	require.NoError(t, err)
	assert.JSONEq(t, `[{"file": "a.smp", "line": 2, "column": 11, "severity": "error",
		"message": "`+"`smaple` is not defined"+`", "hint": "`+"did you mean `sample`?"+`"}]`, string(encoded))
}
