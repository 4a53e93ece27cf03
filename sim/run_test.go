package sim_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/randrtl"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/beat"
)

func upTo(n int64) []int64 {
	values := make([]int64, n)
	for i := range values {
		values[i] = int64(i)
	}
	return values
}

func messages(r *sim.Report) string {
	var lines []string
	for _, message := range r.Messages() {
		lines = append(lines, message.Error())
	}
	return strings.Join(lines, "\n")
}

func TestARunGivesJustTheResultsAskedFor(t *testing.T) {
	for _, c := range []struct {
		lanes           int
		results, cycles int64
	}{{1, 1, 2}, {1, 40_000, 40_001}, {3, 2, 2}, {3, 40_000, 13_335}} {
		d, _ := counter(c.lanes)
		o := d.run(t, sim.Config{Results: c.results})
		require.Equal(t, upTo(c.results), o.values)
		require.Equal(t, &sim.Report{Reason: sim.Enough, Results: c.results, Cycles: c.cycles, Latency: 1}, o.Report)
	}
}

func TestCyclesBoundARun(t *testing.T) {
	d, _ := counter(1)
	require.Equal(t, &sim.Report{Reason: sim.CycleLimit, Results: 76, Cycles: 77, Latency: 1}, d.run(t, sim.Config{Cycles: 77}).Report)
}

func TestStallsCostCyclesButChangeNoValue(t *testing.T) {
	d := rejecter(1 << 15)
	smooth, stalled := d.run(t, sim.Config{Seed: 5, Results: 3000}), d.run(t, sim.Config{Seed: 5, Results: 3000, Stalls: 0.8})
	var want []int64
	for words := rng.New(rng.Trivium, 5, 0, 16); len(want) < 3000; {
		if word := words.Next(); word < 1<<15 {
			want = append(want, int64(word))
		}
	}
	require.Equal(t, want, smooth.values)
	require.Equal(t, want, stalled.values)
	require.Greater(t, stalled.Cycles, smooth.Cycles)
}

func TestAHaltDeliversWhatWasFinishedAndNamesEachFault(t *testing.T) {
	d, n := counter(1)
	machine := d.Machines[0]
	count, halt := machine.States[0], &rtl.State{Name: "halt", Final: true}
	machine.States = append(machine.States, halt)
	first, second := count.Pos, count.Pos
	first.Col, second.Col = 7, 9
	count.Actions = append(count.Actions,
		rtl.Action{Kind: rtl.Raise, Fault: prim.FaultOverflow, Pos: second, When: d.Lt(d.Int(50), n.Node)},
		rtl.Action{Kind: rtl.Raise, Fault: prim.FaultOverflow, Pos: first, When: d.Eq(n.Node, d.Int(20))},
		rtl.Action{Kind: rtl.Raise, Fault: prim.FaultIndex, Pos: second, When: d.Eq(n.Node, d.Int(99))},
		when(d.Eq(n.Node, d.Int(99)), jump(halt)))
	o := d.run(t, sim.Config{Results: 1000})
	require.Equal(t, upTo(100), o.values)
	require.Equal(t, &sim.Report{
		Reason: sim.Halted, Results: 100, Cycles: 101, Latency: 1, Faults: 0b101,
		Raised: []sim.Raised{{Fault: prim.FaultOverflow, Pos: first, Cycle: 20}, {Fault: prim.FaultIndex, Pos: second, Cycle: 99}},
	}, o.Report)
	require.Equal(t, upTo(100), d.run(t, sim.Config{Results: 1000, Stalls: 0.95}).values)
}

