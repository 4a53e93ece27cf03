package link

import (
	"slices"

	"samplec/closure/blocks"
)

// Each live variable, and each column of an object, owns one count of what it points
// to. Passing a variable on for the last time moves its count and costs nothing; any
// other copy adds one, and a variable gives its own up as soon as it is dead (Reinking
// and others, "Perceus: Garbage Free Reference Counting with Reuse", 2021).

// owner rewrites one block so that it keeps the counts right.
type owner struct {
	*linker
	b      *blocks.Builder
	liveIn map[*blocks.Block][]*blocks.Var
	// after is, for each variable, how many of the block's instructions it outlives.
	after map[*blocks.Var]int
}

// keepCounts makes the given blocks count their pointers. The functions that do
// the counting are not among them.
func (l *linker) keepCounts(all []*blocks.Block) {
	isCounted := func(_ *blocks.Func, v *blocks.Var) bool { return l.countsOf(v.Space) != nil }
	out := liveAtEnds(l.program, isCounted, func(*blocks.Block) bool { return true })
	in := map[*blocks.Block][]*blocks.Var{}
	for _, block := range all {
		defined, needed := map[*blocks.Var]bool{}, slices.Clone(out[block])
		for vars := range block.Definitions() {
			for _, v := range vars {
				defined[v] = true
			}
		}
		for vars := range block.Uses() {
			needed = append(needed, vars...)
		}
		in[block] = slices.DeleteFunc(l.pointers(needed), func(v *blocks.Var) bool { return defined[v] })
	}
	for _, block := range all {
		o := owner{linker: l, b: l.builder(block), liveIn: in, after: map[*blocks.Var]int{}}
		o.rewrite(block, out[block])
	}
	l.program.Tidy()
}

// pointers gives the counted ones among vars, each once.
func (l *linker) pointers(vars []*blocks.Var) []*blocks.Var {
	var found []*blocks.Var
	seen := map[*blocks.Var]bool{}
	for _, v := range vars {
		if l.countsOf(v.Space) != nil && !v.Constant() && !seen[v] {
			seen[v], found = true, append(found, v)
		}
	}
	return found
}

func (o *owner) rewrite(block *blocks.Block, liveOut []*blocks.Var) {
	instrs, end := block.Instrs, block.End
	held := slices.Concat(liveOut, end.Args)
	for _, edge := range end.Edges {
		held = append(held, edge.Args...)
	}
	held = o.pointers(held)
	for i, in := range instrs {
		for _, v := range in.Args {
			o.after[v] = i + 1
		}
	}
	for _, v := range held {
		o.after[v] = len(instrs) + 1
	}
	block.Instrs = nil
	o.releaseDead(block.Params, 0)
	for i, in := range instrs {
		o.b.Pos = in.Pos
		o.instr(in, i+1)
	}
	o.b.Pos = end.Pos
	o.end(end, held, liveOut)
}

// releaseDead releases those of vars that nothing uses after so many instructions.
func (o *owner) releaseDead(vars []*blocks.Var, done int) {
	for _, v := range o.pointers(vars) {
		if o.after[v] <= done {
			o.settle(v, 0)
		}
	}
}

// settle turns the one count that v owns into as many as are needed.
func (o *owner) settle(v *blocks.Var, needed int) {
	switch {
	case needed == 0:
		call(o.b, o.countsOf(v.Space).release, []*blocks.Var{v})
	case needed > 1:
		o.b.Take(o.lock)
		for range needed - 1 {
			call(o.b, o.countsOf(v.Space).up, []*blocks.Var{v})
		}
		o.b.Give(o.lock)
	}
}

// needs counts the owners that v is to have: one for each time it is passed, and itself if kept.
func needs(v *blocks.Var, passed []*blocks.Var, kept bool) int {
	count := 0
	if kept {
		count++
	}
	for _, p := range passed {
		if p == v {
			count++
		}
	}
	return count
}

