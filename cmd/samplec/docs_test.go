package main

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/urfave/cli/v2"
)

var update = flag.Bool("update", false, "rewrite the docs' plots, and the outputs that they show in full")

// TestDocs goes through each page's fenced blocks in order, in a folder that holds the examples.
//
//   - smp is a program that must pass check. A first line "// NAME.smp" saves it under that name.
//   - c is saved, for a later command to compile, if its first line is "// NAME.c".
//   - console is commands after "$ ", each with its output, if that matters. There "..." stands
//     for anything, and a last line "(exit status N)" for a failure.
//   - sh is make and go commands that are too slow to run, whose targets must exist.
//
// An image NAME.svg is the first chart of the report NAME.html that those commands wrote.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	fence := regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			folder := workFolder(t)
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				switch block[1] {
				case "smp":
					checkProgram(t, folder, block[2])
				case "c":
					saveSource(t, folder, block[2])
				case "console":
					checkSession(t, page, folder, block[2])
				case "sh":
					checkCommands(t, folder, block[2])
				}
			}
			checkPlots(t, page, folder, string(text))
			checkLinks(t, page, string(text))
		})
	}
}

func checkLinks(t *testing.T, page, text string) {
	for _, link := range regexp.MustCompile(`\]\(([\w./-]+\.\w+)[#)]`).FindAllStringSubmatch(text, -1) {
		require.FileExists(t, filepath.Join(filepath.Dir(page), link[1]))
	}
}

func checkProgram(t *testing.T, folder, source string) {
	name := "snippet.smp"
	if named := regexp.MustCompile(`^// (\w+\.smp)\n`).FindStringSubmatch(source); named != nil {
		name = named[1]
	}
	require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(source), 0o666))
	said, code := shell(t, folder, "samplec check "+name)
	require.Zero(t, code, said)
}

func saveSource(t *testing.T, folder, source string) {
	if named := regexp.MustCompile(`^// (\w+\.c)\n`).FindStringSubmatch(source); named != nil {
		require.NoError(t, os.WriteFile(filepath.Join(folder, named[1]), []byte(source), 0o666))
	}
}

func checkSession(t *testing.T, page, folder, session string) {
	steps := strings.Split("\n"+session, "\n$ ")
	require.Empty(t, steps[0], "a session starts with a command")
	for _, step := range steps[1:] {
		line, want, _ := strings.Cut(step, "\n")
		want, ending, _ := strings.Cut(want, "(exit status ")
		wantCode, _ := strconv.Atoi(strings.Trim(ending, ")\n"))
		said, code := shell(t, folder, line)
		require.Equal(t, wantCode, code, "%s\n%s", line, said)
		want = strings.TrimSpace(want)
		if *update && want != "" && !strings.Contains(want, "...") {
			rewrite(t, page, line+"\n"+want, line+"\n"+strings.TrimSpace(said))
		} else if want != "" {
			pattern := regexp.MustCompile(`\n?\\\.\\\.\\\.\n?`).ReplaceAllString(regexp.QuoteMeta(want), "(?s:.*)")
			require.True(t, regexp.MustCompile("^"+pattern+"$").MatchString(strings.TrimSpace(said)),
				"%s\nprinted\n%s\nnot\n%s\n\"make docs\" updates what is shown in full", line, said, want)
		}
	}
}

func rewrite(t *testing.T, page, old, current string) {
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(page, []byte(strings.Replace(string(text), old, current, 1)), 0o666))
}

// plotStyle stands in for the report's style sheet, in colours that suit a light page and a dark one.
const plotStyle = `<style>text { fill: #7d8590; font: 11px sans-serif } .grid { stroke: #7d8590; opacity: .3 }
.bars { fill: #4a8ad0; opacity: .7 } .line { stroke: #e0661b; stroke-width: 1.6; fill: none }</style>`

func checkPlots(t *testing.T, page, folder, text string) {
	for _, image := range regexp.MustCompile(`!\[.*\]\(([\w./-]+)\.svg\)`).FindAllStringSubmatch(text, -1) {
		report, err := os.ReadFile(filepath.Join(folder, filepath.Base(image[1])+".html"))
		require.NoError(t, err)
		chart := regexp.MustCompile(`(?s)<svg (.*?>)(.*?</svg>)`).FindStringSubmatch(string(report))
		require.NotNil(t, chart)
		plot := `<svg xmlns="http://www.w3.org/2000/svg" width="600" ` + chart[1] + "\n" + plotStyle + chart[2] + "\n"
		path := filepath.Join(filepath.Dir(page), image[1]+".svg")
		if *update {
			require.NoError(t, os.WriteFile(path, []byte(plot), 0o666))
		}
		saved, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Equal(t, plot, string(saved), `"make docs" draws it again`)
	}
}

func checkCommands(t *testing.T, folder, commands string) {
	for line := range strings.Lines(commands) {
		// The test binary stands in for the one that go run would build.
		line = strings.TrimSpace(strings.Replace(line, "go run ./cmd/samplec", "samplec", 1))
		where := root
		switch program, rest, _ := strings.Cut(line, " "); program {
		case "make":
			line = "make --dry-run " + rest
		case "go":
			line = "go list " + strings.Join(regexp.MustCompile(` \./\S*`).FindAllString(line, -1), "")
		case ".ci/run":
			line = "test -x .ci/run"
		default:
			where = folder
		}
		said, code := shell(t, where, line)
		require.Zero(t, code, "%s\n%s", line, said)
	}
}

func commands() []*cli.Command { return newApp(newConsole(nil, nil, nil)).Commands }

func TestEveryHelpHasAnExampleThatWorks(t *testing.T) {
	for _, command := range commands() {
		t.Run(command.Name, func(t *testing.T) {
			t.Parallel()
			folder := workFolder(t)
			help, code := shell(t, folder, "samplec "+command.Name+" --help")
			require.Zero(t, code, help)
			example := regexp.MustCompile(`Example:\s+(samplec ` + command.Name + `.*)`).FindStringSubmatch(help)
			require.NotNil(t, example, help)
			said, code := shell(t, folder, example[1])
			require.Zero(t, code, said)
		})
	}
}

func TestTheManualHasEveryFlag(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(root, "docs", "commands.md"))
	require.NoError(t, err)
	for _, command := range commands() {
		require.True(t, strings.Contains(string(manual), "`"+command.Name), command.Name)
		for _, flag := range command.Flags {
			require.True(t, strings.Contains(string(manual), dashed(flag.Names()[0])), flag.Names()[0])
		}
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	require.NoError(t, err)
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	for _, page := range pages {
		require.True(t, strings.Contains(string(readme), "(docs/"+filepath.Base(page)+")"), page)
	}
}
