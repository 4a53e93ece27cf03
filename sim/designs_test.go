package sim_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/beat"
)

// design builds a small module by hand. State i of all its machines is on line i + 1.
type design struct {
	word.Builder
	*rtl.Module
	file  *diag.File
	lines int32
}

func newDesign() *design {
	return &design{Module: &rtl.Module{Interface: &abi.Interface{}, Lanes: 1}, file: &diag.File{Name: "hand.smp"}}
}

func (d *design) signal(kind rtl.SignalKind, name string, bits int) *rtl.Signal {
	s := &rtl.Signal{Kind: kind, Node: d.Input(name, num.Bits(bits, bits == prim.IntBits))}
	if kind == rtl.Register {
		s.Reset = new(num.Int)
	}
	d.Signals = append(d.Signals, s)
	return s
}

func intPort(name string, input bool, fields int) *abi.Port {
	port := &abi.Port{Name: name, Input: input}
	for range fields {
		port.Fields = append(port.Fields, abi.Field{Name: name, Type: prim.Int()})
	}
	return port
}

// result adds the result stream, whose valid falls once its beat is taken.
func (d *design) result() {
	s := &rtl.Stream{Port: intPort("result", false, d.Lanes), Valid: d.signal(rtl.Register, "valid", 1), Ready: d.signal(rtl.Port, "ready", 1)}
	for range d.Lanes {
		s.Fields = append(s.Fields, d.signal(rtl.Register, "data", prim.IntBits))
	}
	d.Result, d.Interface.Result = s, intPort("result", false, 1)
	d.Always = append(d.Always, when(s.Ready.Node, set(s.Valid, d.Int(0))))
}

func (d *design) input(name string) *rtl.Stream {
	s := &rtl.Stream{
		Port: intPort(name, true, 1), Valid: d.signal(rtl.Port, "valid", 1), Ready: d.signal(rtl.Register, "ready", 1),
		Fields: []*rtl.Signal{d.signal(rtl.Port, "data", prim.IntBits)},
	}
	d.Streams, d.Interface.Streams = append(d.Streams, s), append(d.Interface.Streams, s.Port)
	return s
}

func (d *design) random(bits int) *rtl.Generator {
	g := &rtl.Generator{Index: len(d.Generators), Bits: d.signal(rtl.Random, "random", bits)}
	d.Generators = append(d.Generators, g)
	return g
}

func (d *design) machine(name string, states ...string) []*rtl.State {
	m := &rtl.Machine{Name: name}
	for _, state := range states {
		d.lines++
		m.States = append(m.States, &rtl.State{Name: state, Pos: diag.Pos{File: d.file, Line: d.lines, Col: 1}})
	}
	d.Machines = append(d.Machines, m)
	return m.States
}

// send makes state send values as the result, once there is room.
func (d *design) send(state *rtl.State, values ...*word.Node) {
	state.Wait = d.And(d.Result.Valid.Node, d.Not(d.Result.Ready.Node))
	state.Actions = append(state.Actions, set(d.Result.Valid, d.Int(1)))
	for i, value := range values {
		state.Actions = append(state.Actions, set(d.Result.Fields[i], value))
	}
}

func set(target *rtl.Signal, value *word.Node) rtl.Action {
	return rtl.Action{Kind: rtl.Assign, Target: target, Args: []*word.Node{value}}
}

func jump(to *rtl.State) rtl.Action { return rtl.Action{Kind: rtl.Goto, Next: to} }

func when(guard *word.Node, a rtl.Action) rtl.Action {
	a.When = guard
	return a
}

// counter gives 0, 1, 2... in so many lanes.
func counter(lanes int) (*design, *rtl.Signal) {
	d := newDesign()
	d.Lanes = lanes
	d.result()
	n, state := d.signal(rtl.Register, "n", prim.IntBits), d.machine("main", "count")[0]
	state.Actions = []rtl.Action{set(n, d.Add(n.Node, d.Int(int64(lanes))))}
	var values []*word.Node
	for lane := range lanes {
		values = append(values, d.Add(n.Node, d.Int(int64(lane))))
	}
	d.send(state, values...)
	return d, n
}

// rejecter draws 16 bits until they are below limit, and gives them.
func rejecter(limit int64) *design {
	d := newDesign()
	d.result()
	g, kept, states := d.random(16), d.signal(rtl.Register, "kept", 16), d.machine("main", "start", "trial", "send")
	states[0].Actions = []rtl.Action{jump(states[1])}
	states[1].Actions = []rtl.Action{
		{Kind: rtl.Advance, Generator: g}, set(kept, g.Bits.Node), when(d.Lt(g.Bits.Node, d.Int(limit)), jump(states[2])),
	}
	states[2].Actions = []rtl.Action{jump(states[0])}
	d.send(states[2], kept.Node)
	return d
}

// doubler gives twice each beat of its input x.
func doubler() *design {
	d := newDesign()
	d.result()
	x, held, states := d.input("x"), d.signal(rtl.Register, "held", prim.IntBits), d.machine("main", "ask", "read", "send")
	states[0].Actions = []rtl.Action{set(x.Ready, d.Int(1)), jump(states[1])}
	states[1].Wait = d.Not(x.Valid.Node)
	states[1].Actions = []rtl.Action{
		set(x.Ready, d.Int(0)), set(held, x.Fields[0].Node), jump(states[2]),
		{Kind: rtl.Trace, Event: rtl.Event{Kind: rtl.EventRead}, Args: []*word.Node{x.Fields[0].Node}, Pos: states[1].Pos},
	}
	states[2].Actions = []rtl.Action{jump(states[0])}
	d.send(states[2], d.Shl(held.Node, 1))
	return d
}

// feed gives values, and then ends with err.
func feed(err error, values ...int64) sim.Source {
	return func(fields []num.Int) (bool, error) {
		if len(values) == 0 {
			return false, err
		}
		fields[0], values = num.Of(values[0]), values[1:]
		return true, nil
	}
}

func collect(values *[]int64) sim.Sink {
	return func(batch beat.Batch) error {
		for row := range batch.Len() {
			for field := range batch.Fields {
				*values = append(*values, batch.Raw(row, field))
			}
		}
		return nil
	}
}

// outcome is all that a run gives.
type outcome struct {
	*sim.Report
	values []int64
	err    error
}

// onEveryEngine checks that all engines give the same outcome, and gives it.
func onEveryEngine(t *testing.T, module *rtl.Module, configure func() sim.Config) outcome {
	t.Helper()
	require.NoError(t, rtl.Check(module))
	var outcomes [3]outcome
	for i, engine := range []sim.Engine{sim.Plain, sim.Native, sim.Automatic} {
		o, config := &outcomes[i], configure()
		config.Engine, config.Result, config.Outputs = engine, collect(&o.values), map[string]sim.Sink{}
		streams := make([][]int64, len(module.Streams))
		for n, stream := range module.Streams {
			config.Outputs[stream.Port.Name] = collect(&streams[n])
		}
		o.Report, o.err = sim.Run(t.Context(), module, config)
		for _, values := range streams {
			o.values = append(o.values, values...)
		}
		require.Equal(t, outcomes[0], *o, "engine %d", engine)
	}
	return outcomes[0]
}

func (d *design) run(t *testing.T, config sim.Config) outcome {
	t.Helper()
	o := onEveryEngine(t, d.Module, func() sim.Config { return config })
	require.NoError(t, o.err)
	return o
}
