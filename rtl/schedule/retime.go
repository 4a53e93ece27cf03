package schedule

import (
	"slices"

	"samplec/internal/word"
	"samplec/rtl/region"
)

// These keep compiling near-linear. A larger region, or one late in a larger design,
// only has its draws moved. A search that has looked at this many arcs keeps what
// it has gained so far.
const (
	maxRetimedTasks = 12_000
	maxDesignTasks  = 2 * maxRetimedTasks
	maxRetimingWork = 20_000_000
)

// moveLater moves tasks, each no further than its deadline, to where the bits
// that must be held from stage to stage are fewest.
//
// The cost is the sum over values of width * (last use - stage), and every
// constraint is a difference of two stages. So the set of tasks that gains most by
// being delayed, which is found and delayed until none gains, is a minimum cut
// (Leiserson and Saxe, "Retiming synchronous circuitry").
func (p *planner) moveLater(deadline func(*task) int) {
	if p.Stages < 2 {
		return
	}
	if p.sinkDraws(deadline); !p.affordsRetiming() {
		return
	}
	r := &retimer{planner: p, deadline: deadline, users: make([][]*task, len(p.tasks)), choice: newMinCut(2 * len(p.tasks))}
	for _, t := range p.tasks {
		r.constrain(t)
	}
	for gained := true; gained && r.choice.work < maxRetimingWork; {
		gained = r.delayBestSet()
	}
}

func (p *planner) affordsRetiming() bool {
	if len(p.tasks) > maxRetimedTasks {
		return false
	}
	if p.Retimed == nil {
		return true
	}
	*p.Retimed += len(p.tasks)
	return *p.Retimed <= maxDesignTasks
}

// order says that later is at least gap stages after earlier.
type order struct {
	earlier, later *task
	gap            int
}

type retimer struct {
	*planner
	deadline func(*task) int
	orders   []order
	users    [][]*task
	choice   *minCut
}

func (t *task) isTrace() bool { return t.effect != nil && t.effect.Kind == region.Trace }

func (r *retimer) constrain(t *task) {
	longest := map[*task]float64{}
	for _, in := range t.inputs {
		r.orders = append(r.orders, order{in.task, t, in.gap})
		if in.task.effect != nil { // a result is there for one cycle only
			r.orders = append(r.orders, order{t, in.task, -in.gap})
			continue
		}
		if !t.isTrace() {
			r.users[in.task.index] = append(r.users[in.task.index], t)
		}
		if delay := t.delay + in.delay; delay > 0 && in.gap == 0 {
			r.keepApart(in.task, t, delay, longest)
		}
	}
}

// keepApart walks back from last, and orders it after the logic that is too far
// away to share its stage.
func (r *retimer) keepApart(t, last *task, after float64, longest map[*task]float64) {
	if t.effect != nil || longest[t] >= after {
		return
	}
	longest[t] = after
	if r.overruns(t.delay, after) {
		r.orders = append(r.orders, order{t, last, 1})
		return
	}
	for _, in := range t.inputs {
		if in.gap == 0 {
			r.keepApart(in.task, last, after+t.delay, longest)
		}
	}
}

// heldBits counts the flip-flops that hold n for a stage.
func heldBits(n *word.Node) int {
	switch {
	case n.IsConst():
		return 0
	case n.Padded():
		return heldBits(n.Args[0]) + heldBits(n.Args[1])
	}
	return n.Width()
}

// delayBestSet reports whether delaying some tasks saved anything.
// Vertex i is task i; the next len(tasks) are the last uses of their values.
func (r *retimer) delayBestSet() bool {
	count, choice := len(r.tasks), r.choice
	choice.reset()
	for _, o := range r.orders {
		if o.later.stage-o.earlier.stage <= o.gap {
			choice.needs(o.earlier.index, o.later.index)
		}
	}
	for i, t := range r.tasks {
		if t.stage >= r.deadline(t) {
			choice.forbid(i)
		}
		if !r.isHeld(t) {
			continue
		}
		choice.gain(i, heldBits(t.node))
		choice.gain(count+i, -heldBits(t.node))
		last := r.lastUse(t)
		for _, user := range r.users[i] {
			if user.stage == last {
				choice.needs(user.index, count+i)
			}
		}
	}
	chosen := make([]bool, 2*count)
	best := choice.best()
	for _, vertex := range best {
		chosen[vertex] = true
	}
	stages := r.room(chosen)
	for i, t := range r.tasks {
		if chosen[i] {
			t.stage += stages
		}
	}
	return len(best) > 0
}

// isHeld reports whether the registers for t's value grow with the wait for its last
// use. In a pipeline, one that is the same in every pass takes a single register anyway.
func (r *retimer) isHeld(t *task) bool {
	return len(r.users[t.index]) > 0 && (!t.invariant || r.Interval == 0)
}

func (r *retimer) lastUse(t *task) int {
	return slices.MaxFunc(r.users[t.index], func(x, y *task) int { return x.stage - y.stage }).stage
}

// room gives how far the chosen tasks can be delayed with the same gain at each stage.
func (r *retimer) room(chosen []bool) int {
	room := r.Stages
	for _, o := range r.orders {
		if chosen[o.earlier.index] && !chosen[o.later.index] {
			room = min(room, o.later.stage-o.earlier.stage-o.gap)
		}
	}
	for i, t := range r.tasks {
		if chosen[i] {
			room = min(room, r.deadline(t)-t.stage)
		}
		if !r.isHeld(t) || chosen[len(r.tasks)+i] {
			continue
		}
		last := r.lastUse(t)
		for _, user := range r.users[i] {
			if chosen[user.index] {
				room = min(room, last-user.stage)
			}
		}
	}
	return room
}

// sinkDraws moves whatever is made from draws alone to just before its first use.
func (p *planner) sinkDraws(deadline func(*task) int) {
	floats, built := make([]bool, len(p.tasks)), make([]bool, len(p.tasks))
	earliest, latest := make([]int, len(p.tasks)), make([]int, len(p.tasks))
	for i, t := range p.tasks {
		earliest[i], latest[i] = t.stage, deadline(t)
		floats[i] = t.draw || t.node != nil && len(t.inputs) > 0
		for _, in := range t.inputs {
			floats[i] = floats[i] && floats[in.task.index]
		}
	}
	for i, t := range slices.Backward(p.tasks) {
		if floats[i] || t.isTrace() {
			t.stage = max(t.stage, latest[i])
		}
		built[i] = built[i] || t.node == nil && !t.isTrace()
		for _, in := range t.inputs {
			// What was in an earlier stage stays in one, so no chain grows.
			from := in.task.index
			latest[from] = min(latest[from], t.stage-min(earliest[i]-earliest[from], max(in.gap, 1)))
			built[from] = built[from] || built[i]
		}
	}
	for i, t := range p.tasks {
		if !built[i] { // only traces need it, and as soon as may be
			for _, in := range t.inputs {
				earliest[i] = max(earliest[i], in.task.stage+in.gap)
			}
			t.stage = min(t.stage, earliest[i])
		}
	}
}
