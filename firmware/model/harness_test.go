package model

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"text/template"
	"time"

	"github.com/stretchr/testify/require"

	"samplec/firmware/regmap"
	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/internal/rng"
	"samplec/internal/tool"
)

const (
	strict    = "-std=c99 -Wall -Wextra -pedantic -Werror"
	sanitized = strict + " -fsanitize=undefined -fno-sanitize-recover=all"
	bareRISCV = strict + " -march=rv32i -mabi=ilp32 -ffreestanding -nostdlib"
	riscv     = "riscv64-unknown-elf-gcc"
)

// design is a compiled program, with the data to run it on.
type design struct {
	*passes.Design
	*face
	program *typed.Program
	rng     rng.Kind
	files   []tool.File
	seed    uint64
	params  [][]num.Int
	inputs  map[*stream][][]num.Int
}

func compile(t testing.TB, name, path, source string, format num.Format, options passes.Options) *design {
	program, _, err := frontend.LoadSource(path, []byte(source), frontend.Options{Format: format})
	require.NoError(t, err)
	d := &design{program: program, rng: options.RNG, seed: 0xFEDCBA9876543210, inputs: map[*stream][][]num.Int{}}
	d.Design, err = passes.Compile(program, options)
	require.NoError(t, err)
	description := regmap.Describe(d.Module, regmap.Options{Name: name})
	made, err := Files(d.Blocks, description, options.RNG)
	require.NoError(t, err)
	d.files = append(d.files, made...)
	d.face = newFace(description, program.Interface)
	return d
}

// makeUpData gives each parameter a value and each input some beats.
func (d *design) makeUpData(pick func(abi.Field) num.Int) {
	beat := func(port *abi.Port) (fields []num.Int) {
		for _, field := range port.Fields {
			fields = append(fields, pick(field))
		}
		return fields
	}
	for _, port := range d.program.Interface.Params {
		d.params = append(d.params, beat(port))
	}
	words := rng.New(rng.Trivium, d.seed, 1, d.WordBits())
	for _, s := range d.Streams {
		for n := 0; s == d.entropy && n < 500; n++ {
			d.inputs[s] = append(d.inputs[s], []num.Int{num.OfUint(words.Next()).Wrap(d.WordBits(), true)})
		}
		for n := 0; s != d.entropy && s.Port.Input && n < 60; n++ {
			d.inputs[s] = append(d.inputs[s], beat(s.Port))
		}
	}
}

// gentle picks 1, or a double above 0 and at most 1/4, within any declared range.
func gentle() func(abi.Field) num.Int {
	dice := rand.New(rand.NewPCG(1, 2))
	return func(field abi.Field) num.Int {
		v := num.Of(1 + dice.Int64N(int64(1)<<max(field.Type.Format.Frac-2, 0)))
		if field.Declared != nil {
			return field.Declared.Clamp(v)
		}
		return field.Range().Clamp(v)
	}
}

// wild picks values of every size, and the ends of each type.
func wild(seed uint64) func(abi.Field) num.Int {
	dice := rand.New(rand.NewPCG(seed, 3))
	return func(field abi.Field) num.Int {
		r := field.Range()
		switch {
		case len(field.Constructors) > 0:
			return num.Of(dice.Int64N(int64(len(field.Constructors))))
		case dice.IntN(8) == 0:
			return []num.Int{r.Lo, r.Hi, {}}[dice.IntN(3)]
		case dice.IntN(2) == 0:
			return r.Clamp(num.OfUint(dice.Uint64()).Wrap(field.Type.Format.Frac+3, true))
		}
		return r.Wrap(num.OfUint(dice.Uint64()).Wrap(1+dice.IntN(r.Width()), true))
	}
}

func beatLine(name string, fields []num.Int) string {
	for _, v := range fields {
		name += " " + v.String()
	}
	return name
}

func valuesOf(fields []num.Int) (values []abi.Value) {
	for _, raw := range fields {
		values = append(values, abi.Value{Raw: raw})
	}
	return values
}

// feeder hands out the beats of the inputs.
type feeder struct {
	*design
	taken map[*stream]int
}

func (f feeder) next(s *stream) ([]num.Int, error) {
	if f.taken[s] == len(f.inputs[s]) {
		return nil, io.EOF
	}
	f.taken[s]++
	return f.inputs[s][f.taken[s]-1], nil
}

func (f feeder) Draw(int) (uint64, error) {
	fields, err := f.next(f.entropy)
	if err != nil {
		return 0, err
	}
	return fields[0].Uint64(), nil
}

