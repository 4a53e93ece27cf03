package fpga_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/fpga"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
	"samplec/internal/tool"
	"samplec/rtl"
	"samplec/rtl/device"
	"samplec/testbench"
	"samplec/vhdl"
)

func compile(t *testing.T, source string, format num.Format, part device.Device) *rtl.Module {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{Format: format})
	require.NoError(t, err)
	design, err := passes.Compile(program, passes.Options{Device: part, RNG: rng.LUT})
	require.NoError(t, err)
	return design.Module
}

func fit(t *testing.T, source, deviceName string) (*fpga.Report, error) {
	t.Helper()
	part, _ := device.Named(deviceName)
	return fpga.Fit(t.Context(), compile(t, source, num.DefaultFormat(), part), fpga.Options{Device: part})
}

const addedDraws = "main () {\n  x = exec bits(20); y = exec bits(20);\n  return x + y\n}"

func TestFitWithMorePortsThanPins(t *testing.T) {
	report, err := fit(t, addedDraws, "ice40-up5k")
	require.NoError(t, err)
	require.True(t, report.PortsInside)
	require.Equal(t, 5280, report.Cells.Available)
	require.GreaterOrEqual(t, report.Cells.Used, rng.LinearBits+20, "no logic is lost with the ports")
	require.Less(t, report.Cells.Used, 200)
	require.InDelta(t, 1, report.SamplesPerClock, 0)
	require.Contains(t, report.Placements, report.MHz)

	period, cited := 0.0, false
	for _, step := range report.Path {
		period, cited = period+step.Nanoseconds, cited || step.Pos.Known()
	}
	require.InEpsilon(t, 1000/report.MHz, period, 0.01)
	require.True(t, cited)
}

func TestFitSaysWhatIsMissing(t *testing.T) {
	_, err := fit(t, addedDraws, "generic")
	require.ErrorContains(t, err, "ice40-hx8k")
	t.Setenv("PATH", t.TempDir())
	_, err = fit(t, addedDraws, "ice40-hx8k")
	require.ErrorAs(t, err, new(*tool.MissingError))
}

func TestAWrongNetlistIsCaught(t *testing.T) {
	module := compile(t, addedDraws, num.DefaultFormat(), device.Device{})
	bench, err := testbench.Generate(module, testbench.Options{Name: "dut", Cycles: 20})
	require.NoError(t, err)
	wrong := bytes.Replace(vhdl.Emit(module, vhdl.Options{Name: "dut"}), []byte("fault <= (others"), []byte("fault <= (7 => rst, others"), 1)
	require.Equal(t, &fpga.NetlistError{Cycle: 0}, fpga.CheckNetlist(t.Context(), wrong, bench))
}

// In Q32.32 a whole number fills only the top limb of a constant, and a small
// negative one needs its sign in two. GHDL's synthesis gets both wrong unaided.
func TestWideConstantsSurviveSynthesis(t *testing.T) {
	const source = `t = [1.0, 0.0];
main (x : double) { i = exec bits(1); return (if (i == 0) -2.0 else x, x + 3.0, x < -0.000000001, x * -0.3, t[i]) }`
	module := compile(t, source, num.Format{Int: 32, Frac: 32}, device.Device{})
	bench, err := testbench.Generate(module, testbench.Options{Name: "dut", Cycles: 120, VaryParams: true})
	require.NoError(t, err)
	require.NoError(t, fpga.CheckNetlist(t.Context(), vhdl.Emit(module, vhdl.Options{Name: "dut"}), bench))
}
