package testbench_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/internal/tool"
	"samplec/rtl"
	"samplec/testbench"
	"samplec/vhdl"
)

func compile(t *testing.T, source string) *rtl.Module {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{})
	require.NoError(t, err)
	design, err := passes.Compile(program, passes.Options{})
	require.NoError(t, err)
	return design.Module
}

func build(t *testing.T, source string, options testbench.Options) ([]byte, *testbench.Bench) {
	t.Helper()
	module := compile(t, source)
	options.Name = "test"
	bench, err := testbench.Generate(module, options)
	require.NoError(t, err)
	return vhdl.Emit(module, vhdl.Options{Name: "test"}), bench
}

// column gives one port's value in every cycle.
func column(bench *testbench.Bench, name string) (values []int64) {
	for i, port := range bench.Vectors.Ports {
		for _, row := range bench.Vectors.Rows {
			if port.Name == name {
				values = append(values, row[i].Int64())
			}
		}
	}
	return values
}

// beats gives the data that crossed a stream after the last reset.
func beats(bench *testbench.Bench, stream string) (data []int64) {
	rst, valid, ready := column(bench, "rst"), column(bench, stream+"_tvalid"), column(bench, stream+"_tready")
	for cycle, value := range column(bench, stream+"_tdata") {
		if rst[cycle] == 1 {
			data = nil
		} else if valid[cycle]&ready[cycle] == 1 {
			data = append(data, value)
		}
	}
	return data
}

func sum(values []int64) (total int64) {
	for _, value := range values {
		total += value
	}
	return total
}

const (
	offsetDraw = "main (k : int) { x = exec bits(8); return x + k }"
	doubler    = "input a : int; output b : int; main () { x = exec read(a); exec write(b, 2 * x); main() }"
)

func TestBenchStallsAndResetsInMidRun(t *testing.T) {
	design, bench := build(t, offsetDraw, testbench.Options{Seed: 9})
	require.NoError(t, testbench.Run(t.Context(), design, bench))
	require.EqualValues(t, 2, sum(column(bench, "rst")))
	require.Equal(t, testbench.DefaultBeats, bench.Vectors.Beats)
	require.Greater(t, len(bench.Vectors.Rows), testbench.DefaultBeats*5/4, "stalls take cycles")
	require.Equal(t, []int64{1}, slices.Compact(column(bench, "p_k")))
	_, again := build(t, offsetDraw, testbench.Options{Seed: 9})
	require.Equal(t, bench.Files, again.Files)
}

func TestParametersAreHeldOrVaried(t *testing.T) {
	options := testbench.Options{Params: [][]num.Int{{num.Of(1000)}}}
	_, held := build(t, offsetDraw, options)
	require.GreaterOrEqual(t, slices.Min(beats(held, "result")), int64(1000))
	options.VaryParams = true
	design, varied := build(t, offsetDraw, options)
	require.Greater(t, len(slices.Compact(column(varied, "p_k"))), 3)
	require.NoError(t, testbench.Run(t.Context(), design, varied))
}

func TestBenchFailsOnOneWrongBit(t *testing.T) {
	design, bench := build(t, offsetDraw, testbench.Options{Beats: 20})
	for _, change := range []struct{ port, from, to string }{
		{"result_tdata", "result_tdata <= ", `result_tdata <= x"00010000" xor `},
		{"result_tdata", "tap(s, 264)", "tap(s, 263)"},
		{"fault", "fault <= (others", "fault <= (7 => '1', others"},
		{"fault", "fault <= (others", "fault <= (0 => 'U', others"},
	} {
		require.Contains(t, string(design), change.from)
		wrong := bytes.Replace(design, []byte(change.from), []byte(change.to), 1)
		var mismatch *testbench.MismatchError
		require.ErrorAs(t, testbench.Run(t.Context(), wrong, bench), &mismatch, change.to)
		require.Contains(t, mismatch.Detail, change.port+" is ")
	}
}