// instr rewrites the instruction with which so many are done.
func (o *owner) instr(in *blocks.Instr, done int) {
	read, passed := in.Args, []*blocks.Var(nil)
	switch in.Op {
	case blocks.OpPut:
		read, passed = in.Args[:2], in.Args[2:]
	case blocks.OpFork:
		read, passed = nil, in.Args
	}
	for _, v := range o.pointers(passed) {
		o.settle(v, needs(v, passed, o.after[v] > done || slices.Contains(read, v)))
	}
	switch {
	case in.Op == blocks.OpNew:
		o.create(in)
		o.releaseDead(in.Results, done)
	case in.Space != nil && in.Space.MVars:
		o.keep(in)
		o.releaseDead(in.Results, done)
	case in.Op == blocks.OpPut && !in.Space.Heap && o.holdsCounted(in.Space):
		o.overwrite(in)
	default:
		o.copyOut(in, done)
	}
	o.releaseDead(read, done)
}

func (o *owner) keep(in *blocks.Instr) { o.b.Block.Instrs = append(o.b.Block.Instrs, in) }

// create gives a new object its first count, and no pointers left from an earlier one.
func (o *owner) create(in *blocks.Instr) {
	o.keep(in)
	b, space, made := o.b, in.Space, in.Results[0]
	if c := o.countsOf(space); c != nil {
		b.Store(c.memory, made, b.Int(1))
	}
	if !space.MVars && o.holdsCounted(space) {
		b.Repeat(space.Name+"_clear", space.Rows, func(i *blocks.Var) {
			b.Emit(blocks.Instr{Op: blocks.OpPut, Space: space, Args: append([]*blocks.Var{made, i}, b.Fill(space.Columns, nil)...)})
		})
	}
}

// overwrite releases the pointers in the row that in replaces.
func (o *owner) overwrite(in *blocks.Instr) {
	o.b.Take(o.lock)
	old := fetch(o.b, in.Space, in.Args[0], in.Args[1])
	o.keep(in)
	o.b.Give(o.lock)
	for _, v := range o.pointers(old) {
		o.settle(v, 0)
	}
}

// copyOut counts the pointers that in gives. It holds the lock from before a fetch,
// or another thread could overwrite the row and free them first.
func (o *owner) copyOut(in *blocks.Instr, done int) {
	copies := slices.DeleteFunc(o.pointers(in.Results), func(v *blocks.Var) bool { return o.after[v] <= done })
	if len(copies) == 0 {
		o.keep(in)
		return
	}
	o.b.Take(o.lock)
	o.keep(in)
	for _, v := range copies {
		call(o.b, o.countsOf(v.Space).up, []*blocks.Var{v})
	}
	o.b.Give(o.lock)
}

// end hands the held variables to the callee, the caller or each successor.
func (o *owner) end(end blocks.End, held, liveOut []*blocks.Var) {
	if end.Kind == blocks.EndCall || end.Kind == blocks.EndReturn || end.Kind == blocks.EndRaise {
		for _, v := range held {
			o.settle(v, needs(v, end.Args, slices.Contains(liveOut, v)))
		}
		held = liveOut
	}
	o.b.Block.End = end
	for i, edge := range end.Edges {
		if edge.To != nil {
			end.Edges[i] = o.edge(edge, held, end.Kind == blocks.EndCall)
		}
	}
}

// edge gives an edge that settles the held variables on its way to the same place.
func (o *owner) edge(edge blocks.Edge, held []*blocks.Var, fromCall bool) blocks.Edge {
	needed := func(v *blocks.Var) int { return needs(v, edge.Args, slices.Contains(o.liveIn[edge.To], v)) }
	if !slices.ContainsFunc(held, func(v *blocks.Var) bool { return needed(v) != 1 }) {
		return edge
	}
	between, args := o.b.NewBlock(""), edge.Args
	if fromCall {
		between.Params = o.program.CopyVars(edge.To.Params)
		args = between.Params
	}
	o.b.Block = between
	for _, v := range held {
		o.settle(v, needed(v))
	}
	o.b.Jump(edge.To, args...)
	return blocks.To(between)
}
