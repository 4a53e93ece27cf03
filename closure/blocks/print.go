package blocks

import (
	"fmt"
	"strings"

	"samplec/internal/diag"
	"samplec/internal/prim"
)

// String names op.
func (op Op) String() string {
	return [...]string{
		"const", "prim", "select", "narrow", "lookup", "draw", "sample", "fault", "param",
		"read", "write", "get", "set", "load", "store", "give", "take", "offer", "empty",
		"new", "fetch", "put", "fork",
	}[op]
}

// String names k.
func (k EndKind) String() string {
	return [...]string{"jump", "switch", "finish", "retry", "halt", "call", "return", "raise"}[k]
}

// String gives v's name and number.
func (v *Var) String() string { return fmt.Sprintf("%s%%%d", v.Name, v.ID) }

// String gives b's name and number.
func (b *Block) String() string { return fmt.Sprintf("%s@%d", b.Name, b.ID) }

// List gives p as text, with the source position of each line. Constants stand where they are used.
func List(p *Program) diag.Listing {
	w := &printer{names: map[fmt.Stringer]string{}, taken: map[string]int{}}
	for _, note := range p.Notes {
		w.linef(note.Pos, "// %s", note.Text)
	}
	for _, space := range p.Spaces {
		w.linef(space.Pos, "space %s[%d] of %s", w.name(space), space.Rows, list(space.Columns, w.slot))
	}
	for _, memory := range p.Memories {
		w.linef(memory.Pos, "memory %s[%d] of %v", w.name(memory), memory.Rows, memory.Columns)
	}
	for _, channel := range p.Channels {
		w.linef(channel.Pos, "channel %s of %v", w.name(channel), channel.Columns)
	}
	for _, cell := range p.Cells {
		w.linef(cell.Pos, "cell %s: %s", w.name(cell), w.slot(Slot{Type: cell.Type, Range: cell.Range}))
	}
	for _, thread := range p.Threads {
		w.function("thread", thread)
	}
	for _, f := range p.Funcs {
		w.function("function", f)
	}
	return w.out
}

// String gives the function's name.
func (f *Func) String() string { return f.Name }

// String gives the cell's name.
func (c *Cell) String() string { return c.Name }

// String gives the memory's name.
func (m *Memory) String() string { return m.Name }

// String gives the channel's name.
func (c *Channel) String() string { return c.Name }

// String gives the space's name.
func (s *Space) String() string { return s.Name }

type printer struct {
	out   diag.Listing
	names map[fmt.Stringer]string
	taken map[string]int
}

func (w *printer) linef(pos diag.Pos, format string, args ...any) {
	w.out.Add(pos, fmt.Sprintf(format, args...))
}

// name tells apart things that the source calls the same.
func (w *printer) name(thing fmt.Stringer) string {
	if _, named := w.names[thing]; !named {
		name := thing.String()
		if w.taken[name]++; w.taken[name] > 1 {
			name = fmt.Sprintf("%s'%d", name, w.taken[name])
		}
		w.names[thing] = name
	}
	return w.names[thing]
}

func (w *printer) function(kind string, f *Func) {
	w.linef(f.Pos, "%s %s", kind, w.name(f))
	for _, b := range f.Blocks {
		mark := ""
		if b.Landing {
			mark = " landing"
		}
		w.linef(b.Pos, "  %s(%s)%s:", b, list(b.Params, w.definition), mark)
		for _, in := range b.Instrs {
			if in.Op != OpConst {
				w.instr(in)
			}
		}
		w.end(&b.End)
	}
}

func (w *printer) instr(in *Instr) {
	text := in.Op.String()
	switch in.Op {
	case OpPrim:
		text = in.Operator.String()
	case OpLookup:
		text += fmt.Sprintf(" %s[%d]", in.Table.Name, len(in.Table.Values))
	case OpDraw, OpSample:
		text += fmt.Sprint(" ", in.N)
	case OpFault:
		text += " " + in.Fault.String()
	case OpParam, OpRead, OpWrite:
		text += " " + in.Port.Name
	case OpGet, OpSet:
		text += " " + w.name(in.Cell)
	case OpLoad, OpStore:
		text += " " + w.name(in.Memory)
	case OpGive, OpTake, OpOffer, OpEmpty:
		text += " " + w.name(in.Channel)
		if in.Hidden {
			text += " hidden"
		}
	case OpFork:
		text += " " + w.name(in.Thread)
	case OpNew, OpFetch, OpPut:
		text += " " + w.name(in.Space)
	}
	if len(in.Results) > 0 {
		text = list(in.Results, w.definition) + " = " + text
	}
	w.linef(in.Pos, "    %s%s", text, arguments(in.Args))
}

func (w *printer) end(end *End) {
	text := end.Kind.String()
	switch {
	case end.Never:
		text = "never"
	case end.Kind == EndHalt:
		text += " " + end.Fault.String()
	case end.Kind == EndCall:
		text += " " + w.name(end.Callee)
	}
	text += arguments(end.Args)
	if len(end.Edges) > 0 {
		text += " " + list(end.Edges, func(edge Edge) string {
			if edge.To == nil {
				return "-"
			}
			return edge.To.String() + arguments(edge.Args)
		})
	}
	w.linef(end.Pos, "    %s", text)
}

func (w *printer) definition(v *Var) string { return v.String() + ": " + w.slot(v.Slot()) }

func (w *printer) slot(s Slot) string {
	switch {
	case s.Space != nil:
		return "^" + w.name(s.Space)
	case s.Range.Equal(s.Type.Range()):
		return s.Type.String()
	}
	return s.Type.String() + " in " + literal(s, false) + ".." + literal(s, true)
}

func literal(s Slot, high bool) string {
	value := s.Range.Lo
	if high {
		value = s.Range.Hi
	}
	if s.Type.Kind == prim.KindFixed {
		return fmt.Sprint(s.Type.Real(value))
	}
	return value.String()
}

func arguments(args []*Var) string {
	if len(args) == 0 {
		return ""
	}
	return "(" + list(args, func(v *Var) string {
		if v.Constant() {
			return literal(v.Slot(), false)
		}
		return v.String()
	}) + ")"
}

func list[T any](items []T, show func(T) string) string {
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = show(item)
	}
	return strings.Join(shown, ", ")
}
