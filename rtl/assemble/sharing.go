package assemble

import (
	"cmp"
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// resource is what only one machine can use in a cycle. The two ends of a channel
// are separate, so that those who give cannot upset the turns of those who take.
type resource struct {
	memory  *region.Memory
	stream  *abi.Port
	channel *region.Channel
	takes   bool
}

// claim is a state's wish for a resource.
type claim struct {
	machine *machine
	state   *rtl.State
	when    *word.Node // the state wants it
	able    *word.Node // and could use it now
}

// arbiter holds the claims on one resource.
type arbiter struct {
	name   string
	pos    diag.Pos
	claims []claim // those of one machine are together
}

// channel is a one-place buffer between machines.
type channel struct {
	full    *rtl.Signal
	content []*rtl.Signal
}

func (m *module) channel(c *region.Channel) *channel {
	if m.channels[c] == nil {
		name := cmp.Or(c.Name, "mvar")
		made := &channel{full: m.flag(name+"_full", c.Pos, false)}
		for _, column := range c.Columns {
			made.content = append(made.content, m.register(name+"_content", c.Pos, column))
		}
		m.channels[c], m.channelOrder = made, append(m.channelOrder, made)
	}
	return m.channels[c]
}

// claim makes the state of a stage wait, if when holds, until it has the resource and able holds.
func (p *pass) claim(wanted resource, name string, e *region.Effect, when, able *word.Node) {
	if p.arbiters[wanted] == nil {
		p.arbiters[wanted] = &arbiter{name: name, pos: e.Pos}
		p.arbiterOrder = append(p.arbiterOrder, p.arbiters[wanted])
	}
	state := p.state(p.plan.EffectStage(e))
	if !p.overlapped() {
		state.Pos = e.Pos // where the simulator says that it waits
	}
	p.arbiters[wanted].claims = append(p.arbiters[wanted].claims, claim{p.machine, state, when, able})
}

// useChannel builds an effect on a channel.
func (p *pass) useChannel(e *region.Effect, stage int, when *word.Node, values []*word.Node) {
	b, c := &p.logic, p.channel(e.Channel)
	name, empty := cmp.Or(e.Channel.Name, "mvar"), b.Not(c.full.Node)
	switch e.Kind {
	case region.Take:
		p.claim(resource{channel: e.Channel, takes: true}, name+"_take", e, when, c.full.Node)
		if e.Channel.Starts {
			p.state(stage).Idle = true
			p.idle = b.Or(p.idle, b.And(p.inState(p.state(stage)), b.And(when, empty)))
		}
		fallthrough
	case region.Empty:
		p.do(stage, assign(c.full, b.Int(0), when))
		return
	case region.Give:
		p.claim(resource{channel: e.Channel}, name+"_put", e, when, empty)
	default:
		p.claim(resource{channel: e.Channel}, name+"_put", e, when, b.Int(1))
		when = b.And(when, empty)
	}
	p.do(stage, assign(c.full, b.Int(1), when))
	for i, value := range values {
		p.do(stage, assign(c.content[i], value, when))
	}
}

// ownCopy keeps the row that a load of a shared memory read, since another machine
// may read the memory while this one waits in its next state.
func (p *pass) ownCopy(e *region.Effect, stage int, when *word.Node) []*word.Node {
	b, memory := &p.logic, p.reading[e]
	fresh := p.flag(memory.Name+"_just_read", e.Pos, false)
	p.always(assign(fresh, b.Int(0), nil))
	p.do(stage, assign(fresh, b.Int(1), when))
	var row []*word.Node
	for _, column := range memory.Columns {
		kept := p.register(column.Node.Name+"_kept", e.Pos, column.Node.Range)
		p.always(assign(kept, column.Node, fresh.Node))
		row = append(row, b.Mux(fresh.Node, column.Node, kept.Node))
	}
	return row
}

// arbitrate settles every claim. A state asks only when nothing else holds it up,
// so a machine that is granted a resource does use it.
func (m *module) arbitrate() {
	b := &m.logic
	free := map[*rtl.State]*word.Node{}
	for _, a := range m.arbiterOrder {
		for _, c := range a.claims {
			free[c.state] = b.Not(cmp.Or(c.state.Wait, b.Int(0)))
		}
	}
	for _, a := range m.arbiterOrder {
		b.Pos = a.pos
		granted := m.grants(a, free)
		for _, c := range a.claims {
			refused := b.And(c.when, b.Not(b.And(c.able, granted[c.machine])))
			c.state.Wait = b.Or(cmp.Or(c.state.Wait, b.Int(0)), refused)
		}
	}
}

// grants gives whether each machine would get the resource if it asked. Machines
// take turns: the first to ask, counting on from the last one served, is served.
func (m *module) grants(a *arbiter, free map[*rtl.State]*word.Node) map[*machine]*word.Node {
	b := &m.logic
	if only := a.claims[0].machine; only == a.claims[len(a.claims)-1].machine {
		return map[*machine]*word.Node{only: b.Int(1)}
	}
	rivals, asks := m.requests(a, free)
	served := m.register(a.name+"_served", a.pos, num.Between(0, int64(len(rivals)-1)))
	served.Reset = &num.Int{}
	overdue := func(i int) *word.Node { return b.Lt(served.Node, b.Int(int64(i))) }
	overdueAfter := slices.Repeat([]*word.Node{b.Int(0)}, len(rivals)) // one that is overdue asks
	for i := len(rivals) - 1; i > 0; i-- {
		overdueAfter[i-1] = b.Or(overdueAfter[i], b.And(asks[i], overdue(i)))
	}
	granted, anyBefore, overdueBefore := map[*machine]*word.Node{}, b.Int(0), b.Int(0)
	for i, rival := range rivals {
		granted[rival] = b.Not(b.Mux(overdue(i), overdueBefore, b.Or(anyBefore, overdueAfter[i])))
		m.always(assign(served, b.Int(int64(i)), b.And(asks[i], granted[rival])))
		anyBefore, overdueBefore = b.Or(anyBefore, asks[i]), b.Or(overdueBefore, b.And(asks[i], overdue(i)))
	}
	return granted
}

// requests lists the machines that have claims, with whether each asks now.
func (m *module) requests(a *arbiter, free map[*rtl.State]*word.Node) (rivals []*machine, asks []*word.Node) {
	b := &m.logic
	for i, c := range a.claims {
		if i == 0 || c.machine != a.claims[i-1].machine {
			rivals, asks = append(rivals, c.machine), append(asks, b.Int(0))
		}
		last := &asks[len(asks)-1]
		*last = b.Or(*last, b.And(b.And(c.machine.inState(c.state), free[c.state]), b.And(c.when, c.able)))
	}
	return rivals, asks
}
