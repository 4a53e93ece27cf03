package plain_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/randrtl"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim/plain"
)

func signal(m *rtl.Module, b *word.Builder, kind rtl.SignalKind, r num.Range) *rtl.Signal {
	s := &rtl.Signal{Kind: kind, Node: b.Input("s", r)}
	m.Signals = append(m.Signals, s)
	return s
}

func assign(target *rtl.Signal, value *word.Node) rtl.Action {
	return rtl.Action{Kind: rtl.Assign, Target: target, Args: []*word.Node{value}}
}

func TestRegistersTakeWhatTheDefinitionOfEachNodeGives(t *testing.T) {
	for seed := range uint64(500) {
		logic, module := randrtl.NewLogic(seed), &rtl.Module{}
		for range 3 {
			logic.Pool = append(logic.Pool, signal(module, &logic.Builder, rtl.Port, logic.Range()).Node)
		}
		logic.Grow(25)
		for _, n := range logic.Pool {
			for _, r := range []num.Range{n.Range, logic.Range()} {
				module.Always = append(module.Always, assign(signal(module, &logic.Builder, rtl.Register, r), n))
			}
		}
		e := plain.New(module, plain.Options{})
		for range 10 {
			inputs := map[*word.Node]num.Int{}
			for _, port := range module.Signals[:3] {
				inputs[port.Node] = logic.Value(port.Node.Range)
				e.Set(port, inputs[port.Node])
			}
			e.Step()
			values := randrtl.Evaluate(inputs, logic.Pool...)
			for _, a := range module.Always {
				if want := a.Target.Node.Range.Wrap(values[a.Args[0]]); !want.Equal(e.Get(a.Target)) {
					t.Fatalf("seed %d: %s gives %s, want %s", seed, a.Args[0].Op, e.Get(a.Target), want)
				}
			}
		}
	}
}

func TestAnEdgeReadsOldValuesAndTheLastWriteWins(t *testing.T) {
	var b word.Builder
	module, octet := &rtl.Module{}, num.Bits(8, false)
	x, y, z := signal(module, &b, rtl.Register, octet), signal(module, &b, rtl.Register, octet), signal(module, &b, rtl.Register, octet)
	hold := signal(module, &b, rtl.Port, num.Between(0, 1))
	x.Reset, y.Reset = new(num.Of(1)), new(num.Of(2))
	module.Always = []rtl.Action{assign(x, y.Node), assign(y, x.Node), assign(z, b.Int(7))}
	state := &rtl.State{Wait: hold.Node, Actions: []rtl.Action{assign(z, b.Int(8)), assign(z, b.Add(x.Node, b.Int(40)))}}
	module.Machines = []*rtl.Machine{{States: []*rtl.State{state}}}
	e := plain.New(module, plain.Options{})
	holds := func(want ...int64) {
		t.Helper()
		require.Equal(t, want, []int64{e.Get(x).Int64(), e.Get(y).Int64(), e.Get(z).Int64()})
	}
	e.Reset()
	holds(1, 2, 40)
	e.Step()
	holds(2, 1, 41)
	e.SetBit(hold, true)
	e.Step()
	holds(1, 2, 7)
}

func TestAGeneratorOffersItsFirstWordAfterEveryReset(t *testing.T) {
	var b word.Builder
	module := &rtl.Module{}
	g := &rtl.Generator{Index: 3, Bits: signal(module, &b, rtl.Random, num.Bits(64, false))}
	module.Generators, module.Always = []*rtl.Generator{g}, []rtl.Action{{Kind: rtl.Advance, Generator: g}}
	e := plain.New(module, plain.Options{Seed: 9})
	e.Step()
	require.Zero(t, e.Get(g.Bits).Uint64())
	for range 2 {
		e.Reset()
		words := rng.New(rng.Trivium, 9, 3, 64)
		for range 150 {
			require.Equal(t, words.Next(), e.Get(g.Bits).Uint64())
			e.Step()
		}
	}
	biased := plain.New(module, plain.Options{Seed: 9, Random: plain.Filtered(func(word uint64) uint64 { return word >> 60 })})
	biased.Reset()
	require.Equal(t, rng.New(rng.Trivium, 9, 3, 64).Next()>>60, biased.Get(g.Bits).Uint64())
}

func TestOverlappingPassesAreTracedInProgramOrder(t *testing.T) {
	var b word.Builder
	module := &rtl.Module{}
	count, hold := signal(module, &b, rtl.Register, num.Bits(8, false)), signal(module, &b, rtl.Port, num.Between(0, 1))
	count.Reset = new(num.Int)
	state := &rtl.State{Wait: hold.Node, Actions: []rtl.Action{assign(count, b.Add(count.Node, b.Int(1)))}}
	// The first step of the program comes late in the pipeline, and the second early.
	for order, stage := range []int64{2, 0, 3} {
		state.Actions = append(state.Actions, rtl.Action{
			Kind: rtl.Trace, Stage: int(stage), Event: rtl.Event{Order: order},
			When: b.Le(b.Int(stage), count.Node), Args: []*word.Node{b.Sub(count.Node, b.Int(stage))},
		})
	}
	module.Machines = []*rtl.Machine{{States: []*rtl.State{state}}}
	var got []int64
	e := plain.New(module, plain.Options{Events: func(event plain.Event) {
		got = append(got, 10*event.Values[0].Int64()+int64(event.Order))
	}})
	e.Reset()
	for _, stalled := range "0100110010" {
		e.SetBit(hold, stalled == '1')
		e.Step()
	}
	require.Equal(t, []int64{0, 1, 2, 10, 11, 12, 20, 21, 22}, got)
	e.FlushEvents()
	require.Equal(t, []int64{30, 31, 41, 51}, got[9:])
}
