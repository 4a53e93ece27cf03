package link

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// The collector marks and sweeps lazily (Hughes, 1982) and moves nothing, so the
// registers that hold pointers stay right. A pool starts each run as one free
// stretch, so its marks mean nothing until it has first been full. The marked
// objects that are yet to be read form a list through the marks' second column,
// which cannot overflow. A pool runs out only if a collection frees none of it.

func (s *store) markColumns() []blocks.Slot {
	return []blocks.Slot{blocks.SlotOf(prim.Bool()), s.pointer()}
}

func truth(b *blocks.Builder, value bool) *blocks.Var { return b.Const(prim.Bool(), num.OfBool(value)) }

func finish(b *blocks.Builder, results ...*blocks.Var) {
	b.Close(blocks.End{Kind: blocks.EndReturn, Args: results})
}

// newFunc makes a function that only returns, and a builder to give it a body.
func (l *linker) newFunc(name string, pos diag.Pos, params ...blocks.Slot) (*blocks.Func, *blocks.Builder) {
	b := &blocks.Builder{Program: l.program, Pos: pos}
	b.Block = b.NewBlock(name, params...)
	finish(b)
	return &blocks.Func{Name: name, Pos: pos, Blocks: []*blocks.Block{b.Block}}, b
}

func (l *linker) generateCollector() {
	traced := slices.DeleteFunc(slices.Clone(l.stores), func(s *store) bool { return !s.traced })
	first := slices.IndexFunc(traced, func(s *store) bool { return s.pooled })
	if first < 0 {
		return
	}
	collect, b := l.newFunc("collect", traced[first].space.Pos)
	for _, s := range traced {
		l.generateMark(s)
		s.clearMarks(b)
		if s.pooled {
			refill := l.builder(s.refill.Blocks[0])
			if l.huge {
				s.takeFromStretch(refill)
			}
			s.generateRefill(refill, collect)
		}
	}
	for _, r := range l.roots {
		call(b, r.store.mark, []*blocks.Var{b.Get(r.cell)})
	}
	l.markStack(b)
	l.drain(b, traced)
}

func (s *store) clearMarks(b *blocks.Builder) {
	b.Repeat(s.space.Name+"_unmark", s.objects, func(i *blocks.Var) {
		b.Store(s.marks, i, truth(b, false), b.Int(blocks.Null))
	})
	b.Set(s.grey, b.Int(blocks.Null))
	if s.pooled {
		b.Set(s.next, b.Int(0))
		b.Set(s.limit, b.Int(0))
	}
}

// generateMark makes the function that marks an object of s, and lists it to be read.
func (l *linker) generateMark(s *store) {
	var b *blocks.Builder
	s.mark, b = l.newFunc(s.space.Name+"_mark", s.space.Pos, s.pointer())
	object, done := b.Block.Params[0], b.NewBlock("")
	object.Name = s.space.Name + "_marked"
	b.Unless(b.Test(prim.Ge, object, b.Int(0)), blocks.To(done))
	b.Unless(s.free(b, object), blocks.To(done))
	b.Store(s.marks, object, truth(b, true), b.Get(s.grey))
	b.Set(s.grey, object)
	b.Continue(done)
	finish(b)
}

func (s *store) free(b *blocks.Builder, object *blocks.Var) *blocks.Var {
	marked := b.Load(s.marks, object, s.markColumns())[0]
	return b.Prim(prim.Operator{Op: prim.Not, In: prim.Bool(), Out: prim.Bool()}, marked)
}

func (l *linker) leadsOn(columns []blocks.Slot) bool {
	return slices.ContainsFunc(columns, func(column blocks.Slot) bool { return l.traced(column.Space) })
}

func (l *linker) markRow(b *blocks.Builder, row []*blocks.Var) {
	for _, v := range row {
		if l.traced(v.Space) {
			call(b, l.storeOf[v.Space].mark, []*blocks.Var{v})
		}
	}
}

