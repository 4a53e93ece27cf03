package assemble

import (
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// unit is an operator that makes one bit of its answer a cycle, sized for the
// largest of its uses. One state starts it, and the next waits until it is done.
type unit struct {
	name        string
	pos         diag.Pos
	steps       int
	busy, count *rtl.Signal
	load        func(operands []*word.Node) []rtl.Action
	results     []*word.Node
}

func (m *machine) addUnits() {
	uses := map[region.Unit][]*region.Effect{}
	for _, e := range effects(region.Compute, m.schedules) {
		uses[e.Unit] = append(uses[e.Unit], e)
	}
	m.units = map[region.Unit]*unit{}
	for kind, build := range []func([]*region.Effect) *unit{
		region.Multiplier: m.multiplier, region.Divider: m.divider, region.Rooter: m.rooter,
	} {
		if kind := region.Unit(kind); len(uses[kind]) > 0 {
			m.units[kind] = build(uses[kind])
		}
	}
}

func (m *machine) newUnit(name string, pos diag.Pos, steps int) *unit {
	b := &m.logic
	b.Pos = pos
	u := &unit{name: m.prefix + name, pos: pos, steps: steps}
	u.busy, u.count = m.part(u, "busy", truth()), m.part(u, "steps_left", num.Between(0, int64(steps)))
	m.step(u, u.count, b.Sub(u.count.Node, b.Int(1)))
	m.step(u, u.busy, b.Not(m.lastStep(u)))
	return u
}

func (m *machine) part(u *unit, name string, r num.Range) *rtl.Signal {
	return m.register(u.name+"_"+name, u.pos, r.Full())
}

func (m *machine) lastStep(u *unit) *word.Node { return m.logic.Eq(u.count.Node, m.logic.Int(0)) }

// step gives a register its next value in each cycle of the unit's work.
func (m *machine) step(u *unit, register *rtl.Signal, next *word.Node) {
	m.always(assign(register, next, u.busy.Node))
}

func (p *pass) compute(u *unit, stage int, operands []*word.Node) {
	b := &p.logic
	p.do(stage, assign(u.busy, b.Int(1), nil), assign(u.count, b.Int(int64(u.steps-1)), nil))
	p.do(stage, u.load(operands)...)
	if stage+1 < p.plan.Stages {
		p.waitWhile(stage+1, u.busy.Node)
	}
}

// bounds covers one node of every use.
func bounds(uses []*region.Effect, node func(*region.Effect) *word.Node) num.Range {
	r := truth()
	for _, e := range uses {
		r = r.Union(node(e).Range)
	}
	return r
}

func operand(i int) func(*region.Effect) *word.Node {
	return func(e *region.Effect) *word.Node { return e.Args[i] }
}

// multiplier adds x for each set bit of y, lowest first, and shifts the product
// into the bits that y leaves. The sign bit of y subtracts.
func (m *machine) multiplier(uses []*region.Effect) *unit {
	b, xs, ys := &m.logic, bounds(uses, operand(0)), bounds(uses, operand(1))
	width := ys.Width()
	u := m.newUnit("multiplier", uses[0].Pos, width)
	highs := xs.Full()
	subtracts := b.Int(0)
	x, low := m.part(u, "x", xs), m.part(u, "low", num.Bits(width, false))
	if ys.Signed() {
		highs, subtracts = num.Bits(xs.Width()+1, true), b.And(m.lastStep(u), b.Bit(low.Node, 0))
	}
	high := m.part(u, "high", highs)
	row := b.Mux(subtracts, b.Xor(x.Node, b.Int(-1)), b.Mux(b.Bit(low.Node, 0), x.Node, b.Int(0)))
	sum := b.Shr(b.Add(b.Concat(high.Node, b.Int(1), 1), b.Concat(row, subtracts, 1)), 1)
	m.step(u, high, b.Shr(sum, 1))
	m.step(u, low, b.Concat(b.Bit(sum, 0), b.Shr(low.Node, 1), width-1))
	u.results = []*word.Node{b.Concat(high.Node, low.Node, width)}
	u.load = func(operands []*word.Node) []rtl.Action {
		return []rtl.Action{assign(x, operands[0], nil), assign(low, operands[1], nil), assign(high, b.Int(0), nil)}
	}
	return u
}

// divider is long division. The quotient enters the register that the dividend leaves.
func (m *machine) divider(uses []*region.Effect) *unit {
	b, divisors := &m.logic, bounds(uses, operand(1))
	width := bounds(uses, func(e *region.Effect) *word.Node { return e.Results[0] }).Width()
	u := m.newUnit("divider", uses[0].Pos, width)
	divisor, rest := m.part(u, "divisor", divisors), m.part(u, "remainder", divisors)
	digits := m.part(u, "quotient", num.Bits(width, false))
	fits := m.subtractIfFits(u, rest, b.Concat(rest.Node, b.Bit(digits.Node, width-1), 1), divisor.Node)
	m.step(u, digits, b.Concat(digits.Node, fits, 1))
	u.results = []*word.Node{digits.Node, rest.Node}
	u.load = func(operands []*word.Node) []rtl.Action {
		return []rtl.Action{
			assign(divisor, operands[1], nil), assign(rest, b.Shr(operands[0], width), nil), assign(digits, operands[0], nil),
		}
	}
	return u
}

// rooter takes a square root by hand: two bits of x bring down one of the root.
func (m *machine) rooter(uses []*region.Effect) *unit {
	b, width := &m.logic, (bounds(uses, operand(0)).Width()+1)/2
	u := m.newUnit("rooter", uses[0].Pos, width)
	x, root := m.part(u, "x", num.Bits(2*width, false)), m.part(u, "root", num.Bits(width, false))
	rest := m.part(u, "remainder", num.Bits(width+1, false))
	fits := m.subtractIfFits(u, rest, b.Concat(rest.Node, b.Shr(x.Node, 2*width-2), 2), b.Concat(root.Node, b.Int(1), 2))
	m.step(u, root, b.Concat(root.Node, fits, 1))
	m.step(u, x, b.Shl(x.Node, 2))
	u.results = []*word.Node{root.Node}
	u.load = func(operands []*word.Node) []rtl.Action {
		return []rtl.Action{assign(x, operands[0], nil), assign(root, b.Int(0), nil), assign(rest, b.Int(0), nil)}
	}
	return u
}

// subtractIfFits leaves in rest what remains of trial, and gives whether amount fitted.
func (m *machine) subtractIfFits(u *unit, rest *rtl.Signal, trial, amount *word.Node) *word.Node {
	b := &m.logic
	difference := b.Sub(trial, amount)
	fits := b.Not(b.Negative(difference))
	m.step(u, rest, b.Mux(fits, difference, trial))
	return fits
}
