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
	scope   *names.Scope
	wires   word.Map[*wire]
	made    []*wire
	readers []int32 // by ID, the nodes and actions that read each
	uses    []int32 // by ID, how often each would be written
	inline  []bool  // by ID
	namer   *namer
	// renamed is the nodes that share their name with a slice of them, which keeps it.
	renamed word.Set

	tables      map[tableKey]v.Name
	tableDecls  []v.Decl
	usesToLogic bool
	ground      v.Name // a signal that is always low, once one is needed
}

func newLogic(m *rtl.Module, table *names.Table) *logic {
	l := &logic{scope: table.Scope, tables: map[tableKey]v.Name{}}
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
	l.readers, l.uses, l.inline = make([]int32, last+1), make([]int32, last+1), make([]bool, last+1)
	used := word.Cone(roots...)
	slices.Reverse(used)
	l.countUses(roots, used)
	l.plan(used)
	l.namer = newNamer(m, table, used)
	return l
}

// transparent reports whether n is written out at each of its uses.
func (l *logic) transparent(n *word.Node) bool {
	switch shared := l.uses[n.ID] > 1; {
	case shared && n.Op == word.Concat && !n.Padded():
		return false
	case shared && n.Op == word.Wrap && l.readers[n.Args[0].ID] == 1 && isSum(n.Args[0]) && !isAlias(n):
		return false // its wire then holds the sum, without the bits that nothing reads
	}
	return n.Name == "" && (n.IsWiring() || n.IsNot()) || isAlias(n)
}

// countUses counts the readers of each node, and how often it would be written.
func (l *logic) countUses(roots, usersFirst []*word.Node) {
	for _, n := range roots {
		l.readers[n.ID]++
		l.uses[n.ID]++
	}
	for _, n := range usersFirst {
		for _, arg := range n.Args {
			l.readers[arg.ID]++
		}
	}
	for _, n := range usersFirst {
		times := int32(1)
		if l.transparent(n) {
			times = min(l.uses[n.ID], 2)
		}
		for _, arg := range n.Args {
			l.uses[arg.ID] += times
		}
	}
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
	if isSum(n) {
		return maxInline
	}
	return 1
}

func isSum(n *word.Node) bool { return n.Op == word.Add || n.Op == word.Sub }

// bind says which signal holds an input.
func (l *logic) bind(n *word.Node, name v.Name, vector bool) {
	w := &wire{shape: shapeOf(n), name: name, node: n}
	w.scalar = w.scalar && !vector
	l.wires.Set(n, w)
}

// wire gives the wire of n. Its value, and its name, wait for finish.
func (l *logic) wire(n *word.Node) *wire {
	w := l.wires.Get(n)
	if w == nil {
		w = &wire{shape: shapeOf(n), node: n}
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
		w.value = l.define(w)
		if n := w.node; n.IsWiring() && n.Name != "" {
			l.yieldName(n.Args[0], n.Name)
		}
	}
	slices.SortFunc(l.made, func(a, b *wire) int { return cmp.Compare(a.node.ID, b.node.ID) })
	decls, body = slices.Grow(l.tableDecls, len(l.made)), slices.Grow(body, len(l.made))
	if len(l.made) > 0 {
		decls = append(decls, v.Blank{}, v.Comment("Logic"))
	}
	var last diag.Pos
	quoted := map[diag.Pos]bool{}
	for _, w := range l.made {
		w.name = v.Name(l.scope.Fresh(l.hint(w.node)))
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

func toLogicFunction() v.Decl {
	return v.Subprogram{
		Name: toLogic, Params: []v.Object{{Name: "if_true", Type: v.Boolean}}, Result: v.Logic,
		Body: []v.Stmt{v.If{Cond: v.Name("if_true"), Then: []v.Stmt{v.Return{Value: v.High}}, Else: []v.Stmt{v.Return{Value: v.Low}}}},
	}
}
