package specialize

import (
	"slices"

	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/diag"
)

// template is a polymorphic local, with a variable for each type it is used at.
type template struct {
	symbol    *resolve.Symbol
	name      string
	stmt      *syntax.Stmt
	pos       diag.Pos
	place     int // among the bindings of its block
	instances []*typed.Var
	byType    map[*typed.Type]*typed.Var
	bindings  []typed.Binding
}

func (t *template) instance(at *typed.Type) *typed.Var {
	if t.byType[at] == nil {
		t.byType[at] = &typed.Var{Name: t.name, Pos: t.pos, Type: at}
		t.instances = append(t.instances, t.byType[at])
	}
	return t.byType[at]
}

func (s *specializer) let(e *syntax.Let) typed.Expr {
	q, body := s.statements([]*syntax.Stmt{e.Binding}, e.Body)
	return q.around(body)
}

func (s *specializer) block(e *syntax.Block) typed.Expr {
	last := e.Stmts[len(e.Stmts)-1]
	q, value := s.statements(e.Stmts[:len(e.Stmts)-1], last.Value)
	if last.Kind == syntax.Return {
		return q.returning(s.at(e), value)
	}
	return q.then(s.at(e), value)
}

// statements translates stmts, and last in their scope.
func (s *specializer) statements(stmts []*syntax.Stmt, last syntax.Expr) (*sequence, typed.Expr) {
	q := s.sequence()
	var templates []*template
	for _, stmt := range stmts {
		name, _ := stmt.Pattern.(*syntax.Name)
		switch symbol := s.Symbols[name]; {
		case stmt.Kind == syntax.LocalFunction || stmt.Kind == syntax.Bind && s.Schemes[symbol].Polymorphic:
			s.templates[symbol] = &template{
				symbol: symbol, name: s.localName(symbol, stmt), stmt: stmt, pos: s.at(stmt),
				place: len(q.bindings), byType: map[*typed.Type]*typed.Var{},
			}
			templates = append(templates, s.templates[symbol])
		case stmt.Kind == syntax.Bind:
			s.destructure(q, stmt.Pattern, s.expr(stmt.Value))
		case stmt.Kind == syntax.BindExec:
			s.destructure(q, stmt.Pattern, local(q.run(s.expr(stmt.Value))))
		default:
			q.run(s.expr(stmt.Value))
		}
	}
	value := s.expr(last)
	for _, t := range slices.Backward(templates) { // a later one may mention an earlier one
		s.expand(t)
	}
	q.bindings = interleave(q.bindings, templates)
	return q, value
}

// localName names a local function of the prelude after what the user called, since notes,
// profiles and states show that name.
func (s *specializer) localName(symbol *resolve.Symbol, stmt *syntax.Stmt) string {
	if s.caller != "" && stmt.Kind == syntax.LocalFunction {
		return s.caller
	}
	return symbol.Name
}

// expand translates the instances of t. A value that nothing mentions is still
// evaluated, since it may raise a fault.
func (s *specializer) expand(t *template) {
	scheme := s.Schemes[t.symbol].Type
	if len(t.instances) == 0 {
		t.instance(s.typeOf(scheme, t.pos))
	}
	for i := 0; i < len(t.instances); i++ {
		v := t.instances[i]
		s.choose(scheme, v.Type)
		s.bound[v] = s.expr(t.stmt.Value)
		t.bindings = append(t.bindings, typed.Binding{Var: v, Value: s.bound[v], Recursive: t.stmt.Kind == syntax.LocalFunction})
	}
}

func interleave(bindings []typed.Binding, templates []*template) []typed.Binding {
	if len(templates) == 0 {
		return bindings
	}
	all, from := make([]typed.Binding, 0, len(bindings)+len(templates)), 0
	for _, t := range templates {
		all, from = append(append(all, bindings[from:t.place]...), t.bindings...), t.place
	}
	return append(all, bindings[from:]...)
}

// destructure binds the variables of a pattern that cannot fail.
func (s *specializer) destructure(q *sequence, p syntax.Pattern, value typed.Expr) {
	switch p := p.(type) {
	case *syntax.Name:
		s.bindName(q, p, value)
	case *syntax.TuplePattern:
		for i, part := range q.members(value) {
			s.destructure(q, p.Members[i], part)
		}
	case *syntax.DataPattern:
		pos := s.at(p)
		fields := variables(pos, value.TypeOf().Constructors[0].Fields)
		all := s.tuple(pos, each(fields, local)...)
		opened := &typed.Case{Node: node(pos, all.TypeOf()), Subject: value, Arms: []typed.Arm{{Fields: fields, Body: all}}}
		s.destructure(q, &syntax.TuplePattern{Members: s.Fields(p)}, opened)
	}
}

// bindName gives a variable that has no name yet the user's, and else makes one.
func (s *specializer) bindName(q *sequence, name *syntax.Name, value typed.Expr) {
	v, symbol := q.hold(value), s.Symbols[name]
	if symbol == nil {
		return
	}
	if v.Name == "" {
		v.Name, v.Pos = name.Text, s.at(name)
	}
	s.locals[symbol] = v
}
