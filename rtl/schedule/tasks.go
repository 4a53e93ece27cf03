package schedule

import (
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// task is a node, an effect or an exit, or the reading of a node for control.
type task struct {
	index  int
	node   *word.Node
	effect *region.Effect
	carry  *Carry // of a node that reads a carried slot
	inputs []input
	delay  float64

	draw      bool
	invariant bool

	floor int // the earliest stage allowed, whatever the inputs
	stage int
	ready float64 // when in its stage the value settles
}

// input is something that a task waits for.
type input struct {
	task  *task
	gap   int     // the least stages between the two
	delay float64 // time that only this input spends in the task
}

// planner turns a region into tasks, and places them.
type planner struct {
	*Schedule
	Options
	visited  []bool
	carries  map[*region.Slot]*Carry
	previous *task // of the last effect
}

func newPlanner(r *region.Region, options Options, carries []*Carry) *planner {
	p := &planner{
		Schedule: &Schedule{
			Region: r, Carries: carries, nodes: make([]*task, r.Logic.Count()),
			effects: make(map[*region.Effect]*task, len(r.Effects)), exits: map[*region.Exit]*task{},
		},
		Options: options, visited: make([]bool, r.Logic.Count()), carries: map[*region.Slot]*Carry{},
	}
	for _, carry := range carries {
		p.carries[carry.Slot] = carry
	}
	for _, e := range r.Effects {
		p.effects[e] = p.effectTask(e)
	}
	return p
}

func (p *planner) add(t *task) *task {
	t.index = len(p.tasks)
	p.tasks = append(p.tasks, t)
	return t
}

func (p *planner) effectTask(e *region.Effect) *task {
	guard := p.Delays.LUT // a guard is joined with others into an enable
	switch {
	case e.Kind == region.Trace && e.Event.Kind == rtl.EventFault && p.Interruptible: // in step with its Raise
	case e.Kind == region.Trace:
		guard = 0
	case e.Kind == region.Send || e.Waits():
		guard *= 2 // it also decides whether the whole machine waits
	}
	t := p.consumer(e.When, guard, e.Args...)
	t.effect = e
	if before := p.previous; e.Kind == region.Trace && before != nil && before.effect.Kind == region.Send {
		// A send is followed by its report, and another thread must not cut in between.
		t.inputs = append(t.inputs, input{task: before})
	}
	p.previous = t
	if e.Memory != nil || t.usesDSP() { // these stand in columns, a long route away
		for i := range t.inputs {
			t.inputs[i].delay = p.Delays.LUT
		}
	}
	return t
}

// consumer adds a task that reads a guard and some values.
func (p *planner) consumer(when *word.Node, guardDelay float64, values ...*word.Node) *task {
	t := &task{}
	p.waitFor(t, when, input{delay: guardDelay})
	for _, value := range values {
		p.waitFor(t, value, input{})
	}
	return p.add(t)
}

func (p *planner) waitFor(t *task, n *word.Node, in input) {
	if in.task = p.nodeTask(n); in.task != nil {
		if in.task.carry != nil {
			in.gap = 0 // it comes straight from a register
		}
		t.inputs = append(t.inputs, in)
	}
}

func (p *planner) nodeTask(n *word.Node) *task {
	if !p.visited[n.ID] {
		p.visited[n.ID] = true
		if n.Op == word.Input {
			p.nodes[n.ID] = p.sourceTask(n)
		} else {
			p.nodes[n.ID] = p.logicTask(n)
		}
	}
	return p.nodes[n.ID]
}

func (p *planner) logicTask(n *word.Node) *task {
	t := &task{node: n, delay: p.Delays.Delay(n), invariant: true}
	var in input
	if n.Op == word.Mul { // a DSP wants registers on both sides
		in.gap, t.delay = 1, p.Budget
	}
	for _, arg := range n.Args {
		p.waitFor(t, arg, in)
	}
	if len(t.inputs) == 0 && t.delay == 0 {
		return nil
	}
	for _, in := range t.inputs {
		t.invariant = t.invariant && in.task.invariant
	}
	return p.add(t)
}

func (p *planner) sourceTask(n *word.Node) *task {
	source := p.Region.Sources[n]
	t := &task{node: n}
	switch {
	case source.IsDraw():
		t.draw, t.delay = true, p.DrawDelay
	case source.Slot != nil:
		if t.carry = p.carries[source.Slot]; t.carry == nil {
			return nil
		}
		t.carry.reader = t
	case source.Effect.Kind == region.Load:
		t.inputs, t.delay = []input{{task: p.effects[source.Effect], gap: 1}}, p.Delays.RAM
	case p.effects[source.Effect].usesDSP():
		t.inputs = []input{{task: p.effects[source.Effect], gap: 2}}
	case source.Effect.Kind == region.Compute:
		t.inputs = []input{{task: p.effects[source.Effect], gap: 1}}
	default:
		t.inputs = []input{{task: p.effects[source.Effect]}}
	}
	return p.add(t)
}

// overruns reports whether logic that takes delay cannot follow logic that took start.
func (p *planner) overruns(start, delay float64) bool {
	const slack = 1e-9
	return start > 0 && delay > 0 && start+delay > p.Budget+slack
}

// place puts t in the earliest stage from floor on that its inputs allow.
func (p *planner) place(t *task, floor int) {
	t.stage, t.ready = max(floor, t.floor), 0
	for _, in := range t.inputs {
		gap := in.gap
		if p.overruns(in.task.ready, t.delay+in.delay) {
			gap = max(gap, 1)
		}
		t.stage = max(t.stage, in.task.stage+gap)
	}
	for _, in := range t.inputs {
		if in.task.stage == t.stage {
			t.ready = max(t.ready, in.task.ready)
		}
	}
	if t.ready += t.delay; t.effect != nil {
		t.ready = 0
	}
}
