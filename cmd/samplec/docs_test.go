package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/urfave/cli/v2"
)

// TestDocs goes through each page's fenced blocks in order, in a folder that holds the examples.
//
//   - smp is a program that must pass check. A first line "// NAME.smp" saves it under that name.
//   - c is saved, for a later command to compile, if its first line is "// NAME.c".
//   - console is commands after "$ ", each with its output, if that matters. There "..." stands
//     for anything, and a last line "(exit status N)" for a failure.
//   - sh is make and go commands that are too slow to run, whose targets must exist.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	fence := regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			checkLinks(t, page, string(text))
			folder := workFolder(t)
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				switch block[1] {
				case "smp":
					checkProgram(t, folder, block[2])
				case "c":
					saveSource(t, folder, block[2])
				case "console":
					checkSession(t, folder, block[2])
				case "sh":
					checkCommands(t, folder, block[2])
				}
			}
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

func checkSession(t *testing.T, folder, session string) {
	steps := strings.Split("\n"+session, "\n$ ")
	require.Empty(t, steps[0], "a session starts with a command")
	for _, step := range steps[1:] {
		line, want, _ := strings.Cut(step, "\n")
		want, ending, _ := strings.Cut(want, "(exit status ")
		wantCode, _ := strconv.Atoi(strings.Trim(ending, ")\n"))
		said, code := shell(t, folder, line)
		require.Equal(t, wantCode, code, "%s\n%s", line, said)
		if want = strings.TrimSpace(want); want != "" {
			pattern := regexp.MustCompile(`\n?\\\.\\\.\\\.\n?`).ReplaceAllString(regexp.QuoteMeta(want), "(?s:.*)")
			require.True(t, regexp.MustCompile("^"+pattern+"$").MatchString(strings.TrimSpace(said)), "%s\nprinted\n%s\nnot\n%s", line, said, want)
		}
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
