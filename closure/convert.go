// Package closure converts CPS to first-order blocks over scalars.
//
// Package flow says how every value is laid out. A continuation becomes a block
// and a function a blocks.Func, which takes the variables that it captures before
// its own parameters. Naming a function costs nothing: its closure is built only
// where it is used as a value. A call to a function that is chosen at run time
// goes through a dispatcher, one for each shape, which switches on the tag
// (Reynolds, "Definitional Interpreters", 1972).
package closure

import (
	"fmt"
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/flow"
	"samplec/cps"
	"samplec/internal/prim"
)

// Convert gives the first-order form of p, which it leaves unchanged.
func Convert(p *cps.Program) *blocks.Program {
	analysis := flow.Analyze(p)
	claimRoom(p, analysis)
	out := &blocks.Program{Interface: p.Interface, Spaces: analysis.Spaces}
	c := &converter{
		Builder: blocks.Builder{Program: out}, flow: analysis,
		values: make([]value, p.Vars()), blocks: make([]*blocks.Block, p.Vars()), funcs: make([]*blocks.Func, p.Vars()),
		dispatchers: map[*flow.Shape]*blocks.Func{}, explained: map[*flow.Shape]bool{},
	}
	top := c.function(p.Main, p.Interface.Top)
	top.Name, top.Blocks[0].Name = p.Interface.Top, p.Interface.Top
	out.Threads = []*blocks.Func{top}
	c.readParams(top.Blocks[0])
	for i := 0; i < len(c.pendingFuncs); i++ {
		c.functionBody(c.pendingFuncs[i])
	}
	out.Tidy()
	out.Renumber()
	return out
}

// claimRoom counts the variables that wide values need, before any is made.
func claimRoom(p *cps.Program, analysis *flow.Analysis) {
	params, selects := 0, 0
	p.Main.Walk(func(t *cps.Term) {
		for _, d := range t.Defs {
			for _, param := range d.Params {
				params += len(analysis.Shape(param).Slots)
			}
			blocks.Claim(params, d.Var.Pos, "a tuple or a table is copied at every branch and call that gives it: use an array")
		}
		if t.Kind == cps.LetIndex {
			selects += len(analysis.Shape(t.Arg(0)).Slots)
			blocks.Claim(selects, t.Pos, "each index into a table that is not constant is wired to every element: use an array")
		}
	})
}

// value is a variable for each slot of a shape.
type value = []*blocks.Var

type converter struct {
	blocks.Builder
	flow *flow.Analysis

	// By the ID of a CPS variable. Each function binds again the values that it captures.
	values []value
	blocks []*blocks.Block
	funcs  []*blocks.Func

	params        []value
	dispatchers   map[*flow.Shape]*blocks.Func
	explained     map[*flow.Shape]bool
	pendingFuncs  []*cps.Def
	pendingBlocks []*cps.Def
	current       *cps.Def // the function being converted
	definition    string   // the source's name for the code being converted
}

// function gives the Func for d, whose body is converted later.
func (c *converter) function(d *cps.Def, otherwise string) *blocks.Func {
	if c.funcs[d.Var.ID] == nil {
		name := flow.NameOr(d.Var, otherwise)
		entry := c.Program.NewBlock(name, d.Var.Pos, c.declare(c.inputs(d))...)
		c.funcs[d.Var.ID] = &blocks.Func{Name: name, Pos: d.Var.Pos, Blocks: []*blocks.Block{entry}}
		c.pendingFuncs = append(c.pendingFuncs, d)
	}
	return c.funcs[d.Var.ID]
}

func (c *converter) inputs(f *cps.Def) []*cps.Var {
	return slices.Concat(c.flow.Captures(f.Var), f.Params)
}

// declare makes a variable for each slot of each of vars.
func (c *converter) declare(vars []*cps.Var) value {
	var all value
	for _, v := range vars {
		shape := c.flow.Shape(v)
		for i, slot := range shape.Slots {
			all = append(all, c.Program.NewVar(slotName(v.Name, shape, i), v.Pos, slot))
		}
	}
	return all
}

func slotName(name string, shape *flow.Shape, i int) string {
	switch {
	case name == "" || len(shape.Slots) == 1:
		return name
	case shape.Tagged() && i == 0:
		return name + "_tag"
	case shape.Boxed:
		return name + "_cell"
	}
	return fmt.Sprintf("%s_%d", name, i)
}

func (c *converter) functionBody(f *cps.Def) {
	target := c.funcs[f.Var.ID]
	c.current, c.definition = f, target.Name
	c.body(f, target.Blocks[0], c.inputs(f))
	for i := 0; i < len(c.pendingBlocks); i++ {
		k := c.pendingBlocks[i]
		c.body(k, c.blocks[k.Var.ID], k.Params)
	}
	c.pendingBlocks = c.pendingBlocks[:0]
}

