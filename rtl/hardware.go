package rtl

import (
	"slices"

	"samplec/internal/word"
)

// Nodes lists the logic that the action reads.
func (a *Action) Nodes() []*word.Node {
	if a.When == nil {
		return a.Args
	}
	return append([]*word.Node{a.When}, a.Args...)
}

// Stages gives the first and last stage that the state's actions belong to.
func (s *State) Stages() (first, last int) {
	for i := range s.Actions {
		stage := s.Actions[i].Stage
		if i == 0 || stage < first {
			first = stage
		}
		last = max(last, stage)
	}
	return first, last
}

// EachAction visits the actions in Always and then those of every state.
func (m *Module) EachAction(visit func(*Action)) {
	for i := range m.Always {
		visit(&m.Always[i])
	}
	for _, machine := range m.Machines {
		for _, state := range machine.States {
			for i := range state.Actions {
				visit(&state.Actions[i])
			}
		}
	}
}

// AllStreams lists every stream port: the result, the declared ones, the entropy.
func (m *Module) AllStreams() []*Stream {
	all := slices.Concat([]*Stream{m.Result}, m.Streams, []*Stream{m.Entropy})
	return slices.DeleteFunc(all, func(s *Stream) bool { return s == nil })
}

// Hardware gives what is built of m: a copy without its Trace actions, and
// without the registers, memories and generators that no port depends on. It
// shares m's signals and logic.
func Hardware(m *Module) *Module {
	live := liveParts(m)
	out := *m
	out.Always = live.keep(m.Always, nil)
	states := map[*State]*State{}
	out.Machines = nil
	for _, machine := range m.Machines {
		copied := &Machine{Name: machine.Name, Pos: machine.Pos}
		copied.Loops = slices.DeleteFunc(slices.Clone(machine.Loops), func(s *Signal) bool { return !live.nodes.Has(s.Node) })
		for _, state := range machine.States {
			twin := *state
			states[state] = &twin
			copied.States = append(copied.States, &twin)
		}
		for _, state := range copied.States {
			state.Actions = live.keep(state.Actions, states)
		}
		out.Machines = append(out.Machines, copied)
	}
	out.Memories = slices.DeleteFunc(slices.Clone(m.Memories), func(x *Memory) bool { return !live.memories[x] })
	out.Generators = slices.DeleteFunc(slices.Clone(m.Generators), func(g *Generator) bool { return !live.nodes.Has(g.Bits.Node) })
	out.Signals = nil
	for _, signal := range m.Signals {
		switch {
		case !live.nodes.Has(signal.Node) && signal.Kind != Port:
		case signal.Kind == InState:
			out.Signals = append(out.Signals, &Signal{Kind: InState, Node: signal.Node, State: states[signal.State]})
		default:
			out.Signals = append(out.Signals, signal)
		}
	}
	return &out
}

// liveness is what the ports of a module depend on.
type liveness struct {
	nodes    word.Set
	memories map[*Memory]bool
}

// need is a list of the actions that decide a signal's next value.
type need struct {
	*Action
	next *need
}

func liveParts(m *Module) *liveness {
	live := &liveness{memories: map[*Memory]bool{}}
	var needs word.Map[*need] // of each signal
	note := func(s *Signal, a *Action) { needs.Set(s.Node, &need{a, needs.Get(s.Node)}) }
	accesses := map[*Memory][]*word.Node{}
	work := observed(m)
	m.EachAction(func(a *Action) {
		switch a.Kind {
		case Assign:
			note(a.Target, a)
		case Advance:
			note(a.Generator.Bits, a)
		case Read, Write:
			accesses[a.Memory] = append(accesses[a.Memory], a.Nodes()...)
		case Goto, Raise:
			work = append(work, a.When)
		case Trace:
		}
	})
	memoryOf := map[*word.Node]*Memory{}
	for _, memory := range m.Memories {
		for _, column := range memory.Columns {
			memoryOf[column.Node] = memory
		}
	}
	for len(work) > 0 {
		n := work[len(work)-1]
		work = work[:len(work)-1]
		if !live.nodes.Add(n) {
			continue
		}
		work = append(work, n.Args...)
		for a := needs.Get(n); a != nil; a = a.next {
			work = append(append(work, a.When), a.Args...)
		}
		if n.Op != word.Input {
			continue
		}
		if memory := memoryOf[n]; memory != nil && !live.memories[memory] {
			live.memories[memory] = true
			work = append(append(work, accesses[memory]...), nodesOf(memory.Columns)...)
		}
	}
	return live
}

// observed lists the logic that ports and control read directly.
func observed(m *Module) []*word.Node {
	var nodes []*word.Node
	for _, stream := range m.AllStreams() {
		nodes = append(append(nodes, stream.Valid.Node, stream.Ready.Node), nodesOf(stream.Fields)...)
	}
	if m.Done != nil {
		nodes = append(nodes, m.Done.Node)
	}
	for _, machine := range m.Machines {
		for _, state := range machine.States {
			nodes = append(nodes, state.Wait)
		}
	}
	return nodes
}

func nodesOf(signals []*Signal) []*word.Node {
	nodes := make([]*word.Node, len(signals))
	for i, signal := range signals {
		nodes[i] = signal.Node
	}
	return nodes
}

// keep gives the actions that matter, with their next states renamed.
func (l *liveness) keep(actions []Action, states map[*State]*State) []Action {
	kept := make([]Action, 0, len(actions))
	for _, a := range actions {
		switch {
		case a.Kind == Trace,
			a.Kind == Assign && !l.nodes.Has(a.Target.Node),
			a.Kind == Advance && !l.nodes.Has(a.Generator.Bits.Node),
			a.Memory != nil && !l.memories[a.Memory]:
			continue
		}
		a.Next = states[a.Next]
		kept = append(kept, a)
	}
	return kept
}
