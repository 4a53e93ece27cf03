// Command calibrate measures the delays in package device. It places small
// register-to-register circuits with Yosys and nextpnr, fits a line through
// their clock periods, and prints each iCE40's Delays.
package main

import (
	"context"
	"fmt"
	"log"
	"regexp"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"samplec/internal/tool"
)

// harness feeds r from a shift register and clocks q, so that only the circuit
// between them is slow. There are several copies, and the slowest counts, as it
// does in a real design.
const harness = `
module circuit(input clk, input [127:0] r, output reg [63:0] q); %s endmodule
module top(input clk, in, output out);
  reg [511:0] r; reg [255:0] seen; wire [255:0] q;
  always @(posedge clk) begin r <= {r, in}; seen <= {seen, 1'b0} ^ q; end
  assign out = seen[255];
  genvar i;
  for (i = 0; i < 4; i = i + 1) circuit c(clk, r[128*i +: 128], q[64*i +: 64]);
endmodule`

func adder(width int) string {
	return fmt.Sprintf("always @(posedge clk) q <= r[0 +: %d] + r[64 +: %d] + 64'd0;", width-1, width-1)
}

func luts(levels int) string {
	return fmt.Sprintf(`wire [15:0] w[0:%[1]d]; assign w[0] = r[15:0]; genvar l, b;
  for (l = 0; l < %[1]d; l = l + 1) for (b = 0; b < 16; b = b + 1)
    SB_LUT4 #(16'h6996) lut(.O(w[l+1][b]), .I0(w[l][b]), .I1(w[l][(b+5)%%16]), .I2(r[16*l+16+b]), .I3(r[127-l]));
  always @(posedge clk) q <= w[%[1]d];`, levels)
}

const ramThenLUT = `(* no_rw_check *) reg [15:0] rows[0:255]; reg [15:0] data;
  always @(posedge clk) begin rows[r[7:0]] <= r[31:16]; data <= rows[r[15:8]]; q <= data ^ r[47:32]; end`

type part struct{ name, pack string }

func main() {
	for _, p := range []part{{"hx8k", "ct256"}, {"up5k", "sg48"}} {
		register, lut := p.fit([]int{1, 2, 3, 4, 5}, luts)
		chain, carry := p.fit([]int{8, 16, 24, 32, 48}, adder)
		ram := p.period(ramThenLUT) - register - lut
		fmt.Printf("%s: Delays{Register: %.2f, LUT: %.2f, Adder: %.2f, Carry: %.3f, RAM: %.2f}\n",
			p.name, register, lut, chain-register, carry, ram)
	}
}

// fit gives the line through the periods of a circuit at several sizes.
func (p part) fit(sizes []int, circuit func(int) string) (intercept, slope float64) {
	var xs, periods []float64
	for _, size := range sizes {
		xs, periods = append(xs, float64(size)), append(periods, p.period(circuit(size)))
	}
	return stat.LinearRegression(xs, periods, nil, false)
}

// period gives the median over three placements, in nanoseconds.
func (p part) period(circuit string) float64 {
	folder, err := tool.NewFolder(tool.File{Name: "top.v", Data: fmt.Appendf(nil, harness, circuit)})
	check(err)
	defer folder.Remove()
	run(folder, "yosys", "-q", "-p", "synth_ice40 -top top -json top.json", "top.v")
	var periods []float64
	for _, seed := range []string{"1", "2", "3"} {
		said := run(folder, "nextpnr-ice40", "--"+p.name, "--package", p.pack, "--json", "top.json", "--seed", seed, "--timing-allow-fail")
		found := regexp.MustCompile(`Max frequency for clock.*: ([\d.]+) MHz`).FindAllStringSubmatch(said, -1)
		mhz, err := strconv.ParseFloat(found[len(found)-1][1], 64)
		check(err)
		periods = append(periods, 1000/mhz)
	}
	slices.Sort(periods)
	return periods[1]
}

func run(folder *tool.Folder, program string, args ...string) string {
	said, err := folder.Run(context.Background(), program, args...)
	check(err)
	return said.Both()
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