// interpret gives the interpreter's trace, of at most so many beats, and whether it says how the program ended.
func (d *design) interpret(t *testing.T, beats int) (trace []string, ended bool) {
	var machine *interp.Machine
	enough, in, ports := errors.New("enough"), feeder{d, map[*stream]int{}}, d.program.Interface
	note := func(name string, values []abi.Value) error {
		var raised prim.Faults
		for _, fault := range machine.Faults() {
			raised |= fault.Fault.Set()
		}
		for _, v := range values {
			name += " " + v.Raw.String()
		}
		if trace = append(trace, fmt.Sprint(name, " faults ", uint8(raised))); len(trace) == beats {
			return enough
		}
		return nil
	}
	options := interp.Options{
		Seed: d.seed, RNG: d.rng, MaxCalls: 1_000_000,
		Read: func(i int) ([]abi.Value, error) {
			fields, err := in.next(d.streams[ports.Streams[i]])
			return valuesOf(fields), err
		},
		Write: func(i int, values []abi.Value) error { return note(d.streams[ports.Streams[i]].Name, values) },
	}
	for _, fields := range d.params {
		options.Params = append(options.Params, valuesOf(fields))
	}
	if d.entropy != nil {
		options.Draws = in
	}
	machine = interp.New(d.program, options)
	for {
		outcome, err := machine.Next(t.Context())
		if err == nil && (outcome.End != interp.Finished || ports.Result == nil) {
			_ = note(ending(outcome), nil) // the trace ends either way
			return trace, true
		}
		if err == nil {
			err = note("result", outcome.Result)
		}
		if stuck := new(*interp.StuckError); errors.Is(err, enough) || errors.As(err, stuck) {
			return trace, false
		}
		require.NoError(t, err)
	}
}

func ending(outcome interp.Outcome) string {
	starves := func(wait interp.Wait) bool { return strings.Contains(wait.For, "input") }
	switch {
	case outcome.End == interp.Halted:
		return "halted"
	case slices.ContainsFunc(outcome.Waits, starves):
		return "starved"
	case outcome.End == interp.Finished:
		return "done"
	}
	return "blocked"
}

func folderOf(t testing.TB, files ...tool.File) *tool.Folder {
	folder, err := tool.NewFolder(files...)
	require.NoError(t, err)
	t.Cleanup(folder.Remove)
	return folder
}

// shell runs a command line in the folder, and gives its standard output.
func shell(t testing.TB, folder *tool.Folder, line string) string {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	out, err := folder.Run(ctx, "sh", "-c", line)
	require.NoError(t, err, "%s\n%s", line, out.Stderr)
	return out.Stdout
}

// run gives the trace of the C model, which must not depend on its patience.
func (d *design) run(t *testing.T, beats int) []string {
	inputs, counts, values := map[string]string{}, map[string]int{}, ""
	for s, rows := range d.inputs {
		for _, v := range slices.Concat(rows...) {
			inputs[s.Name] += limbLiteral(v.Uint64()) + ", "
		}
		counts[s.Name] = len(rows)
	}
	for i, v := range slices.Concat(d.params...) {
		values += d.Params[i].storage.literal(v)[0] + ", "
	}
	var main strings.Builder
	require.NoError(t, template.Must(template.ParseFiles("testdata/trace.c.tmpl")).Execute(&main, struct {
		*face
		Prefix, Macro, Values string
		Inputs                map[string]string
		Counts                map[string]int
		Seed                  uint64
		Beats                 int
	}{d.face, d.prefix, d.macroPrefix(), values, inputs, counts, d.seed, beats}))
	folder := folderOf(t, append(slices.Clone(d.files), tool.File{Name: "main.c", Data: []byte(main.String())})...)
	patient, hasty, _ := strings.Cut(shell(t, folder, "gcc "+sanitized+" main.c -o main && exec ./main"), "again\n")
	require.Equal(t, patient, hasty, "patience changes the values")
	return strings.FieldsFunc(patient, func(r rune) bool { return r == '\n' })
}

// traces gives the interpreter's trace and the model's, over the same stretch.
func (d *design) traces(t *testing.T, beats int) (want, got []string) {
	want, ended := d.interpret(t, beats)
	if !ended {
		beats = len(want)
	}
	return want, d.run(t, beats)
}

// linkBare optimizes the model for rv32i and links it with libgcc alone, from which
// it may take nothing but integer arithmetic. It must have no variable of its own.
func (d *design) linkBare(t *testing.T) {
	symbols := shell(t, folderOf(t, d.files...), fmt.Sprintf(
		"%s %s -Os -fno-section-anchors -msmall-data-limit=0 -c %s.c -o model.o && riscv64-unknown-elf-nm model.o && "+
			"%[1]s %[2]s model.o -lgcc -Wl,-e,%[3]s_run", riscv, bareRISCV, d.prefix))
	require.Contains(t, symbols, " T "+d.prefix+"_run\n")
	for line := range strings.Lines(symbols) {
		require.Regexp(t, `( [tr] | T `+d.prefix+`_| U __(u?div|u?mod|mul|ash[lr]|lshr)[sd]i3$)`, strings.TrimSuffix(line, "\n"))
	}
}
