// Package replay holds a design to its source, bit for bit.
//
// The hardware keeps a program's distribution and not its sequence, so the two
// cannot just be run from one seed. Instead the simulator traces the draws that
// each run made, in program order, and the interpreter is fed them. It must ask
// for just those draws and readings, and come to the same outputs, results and
// faults. What it computes is then compared with what crossed the ports.
//
// The hardware has two liberties. Where a rejection loop starts a run, it may
// report a rejected trial as a retry of the whole run; then the interpreter must
// be asking for another draw. And it may run out of stack, heap or threads,
// which the source knows nothing of.
package replay

import (
	"context"
	"fmt"

	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/sim"
)

// Beats is the raw fields of some beats of a stream.
type Beats = [][]num.Int

// Result says how much was found to agree.
type Result struct {
	Results, Retries, Draws, Reads, Writes int64
	Faults                                 prim.Faults
	Sim                                    *sim.Report
	// Restarts is whether the design rejected any run, even one too late to compare.
	Restarts bool
}

// Add counts another replay in r, but for Sim and Restarts.
func (r *Result) Add(other Result) {
	r.Results, r.Retries, r.Draws = r.Results+other.Results, r.Retries+other.Retries, r.Draws+other.Draws
	r.Reads, r.Writes, r.Faults = r.Reads+other.Reads, r.Writes+other.Writes, r.Faults|other.Faults
}

// Mismatch is a place where the design and the interpreter part.
type Mismatch struct {
	Pos  diag.Pos
	Text string
}

// Error says what each side did.
func (m *Mismatch) Error() string { return diag.At(m.Pos, m.Text).Error() }

func mismatch(pos diag.Pos, format string, args ...any) error {
	return &Mismatch{Pos: pos, Text: fmt.Sprintf(format, args...)}
}

// Check simulates module as config says, with inputs on its streams, and replays
// that on program. The config's sinks and sources are not used. The run also
// ends when its trace grows large, or has as many outputs as config.Results. A difference comes back as a *Mismatch.
func Check(ctx context.Context, program *typed.Program, module *rtl.Module, config sim.Config, inputs map[string]Beats) (Result, error) {
	rec, err := record(ctx, module, config, inputs)
	if err != nil {
		return Result{}, err
	}
	result := Result{Sim: rec.report, Restarts: rec.restarts}
	for lane := range rec.lanes() {
		p := newPlayer(program, rec, rec.traces[lane], &result)
		if err := p.play(ctx); err != nil {
			return result, err
		}
		if err := rec.checkPorts(p, lane); err != nil {
			return result, err
		}
	}
	return result, rec.checkFaultPort(result.Faults)
}

// Feed gives a source of the beats.
func Feed(beats Beats) sim.Source {
	return func(fields []num.Int) (bool, error) {
		if len(beats) == 0 {
			return false, nil
		}
		copy(fields, beats[0])
		beats = beats[1:]
		return true, nil
	}
}
