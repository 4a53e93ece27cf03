package native

import (
	"slices"

	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim/kernel"
)

func (t *translator) emit(effect kernel.Effect) {
	if !effect.When.Is(0) {
		t.effects = append(t.effects, effect)
	}
}

func (t *translator) write(when *limb.Value, slot kernel.Slot, value *limb.Value) {
	t.emit(kernel.Effect{When: when, Slot: slot, Value: value})
}

// stopIf makes this cycle the last if when holds.
func (t *translator) stopIf(when *limb.Value) {
	t.emit(kernel.Effect{When: when, Slot: kernel.Limit, Value: t.Const(0), Rare: true})
}

func (t *translator) assign(when *limb.Value, target *rtl.Signal, value limb.Number) {
	r := t.registers[target]
	value = t.Fit(value, r.bounds)
	for i := range limb.Count(r.bounds) {
		t.write(when, r.first+kernel.Slot(i), t.Limb(value, i))
	}
	if target == t.module.Done {
		t.stopIf(t.And(when, value.Limbs[0]))
	}
}

// actions adds the effects of actions, for the machine whose state is in that slot.
func (t *translator) actions(actions []rtl.Action, state kernel.Slot) {
	for i := range actions {
		a := &actions[i]
		if a.Kind == rtl.Trace {
			continue
		}
		when := t.Truth(a.When)
		if when.Is(0) {
			continue
		}
		switch a.Kind {
		case rtl.Assign:
			t.assign(when, a.Target, t.Split(a.Args[0]))
		case rtl.Goto:
			t.write(when, state, t.Int(t.states[a.Next]))
		case rtl.Read:
			t.readRow(when, a)
		case rtl.Write:
			t.writeRow(when, a)
		case rtl.Advance:
			next := t.supplies[a.Generator].next
			t.write(when, next, t.Add(t.read(next, addressBits), t.Const(8)))
		case rtl.Raise:
			t.raise(when, a)
		}
	}
}

func (t *translator) raise(when *limb.Value, a *rtl.Action) {
	fresh := t.Eq(t.And(t.read(t.faults, 8), t.Int(int(a.Fault.Set()))), t.Const(0))
	when = t.And(when, fresh)
	t.write(when, t.fired[a], t.Const(1))
	t.write(when, t.raised, t.Const(1))
	t.stopIf(when)
}

// rowOf gives the address of a row, less a.start; past the end, that of row spare.
func (t *translator) rowOf(a *array, index limb.Number, spare int) (address, exists *limb.Value) {
	exists = t.Smaller(index, t.Constant(num.Of(int64(a.rows))))
	return t.Address(t.Mul(t.Select(exists, index.Limbs[0], t.Int(spare)), t.Int(a.stride))), exists
}

func (t *translator) cell(a *array, address *limb.Value, column int) limb.Number {
	c := a.cells[column]
	return t.Number(c.bounds, func(i int) *limb.Value {
		return t.Load(address, a.start+c.offset+8*i, c.size, c.bounds.Signed())
	})
}

// Rows are read and written from their far end, so one check of bounds covers them.

func (t *translator) readRow(when *limb.Value, a *rtl.Action) {
	rows := t.memories[a.Memory].array
	address, _ := t.rowOf(rows, t.Split(a.Args[0]), rows.rows)
	for i, column := range slices.Backward(a.Memory.Columns) {
		t.assign(when, column, t.cell(rows, address, i))
	}
}

func (t *translator) writeRow(when *limb.Value, a *rtl.Action) {
	m, index := t.memories[a.Memory], t.Split(a.Args[0])
	address, exists := t.rowOf(m.array, index, m.rows+1)
	for column, c := range slices.Backward(m.cells) {
		value := t.Fit(t.Split(a.Args[1+column]), c.bounds)
		for i := limb.Count(c.bounds) - 1; i >= 0; i-- {
			t.emit(kernel.Effect{When: when, Address: address, Offset: m.start + c.offset + 8*i, Size: c.size, Value: t.Limb(value, i)})
		}
	}
	if t.options.Profile {
		higher := t.And(exists, t.Not(t.Below(index.Limbs[0], t.read(m.used, addressBits))))
		t.write(t.And(when, higher), m.used, t.Add(index.Limbs[0], t.Const(1)))
	}
}

func (t *translator) lookup(source *word.Table, index limb.Number) limb.Number {
	if index.Bounds.Single() {
		return t.Constant(source.At(index.Bounds.Lo))
	}
	rows := t.arrays[source]
	if rows == nil {
		var bounds num.Range
		for _, v := range source.Values {
			bounds = bounds.Union(num.Only(v))
		}
		rows = t.array(len(source.Values), []num.Range{bounds})
		t.arrays[source], t.tables = rows, append(t.tables, table{rows, source.Values})
	}
	address, _ := t.rowOf(rows, index, rows.rows)
	return t.cell(rows, address, 0)
}

func (t *translator) countVisits() {
	if !t.options.Profile {
		return
	}
	for i, m := range t.machines {
		address := t.Address(t.Shl(t.stateOf(i), 3))
		count := t.Add(t.Load(address, m.visits, 8, false), t.Const(1))
		t.emit(kernel.Effect{When: t.Const(1), Address: address, Offset: m.visits, Size: 8, Value: count})
	}
}
