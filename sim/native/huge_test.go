package native_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim/native"
)

// ladder makes a module of so many states, each a pipeline of so many stages.
func ladder(states, stages int) *rtl.Module {
	var b word.Builder
	module, machine := &rtl.Module{Interface: &abi.Interface{}}, &rtl.Machine{}
	for range stages + 1 {
		module.Signals = append(module.Signals, &rtl.Signal{Kind: rtl.Register, Node: b.Input("r", num.Bits(32, true))})
	}
	for range states {
		machine.States = append(machine.States, &rtl.State{})
	}
	for i, state := range machine.States {
		for stage, target := range module.Signals[1:] {
			x := module.Signals[stage].Node
			y := b.Xor(b.Shr(b.Mul(x, b.Int(int64(2*i+3))), 7), b.Add(target.Node, b.Int(int64(i+1))))
			state.Actions = append(state.Actions, rtl.Action{Kind: rtl.Assign, Target: target, Args: []*word.Node{b.Max(x, y)}})
		}
		state.Actions = append(state.Actions, rtl.Action{Kind: rtl.Goto, Next: machine.States[(i+1)%states]})
	}
	module.Machines = []*rtl.Machine{machine}
	return module
}

// The time to compile should grow in step with a design, whatever its shape.
func BenchmarkCompile(b *testing.B) {
	for _, shape := range [][2]int{{1, 20}, {1, 1000}, {1, 10000}, {250, 4}, {2500, 4}} {
		b.Run(fmt.Sprintf("%d states of %d stages", shape[0], shape[1]), func(b *testing.B) {
			r := newRig(ladder(shape[0], shape[1]), 1)
			for b.Loop() {
				code, err := native.Compile(r.Evaluator, nil, native.Options{})
				require.NoError(b, err)
				require.NoError(b, code.Close())
			}
		})
	}
}
