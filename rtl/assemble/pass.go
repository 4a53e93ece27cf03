package assemble

import (
	"fmt"
	"slices"

	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
)

// pass builds the control of one region. A stepped region has a state for each
// stage. An overlapped one has a single state, and a valid bit for each stage.
type pass struct {
	*machine
	plan   *schedule.Schedule
	label  *region.Label
	states []*rtl.State
	valid  []*rtl.Signal // nil at a stage that always holds a pass

	values  word.Map[*word.Node]  // in the stage that computes each
	others  map[placed]*word.Node // in any other stage
	held    word.Map[[]*rtl.Signal]
	reading map[*region.Effect]*rtl.Memory
	rows    map[*region.Effect][]*word.Node // what loads of shared memories read
	dspOf   map[*region.Effect]*dsp
	sums    map[*word.Node]*accumulator
	owners  []string // by node ID, the nearest name
}

func (m *machine) newPass(s *schedule.Schedule) *pass {
	p := &pass{
		machine: m, plan: s, label: s.Region.Label,
		others: map[placed]*word.Node{}, reading: map[*region.Effect]*rtl.Memory{},
		dspOf: map[*region.Effect]*dsp{}, sums: map[*word.Node]*accumulator{}, rows: map[*region.Effect][]*word.Node{},
	}
	name, first := m.stateName(p.label), s == m.schedules[0]
	if !p.overlapped() {
		for stage := range s.Stages {
			if s.Stages > 1 {
				p.states = append(p.states, m.addState(fmt.Sprintf("%s_s%d", name, stage), p.label))
			} else {
				p.states = append(p.states, m.addState(name, p.label))
			}
		}
		return p
	}
	p.states, p.valid = []*rtl.State{m.addState(name, p.label)}, make([]*rtl.Signal, s.Stages)
	for stage := range p.valid {
		if endless := first && s.Interval == 1 && len(s.Region.Exits) == p.backEdges(); stage > 0 || !endless {
			p.valid[stage] = m.flag(fmt.Sprintf("%s%s_valid_s%d", m.prefix, name, stage), p.label.Pos, first && stage == 0)
		}
	}
	return p
}

// stateName numbers the regions that share a name, so that the states of one stay together.
func (m *machine) stateName(label *region.Label) string {
	if m.namesakes[label.Name]++; m.namesakes[label.Name] > 1 {
		return fmt.Sprintf("%s_%d", label.Name, m.namesakes[label.Name])
	}
	return label.Name
}

func (p *pass) backEdges() int {
	count := 0
	for _, exit := range p.plan.Region.Exits {
		if exit.To == p.label {
			count++
		}
	}
	return count
}

func (p *pass) overlapped() bool { return p.plan.Interval > 0 }

func (p *pass) state(stage int) *rtl.State {
	if p.overlapped() {
		return p.states[0]
	}
	return p.states[stage]
}

// live gives whether a pass is in the stage, given that the machine is in its state.
func (p *pass) live(stage int) *word.Node {
	if stage == 0 && p.plan.Intake != nil {
		return p.logic.And(p.marked(0), p.streams[p.plan.Intake.Port].full.Node)
	}
	return p.marked(stage)
}

// marked gives the stage's valid bit. In stage 0 the pass may still lack its input.
func (p *pass) marked(stage int) *word.Node {
	if !p.overlapped() || p.valid[stage] == nil {
		return p.logic.Int(1)
	}
	return p.valid[stage].Node
}

// occupied is live for what may as well happen in an empty stage, as long as the
// next cycle brings a new pass to it.
func (p *pass) occupied(stage int) *word.Node {
	if p.plan.Interval == 1 {
		return p.logic.Int(1)
	}
	return p.live(stage)
}

func (p *pass) do(stage int, actions ...rtl.Action) {
	state := p.state(stage)
	for _, a := range actions {
		a.Stage = stage
		state.Actions = appendLive(state.Actions, a)
	}
}

func (p *pass) waitWhile(stage int, blocked *word.Node) {
	if state := p.state(stage); state.Wait == nil {
		state.Wait = blocked
	} else {
		state.Wait = p.logic.Or(state.Wait, blocked)
	}
}

func (p *pass) enter(when *word.Node) []rtl.Action {
	actions := []rtl.Action{{Kind: rtl.Goto, Next: p.states[0], When: when}}
	if p.overlapped() && p.valid[0] != nil {
		actions = append(actions, assign(p.valid[0], p.logic.Int(1), when))
	}
	return actions
}

