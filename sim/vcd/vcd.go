// Package vcd writes a simulation as a value change dump (IEEE 1364-2005,
// clause 18), under the names that the VHDL has.
//
// The clock has a period of 10 ns. The design's signals change as it rises, and
// its inputs as it falls. A machine's state is a string, which is GTKWave's
// extension of the format.
package vcd

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	"samplec/sim/plain"
)

const halfPeriod = 5 // nanoseconds

// Writer writes the waveform of one evaluator.
type Writer struct {
	out       *bufio.Writer
	state     *plain.Evaluator
	variables []*variable
	time      int64
	clock     bool
	reset     bool
	line      []byte
}

// variable is one trace: a number of so many bits, or an index into labels.
type variable struct {
	code   string
	bits   int
	labels []string
	input  bool
	value  func() num.Int
	shown  *num.Int
}

// New writes the header of a waveform of state, for the entity with this name.
func New(out io.Writer, state *plain.Evaluator, entity string) *Writer {
	w := &Writer{out: bufio.NewWriterSize(out, 64<<10), state: state}
	table := names.Of(state.Module, names.Entity(entity))
	w.printf("$version samplec $end\n$timescale 1 ns $end\n$scope module %s $end\n", table.Entity)
	declared := map[string]bool{}
	for _, port := range table.Ports {
		declared[port.Name] = true
		w.declare(port.Name, &variable{bits: port.Bits, input: port.Input && port.Role != names.RoleClock, value: w.valueOf(port)})
	}
	for _, m := range state.Machines {
		v := &variable{value: func() num.Int { return num.Of(int64(m.At)) }}
		for _, s := range m.States {
			v.labels = append(v.labels, table.States[s])
		}
		w.declare(table.Machines[m.Machine], v)
	}
	built := map[*word.Node]bool{}
	for _, s := range rtl.Hardware(state.Module).Signals {
		built[s.Node] = true
	}
	for _, s := range state.Module.Signals {
		if name := table.Signals[s]; built[s.Node] && name != "" && !declared[name] {
			w.declare(name, &variable{bits: s.Node.Width(), input: s.Kind == rtl.Port, value: func() num.Int { return state.Get(s) }})
		}
	}
	w.printf("$upscope $end\n$enddefinitions $end\n")
	return w
}

// printf writes text. The buffer remembers an error, for Err.
func (w *Writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w.out, format, args...) }

func (w *Writer) declare(name string, v *variable) {
	const first, count = '!', '~' - '!' + 1
	for n := len(w.variables); n > 0 || v.code == ""; n /= count {
		v.code += string(rune(first + n%count))
	}
	w.variables = append(w.variables, v)
	switch {
	case v.labels != nil:
		w.printf("$var string 1 %s %s $end\n", v.code, name)
	case v.bits == 1:
		w.printf("$var wire 1 %s %s $end\n", v.code, name)
	default:
		w.printf("$var wire %d %s %s [%d:0] $end\n", v.bits, v.code, name, v.bits-1)
	}
}

func (w *Writer) valueOf(port names.Port) func() num.Int {
	e := w.state
	switch port.Role {
	case names.RoleClock:
		return func() num.Int { return num.OfBool(w.clock) }
	case names.RoleReset:
		return func() num.Int { return num.OfBool(w.reset) }
	case names.RoleParam:
		return func() num.Int { return port.Param.Port.Pack(e.GetAll(port.Param.Fields)) }
	case names.RoleValid:
		return func() num.Int { return e.Get(port.Stream.Valid) }
	case names.RoleReady:
		return func() num.Int { return e.Get(port.Stream.Ready) }
	case names.RoleData:
		return func() num.Int { return port.Stream.Port.Pack(e.Fields(port.Stream)) }
	case names.RoleSeedValid, names.RoleSeedData:
		return func() num.Int { return num.Int{} }
	case names.RoleSeedReady:
		return func() num.Int { return num.OfBool(e.SeedReady()) }
	case names.RoleDone:
		return func() num.Int { return num.OfBool(e.Done()) }
	default:
		return func() num.Int { return num.Of(int64(e.Faults)) }
	}
}

// Cycle records the edge before this one, and the inputs that are now set for the next.
func (w *Writer) Cycle(reset bool) {
	if w.time > 0 {
		w.dump(true)
	}
	w.reset = reset
	w.dump(false)
}

// dump writes what has changed by the next half period.
func (w *Writer) dump(clock bool) {
	w.clock = clock
	w.line = append(strconv.AppendInt(append(w.line[:0], '#'), w.time, 10), '\n')
	for _, v := range w.variables {
		if clock && v.input {
			continue
		}
		if value := v.value(); v.shown == nil || !value.Equal(*v.shown) {
			w.line, v.shown = v.appendChange(w.line, value), &value
		}
	}
	_, _ = w.out.Write(w.line)
	w.time += halfPeriod
}

func (v *variable) appendChange(line []byte, value num.Int) []byte {
	switch {
	case v.labels != nil:
		line = append(append(append(line, 's'), v.labels[value.Int64()]...), ' ')
	case v.bits == 1:
		line = append(line, '0'+byte(value.Int64()&1))
	case v.bits <= 64:
		line = append(strconv.AppendUint(append(line, 'b'), value.Uint64()&(1<<v.bits-1), 2), ' ')
	default:
		line = append(value.Wrap(v.bits, false).Big().Append(append(line, 'b'), 2), ' ')
	}
	return append(append(line, v.code...), '\n')
}

// Err gives the first error in writing, if there has been one.
func (w *Writer) Err() error {
	if _, err := w.out.Write(nil); err != nil {
		return fmt.Errorf("writing the waveform: %w", err)
	}
	return nil
}

// Close records the last edge, and writes out what is buffered.
func (w *Writer) Close() error {
	w.Cycle(false)
	_ = w.out.Flush()
	return w.Err()
}
