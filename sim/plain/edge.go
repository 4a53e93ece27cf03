package plain

import (
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
)

// logic is a list of actions with the gates that they read.
type logic struct {
	wait, gates []gate
	actions     []*rtl.Action
}

func (e *Evaluator) logicOf(wait *word.Node, actions []rtl.Action) *logic {
	l := &logic{wait: e.wires.gates([]*word.Node{wait})}
	var roots []*word.Node
	for i := range actions {
		if a := &actions[i]; a.Kind != rtl.Trace || e.options.Events != nil {
			l.actions = append(l.actions, a)
			roots = append(append(roots, a.When), a.Args...)
		}
	}
	l.gates = e.wires.gates(roots)
	return l
}

// edge gathers what a clock edge changes, so that all logic reads old values.
type edge struct {
	words []wordUpdate
	wide  []wideUpdate
	cells []cellUpdate
	moves []move
}

type wordUpdate struct {
	id    int
	value int64
}

type wideUpdate struct {
	node  *word.Node
	value num.Int
}

type cellUpdate struct {
	cell  *num.Int
	value num.Int
}

type move struct {
	machine *Machine
	state   int
}

func (e *Evaluator) clock() {
	e.gather(&e.always, nil)
	for _, m := range e.Machines {
		state := m.State()
		if m.logic[m.At] == nil {
			m.logic[m.At] = e.logicOf(state.Wait, state.Actions)
		}
		l := m.logic[m.At]
		e.wires.evaluate(l.wait)
		e.Work += int64(len(l.wait)) + 1
		m.Visits[m.At]++
		if m.Waited = state.Wait != nil && e.wires.holds(state.Wait); !m.Waited {
			e.gather(l, m)
			m.trace.now++
		}
	}
	e.commit()
}

func (e *Evaluator) gather(l *logic, m *Machine) {
	e.wires.evaluate(l.gates)
	e.Work += int64(len(l.gates) + len(l.actions))
	for _, a := range l.actions {
		if e.wires.holds(a.When) {
			e.act(a, m)
		}
	}
}

func (e *Evaluator) act(a *rtl.Action, m *Machine) {
	switch a.Kind {
	case rtl.Assign:
		if arg := a.Args[0]; e.wires.shapes[arg.ID].spare == 0 && e.wires.shapes[a.Target.Node.ID].spare >= 0 {
			e.edge.words = append(e.edge.words, wordUpdate{a.Target.Node.ID, e.wires.narrow[arg.ID]})
		} else {
			e.assign(a.Target.Node, e.wires.get(arg))
		}
	case rtl.Goto:
		e.edge.moves = append(e.edge.moves, move{m, m.index[a.Next]})
	case rtl.Read:
		e.read(a)
	case rtl.Write:
		e.write(a)
	case rtl.Advance:
		e.edge.words = append(e.edge.words, wordUpdate{a.Generator.Bits.Node.ID, int64(e.supplies[a.Generator].next())})
		e.novel = true
	case rtl.Raise:
		e.Raise(a)
	case rtl.Trace:
		if m != nil {
			m.trace.record(e, a)
		}
	}
}

// Raise does an action that raises a fault.
func (e *Evaluator) Raise(a *rtl.Action) {
	if !e.Faults.Has(a.Fault) {
		e.Faults |= a.Fault.Set()
		e.RaisedAt[a.Fault] = a.Pos
	}
}

func (e *Evaluator) assign(target *word.Node, value num.Int) {
	if e.wires.shapes[target.ID].spare >= 0 {
		e.edge.words = append(e.edge.words, wordUpdate{target.ID, value.Int64()})
	} else {
		e.edge.wide = append(e.edge.wide, wideUpdate{target, value})
	}
}

// row gives the row that a memory action names, if there is one.
func (e *Evaluator) row(a *rtl.Action) (row int, exists bool) {
	address := e.wires.get(a.Args[0])
	return int(address.Int64()), address.Sign() >= 0 && address.Less(num.Of(int64(a.Memory.Rows)))
}

func (e *Evaluator) read(a *rtl.Action) {
	row, exists := e.row(a)
	cells := e.memories[a.Memory].Cells
	for i, column := range a.Memory.Columns {
		var value num.Int
		if exists {
			value = cells[i][row]
		}
		e.assign(column.Node, value)
	}
}

func (e *Evaluator) write(a *rtl.Action) {
	row, exists := e.row(a)
	if !exists {
		return
	}
	memory := e.memories[a.Memory]
	memory.Used = max(memory.Used, row+1)
	for i, column := range memory.Columns {
		value := column.Node.Range.Wrap(e.wires.get(a.Args[1+i]))
		e.edge.cells = append(e.edge.cells, cellUpdate{&memory.Cells[i][row], value})
	}
}

func (e *Evaluator) commit() {
	for _, u := range e.edge.words {
		e.wires.narrow[u.id] = e.wires.shapes[u.id].wrap(u.value)
	}
	for _, u := range e.edge.wide {
		e.wires.set(u.node, u.value)
	}
	for _, u := range e.edge.cells {
		e.novel = e.novel || !u.cell.Equal(u.value)
		*u.cell = u.value
	}
	for _, u := range e.edge.moves {
		e.Goto(u.machine, u.state)
	}
	e.edge = edge{e.edge.words[:0], e.edge.wide[:0], e.edge.cells[:0], e.edge.moves[:0]}
}
