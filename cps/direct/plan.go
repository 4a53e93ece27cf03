package direct

import (
	"math"

	"samplec/cps"
	"samplec/internal/prim"
)

// style is how a continuation is written.
type style uint8

const (
	local   style = iota // as a local function
	inPlace              // where it is mentioned
	sequel               // after an exec of the code in its scope, which returns to it
)

// plan holds, by variable, how each continuation is written.
type plan struct {
	styles []style
	// aborts marks those that only raise, halt or loop for ever, and so have any type.
	aborts []bool
	rank   []int // from 1, in the order of binding; a function's Return has 0
	ranked int
}

func newPlan(p *cps.Program) plan {
	pl := plan{styles: make([]style, p.Vars()), aborts: make([]bool, p.Vars()), rank: make([]int, p.Vars())}
	for _, f := range p.Functions() {
		pl.aborts[f.Handler.ID] = true
		pl.survey(f, f)
	}
	return pl
}

// survey styles the continuations under d, a block of f. It gives the rank of the
// outermost continuation that d can go on to.
func (pl *plan) survey(d, f *cps.Def) int {
	var groups []*cps.Term
	var reaches []int
	for t := d.Body; t != nil; t = t.Next {
		if t.Kind == cps.LetCont {
			groups, reaches = append(groups, t), append(reaches, pl.surveyGroup(t, f))
		}
	}
	reach := pl.leaves(d.Last())
	for i := len(groups) - 1; i >= 0; i-- {
		if k := groups[i].Defs[0]; isSimple(k) {
			pl.styles[k.Var.ID] = choose(k, f, reach >= pl.rank[k.Var.ID] && !pl.aborts[k.Var.ID])
		}
		reach = min(reach, reaches[i])
	}
	return reach
}

func (pl *plan) surveyGroup(group *cps.Term, f *cps.Def) int {
	for _, k := range group.Defs {
		pl.ranked++
		pl.rank[k.Var.ID] = pl.ranked
	}
	reach := math.MaxInt
	for _, k := range group.Defs {
		reach = min(reach, pl.survey(k, f))
	}
	k := group.Defs[0]
	pl.aborts[k.Var.ID] = isSimple(k) && reach > pl.rank[k.Var.ID]
	return reach
}

func (pl *plan) leaves(t *cps.Term) int {
	if t.Kind == cps.Exit && t.Action.Effect == prim.Finish {
		return 0
	}
	reach := math.MaxInt
	for _, u := range t.Conts {
		if k := u.Var(); !pl.aborts[k.ID] {
			reach = min(reach, pl.rank[k.ID])
		}
	}
	return reach
}

func isSimple(k *cps.Def) bool { return !k.Recursive && len(k.Group.Defs) == 1 }

func choose(k, f *cps.Def, joinsAll bool) style {
	switch {
	case k.Var.Count() == 0, k.Var.Count() == 1 && !catches(k.Var.First().Term, f):
		return inPlace
	case joinsAll:
		return sequel
	default:
		return local
	}
}

// catches reports whether t is a call whose exceptions stay within f.
func catches(t *cps.Term, f *cps.Def) bool {
	return t.Kind == cps.Call && t.Handler() != nil && t.Handler() != f.Handler
}
