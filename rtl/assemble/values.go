package assemble

import (
	"cmp"
	"slices"
	"strconv"

	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	"samplec/rtl/region"
)

// placed is a region's node as one stage sees it.
type placed struct {
	node  *word.Node
	stage int
}

// at gives the logic that holds the value of n while a pass is in the stage.
func (p *pass) at(n *word.Node, stage int) *word.Node {
	switch {
	case p.plan.Timeless(n):
		stage = 0
	case stage == p.plan.Stage(n):
	case stage > p.plan.Stage(n) && !n.Padded(): // constant bits need no register
		return p.delayed(n, stage)
	default:
		key := placed{n, stage}
		if p.others[key] == nil {
			p.others[key] = p.computed(n, stage)
		}
		return p.others[key]
	}
	if p.values.Get(n) == nil {
		p.values.Set(n, p.computed(n, stage))
	}
	return p.values.Get(n)
}

func (p *pass) computed(n *word.Node, stage int) *word.Node {
	if n.Op != word.Input {
		args := make([]*word.Node, len(n.Args))
		for i, arg := range n.Args {
			if args[i] = p.at(arg, stage); p.sums[n] != nil && p.sums[n] == p.sums[arg] {
				args[i] = p.sums[n].register.Node // whole, so that every step is the same logic
			}
		}
		return p.logic.Assume(p.logic.Copy(n, args), n.Range)
	}
	p.logic.Pos = n.Pos
	switch source := p.plan.Region.Sources[n]; {
	case source.Slot != nil:
		return p.slot(source.Slot).Node
	case source.Effect != nil:
		return p.logic.Assume(p.result(source.Effect, source.Index), n.Range)
	}
	return p.bank.bits(&p.logic, n)
}

// delayed gives n from a register. One register lasts until the next pass
// overwrites it, so a value that lives longer moves down a chain of them.
func (p *pass) delayed(n *word.Node, stage int) *word.Node {
	born, needed := p.plan.Stage(n), 1
	if p.overlapped() && !p.plan.Invariant(n) {
		needed = (stage - born + p.plan.Interval - 1) / p.plan.Interval
	}
	for len(p.held.Get(n)) < needed {
		written := born + len(p.held.Get(n))*p.plan.Interval
		suffix := "_held"
		if p.overlapped() {
			suffix = "_s" + strconv.Itoa(written+1)
		}
		value, register := p.holder(n, p.at(n, written), p.name(n, suffix))
		register.Owner = p.owner(n)
		p.noteHolding(n, value, register, written)
		p.do(written, assign(register, value, p.occupied(written)))
		p.held.Set(n, append(p.held.Get(n), register))
	}
	register := p.held.Get(n)[needed-1]
	p.noteReading(register, stage)
	return p.logic.Assume(register.Node, n.Range)
}

// reuseExports lets a stepped region read an exported value back from its slot,
// where it would otherwise be held twice.
func (p *pass) reuseExports() {
	for _, e := range p.plan.Region.Effects {
		if e.Kind != region.Export {
			continue
		}
		if n := e.Args[0]; !p.plan.Timeless(n) && p.plan.Stage(n) == p.plan.EffectStage(e) && e.Slot.Range.Covers(n.Range) {
			p.held.Set(n, []*rtl.Signal{p.slot(e.Slot)})
		}
	}
}

// name names what has no source name after its owner and its operation, such as radius_product.
func (p *pass) name(n *word.Node, suffix string) string {
	if n.Name != "" {
		return p.owner(n) + suffix
	}
	return p.owner(n) + "_" + names.Noun(n) + suffix
}

func (p *pass) owner(n *word.Node) string {
	return p.prefix + cmp.Or(n.Name, p.owners[n.ID], p.label.Name)
}

// findOwners finds, for each node, the nearest named value that it goes into.
func (p *pass) findOwners(cone []*word.Node) {
	r := p.plan.Region
	owners := make([]string, r.Logic.Count())
	for _, e := range r.Effects {
		for _, n := range e.Nodes() {
			switch e.Kind {
			case region.Send:
				owners[n.ID] = e.Port.Name
			case region.Raise:
				owners[n.ID] = e.Fault.String()
			default:
			}
		}
	}
	for _, carry := range p.plan.Carries {
		owners[carry.Next.ID] = carry.Slot.Name
	}
	for _, n := range slices.Backward(cone) {
		owner := cmp.Or(n.Name, owners[n.ID], p.label.Name)
		for _, arg := range n.Args {
			owners[arg.ID] = cmp.Or(owners[arg.ID], owner)
		}
	}
	p.owners = owners
}
