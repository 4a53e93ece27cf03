package link

import (
	"fmt"
	"math/big"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// mvarsPerThread sizes, by Limits.Threads, a set of MVars that is made without bound.
const mvarsPerThread = 4

// Limits on forked threads, each of which is a copy of all the code that it runs.
const (
	maxThreads      = 256
	maxThreadValues = 200_000
)

// fork is a site that starts a thread.
type fork struct {
	block      *blocks.Block
	in, thread *blocks.Func
}

// thread is one machine, with the spaces that it alone uses.
type thread struct {
	main   *blocks.Func
	spaces []*blocks.Space
	start  *blocks.Channel // nil for the top
	busy   *blocks.Channel // full while it is claimed; nil if it starts only once
}

// splitThreads spells out forks and the spaces that threads share, and gives each
// machine a copy of the rest.
func splitThreads(p *blocks.Program, limits Limits) ([]*thread, error) {
	threads := []*thread{{main: p.Threads[0], spaces: p.Spaces}}
	if len(findForks(p)) == 0 && !slices.ContainsFunc(p.Spaces, func(s *blocks.Space) bool { return s.MVars }) {
		return threads, nil
	}
	l := newLinker(p, limits)
	l.newStores()
	l.isolateBirths()
	forks := findForks(p)
	g := newCallGraph(p, forks...)
	pools := map[*blocks.Func][]*thread{}
	runs := countRuns(p, g)
	for _, f := range forks {
		if pools[f.thread] == nil {
			pools[f.thread] = l.newPool(f.thread, runs(f.thread.Blocks[0], g.index[f.thread]), len(threads))
			threads = append(threads, pools[f.thread]...)
		}
		if len(threads)-1 > maxThreads {
			return nil, tooMany(f.thread, "the design has more than %d threads, which is the limit", maxThreads)
		}
	}
	l.placeShared(g, forks)
	l.expandForks(pools)
	entry := p.Threads[0].Blocks[0]
	entry.Instrs = slices.Concat(entry.Instrs[:paramsEnd(entry)], l.start.Block.Instrs, entry.Instrs[paramsEnd(entry):])
	threads[0].spaces = p.Spaces
	return threads, copyThreads(p, threads[1:])
}

func copyThreads(p *blocks.Program, threads []*thread) error {
	values := 0
	for _, t := range threads {
		c := newCopier(p, true)
		t.main = c.function(t.main)
		t.spaces = c.made
		if values += len(c.vars); values > maxThreadValues {
			return tooMany(t.main, "the threads compute more than %d values in all, which is the limit", maxThreadValues)
		}
	}
	return nil
}

func tooMany(thread *blocks.Func, format string, limit int) error {
	return diag.Errorf(thread.Pos, format, limit).WithHint("each thread is hardware of its own: fork less often, or lower --threads")
}

func findForks(p *blocks.Program) []fork {
	var forks []fork
	for _, f := range p.AllFuncs() {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				if in.Op == blocks.OpFork {
					forks = append(forks, fork{b, f, in.Thread})
				}
			}
		}
	}
	return forks
}

// newPool makes the machines for a thread that a run starts so many times.
func (l *linker) newPool(f *blocks.Func, starts, first int) []*thread {
	pool := make([]*thread, starts)
	if starts == unbounded {
		pool = make([]*thread, l.limits.Threads)
		text := fmt.Sprintf("this fork runs an unknown number of times, so the design has %d copies of its thread (--threads)", len(pool))
		l.program.Notes = append(l.program.Notes, blocks.Note{Pos: f.Pos, Text: text})
	}
	for i := range pool {
		t := &thread{main: f, start: l.program.NewChannel(f.Name+"_start", f.Pos, blocks.ChannelStart, slotsOf(f.Blocks[0].Params)...)}
		if t.start.Thread = first + i; starts > 1 {
			t.busy = l.program.NewChannel(f.Name+"_busy", f.Pos, blocks.ChannelInternal)
		}
		pool[i] = t
	}
	return pool
}

// placeShared places the MVars, and all that they or a fork's arguments lead to.
func (l *linker) placeShared(g *callGraph, forks []fork) {
	reach, shared := l.reach(), new(big.Int)
	for _, s := range l.stores {
		if s.space.MVars {
			shared.Or(shared, reach[s.index])
		}
	}
	for _, f := range forks {
		for _, param := range f.thread.Blocks[0].Params {
			if param.Space != nil {
				shared.Or(shared, reach[l.storeOf[param.Space].index])
			}
		}
	}
	births := l.findBirths(g)
	for _, b := range births {
		b.store.births = append(b.store.births, b)
	}
	var counted []*store
	for _, s := range l.stores {
		if s.shared = shared.Bit(s.index) == 1; s.shared && l.sizeShared(s) {
			counted = append(counted, s)
		}
	}
	l.boundPointers()
	for _, s := range l.stores {
		if s.shared {
			l.furnish(s)
		}
	}
	if len(counted) > 0 {
		l.generateCounts(counted)
		l.keepCounts(l.program.AllBlocks())
	}
	l.expand(births)
	l.forgetShared()
}

