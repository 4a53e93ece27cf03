package randrtl

import (
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
)

// Awkward is Module with what troubles a writer of VHDL: names that are not legal
// or not distinct, text that would end a comment, both kinds of generator, long
// memories, and sparse constants. Every register shows on a port.
func Awkward(seed uint64, size int) *rtl.Module {
	m := &maker{Logic: NewLogic(^seed), module: Module(seed, size)}
	var roots []*word.Node
	m.module.EachAction(func(a *rtl.Action) { roots = append(roots, a.Nodes()...) })
	nodes := word.Cone(roots...)
	m.continueNumbering()
	m.vary(nodes)
	m.expose()
	m.rename(nodes)
	return m.module
}

// continueNumbering uses up the IDs that the module's own nodes may have.
func (m *maker) continueNumbering() {
	last := 0
	m.module.EachAction(func(a *rtl.Action) {
		for _, n := range a.Nodes() {
			last = max(last, n.ID)
		}
	})
	for _, machine := range m.module.Machines {
		for _, state := range machine.States {
			if state.Wait != nil {
				last = max(last, state.Wait.ID)
			}
		}
	}
	for _, s := range m.module.Signals {
		last, m.Pool = max(last, s.Node.ID), append(m.Pool, s.Node)
	}
	for m.Count() <= last {
		m.Input("", num.Range{})
	}
}

func (m *maker) vary(nodes []*word.Node) {
	for _, g := range m.module.Generators {
		g.Kind, g.Index = pick(m.Rand, []rng.Kind{rng.Trivium, rng.LUT}), g.Index*7
	}
	for _, n := range nodes {
		if n.Op == word.Lookup && n.Range.Has(num.Int{}) && m.IntN(3) == 0 {
			clear(n.Table.Values[1:])
		}
	}
	for _, memory := range m.module.Memories {
		if memory.Contents == nil && m.IntN(8) == 0 {
			memory.Rows = 300
		}
	}
	for _, machine := range m.module.Machines {
		for _, state := range machine.States {
			m.splitAccess(state)
		}
	}
}

// splitAccess makes two exclusive actions of a read or a write.
func (m *maker) splitAccess(state *rtl.State) {
	at := slices.IndexFunc(state.Actions, func(a rtl.Action) bool { return a.Memory != nil && m.IntN(2) == 0 })
	if at < 0 {
		return
	}
	first, second, either := &state.Actions[at], state.Actions[at], m.Truth()
	second.Args = slices.Clone(first.Args)
	second.Args[0] = m.Xor(first.Args[0], m.Const(num.Of(2)))
	first.When, second.When = either, m.Not(either)
	state.Actions = append(state.Actions, second)
}

// expose adds a stream that shows every register, and a few more values, a cycle late.
func (m *maker) expose() {
	shown := slices.Clone(m.Pool)
	for range 6 {
		shown = append(shown, m.Mux(m.Truth(), m.Const(m.Value(num.Bits(32, true)).Shl(32)), m.Wrap(m.Node(), 64, true)))
		m.Grow(2)
	}
	s := m.stream("shown", false)
	for _, n := range append(shown, m.Pool[len(m.Pool)-min(12, len(m.Pool)):]...) {
		for low := 0; low < n.Width(); low += 64 {
			field := abi.Field{Type: prim.Fixed(num.Format{Int: 32, Frac: 32})}
			copied := m.register(num.Bits(min(n.Width()-low, 64), true))
			s.Port.Fields, s.Fields = append(s.Port.Fields, field), append(s.Fields, copied)
			m.module.Always = append(m.module.Always, rtl.Action{Kind: rtl.Assign, Target: copied, Args: []*word.Node{m.Shr(n, low)}})
		}
	}
	m.module.Streams, m.module.Interface.Streams = append(m.module.Streams, s), append(m.module.Interface.Streams, s.Port)
}

func (m *maker) rename(nodes []*word.Node) {
	name := func() string {
		return pick(m.Rand, []string{
			"x", "X", "x_", "_x__2", "signal", "reg", "resize", "unsigned", "σ", "naïve", "数", "", "9", "n12_o",
			"clk", "result", "state", "a'\n", "wrap_x", "logic", "SEED",
		})
	}
	source := &diag.File{Name: "a folder/pragma translate_off\n.smp", Lines: []string{"x = 1; \r end; \u2028 é */", "\v\f\""}}
	m.module.Interface.Source, m.module.Interface.Top = source, "main\nend"
	for _, n := range nodes {
		if n.Pos = (diag.Pos{File: source, Line: 1 + m.Int32N(2)}); n.Op == word.Input || m.IntN(6) == 0 {
			n.Name = name()
		}
	}
	for _, port := range slices.Concat(m.module.Interface.Params, m.module.Interface.Streams) {
		port.Name, port.Type = name(), "(bool,\nint)"
	}
	for _, memory := range m.module.Memories {
		memory.Name = name()
	}
	for _, machine := range m.module.Machines {
		machine.Name = name()
		for _, state := range machine.States {
			state.Name = name()
		}
	}
}
