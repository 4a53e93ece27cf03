package assemble

import (
	"cmp"
	"fmt"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
)

// machine is one state machine under construction.
type machine struct {
	*module
	lane      int
	prefix    string // sets one lane's names apart from another's
	built     *rtl.Machine
	schedules []*schedule.Schedule
	ordered   []*pass
	passes    map[*region.Label]*pass
	namesakes map[string]int // how many regions so far have each name
	finals    map[*region.Label]*rtl.State
	slots     map[*region.Slot]*rtl.Signal
	inStates  map[*rtl.State]*word.Node
	idle      *word.Node // whether its thread waits to be forked
	units     map[region.Unit]*unit
	dsps      []*dsp
	bank      *bank
	sends     []send // of results, for a lane that runs at its own pace
}

// memoryCopy tells apart the copies of a memory. Each lane has its own RAMs, and
// each machine its own ROMs, as many as one pipeline reads at once.
type memoryCopy struct {
	memory *region.Memory
	lane   int
	reader *machine
	index  int
}

type send struct {
	state *rtl.State
	when  *word.Node
}

func (m *module) addMachine(lane int, schedules []*schedule.Schedule) {
	entry := schedules[0].Region.Label
	mc := &machine{
		module: m, lane: lane, passes: map[*region.Label]*pass{}, finals: map[*region.Label]*rtl.State{},
		slots: map[*region.Slot]*rtl.Signal{}, inStates: map[*rtl.State]*word.Node{}, schedules: schedules, idle: m.logic.Int(0),
		namesakes: map[string]int{},
	}
	if m.Lanes > 1 {
		mc.prefix = fmt.Sprintf("lane%d_", lane)
	}
	mc.built = &rtl.Machine{Name: mc.prefix + entry.Name, Pos: entry.Pos}
	m.machines, m.out.Machines = append(m.machines, mc), append(m.out.Machines, mc.built)
	mc.addUnits()
	mc.bank = mc.newBank()
	for _, s := range schedules {
		p := mc.newPass(s)
		mc.passes[p.label], mc.ordered = p, append(mc.ordered, p)
	}
	for _, p := range mc.ordered {
		p.build()
	}
	mc.reportSends()
	mc.runDuringReset()
}

// runDuringReset lets one enable serve a whole pipeline. An iCE40 flip-flop takes
// its reset only while enabled, so those that reset would need a second, slower one.
func (m *machine) runDuringReset() {
	only := m.built.States[0]
	if len(m.ordered) > 1 || len(m.ordered[0].states) > 1 || only.Wait == nil || m.team != nil {
		return
	}
	if m.out.Reset == nil {
		m.out.Reset = m.signal(rtl.Port, "rst", diag.Pos{}, truth())
	}
	only.Wait = m.logic.And(only.Wait, m.logic.Not(m.out.Reset.Node))
}

func (m *machine) addState(name string, label *region.Label) *rtl.State {
	state := &rtl.State{Name: m.prefix + name, Pos: label.Pos, Final: label.Final}
	m.built.States = append(m.built.States, state)
	return state
}

// enter gives the actions that go to a label.
func (m *machine) enter(label *region.Label, when *word.Node) []rtl.Action {
	var actions []rtl.Action
	if label.Final {
		actions = []rtl.Action{{Kind: rtl.Goto, Next: m.final(label), When: when}}
	} else {
		actions = m.passes[label].enter(when)
	}
	switch {
	case m.team != nil:
		return append(actions, m.tell(label, when)...)
	case label == m.Done:
		return append(actions, assign(m.out.Done, m.logic.Int(1), when))
	}
	return actions
}

func (m *machine) final(label *region.Label) *rtl.State {
	if m.finals[label] == nil {
		m.finals[label] = m.addState(label.Name, label)
	}
	return m.finals[label]
}

// inState gives whether the machine is in a state.
func (m *machine) inState(state *rtl.State) *word.Node {
	if m.inStates[state] == nil {
		signal := m.signal(rtl.InState, "in_"+state.Name, state.Pos, truth())
		signal.State, m.inStates[state] = state, signal.Node
	}
	return m.inStates[state]
}

func (m *machine) slot(slot *region.Slot) *rtl.Signal {
	if m.slots[slot] == nil {
		m.slots[slot] = m.register(m.prefix+cmp.Or(slot.Name, "kept"), slot.Pos, slot.Range)
		m.slots[slot].Reset = slot.Reset
		if slot.Loop {
			m.built.Loops = append(m.built.Loops, m.slots[slot])
		}
	}
	return m.slots[slot]
}

func (m *machine) memory(which memoryCopy) *rtl.Memory {
	if m.memories[which] != nil {
		return m.memories[which]
	}
	from := which.memory
	memory := &rtl.Memory{Name: m.prefix + cmp.Or(from.Name, "array"), Pos: from.Pos, Use: from.Use, Rows: from.Rows}
	for i, column := range from.Columns {
		name := fmt.Sprintf("%s_column%d", memory.Name, i)
		if from.Tables != nil {
			name = m.prefix + from.Tables[i].Name + "_data"
			memory.Contents = append(memory.Contents, contents(from.Tables[i], from.Rows, column))
		}
		memory.Columns = append(memory.Columns, m.signal(rtl.ReadData, name, from.Pos, column))
	}
	m.memories[which] = memory
	m.out.Memories = append(m.out.Memories, memory)
	return memory
}

// contents gives the first rows of a table. Those that are never read may not
// fit the column.
func contents(table *word.Table, rows int, column num.Range) []num.Int {
	values := make([]num.Int, rows)
	for row := range values {
		values[row] = column.Clamp(table.Values[row])
	}
	return values
}

// reportSends tells the lane's share of the result when it is filled.
func (m *machine) reportSends() {
	b := &m.logic
	for _, s := range m.sends {
		sends := b.And(s.when, b.Not(s.state.Wait))
		if len(m.built.States) > 1 {
			sends = b.And(sends, m.inState(s.state))
		}
		m.lanes[m.lane].sends = b.Or(m.lanes[m.lane].sends, sends)
	}
}

// cycleOf gives a number that two stages share if they can act in the same cycle.
func cycleOf(s *schedule.Schedule, stage int) int {
	if s.Interval > 0 {
		return stage % s.Interval
	}
	return stage
}
