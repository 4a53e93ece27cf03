package closure_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

var programs = flag.String("programs", "testdata/*.smp", "the programs to hold to the interpreter")

// A program's first line may set the size of the heap.
func TestProgramsAgreeWithTheInterpreter(t *testing.T) {
	paths, err := filepath.Glob(*programs)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			s := setup{runs: 60}
			_, _ = fmt.Sscanf(string(source), "// heap %d", &s.limits.Heap)
			eachLevel(t, func(t *testing.T, optimize bool) { s.agree(t, load(t, string(source)), optimize) })
		})
	}
}
