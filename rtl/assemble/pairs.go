package assemble

import (
	"slices"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/cost"
)

// maxPairTries keeps pairing linear: a register looks this far for a partner.
const maxPairTries = 64

// holding is a register that only keeps a value of one pass for a while.
type holding struct {
	pass          *pass
	register      *rtl.Signal
	written, last int // the stages that set it and that last read it
}

// disjoint reports whether the two registers are never in use in the same cycle.
func (h *holding) disjoint(other *holding) bool {
	interval := h.pass.plan.Interval
	switch {
	case h.pass != other.pass:
		return h.pass.machine == other.pass.machine
	case interval == 0:
		return h.last <= other.written || other.last <= h.written
	}
	after := ((other.written-h.written)%interval + interval) % interval
	return after >= h.last-h.written && after+other.last-other.written <= interval
}

// pairRegisters makes one register of two that merely copy values at different
// times. The LUT in front of such a flip-flop is idle, and has room for a two-way
// multiplexer, so each pair saves a cell a bit. Sharing a register that logic
// feeds would save nothing: its flip-flop is free, and the multiplexer is not.
func (m *module) pairRegisters() {
	built := map[*rtl.Signal]bool{}
	for _, signal := range rtl.Hardware(m.out).Signals {
		built[signal] = true
	}
	single := slices.DeleteFunc(m.holdings, func(h *holding) bool { return !built[h.register] })
	slices.SortStableFunc(single, func(x, y *holding) int { return y.register.Node.Width() - x.register.Node.Width() })
	merged := map[*word.Node]*rtl.Signal{}
	for i, h := range single {
		wide := h.register.Node
		for _, other := range single[i+1 : min(i+1+maxPairTries, len(single))] {
			if narrow := other.register.Node; merged[wide] == nil && merged[narrow] == nil && narrow.Width() > 1 && h.disjoint(other) {
				shared := m.register(wide.Name+"_or_"+narrow.Name, wide.Pos, num.Bits(wide.Width(), false))
				merged[wide], merged[narrow] = shared, shared
			}
		}
	}
	m.replaceRegisters(merged)
}

// replaceRegisters makes all that sets or reads each register use its replacement.
func (m *module) replaceRegisters(replacements map[*word.Node]*rtl.Signal) {
	b, remade := &m.logic, map[*word.Node]*word.Node{nil: nil}
	var remake func(*word.Node) *word.Node
	remake = func(n *word.Node) *word.Node {
		if made, done := remade[n]; done {
			return made
		}
		made, args := n, make([]*word.Node, len(n.Args))
		for i, arg := range n.Args {
			args[i] = remake(arg)
		}
		if shared := replacements[n]; shared != nil {
			b.Pos = n.Pos
			made = b.Assume(b.Wrap(shared.Node, n.Width(), n.Signed()), n.Range)
		} else if !slices.Equal(args, n.Args) {
			made = b.Copy(n, args)
		}
		remade[n] = made
		return made
	}
	m.out.EachAction(func(a *rtl.Action) {
		a.When, a.Args = remake(a.When), slices.Clone(a.Args)
		for i, arg := range a.Args {
			a.Args[i] = remake(arg)
		}
		if a.Target != nil && replacements[a.Target.Node] != nil {
			a.Target = replacements[a.Target.Node]
		}
	})
	for _, machine := range m.out.Machines {
		for _, state := range machine.States {
			state.Wait = remake(state.Wait)
		}
	}
	m.out.Signals = slices.DeleteFunc(m.out.Signals, func(s *rtl.Signal) bool { return replacements[s.Node] != nil })
}

// noteHolding records that a register which logic does not feed is set in a stage.
func (p *pass) noteHolding(n, value *word.Node, register *rtl.Signal, written int) {
	if p.Paired && p.sums[n] == nil && !p.plan.Invariant(n) && cost.BareBits(value) == value.Width() {
		h := &holding{pass: p, register: register, written: written}
		p.holdings, p.holdingOf[register] = append(p.holdings, h), h
	}
}

// noteReading records that a register is read in a stage.
func (p *pass) noteReading(register *rtl.Signal, stage int) {
	if h := p.holdingOf[register]; h != nil {
		h.last = max(h.last, stage)
	}
}
