package fpga

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"samplec/internal/num"
	"samplec/internal/tool"
	"samplec/testbench"
)

// NetlistError says that the synthesized netlist does not do what the simulator does.
type NetlistError struct{ Cycle int }

// Error says where, and how to find the culprit.
func (e *NetlistError) Error() string {
	return fmt.Sprintf("GHDL's netlist differs from the simulator in cycle %d, so no figure for it would count; "+
		"if samplec verify passes, the fault is in this version of GHDL's synthesis", e.Cycle)
}

// check has Yosys simulate the netlist in a harness that counts the cycles for
// which every output is right, and reads that count from the final state.
func (f *flow) check(vectors *testbench.Vectors) error {
	cycles := len(vectors.Rows)
	err := f.folder.Write(tool.File{Name: "harness.sv", Data: harness(f.name, vectors)}, tool.File{Name: "rows.hex", Data: rows(vectors)})
	if err != nil {
		return err
	}
	_, err = f.yosys(fmt.Sprintf("read_verilog %[1]s.v harness.sv; hierarchy -top %[1]s_harness; proc; flatten; opt_clean; "+
		"memory_collect; sim -clock clk -zinit -w -q -n %[2]d; dump -o count.txt w:matched", f.name, cycles+1))
	if err != nil {
		return err
	}
	dump, err := f.folder.Read("count.txt")
	if err != nil {
		return err
	}
	count := regexp.MustCompile(`attribute \\init (\d+)\n`).FindSubmatch(dump)
	if count == nil {
		return errors.New("yosys did not say how the netlist's simulation ended")
	}
	matched, err := strconv.Atoi(string(count[1]))
	if err == nil && matched < cycles {
		return &NetlistError{Cycle: matched}
	}
	return err
}

// rows gives each cycle's ports as one hexadecimal number, the first port lowest.
func rows(vectors *testbench.Vectors) []byte {
	var text bytes.Buffer
	for _, row := range vectors.Rows {
		packed, low := num.Int{}, 0
		for i, port := range vectors.Ports {
			packed, low = packed.Or(row[i].Shl(low)), low+port.Bits
		}
		text.WriteString(packed.Big().Text(16) + "\n")
	}
	return text.Bytes()
}

// harness gives the Verilog around the netlist. The design's outputs go to got,
// at the places that they have in row.
func harness(name string, vectors *testbench.Vectors) []byte {
	connections, inputBits, bits := []string{".clk(clk)"}, 0, 0
	for _, port := range vectors.Ports {
		bus := "got"
		if port.Input {
			bus, inputBits = "row", bits+port.Bits
		}
		connections = append(connections, fmt.Sprintf(".%s(%s[%d:%d])", port.Name, bus, bits+port.Bits-1, bits))
		bits += port.Bits
	}
	return fmt.Appendf(nil, `module %[1]s_harness(input clk, output reg [31:0] matched = 0);
  reg [%[2]d:0] rows [0:%[4]d];
  initial $readmemh("rows.hex", rows);
  reg [31:0] cycle = 0;
  wire [%[2]d:0] row = rows[cycle];
  wire [%[2]d:%[3]d] got;
  %[1]s under_test(%[5]s);
  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (matched == cycle && got === row[%[2]d:%[3]d]) matched <= matched + 1;
  end
endmodule
`, name, bits-1, inputBits, len(vectors.Rows)-1, strings.Join(connections, ", "))
}
