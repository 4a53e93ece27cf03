package rtl

import (
	"errors"
	"fmt"

	"samplec/internal/word"
)

// Check reports the first way in which m breaks the rules of the IR.
func Check(m *Module) error {
	signals := map[*word.Node]*Signal{}
	for _, signal := range m.Signals {
		if signal.Node.Op != word.Input || signals[signal.Node] != nil {
			return fmt.Errorf("signal %s does not have an input node of its own", signal.Node.Name)
		}
		if signal.Reset != nil && (signal.Kind != Register || !signal.Node.Range.Full().Has(*signal.Reset)) {
			return fmt.Errorf("signal %s cannot take its reset value", signal.Node.Name)
		}
		signals[signal.Node] = signal
	}
	if err := checkActions(m.Always, nil, signals); err != nil {
		return fmt.Errorf("always: %w", err)
	}
	for _, machine := range m.Machines {
		if err := checkMachine(machine, signals); err != nil {
			return fmt.Errorf("machine %s: %w", machine.Name, err)
		}
	}
	roots := observed(m)
	m.EachAction(func(a *Action) { roots = append(roots, a.Nodes()...) })
	for _, n := range word.Cone(roots...) {
		if n.Op == word.Input && signals[n] == nil {
			return fmt.Errorf("logic reads %s, which is no signal", n.Name)
		}
		if err := n.Check(); err != nil {
			return err
		}
	}
	return nil
}

func checkMachine(machine *Machine, signals map[*word.Node]*Signal) error {
	if len(machine.States) == 0 {
		return errors.New("it has no state")
	}
	own := map[*State]bool{}
	for _, state := range machine.States {
		own[state] = true
	}
	for _, state := range machine.States {
		if state.Wait != nil && !state.Wait.IsTruth() {
			return fmt.Errorf("state %s waits on a number", state.Name)
		}
		if state.Final && len(state.Actions) > 0 {
			return fmt.Errorf("final state %s has actions", state.Name)
		}
		if err := checkActions(state.Actions, own, signals); err != nil {
			return fmt.Errorf("state %s: %w", state.Name, err)
		}
	}
	return nil
}

func checkActions(actions []Action, states map[*State]bool, signals map[*word.Node]*Signal) error {
	for _, a := range actions {
		switch {
		case a.When != nil && !a.When.IsTruth():
			return errors.New("an action is guarded by a number")
		case a.Kind == Assign && (len(a.Args) != 1 || a.Target.Kind != Register || signals[a.Target.Node] == nil):
			return fmt.Errorf("%s cannot be assigned", a.Target.Node.Name)
		case a.Kind == Goto && !states[a.Next]:
			return errors.New("a jump leaves its machine")
		case a.Kind == Read && len(a.Args) != 1,
			a.Kind == Write && (len(a.Args) != 1+len(a.Memory.Columns) || a.Memory.Contents != nil),
			a.Memory != nil && a.Args[0].Signed():
			return fmt.Errorf("memory %s is misused", a.Memory.Name)
		}
	}
	return nil
}
