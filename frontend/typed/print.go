package typed

import (
	"fmt"
	"strconv"
	"strings"

	"samplec/internal/prim"
)

// String gives t as the source would write it. Either fixed-point type is "double".
func (t *Type) String() string {
	join := func(parts []*Type, between string, bare func(*Type) bool) string {
		texts := make([]string, len(parts))
		for i, part := range parts {
			if texts[i] = part.String(); len(part.Args) > 0 && !bare(part) {
				texts[i] = "(" + texts[i] + ")"
			}
		}
		return strings.Join(texts, between)
	}
	applied := func(part *Type) bool { return part.Kind > KindFunction }
	switch {
	case t.Kind == KindScalar && t.Scalar.Kind == prim.KindFixed:
		return "double"
	case t.Kind == KindScalar:
		return t.Scalar.String()
	case t.Kind == KindTuple && len(t.Args) == 0:
		return "unit"
	case t.Kind == KindTuple:
		return join(t.Args, " * ", applied)
	case t.Kind == KindFunction:
		return (&Type{Kind: KindTuple, Args: t.Args[:len(t.Args)-1]}).String() + " -> " + t.Result().String()
	}
	name := [...]string{KindComputation: "P", KindData: t.Name, KindTable: "Table", KindArray: "Array", KindRef: "Ref", KindMVar: "MVar"}[t.Kind]
	return strings.TrimSpace(name + " " + join(t.Args, " ", func(*Type) bool { return false }))
}

// Print gives p as text. Names are numbered in the order in which they appear.
func Print(p *Program) string {
	w := newPrinter()
	for _, def := range p.Defs {
		w.text(w.def(def), " : ", def.Fn.Type.String(), " = ")
		w.expr(def.Fn)
		w.text("\n")
	}
	w.text("run = ")
	w.expr(p.Main)
	return w.out.String() + "\n"
}

// PrintExpr gives e as text.
func PrintExpr(e Expr) string {
	w := newPrinter()
	w.expr(e)
	return w.out.String()
}

type printer struct {
	out   strings.Builder
	vars  map[*Var]int
	defs  map[*Def]int
	depth int
}

func newPrinter() *printer { return &printer{vars: map[*Var]int{}, defs: map[*Def]int{}} }

func (w *printer) text(parts ...string) {
	for _, part := range parts {
		w.out.WriteString(part)
	}
}

func (w *printer) newline() {
	const deepest = 40
	w.text("\n", strings.Repeat("  ", min(w.depth, deepest)))
}

func numbered[Key comparable](numbers map[Key]int, key Key) string {
	if numbers[key] == 0 {
		numbers[key] = len(numbers) + 1
	}
	return strconv.Itoa(numbers[key])
}

func (w *printer) def(d *Def) string { return d.Name + "@" + numbered(w.defs, d) }

func (w *printer) names(vars ...*Var) string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = v.Name + "%" + numbered(w.vars, v)
	}
	return strings.Join(names, ", ")
}

func (w *printer) form(head string, args ...Expr) {
	w.text(head, "(")
	for i, arg := range args {
		if i > 0 {
			w.text(", ")
		}
		w.expr(arg)
	}
	w.text(")")
}

func (w *printer) line(head string, e Expr) {
	w.depth++
	w.newline()
	w.text(head)
	w.expr(e)
	w.depth--
}

func (w *printer) bindings(open string, bindings []Binding, lead string, last Expr) {
	w.text(open)
	for _, b := range bindings {
		sign := " = "
		if b.Exec {
			sign = " = exec "
		}
		w.line(w.names(b.Var)+sign, b.Value)
	}
	w.line(lead, last)
	w.newline()
	w.text("}")
}

func (w *printer) expr(e Expr) {
	switch e := e.(type) {
	case *Const:
		w.text(e.Value.Raw.String(), ":", e.Type.Scalar.String())
	case *Local:
		w.text(w.names(e.Var))
	case *Global:
		w.text(w.def(e.Def))
	case *Lambda:
		w.text("fn (", w.names(e.Params...), ") => ")
		w.expr(e.Body)
	case *Call:
		w.expr(e.Fn)
		w.form("", e.Args...)
	case *Prim:
		w.form(e.Operator.String(), e.Args...)
	case *Tuple:
		w.form("", e.Members...)
	case *Member:
		w.form("member."+strconv.Itoa(e.Index), e.Tuple)
	case *Construct:
		w.form(e.Type.Constructors[e.Tag].Name, e.Args...)
	case *Table:
		w.form("table", e.Elements...)
	case *Index:
		w.form("index", e.Table, e.Index)
	case *Length:
		w.form("length", e.Of)
	case *Effect:
		w.form(fmt.Sprintf("%s.%d", e.Action.Effect, e.Action.N), e.Args...)
	default:
		w.control(e)
	}
}

func (w *printer) control(e Expr) {
	switch e := e.(type) {
	case *Case:
		w.form("case ", e.Subject)
		for _, arm := range e.Arms {
			w.line(e.Subject.TypeOf().Constructors[arm.Tag].Name+"("+w.names(arm.Fields...)+") => ", arm.Body)
		}
		if e.Default != nil {
			w.line("_ => ", e.Default)
		}
	case *If:
		w.form("if ", e.Cond)
		w.line("then ", e.Then)
		w.line("else ", e.Else)
	case *Let:
		w.bindings("let {", e.Bindings, "in ", e.Body)
	case *Block:
		lead := "exec "
		if e.Return {
			lead = "return "
		}
		w.bindings("{", e.Bindings, lead, e.Last)
	case *Try:
		w.form("try ", e.Body)
		w.line("catch "+w.names(e.Caught)+" => ", e.Handler)
	}
}
