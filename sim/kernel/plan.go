package kernel

import (
	"slices"

	"samplec/internal/limb"
)

// The costs, in operations, above which logic is branched around. A branch that
// is guessed wrong half of the time costs about as much.
const (
	costlyArm   = 24
	costlyGuard = 20
	unlikelyArm = 4
	maxDepth    = 16 // of scopes, which bounds the time spent on them
)

// scope is the logic that only one guard, or one arm of a selection, needs.
type scope struct {
	parent      *scope
	depth, cost int
}

func (s *scope) within(outer *scope) bool {
	for s.depth > outer.depth {
		s = s.parent
	}
	return s == outer
}

// common gives the innermost scope that holds both s and t.
func common(s, t *scope) *scope {
	for s != t {
		if s.depth > t.depth {
			s = s.parent
		} else {
			t = t.parent
		}
	}
	return s
}

// placed is what a plan knows of one value.
type placed struct {
	scope *scope
	arms  [2]*scope // of a selection
	uses  int       // those not yet emitted
	local int       // where it is kept; 0 until then
}

// group is effects with the same guard, none of which writes the slot of another.
type group struct {
	when    *limb.Value
	effects []Effect
	scope   *scope
}

// plan says where each value of a body is computed.
type plan struct {
	Body
	groups []*group
	values map[*limb.Value]*placed
	reads  map[Slot]*limb.Value
	scopes []*scope // the first is the whole body
}

func newPlan(body Body) *plan {
	p := &plan{Body: body, values: map[*limb.Value]*placed{}, reads: map[Slot]*limb.Value{}, scopes: []*scope{{}}}
	p.gather()
	root := p.scopes[0]
	roots := []*limb.Value{p.use(body.Wait, root)}
	for _, g := range p.groups {
		if g.scope = root; !g.when.Is(1) {
			g.scope = p.newScope(root)
			roots = append(roots, p.use(g.when, root))
		}
		for _, effect := range g.effects {
			g.scope.cost += 2
			roots = append(roots, p.use(effect.Value, g.scope), p.use(effect.Address, g.scope))
		}
	}
	for _, v := range slices.Backward(limb.Cone(roots...)) {
		p.place(v)
	}
	for _, s := range slices.Backward(p.scopes[1:]) {
		s.parent.cost += s.cost
	}
	return p
}

// gather groups effects by guard, as far as the order of writes to each slot allows.
func (p *plan) gather() {
	type place struct{ group, effect int }
	open := map[*limb.Value]int{}
	written := map[Slot]place{}
	for _, effect := range p.Effects {
		at, exists := open[effect.When]
		last, again := written[effect.Slot]
		again = again && effect.Address == nil
		if exists && again && last.group == at {
			p.groups[at].effects[last.effect] = effect
			continue
		}
		if !exists || again && last.group > at {
			at = len(p.groups)
			open[effect.When], p.groups = at, append(p.groups, &group{when: effect.When})
		}
		g := p.groups[at]
		if effect.Address == nil {
			written[effect.Slot] = place{at, len(g.effects)}
		}
		g.effects = append(g.effects, effect)
	}
}

func (p *plan) newScope(parent *scope) *scope {
	s := &scope{parent: parent, depth: parent.depth + 1}
	p.scopes = append(p.scopes, s)
	return s
}

// use notes that scope s reads v, and gives v.
func (p *plan) use(v *limb.Value, s *scope) *limb.Value {
	if v == nil {
		return nil
	}
	at := p.values[v]
	if at == nil {
		at = &placed{scope: s}
		p.values[v] = at
	}
	at.scope = common(at.scope, s)
	at.uses++
	return v
}

// place notes the uses that v makes. All of its own users are placed already.
func (p *plan) place(v *limb.Value) {
	at := p.values[v]
	if v.Op == limb.Var {
		p.reads[Slot(v.N)] = v
	}
	if len(v.Args) > 0 {
		at.scope.cost++
	}
	for i, arg := range v.Args {
		s := at.scope
		if v.Op == limb.Select && i > 0 && s.depth < maxDepth {
			s = p.newScope(s)
			at.arms[i-1] = s
		}
		p.use(arg, s)
	}
}

// size estimates the operations in the body.
func (p *plan) size() int { return p.scopes[0].cost + 1 }

// branches reports whether a selection is worth a branch.
func (at *placed) branches(cond *limb.Value) bool {
	yes, no := at.arms[0], at.arms[1]
	return yes != nil && (max(yes.cost, no.cost) > costlyArm || cond.Unlikely() && yes.cost > unlikelyArm)
}

// branches reports whether a guarded group is worth a branch, or needs one.
func (g *group) branches() bool {
	return g.scope.cost > costlyGuard || slices.ContainsFunc(g.effects, func(e Effect) bool { return e.Rare || e.Address != nil })
}
