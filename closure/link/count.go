package link

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/digraph"
	"samplec/internal/prim"
)

// No collector can see into another thread, so the shared objects that a run makes
// without bound count the pointers to them (Collins, 1960). This file keeps the
// counts, all under one lock; own.go decides where they change. An object whose
// count falls to zero joins a list of the dying, gives up its own pointers, and then
// joins the free list. Both lists run through the counts, so freeing needs no stack.

// maxCount is more pointers than a design has room for.
const maxCount = 1 << 30

// counts is what a counted store adds to a shared one.
type counts struct {
	memory            *blocks.Memory // a row for each object, then the heads of the two lists
	dying, free       int            // the rows of those heads
	up, down, release *blocks.Func   // of one pointer; only release takes the lock itself
}

func countSlot() blocks.Slot { return blocks.Counter(blocks.Null, maxCount) }

func (c *counts) read(b *blocks.Builder, row *blocks.Var) *blocks.Var {
	return b.Load(c.memory, row, []blocks.Slot{countSlot()})[0]
}

func (c *counts) push(b *blocks.Builder, list int, object *blocks.Var) {
	b.Store(c.memory, object, c.read(b, b.Int(list)))
	b.Store(c.memory, b.Int(list), object)
}

// pop takes the first object off a list of s, or leaves for empty.
func (s *store) pop(b *blocks.Builder, list int, empty *blocks.Block) *blocks.Var {
	c := s.counts
	first := c.read(b, b.Int(list))
	b.Unless(b.Test(prim.Ge, first, b.Int(0)), blocks.To(empty))
	object := b.Narrow(first, blocks.Counter(0, s.objects-1))
	b.Store(c.memory, b.Int(list), c.read(b, object))
	return object
}

// countsOf gives nil unless the objects of space are counted.
func (l *linker) countsOf(space *blocks.Space) *counts {
	if space == nil {
		return nil
	}
	return l.storeOf[space].counts
}

func (l *linker) holdsCounted(space *blocks.Space) bool {
	return slices.ContainsFunc(space.Columns, func(column blocks.Slot) bool { return l.countsOf(column.Space) != nil })
}

// generateCounts makes the lock, and the counts and functions of the given stores.
func (l *linker) generateCounts(counted []*store) {
	pos := counted[0].space.Pos
	for _, s := range counted {
		memory := l.program.NewMemory(s.space.Name+"_counts", s.space.Pos, blocks.UseCollector, s.objects+2, []blocks.Slot{countSlot()})
		s.counts = &counts{memory: memory, dying: s.objects, free: s.objects + 1}
		l.start.Store(memory, l.start.Int(s.counts.dying), l.start.Int(blocks.Null))
		l.start.Store(memory, l.start.Int(s.counts.free), l.start.Int(blocks.Null))
		l.generateSteps(s)
	}
	l.lock = l.program.NewChannel("counts_lock", pos, blocks.ChannelInternal)
	l.start.Give(l.lock)
	for _, family := range l.families(counted) {
		l.generateReleases(family)
	}
}

// families groups the stores that point into one another. An object's death reaches
// only its own family, so a thread is not wired to the MVars of any other.
func (l *linker) families(counted []*store) (families [][]*store) {
	sets := digraph.NewSets(len(l.stores))
	for _, s := range counted {
		for _, column := range s.space.Columns {
			if l.countsOf(column.Space) != nil {
				sets.Join(s.index, l.storeOf[column.Space].index)
			}
		}
	}
	places := map[int]int{}
	for _, s := range counted {
		family := sets.Find(s.index)
		if _, known := places[family]; !known {
			places[family], families = len(families), append(families, nil)
		}
		families[places[family]] = append(families[places[family]], s)
	}
	return families
}

func (l *linker) generateReleases(family []*store) {
	bury, b := l.newFunc("bury", family[0].space.Pos)
	l.buryAll(b, family)
	for _, s := range family {
		s.counts.release = l.onObject(s, "_release", func(b *blocks.Builder, object *blocks.Var) {
			b.Take(l.lock)
			call(b, s.counts.down, []*blocks.Var{object})
			call(b, bury, nil)
			b.Give(l.lock)
		})
	}
}

