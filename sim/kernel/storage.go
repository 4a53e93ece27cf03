package kernel

import (
	"cmp"
	"slices"

	"samplec/internal/limb"
	"samplec/sim/wasm"
)

// location is where a word is kept while the loop runs.
type location struct {
	local  int // 0 if it is in memory
	offset int
}

// storage says where every slot is kept.
type storage struct {
	locals []int             // by slot
	writer []int             // by slot: the first stage that writes it, or the number of stages
	copies map[Slot]location // the old values that later stages read
	copied []Slot
	bytes  int
}

// base is the local that holds the address 0. After one access at the top of
// memory, wazero checks no bounds for any other fixed offset from it.
const base = 0

func newStorage(k *Kernel, stages []plannedStage) *storage {
	s := &storage{
		locals: make([]int, k.Slots), writer: slices.Repeat([]int{len(stages)}, k.Slots),
		copies: map[Slot]location{}, bytes: (k.Bytes + 7) &^ 7,
	}
	for i, stage := range slices.Backward(stages) {
		for _, p := range stage.plans {
			for _, effect := range p.Effects {
				if effect.Address == nil {
					s.writer[effect.Slot] = i
				}
			}
		}
	}
	for i, stage := range stages {
		if stage.selector.Op == limb.Var {
			s.noteRead(Slot(stage.selector.N), i)
		}
		for _, p := range stage.plans {
			for slot := range p.reads {
				s.noteRead(slot, i)
			}
		}
	}
	slices.Sort(s.copied)
	for _, slot := range s.copied {
		s.copies[slot] = location{offset: s.bytes}
		s.bytes += 8
	}
	s.bytes += 8
	return s
}

func (s *storage) noteRead(slot Slot, stage int) {
	if _, known := s.copies[slot]; !known && s.writer[slot] < stage {
		s.copies[slot], s.copied = location{}, append(s.copied, slot)
	}
}

// promote gives locals of f to the old values, and to the busiest slots.
func (s *storage) promote(f *wasm.Function, stages []plannedStage, count int) []Slot {
	for _, slot := range s.copied[:min(len(s.copied), count)] {
		s.copies[slot] = location{local: f.Local(wasm.I64)}
	}
	busy := make([]int, len(s.locals))
	busy[Cycle] = 1 << 20
	for _, stage := range stages {
		for _, p := range stage.plans {
			for slot, v := range p.reads {
				if s.writer[slot] < len(stages) {
					busy[slot] += p.values[v].uses * 1024 / len(stage.plans)
				}
			}
		}
		if stage.selector.Op == limb.Var {
			busy[stage.selector.N] += 4096
		}
	}
	var slots []Slot
	for slot, uses := range busy {
		if uses > 0 {
			slots = append(slots, Slot(slot))
		}
	}
	slices.SortStableFunc(slots, func(a, b Slot) int { return cmp.Compare(busy[b], busy[a]) })
	slots = slots[:min(len(slots), count)]
	for _, slot := range slots {
		s.locals[slot] = f.Local(wasm.I64)
	}
	return slots
}

func (s *storage) home(slot Slot) location { return location{s.locals[slot], slot.Offset()} }

// oldValue says where a stage finds what slot held when the cycle began.
func (s *storage) oldValue(slot Slot, stage int) location {
	if s.writer[slot] < stage {
		return s.copies[slot]
	}
	return s.home(slot)
}

// function is a function being written.
type function struct {
	*wasm.Function
	*storage
}

func (f *function) get(from location) {
	if from.local != 0 {
		f.Op(wasm.LocalGet, from.local)
		return
	}
	f.Op(wasm.LocalGet, base)
	f.Access(wasm.I64Load, from.offset)
}

// set writes what push leaves on the stack.
func (f *function) set(to location, push func()) {
	if to.local != 0 {
		push()
		f.Op(wasm.LocalSet, to.local)
		return
	}
	f.Op(wasm.LocalGet, base)
	push()
	f.Access(wasm.I64Store, to.offset)
}

func (f *function) copy(to, from location) { f.set(to, func() { f.get(from) }) }
