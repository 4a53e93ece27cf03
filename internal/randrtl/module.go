package randrtl

import (
	"fmt"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/rng"
	"samplec/internal/word"
	"samplec/rtl"
)

// maker makes one module.
type maker struct {
	*Logic
	module    *rtl.Module
	file      *diag.File
	line      int32
	registers []*rtl.Signal
}

// owned is what only one machine may use, since it allows one use in a cycle.
type owned struct {
	memories   []*rtl.Memory
	generators []*rtl.Generator
}

// Module makes a module with up to about size registers, states in a machine,
// and actions in a state.
func Module(seed uint64, size int) *rtl.Module {
	m := &maker{Logic: NewLogic(seed), module: &rtl.Module{Interface: &abi.Interface{}, Lanes: 1}, file: &diag.File{Name: "random"}}
	m.ports()
	for range 1 + m.IntN(size) {
		m.register(m.Range())
	}
	owners := make([]owned, 2+m.IntN(5)/3)
	for i := range owners {
		owners[i] = m.resources()
	}
	for range owners[1:] {
		m.module.Machines = append(m.module.Machines, m.machine(1+m.IntN(size)))
	}
	signals := len(m.Pool)
	m.module.Always = m.actions(m.IntN(size), owners[0], nil)
	for i, machine := range m.module.Machines {
		for _, state := range machine.States {
			m.Pool = m.Pool[:signals+m.IntN(len(m.Pool)-signals+1)]
			state.Actions = m.actions(1+m.IntN(size), owners[1+i], machine.States)
			if m.IntN(2) == 0 {
				state.Wait = m.And(m.Truth(), m.Truth())
			}
		}
	}
	return m.module
}

func (m *maker) signal(kind rtl.SignalKind, r num.Range) *rtl.Signal {
	s := &rtl.Signal{Kind: kind, Node: m.Input(fmt.Sprint("s", len(m.module.Signals)), r)}
	m.module.Signals, m.Pool = append(m.module.Signals, s), append(m.Pool, s.Node)
	return s
}

func (m *maker) register(r num.Range) *rtl.Signal {
	s := m.signal(rtl.Register, r)
	if m.IntN(2) == 0 {
		s.Reset = new(m.Value(r))
	}
	m.registers = append(m.registers, s)
	return s
}

// port makes a port, with a signal for each field.
func (m *maker) port(name string, input bool) (*abi.Port, []*rtl.Signal) {
	port := &abi.Port{Name: name, Input: input}
	var fields []*rtl.Signal
	for range 1 + m.IntN(3) {
		fixed := prim.Fixed(num.Format{Int: 1 + m.IntN(32), Frac: 1 + m.IntN(32)})
		field := abi.Field{Name: name, Type: pick(m.Rand, []prim.Type{prim.Bool(), prim.Int(), fixed})}
		port.Fields = append(port.Fields, field)
		r := field.Range()
		if m.IntN(2) == 0 && r.Signed() {
			r = num.Bits(1+m.IntN(r.Width()-1), m.IntN(2) == 0)
		}
		if input {
			fields = append(fields, m.signal(rtl.Port, r))
		} else {
			fields = append(fields, m.register(r))
		}
	}
	return port, fields
}

func (m *maker) stream(name string, input bool) *rtl.Stream {
	s := &rtl.Stream{Valid: m.register(num.Between(0, 1)), Ready: m.signal(rtl.Port, num.Between(0, 1))}
	if s.Port, s.Fields = m.port(name, input); input {
		s.Valid, s.Ready = s.Ready, s.Valid
	}
	return s
}

func (m *maker) ports() {
	module, outside := m.module, m.module.Interface
	for i := range m.IntN(3) {
		port, fields := m.port(fmt.Sprint("param", i), true)
		module.Params, outside.Params = append(module.Params, &rtl.Param{Port: port, Fields: fields}), append(outside.Params, port)
	}
	for i := range m.IntN(3) {
		s := m.stream(fmt.Sprint("stream", i), m.IntN(2) == 0)
		module.Streams, outside.Streams = append(module.Streams, s), append(outside.Streams, s.Port)
	}
	if m.IntN(5) == 0 {
		module.Done = m.register(num.Between(0, 1))
		return
	}
	module.Result = m.stream("result", false)
	outside.Result = module.Result.Port
}

