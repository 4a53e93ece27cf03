package interp_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/rng"
)

func load(t testing.TB, source string) *typed.Program {
	program, _, err := frontend.LoadSource("t.smp", []byte(source), frontend.Options{})
	require.NoError(t, err)
	return program
}

// script is a source of given draws.
type script []uint64

func (s *script) Draw(int) (uint64, error) {
	if len(*s) == 0 {
		return 0, io.EOF
	}
	word := (*s)[0]
	*s = (*s)[1:]
	return word, nil
}

// transcript runs a program once, with the readings 1, 2 and 3, and tells all that it did.
func transcript(t *testing.T, source string, float bool, draws ...uint64) string {
	var told []string
	tell := func(fields []abi.Value) {
		for _, field := range fields {
			told = append(told, fmt.Sprint(field.Real))
		}
	}
	var readings int64
	m := interp.New(load(t, source), interp.Options{
		Float: float, Draws: (*script)(&draws),
		Write: func(_ int, fields []abi.Value) error { tell(fields); return nil },
		Read: func(int) ([]abi.Value, error) {
			if readings++; readings > 3 {
				return nil, io.EOF
			}
			return []abi.Value{{Raw: num.Of(readings), Real: float64(readings)}}, nil
		},
	})
	outcome, err := m.Next(t.Context())
	require.NoError(t, err)
	tell(outcome.Result)
	if outcome.End != interp.Finished {
		told = append(told, outcome.End.String())
	}
	for _, f := range m.Faults() {
		told = append(told, fmt.Sprintf("%s@%d", f.Fault, f.Pos.Line))
	}
	for _, wait := range outcome.Waits {
		told = append(told, fmt.Sprintf("[%s@%d]", wait.For, wait.Pos.Line))
	}
	return strings.Join(told, " ")
}

func TestMeaning(t *testing.T) {
	for _, c := range []struct {
		name, source string
		draws        []uint64
		want         string
	}{
		{"ints wrap and truncate", "main = { return (0x7FFFFFFF + 1 < 0, -7 / 2, -7 % 2) };", nil, "1 -3 -1"},
		{"a draw takes the low bits", "main = bits(3);", []uint64{0xFD}, "5"},
		{"each exec draws afresh", "main () { d = bits(4); a = exec d; b = exec d; return (a, a, b) }", []uint64{1, 2}, "1 1 2"},
		{"a computation's arguments are evaluated when it is built", "main () { c = write(o, 1 / 0);\n return 1 }\noutput o : int;", nil, "1 domain@1"},
		{"closures", "add (x) = fn (y) => fn (z) => x * 100 + y * 10 + z; main () { f = add(1); return (f(2)(3), f(4)(5)) }", nil, "123 145"},
		{"local recursion", "main () { k = 3; f (n) = if (n == 0) 0 else (fn (m) => k + f(m))(n - 1); return f(5) }", nil, "15"},
		{"data", "type L = N | C(int, L); s (l) = match (l) { C(1, C(y, _)) => y, C(x, r) => x + s(r), N => 0 }; main = { return s(C(5, C(1, C(7, N)))) };", nil, "12"},
		{"handlers nest", "exception A(int); exception B; f (n) { if (n == 0) raise(A(7)); x = exec f(n - 1); return x + 1 }\n" +
			"main = try (try f(9) catch { B => { return 0 } }) catch { A(n) => { return n } };", nil, "7"},
		{"a handler ends with its body", "exception A; main () { x = exec (try { return 1 } catch { A => { return 2 } });\n if (x == 1) raise(A);\n return x }", nil, "halted exception@2"},
		{"a rejected run starts again", "main () { k = exec bits(2); exec observe(k == 3); return k }", []uint64{0, 1, 3}, "3"},
		{"tables", "t = [4, 5, 6]; main () { i = exec bits(2); exec print(length(t));\n return t[i] }", []uint64{3}, "3 halted index@2"},
		{"references and arrays", "main () { r = exec newRef(0); a = exec newArray(4, 1); b = a; exec set(b, 2, 10);\n" +
			"for (i in 0 .. 3) { x = exec get(a, i); s = exec readRef(r); writeRef(r, s + x) }\n readRef(r) }", nil, "13"},
		{"a negative index", "main () { a = exec newArray(4, 1); set(a, -1, 0) }", nil, "halted index@1"},
		{"an input ends", "input i : int; main () {\n x = exec read(i); exec print(x * x); main() }", nil, "1 4 9 blocked [more of the input i@2]"},
		{"tail calls take no room", "f (n) { if (n == 0) { return 1 } else g(n - 1) } g (n) { exec { return () }; f(n) } main = f(1_500_000);", nil, "1"},
		{"deep recursion", "f (n) = if (n == 0) 0 else 1 + f(n - 1); main = { return f(500_000) };", nil, "500000"},
		{"endless recursion", "f (n) =\n 1 + f(n); main = { return f(0) };", nil, "halted stack@2"},
		{"threads take turns at each write", "say (k) { exec print(k); exec print(k + 1); return () } main () { exec fork(say(10)); exec fork(say(20)); say(0) }", nil, "0 10 20 1 11 21"},
		{"an MVar serves waiters in order", "main () { m = exec newEmptyMVar; for (i in 1 .. 3) { fork(putMVar(m, i)) }\n" +
			"for (i in 1 .. 4) { x = exec readMVar(m); exec print(x); return () } }", nil, "1 2 3 blocked [a value in an empty MVar@2]"},
		{"threads outlive a unit top", "main () { m = exec newEmptyMVar; fork({ exec putMVar(m, 1); exec print(5);\n putMVar(m, 2) }) }", nil, "5 [room in a full MVar@2]"},
		{"a thread rejects the whole run", "main () { m = exec newEmptyMVar; exec fork({ k = exec bits(2); exec observe(k > 1); putMVar(m, k) }); readMVar(m) }", []uint64{0, 3}, "3"},
		{"a result ends every thread", "main () { exec fork({ exec print(5); return () }); return 1 }", nil, "1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			require.Equal(t, c.want, transcript(t, c.source, false, c.draws...))
			require.Equal(t, c.want, transcript(t, c.source, true, c.draws...))
		})
	}
}

