// Package link turns calls into jumps and objects into rows of memories, which
// leaves one graph of blocks for each thread.
//
// A function with one call site is merged into its caller, and so is a group that
// only calls itself in tail position (contification: Fluet and Weeks, 2001). Any
// other function is shared. Its variables are registers of its own, so a call only
// leaves a tag in a cell to say where to return. Only a call that can come round to
// its own caller, and is no tail call, saves anything on the stack: the caller's
// tag and live variables. An exception takes the same way out as a result.
//
// An allocation site gets fixed rows if it runs a bounded number of times, or if
// nothing can reach its earlier objects when it runs again. Otherwise its space is
// a pool with a collector, which is generated as ordinary functions; see collect.go.
//
// Each thread is linked on its own, with a copy of all that it does not share.
// What threads share is freed by counting pointers; see count.go.
package link

import (
	"cmp"
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/simplify"
	"samplec/internal/num"
)

// Limits are the sizes of the memories that recursion needs. Zero stands for the default.
type Limits struct {
	Stack   int  // frames
	Heap    int  // cells
	Threads int  // that one fork can have running at once
	Share   bool // never copy code to save the cycles of a call
}

// The default limits.
const (
	DefaultStack   = 256
	DefaultHeap    = 1024
	DefaultThreads = 4
)

// maxCopyingBlocks is the size past which a thread shares its returns and its
// allocation, though copies would save cycles: by then they cost thousands of states.
const maxCopyingBlocks = 2000

// Link links p in place, and leaves it simplified. It fails if p needs too many threads.
func Link(p *blocks.Program, limits Limits) error {
	limits.Stack, limits.Heap = cmp.Or(limits.Stack, DefaultStack), cmp.Or(limits.Heap, DefaultHeap)
	limits.Threads = cmp.Or(limits.Threads, DefaultThreads)
	merge(p)
	// What is live decides what is saved and what is kept, so dead code goes first.
	simplify.Run(p)
	if !limits.Share && copySmall(p) {
		merge(p)
		simplify.Run(p)
	}
	if len(p.Funcs) == 0 && len(p.Spaces) == 0 {
		return nil
	}
	threads, err := splitThreads(p, limits)
	if err != nil {
		return err
	}
	var linked []*blocks.Func
	for _, t := range threads {
		p.Threads, p.Spaces = []*blocks.Func{t.main}, t.spaces
		linkThread(p, limits)
		t.close(p)
		linked = append(linked, t.main)
	}
	p.Threads, p.Funcs, p.Spaces = linked, nil, nil
	p.Tidy()
	for _, v := range p.Renumber() {
		v.Space = nil
	}
	p.Notes = distinct(p.Notes)
	simplify.Run(p)
	return nil
}

// linkThread links the only thread of p.
func linkThread(p *blocks.Program, limits Limits) {
	p.Tidy()
	l := newLinker(p, limits)
	l.huge = size(p) > maxCopyingBlocks
	l.placeObjects()
	l.planFrames()
	l.generateCollector()
	merge(p)
	l.linkCalls()
	entry := p.Threads[0].Blocks[0]
	entry.Instrs = append(l.start.Block.Instrs, entry.Instrs...)
}

// size counts the blocks of p, and the allocations, each of which ends one.
func size(p *blocks.Program) (count int) {
	for _, b := range p.AllBlocks() {
		count++
		for _, in := range b.Instrs {
			if in.Op == blocks.OpNew {
				count++
			}
		}
	}
	return count
}

// distinct drops the notes that copies of a thread repeat.
func distinct(notes []blocks.Note) []blocks.Note {
	seen := map[blocks.Note]bool{}
	return slices.DeleteFunc(notes, func(note blocks.Note) bool {
		note.Memory = nil
		repeated := seen[note]
		seen[note] = true
		return repeated
	})
}

type linker struct {
	program *blocks.Program
	limits  Limits
	huge    bool           // see maxCopyingBlocks
	start   blocks.Builder // what each run does first

	stores  []*store
	storeOf map[*blocks.Space]*store
	stack   *stack
	roots   []root
	lock    *blocks.Channel // full while no thread is at the counts of shared objects
}

func newLinker(p *blocks.Program, limits Limits) *linker {
	return &linker{program: p, limits: limits, start: blocks.Builder{Program: p, Block: &blocks.Block{}, Pos: p.Threads[0].Pos}}
}

// newCell makes a cell that each run starts by setting.
func (l *linker) newCell(name string, slot blocks.Slot, initial int) *blocks.Cell {
	cell := l.program.NewCell(name, l.start.Pos, slot)
	l.start.Set(cell, l.start.Const(slot.Type, num.Of(int64(initial))))
	return cell
}

// builder appends to b, at the position of its end.
func (l *linker) builder(b *blocks.Block) *blocks.Builder {
	return &blocks.Builder{Program: l.program, Block: b, Pos: b.End.Pos}
}
