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
	lane     int
	prefix   string // sets one lane's names apart from another's
	built    *rtl.Machine
	passes   map[*region.Label]*pass
	finals   map[*region.Label]*rtl.State
	slots    map[*region.Slot]*rtl.Signal
	memories map[memoryCopy]*rtl.Memory
	units    map[region.Unit]*unit
	bank     *bank
	sends    []send // of results, for a lane that runs at its own pace
}

// memoryCopy tells apart the copies of a ROM that one pipeline reads at once.
type memoryCopy struct {
	memory *region.Memory
	index  int
}

type send struct {
	state *rtl.State
	when  *word.Node
}

func (m *module) addMachine(lane int) {
	entry := m.Schedules[0].Region.Label
	mc := &machine{
		module: m, lane: lane, passes: map[*region.Label]*pass{}, finals: map[*region.Label]*rtl.State{},
		slots: map[*region.Slot]*rtl.Signal{}, memories: map[memoryCopy]*rtl.Memory{},
	}
	if m.Lanes > 1 {
		mc.prefix = fmt.Sprintf("lane%d_", lane)
	}
	mc.built = &rtl.Machine{Name: mc.prefix + entry.Name, Pos: entry.Pos}
	m.out.Machines = append(m.out.Machines, mc.built)
	mc.addUnits()
	mc.bank = mc.newBank()
	for _, s := range m.Schedules {
		mc.passes[s.Region.Label] = mc.newPass(s)
	}
	for _, s := range m.Schedules {
		mc.passes[s.Region.Label].build()
	}
	mc.reportSends()
	mc.runDuringReset()
}

// runDuringReset lets one enable serve a whole pipeline. An iCE40 flip-flop takes
// its reset only while enabled, so those that reset would need a second, slower one.
func (m *machine) runDuringReset() {
	only := m.built.States[0]
	if len(m.built.States) > 1 || only.Wait == nil {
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
	if !label.Final {
		return m.passes[label].enter(when)
	}
	if m.finals[label] == nil {
		m.finals[label] = m.addState(label.Name, label)
	}
	actions := []rtl.Action{{Kind: rtl.Goto, Next: m.finals[label], When: when}}
	if label == m.Done {
		actions = append(actions, assign(m.out.Done, m.logic.Int(1), when))
	}
	return actions
}

func (m *machine) slot(slot *region.Slot) *rtl.Signal {
	if m.slots[slot] == nil {
		m.slots[slot] = m.register(m.prefix+cmp.Or(slot.Name, "kept"), slot.Pos, slot.Range)
		m.slots[slot].Reset = slot.Reset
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
			inState := m.signal(rtl.InState, "in_"+s.state.Name, s.state.Pos, truth())
			inState.State = s.state
			sends = b.And(sends, inState.Node)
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