// body fills b with d's code. Code that holds a value which nothing builds is never run.
func (c *converter) body(d *cps.Def, b *blocks.Block, inputs []*cps.Var) {
	c.Block, c.Pos = b, b.Pos
	rest, alive := b.Params, true
	for _, v := range inputs {
		shape := c.flow.Shape(v)
		c.values[v.ID], rest = slices.Clone(rest[:len(shape.Slots)]), rest[len(shape.Slots):]
		alive = alive && len(shape.Variants) > 0
	}
	for t := d.Body; alive; t = t.Next {
		if t.Pos.Known() {
			c.Pos = t.Pos
		}
		if t.Ends() {
			c.transfer(t)
			return
		}
		alive = c.let(t)
	}
	c.Close(blocks.Never(c.Pos))
}

// let converts a binding, and reports whether control can pass it.
func (c *converter) let(t *cps.Term) bool {
	if t.Kind == cps.LetFault {
		c.Emit(blocks.Instr{Op: blocks.OpFault, Fault: t.Fault, Invalid: t.Invalid})
	}
	if t.Var == nil || c.flow.Static(t.Var) {
		return true
	}
	shape := c.flow.Shape(t.Var)
	if len(shape.Variants) == 0 {
		if t.Kind == cps.LetEffect && t.Action.Effect == prim.TakeMVar {
			c.waitForEver(t)
		}
		return false
	}
	result := c.compute(t, shape)
	for i, v := range result {
		if v.Name == "" && t.Var.Name != "" {
			v.Name, v.Pos = slotName(t.Var.Name, shape, i), t.Var.Pos
		}
	}
	c.values[t.Var.ID] = result
	return true
}

func (c *converter) compute(t *cps.Term, shape *flow.Shape) value {
	switch t.Kind {
	case cps.LetPrim:
		args := make(value, len(t.Args))
		for i := range args {
			args[i] = c.scalar(t.Arg(i), t.Operator.In)
		}
		return c.packScalar(shape, c.Prim(t.Operator, args...))
	case cps.LetMember:
		tuple := c.flow.Shape(t.Arg(0))
		return c.member(tuple, c.value(t.Arg(0)), t.N)
	case cps.LetIndex:
		return c.index(t)
	case cps.LetLength:
		return c.packScalar(shape, c.length(c.flow.Shape(t.Arg(0)), c.value(t.Arg(0))))
	case cps.LetEffect:
		return c.effect(t, shape)
	}
	return c.build(t.Var)
}

func (c *converter) transfer(t *cps.Term) {
	switch t.Kind {
	case cps.Jump:
		c.pass(t.Cont(0), c.valuesOf(cps.Vars(t.Args)))
	case cps.If:
		c.Switch(c.scalar(t.Arg(0), prim.Bool()), blocks.To(c.block(t.Cont(1))), blocks.To(c.block(t.Cont(0))))
	case cps.Case:
		c.match(t)
	case cps.Call:
		c.call(t)
	default:
		c.exit(t)
	}
}

// block gives the Block for the local continuation k, whose body is converted later.
func (c *converter) block(k *cps.Var) *blocks.Block {
	if c.blocks[k.ID] == nil {
		c.blocks[k.ID] = c.Program.NewBlock(k.Name, k.Pos, c.declare(k.Def.Params)...)
		c.pendingBlocks = append(c.pendingBlocks, k.Def)
	}
	return c.blocks[k.ID]
}

// pass ends the block by handing args to any continuation.
func (c *converter) pass(k *cps.Var, args value) {
	switch k {
	case c.current.Return:
		c.Close(blocks.End{Kind: blocks.EndReturn, Args: args})
	case c.current.Handler:
		c.Close(blocks.End{Kind: blocks.EndRaise, Args: args})
	default:
		c.Jump(c.block(k), args...)
	}
}

func (c *converter) match(t *cps.Term) {
	shape, subject := c.flow.Shape(t.Arg(0)), c.value(t.Arg(0))
	arms := make(map[flow.Key]*cps.Var, len(t.Tags))
	for i, tag := range t.Tags {
		arms[flow.Key{Kind: flow.Constructor, N: tag}] = t.Cont(i)
	}
	c.eachVariant(shape, subject, func(v *flow.Variant) {
		switch {
		case arms[v.Key] != nil:
			c.pass(arms[v.Key], c.unpack(shape, v, subject))
		case len(t.Conts) > len(t.Tags):
			c.pass(t.Cont(len(t.Tags)), nil)
		default:
			c.Close(blocks.Never(c.Pos))
		}
	})
}

func (c *converter) exit(t *cps.Term) {
	switch t.Action.Effect {
	case prim.Finish:
		c.Close(blocks.End{Kind: blocks.EndFinish, Args: c.fields(t, c.Program.Interface.Result)})
	case prim.Retry:
		c.Close(blocks.End{Kind: blocks.EndRetry})
	default:
		c.Close(blocks.End{Kind: blocks.EndHalt, Fault: prim.Fault(t.Action.N)})
	}
}
