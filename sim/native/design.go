package native

import (
	"samplec/internal/num"
	"samplec/rtl"
	"samplec/sim/kernel"
	"samplec/sim/plain"
)

const (
	outputBytes = 64 << 10
	inputBytes  = 8 << 10
	// The generators' buffers have so many words in all, which stay in the
	// processor's cache, and each has at least leastWords.
	allWords, leastWords = 4096, 256
)

// design says where each part of a module lies in the memory of its code.
type design struct {
	space
	module    *rtl.Module
	registers map[*rtl.Signal]register
	machines  []machine
	memories  map[*rtl.Memory]*memory
	tables    []table
	supplies  map[*rtl.Generator]*supply
	links     []*link
	faults    kernel.Slot // those that the evaluator knows of
	raised    kernel.Slot // whether any of raises has fired
	raises    []raise     // in the order in which they act
}

type machine struct {
	state  kernel.Slot
	visits int // where the counts of its states start, if profiling
}

type memory struct {
	*array
	used kernel.Slot
}

type table struct {
	*array
	values []num.Int
}

// supply is a generator's words. The one at next is on offer.
type supply struct {
	next            kernel.Slot
	start, end, max int
}

// link is the buffer of a stream. An input's has a beat of zeros at its end.
type link struct {
	*plain.Link
	start, bytes    int
	next, end, last kernel.Slot
	open            kernel.Slot // an output's ready, or an input's valid
}

// raise is an action that raises a fault, with the slot that says that it has.
type raise struct {
	action *rtl.Action
	fired  kernel.Slot
}

// layOut gives slots and memory to all but tables, which are found as logic is.
func layOut(module *rtl.Module, links []*plain.Link) *design {
	d := &design{
		space: space{slots: kernel.FirstFree}, module: module, registers: map[*rtl.Signal]register{},
		memories: map[*rtl.Memory]*memory{}, supplies: map[*rtl.Generator]*supply{},
	}
	d.giveSlots(links)
	d.block(d.slots.Offset())
	for i, m := range module.Machines {
		d.machines[i].visits = d.block(8 * len(m.States))
	}
	for _, g := range module.Generators {
		bytes := 8 * max(allWords/len(module.Generators)&^63, leastWords)
		s := d.supplies[g]
		s.start = d.block(bytes)
		s.max = s.start + bytes
	}
	for _, l := range d.links {
		if l.bytes = outputBytes; l.Input() {
			l.bytes = inputBytes
		}
		l.bytes = max(l.bytes/l.Layout.Size, 1) * l.Layout.Size
		l.start = d.block(l.bytes + l.Layout.Size + 8)
	}
	for _, m := range module.Memories {
		columns := make([]num.Range, len(m.Columns))
		for i, column := range m.Columns {
			columns[i] = column.Node.Range.Full()
		}
		d.memories[m].array = d.array(m.Rows, columns)
	}
	return d
}

func (d *design) giveSlots(links []*plain.Link) {
	d.faults, d.raised = d.slot(), d.slot()
	for _, s := range d.module.Signals {
		if s.Kind == rtl.Register || s.Kind == rtl.ReadData {
			d.registers[s] = d.register(s.Node.Range.Full())
		}
	}
	for range d.module.Machines {
		d.machines = append(d.machines, machine{state: d.slot()})
	}
	for _, m := range d.module.Memories {
		d.memories[m] = &memory{used: d.slot()}
	}
	for _, g := range d.module.Generators {
		d.supplies[g] = &supply{next: d.slot()}
	}
	for _, l := range links {
		d.links = append(d.links, &link{Link: l, next: d.slot(), end: d.slot(), last: d.slot(), open: d.slot()})
	}
	d.module.EachAction(func(a *rtl.Action) {
		if a.Kind == rtl.Raise {
			d.raises = append(d.raises, raise{a, d.slot()})
		}
	})
}
