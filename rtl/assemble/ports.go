package assemble

import (
	"fmt"
	"slices"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
)

// stream is a stream port with what its machine needs to use it.
type stream struct {
	*rtl.Stream
	// An input holds one beat, so that ready comes straight from a register.
	full  *rtl.Signal
	held  []*word.Node
	taken []rtl.Action // what happens when the machine takes that beat
}

// lane is one lane's share of the result's beat.
type lane struct {
	full  *rtl.Signal
	sends *word.Node // whether the lane fills its share in this cycle
}

func (m *module) addPorts() {
	for _, port := range m.Interface.Params {
		param := &rtl.Param{Port: port, Fields: m.portFields(port)}
		for _, field := range param.Fields {
			m.params = append(m.params, field.Node)
		}
		m.out.Params = append(m.out.Params, param)
	}
	if m.Interface.Result == nil {
		m.out.Done = m.flag("done", m.Done.Pos, false)
	} else {
		m.out.Result = m.output(m.Interface.Result, m.Lanes)
	}
	for _, port := range m.Interface.Streams {
		if port.Input {
			m.out.Streams = append(m.out.Streams, m.input(port))
		} else {
			m.out.Streams = append(m.out.Streams, m.output(port, 1))
		}
	}
	if slices.ContainsFunc(effects(region.Receive, m.Threads...), func(e *region.Effect) bool { return e.Port == m.Entropy }) {
		m.out.Entropy = m.input(m.Entropy)
	}
	if m.Lanes > 1 && !m.Lockstep {
		for i := range m.Lanes {
			m.lanes = append(m.lanes, &lane{m.flag(fmt.Sprintf("lane%d_full", i), m.Interface.Result.Pos, false), m.logic.Int(0)})
		}
	}
}

func (m *module) portFields(port *abi.Port) []*rtl.Signal {
	var fields []*rtl.Signal
	for _, field := range port.Fields {
		fields = append(fields, m.signal(rtl.Port, field.Name, port.Pos, field.Range()))
	}
	return fields
}

func (m *module) output(port *abi.Port, lanes int) *rtl.Stream {
	out := &rtl.Stream{
		Port:  port,
		Valid: m.flag(port.Name+"_valid", port.Pos, false),
		Ready: m.signal(rtl.Port, port.Name+"_ready", port.Pos, truth()),
	}
	sent := m.sentRanges(port)
	for range lanes {
		for i, field := range port.Fields {
			out.Fields = append(out.Fields, m.register(field.Name, port.Pos, sent[i]))
		}
	}
	if lanes > 1 {
		widened := *port
		widened.Fields = nil
		for lane := range lanes {
			for _, field := range port.Fields {
				field.Name = fmt.Sprintf("lane%d_%s", lane, field.Name)
				widened.Fields = append(widened.Fields, field)
			}
		}
		out.Port = &widened
	}
	m.always(assign(out.Valid, m.logic.Int(0), out.Ready.Node))
	m.streams[port] = &stream{Stream: out}
	return out
}

// sentRanges bounds what each field of an output is ever given.
func (m *module) sentRanges(port *abi.Port) []num.Range {
	ranges := slices.Repeat([]num.Range{truth()}, len(port.Fields))
	for _, e := range effects(region.Send, m.Threads...) {
		if e.Port != port {
			continue
		}
		for i, value := range e.Args {
			ranges[i] = ranges[i].Union(value.Range).Intersect(port.Fields[i].Range())
		}
	}
	return ranges
}

func (m *module) input(port *abi.Port) *rtl.Stream {
	b := &m.logic
	in := &stream{
		Stream: &rtl.Stream{
			Port:   port,
			Valid:  m.signal(rtl.Port, port.Name+"_valid", port.Pos, truth()),
			Ready:  m.flag(port.Name+"_ready", port.Pos, false),
			Fields: m.portFields(port),
		},
		full: m.flag(port.Name+"_full", port.Pos, false),
	}
	arrives := b.And(in.Valid.Node, in.Ready.Node)
	var held []*rtl.Signal
	for _, field := range in.Fields {
		register := m.register(field.Node.Name+"_held", port.Pos, field.Node.Range)
		m.always(assign(register, field.Node, b.Not(in.full.Node)))
		held, in.held = append(held, register), append(in.held, register.Node)
	}
	m.always(assign(in.full, b.Int(1), arrives))
	in.taken = []rtl.Action{assign(in.Ready, b.Int(1), nil)}
	if slices.ContainsFunc(slices.Concat(m.Threads...), func(s *schedule.Schedule) bool { return s.Intake != nil && s.Intake.Port == port }) {
		m.addSpare(in, held, arrives)
	} else {
		m.always(assign(in.Ready, b.Not(b.Or(in.full.Node, arrives)), nil))
		in.taken = append(in.taken, assign(in.full, b.Int(0), nil))
	}
	m.streams[port] = in
	return in.Stream
}

// addSpare gives an input room for a second beat, so that it can take one every cycle.
func (m *module) addSpare(in *stream, held []*rtl.Signal, arrives *word.Node) {
	b, port := &m.logic, in.Port
	spareFull := m.flag(port.Name+"_spare_full", port.Pos, false)
	bothFull := b.Or(spareFull.Node, b.And(arrives, in.full.Node))
	m.always(assign(spareFull, bothFull, nil), assign(in.Ready, b.Not(bothFull), nil))
	in.taken = append(in.taken, assign(spareFull, b.Int(0), nil), assign(in.full, b.Or(spareFull.Node, arrives), nil))
	for i, field := range in.Fields {
		spare := m.register(field.Node.Name+"_spare", port.Pos, field.Node.Range)
		m.always(assign(spare, field.Node, in.Ready.Node))
		in.taken = append(in.taken, assign(held[i], b.Mux(spareFull.Node, spare.Node, field.Node), nil))
	}
}

// joinLanes offers a beat once every lane has filled its share.
func (m *module) joinLanes() {
	if len(m.lanes) == 0 {
		return
	}
	b, result := &m.logic, m.out.Result
	all := b.Int(1)
	for _, l := range m.lanes {
		full := b.Or(l.sends, m.laneBlocked(l))
		m.always(assign(l.full, full, nil))
		all = b.And(all, full)
	}
	m.always(assign(result.Valid, all, nil))
}

// laneBlocked gives whether the lane's last result stays past this cycle.
func (m *module) laneBlocked(l *lane) *word.Node {
	b, result := &m.logic, m.out.Result
	return b.And(l.full.Node, b.Not(b.And(result.Valid.Node, result.Ready.Node)))
}
