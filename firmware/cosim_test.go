package firmware_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/firmware"
	"samplec/firmware/peripheral"
	"samplec/firmware/regmap"
	"samplec/frontend"
	"samplec/internal/files"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/beat"
	"samplec/vhdl"
)

func compile(t *testing.T, file, source string, format num.Format, options passes.Options) *rtl.Module {
	program, _, err := frontend.LoadSource(file, []byte(source), frontend.Options{Format: format})
	require.NoError(t, err)
	design, err := passes.Compile(program, options)
	require.NoError(t, err)
	return design.Module
}

func load(t *testing.T, name string, format num.Format, options passes.Options) *rtl.Module {
	source, err := os.ReadFile(filepath.Join("testdata", name+".smp"))
	require.NoError(t, err)
	return compile(t, name+".smp", string(source), format, options)
}

// The seed's low word is 0, as GHDL's synthesis loses such constants if they are kept whole.
func describeAs(module *rtl.Module) regmap.Options {
	return regmap.Options{Name: "dut", Seed: 7 << 32, Design: vhdl.Emit(module, vhdl.Options{Name: "dut"})}
}

// generate gives a folder with the module's files and those of testdata.
func generate(t *testing.T, module *rtl.Module, bus peripheral.Bus) (folder string) {
	generated, err := firmware.Files(module, firmware.Options{Options: describeAs(module), Bus: bus})
	require.NoError(t, err)
	folder = t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS("testdata")))
	for range 2 { // the second time, each must be known by its mark
		require.NoError(t, files.WriteGenerated(t.Context(), folder, generated))
	}
	return folder
}

func command(t *testing.T, folder, line string) *exec.Cmd {
	words := strings.Fields(line)
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Dir = folder
	return cmd
}

// quietly runs a command that must succeed without a word.
func quietly(t *testing.T, folder, line string) {
	said, err := command(t, folder, line).CombinedOutput()
	require.NoError(t, err, "%s\n%s", line, said)
	require.Empty(t, string(said), line)
}

const (
	strict    = " -Wall -Wextra -pedantic "
	sanitized = "gcc -std=c99 -fsanitize=undefined,float-cast-overflow -fno-sanitize-recover=all" + strict
)

// onBothBuses runs the C program, whose driver reaches the peripheral's VHDL through pipes.
func onBothBuses(t *testing.T, module *rtl.Module, program, want string) {
	require.NotEmpty(t, want)
	for bus, edition := range map[peripheral.Bus]string{peripheral.AXILite: "93", peripheral.Wishbone: "08"} {
		t.Run(string(bus), func(t *testing.T) {
			require.Equal(t, want, drive(t, generate(t, module, bus), module, bus, program, edition, ""))
		})
	}
}

// drive builds the program and the hardware in the folder, and gives what the program prints.
func drive(t *testing.T, folder string, module *rtl.Module, bus peripheral.Bus, program, edition, runFlags string) string {
	quietly(t, folder, sanitized+"-o program "+program+".c")
	quietly(t, folder, fmt.Sprintf("ghdl -a --std=%s %s.vhd requests.vhd %s.vhd", edition, bus.Entity("dut"), bus))
	hardware := command(t, folder, fmt.Sprintf("ghdl --elab-run --std=%s master -gADDRESS_BITS=%d -gDEPTH_LOG2=2 --unbuffered %s",
		edition, regmap.Describe(module, describeAs(module)).AddressBits(), runFlags))
	return converse(t, command(t, folder, "./program"), hardware)
}

// converse gives what the program prints.
func converse(t *testing.T, program, hardware *exec.Cmd) string {
	requestsIn, requestsOut, err := os.Pipe()
	require.NoError(t, err)
	repliesIn, repliesOut, err := os.Pipe()
	require.NoError(t, err)
	var printed, complaints, crash bytes.Buffer
	hardware.Stdin, hardware.Stdout, hardware.Stderr = requestsIn, repliesOut, &crash
	program.ExtraFiles, program.Stdout, program.Stderr = []*os.File{requestsOut, repliesIn}, &printed, &complaints
	require.NoError(t, hardware.Start())
	require.NoError(t, program.Start())
	for _, end := range []*os.File{requestsIn, requestsOut, repliesIn, repliesOut} {
		require.NoError(t, end.Close())
	}
	programErr, hardwareErr := program.Wait(), hardware.Wait()
	require.NoError(t, programErr, "%s%s", &complaints, &crash)
	require.NoError(t, hardwareErr, crash.String())
	return printed.String()
}