// sizeShared reports whether a run can make more objects than s is given room for.
func (l *linker) sizeShared(s *store) (endless bool) {
	fixed := 0
	for _, b := range s.births {
		if s.objects, endless = s.objects+b.runs, endless || b.runs == unbounded; b.runs == 1 {
			b.first = fixed
			fixed++
		}
	}
	what, flag := "references or arrays", "--heap"
	switch {
	case s.space.Heap && (endless || s.objects > l.limits.Heap):
		what, endless, s.objects = "heap cells", true, max(l.limits.Heap, fixed)
	case endless && s.space.MVars:
		what, flag, s.objects = "MVars", "--threads", fixed+mvarsPerThread*l.limits.Threads
	case endless:
		s.objects = fixed + max(l.limits.Heap/s.space.Rows, 2*len(s.births))
	}
	if endless {
		text := fmt.Sprintf("threads share these %s, so the design counts the pointers to them, and has room for %d at once (%s)", what, s.objects, flag)
		l.program.Notes = append(l.program.Notes, blocks.Note{Pos: s.space.Pos, Text: text})
	}
	if s.objects = max(s.objects, 1); fixed < len(s.births) {
		s.supply = l.program.NewChannel(s.space.Name+"_next", s.space.Pos, blocks.ChannelInternal, s.cursor())
		l.start.Give(s.supply, l.start.Int(fixed))
	}
	return endless
}

// draw takes the next object of a shared store.
func (s *store) draw(b *blocks.Builder) *blocks.Var {
	fault, next := prim.FaultHeap, b.Take(s.supply, s.cursor())[0]
	if s.space.MVars {
		fault = prim.FaultThreads
	}
	b.Require(b.Test(prim.Lt, next, b.Int(s.objects)), fault)
	b.Give(s.supply, b.Arith(prim.Add, next, b.Int(1), s.cursor()))
	return b.Narrow(next, blocks.Counter(0, s.objects-1))
}

// forgetShared makes the pointers into shared spaces plain ints.
func (l *linker) forgetShared() {
	p := l.program
	shared := func(space *blocks.Space) bool { return space != nil && l.storeOf[space].shared }
	for _, v := range p.Renumber() {
		if shared(v.Space) {
			v.Space = nil
		}
	}
	p.Spaces = slices.DeleteFunc(p.Spaces, shared)
	for _, space := range p.Spaces {
		for i, column := range space.Columns {
			if shared(column.Space) {
				space.Columns[i].Space = nil
			}
		}
	}
}

func (l *linker) expandForks(pools map[*blocks.Func][]*thread) {
	funcs := l.program.AllFuncs()
	for _, block := range l.program.AllBlocks() {
		instrs, end, b := block.Instrs, block.End, l.builder(block)
		block.Instrs = nil
		for _, in := range instrs {
			if b.Pos = in.Pos; in.Op == blocks.OpFork {
				startOne(b, pools[in.Thread], in)
			} else {
				b.Block.Instrs = append(b.Block.Instrs, in)
			}
		}
		b.Block.End = end
	}
	for _, f := range funcs {
		f.Tidy()
	}
}

// startOne claims the first idle machine of a pool, and hands it the fork's arguments.
func startOne(b *blocks.Builder, pool []*thread, in *blocks.Instr) {
	for _, t := range pool {
		for i, param := range in.Thread.Blocks[0].Params {
			t.start.Columns[i] = param.Range // pointers have their bounds by now
		}
	}
	if pool[0].busy == nil {
		b.Give(pool[0].start, in.Args...)
		return
	}
	started := b.NewBlock("")
	for _, t := range pool {
		taken := b.NewBlock("")
		b.Unless(b.Emit(blocks.Instr{Op: blocks.OpOffer, Channel: t.busy}, blocks.SlotOf(prim.Bool()))[0], blocks.To(taken))
		b.Give(t.start, in.Args...)
		b.Jump(started)
		b.Block = taken
	}
	b.Close(blocks.End{Kind: blocks.EndHalt, Fault: prim.FaultThreads})
	b.Block = started
}

// close wraps a forked thread, once it is linked, in the loop that waits for its start.
func (t *thread) close(p *blocks.Program) {
	if t.start == nil {
		return
	}
	t.main.Tidy()
	body, b := t.main.Blocks[0], &blocks.Builder{Program: p, Pos: t.main.Pos}
	entry, idle := b.NewBlock(t.main.Name), b.NewBlock(t.main.Name+"_idle")
	for _, block := range t.main.Blocks {
		if b.Block = block; block.End.Kind == blocks.EndReturn {
			if t.busy != nil {
				b.Emit(blocks.Instr{Op: blocks.OpEmpty, Channel: t.busy})
			}
			b.Jump(idle)
		}
	}
	b.Block = entry
	b.Continue(idle)
	b.Jump(body, b.Take(t.start, slotsOf(body.Params)...)...)
	t.main.Blocks = []*blocks.Block{entry}
}

// paramsEnd gives the place in the top's entry after the last OpParam.
func paramsEnd(entry *blocks.Block) int {
	end := 0
	for i, in := range entry.Instrs {
		if in.Op == blocks.OpParam {
			end = i + 1
		}
	}
	return end
}