func TestAWarningFailsTheRun(t *testing.T) {
	design, bench := build(t, offsetDraw, testbench.Options{Beats: 4})
	noisy := bytes.Replace(design, []byte("  fault <= "), []byte("assert false severity warning; fault <= "), 1)
	require.ErrorContains(t, testbench.Run(t.Context(), noisy, bench), "warning")
}

func TestBenchFailsOnDamagedVectors(t *testing.T) {
	design, bench := build(t, offsetDraw, testbench.Options{Beats: 10})
	whole := string(bench.Files[1].Data)
	lastRow := strings.LastIndex(whole[:len(whole)-1], "\n") + 1
	with := func(files ...testbench.File) error {
		return testbench.Run(t.Context(), design, &testbench.Bench{Name: bench.Name, Files: append(files, bench.Files[0])})
	}
	require.ErrorContains(t, with(), "cannot open test_tb.vec")
	for _, damage := range []struct{ text, want string }{
		{"", "cut short"},
		{whole[:lastRow], "cut short"},
		{whole[:len(whole)-2], "cut short"},
		{whole[:len(whole)-2] + "g\n", "damaged"},
		{whole + whole[lastRow:], "longer"},
		{strings.Replace(whole, "vectors 1", "vectors 2", 1), "does not begin with samplec-vectors 1"},
	} {
		require.ErrorContains(t, with(testbench.File{Name: "test_tb.vec", Data: []byte(damage.text)}), damage.want)
	}
	require.NoError(t, with(testbench.File{Name: "test_tb.vec", Data: []byte(strings.ReplaceAll(whole, "\n", "\r\n"))}))
}

func TestGivenInputIsSentAgainAfterTheResetAndEndsTheBench(t *testing.T) {
	next := int64(0)
	source := func(fields []num.Int) (bool, error) {
		next++
		fields[0] = num.Of(next)
		return next <= 4, nil
	}
	design, bench := build(t, doubler, testbench.Options{Inputs: map[string]testbench.Source{"a": source}})
	require.NoError(t, testbench.Run(t.Context(), design, bench))
	require.Equal(t, []int64{2, 4, 6, 8}, beats(bench, "b"))
	require.Less(t, len(bench.Vectors.Rows), 300)
}

func TestAnInputsErrorIsPassedOn(t *testing.T) {
	broken := errors.New("row 3 is not a number")
	_, err := testbench.Generate(compile(t, doubler), testbench.Options{
		Inputs: map[string]testbench.Source{"a": func([]num.Int) (bool, error) { return false, broken }},
	})
	require.ErrorIs(t, err, broken)
}

func TestBenchesOfDesignsThatEndOrAreSlow(t *testing.T) {
	for _, c := range []struct {
		name, source string
		faults       prim.Faults
		least, most  int // cycles
	}{
		{"generated input", doubler, 0, 300, 3000},
		{"done", "main () { exec print(7); return () }", 0, 10, 200},
		{"halted", "t = [1, 2]; main () { i = exec bits(2); return t[i] }", prim.FaultIndex.Set(), 10, 400},
		{"no result", "spin (n) { x = exec bits(30); if (x == 0) { return n } else spin(n + 1) } main = spin(0);", 0, 3000, 3000},
	} {
		t.Run(c.name, func(t *testing.T) {
			design, bench := build(t, c.source, testbench.Options{Cycles: 3000})
			require.NoError(t, testbench.Run(t.Context(), design, bench))
			require.Equal(t, c.faults, bench.Vectors.Faults)
			require.GreaterOrEqual(t, len(bench.Vectors.Rows), c.least)
			require.LessOrEqual(t, len(bench.Vectors.Rows), c.most)
		})
	}
}

// The count of accepted trials is negative binomial; 5 sigma is missed once in a million seeds.
func TestRateIsMeasuredWithoutStalls(t *testing.T) {
	_, every := build(t, offsetDraw, testbench.Options{MeasureRate: true})
	require.InDelta(t, 1, every.Rate, 0)
	require.Equal(t, testbench.DefaultBeats, every.Vectors.Beats)
	_, half := build(t, "main () { x = exec bits(1); if (x == 0) { return x } else main() }", testbench.Options{MeasureRate: true})
	require.InDelta(t, 0.5, half.Rate, 5*0.0025)
}

