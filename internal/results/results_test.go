package results

import (
	"bytes"
	"io"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/sim/beat"
)

func port() *abi.Port {
	return &abi.Port{Name: "result", Fields: []abi.Field{
		{Name: "x", Type: prim.Fixed(num.Format{Int: 5, Frac: 11})},
		{Name: "n", Type: prim.Int()},
		{Name: "ok", Type: prim.Bool()},
	}}
}

// feed gives a sink the same four beats in either number system.
func feed(t *testing.T, sink Sink, float bool) {
	take := FromValues(port(), sink, float)
	for _, row := range [][]float64{{-1.5, 3, 1}, {0.25, -2, 0}, {2, 3, 1}, {0.25, 0, 1}} {
		values := make([]abi.Value, len(row))
		for i, x := range row {
			values[i] = abi.Value{Raw: num.Of(int64(math.Ldexp(x, port().Fields[i].Type.Format.Frac))), Real: x}
		}
		require.NoError(t, take(values))
	}
}

func TestCSV(t *testing.T) {
	for _, float := range []bool{false, true} {
		var text strings.Builder
		sink, err := NewCSV(&text, port())
		require.NoError(t, err)
		feed(t, sink, float)
		require.Equal(t, "x,n,ok\n-1.5,3,1\n0.25,-2,0\n2,3,1\n0.25,0,1\n", text.String())
	}
}

func TestDoublesAreExactInAnyFormat(t *testing.T) {
	require.Equal(t, "-1", string(AppendFixed(nil, math.MinInt64, 63)))
	rapid.Check(t, func(t *rapid.T) {
		raw, frac := rapid.Int64().Draw(t, "raw"), rapid.IntRange(0, 63).Draw(t, "frac")
		got, ok := new(big.Rat).SetString(string(AppendFixed(nil, raw, frac)))
		require.True(t, ok)
		require.Zero(t, got.Cmp(new(big.Rat).SetFrac(big.NewInt(raw), num.Pow2(frac).Big())))
	})
}

func TestRaw(t *testing.T) {
	var data bytes.Buffer
	feed(t, Raw{&data}, false)
	require.Equal(t, []byte{0x00, 0xF4, 3, 0, 0, 0, 1, 0x00, 0x02, 0xFE, 0xFF, 0xFF, 0xFF, 0}, data.Bytes()[:14])
}

func TestJSONOfMergedJobs(t *testing.T) {
	first, second := NewTally(port()), NewTally(port())
	feed(t, first, false)
	feed(t, second, true)
	first.Merge(second)
	var text strings.Builder
	require.NoError(t, Report{[]*Tally{first}, &Timing{11, 3}, prim.FaultDomain.Set()}.WriteJSON(&text))
	require.JSONEq(t, `{"samples": 8, "cycles": 11, "latency": 3, "faults": ["domain"], "columns": [
		{"name": "x", "mean": 0.25, "variance": 1.75, "min": -1.5, "max": 2},
		{"name": "n", "mean": 1, "variance": 5.142857142857143, "min": -2, "max": 3},
		{"name": "ok", "mean": 0.75, "variance": 0.21428571428571427, "min": 0, "max": 1}]}`, text.String())
}

func TestJSONOfNothing(t *testing.T) {
	var text strings.Builder
	require.NoError(t, Report{}.WriteJSON(&text))
	require.JSONEq(t, `{"samples": 0, "cycles": null, "latency": null, "faults": [], "columns": []}`, text.String())
}

func TestSummary(t *testing.T) {
	tally := NewTally(port())
	feed(t, tally, false)
	var text strings.Builder
	require.NoError(t, Report{Tallies: []*Tally{tally}, Timing: &Timing{6, 2}}.WriteSummary(&text))
	for _, want := range []string{
		"cycles   6 (1.500 a sample)", "mean 0.25   sd 1.4289", "min -1.5 ", "50% 0.25 ",
		"   3  50.00% " + strings.Repeat("#", barWidth) + "\n", "  false  25.00% " + strings.Repeat("#", barWidth/3) + "\n",
	} {
		require.Contains(t, text.String(), want)
	}
}

func BenchmarkCSV(b *testing.B) {
	only := &abi.Port{Fields: []abi.Field{{Name: "x", Type: prim.Fixed(num.DefaultFormat())}}}
	batch := beat.Batch{Layout: beat.LayoutOf(only)}
	for i := range int64(4096) {
		batch.Bytes = batch.Append(batch.Bytes, func(int) int64 { return 97*i - 200001 })
	}
	sink, err := NewCSV(io.Discard, only)
	require.NoError(b, err)
	for b.Loop() {
		require.NoError(b, sink.Batch(batch))
	}
	b.ReportMetric(float64(b.N*batch.Len())/b.Elapsed().Seconds(), "rows/s")
}
