// Package results writes what a run produces, in the four formats, for the
// simulator and the interpreter alike.
//
// Fixed-point values arrive as batches of tdata bytes, which the raw format
// passes on untouched. The float64 interpreter has no such bytes, so it gives
// rows of numbers. Nothing here keeps the samples: memory is constant.
package results

import (
	"errors"
	"io"

	"samplec/internal/abi"
	"samplec/sim/beat"
)

// Sink takes the beats of one port.
type Sink interface {
	// Batch takes fixed-point beats, and does not keep their bytes.
	Batch(batch beat.Batch) error
	// Row takes one beat that was computed in float64.
	Row(values []float64) error
}

// Tee is a sink that feeds several.
type Tee []Sink

// Batch implements Sink.
func (t Tee) Batch(batch beat.Batch) error {
	for _, sink := range t {
		if err := sink.Batch(batch); err != nil {
			return err
		}
	}
	return nil
}

// Row implements Sink.
func (t Tee) Row(values []float64) error {
	for _, sink := range t {
		if err := sink.Row(values); err != nil {
			return err
		}
	}
	return nil
}

// Raw is a sink that writes tdata, little-endian.
type Raw struct{ To io.Writer }

// Batch implements Sink.
func (r Raw) Batch(batch beat.Batch) error {
	_, err := r.To.Write(batch.Bytes)
	return err
}

// Row implements Sink, by refusing.
func (Raw) Row([]float64) error { return errors.New("float64 values have no raw form") }

// FromValues adapts a sink to the interpreter, which gives one beat at a time.
func FromValues(port *abi.Port, sink Sink, float bool) func([]abi.Value) error {
	if float {
		row := make([]float64, len(port.Fields))
		return func(values []abi.Value) error {
			for i, value := range values {
				row[i] = value.Real
			}
			return sink.Row(row)
		}
	}
	batch := beat.Batch{Layout: beat.LayoutOf(port)}
	return func(values []abi.Value) error {
		batch.Bytes = batch.Append(batch.Bytes[:0], func(i int) int64 { return values[i].Raw.Int64() })
		return sink.Batch(batch)
	}
}