func (m *maker) resources() (own owned) {
	for range m.IntN(3) {
		bits := m.signal(rtl.Random, num.Bits(min(m.Width(), rng.MaxWidth), false))
		g := &rtl.Generator{Index: len(m.module.Generators), Bits: bits}
		own.generators, m.module.Generators = append(own.generators, g), append(m.module.Generators, g)
	}
	for range m.IntN(2) {
		memory := m.memory()
		own.memories, m.module.Memories = append(own.memories, memory), append(m.module.Memories, memory)
	}
	return own
}

func (m *maker) memory() *rtl.Memory {
	memory := &rtl.Memory{Name: "memory", Rows: 1 + m.IntN(12), Use: pick(m.Rand, []rtl.MemoryUse{rtl.UseStack, rtl.UseHeap, rtl.UseROM})}
	for range 1 + m.IntN(3) {
		r := m.Range()
		memory.Columns = append(memory.Columns, m.signal(rtl.ReadData, r))
		if memory.Use == rtl.UseROM {
			values := make([]num.Int, memory.Rows)
			for row := range values {
				values[row] = m.Value(r)
			}
			memory.Contents = append(memory.Contents, values)
		}
	}
	return memory
}

func (m *maker) machine(states int) *rtl.Machine {
	machine := &rtl.Machine{Name: "machine"}
	for range states {
		state := &rtl.State{Name: "state", Pos: m.position()}
		machine.States = append(machine.States, state)
		if m.IntN(3) == 0 {
			m.signal(rtl.InState, num.Between(0, 1)).State = state
		}
	}
	return machine
}

func (m *maker) position() diag.Pos {
	m.line++
	return diag.Pos{File: m.file, Line: m.line, Col: 1}
}

func (m *maker) actions(count int, own owned, states []*rtl.State) []rtl.Action {
	var actions []rtl.Action
	guards := []*word.Node{nil, nil, m.Truth(), m.Truth(), m.Truth()}
	add := func(a rtl.Action) {
		if a.Pos = m.position(); a.When == nil {
			a.When = pick(m.Rand, guards)
		}
		actions = append(actions, a)
	}
	for range count {
		m.Grow(pick(m.Rand, []int{0, 1, 2, 4, 12}))
		add(rtl.Action{Kind: rtl.Assign, Target: pick(m.Rand, m.registers), Args: []*word.Node{m.Node()}})
	}
	for _, g := range own.generators {
		add(rtl.Action{Kind: rtl.Advance, Generator: g})
	}
	for _, memory := range own.memories {
		for _, a := range m.accesses(memory) {
			add(a)
		}
	}
	for range min(len(states), 1+m.IntN(3)) {
		add(rtl.Action{Kind: rtl.Goto, Next: pick(m.Rand, states)})
	}
	if m.IntN(2) == 0 {
		add(rtl.Action{Kind: rtl.Raise, Fault: prim.Fault(m.IntN(int(prim.FaultCount))), When: m.And(m.Truth(), m.Truth())})
	}
	m.Shuffle(len(actions), func(i, j int) { actions[i], actions[j] = actions[j], actions[i] })
	return actions
}

// accesses gives a read and a write, of rows that differ in their lowest bit.
func (m *maker) accesses(memory *rtl.Memory) []rtl.Action {
	odd := m.Truth()
	address := func(low *word.Node) *word.Node {
		return m.Concat(m.Wrap(m.Node(), pick(m.Rand, []int{1, 2, 3, 70}), false), low, 1)
	}
	read := rtl.Action{Kind: rtl.Read, Memory: memory, Args: []*word.Node{address(odd)}}
	if memory.Contents != nil {
		return []rtl.Action{read}
	}
	write := rtl.Action{Kind: rtl.Write, Memory: memory, Args: []*word.Node{address(m.Not(odd))}}
	for range memory.Columns {
		write.Args = append(write.Args, m.Node())
	}
	return []rtl.Action{read, write}
}
