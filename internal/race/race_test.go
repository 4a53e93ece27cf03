package race

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"samplec/internal/fpga"
)

const (
	raceCycles = 10_000_000
	ghdlCycles = 10_000
	heats      = 3
)

var cpuTime = flag.Bool("cputime", false, "race by processor time, which a busy machine disturbs less than the clock")

// track is a folder with the command in it, and a program to run.
type track struct {
	testing.TB
	folder, samplec string
	program         []string // the file and its flags
}

func fixture(tb testing.TB, name string) string {
	path, err := filepath.Abs(filepath.Join("testdata", name))
	require.NoError(tb, err)
	return path
}

func newTrack(tb testing.TB, name string, flags ...string) *track {
	t := &track{TB: tb, folder: tb.TempDir(), program: append([]string{fixture(tb, name+".smp")}, flags...)}
	t.samplec = filepath.Join(t.folder, "samplec")
	said, err := exec.CommandContext(tb.Context(), "go", "build", "-o", t.samplec, "samplec/cmd/samplec").CombinedOutput()
	require.NoError(tb, err, "%s", said)
	return t
}

func (t *track) command(words ...string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Dir = t.folder
	return command
}

// run gives what a command prints, and the seconds that it takes.
func (t *track) run(words ...string) ([]byte, float64) {
	var out, complaints bytes.Buffer
	out.Grow(4 * raceCycles)
	command := t.command(words...)
	command.Stdout, command.Stderr = &out, &complaints
	start := time.Now()
	require.NoError(t, command.Run(), "%s: %s", words[0], &complaints)
	if *cpuTime {
		return out.Bytes(), (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
	}
	return out.Bytes(), time.Since(start).Seconds()
}

func (t *track) words(verb string, flags ...string) []string {
	return slices.Concat([]string{t.samplec, verb}, t.program, flags)
}

// measure gives the results in raceCycles cycles, and the bytes of each.
func (t *track) measure() (results, size string) {
	text, _ := t.run(t.words("sim", "--format", "json", "-n", strconv.Itoa(raceCycles), "--cycles", strconv.Itoa(raceCycles))...)
	var summary struct{ Samples int }
	require.NoError(t, json.Unmarshal(text, &summary))
	one, _ := t.run(t.words("sim", "--format", "raw", "-n", "1")...)
	return strconv.Itoa(summary.Samples), strconv.Itoa(len(one))
}

func (t *track) buildRivals() {
	t.run(t.words("synth", "--vhdl", "--name", "dut", "-o", ".")...)
	design, err := os.ReadFile(filepath.Join(t.folder, "dut.vhd"))
	require.NoError(t, err)
	netlist, err := fpga.Netlist(t.Context(), "dut", design)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(t.folder, "dut.v"), []byte(netlist), 0o600))
	t.run("verilator", "--cc", "--exe", "--build", "-O3", "--x-assign", "fast", "--x-initial", "fast", "-Wno-fatal",
		"-CFLAGS", "-O3 -march=native", "-MAKEFLAGS", "OPT_FAST=-O3", "dut.v", fixture(t, "driver.cpp"))
	t.run("ghdl", "-a", "dut.vhd", fixture(t, "driver.vhd"))
}

// median gives the middle of several measurements.
func median(measure func() float64) float64 {
	var values []float64
	for range heats {
		values = append(values, measure())
	}
	slices.Sort(values)
	return values[heats/2]
}

// ghdlRate gives GHDL's cycles a second, with its time to start left out.
func (t *track) ghdlRate() float64 {
	_, start := t.run("ghdl", "-r", "driver", "-gCYCLES=1")
	_, whole := t.run("ghdl", "-r", "driver", "-gCYCLES="+strconv.Itoa(ghdlCycles))
	return ghdlCycles / (whole - start)
}

// BenchmarkRace times samplec from source to the last result, on one core.
// Verilator's time leaves out its build, and it must give the same bytes.
func BenchmarkRace(b *testing.B) {
	for _, program := range [][]string{
		{"twelve"},
		{"normal", "--frac-bits", "11", "--int-bits", "5"},
		{"tosses", "--const", "p=0.25"},
		{"branching", "--const", "p=0.25"},
	} {
		b.Run(program[0], func(b *testing.B) {
			t := newTrack(b, program[0], program[1:]...)
			t.buildRivals()
			results, size := t.measure()
			ours := append([]string{"taskset", "-c", "0"}, t.words("sim", "--format", "raw", "-n", results)...)
			want, _ := t.run("obj_dir/Vdut", results, size)
			for b.Loop() {
				verilator := raceCycles / median(func() float64 {
					_, seconds := t.run("obj_dir/Vdut", results, size)
					return seconds
				})
				samplec := raceCycles / median(func() float64 {
					got, seconds := t.run(ours...)
					require.True(b, bytes.Equal(want, got), "Verilator gives other values")
					return seconds
				})
				b.ReportMetric(samplec/1e6, "Mcycles/s")
				b.ReportMetric(samplec/verilator, "x-Verilator")
				b.ReportMetric(samplec/median(t.ghdlRate), "x-GHDL")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

// BenchmarkJobs compares two jobs with one, statistics included.
func BenchmarkJobs(b *testing.B) {
	require.False(b, *cpuTime, "jobs save only time by the clock")
	t := newTrack(b, "normal")
	seconds := func(jobs string) float64 {
		return median(func() float64 {
			_, seconds := t.run(t.words("sim", "-n", "50000000", "--jobs", jobs)...)
			return seconds
		})
	}
	for b.Loop() {
		b.ReportMetric(seconds("1")/seconds("2"), "x-one-job")
	}
	b.ReportMetric(0, "ns/op")
}