func TestAUnitTopEndsOnceItsLastBeatIsTaken(t *testing.T) {
	d, n := counter(1)
	d.Streams, d.Result, d.Interface.Result = []*rtl.Stream{d.Result}, nil, nil
	d.Done = d.signal(rtl.Register, "done", 1)
	count, end, last := d.Machines[0].States[0], &rtl.State{Name: "end", Final: true}, d.Eq(n.Node, d.Int(9))
	d.Machines[0].States = append(d.Machines[0].States, end)
	count.Actions = append(count.Actions, when(last, jump(end)), when(last, set(d.Done, d.Int(1))))
	require.Equal(t, &sim.Report{Reason: sim.Done, Cycles: 11, Latency: 1}, d.run(t, sim.Config{Results: 3}).Report)
	require.Equal(t, upTo(10), d.run(t, sim.Config{Stalls: 0.9}).values)
}

func TestInputThatEndsSaysWhereTheDesignWaits(t *testing.T) {
	for _, stalls := range []float64{0, 0.7} {
		o := onEveryEngine(t, doubler().Module, func() sim.Config {
			return sim.Config{Stalls: stalls, Inputs: map[string]sim.Source{"x": feed(nil, 3, -4, 5)}}
		})
		require.NoError(t, o.err)
		require.Equal(t, []int64{6, -8, 10}, o.values)
		require.Equal(t, sim.Exhausted, o.Reason)
		require.Equal(t, "hand.smp:2:1: main waits here for input x, which has ended", messages(o.Report))
	}
}

func TestABadBeatIsAnErrorOnlyIfItIsNeeded(t *testing.T) {
	bad := errors.New("row 3 is no number")
	for results, want := range map[int64]error{2: nil, 3: bad} {
		o := onEveryEngine(t, doubler().Module, func() sim.Config {
			return sim.Config{Results: results, Inputs: map[string]sim.Source{"x": feed(bad, 1, 2)}}
		})
		require.Equal(t, want, o.err)
		require.Equal(t, []int64{2, 4}, o.values)
	}
	_, err := sim.Run(t.Context(), doubler().Module, sim.Config{})
	require.EqualError(t, err, "input x has no data")
}

func TestBlockedMachinesEachSayWhereTheyWait(t *testing.T) {
	d := newDesign()
	flag, busy := d.signal(rtl.Register, "flag", 1), d.signal(rtl.Register, "busy", 10)
	main, helper := d.machine("main", "slow", "take"), d.machine("helper", "put")
	d.machine("ended", "end")[0].Final = true
	d.machine("spare", "unforked")[0].Idle = true
	// While Always still counts, a machine that waits for it is not blocked.
	d.Always = []rtl.Action{when(d.Lt(busy.Node, d.Int(1000)), set(busy, d.Add(busy.Node, d.Int(1))))}
	main[0].Wait, main[0].Actions = d.Lt(busy.Node, d.Int(1000)), []rtl.Action{jump(main[1])}
	main[1].Wait, helper[0].Wait = d.Not(flag.Node), d.Not(flag.Node)
	o := d.run(t, sim.Config{})
	require.Equal(t, sim.Blocked, o.Reason)
	require.Equal(t, "hand.smp:2:1: main waits here for ever\nhand.smp:3:1: helper waits here for ever", messages(o.Report))
}

func TestALoopThatNeverAcceptsIsNamed(t *testing.T) {
	o := rejecter(0).run(t, sim.Config{Results: 1, Patience: 30_000})
	require.Equal(t, sim.NoProgress, o.Reason)
	require.Equal(t, "hand.smp:2:1: no progress: this loop (trial) ran for 30000 cycles and nothing came out", messages(o.Report))
	require.Equal(t, sim.Enough, rejecter(2).run(t, sim.Config{Results: 3, Patience: 3_000_000}).Reason)
}

func TestALoopThatRepeatsItselfNeedsNoPatience(t *testing.T) {
	d := newDesign()
	d.result()
	states := d.machine("main", "start", "ping", "pong")
	for i, state := range states {
		state.Actions = []rtl.Action{jump(states[1+i%2])}
	}
	o := d.run(t, sim.Config{})
	require.True(t, o.Endless)
	require.Equal(t, "ping", o.Loop.State)
	require.Less(t, o.Cycles, int64(100))
}

