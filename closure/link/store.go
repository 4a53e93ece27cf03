package link

import (
	"fmt"
	"math/bits"
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/prim"
)

// maxInCells is how many references of one space may be cells, which are read
// without the cycle that a memory takes.
const maxInCells = 8

// store is where the objects of a space lie. A pointer is an object's number.
type store struct {
	space   *blocks.Space
	index   int
	births  []*birth
	objects int
	memory  *blocks.Memory
	cells   [][]*blocks.Cell // by object and column, if there is no memory

	// Threads that share a store take the number of its next object from supply.
	shared   bool
	supply   *blocks.Channel
	channels []*blocks.Channel // by object, for MVars
	counts   *counts           // if its objects are made without bound

	// A pool hands out the objects from next up to limit, then calls refill.
	pooled      bool
	next, limit *blocks.Cell
	refill      *blocks.Func

	// A store is traced if it is a pool or leads to one.
	traced bool
	marks  *blocks.Memory
	grey   *blocks.Cell // the first of the marked objects that are yet to be read
	mark   *blocks.Func
}

func (s *store) pointer() blocks.Slot {
	slot := blocks.Counter(blocks.Null, s.objects-1)
	slot.Space = s.space
	return slot
}

// cursor is the slot for a place among the objects, or just past them.
func (s *store) cursor() blocks.Slot { return blocks.Counter(0, s.objects) }

// furnish makes the cells and memories of s.
func (l *linker) furnish(s *store) {
	p, space := l.program, s.space
	use := blocks.UseArray
	if space.Heap {
		use = blocks.UseHeap
	}
	switch {
	case space.MVars:
		for range s.objects {
			s.channels = append(s.channels, p.NewChannel(space.Name, space.Pos, blocks.ChannelMVar, space.Columns...))
		}
	case s.shared || space.Rows > 1 || s.objects > maxInCells:
		s.memory = p.NewMemory(space.Name, space.Pos, use, s.objects*space.Rows, space.Columns)
	default:
		s.cells = make([][]*blocks.Cell, s.objects)
	}
	for i := range s.cells {
		for k, column := range space.Columns {
			name := space.Name
			if n := i*len(space.Columns) + k; n > 0 {
				name = fmt.Sprintf("%s_%d", name, n)
			}
			s.cells[i] = append(s.cells[i], p.NewCell(name, space.Pos, column))
		}
	}
	if s.traced {
		s.marks = p.NewMemory(space.Name+"_marks", space.Pos, blocks.UseCollector, s.objects, s.markColumns())
		s.grey = p.NewCell(space.Name+"_grey", space.Pos, s.pointer())
	}
	if s.pooled {
		s.next = l.newCell(space.Name+"_next", s.cursor(), 0)
		s.limit = l.newCell(space.Name+"_limit", s.cursor(), s.objects)
		s.refill, _ = l.newFunc(space.Name+"_refill", space.Pos)
		l.explain(s)
	}
}

// expand replaces the instructions on spaces.
func (l *linker) expand(births []*birth) {
	l.claimChoices()
	birthAt := map[*blocks.Instr]*birth{}
	for _, b := range births {
		birthAt[b.instr] = b
	}
	for _, block := range l.program.AllBlocks() {
		instrs, end, b := block.Instrs, block.End, l.builder(block)
		block.Instrs = nil
		for _, in := range instrs {
			b.Pos = in.Pos
			switch s := l.storeOf[in.Space]; {
			case s == nil || s.objects == 0: // not placed yet
				b.Block.Instrs = append(b.Block.Instrs, in)
			case in.Op == blocks.OpNew:
				l.allocate(b, birthAt[in], in.Results[0])
			case in.Op == blocks.OpFetch:
				s.load(b, in.Args[0], in.Args[1], in.Results)
			default:
				s.save(b, in.Args[0], in.Args[1], in.Args[2:])
			}
		}
		b.Block.End = end
	}
	l.program.Tidy()
}

// claimChoices claims room for the accesses to MVars, which have a block for each that they may mean.
func (l *linker) claimChoices() {
	choices := 0
	for _, block := range l.program.AllBlocks() {
		for _, in := range block.Instrs {
			if in.Space != nil && in.Space.MVars && in.Op != blocks.OpNew {
				choices += l.storeOf[in.Space].objects
				blocks.Claim(choices, in.Pos, "each use of an MVar is wired to all that it may mean: use fewer MVars")
			}
		}
	}
}

