package passes

import (
	"samplec/closure/ranges"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// analyzeRanges also warns of the faults that the ranges make sure.
func analyzeRanges(d *Design) error {
	ranges.Analyze(d.Blocks)
	sure := ranges.SureFaults(d.Blocks)
	for _, f := range sure[:min(len(sure), diag.MaxWarnings)] {
		warning := &diag.Message{Pos: f.Pos, Warning: true}
		switch f.Fault {
		case prim.FaultOverflow:
			warning.Text, warning.Hint = "this is sure to saturate", "raise --int-bits"
		case prim.FaultIndex:
			warning.Text, warning.Hint = "this index is sure to be out of range", "indices go from 0 to the length less 1"
		default:
			warning.Text, warning.Hint = "this is sure to raise the domain fault", "a divisor is 0, or an argument is outside what is allowed"
		}
		d.Warnings = append(d.Warnings, warning)
	}
	return nil
}
