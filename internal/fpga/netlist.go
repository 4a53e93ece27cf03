package fpga

import (
	"fmt"
	"strings"

	"samplec/internal/tool"
)

// netlist writes the design's mended Verilog to NAME.v, and gives it too.
func (f *flow) netlist(design []byte) (string, error) {
	if err := f.folder.Write(tool.File{Name: f.name + ".vhd", Data: design}); err != nil {
		return "", err
	}
	out, err := f.folder.Run(f.ctx, "ghdl", "--synth", "--std=93", "--no-formal", "--out=verilog", f.name+".vhd", "-e", f.name)
	if err != nil {
		return "", err
	}
	verilog := mend(out.Stdout)
	return verilog, f.folder.Write(tool.File{Name: f.name + ".v", Data: []byte(verilog)})
}

// mend corrects those faults of GHDL 2.0's Verilog writer that our VHDL can meet.
// It leaves a netlist that lacks them as it is.
func mend(verilog string) string {
	var out strings.Builder
	target := "" // of the case statement that is open, while it has no default
	for line := range strings.Lines(verilog) {
		line = signProduct(sizeConstants(line))
		switch words := strings.Fields(line); {
		case len(words) == 0:
		case words[0] == "default:":
			target = ""
		case len(words) > 2 && strings.HasSuffix(words[0], ":") && words[2] == "<=":
			target = words[1]
		case words[0] == "endcase" && target != "":
			// Without this there would be a latch. Our cases name every state, so any value will do.
			fmt.Fprintf(&out, "      default: %s <= 'bx;\n", target)
			target = ""
		}
		out.WriteString(line)
	}
	return out.String()
}

// sizeConstants rewrites wide constants, which come in quotes and so would be read as text.
func sizeConstants(line string) string {
	parts := strings.Split(line, `"`)
	for i := 1; i < len(parts); i += 2 {
		if parts[i] == "" || strings.Trim(parts[i], "01XZ") != "" {
			return line
		}
		parts[i] = fmt.Sprintf("%d'b%s", len(parts[i]), parts[i])
	}
	return strings.Join(parts, "")
}

// signProduct marks a signed product as such. It is right without that, as its
// operands are extended, but takes three times the multipliers.
func signProduct(line string) string {
	statement, signed := strings.CutSuffix(line, "; // smul\n")
	target, product, _ := strings.Cut(statement, " = ")
	x, y, isProduct := strings.Cut(product, " * ")
	if !signed || !isProduct {
		return line
	}
	return fmt.Sprintf("%s = $signed(%s) * $signed(%s);\n", target, x, y)
}
