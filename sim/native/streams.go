package native

import (
	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/sim/kernel"
)

// definePorts says what the ports that a link drives hold. They change only
// between calls, but for an input's data.
func (t *translator) definePorts(l *link) {
	open := t.Bit(t.read(l.open, 1))
	if !l.Input() {
		if !t.options.Stalls {
			open = t.Constant(num.Of(1))
		}
		t.signals[l.Stream.Ready.Node] = open
		return
	}
	t.signals[l.Stream.Valid.Node] = open
	address := t.Address(t.read(l.next, addressBits))
	for i, field := range l.Stream.Fields {
		place := l.Layout.Fields[i]
		value := t.Wrap(t.Load(address, place.Offset, 8, false), 8*place.Size, place.Signed)
		whole := t.Number(num.Bits(8*place.Size, place.Signed), func(int) *limb.Value { return value })
		t.signals[field.Node] = t.Fit(whole, field.Node.Range)
	}
}

// moveBeats adds the effects that take beats from outputs and give them to inputs.
func (t *translator) moveBeats() {
	sparse := t.beatsAreSparse()
	for _, l := range t.links {
		moves := t.And(t.Truth(l.Stream.Valid.Node), t.Truth(l.Stream.Ready.Node))
		next, size := t.read(l.next, addressBits), t.Int(l.Layout.Size)
		when, after := moves, t.Add(next, size)
		if !sparse {
			when, after = t.Const(1), t.Add(next, t.Mul(moves, size))
		}
		if !l.Input() {
			t.storeBeat(when, l, t.Address(next))
		}
		t.emit(kernel.Effect{When: when, Slot: l.next, Value: after, Rare: sparse})
		t.write(moves, l.last, t.read(kernel.Cycle, 63))
		full := t.Eq(after, t.read(l.end, addressBits))
		t.stopIf(t.And(when, full))
	}
}

// beatsAreSparse guesses that most cycles move no beat, since a machine goes
// through several states. Otherwise a beat may come at random in any cycle, and
// it is quicker to store one every time than to branch.
func (t *translator) beatsAreSparse() bool {
	working := 0
	for _, m := range t.module.Machines {
		count := 0
		for _, state := range m.States {
			if !state.Final {
				count++
			}
		}
		working = max(working, count)
	}
	return working > 2
}

// storeBeat writes fields in rising order, so each may spill over into the next.
func (t *translator) storeBeat(when *limb.Value, l *link, address *limb.Value) {
	for i, field := range l.Stream.Fields {
		place := l.Layout.Fields[i]
		value := t.Split(field.Node).Limbs[0]
		t.emit(kernel.Effect{When: when, Address: address, Offset: place.Offset, Size: ceilPow2(place.Size), Value: value})
	}
}
