package frontend_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"samplec/frontend"
)

func formatted(t *testing.T, source string) string {
	text, err := frontend.Format("main.smp", []byte(source))
	require.NoError(t, err)
	return string(text)
}

func TestFormatRestoresTheLayout(t *testing.T) {
	want := chunks(t, "testdata/layout.smp")[0]
	assert.Equal(t, want, formatted(t, want))

	untidy := regexp.MustCompile(`(?m)^ {2,4}(\S)`).ReplaceAllString(want, "\t$1")
	untidy = strings.NewReplacer(", ", "  ,", " = ", "=", " * ", "*", " .. ", "..", "if (", "if( ", "pick (", "pick(", "print(", "print (",
		"\n\n", "  \r\n\r\n\r\n").Replace(untidy)
	assert.Equal(t, want, formatted(t, "\n"+strings.TrimSpace(untidy)))

	_, err := frontend.Format("main.smp", []byte("main = ;"))
	assert.ErrorContains(t, err, "expected an expression")
}

func TestFormatMakesNoFileTooLargeToCompile(t *testing.T) {
	_, err := frontend.Format("main.smp", []byte("a=1;//"+strings.Repeat("x", 4<<20-6)))
	assert.ErrorContains(t, err, "once formatted, main.smp is larger than 4 MiB")
}

func TestThePreludeIsFormatted(t *testing.T) {
	paths, err := filepath.Glob("prelude/*.smp")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		source, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, string(source), formatted(t, string(source)), path)
	}
}
