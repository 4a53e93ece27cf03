package passes

import (
	"samplec/closure/blocks"
	"samplec/cps"
	"samplec/cps/direct"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/rtl"
)

// Trace is Compile, and also gives the listing of each of Stages, by its name.
func Trace(program *typed.Program, options Options) (*Design, map[string]diag.Listing, error) {
	listings := map[string]diag.Listing{}
	d, err := compile(program, options, func(d *Design, stage string) bool {
		listings[stage] = d.list(stage)
		return false
	})
	return d, listings, err
}

// list prints the design's last IR, in the form that the stage asks for.
func (d *Design) list(stage string) diag.Listing {
	switch {
	case stage == directStage:
		return direct.List(d.terms)
	case d.Module != nil:
		return rtl.List(rtl.Hardware(d.Module))
	case d.Blocks != nil:
		return blocks.List(d.Blocks)
	}
	return cps.List(d.terms)
}
