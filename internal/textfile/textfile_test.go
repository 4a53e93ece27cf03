package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

func TestEverySavedFormGivesTheCleanText(t *testing.T) {
	for name, saved := range map[string]string{
		"clean":               "a°\nb\n",
		"UTF-8 mark":          "\xEF\xBB\xBFa°\nb\n",
		"two marks":           "\xEF\xBB\xBF\xEF\xBB\xBFa°\nb\n",
		"CRLF":                "a°\r\nb\r\n",
		"CR":                  "a°\rb\r",
		"Windows-1252":        "a\xB0\nb\n",
		"UTF-16LE":            "\xFF\xFEa\x00\xB0\x00\r\x00\n\x00b\x00\n\x00",
		"UTF-16BE":            "\xFE\xFF\x00a\x00\xB0\x00\n\x00b\x00\n",
		"UTF-16LE with none":  "a\x00\xB0\x00\n\x00b\x00\n\x00",
		"UTF-16BE with none":  "\x00a\x00\xB0\x00\n\x00b\x00\n",
		"UTF-32 little first": "\xFF\xFE\x00\x00a\x00\x00\x00\xB0\x00\x00\x00\n\x00\x00\x00b\x00\x00\x00\n\x00\x00\x00",
	} {
		require.Equal(t, "a°\nb\n", Decode([]byte(saved)), name)
		streamed, err := io.ReadAll(NewReader(iotest.OneByteReader(strings.NewReader(saved))))
		require.NoError(t, err, name)
		require.Equal(t, "a°\nb\n", string(streamed), name)
	}
}

func TestShortStreams(t *testing.T) {
	for _, text := range []string{"", "7", "7\n"} {
		streamed, err := io.ReadAll(NewReader(strings.NewReader(text)))
		require.NoError(t, err)
		require.Equal(t, text, string(streamed))
	}
}

func TestReadErrorsPassThrough(t *testing.T) {
	_, err := io.ReadAll(NewReader(iotest.ErrReader(io.ErrClosedPipe)))
	require.ErrorIs(t, err, io.ErrClosedPipe)
}
