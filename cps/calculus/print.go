package calculus

import (
	"strconv"
	"strings"
)

// maxIndent keeps the text linear in the term however deep it nests.
const maxIndent = 20

// String gives t as text. Names depend only on its shape and on the source's names.
func (t *Term) String() string {
	w := &writer{names: map[*name]string{}, taken: map[string]int{}}
	w.term(t)
	return w.String()
}

type writer struct {
	strings.Builder
	depth int
	names map[*name]string
	taken map[string]int
}

func (w *writer) text(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

func (w *writer) newline() { w.text("\n", strings.Repeat("  ", min(w.depth, maxIndent))) }

func (w *writer) name(x *name) string {
	if w.names[x] == "" {
		w.names[x] = x.text
		if w.taken[x.text]++; w.taken[x.text] > 1 {
			w.names[x] += "'" + strconv.Itoa(w.taken[x.text])
		}
	}
	return w.names[x]
}

func (w *writer) term(t *Term) {
	switch t.kind {
	case constant:
		w.text(t.literal())
	case variable:
		w.text(w.name(t.name))
	case printer:
		w.text("print")
	case lambda:
		w.lambda(t)
	case application:
		w.operand(t.args[0], t.args[0].kind == application)
		w.text(" ")
		w.operand(t.args[1], false)
	case conditional:
		w.around("if ", t.args[0], "")
		w.indented("then ", t.args[1])
		w.indented("else ", t.args[2])
	case operation, suspension, pairValue:
		w.text(t.operationName())
		w.list(t.args)
	case block:
		w.text("{")
		w.indented("", t.args[0])
		w.text(" }")
	case returning:
		w.around("return ", t.args[0], "")
	case metaUnit:
		w.around("[", t.args[0], "]")
	case binding:
		w.statement(t, w.name(t.name)+" = ", ";")
	case executing:
		w.statement(t, w.name(t.name)+" = exec ", ";")
	case metaLet:
		w.statement(t, "let "+w.name(t.name)+" <= ", " in")
	}
}

// lambda puts each step of a CPS term on a line of its own, as if it were a statement.
func (w *writer) lambda(t *Term) {
	w.text("λ", w.name(t.name), ".")
	switch body := t.args[0]; {
	case t.mark == continuation:
		w.newline()
		w.term(body)
	case body.kind == metaLet || t.name.isContinuation && body.kind == application && body.args[1].kind == lambda:
		w.indented("", body)
	default:
		w.around(" ", body, "")
	}
}

func (w *writer) around(before string, t *Term, after string) {
	w.text(before)
	w.term(t)
	w.text(after)
}

func (w *writer) indented(before string, t *Term) {
	w.depth++
	w.newline()
	w.around(before, t, "")
	w.depth--
}

func (w *writer) statement(t *Term, before, after string) {
	w.text(before)
	w.operand(t.args[0], t.args[0].kind != metaLet)
	w.text(after)
	w.newline()
	w.term(t.args[1])
}

func (w *writer) operand(t *Term, bare bool) {
	if !bare && (t.kind == lambda || t.kind == application || t.kind == conditional || t.kind == metaLet) {
		w.around("(", t, ")")
	} else {
		w.term(t)
	}
}

func (w *writer) list(items []*Term) {
	before := "("
	for _, item := range items {
		w.around(before, item, "")
		before = ", "
	}
	w.text(")")
}

func (t *Term) literal() string {
	switch t.base {
	case unitType:
		return "()"
	case boolType:
		return strconv.FormatBool(!t.value.Is(0))
	default:
		return t.value.String()
	}
}

func (t *Term) operationName() string {
	text := [...]string{t.op.operator.Op.String(), "pair", "first", "second", "print"}[t.op.kind]
	switch {
	case t.kind == pairValue:
		return ""
	case t.kind == suspension:
		return text + "_c"
	case t.op.kind == output:
		return text + "_d"
	}
	return text
}

// String gives t as the language writes it, with X for the type of answers.
func (t *Type) String() string {
	switch t = t.find(); t.kind {
	case arrowType:
		return t.args[0].operand() + " -> " + t.args[1].String()
	case productType:
		return t.args[0].operand() + " * " + t.args[1].operand()
	case monadType:
		return "P " + t.args[0].operand()
	default:
		return [...]string{unitType: "unit", intType: "int", boolType: "bool", answerType: "X", unknownType: "?"}[t.kind]
	}
}

func (t *Type) operand() string {
	if len(t.find().args) > 0 {
		return "(" + t.String() + ")"
	}
	return t.String()
}
