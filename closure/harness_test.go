package closure_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/closure"
	"samplec/closure/blocks"
	"samplec/closure/eval"
	"samplec/closure/link"
	"samplec/closure/ranges"
	"samplec/cps/convert"
	"samplec/cps/opt"
	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// setup is how a test compiles and runs a program.
type setup struct {
	limits link.Limits
	params map[string]string
	runs   int
}

// eachLevel runs test on CPS that is as converted, and that is optimized.
func eachLevel(t *testing.T, test func(t *testing.T, optimize bool)) {
	t.Helper()
	t.Run("plain", func(t *testing.T) { test(t, false) })
	t.Run("optimized", func(t *testing.T) { test(t, true) })
}

func load(t testing.TB, source string) *typed.Program {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{Format: num.DefaultFormat()})
	require.NoError(t, err)
	return program
}

// compile checks the IR after every pass, and shows it to linked after each that leaves it linked.
func compile(t testing.TB, program *typed.Program, optimize bool, limits link.Limits, linked func(pass string, p *blocks.Program)) *blocks.Program {
	t.Helper()
	terms := convert.Convert(program)
	if optimize {
		opt.Optimize(terms, opt.Options{})
	}
	p := closure.Convert(terms)
	require.NoError(t, blocks.Check(p), "after Convert:\n%s", listing{p})
	if optimize {
		ranges.AnalyzeCallers(p)
		require.NoError(t, blocks.Check(p), "after AnalyzeCallers:\n%s", listing{p})
	}
	after := func(pass string) {
		require.NoError(t, blocks.Check(p), "after %s:\n%s", pass, listing{p})
		if linked != nil {
			linked(pass, p)
		}
	}
	require.NoError(t, link.Link(p, limits))
	after("Link")
	ranges.Analyze(p)
	after("Analyze")
	return p
}

// listing prints a program only if a test fails.
type listing struct{ program *blocks.Program }

func (l listing) String() string { return blocks.List(l.program).String() }

// world gives both engines the same draws and inputs, and records what they do.
type world struct {
	random *rand.Rand
	beats  int
	events []string
}

// A program that goes on for ever is stopped after so many readings, or writes.
const maxBeats, maxEvents = 40, 300

func newWorld() *world { return &world{random: rand.New(rand.NewPCG(1, 2))} }

func (w *world) Draw(int) (uint64, error) { return w.random.Uint64(), nil }

func (w *world) read(port *abi.Port) ([]num.Int, error) {
	if w.beats++; w.beats > maxBeats {
		return nil, io.EOF
	}
	fields := make([]num.Int, len(port.Fields))
	for i, field := range port.Fields {
		fields[i] = field.Range().Clamp(num.Of(w.random.Int64N(20 << field.Type.Format.Frac)))
		if n := len(field.Constructors); n > 0 {
			fields[i] = num.Of(w.random.Int64N(int64(n)))
		}
	}
	return fields, nil
}

func (w *world) write(port *abi.Port, fields []num.Int) error {
	w.events = append(w.events, fmt.Sprint("write ", port.Name, fields))
	if len(w.events) > maxEvents {
		return io.ErrShortWrite
	}
	return nil
}

func (w *world) ended(how string, result []num.Int, faults prim.Faults) {
	w.events = append(w.events, fmt.Sprintf("%s %v, faults %06b", how, result, faults))
}

func raw(values []abi.Value) []num.Int {
	raws := make([]num.Int, len(values))
	for i, v := range values {
		raws[i] = v.Raw
	}
	return raws
}

func (s setup) arguments(t testing.TB, ports *abi.Interface) [][]abi.Value {
	var all [][]abi.Value
	for _, port := range ports.Params {
		text, given := s.params[port.Name]
		values := make([]abi.Value, len(port.Fields))
		for i, field := range port.Fields {
			values[i].Raw = field.Range().Clamp(num.Of(3).Shl(field.Type.Format.Frac))
			if len(field.Constructors) > 0 {
				values[i].Raw = num.Of(int64(len(field.Constructors) - 1))
			}
		}
		if given {
			var err error
			values, _, err = frontend.ParseValue(port, text)
			require.NoError(t, err)
		}
		all = append(all, values)
	}
	return all
}

func (s setup) interpret(t testing.TB, program *typed.Program) []string {
	w, ports := newWorld(), program.Interface
	machine := interp.New(program, interp.Options{
		Params: s.arguments(t, ports), Draws: w,
		Read: func(stream int) ([]abi.Value, error) {
			fields, err := w.read(ports.Streams[stream])
			values := make([]abi.Value, len(fields))
			for i, field := range fields {
				values[i].Raw = field
			}
			return values, err
		},
		Write: func(stream int, fields []abi.Value) error { return w.write(ports.Streams[stream], raw(fields)) },
	})
	for range s.runs {
		outcome, err := machine.Attempt(context.Background())
		if errors.Is(err, io.ErrShortWrite) {
			break
		}
		require.NoError(t, err)
		how := map[interp.End]string{interp.Finished: "finish", interp.Retried: "retry", interp.Halted: "halt", interp.Blocked: "blocked"}
		w.ended(how[outcome.End], raw(outcome.Result), outcome.Faults)
		if outcome.End == interp.Halted || outcome.End == interp.Blocked {
			break
		}
	}
	return w.events
}

// evaluate gives what the runs of p do, and how the last one ends.
func (s setup) evaluate(t testing.TB, p *blocks.Program) ([]string, eval.Outcome) {
	t.Helper()
	w, arguments := newWorld(), s.arguments(t, p.Interface)
	machine := eval.New(p, eval.World{Draw: w.Draw, Write: w.write, MaxBlocks: 50_000_000, Read: func(port *abi.Port) ([]num.Int, error) {
		if i := slices.Index(p.Interface.Params, port); i >= 0 {
			return raw(arguments[i]), nil
		}
		return w.read(port)
	}})
	var outcome eval.Outcome
	for run := 0; run < s.runs && outcome.End != blocks.EndHalt; run++ {
		var err error
		if outcome, err = machine.Run(); errors.Is(err, io.EOF) || outcome.Blocked {
			w.ended("blocked", nil, outcome.Faults)
		}
		if outcome.Blocked || errors.Is(err, io.EOF) || errors.Is(err, io.ErrShortWrite) {
			break
		}
		require.NoError(t, err, "%s", listing{p})
		w.ended(outcome.End.String(), outcome.Result, outcome.Faults)
	}
	return w.events, outcome
}

// agree holds every linked form of the program to the interpreter, and gives the last.
func (s setup) agree(t testing.TB, program *typed.Program, optimize bool) *blocks.Program {
	t.Helper()
	want := s.interpret(t, program)
	return compile(t, program, optimize, s.limits, func(pass string, p *blocks.Program) {
		got, _ := s.evaluate(t, p)
		require.Equal(t, want, got, "after %s:\n%s", pass, listing{p})
	})
}
