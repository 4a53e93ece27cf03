package frontend_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/literal"
	"samplec/internal/abi"
)

func TestStructuredParameters(t *testing.T) {
	const source = `type Flag = Off | On(bool);
type Shape = Dot | Circle(double) | Box(int * int, Flag);
main (s : Shape, (n, b)) { return (s, n + 1, !b) }`
	program := load(t, source, frontend.Options{})
	var names []string
	for _, port := range program.Interface.Params {
		for _, field := range port.Fields {
			names = append(names, field.Name)
		}
	}
	assert.Equal(t, []string{"s", "s.Circle.1", "s.Box.1.1", "s.Box.1.2", "s.Box.2", "s.Box.2.On.1", "n", "b"}, names)

	for text, want := range map[string]string{
		"Dot": "0 0 0 0 0 0 17 0", "Circle(\u22122.5)": "1 -2.5 0 0 0 0 17 0", "Box((3, -4), On(true))": "2 0 3 -4 1 1 17 0",
	} {
		assert.Equal(t, want, given(t, program, text, "0x10", "true"))
		fixed := load(t, source, frontend.Options{Consts: map[string]string{"s": text, "b": "1"}})
		require.Len(t, fixed.Interface.Params, 1)
		assert.Equal(t, want, given(t, fixed, "16"))
	}

	badTag := make([]abi.Value, 6)
	badTag[0] = literal.Whole(3)
	assert.Equal(t, "2 0 0 0 0 0 1 1, domain on line 3", outcome(t, program, interp.Options{Params: [][]abi.Value{badTag, {{}}, {{}}}}))
}

func TestValuesOnTheCommandLine(t *testing.T) {
	const source = "type Mode = Fast | Slow(int); main (x : double, n : int, b : bool, m : Mode) { return (x, n, b, m) }"
	ports := load(t, source, frontend.Options{}).Interface.Params
	for _, c := range []struct {
		port       int
		text, want string
	}{
		{0, "5e-17", "--frac-bits 59 would do, with --int-bits 5"}, {0, "1e-30", "no --frac-bits would do"},
		{0, "40000", "--int-bits 17 would do"}, {0, "0,5", "a point, not a comma"}, {0, "1/2", "not a number"},
		{0, "nan", "not a number"}, {0, "", "not a value of type `double`"}, {0, "(1", "not a value"},
		{1, "0.5", "declare it as `n : double`"}, {2, "2", "write true or false"},
		{3, "slow(1)", "did you mean `Slow`?"}, {3, "Slow", "not a value"}, {3, "Fast(1)", "not a value"},
	} {
		_, _, err := frontend.ParseValue(ports[c.port], c.text)
		assert.ErrorContains(t, err, c.want)
		_, _, err = frontend.LoadSource("main.smp", []byte(source), frontend.Options{Consts: map[string]string{ports[c.port].Name: c.text}})
		assert.ErrorContains(t, err, c.want)
	}
	values, warnings, err := frontend.ParseValue(ports[0], "1e-4")
	require.NoError(t, err)
	assert.Equal(t, "7", values[0].Raw.String())
	assert.Equal(t, 1e-4, values[0].Real)
	assert.ErrorContains(t, warnings, "--frac-bits 17 would do")
}

func TestConstParameters(t *testing.T) {
	const source = "main (size) { a = exec newArray(2 * size, 0); return length(a) }"
	assert.Equal(t, "6", given(t, load(t, source, frontend.Options{Consts: map[string]string{"size": "3"}})))

	_, _, err := frontend.LoadSource("main.smp", []byte(source), frontend.Options{Consts: map[string]string{"sise": "3"}})
	assert.ErrorContains(t, err, "did you mean `size`?")

	const recursive = "main (n) = if (n > 3) main(n - 1) else bits(n);"
	_, _, err = frontend.LoadSource("main.smp", []byte(recursive), frontend.Options{Consts: map[string]string{"n": "5"}})
	assert.ErrorContains(t, err, "`n` is known only at run time")
}

func TestTopTypes(t *testing.T) {
	ports := load(t, "main (a, b, c : int in -1 .. 2 * 3) { exec print((a, b + 1, c)); raise(Reject) }", frontend.Options{}).Interface
	assert.Nil(t, ports.Result, "a top that never returns is a unit top")
	assert.Equal(t, "double * int * int", ports.Streams[0].Type)
	assert.Equal(t, "-1..6", ports.Params[2].Fields[0].Declared.String())
	assert.Equal(t, "sd", load(t, "main = normal;", frontend.Options{}).Interface.Params[1].Name)
}

func TestStreamsAreValuesAndKeepTheirRanges(t *testing.T) {
	program := load(t, `input raw : int in 0 .. 9;
output pairs : int * bool;
output small : int in 0 .. 2;
pump (from, to, f) { x = exec read(from); write(to, f(x)) }
main () { exec pump(raw, pairs, fn (x) => (x, true)); pump(raw, small, abs) }`, frontend.Options{})
	inputs := []int{12, 5}
	var written []string
	faults := outcome(t, program, interp.Options{
		Read: func(int) ([]abi.Value, error) {
			if len(inputs) == 0 {
				return nil, io.EOF
			}
			next := inputs[0]
			inputs = inputs[1:]
			return []abi.Value{literal.Whole(next)}, nil
		},
		Write: func(stream int, values []abi.Value) error {
			port := program.Interface.Streams[stream]
			written = append(written, port.Name+" "+show(values, port.Fields))
			return nil
		},
	})
	assert.Equal(t, []string{"pairs 9 1", "small 2"}, written)
	assert.Equal(t, "domain on line 5", faults)
}
