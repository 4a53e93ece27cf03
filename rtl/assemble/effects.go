package assemble

import (
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// assignMemories gives each access its memory. Overlapped passes read all their
// ROMs at once, so there each read has its own copy.
func (p *pass) assignMemories() {
	copies := map[*region.Memory]int{}
	for _, e := range p.plan.Region.Effects {
		if e.Memory == nil {
			continue
		}
		which := memoryCopy{memory: e.Memory, lane: p.lane, index: copies[e.Memory]}
		if e.Pure() {
			which.reader = p.machine
		}
		p.reading[e] = p.memory(which)
		if e.Pure() && p.overlapped() {
			copies[e.Memory]++
		}
	}
}

func (p *pass) effect(e *region.Effect, stage int) {
	args := make([]*word.Node, len(e.Args))
	for i, arg := range e.Args {
		args[i] = p.at(arg, stage)
	}
	b := &p.logic
	b.Pos = e.Pos
	action := rtl.Action{When: b.And(p.live(stage), p.at(e.When, stage)), Args: args, Pos: e.Pos}
	if e.Shared && e.Memory != nil {
		p.claim(resource{memory: e.Memory}, p.reading[e].Name, e, action.When, b.Int(1))
	}
	switch e.Kind {
	case region.Params:
		return
	case region.Give, region.Take, region.Offer, region.Empty:
		p.useChannel(e, stage, action.When, args)
		return
	case region.Export:
		if !p.overlapped() {
			action.When = nil // on the other paths nothing reads it before it is set again
		}
		action.Kind, action.Target = rtl.Assign, p.slot(e.Slot)
	case region.Load:
		if e.Pure() {
			action.When = p.occupied(stage)
		}
		if e.Shared {
			p.rows[e] = p.ownCopy(e, stage, action.When)
		}
		action.Kind, action.Memory = rtl.Read, p.reading[e]
	case region.Store:
		action.Kind, action.Memory = rtl.Write, p.reading[e]
	case region.Raise:
		action.Kind, action.Fault = rtl.Raise, e.Fault
	case region.Trace:
		action.Kind, action.Event = rtl.Trace, e.Event
	case region.Receive:
		in := p.streams[e.Port]
		if e != p.plan.Intake {
			p.claim(resource{stream: e.Port}, e.Port.Name, e, action.When, in.full.Node)
		}
		for _, move := range in.taken {
			move.When = action.When
			p.do(stage, move)
		}
		return
	case region.Send:
		p.send(e, stage, action.When, args)
		return
	case region.Compute:
		if e.Unit == region.DSP {
			p.multiply(p.dspOf[e], stage, args)
		} else {
			p.compute(p.units[e.Unit], stage, args)
		}
		return
	}
	p.do(stage, action)
}

func (p *pass) send(e *region.Effect, stage int, when *word.Node, values []*word.Node) {
	b, out := &p.logic, p.streams[e.Port]
	blocked, fields := b.And(out.Valid.Node, b.Not(out.Ready.Node)), out.Fields
	isResult := out.Stream == p.out.Result
	if isResult {
		fields = fields[p.lane*len(values):]
	}
	// Nothing can depend on the work that a stalled result holds up, so the
	// result's stall leaves out the guard, and stays off the critical path.
	switch {
	case isResult && p.lanes != nil:
		p.waitWhile(stage, p.laneBlocked(p.lanes[p.lane]))
		p.sends = append(p.sends, send{p.state(stage), when})
	case isResult:
		p.waitWhile(stage, blocked)
		p.do(stage, assign(out.Valid, b.Int(1), when))
	default:
		p.claim(resource{stream: e.Port}, e.Port.Name, e, when, b.Not(blocked))
		p.do(stage, assign(out.Valid, b.Int(1), when))
	}
	if isResult && p.onlySend(e) {
		when = nil // the last beat has gone, so its data may change: no enable but the stall
	}
	for i, value := range values {
		action := assign(fields[i], value, when)
		action.Pos = e.Pos
		p.do(stage, action)
	}
}

// onlySend reports whether no other effect of the region sends to e's port.
func (p *pass) onlySend(e *region.Effect) bool {
	for _, other := range p.plan.Region.Effects {
		if other != e && other.Kind == region.Send && other.Port == e.Port {
			return false
		}
	}
	return true
}

// result gives an effect's result in the stage in which it arrives.
func (p *pass) result(e *region.Effect, index int) *word.Node {
	switch e.Kind {
	case region.Params:
		return p.params[index]
	case region.Take:
		return p.channel(e.Channel).content[index].Node
	case region.Offer:
		return p.logic.Not(p.channel(e.Channel).full.Node)
	case region.Load:
		if e.Shared {
			return p.rows[e][index]
		}
		return p.reading[e].Columns[index].Node
	case region.Receive:
		return p.streams[e.Port].held[index]
	default:
		if e.Unit == region.DSP {
			return p.dspOf[e].product.Node
		}
		return p.units[e.Unit].results[index]
	}
}
