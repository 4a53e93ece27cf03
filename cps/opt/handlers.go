package opt

import "samplec/cps"

// removeDeadHandlers is the effect analysis of Kennedy's section 3.4. It finds
// which constructors each continuation can receive. A call that can raise none
// loses its handler, and a case loses the arms that cannot be taken. As he notes,
// nothing in this is peculiar to exceptions, so it prunes cases on any data.
func (o *optimizer) removeDeadHandlers() {
	sites := o.census().dispatches
	if len(sites) == 0 {
		return
	}
	a := &tagFlow{
		tags:    make([]tagSet, o.Vars()+1),
		edges:   map[int][]tagEdge{},
		unknown: o.Vars(),
	}
	o.Main.Walk(a.scan)
	a.solve()
	for _, t := range sites {
		if t.Kind == cps.Case {
			o.pruneArms(t, a.of(t.Arg(0)))
		} else if a.tags[a.raisedBy(t)] == 0 {
			o.replace(t, cps.NewEnd(cps.Call, t.Pos, nil, cps.Vars(t.Args), t.Cont(0)))
		}
	}
}

func (o *optimizer) pruneArms(t *cps.Term, possible tagSet) {
	detail := &cps.Detail{Data: t.Data}
	var arms []*cps.Var
	for i, tag := range t.Tags {
		if possible&only(tag) != 0 {
			detail.Tags, arms = append(detail.Tags, tag), append(arms, t.Cont(i))
		}
	}
	if other := defaultArm(t); other != nil && possible&unmatched(t) != 0 {
		arms = append(arms, other)
	}
	if len(arms) > 0 && len(arms) < len(t.Conts) {
		o.replace(t, cps.NewEnd(cps.Case, t.Pos, detail, cps.Vars(t.Args), arms...))
	}
}

// tagSet is a set of constructors. Its last bit stands for all the high tags.
type tagSet uint64

const (
	anyTag  = ^tagSet(0)
	highTag = 63
)

func only(tag int) tagSet { return 1 << min(tag, highTag) }

// unmatched gives the constructors that may reach the default arm of a Case.
func unmatched(t *cps.Term) tagSet {
	rest := anyTag
	for _, tag := range t.Tags {
		rest &^= only(tag)
	}
	return rest | only(highTag)
}

// tagFlow holds, by variable, the constructors that a continuation's parameter may
// be, and those that may be passed to a function's Return or Handler.
type tagFlow struct {
	tags    []tagSet
	edges   map[int][]tagEdge
	changed queue[int]
	unknown int // stands for the Handler of a function that is not known
}

type tagEdge struct {
	to     int
	filter tagSet
}

func followed(v *cps.Var) bool { return v.Owner != nil && !v.Owner.IsFunction() }

// carrier follows v through tuples, for a tuple has the tags of its last member.
// That is where a raised value holds its exception.
func carrier(v *cps.Var) *cps.Var {
	for {
		switch t := v.Term; {
		case v.Is(cps.LetTuple) && len(t.Args) > 0:
			v = t.Arg(len(t.Args) - 1)
		case v.Is(cps.LetMember) && t.N == t.Size-1:
			v = t.Arg(0)
		default:
			return v
		}
	}
}

func (a *tagFlow) of(v *cps.Var) tagSet {
	switch v = carrier(v); {
	case followed(v):
		return a.tags[v.ID]
	case v.Is(cps.LetConstruct):
		return only(v.Term.N)
	default:
		return anyTag
	}
}

// slot stands for the i-th value that the continuation k receives.
func slot(k *cps.Var, i int) int {
	if k.Def != nil {
		return k.Def.Params[i].ID
	}
	return k.ID
}

func (a *tagFlow) raisedBy(call *cps.Term) int {
	if f := target(call); f != nil {
		return f.Handler.ID
	}
	return a.unknown
}

func (a *tagFlow) add(to int, tags tagSet) {
	if tags&^a.tags[to] != 0 {
		a.tags[to] |= tags
		a.changed.push(to)
	}
}

func (a *tagFlow) connect(from, to int, filter tagSet) {
	a.edges[from] = append(a.edges[from], tagEdge{to, filter})
}

func (a *tagFlow) scan(t *cps.Term) {
	switch t.Kind {
	case cps.LetFun:
		for _, f := range t.Defs {
			if escapes(f) {
				a.connect(f.Handler.ID, a.unknown, anyTag)
			}
		}
	case cps.Jump:
		for i, u := range t.Args {
			if v := carrier(u.Var()); followed(v) {
				a.connect(v.ID, slot(t.Cont(0), i), remaining(t, v))
			} else {
				a.add(slot(t.Cont(0), i), a.of(v)&remaining(t, v))
			}
		}
	case cps.Call:
		a.scanCall(t)
	case cps.Case:
		for _, arm := range t.Conts {
			for i := range arm.Var().Arity() {
				a.add(slot(arm.Var(), i), anyTag)
			}
		}
	}
}

func (a *tagFlow) scanCall(t *cps.Term) {
	if f := target(t); f != nil {
		a.connect(f.Return.ID, slot(t.Cont(0), 0), anyTag)
	} else {
		a.add(slot(t.Cont(0), 0), anyTag)
	}
	if t.Handler() != nil {
		a.connect(a.raisedBy(t), slot(t.Handler(), 0), anyTag)
	}
}

// remaining gives what v can be at jump. If the jump is the default arm of a case
// on v, as when a handler raises again, v is none of the constructors handled there.
func remaining(jump *cps.Term, v *cps.Var) tagSet {
	arm := jump.Owner()
	if arm == nil || arm.Var.Count() != 1 {
		return anyTag
	}
	if t := arm.Var.First().Term; t.Kind == cps.Case && carrier(t.Arg(0)) == v && defaultArm(t) == arm.Var {
		return unmatched(t)
	}
	return anyTag
}

func (a *tagFlow) solve() {
	for !a.changed.empty() {
		from := a.changed.pop()
		for _, edge := range a.edges[from] {
			a.add(edge.to, a.tags[from]&edge.filter)
		}
	}
}
