package results

import (
	"samplec/internal/abi"
	"samplec/internal/prim"
	"samplec/sim/beat"
	"samplec/sim/stats"
)

// Tally is a sink that keeps the statistics of each field of a port.
type Tally struct {
	port    *abi.Port
	beats   int64
	columns []stats.Summary
	scratch []float64
}

// NewTally makes an empty tally.
func NewTally(port *abi.Port) *Tally {
	return &Tally{port: port, columns: make([]stats.Summary, len(port.Fields))}
}

// Batch implements Sink.
func (t *Tally) Batch(batch beat.Batch) error {
	t.beats += int64(batch.Len())
	for i := range t.columns {
		t.scratch = batch.Reals(t.scratch[:0], i)
		t.columns[i].AddBatch(t.scratch)
	}
	return nil
}

// Row implements Sink.
func (t *Tally) Row(values []float64) error {
	t.beats++
	for i, value := range values {
		t.columns[i].Add(value)
	}
	return nil
}

// Merge adds what another job has counted on the same port.
func (t *Tally) Merge(other *Tally) {
	t.beats += other.beats
	for i := range t.columns {
		t.columns[i].Merge(&other.columns[i])
	}
}

// Report is a finished run, as the summary and json formats tell it.
type Report struct {
	Tallies []*Tally // the first is the one whose beats count as samples
	Timing  *Timing  // nil for the interpreter
	Faults  prim.Faults
}

// Timing is what only the simulator knows.
type Timing struct{ Cycles, Latency int64 }

func (r Report) samples() int64 {
	if len(r.Tallies) == 0 {
		return 0
	}
	return r.Tallies[0].beats
}

func (r Report) faultNames() []string {
	names := []string{}
	for fault := range prim.FaultCount {
		if r.Faults.Has(fault) {
			names = append(names, fault.String())
		}
	}
	return names
}
