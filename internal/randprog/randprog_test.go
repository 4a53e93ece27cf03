package randprog_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/randprog"
	"samplec/testbench/verify/replay"
)

var (
	programs = flag.Uint64("programs", 600, "how many random programs to check")
	first    = flag.Uint64("first", 0, "the number of the first")
	reduced  = flag.String("reduced", "", "a folder to save reduced failures in")
	files    = flag.String("files", "testdata/*.smp", "the saved programs to check")
)

const shrinkTries = 600

// TestRandomPrograms reduces the first failure of each kind, and goes on.
func TestRandomPrograms(t *testing.T) {
	var agreed replay.Result
	kinds, failed := map[string]int{}, 0
	for number := *first; number < *first+*programs; number++ {
		program := randprog.Generate(number)
		more, failure := randprog.Check(t.Context(), program.Source())
		if agreed.Add(more); failure == nil {
			continue
		}
		failed++
		if kinds[failure.Kind()]++; kinds[failure.Kind()] == 1 {
			reduce(t, number, program, failure)
		}
	}
	for kind, count := range kinds {
		t.Logf("%d of: %s", count, kind)
	}
	t.Logf("%d programs, %d failed; agreed on %d results, %d outputs, %d readings, %d retries and %d draws",
		*programs, failed, agreed.Results, agreed.Writes, agreed.Reads, agreed.Retries, agreed.Draws)
	require.Positive(t, agreed.Results+agreed.Writes)
}

func reduce(t *testing.T, number uint64, program *randprog.Program, failure *randprog.Failure) {
	program.Shrink(func(source string) bool {
		_, again := randprog.Check(t.Context(), source)
		if again == nil || again.Kind() != failure.Kind() {
			return false
		}
		failure = again
		return true
	}, shrinkTries)
	t.Errorf("program %d: %v\n%s", number, failure, program.Source())
	if *reduced != "" {
		require.NoError(t, os.WriteFile(filepath.Join(*reduced, fmt.Sprintf("%d.smp", number)), []byte(program.Source()), 0o600))
	}
}

func TestSavedPrograms(t *testing.T) {
	paths, err := filepath.Glob(*files)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			if _, failure := randprog.Check(t.Context(), string(source)); failure != nil {
				t.Error(failure)
			}
		})
	}
}

func TestShrinkingKeepsTheCauseAndLittleElse(t *testing.T) {
	for number, found := uint64(0), 0; found < 5; number++ {
		program := randprog.Generate(number)
		before := program.Source()
		if len(before) < 1500 || !strings.Contains(before, "toDouble") {
			continue
		}
		found++
		program.Shrink(func(source string) bool { return strings.Contains(source, "toDouble") }, shrinkTries)
		require.Contains(t, program.Source(), "toDouble")
		require.Less(t, len(program.Source()), len(before)/2)
		require.Equal(t, before, randprog.Generate(number).Source(), "a number always gives the same program")
	}
}
