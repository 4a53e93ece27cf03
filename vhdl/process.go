package vhdl

import (
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// declareRegisters declares all that the clocked process assigns, and ties to
// zero any register that it does not.
func (e *emitter) declareRegisters() (idle []v.Stmt) {
	e.section("Registers")
	for _, machine := range e.module.Machines {
		if len(machine.States) > 1 {
			e.declareMachine(machine)
		}
	}
	var assigned word.Set
	e.module.EachAction(func(a *rtl.Action) {
		if a.Target != nil {
			assigned.Add(a.Target.Node)
		}
	})
	for _, signal := range e.module.Signals {
		switch w := e.logic.wires.Get(signal.Node); {
		case signal.Kind != rtl.Register:
		case assigned.Has(signal.Node) || signal.Reset != nil:
			e.declare(signal.Node)
		default:
			idle = append(idle, e.drive(w, e.logic.constant(num.Int{}, w.shape))...)
		}
	}
	if raisedBy(e.module) != 0 {
		e.faults = e.fresh("faults")
		e.decls = append(e.decls, v.Object{Class: v.Signal, Name: e.faults, Type: v.Vector(v.LogicVector, 8), Init: v.All(v.Low)})
	}
	return idle
}

func raisedBy(m *rtl.Module) (raised prim.Faults) {
	m.EachAction(func(a *rtl.Action) {
		if a.Kind == rtl.Raise {
			raised |= a.Fault.Set()
		}
	})
	return raised
}

func (e *emitter) declareMachine(machine *rtl.Machine) {
	name := e.names.Machines[machine]
	states := v.Enum{Name: e.fresh(name + "_type")}
	for _, state := range machine.States {
		states.Values = append(states.Values, v.Name(e.names.States[state]))
	}
	e.decls = append(e.decls, states,
		v.Object{Class: v.Signal, Name: v.Name(name), Type: states.Name, Init: states.Values[0], Comment: names.Cite(machine.Pos)})
}

func (e *emitter) registerProcess() []v.Stmt {
	parts := [][]v.Stmt{e.actions(e.module.Always)}
	for _, machine := range e.module.Machines {
		parts = append(parts, e.machine(machine))
	}
	body := paragraphs(append(parts, v.Guard(v.IsHigh(v.Name(e.names.Reset)), e.resets()...))...)
	if len(body) == 0 {
		return nil
	}
	return []v.Stmt{v.Clocked(e.fresh("registers"), clk, body...)}
}

func (e *emitter) machine(machine *rtl.Machine) []v.Stmt {
	if len(machine.States) == 1 {
		return e.state(machine.States[0])
	}
	choice := v.Case{On: v.Name(e.names.Machines[machine])}
	for _, state := range machine.States {
		choice.Arms = append(choice.Arms, v.Arm{Choice: v.Name(e.names.States[state]), Body: e.state(state), Comment: names.Cite(state.Pos)})
	}
	return []v.Stmt{choice}
}

func (e *emitter) state(state *rtl.State) []v.Stmt {
	if state.Wait == nil {
		return e.actions(state.Actions)
	}
	running := e.running(state)
	return v.Guard(running, e.actions(state.Actions)...)
}

func (e *emitter) resets() (body []v.Stmt) {
	for _, machine := range e.module.Machines {
		if len(machine.States) > 1 {
			body = append(body, v.Assign{Target: v.Name(e.names.Machines[machine]), Value: v.Name(e.names.States[machine.States[0]])})
		}
	}
	for _, signal := range e.module.Signals {
		if w := e.logic.wires.Get(signal.Node); signal.Reset != nil {
			body = append(body, v.Assign{Target: w.name, Value: e.logic.constant(*signal.Reset, w.shape)})
		}
	}
	if e.faults != "" {
		body = append(body, v.Assign{Target: e.faults, Value: v.All(v.Low)})
	}
	return body
}

// group is actions with one guard.
type group struct {
	when    *word.Node
	actions []*rtl.Action
}

// grouped gathers the actions of the clocked process by guard. An action moves up
// to join others only if it passes no assignment to its own target, as the later
// of two must win. A fault can be raised anywhere, and so joins whatever it can.
func (e *emitter) grouped(actions []rtl.Action) []group {
	var groups []group
	latest := map[*word.Node]int{}
	join := func(a *rtl.Action, earliest int) int {
		at, ok := latest[a.When]
		if !ok || at < earliest {
			at, groups = len(groups), append(groups, group{when: a.When})
			latest[a.When] = at
		}
		groups[at].actions = append(groups[at].actions, a)
		return at
	}
	assignedIn := map[*rtl.Signal]int{} // nil stands for the state
	for i := range actions {
		if a := &actions[i]; a.Kind == rtl.Assign || a.Kind == rtl.Goto && len(e.machineOf[a.Next].States) > 1 {
			assignedIn[a.Target] = join(a, assignedIn[a.Target])
		}
	}
	for i := range actions {
		if a := &actions[i]; a.Kind == rtl.Raise {
			join(a, 0)
		}
	}
	return groups
}

func (e *emitter) actions(actions []rtl.Action) (body []v.Stmt) {
	groups := e.grouped(actions)
	for i := 0; i < len(groups); i++ {
		g := groups[i]
		cond, then := e.logic.guard(g.when), e.statements(g.actions)
		if i+1 < len(groups) && g.when != nil && groups[i+1].when != nil && word.Opposed(g.when, groups[i+1].when) {
			i++
			body = append(body, v.If{Cond: cond, Then: then, Else: e.statements(groups[i].actions)})
		} else {
			body = append(body, v.Guard(cond, then...)...)
		}
	}
	return body
}

// statements cites the source line wherever it changes.
func (e *emitter) statements(actions []*rtl.Action) []v.Stmt {
	body := make([]v.Stmt, len(actions))
	var last diag.Pos
	for i, a := range actions {
		assign := e.assignment(a)
		if line := lineOf(a.Pos); line != last {
			assign.Comment, last = join(", ", assign.Comment, names.Cite(line)), line
		}
		body[i] = assign
	}
	return body
}

func (e *emitter) assignment(a *rtl.Action) v.Assign {
	switch a.Kind {
	case rtl.Goto:
		return v.Assign{Target: v.Name(e.names.Machines[e.machineOf[a.Next]]), Value: v.Name(e.names.States[a.Next])}
	case rtl.Raise:
		return v.Assign{Target: v.Index(e.faults, int(a.Fault)), Value: v.High, Comment: a.Fault.String()}
	default:
		target := e.logic.wires.Get(a.Target.Node)
		return v.Assign{Target: target.name, Value: e.logic.value(a.Args[0], target.shape)}
	}
}
