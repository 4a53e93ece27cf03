package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

// root is the repository, as seen from this package.
const root = "../.."

// TestMain puts this binary on the PATH as samplec.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"samplec": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: func(env *testscript.Env) error { return copyExamples(env.WorkDir) },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits is the script command "exits STATUS ARGS...", which runs samplec.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	if got := strconv.Itoa(exitCode(ts.Exec("samplec", args[1:]...))); got != args[0] {
		ts.Fatalf("exit status %s, want %s", got, args[0])
	}
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

func copyExamples(folder string) error {
	return os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(root, "examples")))
}

// workFolder makes a folder that holds only the examples.
func workFolder(t *testing.T) string {
	folder := t.TempDir()
	require.NoError(t, copyExamples(folder))
	return folder
}

// shell runs a command line, and gives all that it printed and its exit status.
func shell(t *testing.T, folder, line string) (string, int) {
	command := exec.CommandContext(t.Context(), "sh", "-c", line)
	command.Dir = folder
	said, err := command.CombinedOutput()
	return string(said), exitCode(err)
}
