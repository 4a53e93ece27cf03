package vhdl

import (
	"cmp"
	"slices"

	"samplec/internal/diag"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// maxInline is the most operators that one expression has.
const maxInline = 4

// shape is the type of a word.
type shape struct {
	width  int
	signed bool
	scalar bool // a std_logic, not a vector
}

func shapeOf(n *word.Node) shape { return shape{n.Width(), n.Signed(), n.IsTruth()} }

func vectorType(signed bool) v.Name {
	if signed {
		return v.Signed
	}
	return v.Unsigned
}

// wire is a signal whose low bits are those of a node.
type wire struct {
	shape
	name v.Name

	node  *word.Node
	about string // the variable or register that it serves
	value v.Expr
}

// declaration starts the signal at zero, so that no simulator meets a metavalue,
// or at its value if that never changes.
func (w *wire) declaration(comment string) v.Object {
	signal := v.Object{Class: v.Signal, Name: w.name, Type: v.Logic, Init: v.Low, Comment: comment}
	if !w.scalar {
		signal.Type, signal.Init = v.Vector(vectorType(w.signed), w.width), v.All(v.Low)
	}
	if isLiteral(w.value) {
		signal.Init = w.value
	}
	return signal
}

// logic turns nodes into expressions, and makes the wires that they need.
type logic struct {
	scope  *names.Scope
	wires  word.Map[*wire]
	made   []*wire
	uses   []int  // by ID
	inline []bool // by ID
	hints  word.Map[string]
	about  string // what the expression now being made serves

	tables      map[tableKey]v.Name
	tableDecls  []v.Decl
	usesToLogic bool
	ground      v.Name // a signal that is always low, once one is needed
}

func newLogic(m *rtl.Module, scope *names.Scope) *logic {
	l := &logic{scope: scope, tables: map[tableKey]v.Name{}}
	var roots []*word.Node
	m.EachAction(func(a *rtl.Action) {
		roots = append(append(roots, a.When), a.Args...)
		if a.Memory != nil {
			roots = append(roots, a.When) // it also picks the address
		}
	})
	for _, machine := range m.Machines {
		for _, state := range machine.States {
			roots = append(roots, state.Wait, state.Wait) // enables repeat it
		}
	}
	roots = slices.DeleteFunc(roots, func(n *word.Node) bool { return n == nil })
	last := 0
	for _, n := range roots {
		last = max(last, n.ID)
	}
	for _, signal := range m.Signals {
		last = max(last, signal.Node.ID)
	}
	l.uses, l.inline = make([]int, last+1), make([]bool, last+1)
	l.plan(l.countUses(roots))
	return l
}

// transparent reports whether n is written out at each of its uses.
func (l *logic) transparent(n *word.Node) bool {
	if n.Op == word.Concat && l.uses[n.ID] > 1 && !n.Args[0].IsConst() && !n.Args[1].IsConst() {
		return false
	}
	return n.Name == "" && (n.IsWiring() || n.IsNot())
}

// countUses counts how often each node would be written, and lists those that would, users first.
func (l *logic) countUses(roots []*word.Node) (used []*word.Node) {
	nodes := make([]*word.Node, len(l.uses))
	use := func(args []*word.Node, times int) {
		for _, n := range args {
			nodes[n.ID], l.uses[n.ID] = n, l.uses[n.ID]+times
		}
	}
	use(roots, 1)
	for _, n := range slices.Backward(nodes) {
		if n == nil {
			continue
		}
		if used = append(used, n); l.transparent(n) {
			use(n.Args, min(l.uses[n.ID], 2))
		} else {
			use(n.Args, 1)
		}
	}
	return used
}

// plan decides which of the nodes may go without a wire.
func (l *logic) plan(usersFirst []*word.Node) {
	operators := make([]int, len(l.uses))
	for _, n := range slices.Backward(usersFirst) {
		count := 0
		for _, arg := range n.Args {
			count += operators[arg.ID]
		}
		switch {
		case l.transparent(n):
			l.inline[n.ID], operators[n.ID] = true, count
		case n.Op == word.Input, n.Op == word.Const, n.Op == word.Mux, n.Op == word.Mul, n.Op == word.Lookup:
		case n.Name == "" && l.uses[n.ID] == 1 && count < maxInline:
			l.inline[n.ID], operators[n.ID] = true, count+weight(n)
		}
	}
}

// weight says how much of an expression's room n takes. Arithmetic is wordy.
func weight(n *word.Node) int {
	if n.Op == word.Add || n.Op == word.Sub {
		return maxInline
	}
	return 1
}

// bind says which signal holds an input.
func (l *logic) bind(n *word.Node, name v.Name, vector bool) {
	w := &wire{shape: shapeOf(n), name: name, node: n}
	w.scalar = w.scalar && !vector
	l.wires.Set(n, w)
}

// suggest says what the next expression serves, and what to call its root n.
func (l *logic) suggest(n *word.Node, about, suffix string) {
	l.about = about
	if n != nil && l.hints.Get(n) == "" {
		l.hints.Set(n, about+suffix)
	}
}

// wire gives the wire of n. Its value, and its name, wait for finish.
func (l *logic) wire(n *word.Node) *wire {
	w := l.wires.Get(n)
	if w == nil {
		w = &wire{shape: shapeOf(n), node: n, about: cmp.Or(n.Name, l.about)}
		switch n.Op {
		case word.Mul:
			w.shape = productShape(n)
		case word.Lookup:
			w.scalar = false
		}
		l.wires.Set(n, w)
		l.made = append(l.made, w)
	}
	return w
}

// ref refers to the wire by whatever name it has when the file is printed.
func (w *wire) ref() v.Expr { return &w.name }

// finish gives the declarations and assignments of all the wires, in the order of their nodes.
func (l *logic) finish() (decls []v.Decl, body []v.Stmt) {
	for i := 0; i < len(l.made); i++ {
		w := l.made[i]
		l.about = w.about
		w.value = l.define(w)
	}
	slices.SortFunc(l.made, func(a, b *wire) int { return cmp.Compare(a.node.ID, b.node.ID) })
	decls, body = slices.Grow(l.tableDecls, len(l.made)), slices.Grow(body, len(l.made))
	if len(l.made) > 0 {
		decls = append(decls, v.Blank{}, v.Comment("Logic"))
	}
	var last diag.Pos
	quoted := map[diag.Pos]bool{}
	for _, w := range l.made {
		hint := cmp.Or(w.node.Name, l.hints.Get(w.node))
		if hint == "" {
			hint = w.about + "_" + operationName(w.node)
		}
		w.name = v.Name(l.scope.Fresh(hint))
		decls = append(decls, w.declaration(""))
		if line := lineOf(w.node.Pos); line.Known() && line != last {
			body = append(body, v.Comment(quote(line, !quoted[line])))
			last, quoted[line] = line, true
		}
		body = append(body, v.Assign{Target: w.name, Value: w.value})
	}
	if l.ground != "" {
		decls = append(decls, v.Object{Class: v.Signal, Name: l.ground, Type: v.Logic, Init: v.Low})
		body = append(body, v.Assign{Target: l.ground, Value: v.Low, Comment: "ends the constants that GHDL's synthesis would take for zero"})
	}
	if l.usesToLogic {
		decls = append(decls, v.Blank{}, toLogicFunction())
	}
	return decls, body
}

func operationName(n *word.Node) string {
	return [...]string{
		word.Add: "sum", word.Sub: "difference", word.Mul: "product", word.And: "and", word.Or: "or", word.Xor: "xor",
		word.Eq: "equal", word.Lt: "less", word.Mux: "choice", word.Concat: "joined", word.Shr: "high", word.Wrap: "low",
		word.Lookup: "entry", word.Const: "factor",
	}[n.Op]
}

func toLogicFunction() v.Decl {
	return v.Subprogram{
		Name: toLogic, Params: []v.Object{{Name: "if_true", Type: v.Boolean}}, Result: v.Logic,
		Body: []v.Stmt{v.If{Cond: v.Name("if_true"), Then: []v.Stmt{v.Return{Value: v.High}}, Else: []v.Stmt{v.Return{Value: v.Low}}}},
	}
}
