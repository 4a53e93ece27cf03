// Package cpstest holds CPS programs to the reference interpreter, for tests.
package cpstest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// A trace covers so many runs or events, unless the program stops sooner.
const attempts, maxEvents = 6, 500

var errEnough = errors.New("the trace is long enough")

// Load gives the typed tree of a source in the default format.
func Load(t testing.TB, source string) *typed.Program {
	t.Helper()
	return LoadIn(t, source, num.Format{})
}

// LoadIn is Load with the given format for double.
func LoadIn(t testing.TB, source string, format num.Format) *typed.Program {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{Format: format})
	require.NoError(t, err, source)
	return program
}

// world feeds a program seeded values, and records all that it does.
type world struct {
	ports  *abi.Interface
	random *rand.Rand
	params [][]abi.Value
	trace  []string
}

func newWorld(ports *abi.Interface, seed uint64) *world {
	w := &world{ports: ports, random: rand.New(rand.NewPCG(seed, 0))}
	for _, port := range ports.Params {
		w.params = append(w.params, w.beat(port))
	}
	return w
}

// beat gives small values, with which loops end soon.
func (w *world) beat(port *abi.Port) []abi.Value {
	values := make([]abi.Value, len(port.Fields))
	for i, field := range port.Fields {
		raw := num.Of(w.random.Int64N(8))
		if n := len(field.Constructors); n > 0 {
			raw = num.Of(w.random.Int64N(int64(n)))
		} else if field.Type.Kind == prim.KindFixed {
			raw = raw.Add(num.Of(1)).Shl(field.Type.Format.Frac).Shr(3)
		}
		values[i].Raw = field.Type.Range().Clamp(raw)
	}
	return values
}

func (w *world) record(event string) error {
	if w.trace = append(w.trace, event); len(w.trace) >= maxEvents {
		return errEnough
	}
	return nil
}

func (w *world) Draw(bits int) (uint64, error) {
	return w.random.Uint64() >> (64 - bits), w.record(fmt.Sprint("draw ", bits))
}

func (w *world) read(stream int) ([]abi.Value, error) {
	return w.beat(w.ports.Streams[stream]), w.record(fmt.Sprint("read ", stream))
}

func (w *world) write(stream int, fields []abi.Value) error {
	return w.record(fmt.Sprint("write ", stream, raws(fields)))
}

// ended records the end of a run, and reports whether another follows.
func (w *world) ended(o interp.Outcome) bool {
	if len(w.trace) >= maxEvents {
		_ = w.record(fmt.Sprintf("cut short with faults %07b", o.Faults))
		return false
	}
	full := w.record(fmt.Sprintf("%v %v faults %07b", o.End, raws(o.Result), o.Faults))
	return full == nil && (o.End == interp.Retried || o.End == interp.Finished && w.ports.Result != nil)
}

func raws(values []abi.Value) []num.Int {
	all := make([]num.Int, len(values))
	for i, v := range values {
		all[i] = v.Raw
	}
	return all
}

// Interpret lists the draws, beats, results and faults of the first runs of p.
func Interpret(t testing.TB, p *typed.Program, seed uint64) []string {
	t.Helper()
	w := newWorld(p.Interface, seed)
	machine := interp.New(p, interp.Options{Params: w.params, Draws: w, Read: w.read, Write: w.write})
	for range attempts {
		outcome, err := machine.Attempt(context.Background())
		if !errors.Is(err, errEnough) {
			require.NoError(t, err)
		}
		if !w.ended(outcome) {
			break
		}
	}
	return w.trace
}

// Repeat joins the texts that line gives for 1 to n.
func Repeat(n int, line func(i int) string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

// Snapshots holds what render makes of each testdata/NAME.smp to the file with the
// given extension. With update it writes those files instead.
func Snapshots(t *testing.T, extension string, update bool, render func(t *testing.T, source string) string) {
	paths, err := filepath.Glob("testdata/*.smp")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			got, snapshot := render(t, string(source)), strings.TrimSuffix(path, ".smp")+extension
			if update {
				require.NoError(t, os.WriteFile(snapshot, []byte(got), 0o644))
			}
			want, err := os.ReadFile(snapshot)
			require.NoError(t, err)
			require.Equal(t, string(want), got)
		})
	}
}
