package assemble

import (
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
)

// shareAccumulators gives one register, and so one adder, to a chain of steps that
// each add the same generator bits to the sum before.
func (p *pass) shareAccumulators(cone []*word.Node) {
	users := make([]int, p.plan.Region.Logic.Count())
	for _, n := range cone {
		for _, arg := range n.Args {
			users[arg.ID]++
		}
	}
	for _, n := range p.plan.Region.Roots() {
		users[n.ID]++
	}
	for _, n := range cone {
		before, draw := p.addsDraw(n)
		if draw == nil || users[before.ID] > 1 || len(p.held.Get(n)) > 0 {
			continue
		}
		_, earlier := p.addsDraw(before)
		if earlier == nil || len(p.held.Get(before)) > 0 || p.plan.Stage(before) == p.plan.Stage(n) || !p.bank.sameBits(earlier, draw) {
			continue
		}
		if p.sums[before] == nil {
			p.sums[before] = &accumulator{bounds: before.Range}
		}
		p.sums[n] = p.sums[before]
		p.sums[n].bounds = p.sums[n].bounds.Union(n.Range)
	}
}

// accumulator is the register of a chain of sums.
type accumulator struct {
	bounds   num.Range
	register *rtl.Signal
}

// addsDraw takes apart the sum of some value and a draw that is made in its stage.
func (p *pass) addsDraw(n *word.Node) (other, draw *word.Node) {
	if n.Op != word.Add {
		return nil, nil
	}
	for i, arg := range n.Args {
		if _, isDraw := p.bank.offsets[arg]; isDraw && p.plan.Stage(arg) == p.plan.Stage(n) {
			return n.Args[1-i], arg
		}
	}
	return nil, nil
}

// holder gives the register that is to hold n, and what to assign it for value.
func (p *pass) holder(n, value *word.Node, name string) (*word.Node, *rtl.Signal) {
	sum := p.sums[n]
	if sum == nil {
		return value, p.register(name, n.Pos, n.Range)
	}
	if sum.register == nil {
		sum.register = p.register(name, n.Pos, sum.bounds)
	}
	if value.Op == word.Wrap { // n's own range, which differs from step to step
		value = value.Args[0]
	}
	return value, sum.register
}
