package cps

import (
	"fmt"
	"strconv"
	"strings"

	"samplec/internal/diag"
	"samplec/internal/prim"
)

// maxIndent keeps the text linear in the program however deep functions nest.
const maxIndent = 20

// List gives p as text, with the source position of each line. A function's continuations
// follow its body as labels. Names depend only on the shape of p, so equal programs print alike.
func List(p *Program) diag.Listing {
	w := &printer{names: make([]string, p.Vars()), taken: map[string]int{}}
	w.function(p.Main, 0)
	return w.out
}

type printer struct {
	out   diag.Listing
	names []string
	taken map[string]int
}

func (w *printer) line(pos diag.Pos, depth int, text string) {
	w.out.Add(pos, strings.Repeat("  ", min(depth, maxIndent))+text)
}

func (w *printer) function(f *Def, depth int) {
	w.names[f.Return.ID], w.names[f.Handler.ID] = "return", "raise"
	w.line(f.Var.Pos, depth, "fun "+w.header(f)+" {")
	for _, block := range f.Blocks() {
		if block != f {
			w.line(block.Var.Pos, depth, w.header(block)+":")
		}
		for t := block.Body; t != nil; t = t.Next {
			w.term(t, depth+1)
		}
	}
	w.line(diag.Pos{}, depth, "}")
}

func (w *printer) header(d *Def) string {
	text := w.name(d.Var) + "(" + w.list(d.Params) + ")"
	if d.Recursive {
		return "rec " + text
	}
	return text
}

func (w *printer) term(t *Term, depth int) {
	switch {
	case t.Kind == LetFun:
		for _, f := range t.Defs {
			w.function(f, depth)
		}
	case t.Kind == LetCont:
	case t.Kind == LetFault:
		w.line(t.Pos, depth, "fault "+t.Fault.String())
	case t.Ends():
		w.line(t.Pos, depth, w.end(t))
	default:
		w.line(t.Pos, depth, w.name(t.Var)+" = "+w.value(t))
	}
}

func (w *printer) value(t *Term) string {
	args := w.list(Vars(t.Args))
	switch t.Kind {
	case LetConst:
		return literal(t)
	case LetPrim:
		return t.Operator.String() + "(" + args + ")"
	case LetTuple:
		return "(" + args + ")"
	case LetMember:
		return "#" + strconv.Itoa(t.N) + " " + args
	case LetConstruct:
		return t.Data.Constructors[t.N] + "(" + args + ")"
	case LetTable:
		return "[" + args + "]"
	case LetIndex:
		return w.name(t.Arg(0)) + "[" + w.name(t.Arg(1)) + "]"
	case LetLength:
		return "length(" + args + ")"
	default:
		return "exec " + action(t.Action) + "(" + args + ")"
	}
}

func (w *printer) end(t *Term) string {
	args, conts := Vars(t.Args), Vars(t.Conts)
	switch t.Kind {
	case Jump:
		return w.name(conts[0]) + "(" + w.list(args) + ")"
	case Call:
		return "call " + w.name(args[0]) + "(" + w.list(args[1:]) + ") -> " + w.list(conts)
	case If:
		return "if " + w.name(args[0]) + " then " + w.name(conts[0]) + " else " + w.name(conts[1])
	case Case:
		text := "case " + w.name(args[0])
		for i, k := range conts {
			label := "_"
			if i < len(t.Tags) {
				label = t.Data.Constructors[t.Tags[i]]
			}
			text += " | " + label + " -> " + w.name(k)
		}
		return text
	default:
		return action(t.Action) + "(" + w.list(args) + ")"
	}
}

func literal(t *Term) string {
	switch t.Type.Kind {
	case prim.KindBool:
		return strconv.FormatBool(!t.Value.Is(0))
	case prim.KindInt:
		return t.Value.String()
	default:
		return fmt.Sprintf("%v : %v", t.Type.Real(t.Value), t.Type)
	}
}

func action(a prim.Action) string {
	switch a.Effect {
	case prim.Bits, prim.Param, prim.Read, prim.Write, prim.NewArray:
		return a.Effect.String() + "." + strconv.Itoa(a.N)
	case prim.Halt:
		return "halt." + prim.Fault(a.N).String()
	default:
		return a.Effect.String()
	}
}

func (w *printer) list(vars []*Var) string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = w.name(v)
	}
	return strings.Join(names, ", ")
}

// name numbers the compiler's own variables, and all but the first of a name.
func (w *printer) name(v *Var) string {
	if w.names[v.ID] == "" {
		w.names[v.ID] = w.fresh(v)
	}
	return w.names[v.ID]
}

func (w *printer) fresh(v *Var) string {
	stem := v.Name
	if stem == "" {
		stem = "%"
		if v.Def != nil && !v.Def.IsFunction() {
			stem = "@"
		}
	}
	w.taken[stem]++
	switch n := w.taken[stem]; {
	case v.Name == "":
		return stem + strconv.Itoa(n)
	case n > 1:
		return stem + "." + strconv.Itoa(n)
	default:
		return stem
	}
}