func TestCancellingOrAFailingSinkEndsARun(t *testing.T) {
	d, _ := counter(1)
	ctx, cancel := context.WithCancel(t.Context())
	var seen int64
	report, err := sim.Run(ctx, d.Module, sim.Config{Result: func(batch beat.Batch) error {
		if seen += int64(batch.Len()); seen > 100_000 {
			cancel()
		}
		return nil
	}})
	require.NoError(t, err)
	require.Equal(t, sim.Cancelled, report.Reason)
	require.Equal(t, seen, report.Results)

	closed := errors.New("closed pipe")
	_, err = sim.Run(t.Context(), d.Module, sim.Config{Result: func(beat.Batch) error { return closed }})
	require.ErrorIs(t, err, closed)
}

func TestAProfileCountsCyclesByLineAndTheDeepestStack(t *testing.T) {
	d := rejecter(1 << 16)
	stack := &rtl.Memory{Name: "stack", Use: rtl.UseStack, Rows: 16, Columns: []*rtl.Signal{d.signal(rtl.ReadData, "top", 8)}}
	d.Memories = append(d.Memories, stack)
	states, bits := d.Machines[0].States, d.Generators[0].Bits.Node
	states[0].Pos = states[2].Pos
	states[0].Actions = append(states[0].Actions, rtl.Action{Kind: rtl.Read, Memory: stack, Args: []*word.Node{d.Int(0)}})
	states[1].Actions = append(states[1].Actions, rtl.Action{Kind: rtl.Write, Memory: stack, Args: []*word.Node{d.Slice(bits, 0, 3), bits}})
	d.send(states[2], stack.Columns[0].Node)
	require.Equal(t, &sim.Profile{
		Lines:    []sim.Line{{Pos: states[2].Pos, State: "start", Cycles: 20_001}, {Pos: states[1].Pos, State: "trial", Cycles: 10_000}},
		Memories: []sim.Usage{{Name: "stack", Use: rtl.UseStack, Used: 8, Rows: 16}},
	}, d.run(t, sim.Config{Results: 10_000, Profile: true}).Profile)
}

func TestJobsShareTheResultsAndTheFirstIsTheHardwaresOwn(t *testing.T) {
	d := rejecter(1 << 15)
	runJobs := func(seed uint64) [3][]int64 {
		var values [3][]int64
		sinks := []sim.Sink{collect(&values[0]), collect(&values[1]), collect(&values[2])}
		report, err := sim.RunJobs(t.Context(), d.Module, sim.Config{Seed: seed, Results: 100}, sinks)
		require.NoError(t, err)
		require.Equal(t, sim.Enough, report.Reason)
		require.EqualValues(t, 100, report.Results)
		return values
	}
	values, neighbour := runJobs(1), runJobs(2)
	require.Equal(t, values, runJobs(1))
	require.Equal(t, d.run(t, sim.Config{Seed: 1, Results: 34}).values, values[0])
	all := slices.Concat(values[:], neighbour[:])
	for i, job := range all {
		for _, other := range all[:i] {
			require.NotEqual(t, job[:33], other[:33])
		}
	}
}

func TestRandomModulesEndAlikeOnEveryEngine(t *testing.T) {
	reasons := map[sim.Reason]bool{}
	for seed := range uint64(100) {
		module := randrtl.Module(seed, 4)
		o := onEveryEngine(t, module, func() sim.Config {
			config := sim.Config{
				Seed: seed, Results: 300, Cycles: 1500, Patience: 400, Profile: true,
				Stalls: float64(seed%3) / 4, Inputs: map[string]sim.Source{},
			}
			for _, param := range module.Params {
				config.Params = append(config.Params, slices.Repeat([]num.Int{num.Of(1)}, len(param.Fields)))
			}
			for _, stream := range module.Streams {
				config.Inputs[stream.Port.Name] = feed(nil, upTo(50)...)
			}
			return config
		})
		require.NoError(t, o.err)
		reasons[o.Reason] = true
	}
	require.GreaterOrEqual(t, len(reasons), 4, "the modules end in too few ways: %v", reasons)
}
