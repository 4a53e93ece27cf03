package model

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/internal/randprog"
	"samplec/internal/rng"
	"samplec/sim"
	"samplec/sim/beat"
)

var (
	programs = flag.Int("programs", 12, "how many random programs to check")
	first    = flag.Uint64("first", 0, "the number of the first random program")
)

const traceBeats = 200

func load(t testing.TB, path string, format num.Format, options passes.Options) *design {
	source, err := os.ReadFile(path)
	require.NoError(t, err)
	return compile(t, "top", path, string(source), format, options)
}

func (d *design) requireInterpretersBits(t *testing.T, beats int) {
	want, got := d.traces(t, beats)
	require.NotEmpty(t, want)
	require.Equal(t, want, got)
}

func TestProgramsGiveTheInterpretersBits(t *testing.T) {
	for pattern, beats := range map[string]int{"../../examples/*.smp": 20, "testdata/sensor/*.smp": traceBeats} {
		paths, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				d := load(t, path, num.DefaultFormat(), passes.Options{})
				d.makeUpData(gentle())
				d.requireInterpretersBits(t, beats)
				if strings.HasPrefix(path, "testdata") {
					d.linkBare(t)
				}
			})
		}
	}
}

func TestOperatorsGiveTheInterpretersBitsInEveryFormat(t *testing.T) {
	for _, format := range []num.Format{num.DefaultFormat(), {Int: 5, Frac: 7}, {Int: 24, Frac: 40}, {Int: 62, Frac: 2}} {
		t.Run(format.String(), func(t *testing.T) {
			t.Parallel()
			d := load(t, "testdata/operators.smp", format, passes.Options{Area: true})
			d.makeUpData(wild(1))
			d.requireInterpretersBits(t, traceBeats)
			if format == num.DefaultFormat() {
				d.linkBare(t)
			}
		})
	}
}

func TestEachGeneratorGivesTheInterpretersWords(t *testing.T) {
	for _, kind := range []rng.Kind{rng.Trivium, rng.LUT, rng.External} {
		for seed, format := range []num.Format{num.DefaultFormat(), {Int: 2, Frac: 62}} {
			t.Run(fmt.Sprint(kind, format), func(t *testing.T) {
				t.Parallel()
				const source = "main () { exec sample; x = exec sample; n = exec bits(31); return (x, n) }"
				d := compile(t, "top", "words.smp", source, format, passes.Options{RNG: kind})
				d.seed *= uint64(seed)
				d.makeUpData(gentle())
				d.requireInterpretersBits(t, traceBeats)
			})
		}
	}
}

// simulate gives every beat of each output of the hardware, and its faults, once its inputs have run out.
func (d *design) simulate(t *testing.T) (beats map[string][]string, faults prim.Faults) {
	beats, in := map[string][]string{}, feeder{d, map[*stream]int{}}
	config := sim.Config{Params: d.params, Inputs: map[string]sim.Source{}, Outputs: map[string]sim.Sink{}, Stalls: 0.25}
	for _, s := range d.Streams {
		sink := func(batch beat.Batch) error {
			for row := range batch.Len() {
				beats[s.Name] = append(beats[s.Name], beatLine(s.Name, batch.Row(nil, row)))
			}
			return nil
		}
		switch {
		case s.Port.Input:
			config.Inputs[s.Port.Name] = func(fields []num.Int) (bool, error) {
				next, err := in.next(s)
				copy(fields, next)
				return err == nil, nil
			}
		case s == d.result:
			config.Result = sink
		default:
			config.Outputs[s.Port.Name] = sink
		}
	}
	report, err := sim.Run(t.Context(), d.Module, config)
	require.NoError(t, err)
	return beats, report.Faults
}

func TestExternalEntropyGivesTheHardwaresBits(t *testing.T) {
	for _, path := range []string{
		"../../examples/gaussian.smp", "../../examples/posterior.smp", "testdata/sensor/resample.smp", "testdata/sensor/trees.smp",
	} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			d := load(t, path, num.DefaultFormat(), passes.Options{RNG: rng.External})
			d.makeUpData(gentle())
			want, faults := d.simulate(t)
			trace, got := d.run(t, 10_000), map[string][]string{}
			for _, line := range trace[:len(trace)-1] {
				values, _, _ := strings.Cut(line, " faults")
				name, _, _ := strings.Cut(values, " ")
				got[name] = append(got[name], values)
			}
			require.NotEmpty(t, want)
			require.Equal(t, want, got)
			require.Equal(t, fmt.Sprint("starved faults ", uint8(faults)), trace[len(trace)-1])
		})
	}
}

// exhausted reports whether a trace's last line is a halt for lack of room, of which the interpreter has more.
func exhausted(line string) bool {
	text, halted := strings.CutPrefix(line, "halted faults ")
	faults, _ := strconv.Atoi(text)
	return halted && prim.Faults(faults)&(prim.FaultStack.Set()|prim.FaultHeap.Set()|prim.FaultThreads.Set()) != 0
}

func TestRandomProgramsGiveTheInterpretersBits(t *testing.T) {
	for number := *first; number < *first+uint64(*programs); number++ {
		t.Run(fmt.Sprint(number), func(t *testing.T) {
			t.Parallel()
			p := randprog.Generate(number)
			setup := p.Setup
			d := compile(t, "top", "random.smp", p.Source(), setup.Format, passes.Options{
				Area: setup.Area, RNG: setup.RNG, Stack: setup.Stack, Heap: setup.Heap, Unoptimized: setup.Unoptimized && number%2 == 0,
			})
			d.seed = setup.Seed
			d.makeUpData(wild(number))
			want, got := d.traces(t, 30)
			if last := len(got) - 1; last >= 0 && last < len(want) && exhausted(got[last]) {
				want, got = want[:last], got[:last]
			}
			require.True(t, slices.Equal(want, got), "%s\nwant %q\ngot  %q", p.Source(), want, got)
			if number%4 == 0 {
				d.linkBare(t)
			}
		})
	}
}
