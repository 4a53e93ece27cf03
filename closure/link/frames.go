package link

import (
	"fmt"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/prim"
)

// stack holds a row for each recursive call that is waiting for its result: the
// caller's live variables, laid over those of other calls, and then its return tag.
type stack struct {
	memory  *blocks.Memory
	depth   *blocks.Cell
	columns []blocks.Slot
	frames  map[*blocks.Block]frame
}

type frame struct {
	saved  []*blocks.Var
	places []int
}

// root is a cell that shows the collector a pointer which a waiting caller
// holds in a register. It is null while that call is not in progress.
type root struct {
	cell  *blocks.Cell
	store *store
}

// planFrames decides what each call saves on the stack or shows in roots.
func (l *linker) planFrames() {
	g := newCallGraph(l.program)
	recursive := map[*blocks.Func]bool{}
	for _, s := range g.sites {
		recursive[g.funcs[s.caller]] = recursive[g.funcs[s.caller]] || g.pushes(s)
	}
	live := liveOut(l.program, func(f *blocks.Func, v *blocks.Var) bool { return recursive[f] || l.traced(v.Space) })
	l.planStack(g, live)
	collects := l.collecting(g)
	showing := slices.DeleteFunc(slices.Clone(g.sites), func(s site) bool { return g.recursive(s) || !collects[g.component[s.callee]] })
	shown := 0
	for _, s := range showing {
		live[s.block] = slices.DeleteFunc(live[s.block], func(v *blocks.Var) bool { return !l.traced(v.Space) })
		shown += len(live[s.block])
		blocks.Claim(shown, s.block.End.Pos, "each allocation shows the collector all the data in use: keep so many values in an array")
	}
	owned := map[rootOwner][]*blocks.Cell{}
	for _, s := range showing {
		l.showRoots(s.block, live[s.block], g.component[s.caller], owned)
	}
}

func (l *linker) traced(space *blocks.Space) bool { return space != nil && l.storeOf[space].traced }

func (l *linker) planStack(g *callGraph, live map[*blocks.Block][]*blocks.Var) {
	pushing := slices.DeleteFunc(slices.Clone(g.sites), func(s site) bool { return !g.pushes(s) })
	if len(pushing) == 0 {
		return
	}
	l.stack = &stack{frames: map[*blocks.Block]frame{}}
	steady := steadyParams(g)
	var overlay blocks.Overlay
	for _, s := range pushing {
		saved := slices.DeleteFunc(live[s.block], func(v *blocks.Var) bool { return steady[v] && !l.traced(v.Space) })
		l.stack.frames[s.block] = frame{saved, overlay.Add(slotsOf(saved))}
	}
	// Every push spells out a whole row.
	blocks.Claim(len(pushing)*len(overlay.Slots), pushing[0].block.End.Pos,
		"a recursive call saves all that is used after it: keep so many values in an array")
	// No function has more return tags than there are calls.
	l.stack.columns = append(slices.Clip(overlay.Slots), blocks.Counter(0, len(g.sites)))
	l.stack.memory = l.program.NewMemory("stack", pushing[0].block.End.Pos, blocks.UseStack, l.limits.Stack, l.stack.columns)
	l.stack.depth = l.newCell("stack_depth", blocks.Counter(0, l.limits.Stack), 0)
	noted := map[string]bool{}
	for _, s := range pushing {
		if name := g.funcs[s.callee].Name; !noted[name] {
			noted[name] = true
			text := fmt.Sprintf("%s is recursive here, and not by a tail call, so the design has a stack of %d frames (--stack)", name, l.limits.Stack)
			l.program.Notes = append(l.program.Notes, blocks.Note{Pos: s.block.End.Pos, Text: text, Memory: l.stack.memory})
		}
	}
}

func slotsOf(vars []*blocks.Var) []blocks.Slot {
	slots := make([]blocks.Slot, len(vars))
	for i, v := range vars {
		slots[i] = v.Slot()
	}
	return slots
}

// steadyParams finds the parameters that every recursive call passes on as they
// are. Their registers never change while a call waits, so they need no saving.
func steadyParams(g *callGraph) map[*blocks.Var]bool {
	steady := map[*blocks.Var]bool{}
	for _, f := range g.funcs {
		for _, param := range f.Blocks[0].Params {
			steady[param] = true
		}
	}
	for _, s := range g.sites {
		for i, param := range g.funcs[s.callee].Blocks[0].Params {
			if g.recursive(s) && s.block.End.Args[i] != param {
				steady[param] = false
			}
		}
	}
	return steady
}

// collecting reports for each component whether calling it can start a collection.
func (l *linker) collecting(g *callGraph) []bool {
	collects := make([]bool, len(g.components))
	for _, s := range l.stores {
		if i, called := g.index[s.refill]; called {
			collects[g.component[i]] = true
		}
	}
	for c, entries := range slices.Backward(g.entries()) {
		for _, s := range entries {
			collects[g.component[s.caller]] = collects[g.component[s.caller]] || collects[c]
		}
	}
	return collects
}

// rootOwner shares roots among calls that cannot be in progress together: a
// component waits for at most one call to another.
type rootOwner struct {
	component int
	space     *blocks.Space
}

// showRoots sets a root for each live pointer before the call that ends block, and clears it after.
func (l *linker) showRoots(block *blocks.Block, live []*blocks.Var, component int, owned map[rootOwner][]*blocks.Cell) {
	b := l.builder(block)
	var shown []*blocks.Cell
	taken := map[rootOwner]int{}
	for _, v := range live {
		owner, s := rootOwner{component, v.Space}, l.storeOf[v.Space]
		if taken[owner] == len(owned[owner]) {
			cell := l.newCell(s.space.Name+"_root", s.pointer(), blocks.Null)
			owned[owner], l.roots = append(owned[owner], cell), append(l.roots, root{cell, s})
		}
		shown = append(shown, owned[owner][taken[owner]])
		taken[owner]++
		b.Set(shown[len(shown)-1], v)
	}
	for i, edge := range block.End.Edges {
		if edge.To == nil || len(shown) == 0 {
			continue
		}
		b.Block = l.program.NewBlock(edge.To.Name, b.Pos, l.program.CopyVars(edge.To.Params)...)
		for _, cell := range shown {
			b.Set(cell, b.Int(blocks.Null))
		}
		b.Jump(edge.To, b.Block.Params...)
		block.End.Edges[i].To = b.Block
	}
}

// push saves the frame of the call at site, with the caller's return tag.
func (s *stack) push(b *blocks.Builder, site *blocks.Block, tag *blocks.Var) {
	depth, frame := b.Get(s.depth), s.frames[site]
	b.Require(b.Test(prim.Lt, depth, b.Int(s.memory.Rows)), prim.FaultStack)
	row := make([]*blocks.Var, len(s.columns))
	row[len(row)-1] = tag
	for i, v := range frame.saved {
		row[frame.places[i]] = v
	}
	b.Store(s.memory, depth, b.Fill(s.columns, row)...)
	b.Set(s.depth, b.Arith(prim.Add, depth, b.Int(1), blocks.Counter(1, s.memory.Rows)))
}

// pop takes the last frame off, and gives its columns and its return tag.
func (s *stack) pop(b *blocks.Builder) (row []*blocks.Var, tag *blocks.Var) {
	depth := b.Arith(prim.Sub, b.Get(s.depth), b.Int(1), blocks.Counter(0, s.memory.Rows-1))
	b.Set(s.depth, depth)
	row = b.Load(s.memory, depth, s.columns)
	return row, row[len(row)-1]
}
