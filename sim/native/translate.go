package native

import (
	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/sim/kernel"
	"samplec/sim/plain"
)

// translator words a module's cycle as a kernel.
type translator struct {
	*design
	limb.Splitter
	options Options
	signals map[*word.Node]limb.Number
	arrays  map[*word.Table]*array
	states  map[*rtl.State]int
	fired   map[*rtl.Action]kernel.Slot
	effects []kernel.Effect // of the body being made
}

// addressBits bounds every address.
const addressBits = 32

// translate gives the kernel of a design. The parameters are compiled in, with
// the values that they have in state.
func translate(d *design, state *plain.Evaluator, options Options) *kernel.Kernel {
	t := &translator{
		design: d, options: options, signals: map[*word.Node]limb.Number{},
		arrays: map[*word.Table]*array{}, states: map[*rtl.State]int{}, fired: map[*rtl.Action]kernel.Slot{},
	}
	t.Splitter = limb.Splitter{Builder: &limb.Builder{}, Lookup: t.lookup, Input: func(n *word.Node) limb.Number { return t.signals[n] }}
	for _, r := range d.raises {
		t.fired[r.action] = r.fired
	}
	t.defineSignals(state)
	t.moveBeats()
	t.countVisits()
	t.actions(d.module.Always, 0)
	stages := []kernel.Stage{{Selector: t.Const(0), Bodies: []kernel.Body{t.body(0, t.Const(0))}}}
	for i := range d.module.Machines {
		stages = append(stages, t.machine(i))
	}
	return &kernel.Kernel{Stages: stages, Slots: int(d.slots), Bytes: d.bytes}
}

func (t *translator) machine(i int) kernel.Stage {
	stage := kernel.Stage{Selector: t.stateOf(i)}
	for index, s := range t.module.Machines[i].States {
		wait := t.Const(0)
		if s.Wait != nil {
			wait = t.Truth(s.Wait)
		}
		t.actions(s.Actions, t.machines[i].state)
		stage.Bodies = append(stage.Bodies, t.body(index, wait))
	}
	return stage
}

// body ends the body that is being made.
func (t *translator) body(index int, wait *limb.Value) kernel.Body {
	body := kernel.Body{Case: index, Wait: wait, Effects: t.effects}
	t.effects = nil
	return body
}

func (t *translator) read(s kernel.Slot, width int) *limb.Value { return t.Var(int(s), width) }

func (t *translator) stateOf(machine int) *limb.Value {
	count := len(t.module.Machines[machine].States)
	if count == 1 {
		return t.Const(0)
	}
	return t.read(t.machines[machine].state, num.Between(0, int64(count-1)).Width())
}

func (t *translator) defineSignals(state *plain.Evaluator) {
	owner := map[*rtl.State]int{}
	for i, m := range t.module.Machines {
		for index, s := range m.States {
			owner[s], t.states[s] = i, index
		}
	}
	for _, s := range t.module.Signals {
		switch s.Kind {
		case rtl.Register, rtl.ReadData:
			r := t.registers[s]
			t.signals[s.Node] = t.Number(r.bounds, func(i int) *limb.Value { return t.read(r.first+kernel.Slot(i), 64) })
		case rtl.InState:
			t.signals[s.Node] = t.Bit(t.Eq(t.stateOf(owner[s.State]), t.Int(t.states[s.State])))
		case rtl.Port, rtl.Random:
			t.signals[s.Node] = t.Constant(state.Get(s))
		}
	}
	for _, g := range t.module.Generators {
		offered := t.Load(t.Address(t.read(t.supplies[g].next, addressBits)), 0, 8, false)
		t.signals[g.Bits.Node] = t.Number(g.Bits.Node.Range.Full(), func(int) *limb.Value { return offered })
	}
	for _, l := range t.links {
		t.definePorts(l)
	}
}
