package testbench

import (
	"fmt"

	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl/names"
)

// formatLine is the first line of a vector file; commentLines follow it.
const (
	formatLine   = "samplec-vectors 1"
	commentLines = 2
)

func vectorFile(entity string) string { return entity + "_tb.vec" }

// Vectors is a recording of a design's ports.
type Vectors struct {
	// Ports has the inputs, but for the clock, and then the outputs.
	Ports []names.Port
	// Rows has, for each cycle, the bits of each port just before the clock edge.
	Rows [][]num.Int

	Beats  int         // how many left the design
	Faults prim.Faults // all that were raised at any time
}

func (v *Vectors) rowBits() (bits int) {
	for _, port := range v.Ports {
		bits += port.Bits
	}
	return bits
}

func (v *Vectors) text(entity string) []byte {
	text := fmt.Appendf(nil, "%s\n# %s for %s_tb.vhd: one clock cycle a line, in hexadecimal.\n#", formatLine, names.Generated, entity)
	for _, port := range v.Ports {
		text = append(append(text, ' '), port.Name...)
	}
	text = append(text, '\n')
	for _, row := range v.Rows {
		for i, value := range row {
			text = append(appendHex(text, value, (v.Ports[i].Bits+3)/4), ' ')
		}
		text[len(text)-1] = '\n'
	}
	return text
}

const hexDigits = "0123456789abcdef"

// appendHex appends a value that is not negative.
func appendHex(text []byte, value num.Int, digits int) []byte {
	if digits > 16 {
		return fmt.Appendf(text, "%0*x", digits, value.Big())
	}
	low := value.Uint64()
	for i := digits - 1; i >= 0; i-- {
		text = append(text, hexDigits[low>>(4*i)&15])
	}
	return text
}