// onObject makes a function of a pointer into s, which runs body unless that is null.
func (l *linker) onObject(s *store, suffix string, body func(b *blocks.Builder, object *blocks.Var)) *blocks.Func {
	f, b := l.newFunc(s.space.Name+suffix, s.space.Pos, s.pointer())
	object, done := b.Block.Params[0], b.NewBlock("")
	object.Name = f.Name + "_object"
	b.Unless(b.Test(prim.Ge, object, b.Int(0)), blocks.To(done))
	body(b, object)
	b.Continue(done)
	finish(b)
	return f
}

func (l *linker) generateSteps(s *store) {
	c := s.counts
	c.up = l.onObject(s, "_count_up", func(b *blocks.Builder, object *blocks.Var) {
		b.Store(c.memory, object, b.Arith(prim.Add, c.read(b, object), b.Int(1), countSlot()))
	})
	c.down = l.onObject(s, "_count_down", func(b *blocks.Builder, object *blocks.Var) {
		left, done := b.Arith(prim.Sub, c.read(b, object), b.Int(1), countSlot()), b.NewBlock("")
		b.Store(c.memory, object, left)
		b.Unless(b.Test(prim.Eq, left, b.Int(0)), blocks.To(done))
		c.push(b, c.dying, object)
		b.Continue(done)
	})
}

// buryAll frees dying objects until none is left, and returns.
func (l *linker) buryAll(b *blocks.Builder, family []*store) {
	header := b.NewBlock("bury")
	b.Continue(header)
	for _, s := range family {
		empty := b.NewBlock("")
		object := s.pop(b, s.counts.dying, empty)
		l.emptyOut(b, s, object)
		s.counts.push(b, s.counts.free, object)
		b.Jump(header)
		b.Block = empty
	}
	finish(b)
}

// emptyOut gives up what a dying object holds.
func (l *linker) emptyOut(b *blocks.Builder, s *store, object *blocks.Var) {
	drop := func(row []*blocks.Var) {
		for _, v := range l.pointers(row) {
			call(b, l.countsOf(v.Space).down, []*blocks.Var{v})
		}
	}
	switch {
	case s.space.MVars:
		drop(s.vacate(b, object))
	case l.holdsCounted(s.space):
		b.Repeat(s.space.Name+"_bury", s.space.Rows, func(i *blocks.Var) { drop(fetch(b, s.space, object, i)) })
	}
}

// vacate empties an MVar that no thread can reach, and gives what it held or else
// fillers. The offer leaves it full either way, so the take does not wait.
func (s *store) vacate(b *blocks.Builder, object *blocks.Var) []*blocks.Var {
	columns := s.space.Columns
	filler, join := b.Fill(columns, nil), b.NewBlock("", columns...)
	b.Cases(object, s.objects, func(i int) {
		b.Emit(blocks.Instr{Op: blocks.OpOffer, Channel: s.channels[i], Args: filler}, blocks.SlotOf(prim.Bool()))
		b.Jump(join, b.Emit(blocks.Instr{Op: blocks.OpTake, Channel: s.channels[i], Hidden: true}, columns...)...)
	})
	b.Block = join
	return join.Params
}

func fetch(b *blocks.Builder, space *blocks.Space, pointer, row *blocks.Var) []*blocks.Var {
	return b.Emit(blocks.Instr{Op: blocks.OpFetch, Space: space, Args: []*blocks.Var{pointer, row}}, space.Columns...)
}

// reuse goes on to join with a freed object of s, and leaves b for when there is none.
func (l *linker) reuse(b *blocks.Builder, s *store, join *blocks.Block) {
	none := b.NewBlock("")
	b.Take(l.lock)
	object := s.pop(b, s.counts.free, none)
	b.Give(l.lock)
	b.Jump(join, object)
	b.Block = none
	b.Give(l.lock)
}
