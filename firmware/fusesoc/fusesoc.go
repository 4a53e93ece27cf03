// Package fusesoc writes the CAPI2 file that lets FuseSoC find a design, and run its bench.
package fusesoc

import (
	"fmt"

	"samplec/rtl/names"
)

// Core says what a design's folder holds.
type Core struct {
	Name       string // of the entity
	Origin     string
	Peripheral string // the entity of the bus wrapper, if there is one
}

// Text gives the text of NAME.core. Every string is quoted, as YAML would take a name like "no" for a bool.
func (c Core) Text() []byte {
	sources, top := fmt.Sprintf("%q", c.Name+".vhd"), c.Name
	if c.Peripheral != "" {
		sources, top = fmt.Sprintf("%s, %q", sources, c.Peripheral+".vhd"), c.Peripheral
	}
	return fmt.Appendf(nil, `CAPI=2:
# %s. Do not edit.
name: %q
description: %+q

filesets:
  rtl:
    file_type: vhdlSource
    files: [%s]
  bench:
    files:
      - %q: {file_type: vhdlSource}
      - %[6]q: {file_type: user, copyto: %[6]q}

targets:
  default:
    filesets: [rtl]
    toplevel: %q
  sim:
    description: Runs the bench, which prints PASS
    default_tool: ghdl
    filesets: [rtl, bench]
    toplevel: %q
`, names.Generated, "::"+c.Name+":0", c.Origin, sources, c.Name+"_tb.vhd", c.Name+"_tb.vec", top, c.Name+"_tb")
}
