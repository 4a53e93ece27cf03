package rtl

import (
	"fmt"
	"strings"

	"samplec/internal/diag"
	"samplec/internal/word"
)

// List gives m as text, with the source position of each line. Logic is defined
// just before its first use.
func List(m *Module) diag.Listing {
	p := printer{defined: map[*word.Node]bool{}}
	for _, signal := range m.Signals {
		p.signal(signal)
	}
	for _, memory := range m.Memories {
		p.write(memory.Pos, fmt.Sprintf("memory %s: %d rows of %s", memory.Name, memory.Rows, p.names(nodesOf(memory.Columns))))
	}
	for _, g := range m.Generators {
		p.write(diag.Pos{}, fmt.Sprintf("generator %d: %s gives %s", g.Index, g.Kind, p.name(g.Bits.Node)))
	}
	p.write(diag.Pos{}, "always")
	p.actions(m.Always)
	for _, machine := range m.Machines {
		p.write(machine.Pos, fmt.Sprintf("machine %s", machine.Name))
		for _, state := range machine.States {
			p.write(state.Pos, fmt.Sprintf("  state %s", state.Name))
			if state.Wait != nil {
				p.write(diag.Pos{}, fmt.Sprintf("    wait while %s", p.name(state.Wait)))
			}
			p.actions(state.Actions)
		}
	}
	return p.out
}

type printer struct {
	out     diag.Listing
	defined map[*word.Node]bool
}

func (p *printer) write(pos diag.Pos, line string) {
	if pos.Known() {
		line += fmt.Sprintf("  // line %d", pos.Line)
	}
	p.out.Add(pos, line)
}

func (p *printer) signal(s *Signal) {
	kind := [...]string{"port", "register", "data", "random", "in-state"}[s.Kind]
	line := fmt.Sprintf("%s %s in %s", kind, p.name(s.Node), s.Node.Range)
	if s.Reset != nil {
		line += " reset " + s.Reset.String()
	}
	p.write(s.Node.Pos, line)
}

// name gives what to call n, and defines it first if need be.
func (p *printer) name(n *word.Node) string {
	if n.IsConst() {
		return n.Value().String()
	}
	name := fmt.Sprintf("%s%%%d", n.Name, n.ID)
	if n.Op == word.Input || p.defined[n] {
		return name
	}
	p.defined[n] = true
	operands := p.names(n.Args)
	switch {
	case n.Op == word.Lookup:
		operands += " of " + n.Table.Name
	case n.N != 0:
		operands += fmt.Sprintf(" by %d", n.N)
	}
	p.write(n.Pos, fmt.Sprintf("    %s = %s %s in %s", name, n.Op, operands, n.Range))
	return name
}

func (p *printer) names(nodes []*word.Node) string {
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = p.name(n)
	}
	return strings.Join(names, ", ")
}

func (p *printer) actions(actions []Action) {
	for _, a := range actions {
		line := "    " + p.action(a)
		if a.When != nil {
			line += " when " + p.name(a.When)
		}
		p.write(a.Pos, line)
	}
}

func (p *printer) action(a Action) string {
	args := p.names(a.Args)
	switch a.Kind {
	case Assign:
		return p.name(a.Target.Node) + " <- " + args
	case Goto:
		return "goto " + a.Next.Name
	case Read:
		return "read " + a.Memory.Name + " at " + args
	case Write:
		return "write " + a.Memory.Name + " at " + args
	case Advance:
		return "advance " + p.name(a.Generator.Bits.Node)
	case Raise:
		return "raise " + a.Fault.String()
	default:
		event := [...]string{"start", "draw", "fault", "read", "write", "finish", "retry", "fork", "spawned", "put", "take"}[a.Event.Kind]
		return fmt.Sprintf("trace %s %d (%s)", event, a.Event.N, args)
	}
}
