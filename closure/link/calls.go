package link

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/digraph"
	"samplec/internal/prim"
)

// routine is a set of functions that reach each other's ends by tail calls, and so
// return to the same places. A call's return tag is its place in outer and then inner.
type routine struct {
	name  string
	tag   *blocks.Cell     // shared by the component
	outer []site           // calls from other components
	inner []site           // calls that push a frame
	exits [2]*blocks.Block // where results and exceptions are gathered
}

type callLinker struct {
	*linker
	graph    *callGraph
	routines []*routine // by function
}

// linkCalls replaces every call, return and raise by jumps.
func (l *linker) linkCalls() {
	g := newCallGraph(l.program)
	c := &callLinker{linker: l, graph: g}
	c.findRoutines()
	// Callees first, because a tail call to another component leaves through the caller's exits.
	for i, entries := range slices.Backward(g.entries()) {
		if len(entries) == 0 {
			continue
		}
		var routines []*routine
		for _, f := range g.components[i] {
			c.gatherExits(f)
			if r := c.routines[f]; r.tag == nil {
				r.tag, routines = c.tagCell(routines, r), append(routines, r)
			}
		}
		for _, r := range routines {
			c.dispatch(r, way(blocks.EndReturn))
			c.dispatch(r, way(blocks.EndRaise))
			c.enterRoutine(r)
		}
		for _, s := range entries {
			if s.tail && g.recursive(s) {
				enter(s.block)
			}
		}
	}
}

func (c *callLinker) findRoutines() {
	g := c.graph
	sets := digraph.NewSets(len(g.funcs))
	for _, s := range g.sites {
		if s.tail && g.recursive(s) {
			sets.Join(s.caller, s.callee)
		}
	}
	c.routines = make([]*routine, len(g.funcs))
	for i, f := range g.funcs {
		if c.routines[sets.Find(i)] == nil {
			c.routines[sets.Find(i)] = &routine{name: f.Name}
		}
		c.routines[i] = c.routines[sets.Find(i)]
	}
	for _, s := range g.sites {
		switch r := c.routines[s.callee]; {
		case !g.recursive(s):
			r.outer = append(r.outer, s)
		case !s.tail:
			r.inner = append(r.inner, s)
		}
	}
}

// tagCell gives the cell that r shares with the earlier routines of its component.
func (c *callLinker) tagCell(earlier []*routine, r *routine) *blocks.Cell {
	tags := blocks.Counter(0, len(r.outer)+len(r.inner)-1)
	if len(earlier) == 0 {
		return c.program.NewCell(r.name+"_caller", c.start.Pos, tags)
	}
	cell := earlier[0].tag
	cell.Range = cell.Range.Union(tags.Range)
	return cell
}

func (c *callLinker) gatherExits(f int) {
	fn := c.graph.funcs[f]
	fn.Blocks[0].Landing = true
	for _, block := range fn.Blocks {
		if end := block.End; end.Kind == blocks.EndReturn || end.Kind == blocks.EndRaise {
			b := c.builder(block)
			b.Close(blocks.End{Kind: blocks.EndJump, Edges: []blocks.Edge{c.leave(b, f, way(end.Kind), end.Args)}})
		}
	}
}

// leave gives the edge that takes values out of the function f, one way or the other.
func (c *callLinker) leave(b *blocks.Builder, f, way int, values []*blocks.Var) blocks.Edge {
	r := c.routines[f]
	if r.exits[way] == nil {
		r.exits[way] = b.NewBlock(r.name+[...]string{"_return", "_raise"}[way], slotsOf(values)...)
	}
	for i, param := range r.exits[way].Params {
		param.Range = param.Range.Union(values[i].Range)
	}
	return blocks.To(r.exits[way], values...)
}

// dispatch sends what leaves r to the call that is waiting for it.
func (c *callLinker) dispatch(r *routine, way int) {
	exit := r.exits[way]
	if exit == nil {
		return
	}
	b := &blocks.Builder{Program: c.program, Block: exit, Pos: exit.Pos}
	tag := b.Get(r.tag)
	var edges []blocks.Edge
	for _, s := range r.outer {
		if s.tail {
			edges = append(edges, c.leave(b, s.caller, way, exit.Params))
		} else {
			edges = append(edges, c.land(s, way, exit.Params, nil))
		}
	}
	if len(r.inner) == 0 {
		b.Switch(tag, edges...)
		return
	}
	pop := b.NewBlock("")
	b.Switch(tag, append(edges, blocks.To(pop))...)
	b.Block, edges = pop, nil
	row, callerTag := c.stack.pop(b)
	b.Set(r.tag, callerTag)
	for _, s := range r.inner {
		edges = append(edges, c.land(s, way, exit.Params, row))
	}
	b.Switch(b.Arith(prim.Sub, tag, b.Int(len(r.outer)), blocks.Counter(0, len(edges)-1)), edges...)
}

// land gives the edge back to the call s, which restores its frame from row.
func (c *callLinker) land(s site, way int, values, row []*blocks.Var) blocks.Edge {
	b, target := c.builder(s.block), s.block.End.Edges[way].To
	b.Block = b.NewBlock("after_" + c.graph.funcs[s.callee].Name)
	if target == nil {
		b.Close(blocks.Never(b.Pos))
		return blocks.To(b.Block)
	}
	b.Block.Landing, b.Block.Params = true, c.program.CopyVars(target.Params)
	b.Jump(target, b.Block.Params...)
	edge := blocks.To(b.Block, values...)
	if c.graph.pushes(s) {
		frame := c.stack.frames[s.block]
		b.Block.Params = append(b.Block.Params, frame.saved...)
		for _, place := range frame.places {
			edge.Args = append(edge.Args, row[place])
		}
	}
	return edge
}

func (c *callLinker) enterRoutine(r *routine) {
	for tag, s := range slices.Concat(r.outer, r.inner) {
		b, call := c.builder(s.block), s.block.End
		if c.graph.pushes(s) {
			c.stack.push(b, s.block, b.Get(r.tag))
		}
		b.Set(r.tag, b.Int(tag))
		b.Jump(call.Callee.Blocks[0], call.Args...)
	}
}
