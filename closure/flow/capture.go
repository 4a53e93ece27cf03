package flow

import (
	"samplec/closure/blocks"
	"samplec/cps"
)

// maxStaticWeight bounds the parts of a value that is built again at each use.
const maxStaticWeight = 64

// capturer finds at once which variables are dynamic and which functions need
// them, as each depends on the other. This is lambda lifting (Johnsson, 1985),
// solved for one variable at a time.
type capturer struct {
	*Analysis
	owner      []*cps.Def   // the function that binds each variable
	mentions   [][]*cps.Def // the functions that mention it
	containers [][]*cps.Var // the tuples, data and tables that hold it
	weight     []int
	passed     []*cps.Var // the last variable that each function was found to need
	pending    []*cps.Var
	supplied   int // what all captures weigh, in mentions
}

func (a *Analysis) findCaptures() {
	n := a.program.Vars()
	a.dynamic, a.captures = make([]bool, n), make([][]*cps.Var, n)
	c := &capturer{
		Analysis: a, owner: make([]*cps.Def, n), mentions: make([][]*cps.Def, n),
		containers: make([][]*cps.Var, n), weight: make([]int, n), passed: make([]*cps.Var, n),
	}
	for _, f := range a.program.Functions() {
		for _, block := range f.Blocks() {
			c.survey(f, block)
		}
	}
	for i := 0; i < len(c.pending); i++ {
		v := c.pending[i]
		for _, container := range c.containers[v.ID] {
			c.vary(container)
		}
		if v.Def == nil {
			c.supply(v, v)
		}
	}
	for _, s := range a.shapes {
		for _, v := range s.Variants {
			if v.Kind == Function {
				v.Fields = a.shapesOf(a.Captures(v.Origin))
			}
		}
	}
}

func (c *capturer) survey(f, block *cps.Def) {
	for _, param := range block.Params {
		c.owner[param.ID] = f
		c.vary(param)
	}
	for t := block.Body; t != nil; t = t.Next {
		for _, use := range t.Args {
			if list := &c.mentions[use.Var().ID]; len(*list) == 0 || (*list)[len(*list)-1] != f {
				*list = append(*list, f)
			}
		}
		if t.Var == nil {
			continue
		}
		c.owner[t.Var.ID] = f
		switch t.Kind {
		case cps.LetConst:
		case cps.LetTuple, cps.LetConstruct, cps.LetTable:
			c.aggregate(t)
		default:
			c.vary(t.Var)
		}
	}
}

func (c *capturer) aggregate(t *cps.Term) {
	weight := 0
	for _, part := range cps.Vars(t.Args) {
		c.containers[part.ID] = append(c.containers[part.ID], t.Var)
		if t.Kind != cps.LetTable { // a constant table is only its tag
			weight += 1 + c.weight[part.ID]
		}
	}
	c.weight[t.Var.ID] = min(weight, maxStaticWeight)
	if weight > maxStaticWeight || len(t.Args) > 0 && c.Shape(t.Var).Boxed {
		c.vary(t.Var)
	}
}

func (c *capturer) vary(v *cps.Var) {
	if !c.dynamic[v.ID] {
		c.dynamic[v.ID] = true
		c.pending = append(c.pending, v)
	}
}

// supply makes v reach every function that mentions through.
func (c *capturer) supply(v, through *cps.Var) {
	for _, f := range c.mentions[through.ID] {
		if id := f.Var.ID; f != c.owner[v.ID] && c.passed[id] != v {
			c.passed[id], c.captures[id] = v, append(c.captures[id], v)
			c.supplied += blocks.MentionsPerValue + f.Var.Count() // a parameter, and an argument at each mention
			blocks.Claim(c.supplied/blocks.MentionsPerValue, f.Var.Pos,
				"a function copies all that it and its callees use from around it: keep so many values in an array")
			c.vary(f.Var)
			c.supply(v, f.Var)
		}
	}
}
