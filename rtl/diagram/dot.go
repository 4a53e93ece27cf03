package diagram

import (
	"fmt"
	"strings"
	"unicode"

	"samplec/rtl"
	"samplec/rtl/names"
)

// Dot gives the state graph for Graphviz, with a cluster for each machine.
func Dot(m *rtl.Module, entity string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "digraph %s {\n  node [shape=box, style=rounded];\n", quote(entity))
	for i, machine := range Machines(m, entity) {
		fmt.Fprintf(&out, "  subgraph cluster_%d {\n    label=%s;\n", i, quote(machine.Name))
		fmt.Fprintf(&out, "    \"reset %d\" [shape=point];\n    \"reset %[1]d\" -> %s;\n", i, quote(machine.States[0].Name))
		for _, state := range machine.States {
			fmt.Fprintf(&out, "    %s [%s];\n", quote(state.Name), state.attributes())
		}
		for _, e := range machine.Edges {
			fmt.Fprintf(&out, "    %s -> %s%s;\n", quote(machine.States[e.From].Name), quote(machine.States[e.To].Name), e.attributes())
		}
		out.WriteString("  }\n")
	}
	return out.String() + "}\n"
}

func (s *State) attributes() string {
	lines := []string{s.Name}
	if s.Pos.Known() {
		lines = append(lines, names.Cite(s.Pos))
	}
	if s.Stages > 1 {
		lines = append(lines, fmt.Sprintf("pipeline of %d stages", s.Stages))
	}
	for _, stall := range s.Stalls {
		lines = append(lines, "waits "+stall.Text)
	}
	if s.Final {
		return "label=" + quote(lines...) + ", peripheries=2"
	}
	return "label=" + quote(lines...)
}

func (e Edge) attributes() string {
	if !e.Conditional {
		return ""
	}
	return " [style=dashed, label=" + quote(names.Cite(e.Pos)) + "]"
}

// quote makes one string of the lines, in which Graphviz finds no escape or entity of theirs.
func quote(lines ...string) string {
	var out strings.Builder
	for i, line := range lines {
		if i > 0 {
			out.WriteString(`\n`)
		}
		for _, r := range line {
			switch {
			case r == '"' || r == '\\':
				out.WriteString(`\` + string(r))
			case r == '&':
				out.WriteString("&amp;")
			case unicode.IsControl(r):
				out.WriteByte(' ')
			default:
				out.WriteRune(r)
			}
		}
	}
	return `"` + out.String() + `"`
}