// simulate gives the beats of one stream, a line each, as the C programs print them.
func simulate(t *testing.T, module *rtl.Module, stream string, config sim.Config) string {
	var text strings.Builder
	sink := func(batch beat.Batch) error {
		for row := range batch.Len() {
			text.WriteString(stream)
			for field := range batch.Fields {
				fmt.Fprint(&text, " ", batch.Raw(row, field))
			}
			text.WriteString("\n")
		}
		return nil
	}
	config.Result, config.Outputs = sink, map[string]sim.Sink{stream: sink}
	_, err := sim.Run(t.Context(), module, config)
	require.NoError(t, err)
	return text.String()
}

func raw(values ...int64) (fields []num.Int) {
	for _, value := range values {
		fields = append(fields, num.Of(value))
	}
	return fields
}

func TestFirmwareReadsTheSimulatorsResultsForEachSeed(t *testing.T) {
	module := load(t, "sampler", num.Format{Int: 20, Frac: 20}, passes.Options{Lanes: 3})
	want := ""
	for _, seed := range []uint64{0xFEDCBA9876543210, 0} {
		want += simulate(t, module, "result", sim.Config{
			Seed: seed, Results: 20, Params: [][]num.Int{raw(-70000.25 * (1 << 20)), raw(1, -100), raw(1)},
		})
	}
	onBothBuses(t, module, "sampler", want)
}

func TestFirmwareFeedsAFilterUntilItEnds(t *testing.T) {
	module := load(t, "filter", num.Format{Int: 8, Frac: 8}, passes.Options{RNG: rng.External})
	source := func(at func(i int64) []num.Int) sim.Source {
		i := int64(-1)
		return func(fields []num.Int) (bool, error) {
			i++
			copy(fields, at(i))
			return i < 12, nil
		}
	}
	onBothBuses(t, module, "filter", simulate(t, module, "noisy", sim.Config{Inputs: map[string]sim.Source{
		"reading": source(func(i int64) []num.Int { return raw(i*4000-20000, min(i%3, 1)) }),
		"entropy": source(func(i int64) []num.Int { return raw(int64(int32(i * 2654435761))) }),
	}}))
}

func TestRegistersFaultsAndTheInterrupt(t *testing.T) {
	module := load(t, "halting", num.DefaultFormat(), passes.Options{RNG: rng.LUT})
	untilItHalts := simulate(t, module, "result", sim.Config{Seed: 3, Params: [][]num.Int{raw(14)}})
	oneFIFO := simulate(t, module, "result", sim.Config{Seed: 4, Results: 4, Params: [][]num.Int{raw(16)}})
	onBothBuses(t, module, "halting", untilItHalts+oneFIFO)

	t.Run("after synthesis", func(t *testing.T) {
		folder := generate(t, module, peripheral.AXILite)
		netlist, err := command(t, folder, "ghdl --synth --std=93 --no-formal -gFIFO_DEPTH_LOG2=2 dut_axi_lite.vhd -e dut_axi_lite").Output()
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(folder, "dut_axi_lite.vhd"), netlist, 0o600))
		require.Equal(t, untilItHalts+oneFIFO, drive(t, folder, module, peripheral.AXILite, "halting", "93", "--ieee-asserts=disable"))
	})
}

// A fault is raised while earlier runs are still in the pipeline, and other lanes or threads go on.
func TestResultsThatTrailAFaultAreStillRead(t *testing.T) {
	const start = `t = [3, 1, 4, 1, 5, 9, 2];
		spin (n, sum) = if (n == 0) sum else spin(n - 1, sum + n);
		main () { n = exec bits(3); x = t[n]; `
	for _, c := range []struct {
		name, ending string
		lanes        int
	}{
		{"pipeline", "u = exec sample; return floor(100 * sqrt(toDouble(x)) / (u + 1)) }", 1},
		{"lanes", "k = exec bits(7); return spin(k, x) }", 2},
		{"threads", "m = exec newEmptyMVar; exec fork({ k = exec bits(3); putMVar(m, t[k]) }); y = exec readMVar(m); return x + y }", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			module := compile(t, "a.smp", start+c.ending, num.DefaultFormat(), passes.Options{Lanes: c.lanes})
			want := ""
			for seed := range uint64(6) {
				want += simulate(t, module, "result", sim.Config{Seed: seed + 1})
			}
			require.NotEmpty(t, want)
			require.Equal(t, want, drive(t, generate(t, module, peripheral.Wishbone), module, peripheral.Wishbone, "draining", "93", ""))
		})
	}
}