func TestRunLeavesNothingBehind(t *testing.T) {
	design, bench := build(t, offsetDraw, testbench.Options{Beats: 4})
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, testbench.Run(ctx, design, bench), context.Canceled)
	t.Setenv("PATH", scratch)
	var missing *tool.MissingError
	require.ErrorAs(t, testbench.Run(t.Context(), design, bench), &missing)
	require.Equal(t, "ghdl", missing.Tool)
	left, err := os.ReadDir(scratch)
	require.NoError(t, err)
	require.Empty(t, left)
}

func TestALargeMemoryIsAVariable(t *testing.T) {
	const source = `input a : int; output b : int;
turn (slots) {
  x = exec read(a); old = exec get(slots, x & 16383); exec set(slots, x & 16383, old + x); exec write(b, old); turn(slots)
}
main () { slots = exec newArray(16384, 0); turn(slots) }`
	design, bench := build(t, source, testbench.Options{Cycles: 20_000, Beats: 40})
	require.Contains(t, string(design), "variable slots")
	require.Equal(t, 40, bench.Vectors.Beats)
	require.NoError(t, testbench.Run(t.Context(), design, bench))
}

func TestASlowDesignIsBenchedUpToItsFirstResult(t *testing.T) {
	design, bench := build(t, "count (n) = if (n == 21000) n else count(n + 1); main (n) { return count(n) }",
		testbench.Options{Params: [][]num.Int{{num.Of(0)}}})
	require.Equal(t, []int64{21000}, beats(bench, "result"))
	require.Empty(t, bench.Gap)
	wrong := bytes.Replace(design, []byte("result_tdata <= "), []byte(`result_tdata <= x"00000008" and `), 1)
	var mismatch *testbench.MismatchError
	require.ErrorAs(t, testbench.Run(t.Context(), wrong, bench), &mismatch)
}

func TestParametersThatGiveNoResultAtOneAreHalved(t *testing.T) {
	const source = "depth (p) { u = exec sample; if (u < p) { n = exec depth(p); return n ^ 5 } else { return 0 } } main (p) = depth(p);"
	design, bench := build(t, source, testbench.Options{Beats: 20})
	require.True(t, bench.Halved)
	require.Equal(t, []int64{1 << 16, 1 << 15}, slices.Compact(column(bench, "p_p")))
	require.Len(t, beats(bench, "result"), 20)
	require.NoError(t, testbench.Run(t.Context(), design, bench))

	design, bench = build(t, source, testbench.Options{Params: [][]num.Int{{num.Of(1 << 16)}}})
	require.False(t, bench.Halved)
	require.Equal(t, "no beat of result is compared, as the design halts with the fault stack", bench.Gap)
	require.Contains(t, string(bench.Files[0].Data), "0 beats; INCOMPLETE: "+bench.Gap)
	require.NoError(t, testbench.Run(t.Context(), design, bench))
}

func TestABenchSaysWhatItNeverSees(t *testing.T) {
	const spin = "spin (n) { x = exec bits(30); if (x == 0) { return n } else spin(n + 1) } "
	for source, gap := range map[string]string{
		offsetDraw:                                   "^$",
		"main () { return () }":                      "^$",
		spin + "main = spin(0);":                     "^no beat of result is compared, as none comes within 17499 cycles of a reset$",
		spin + "main () { exec spin(0); return () }": "^done is never seen high, as the program does not end within",
		"output alarm : int; main () { k = exec bits(30); if (k == 0) write(alarm, k); return k }": "^no beat of alarm is compared",
		"output alarm : int; main () { k = exec bits(30); if (k == 0) write(alarm, k) }":           "as the program ends without one$",
	} {
		_, bench := build(t, source, testbench.Options{})
		require.Regexp(t, gap, bench.Gap, source)
		require.LessOrEqual(t, len(bench.Vectors.Rows), testbench.DefaultCycles)
	}
}
