package link

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/digraph"
	"samplec/internal/prim"
)

// maxExitPaths bounds a recursive routine's returns times its callers, up to which
// each return pops for itself and saves the cycle of meeting the others.
const maxExitPaths = 16

// routine is a set of functions that reach each other's ends by tail calls, and so
// return to the same places. A call's return tag is its place in outer and then inner.
type routine struct {
	name  string
	tag   *blocks.Cell       // shared by the component
	outer []site             // calls from other components
	inner []site             // calls that push a frame
	exits [2][]*blocks.Block // each takes a result, or an exception, out
}

type callLinker struct {
	*linker
	graph    *callGraph
	routines []*routine // by function
	landings map[landing]*blocks.Block
}

type landing struct {
	call *blocks.Block
	way  int
}

// linkCalls replaces every call, return and raise by jumps.
func (l *linker) linkCalls() {
	g := newCallGraph(l.program)
	c := &callLinker{linker: l, graph: g, landings: map[landing]*blocks.Block{}}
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
			for way := range r.exits {
				for _, exit := range c.joinExits(r, way) {
					c.dispatch(r, way, exit)
				}
			}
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
	r, exit := c.routines[f], b.NewBlock("", slotsOf(values)...)
	r.exits[way] = append(r.exits[way], exit)
	return blocks.To(exit, values...)
}

// joinExits leads r's exits to one, unless they are better apart, and gives those that are left.
func (c *callLinker) joinExits(r *routine, way int) []*blocks.Block {
	exits := r.exits[way]
	few := len(r.inner) > 0 && len(exits)*(len(r.inner)+len(r.outer)) <= maxExitPaths
	if len(exits) < 2 || few && !c.limits.Share && !c.huge {
		return exits
	}
	join := c.program.NewBlock(r.name+[...]string{"_return", "_raise"}[way], exits[0].Pos, c.program.CopyVars(exits[0].Params)...)
	for _, exit := range exits {
		for i, param := range join.Params {
			param.Range = param.Range.Union(exit.Params[i].Range)
		}
		b := &blocks.Builder{Program: c.program, Block: exit, Pos: exit.Pos}
		b.Jump(join, exit.Params...)
	}
	return []*blocks.Block{join}
}

// dispatch sends what leaves r at exit to the call that is waiting for it.
func (c *callLinker) dispatch(r *routine, way int, exit *blocks.Block) {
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
	pop := b.NewBlock(r.name + "_pop")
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
	key := landing{s.block, way}
	if c.landings[key] == nil {
		c.landings[key] = c.newLanding(s, way)
	}
	if !c.landings[key].Landing {
		return blocks.To(c.landings[key])
	}
	edge := blocks.To(c.landings[key], values...)
	for _, place := range c.frameOf(s).places {
		edge.Args = append(edge.Args, row[place])
	}
	return edge
}

func (c *callLinker) frameOf(s site) frame {
	if !c.graph.pushes(s) {
		return frame{}
	}
	return c.stack.frames[s.block]
}

func (c *callLinker) newLanding(s site, way int) *blocks.Block {
	b, target := c.builder(s.block), s.block.End.Edges[way].To
	b.Block = b.NewBlock("after_" + c.graph.funcs[s.callee].Name)
	if target == nil {
		b.Close(blocks.Never(b.Pos))
		return b.Block
	}
	results := c.program.CopyVars(target.Params)
	b.Block.Landing, b.Block.Params = true, slices.Concat(results, c.frameOf(s).saved)
	b.Jump(target, results...)
	return b.Block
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