func (l *linker) markStack(b *blocks.Builder) {
	if l.stack == nil || !l.leadsOn(l.stack.columns) {
		return
	}
	header, done := b.NewBlock("mark_frame", blocks.Counter(0, l.limits.Stack)), b.NewBlock("")
	header.Params[0].Name = "frames_left"
	b.Continue(header, b.Get(l.stack.depth))
	b.Unless(b.Test(prim.Gt, header.Params[0], b.Int(0)), blocks.To(done))
	frame := b.Arith(prim.Sub, header.Params[0], b.Int(1), blocks.Counter(0, l.limits.Stack-1))
	l.markRow(b, b.Load(l.stack.memory, frame, l.stack.columns))
	b.Jump(header, frame)
	b.Block = done
}

// drain reads marked objects until none is left unread, and returns.
func (l *linker) drain(b *blocks.Builder, traced []*store) {
	header := b.NewBlock("trace")
	b.Continue(header)
	for _, s := range traced {
		if !l.leadsOn(s.space.Columns) {
			continue
		}
		object, empty := b.Get(s.grey), b.NewBlock("")
		b.Unless(b.Test(prim.Ge, object, b.Int(0)), blocks.To(empty))
		b.Set(s.grey, b.Load(s.marks, object, s.markColumns())[1])
		b.Repeat(s.space.Name+"_trace", s.space.Rows, func(i *blocks.Var) {
			row := b.Vars("", s.space.Columns...)
			s.load(b, object, i, row)
			l.markRow(b, row)
		})
		b.Jump(header)
		b.Block = empty
	}
	finish(b)
}

// takeFromStretch returns the next object of the free stretch, and goes on if it has none.
func (s *store) takeFromStretch(b *blocks.Builder) {
	next, used := b.Get(s.next), b.NewBlock("")
	b.Unless(b.Test(prim.Lt, next, b.Get(s.limit)), blocks.To(used))
	object := b.NewBlock("", s.pointer())
	b.Continue(object, s.advance(b, s.next, next))
	finish(b, object.Params[0])
	b.Block = used
}

// generateRefill fills in the function that finds the next stretch of free objects,
// takes the first and returns it; or returns null if all are live.
func (s *store) generateRefill(b *blocks.Builder, collect *blocks.Func) {
	sweep := b.NewBlock(s.space.Name+"_sweep", s.cursor(), blocks.SlotOf(prim.Bool()))
	extend := b.NewBlock(s.space.Name+"_extend", s.cursor())
	exhausted, found := b.NewBlock(""), b.NewBlock(s.space.Name+"_found")
	first, collected, end := sweep.Params[0], sweep.Params[1], extend.Params[0]
	first.Name, collected.Name, end.Name = s.space.Name+"_first_free", s.space.Name+"_collected", s.space.Name+"_free_end"
	after := func(i *blocks.Var) *blocks.Var { return b.Arith(prim.Add, i, b.Int(1), s.cursor()) }

	b.Continue(sweep, b.Get(s.next), truth(b, false))
	b.Unless(b.Test(prim.Lt, first, b.Int(s.objects)), blocks.To(exhausted))
	second := after(first)
	b.Set(s.next, second)
	b.Switch(s.free(b, first), blocks.To(sweep, second, collected), blocks.To(extend, second))

	b.Block = extend
	b.Unless(b.Test(prim.Lt, end, b.Int(s.objects)), blocks.To(found))
	b.Switch(s.free(b, end), blocks.To(found), blocks.To(extend, after(end)))

	b.Block = found
	b.Set(s.limit, end)
	finish(b, b.Narrow(first, s.pointer()))

	b.Block = exhausted
	b.Cases(collected, 2, func(arm int) {
		if arm == 1 {
			finish(b, b.Int(blocks.Null))
			return
		}
		call(b, collect, nil)
		b.Jump(sweep, b.Int(0), truth(b, true))
	})
}
