package closure

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/flow"
	"samplec/cps"
)

// callTo gives a call of callee with what it captures, but neither arguments nor edges.
func (c *converter) callTo(callee *cps.Var) blocks.End {
	shape := c.flow.Shape(callee)
	end := blocks.End{Kind: blocks.EndCall}
	switch {
	case callee.Def != nil:
		end.Callee, end.Args = c.function(callee.Def, c.definition), c.valuesOf(c.flow.Captures(callee))
	case shape.Tagged():
		end.Callee, end.Args = c.dispatcher(shape), c.value(callee)
	default:
		only := shape.Variants[0]
		end.Callee, end.Args = c.function(only.Origin.Def, c.definition), c.unpack(shape, only, c.value(callee))
	}
	return end
}

// fork starts a thread, whose function only calls the computation.
func (c *converter) fork(computation *cps.Var) {
	end, forker := c.callTo(computation), c.Block
	name := end.Callee.Name + "_thread"
	entry := c.Program.NewBlock(name, c.Pos, c.Program.CopyVars(end.Args)...)
	c.Emit(blocks.Instr{Op: blocks.OpFork, Args: end.Args, Thread: &blocks.Func{Name: name, Pos: c.Pos, Blocks: []*blocks.Block{entry}}})
	done := c.NewBlock("", c.flow.Shape(computation).Result.Slots...)
	end.Args, end.Edges = entry.Params, []blocks.Edge{{To: done}, {}}
	c.Block = entry
	c.Close(end)
	c.Block = done
	c.Close(blocks.End{Kind: blocks.EndReturn})
	c.Block = forker
}

func (c *converter) call(t *cps.Term) {
	end, shape := c.callTo(t.Arg(0)), c.flow.Shape(t.Arg(0))
	end.Args = slices.Concat(end.Args, c.valuesOf(cps.Vars(t.Args[1:])))
	if !t.IsTailCall(c.current) {
		end.Edges = []blocks.Edge{c.afterCall(t.Cont(0), shape.Result), c.afterCall(t.Handler(), c.flow.Raised)}
	}
	c.Close(end)
}

// afterCall gives the edge on which a call hands k a value of the given shape.
func (c *converter) afterCall(k *cps.Var, shape *flow.Shape) blocks.Edge {
	switch {
	case k == nil || len(shape.Variants) == 0:
		return blocks.Edge{}
	case k.Def != nil:
		return blocks.To(c.block(k))
	}
	caller, relay := c.Block, c.NewBlock("", shape.Slots...)
	c.Block = relay
	c.pass(k, relay.Params)
	c.Block = caller
	return blocks.To(relay)
}

// dispatcher gives the function that calls a closure of the given shape on its arguments.
func (c *converter) dispatcher(shape *flow.Shape) *blocks.Func {
	if f := c.dispatchers[shape]; f != nil {
		return f
	}
	slots := slices.Clone(shape.Slots)
	for _, param := range shape.Params {
		slots = append(slots, param.Slots...)
	}
	name := c.definition
	if i := slices.IndexFunc(shape.Variants, func(v *flow.Variant) bool { return len(v.Record) > 0 }); i >= 0 {
		name = flow.NameOr(shape.Variants[i].Origin, name)
	}
	caller, entry := c.Block, c.NewBlock(name, slots...)
	closure, args := entry.Params[:len(shape.Slots)], entry.Params[len(shape.Slots):]
	c.Block = entry
	c.eachVariant(shape, closure, func(v *flow.Variant) {
		callee := c.function(v.Origin.Def, c.definition)
		c.Close(blocks.End{Kind: blocks.EndCall, Callee: callee, Args: slices.Concat(c.unpack(shape, v, closure), args)})
	})
	c.Block = caller
	c.dispatchers[shape] = &blocks.Func{Name: name, Pos: c.Pos, Blocks: []*blocks.Block{entry}}
	return c.dispatchers[shape]
}
