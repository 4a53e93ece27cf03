package fpga

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/diag"
	"samplec/rtl/device"
)

func TestMend(t *testing.T) {
	const want = `  assign a = s ? 4'b01XZ : 2'b10;
  assign b = $signed(x) * $signed(y);
  assign c = x * y; // umul
    case (h)
      2'b10: d <= x;
      default: d <= 'bx;
    endcase
`
	require.Equal(t, want, mend(`  assign a = s ? "01XZ" : "10";
  assign b = x * y; // smul
  assign c = x * y; // umul
    case (h)
      2'b10: d <= x;
    endcase
`))
	require.Equal(t, want, mend(want))
}

func TestADesignThatIsTooBigIsToldWhatToTry(t *testing.T) {
	const log = "Info: \t ICESTORM_LC:   418/ 7680     5%\nInfo: \t ICESTORM_RAM:    40/   32   125%\n"
	err := readUsage(log, part{Device: device.Device{Name: "ice40-hx8k"}}, &Report{})
	require.EqualError(t, err, "the design does not fit the ice40-hx8k: it needs 40 block RAMs of 32; "+
		"try a smaller --stack or --heap, smaller arrays, or fewer --frac-bits")
}

func TestAPathIsTracedToTheSignalsThatItDrives(t *testing.T) {
	const netlist = `  assign total = n2_o; // (signal)
  assign n1_o = x + y;
      2'b10: n2_o <= n1_o;
  assign n3_o = n4_q;
    n4_q <= n3_o;
`
	line := diag.Pos{File: &diag.File{}, Line: 7}
	path := []hop{
		{Net: "generator_0.n5_q[3]", Delay: 1}, {Net: "n1_o_SB_LUT4_O_I3[1]", Delay: 2}, {Net: "n3_o", Delay: 4}, {Net: "total[2]", Delay: 8},
	}
	require.Equal(t, []Step{{Signal: "generator_0", Nanoseconds: 1}, {Signal: "total", Pos: line, Nanoseconds: 14}},
		newTracer(netlist, map[string]diag.Pos{"total": line}).steps(path))
}