// allocate defines made as a pointer to a free object.
func (l *linker) allocate(b *blocks.Builder, site *birth, made *blocks.Var) {
	s, join := site.store, l.program.NewBlock("", b.Pos, made)
	switch {
	case s.pooled && l.huge:
		b.Continue(join, s.callRefill(b))
	case s.pooled:
		next, slow := b.Get(s.next), *b
		slow.Block = b.NewBlock("")
		exhausted := blocks.To(slow.Block)
		slow.Jump(join, s.callRefill(&slow))
		b.Unless(b.Test(prim.Lt, next, b.Get(s.limit)), exhausted)
		b.Continue(join, s.advance(b, s.next, next))
	case site.alone || site.runs == 1:
		b.Continue(join, b.Int(site.first))
	case s.shared:
		if s.counts != nil {
			l.reuse(b, s, join)
		}
		b.Continue(join, s.draw(b))
	default:
		counter := l.newCell(s.space.Name+"_made", s.cursor(), site.first)
		b.Continue(join, s.advance(b, counter, b.Get(counter)))
	}
}

// advance moves cursor past the object that it held, and gives that one.
func (s *store) advance(b *blocks.Builder, cursor *blocks.Cell, object *blocks.Var) *blocks.Var {
	b.Set(cursor, b.Arith(prim.Add, object, b.Int(1), s.cursor()))
	return b.Narrow(object, blocks.Counter(0, s.objects-1))
}

// callRefill gives the object that refill finds, and halts if there is none.
func (s *store) callRefill(b *blocks.Builder) *blocks.Var {
	found := call(b, s.refill, nil, s.pointer())[0]
	b.Require(b.Test(prim.Ge, found, b.Int(0)), prim.FaultHeap)
	return found
}

// call calls a function that does not raise, and goes on with its results.
func call(b *blocks.Builder, callee *blocks.Func, args []*blocks.Var, results ...blocks.Slot) []*blocks.Var {
	next := b.NewBlock("", results...)
	b.Close(blocks.End{Kind: blocks.EndCall, Callee: callee, Args: args, Edges: []blocks.Edge{{To: next}, {}}})
	b.Block = next
	return slices.Clone(next.Params)
}

func (s *store) address(b *blocks.Builder, pointer, row *blocks.Var) *blocks.Var {
	rows, anyRow := s.space.Rows, blocks.Counter(0, s.memory.Rows-1)
	if s.objects == 1 {
		return b.Narrow(row, anyRow)
	}
	object := b.Narrow(pointer, blocks.Counter(0, s.objects-1))
	if rows&(rows-1) == 0 {
		start := b.Arith(prim.Shl, object, b.Int(bits.TrailingZeros(uint(rows))), anyRow)
		return b.Arith(prim.Or, start, row, anyRow)
	}
	return b.Arith(prim.Add, b.Arith(prim.Mul, object, b.Int(rows), anyRow), row, anyRow)
}

// load defines results as the columns of a row of an object.
func (s *store) load(b *blocks.Builder, pointer, row *blocks.Var, results []*blocks.Var) {
	if s.memory != nil {
		b.Emit(blocks.Instr{Op: blocks.OpLoad, Memory: s.memory, Args: []*blocks.Var{s.address(b, pointer, row)}, Results: results})
		return
	}
	join := b.Program.NewBlock("", b.Pos, results...)
	b.Cases(pointer, s.objects, func(i int) {
		if s.space.MVars {
			b.Jump(join, b.Take(s.channels[i], s.space.Columns...)...)
			return
		}
		var columns []*blocks.Var
		for _, cell := range s.cells[i] {
			columns = append(columns, b.Get(cell))
		}
		b.Jump(join, columns...)
	})
	b.Block = join
}

func (s *store) save(b *blocks.Builder, pointer, row *blocks.Var, columns []*blocks.Var) {
	if s.memory != nil {
		b.Store(s.memory, s.address(b, pointer, row), columns...)
		return
	}
	join := b.NewBlock("")
	b.Cases(pointer, s.objects, func(i int) {
		if s.space.MVars {
			b.Give(s.channels[i], columns...)
		} else {
			for k, cell := range s.cells[i] {
				b.Set(cell, columns[k])
			}
		}
		b.Jump(join)
	})
	b.Block = join
}