func TestNumberSystems(t *testing.T) {
	const source = "main () { x = 300.0;\n return (0.1, x * x) }"
	require.Equal(t, "0.100006103515625 32767.99998474121 overflow@2", transcript(t, source, false))
	require.Equal(t, "0.1 90000", transcript(t, source, true))
	require.Equal(t, "1.52587890625e-05", transcript(t, "main = sample;", false, 0))
	require.Equal(t, "0.9999847412109375", transcript(t, "main = sample;", false, 0xFFFF))
}

func TestOneSeedGivesBothSystemsTheGeneratorsWords(t *testing.T) {
	program, words := load(t, "main = sample;"), rng.New(rng.LUT, 7, 0, 32)
	fixed := interp.New(program, interp.Options{Seed: 7, RNG: rng.LUT})
	float := interp.New(program, interp.Options{Seed: 7, RNG: rng.LUT, Float: true})
	for range 600 {
		a, err := fixed.Next(t.Context())
		require.NoError(t, err)
		b, err := float.Next(t.Context())
		require.NoError(t, err)
		require.Equal(t, words.Next()&0x7FFF*2+1, a.Result[0].Raw.Uint64())
		require.InDelta(t, a.Result[0].Real, b.Result[0].Real, 0x1p-16)
		require.NotEqual(t, a.Result[0].Real, b.Result[0].Real)
	}
}

func TestEveryMentionOfAConstantRaisesItsFault(t *testing.T) {
	m := interp.New(load(t, "zero = 0; c = 1 / zero; main = { return c };"), interp.Options{})
	for range 2 {
		outcome, err := m.Next(t.Context())
		require.NoError(t, err)
		require.Equal(t, prim.FaultDomain.Set(), outcome.Faults)
	}
}

func TestRunsThatNeverEnd(t *testing.T) {
	for source, want := range map[string]string{
		"f (n) =\n f(n + 1); main = { return f(0) + 1 };":               "t.smp:2:2: no result after 5000 calls",
		"main () { k = exec bits(1);\n exec observe(k > 1); return k }": "runs in a row were rejected",
	} {
		program := load(t, source)
		_, err := interp.New(program, interp.Options{MaxCalls: 5000}).Next(t.Context())
		var stuck *interp.StuckError
		require.ErrorAs(t, err, &stuck)
		require.ErrorContains(t, err, want)
		require.EqualValues(t, 2, stuck.Pos.Line)

		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err = interp.New(program, interp.Options{}).Next(ctx)
		require.ErrorIs(t, err, context.Canceled)
	}
}

func TestTheHeapFaultCountsOnlyLiveData(t *testing.T) {
	const list = "type L = N | C(Array int, L);\n"
	for source, want := range map[string]prim.Faults{
		// It writes on every trip, as a filter does.
		list + "f (l) { a = exec newArray(1000, 0); exec print(1); f(C(a, l)) } main () { exec f(N); return () }": prim.FaultHeap.Set(),
		list + "f (n, _l) { a = exec newArray(1000, 0); if (n < 12000) f(n + 1, C(a, N)) } main = f(0, N);":       0,
	} {
		outcome, err := interp.New(load(t, source), interp.Options{HeapCells: 1024}).Next(t.Context())
		require.NoError(t, err)
		require.Equal(t, want, outcome.Faults, source)
	}
}

func TestAnOutputThatFailsEndsTheRun(t *testing.T) {
	full := errors.New("the disk is full")
	options := interp.Options{Write: func(int, []abi.Value) error { return full }}
	_, err := interp.New(load(t, "main () { exec print(1); main() }"), options).Next(t.Context())
	require.ErrorIs(t, err, full)
}

func BenchmarkResults(b *testing.B) {
	for _, source := range []string{"main = sum(12, sample);", "main = normal(0, 1);", "main = gamma(2.5, 1);"} {
		for _, float := range []bool{false, true} {
			b.Run(fmt.Sprintf("%s float=%v", source, float), func(b *testing.B) {
				m := interp.New(load(b, source), interp.Options{Float: float})
				for b.Loop() {
					if _, err := m.Next(b.Context()); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
