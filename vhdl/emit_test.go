package vhdl_test

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/internal/randrtl"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/vhdl"
)

var update = flag.Bool("update", false, "rewrite the snapshot")

// accumulator adds a parameter into a memory's rows in turn, and keeps a count that only a trace reads.
func accumulator() *rtl.Module {
	file := &diag.File{Name: "/some/where/sums.smp", Lines: []string{"main (step) {", "  total = sums[i] + step;"}}
	b := &word.Builder{Pos: diag.Pos{File: file, Line: 1, Col: 1}}
	m := &rtl.Module{Interface: &abi.Interface{Source: file, Top: "main"}, Summary: rtl.Summary{Latency: 2, Rate: "a result in 2 clocks"}}
	signal := func(kind rtl.SignalKind, name string, r num.Range) *rtl.Signal {
		m.Signals = append(m.Signals, &rtl.Signal{Kind: kind, Node: b.Input(name, r)})
		return m.Signals[len(m.Signals)-1]
	}
	port := func(name string, input bool) *abi.Port {
		return &abi.Port{Name: name, Type: "int", Input: input, Fields: []abi.Field{{Name: name, Type: prim.Int()}}}
	}
	bit, short := num.Between(0, 1), num.Bits(16, true)
	step, old, out := signal(rtl.Port, "step", short), signal(rtl.ReadData, "old", short), signal(rtl.Register, "", short)
	valid, ready := signal(rtl.Register, "", bit), signal(rtl.Port, "", bit)
	i, traced := signal(rtl.Register, "i", num.Bits(8, false)), signal(rtl.Register, "traced", short)
	valid.Reset, i.Reset = &num.Int{}, &num.Int{}
	m.Params = []*rtl.Param{{Port: port("step", true), Fields: []*rtl.Signal{step}}}
	m.Result = &rtl.Stream{Port: port("result", false), Valid: valid, Ready: ready, Fields: []*rtl.Signal{out}}
	sums := &rtl.Memory{Name: "sums", Rows: 256, Columns: []*rtl.Signal{old}}
	fetch, add := &rtl.State{Name: "fetch", Pos: b.Pos}, &rtl.State{Name: "add", Wait: b.And(valid.Node, b.Not(ready.Node))}
	m.Memories, m.Machines = []*rtl.Memory{sums}, []*rtl.Machine{{Name: "main", States: []*rtl.State{fetch, add}}}

	b.Pos.Line = 2
	total := b.Add(old.Node, step.Node)
	total.Name = "total"
	positive := b.Lt(b.Int(0), total)
	assign := func(target *rtl.Signal, value, when *word.Node) rtl.Action {
		return rtl.Action{Kind: rtl.Assign, Target: target, Args: []*word.Node{value}, When: when, Pos: b.Pos}
	}
	m.Always = []rtl.Action{assign(valid, b.Int(0), ready.Node)}
	fetch.Actions = []rtl.Action{{Kind: rtl.Read, Memory: sums, Args: []*word.Node{i.Node}}, {Kind: rtl.Goto, Next: add}}
	add.Actions = []rtl.Action{
		assign(valid, b.Int(1), positive), assign(i, b.Add(i.Node, b.Int(1)), nil), assign(out, total, positive),
		assign(traced, b.Mul(total, total), nil), {Kind: rtl.Trace, Args: []*word.Node{traced.Node}},
		{Kind: rtl.Raise, Fault: prim.FaultOverflow, When: b.Ne(b.Bit(total, 16), b.Bit(total, 15))},
		{Kind: rtl.Write, Memory: sums, Args: []*word.Node{i.Node, total}}, {Kind: rtl.Goto, Next: fetch},
	}
	return m
}

func TestSnapshot(t *testing.T) {
	const path = "testdata/sums.vhd"
	text := vhdl.Emit(accumulator(), vhdl.Options{Name: "sums", Seed: 1})
	if *update {
		require.NoError(t, os.WriteFile(path, text, 0o644))
	}
	want, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, string(want), string(text))
	require.NotContains(t, string(text), "traced")
	require.NotContains(t, string(text), "/some/where")
}

func TestOutputIsDeterministicPlainASCII(t *testing.T) {
	for seed := range uint64(40) {
		text := string(vhdl.Emit(randrtl.Awkward(seed, 8), vhdl.Options{}))
		require.Equal(t, text, string(vhdl.Emit(randrtl.Awkward(seed, 8), vhdl.Options{})))
		require.NotRegexp(t, "[^\n -~]", text)
	}
}

func BenchmarkEmit(b *testing.B) {
	for _, size := range []int{30, 300} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			module := randrtl.Module(1, size)
			for b.Loop() {
				b.SetBytes(int64(len(vhdl.Emit(module, vhdl.Options{}))))
			}
		})
	}
}

func TestConditionsAreNamedForWhatTheySay(t *testing.T) {
	const source = `ack (m, n) = if (m == 0) n + 1 else if (n == 0) ack(m - 1, 1) else ack(m - 1, ack(m, n - 1));
	main (m, n) { return ack(m, n) }`
	program, _, err := frontend.LoadSource("ack.smp", []byte(source), frontend.Options{})
	require.NoError(t, err)
	design, err := passes.Compile(program, passes.Options{})
	require.NoError(t, err)
	text := string(vhdl.Emit(design.Module, vhdl.Options{}))
	for _, line := range []string{
		`m <= m_in;`, `m_is_0 <= '1' when m = 0 else '0';`, `ack_repeats\w* <= not m_is_0 and n_is_0;`,
		`if stack_fault = '1' then\s+main_state <= st_halted;\s+faults\(3\) <= '1';`,
	} {
		require.Regexp(t, line, text)
	}
}
