package native_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/randrtl"
	"samplec/rtl"
	"samplec/sim/kernel"
	"samplec/sim/native"
	"samplec/sim/plain"
)

var modules = flag.Int("modules", 250, "how many random modules to run on both engines")

// rig is an evaluator with its links.
type rig struct {
	*plain.Evaluator
	links []*plain.Link
}

func newRig(module *rtl.Module, seed uint64) rig {
	r, dice := rig{Evaluator: plain.New(module, plain.Options{Seed: seed})}, randrtl.NewLogic(seed)
	for _, param := range module.Params {
		for _, field := range param.Fields {
			r.Set(field, dice.Value(field.Node.Range))
		}
	}
	for _, stream := range module.AllStreams() {
		r.links = append(r.links, plain.NewLink(stream))
	}
	r.Reset()
	return r
}

// outside describes what shows while native code has the state.
func (r rig) outside() string {
	text := fmt.Sprint(r.Cycle, r.Faults, r.RaisedAt)
	for _, l := range r.links {
		text += fmt.Sprintf("\n%s %d %x", l.Stream.Port.Name, l.Last, l.Beats)
	}
	return text
}

// inside describes the rest.
func (r rig) inside(profile bool) string {
	text := ""
	for _, s := range r.Module.Signals {
		if s.Kind != rtl.Port {
			text += fmt.Sprintln(s.Node.Name, r.Get(s))
		}
	}
	for _, m := range r.Machines {
		text += fmt.Sprintln("state", m.At)
		if profile {
			text += fmt.Sprintln("visits", m.Visits)
		}
	}
	for _, m := range r.Memories {
		text += fmt.Sprintln("cells", m.Cells)
		if profile {
			text += fmt.Sprintln("used", m.Used)
		}
	}
	return text
}

// shake gives both rigs the same new stalls, input beats and room.
func shake(dice *randrtl.Logic, stalls bool, want, got rig) {
	for i, l := range want.links {
		l.Stalled, l.Room = stalls && dice.IntN(3) == 0, 1+dice.IntN(300)
		if l.Beats = nil; l.Input() {
			for range dice.IntN(3) * dice.IntN(100) {
				l.Beats = l.Layout.Append(l.Beats, func(int) int64 { return dice.Int64() - dice.Int64() })
			}
		}
		twin := got.links[i]
		twin.Stalled, twin.Room, twin.Beats = l.Stalled, l.Room, slices.Clone(l.Beats)
	}
}

func agree(t *testing.T, seed uint64) {
	dice := randrtl.NewLogic(^seed)
	module := randrtl.Module(seed, 2+dice.IntN(10))
	require.NoError(t, rtl.Check(module))
	options := native.Options{
		Stalls: dice.IntN(2) == 0, Profile: dice.IntN(2) == 0,
		Limits: kernel.Limits{Function: []int{10, 100, 1 << 20, 1 << 20}[dice.IntN(4)], Locals: dice.IntN(20)},
	}
	want, got := newRig(module, seed), newRig(module, seed)
	code, err := native.Compile(got.Evaluator, got.links, options)
	require.NoError(t, err, "seed %d", seed)
	code.Enter()
	for range 40 {
		shake(dice, options.Stalls, want, got)
		limit, start := int64(1+dice.IntN(2)*dice.IntN(60)), got.Cycle
		require.NoError(t, code.Run(limit), "seed %d", seed)
		// The evaluator stops for the same reasons, so it must go just as far.
		require.Greater(t, got.Cycle, start)
		want.Run(want.links, min(limit, got.Cycle-start))
		require.Equal(t, want.outside(), got.outside(), "seed %d", seed)
		require.Equal(t, want.Done(), code.Done(), "seed %d", seed)
		if dice.IntN(3) > 0 {
			continue
		}
		code.Leave()
		require.Equal(t, want.inside(options.Profile), got.inside(options.Profile), "seed %d", seed)
		if dice.IntN(4) == 0 {
			for _, r := range []rig{want, got} {
				r.Drive(r.links)
				r.Reset()
			}
		}
		code.Enter()
	}
	require.NoError(t, code.Close())
}

func TestRandomModulesRunAsOnThePlainEvaluator(t *testing.T) {
	for seed := range uint64(*modules) {
		agree(t, seed)
	}
}
