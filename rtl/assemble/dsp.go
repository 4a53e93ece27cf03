package assemble

import (
	"fmt"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// dsp is a multiplier that stages and regions take turns at, with registers on both sides.
type dsp struct{ x, y, product *rtl.Signal }

// assignDSPs gives the products that start in one cycle a DSP each.
func (p *pass) assignDSPs() {
	taken := map[int]int{}
	for _, e := range p.plan.Region.Effects {
		if e.Kind != region.Compute || e.Unit != region.DSP {
			continue
		}
		cycle := cycleOf(p.plan, p.plan.EffectStage(e))
		if taken[cycle] == len(p.dsps) {
			name, operand := fmt.Sprintf("%sdsp%d_", p.prefix, len(p.dsps)), num.Bits(region.DSPBits, true)
			p.dsps = append(p.dsps, &dsp{
				x: p.register(name+"x", e.Pos, operand), y: p.register(name+"y", e.Pos, operand),
				product: p.register(name+"product", e.Pos, operand.Mul(operand)),
			})
		}
		p.dspOf[e] = p.dsps[taken[cycle]]
		taken[cycle]++
	}
}

func (p *pass) multiply(d *dsp, stage int, operands []*word.Node) {
	p.do(stage, assign(d.x, operands[0], p.occupied(stage)), assign(d.y, operands[1], p.occupied(stage)))
	if stage+1 < p.plan.Stages {
		p.do(stage+1, assign(d.product, p.logic.Mul(d.x.Node, d.y.Node), nil))
	}
}
