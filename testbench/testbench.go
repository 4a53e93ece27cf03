// Package testbench makes a self-checking VHDL bench for a module, and runs it in GHDL.
//
// The plain simulator is driven with seeded random stalls and a reset in mid-run,
// and every port is recorded in every cycle. The bench knows nothing of the
// design: it replays the recorded inputs, and compares every bit of every output.
// A recording without a result is lengthened, or else the bench says what it lacks.
package testbench

import (
	"samplec/internal/num"
	"samplec/internal/tool"
	"samplec/rtl"
	"samplec/rtl/names"
)

// The length of a bench, unless Options say otherwise.
const (
	DefaultBeats  = 300
	DefaultCycles = 20_000
)

// Source sets fields to the raw values of an input's next beat, or gives false at its end.
type Source = func(fields []num.Int) (ok bool, err error)

// Options say what a bench does.
type Options struct {
	Name string // of the entity under test
	Seed uint64 // of the design, and of the stalls
	// Params has the raw fields of each of Interface.Params. One that is nil or
	// left out is 1, or as near to that as its range allows.
	Params [][]num.Int
	// VaryParams changes the parameters now and then in the second part of the run.
	VaryParams bool
	// Inputs has data for input streams, by name. The others get random values.
	Inputs map[string]Source

	// Beats is how many beats must leave the design before the bench ends, and
	// Cycles is the most cycles that it takes. The default for Cycles is lower for
	// a design so large that simulating it would be slow, and higher for one that
	// needs longer to give its first result.
	Beats, Cycles int
	// MeasureRate asks for Bench.Rate.
	MeasureRate bool
}

// File is a file's name and contents.
type File = tool.File

// Bench is a bench with its vectors.
type Bench struct {
	Name    string // of the entity under test
	Files   []File // NAME_tb.vhd and NAME_tb.vec
	Vectors *Vectors
	// Halved says that the parameters left out gave no result at 1, so that a last
	// part drives them with 0.5, or an int or a bool with 0.
	Halved bool
	// Gap says which outputs the bench never sees at work, and why. It is empty if there are none.
	Gap string
	// Rate is the beats a cycle on the result, or else on the first output stream,
	// in a further run without stalls. It is 0 if fewer than two beats came.
	Rate float64
}

// Generate makes the bench for a module. It fails only if one of the Inputs does.
func Generate(module *rtl.Module, options Options) (*Bench, error) {
	entity := names.Entity(options.Name)
	r := newRecorder(module, names.Ports(module), options)
	if err := r.record(options); err != nil {
		return nil, err
	}
	bench := &Bench{Name: entity, Vectors: r.vectors, Gap: r.gap()}
	if options.Cycles == 0 && !r.answered() {
		if err := r.seekAnswer(options, bench); err != nil {
			return nil, err
		}
	}
	bench.Files = []File{
		{Name: entity + "_tb.vhd", Data: bench.text(options.Seed)},
		{Name: vectorFile(entity), Data: r.vectors.text(entity)},
	}
	var err error
	if options.MeasureRate {
		bench.Rate, err = r.rate(options)
	}
	return bench, err
}
