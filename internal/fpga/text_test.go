package fpga

import (
	"testing"

	"github.com/stretchr/testify/require"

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
