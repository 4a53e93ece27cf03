package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// buildBinary builds the command as a release is built.
func buildBinary(t testing.TB) string {
	path := filepath.Join(t.TempDir(), "samplec")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", path, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	said, err := build.CombinedOutput()
	require.NoError(t, err, "%s", said)
	return path
}

func TestTheBinaryAloneSynthesizesTheGaussian(t *testing.T) {
	binary := buildBinary(t)
	folder := filepath.Dir(binary)
	source, err := os.ReadFile(filepath.Join(root, "examples", "gaussian.smp"))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(folder, "gaussian.smp"), source, 0o666))
	synth := exec.CommandContext(t.Context(), binary, "synth", "gaussian.smp", "--vhdl")
	synth.Dir, synth.Env = folder, []string{}
	said, err := synth.CombinedOutput()
	require.NoError(t, err, "%s", said)
	verdict, code := shell(t, filepath.Join(folder, "build"), "ghdl -a gaussian.vhd gaussian_tb.vhd && ghdl -r gaussian_tb")
	require.Zero(t, code, verdict)
	require.Contains(t, verdict, "PASS")
}

// startEndless starts a run that would take years, and waits until it has written results.
func startEndless(t *testing.T, folder, engine string) (*exec.Cmd, *strings.Builder) {
	command := exec.CommandContext(t.Context(), "samplec", engine, "examples/dice.smp", "-n", "1e15", "--output", "result=out/dice.csv")
	said := &strings.Builder{}
	command.Dir, command.Stdout, command.Stderr = folder, said, said
	require.NoError(t, command.Start())
	require.Eventually(t, func() bool {
		drafts, _ := filepath.Glob(filepath.Join(folder, "out", ".samplec-*"))
		if len(drafts) == 0 {
			return false
		}
		info, err := os.Stat(drafts[0])
		return err == nil && info.Size() > 1000
	}, time.Minute, 5*time.Millisecond)
	return command, said
}

func TestCtrlCPrintsTheSummaryAndLeavesNoFile(t *testing.T) {
	for _, engine := range []string{"sim", "run"} {
		folder := workFolder(t)
		command, said := startEndless(t, folder, engine)
		require.NoError(t, command.Process.Signal(os.Interrupt))
		require.Equal(t, int(statusInterrupted), exitCode(command.Wait()), said)
		require.Regexp(t, `(?s)samples  [1-9]\d\d.*min 4 .*max 6\n.*interrupted`, said.String())
		require.NoDirExists(t, filepath.Join(folder, "out"))
	}
}

func TestCtrlCEndsAWaitForReadings(t *testing.T) {
	command := exec.CommandContext(t.Context(), "samplec", "sim", "examples/smooth.smp", "--input", "reading=-", "--format", "csv")
	command.Dir = root
	readings, err := command.StdinPipe()
	require.NoError(t, err)
	levels, err := command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	_, err = io.WriteString(readings, strings.Repeat("20\n", 10_000))
	require.NoError(t, err)
	header, err := bufio.NewReader(levels).ReadString('\n')
	require.NoError(t, err)
	require.Equal(t, "level\n", header)
	require.NoError(t, command.Process.Signal(os.Interrupt))
	require.Equal(t, int(statusInterrupted), exitCode(command.Wait()))
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	for _, engine := range []string{"sim", "run"} {
		said, _ := shell(t, root, "{ samplec "+engine+" examples/bernoulli.smp --set p=1 -n 1e15 --format csv; echo status $? >&2; } | head -n 3 >/dev/null")
		require.Equal(t, "status 0\n", said)
	}
}

func TestAPanicBecomesAShortMessage(t *testing.T) {
	t.Setenv("SAMPLEC_TRACE", "")
	var said strings.Builder
	code := newConsole(nil, io.Discard, &said).guard(t.Context(), func() error { panic("broken") })
	require.Equal(t, int(statusInternal), code)
	require.Regexp(t, "^samplec: internal error: broken\n.*\n$", said.String())
}

func TestProgressBar(t *testing.T) {
	require.Equal(t, "sim [=======                       ]  25%, 30s left", barText("sim", 1, 4, 10*time.Second))
	var screen strings.Builder
	bar := progressBar{to: &screen, began: time.Now()}
	bar.show("GHDL", 0, 0)
	bar.clear()
	require.Equal(t, "\rGHDL...\x1b[K\r\x1b[K", screen.String())
}

func TestColourOnlyOnATerminal(t *testing.T) {
	for prefix, coloured := range map[string]bool{"TERM=xterm NO_COLOR=": true, "TERM=xterm NO_COLOR=1": false, "TERM=dumb": false} {
		said, _ := shell(t, root, prefix+" script -qc 'samplec check absent.smp' /dev/null")
		require.Contains(t, said, "absent.smp")
		require.Equal(t, coloured, strings.Contains(said, "\x1b["), prefix)
	}
}