func (p *pass) build() {
	roots := append(p.plan.Region.Roots(), p.plan.Again)
	for _, carry := range p.plan.Carries {
		roots = append(roots, carry.Next)
	}
	cone := word.Cone(roots...)
	p.findOwners(cone)
	p.assignMemories()
	p.assignDSPs()
	if p.overlapped() {
		p.states[0].Actions = slices.Grow(p.states[0].Actions, p.plan.Stages+p.plan.Registers()+len(p.plan.Region.Effects))
		p.passAlong()
	} else {
		p.reuseExports()
		p.shareAccumulators(cone)
		for stage, next := range p.states[1:] {
			p.do(stage, rtl.Action{Kind: rtl.Goto, Next: next})
		}
	}

	for _, e := range p.plan.Region.Effects {
		if stage := p.plan.EffectStage(e); stage < p.plan.Stages {
			p.effect(e, stage)
		}
	}
	p.advanceGenerators()
	p.takeExits()
	if p.overlapped() {
		p.states[0].Actions = byStage(p.states[0].Actions, p.plan.Stages)
	}
}

// byStage is a stable sort, by counting.
func byStage(actions []rtl.Action, stages int) []rtl.Action {
	next := make([]int, stages+1)
	for i := range actions {
		next[actions[i].Stage+1]++
	}
	for stage := range stages {
		next[stage+1] += next[stage]
	}
	sorted := make([]rtl.Action, len(actions))
	for _, a := range actions {
		sorted[next[a.Stage]] = a
		next[a.Stage]++
	}
	return sorted
}

// passAlong moves the valid bits and the carried values. When a pass is found not
// to loop, those behind it are dropped, and it goes on alone to its exit.
func (p *pass) passAlong() {
	b, plan := &p.logic, p.plan
	b.Pos = p.label.Pos
	decides, again := p.live(plan.Decided), p.at(plan.Again, plan.Decided)
	unlessDropped := func(valid *word.Node) *word.Node {
		if valid == decides {
			return b.And(valid, again)
		}
		return b.And(valid, b.Or(b.Not(decides), again))
	}
	if p.valid[0] != nil {
		p.do(0, assign(p.valid[0], unlessDropped(p.marked(plan.Interval-1)), nil))
	}
	for stage, next := range p.valid[1:] {
		valid := p.live(stage)
		if stage < plan.Decided {
			valid = unlessDropped(valid)
		}
		p.do(stage, assign(next, valid, nil))
	}
	if plan.Intake != nil {
		p.restWhenDrained()
	}
	for _, carry := range plan.Carries {
		p.do(carry.Stage, assign(p.slot(carry.Slot), p.at(carry.Next, carry.Stage), p.live(carry.Stage)))
	}
}

// restWhenDrained makes a pipeline with nothing in it and no input wait, which
// saves power, and shows a simulator that it is blocked.
func (p *pass) restWhenDrained() {
	b, busy := &p.logic, p.logic.Int(0)
	for stage := range p.valid {
		busy = b.Or(busy, p.live(stage))
	}
	drained := p.flag(p.states[0].Name+"_drained", p.label.Pos, false)
	p.do(0, assign(drained, b.Not(busy), nil))
	p.waitWhile(0, b.And(drained.Node, b.Not(p.streams[p.plan.Intake.Port].full.Node)))
}

func (p *pass) takeExits() {
	exits := p.plan.Region.Exits
	last := slices.DeleteFunc(slices.Clone(exits), func(x *region.Exit) bool {
		return p.overlapped() || p.plan.ExitStage(x) < p.plan.Stages-1
	})
	spoilt := map[*region.Slot]bool{} // by the passes behind the one that leaves
	for _, carry := range p.plan.Carries {
		spoilt[carry.Slot] = true
	}
	for _, exit := range exits {
		moves := exit.Moves
		if p.overlapped() {
			if exit.To == p.label {
				continue
			}
			moves = slices.Concat(moves, exit.Kept)
		}
		stage := p.plan.ExitStage(exit)
		when := p.live(stage)
		if len(last) != 1 || last[0] != exit { // else no other way is left
			when = p.logic.And(when, p.at(exit.When, stage))
		}
		for _, move := range moves {
			if target, value := p.slot(move.Slot), p.at(move.Value, stage); value != target.Node || spoilt[move.Slot] {
				p.do(stage, assign(target, value, when))
			}
		}
		p.leave(exit.To, stage, when)
	}
}

// leave goes to a label. A single state that loops need only stay where it is.
func (p *pass) leave(to *region.Label, stage int, when *word.Node) {
	if to != p.label || p.plan.Stages > 1 {
		p.do(stage, p.machine.enter(to, when)...)
		return
	}
	if when.Op == word.And && when.Name == "" {
		when.Name = p.states[0].Name + "_repeats"
	}
	if p.team != nil {
		p.do(stage, p.tell(to, when)...)
	}
}
