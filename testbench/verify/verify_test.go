package verify_test

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/typed"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/sim/plain"
	"samplec/testbench/verify"
)

// Every statistical verdict here has the default false-alarm rate, 1 in 1000.

// design is a source, and hardware that may have been made from another.
type design struct {
	source, built string
	format        num.Format
	lanes         int
}

func (d design) compile(t *testing.T) (*typed.Program, *rtl.Module) {
	load := func(source string) *typed.Program {
		program, _, err := frontend.LoadSource("<t>.smp", []byte(source), frontend.Options{Format: d.format})
		require.NoError(t, err)
		return program
	}
	program := load(d.source)
	built := program
	if d.built != "" {
		built = load(d.built)
	}
	compiled, err := passes.Compile(built, passes.Options{Lanes: d.lanes})
	require.NoError(t, err)
	return program, compiled.Module
}

func (d design) verify(t *testing.T, options verify.Options) (*verify.Report, string) {
	program, module := d.compile(t)
	options.Name, options.Seed = "t", 1
	report, err := verify.Run(t.Context(), program, module, options)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, report.WriteText(&text))
	return report, text.String()
}

// statuses gives those of GHDL, the replay and the statistics.
func statuses(report *verify.Report) string {
	var all []string
	for _, check := range report.Checks {
		all = append(all, string(check.Status))
	}
	return strings.Join(all, " ")
}

const (
	disc  = "main () { u = exec sample; v = exec sample; if (u * u + v * v < 1) { return (u, v) } else main() }"
	walk  = "output x : double; step (at) { u = exec sample; exec write(x, at); step(0.875 * at + u) } main = step(0.0);"
	relay = "source (m) { k = exec bits(4); exec putMVar(m, k); source(m) } sink (m) { k = exec readMVar(m); exec print(k + 1); sink(m) }\n" +
		"main () { m = exec newEmptyMVar; exec fork(source(m)); sink(m) }"
	// In hardware the slow thread loses; in the interpreter it wins, being the first.
	race = "after (m, n, k) { for (_i in 1 .. n) { exec bits(1); return () } putMVar(m, k) }\n" +
		"main () { n = exec bits(2); m = exec newEmptyMVar; exec fork(after(m, n + 20, 1)); exec fork(after(m, n, 2)); readMVar(m) }"
	// It makes more MVars than there is room for, and one of each two dies full.
	replies = "main () = sum(20, { m = exec newEmptyMVar; outer = exec newEmptyMVar; exec putMVar(outer, m); k = exec bits(2);\n" +
		"exec putMVar(m, k); readMVar(m) });"
	smooth = "input y : double in 0 .. 9; output x : double; step (at) { r = exec read(y); exec write(x, at); step((at + r) / 2) } main = step(0.0);"
)

func TestRightDesignsPass(t *testing.T) {
	for name, c := range map[string]struct {
		design
		against, want string
	}{
		"a rejection loop":      {design{source: disc}, "", "PASS PASS PASS"},
		"lanes":                 {design{source: disc, lanes: 3}, "", "PASS PASS PASS"},
		"a constant":            {design{source: "main = { return (0.1 * 3, true) };"}, "", "PASS PASS PASS"},
		"heavy tails":           {design{source: "main = map(fn (u) => 0.25 / u, sample);"}, "", "PASS PASS PASS"},
		"a law a column":        {design{source: "main () { u = exec sample; k = exec bits(3); return (u, k, u < 0.25) }"}, "_, uniformInt(0, 7), bernoulli(1/4)", "PASS PASS PASS"},
		"dependent outputs":     {design{source: walk}, "", "PASS PASS PASS"},
		"a law for a stream":    {design{source: "main () { u = exec sample; exec print(u); main() }"}, "sample", "PASS PASS PASS"},
		"results that read":     {design{source: "input y : int; main () { r = exec read(y); k = exec bits(2); return r + k }"}, "", "PASS PASS PASS"},
		"threads":               {design{source: relay}, "", "PASS PASS PASS"},
		"threads that race":     {design{source: race}, "", "PASS PASS SKIP"},
		"MVars that are reused": {design{source: replies}, "", "PASS PASS PASS"},
		"a filter with no draw": {design{source: smooth}, "", "PASS PASS SKIP"},
	} {
		t.Run(name, func(t *testing.T) {
			report, text := c.verify(t, verify.Options{N: 4000, Jobs: 2, Against: c.against})
			require.Equal(t, c.want, statuses(report), text)
			require.True(t, strings.HasSuffix(text, "\nPASS\n"), text)
			require.NotContains(t, text, "would help")
		})
	}
}

func TestWrongHardwareFailsTheReplay(t *testing.T) {
	const pair = "main () { u = exec sample; v = exec sample; return u + v }"
	for want, d := range map[string]design{
		"the design gives result":          {source: pair, built: strings.Replace(pair, "+", "-", 1)},
		"the design gives print":           {source: relay, built: strings.Replace(relay, "k + 1", "k + 2", 1)},
		"goes on to fill an MVar":          {source: relay, built: strings.Replace(relay, "exec putMVar", "exec bits(1); exec putMVar", 1)},
		"the design gives x":               {source: smooth, built: strings.Replace(smooth, "at + r", "at - r", 1)},
		"but the design to draw 15 bits":   {source: "main = sample;", built: pair},
		"but the design to reject the run": {source: disc, built: strings.Replace(disc, "< 1", "< 0.9", 1)},
		"interpreter raises the overflow":  {source: "main = map(fn (u) => min(u * 300 * 300, 1.0), sample);", built: "main = map(fn (u) => min(min(u * 300, 1.0) * 300, 1.0), sample);"},
		"design raises the overflow":       {built: "main = map(fn (u) => min(u * 300 * 300, 1.0), sample);", source: "main = map(fn (u) => min(min(u * 300, 1.0) * 300, 1.0), sample);"},
		"goes on to write print":           {source: "main () { exec print(1); exec print(1); return () }", built: "main () { exec print(1); return () }"},
	} {
		t.Run(want, func(t *testing.T) {
			program, module := d.compile(t)
			report, err := verify.Run(t.Context(), program, module, verify.Options{Name: "t", N: 500})
			require.NoError(t, err)
			require.False(t, report.Passed())
			require.Equal(t, verify.Fail, report.Checks[1].Status)
			require.Contains(t, report.Checks[1].Detail, want)
		})
	}
}

