package assemble

import (
	"slices"

	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
)

// team is what ties the machines of a program with threads or MVars to one run.
// A flag that nothing would raise is nil.
type team struct {
	halted *rtl.Signal // some machine has halted, so all must
	ending *rtl.Signal // high for the cycle after a run ends
}

func (m *module) addTeam() {
	usesChannel := func(s *schedule.Schedule) bool {
		return slices.ContainsFunc(s.Region.Effects, func(e *region.Effect) bool { return e.Channel != nil })
	}
	if len(m.Threads) == 1 && !slices.ContainsFunc(m.Threads[0], usesChannel) {
		return
	}
	halts, ends := false, false
	for _, thread := range m.Threads {
		halts, ends = halts || leadsTo(thread, m.Halted), ends || leadsTo(thread, thread[0].Region.Label)
	}
	m.team = &team{}
	pos := m.Threads[0][0].Region.Label.Pos
	if halts {
		m.team.halted = m.flag("any_halted", pos, false)
	}
	if ends {
		m.team.ending = m.flag("run_ending", pos, false)
		m.always(assign(m.team.ending, m.logic.Int(0), nil))
	}
}

func leadsTo(thread []*schedule.Schedule, label *region.Label) bool {
	return slices.ContainsFunc(thread, func(s *schedule.Schedule) bool { return s.Region.LeadsTo(label) })
}

// raised gives whether one of the team's flags is high.
func (m *module) raised(flag *rtl.Signal) *word.Node {
	if flag == nil {
		return m.logic.Int(0)
	}
	return flag.Node
}

// interrupted gives whether the team overrules what the machines would do in this cycle.
func (m *module) interrupted() *word.Node {
	either := m.logic.Or(m.raised(m.team.halted), m.raised(m.team.ending))
	if either.Op == word.Or {
		either.Name = "run_interrupted"
	}
	return either
}

// tell gives the actions by which the other machines learn that this one goes to label.
func (m *machine) tell(label *region.Label, when *word.Node) []rtl.Action {
	switch label {
	case m.Halted:
		return []rtl.Action{assign(m.team.halted, m.logic.Int(1), when)}
	case m.schedules[0].Region.Label: // a result, or a rejection in any thread
		return []rtl.Action{assign(m.team.ending, m.logic.Int(1), when)}
	}
	return nil
}

// joinTeam makes a halt stop every machine, and the end of a run empty the
// channels and send every machine back to its start. A unit top is done when no
// thread is left either.
func (m *module) joinTeam() {
	if m.team == nil {
		return
	}
	b, ending := &m.logic, m.raised(m.team.ending)
	for _, c := range m.channelOrder {
		m.always(assign(c.full, b.Int(0), ending))
	}
	top := m.machines[0]
	if final := top.finals[m.Done]; final != nil {
		// A thread that is still going may yet start the run again.
		final.Final, final.Idle, final.Wait = false, true, b.Int(1)
		done := b.And(top.inState(final), b.Not(m.interrupted()))
		for _, other := range m.machines[1:] {
			done = b.And(done, other.idle)
		}
		m.always(assign(m.out.Done, b.Int(1), done))
	}
	for _, mc := range m.machines {
		mc.obey()
	}
}

// obey puts the team's signals above whatever each state would do.
func (m *machine) obey() {
	b, ending := &m.logic, m.raised(m.team.ending)
	goesOn := b.Not(m.interrupted())
	if goesOn.Is(1) {
		return
	}
	var orders []rtl.Action
	for _, p := range m.ordered {
		for _, valid := range p.valid {
			if valid != nil {
				orders = appendLive(orders, assign(valid, b.Int(0), ending))
			}
		}
	}
	orders = appendLive(orders, m.ordered[0].enter(ending)...)
	if halted := m.team.halted; halted != nil {
		orders = append(orders, rtl.Action{Kind: rtl.Goto, Next: m.final(m.Halted), When: halted.Node})
	}
	for _, state := range m.built.States {
		if state.Final {
			continue
		}
		for i, a := range state.Actions {
			if state.Actions[i].When = goesOn; a.When != nil {
				state.Actions[i].When = b.And(goesOn, a.When)
			}
		}
		if state.Wait != nil {
			state.Wait = b.And(state.Wait, goesOn)
		}
		state.Actions = append(state.Actions, orders...)
	}
}
