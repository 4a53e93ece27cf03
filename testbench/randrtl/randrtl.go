// Package randrtl makes random RTL modules, to test what reads them.
//
// A module keeps the rules of the IR but means nothing. Its values leave their
// ranges and its addresses their memories, and its names are ones that no
// hardware language accepts.
package randrtl

import (
	"math/rand/v2"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
)

type maker struct {
	*rand.Rand
	word.Builder
	module    *rtl.Module
	pool      []*word.Node
	registers []*rtl.Signal
	parity    *word.Node // the low bit of a read's address, and never of a write's
}

// Module gives the module with this number.
func Module(seed uint64) *rtl.Module {
	source := &diag.File{Name: "some folder/pragma translate_off\n.smp", Lines: []string{"x = 1; \r end; \u2028 é */", "\v\f\""}}
	m := &maker{Rand: rand.New(rand.NewPCG(seed, 0))}
	m.module = &rtl.Module{Interface: &abi.Interface{Source: source, Top: "main\nend", Format: num.DefaultFormat()}, Lanes: 1}
	m.Pos = diag.Pos{File: source, Line: 1, Col: 1}
	m.ports()
	m.storage()
	for range 1 + m.IntN(2) {
		m.module.Machines = append(m.module.Machines, m.machine())
	}
	for range 80 {
		m.grow()
	}
	m.actions()
	return m.module
}

func pick[T any](m *maker, choices ...T) T { return choices[m.IntN(len(choices))] }

func (m *maker) name() string {
	return pick(m, "x", "X", "x_", "_x__2", "signal", "reg", "resize", "unsigned", "σ", "naïve", "数", "", "9", "n12_o",
		"clk", "result", "state", "a'\n", "wrap_x", "logic", "SEED")
}

func (m *maker) number(width int) num.Int {
	return num.OfUint(m.Uint64()).Shl(64).Or(num.OfUint(m.Uint64())).Wrap(width, m.IntN(2) == 0)
}

func (m *maker) width() int { return pick(m, 1, 1, 2, 3, 5, 8, 16, 31, 32, 33, 64, 70) }

func (m *maker) span() num.Range { return num.Bits(m.width(), m.IntN(2) == 0) }

func (m *maker) signal(kind rtl.SignalKind, r num.Range) *rtl.Signal {
	s := &rtl.Signal{Kind: kind, Node: m.Input(m.name(), r)}
	m.module.Signals, m.pool = append(m.module.Signals, s), append(m.pool, s.Node)
	return s
}

func (m *maker) register(r num.Range) *rtl.Signal {
	s := m.signal(rtl.Register, r)
	if m.IntN(2) == 0 {
		s.Reset = new(r.Wrap(m.number(m.width())))
	}
	m.registers = append(m.registers, s)
	return s
}

// port makes a port whose signals may be narrower than its fields.
func (m *maker) port(input bool, fields int) (port *abi.Port, signals []*rtl.Signal) {
	port = &abi.Port{Name: m.name(), Type: "(bool,\nint)", Input: input}
	for range fields {
		field := abi.Field{Name: m.name(), Type: pick(m, prim.Bool(), prim.Int(), prim.Fixed(num.Format{Int: 32, Frac: 32}))}
		r := field.Range()
		if m.IntN(3) == 0 {
			r = num.Bits(min(m.width(), r.Width()), r.Signed())
		}
		if port.Fields = append(port.Fields, field); input {
			signals = append(signals, m.signal(rtl.Port, r))
		} else {
			signals = append(signals, m.register(r))
		}
	}
	return port, signals
}

func (m *maker) stream(input bool, fields int) *rtl.Stream {
	s := &rtl.Stream{Valid: m.register(num.Between(0, 1)), Ready: m.signal(rtl.Port, num.Between(0, 1))}
	if s.Port, s.Fields = m.port(input, fields); input {
		s.Valid, s.Ready = s.Ready, s.Valid
	}
	return s
}

func (m *maker) ports() {
	module := m.module
	for range m.IntN(3) {
		port, fields := m.port(true, 1+m.IntN(2))
		module.Params = append(module.Params, &rtl.Param{Port: port, Fields: fields})
		module.Interface.Params = append(module.Interface.Params, port)
	}
	module.Streams = []*rtl.Stream{m.stream(true, m.IntN(3)), m.stream(false, m.IntN(3))}
	if wide := m.stream(false, 24); m.IntN(4) > 0 {
		module.Result, module.Interface.Result = wide, wide.Port
	} else {
		module.Streams, module.Done = append(module.Streams, wide), m.register(num.Between(0, 1))
	}
	for _, s := range module.Streams {
		module.Interface.Streams = append(module.Interface.Streams, s.Port)
	}
}

func (m *maker) storage() {
	for range 6 {
		m.register(m.span())
	}
	for index := range 2 {
		bits := m.signal(rtl.Random, num.Bits(pick(m, 1, 7, 31, 64, 64), false))
		m.module.Generators = append(m.module.Generators, &rtl.Generator{Kind: pick(m, rng.Trivium, rng.LUT), Index: index * m.IntN(20), Bits: bits})
	}
	for range m.IntN(3) {
		memory := &rtl.Memory{Name: m.name(), Pos: m.Pos, Rows: pick(m, 1, 2, 5, 8, 16, 300)}
		for range 1 + m.IntN(3) {
			memory.Columns = append(memory.Columns, m.signal(rtl.ReadData, m.span()))
		}
		if m.IntN(3) == 0 {
			memory.Use = rtl.UseROM
			for _, column := range memory.Columns {
				memory.Contents = append(memory.Contents, m.numbers(memory.Rows, column.Node.Range))
			}
		}
		m.module.Memories = append(m.module.Memories, memory)
	}
	m.parity = m.Bit(m.module.Generators[0].Bits.Node, 0)
}

func (m *maker) numbers(count int, r num.Range) []num.Int {
	values := make([]num.Int, count)
	for i := range values {
		values[i] = r.Wrap(m.number(r.Width()))
	}
	return values
}

func (m *maker) machine() *rtl.Machine {
	machine := &rtl.Machine{Name: m.name(), Pos: m.Pos}
	for range pick(m, 1, 1, 2, 3, 5) {
		state := &rtl.State{Name: m.name(), Pos: m.Pos}
		if machine.States = append(machine.States, state); m.IntN(3) == 0 {
			m.signal(rtl.InState, num.Between(0, 1)).State = state
		}
	}
	return machine
}