func TestABiasedGeneratorFailsTheStatistics(t *testing.T) {
	// One word in 16 is forced to have all its bits set.
	biased := plain.Filtered(func(word uint64) uint64 {
		if word%16 == 0 {
			return ^uint64(0)
		}
		return word
	})
	for _, source := range []string{"main = sample;", walk} {
		report, text := design{source: source}.verify(t, verify.Options{N: 10_000, Random: biased})
		require.Equal(t, "PASS PASS FAIL", statuses(report), text)
	}
}

func TestPowerAtAMillionSamples(t *testing.T) {
	for source, want := range map[string]verify.Status{
		"main = normal(0, 1);":                          verify.Pass,
		"main = normal(0, 1.01);":                       verify.Fail,
		"main = map(fn (s) => s - 6, sum(12, sample));": verify.Fail,
	} {
		program, module := design{source: source}.compile(t)
		report, err := verify.Statistics(t.Context(), program, module, verify.Options{Seed: 1, N: 1_000_000, Against: "normal(0, 1)"})
		require.NoError(t, err)
		require.Equal(t, want, report.Checks[0].Status, source)
	}
}

// At a stated rate of 10%, more than 40 failures in 200 seeds has a chance below 1 in 100,000.
func TestCalibrationOver200Seeds(t *testing.T) {
	for source, against := range map[string]string{disc: "", "main = uniform(-2, 5);": "uniform(-2, 5)"} {
		program, module := design{source: source}.compile(t)
		failed := 0
		for seed := range uint64(200) {
			report, err := verify.Statistics(t.Context(), program, module, verify.Options{Seed: seed, N: 1000, Against: against, FalseAlarm: 0.1})
			require.NoError(t, err)
			require.NotEmpty(t, report.Tests)
			if !report.Passed() {
				failed++
			}
		}
		t.Logf("%d of 200 failed: %s", failed, source)
		require.LessOrEqual(t, failed, 40)
	}
}

func TestACoarseFormatPassesWithAdvice(t *testing.T) {
	d := design{source: "main () { u = exec sample; v = exec sample; return (u * v, u < 0.3) }", format: num.Format{Int: 4, Frac: 5}}
	program, module := d.compile(t)
	report, err := verify.Statistics(t.Context(), program, module, verify.Options{Seed: 1, N: 300_000})
	require.NoError(t, err)
	require.True(t, report.Passed(), "%+v", report.Tests)
	require.Contains(t, strings.Join(report.Notes, "\n"), "more fraction bits would help: try --frac-bits")
}

func TestFaultsAreReported(t *testing.T) {
	report, text := design{source: "main () { k = exec bits(6);\n return [1, 2][k >> 5 << (k & 1)] }"}.verify(t, verify.Options{N: 1000})
	require.Equal(t, "PASS PASS SKIP", statuses(report), text)
	require.Len(t, report.Faults, 1)
	require.Equal(t, prim.FaultIndex, report.Faults[0].Fault)
	require.EqualValues(t, 2, report.Faults[0].Pos.Line)
	encoded, err := json.Marshal(report)
	require.NoError(t, err)
	require.Contains(t, string(encoded), `"faults":["index"]`)
}

func TestNoVerdict(t *testing.T) {
	program, module := design{source: disc}.compile(t)
	_, err := verify.Run(t.Context(), program, module, verify.Options{Against: "sample, sample, sample"})
	require.ErrorContains(t, err, "names 3 distributions")

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = verify.Statistics(ctx, program, module, verify.Options{N: 1 << 40, Progress: func(string, int64, int64) { cancel() }})
	require.ErrorIs(t, err, context.Canceled)
}

func TestThePageStandsAlone(t *testing.T) {
	for _, source := range []string{disc + " // <script>", "main = { return 1 };"} {
		program, module := design{source: source}.compile(t)
		report, err := verify.Statistics(t.Context(), program, module, verify.Options{N: 2000})
		require.NoError(t, err)
		var page bytes.Buffer
		require.NoError(t, report.WriteHTML(&page))
		require.Equal(t, 4*len(program.Interface.Result.Fields), strings.Count(page.String(), "<svg"))
		for _, banned := range []string{"<script", "<t>", "src=", "href=", "NaN", "Inf", "ZgotmplZ"} {
			require.NotContains(t, page.String(), banned)
		}
	}
}

func TestAnOutputThatGHDLNeverSeesIsNoted(t *testing.T) {
	const quiet = "output rare : int; main () { k = exec bits(31); if (k == 0) write(rare, k); return k }"
	_, text := design{source: quiet}.verify(t, verify.Options{N: 100})
	require.Contains(t, text, "Note: the check against GHDL is incomplete: no beat of rare")
}
