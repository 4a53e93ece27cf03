package tool_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"samplec/internal/tool"
)

func TestRun(t *testing.T) {
	folder, err := tool.NewFolder(tool.File{Name: "a.txt", Data: []byte("hello")})
	require.NoError(t, err)
	defer folder.Remove()

	out, err := folder.Run(t.Context(), "cat", "a.txt")
	require.NoError(t, err)
	require.Equal(t, tool.Output{Stdout: "hello"}, out)

	_, err = folder.Run(t.Context(), "cat", "b.txt")
	require.ErrorAs(t, err, new(*tool.FailedError))
	require.ErrorContains(t, err, "b.txt")

	_, err = folder.Run(t.Context(), "no-such-program")
	require.ErrorAs(t, err, new(*tool.MissingError))

	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err = folder.Run(ctx, "sleep", "3600")
	require.ErrorIs(t, err, context.DeadlineExceeded)
}
