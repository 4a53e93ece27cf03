package randrtl

import (
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
	"samplec/rtl"
)

// operand gives a node of the pool, a constant, or fresh logic that nothing else uses.
func (m *maker) operand() *word.Node {
	switch m.IntN(8) {
	case 0:
		return m.Const(pick(m, m.number(m.width()), num.Of(-1), num.Of(1), num.Of(2147483610)))
	case 1, 2:
		return m.operation()
	case 3:
		return m.Wrap(m.Shr(m.module.Generators[m.IntN(2)].Bits.Node, m.IntN(4)), m.width(), m.IntN(2) == 0)
	}
	return pick(m, m.pool...)
}

// truth gives a bit that is seldom stuck.
func (m *maker) truth() *word.Node {
	bits := m.module.Generators[m.IntN(2)].Bits.Node
	random := m.Bit(bits, m.IntN(bits.Width()))
	return pick(m,
		func() *word.Node { return random },
		func() *word.Node { return m.Not(random) },
		func() *word.Node { return m.Xor(random, m.Bit(m.operand(), m.IntN(3))) },
		func() *word.Node { return m.Or(random, m.Eq(m.operand(), m.operand())) },
		func() *word.Node { return m.Not(m.And(random, m.Lt(m.operand(), m.operand()))) },
	)()
}

func (m *maker) operation() *word.Node {
	m.Pos.Line = 1 + m.Int32N(2)
	x, n := m.operand(), m.width()
	if x.Width() > 80 {
		x = m.Wrap(x, n, true)
	}
	binary := func(op func(x, y *word.Node) *word.Node) func() *word.Node {
		return func() *word.Node { return op(x, m.operand()) }
	}
	return pick(m,
		binary(m.Add), binary(m.Sub), binary(m.Mul), binary(m.And), binary(m.Or), binary(m.Xor),
		binary(m.Eq), binary(m.Lt), binary(m.Le), binary(m.Min), m.truth,
		func() *word.Node { return m.Neg(x) },
		func() *word.Node { return m.Mux(m.truth(), x, m.operand()) },
		func() *word.Node { return m.Mux(m.truth(), x, m.Mux(m.truth(), m.operand(), m.operand())) },
		func() *word.Node { return m.Concat(x, m.operand(), n) },
		func() *word.Node { return m.Shl(x, n) },
		func() *word.Node { return m.Shr(x, m.IntN(x.Width()+1)) },
		func() *word.Node { return m.Wrap(x, n, m.IntN(2) == 0) },
		func() *word.Node { return m.Assume(x, num.Between(-m.Int64N(3), m.Int64N(9))) },
		func() *word.Node {
			return m.Lookup(&word.Table{Name: m.name(), Values: m.numbers(pick(m, 2, 3, 16, 21), m.span())}, x)
		},
	)()
}

func (m *maker) grow() {
	n := m.operation()
	if m.IntN(4) == 0 && n.Op != word.Input && !n.IsConst() {
		n.Name = m.name()
	}
	m.pool = append(m.pool, n)
}

func (m *maker) actions() {
	module := m.module
	for _, g := range module.Generators {
		advance := rtl.Action{Kind: rtl.Advance, Generator: g}
		if g != module.Generators[0] && m.IntN(2) == 0 {
			advance.When = m.parity
			for _, state := range module.Machines[0].States {
				state.Actions = append(state.Actions, advance)
			}
		} else {
			module.Always = append(module.Always, advance)
		}
	}
	module.Always = append(module.Always, m.assignments(12)...)
	for _, machine := range module.Machines {
		for _, state := range machine.States {
			m.fill(state, machine)
		}
	}
	for _, memory := range module.Memories {
		for _, state := range pick(m, module.Machines...).States {
			state.Actions = append(state.Actions, m.accesses(memory, rtl.Read, m.parity)...)
		}
		if memory.Contents == nil {
			for _, state := range pick(m, module.Machines...).States {
				state.Actions = append(state.Actions, m.accesses(memory, rtl.Write, m.Not(m.parity))...)
			}
		}
	}
}

func (m *maker) assignments(count int) (actions []rtl.Action) {
	guard := m.truth()
	guards := []*word.Node{nil, nil, guard, m.Not(guard), m.truth()}
	for range count {
		actions = append(actions, rtl.Action{
			Kind: rtl.Assign, When: pick(m, guards...), Target: pick(m, m.registers...), Args: []*word.Node{m.operand()}, Pos: m.Pos,
		})
	}
	return actions
}

func (m *maker) fill(state *rtl.State, machine *rtl.Machine) {
	if m.IntN(2) == 0 {
		state.Wait = m.And(m.parity, m.truth())
	}
	state.Actions = append(state.Actions, m.assignments(60/len(machine.States))...)
	state.Actions = append(state.Actions,
		rtl.Action{Kind: rtl.Goto, Next: pick(m, machine.States...), When: pick(m, nil, m.truth())},
		rtl.Action{Kind: rtl.Goto, Next: pick(m, machine.States...), When: m.truth()},
		rtl.Action{Kind: rtl.Raise, Fault: prim.Fault(m.IntN(int(prim.FaultCount))), When: m.And(m.truth(), m.truth())})
}

// accesses gives up to two exclusive reads or writes, whose addresses end in the given bit.
func (m *maker) accesses(memory *rtl.Memory, kind rtl.ActionKind, parity *word.Node) (actions []rtl.Action) {
	guard := m.truth()
	for _, when := range pick(m, []*word.Node{nil}, []*word.Node{guard}, []*word.Node{guard, m.Not(guard)}, nil) {
		address := m.Concat(m.Wrap(m.operand(), pick(m, 0, 1, 2, 3, 8, 9), false), parity, 1)
		a := rtl.Action{Kind: kind, Memory: memory, When: when, Args: []*word.Node{address}}
		for kind == rtl.Write && len(a.Args) <= len(memory.Columns) {
			a.Args = append(a.Args, m.operand())
		}
		actions = append(actions, a)
	}
	return actions
}
