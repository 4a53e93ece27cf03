package assemble

import (
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// team is what ties the machines of a program with threads to one run.
type team struct {
	halted *rtl.Signal // some machine has halted, so all must
	ending *rtl.Signal // high for the cycle after a run ends
}

func (m *module) addTeam() {
	if pos := m.Threads[0][0].Region.Label.Pos; len(m.Threads) > 1 {
		m.team = &team{halted: m.flag("any_halted", pos, false), ending: m.flag("run_ending", pos, false)}
		m.always(assign(m.team.ending, m.logic.Int(0), nil))
	}
}

// tell gives the actions by which the other machines learn that this one goes to label.
func (m *machine) tell(label *region.Label, when *word.Node) []rtl.Action {
	switch {
	case label.Final && label != m.Done:
		return []rtl.Action{assign(m.team.halted, m.logic.Int(1), when)}
	case label == m.Threads[0][0].Region.Label:
		return []rtl.Action{assign(m.team.ending, m.logic.Int(1), when)}
	}
	return nil
}

// joinTeam makes a halt stop every machine, and the end of a run clear away its
// threads and channels. A unit top is done when no thread is left either.
func (m *module) joinTeam() {
	if m.team == nil {
		return
	}
	b, ending := &m.logic, m.team.ending.Node
	for _, c := range m.channelOrder {
		m.always(assign(c.full, b.Int(0), ending))
	}
	top := m.machines[0]
	if final := top.finals[m.Done]; final != nil {
		done := top.inState(final)
		for _, other := range m.machines[1:] {
			done = b.And(done, other.idle)
		}
		m.always(assign(m.out.Done, b.Int(1), done))
	}
	for _, mc := range m.machines {
		mc.obey(mc != top)
	}
}

// obey puts the team's signals above whatever each state would do.
func (m *machine) obey(restarts bool) {
	b, halted, ending := &m.logic, m.team.halted.Node, m.team.ending.Node
	goesOn := b.Not(b.Or(halted, ending))
	var orders []rtl.Action
	if restarts {
		for _, p := range m.ordered {
			for _, valid := range p.valid {
				if valid != nil {
					orders = append(orders, assign(valid, b.Int(0), ending))
				}
			}
		}
		orders = append(orders, m.ordered[0].enter(ending)...)
	}
	orders = append(orders, rtl.Action{Kind: rtl.Goto, Next: m.final(m.Halted), When: halted})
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
