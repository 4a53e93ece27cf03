package resolve

import (
	"slices"
	"strings"

	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// walk is where the resolver stands within a definition.
type walk struct {
	module  *module
	current *Symbol
	locals  map[string]*Symbol
	scope   []shadowing // the locals in the order of their binding
	delayed int         // functions and computations around this place
	loop    int         // what delayed was at the innermost for
	unknown []string    // names already reported in this definition
	ended   []*Symbol   // its locals whose scope is over
}

type shadowing struct {
	symbol, hidden *Symbol
	role           string // what to call it if it is never used; "" for no warning
}

func (r *resolver) definition(symbol *Symbol) {
	r.module, r.current, r.unknown = symbol.module, symbol, nil
	r.ended = r.ended[:0]
	r.types(symbol.Def.Type)
	if fn, ok := symbol.Def.Value.(*syntax.Function); ok && symbol.Def.HasParams {
		r.function(fn, "the parameter")
	} else {
		r.exprs(symbol.Def.Value)
	}
}

func (r *resolver) exprs(all ...syntax.Expr) {
	for _, e := range all {
		r.expr(e)
	}
}

func (r *resolver) expr(e syntax.Expr) {
	mark := len(r.scope)
	switch e := e.(type) {
	case *syntax.Name:
		r.mention(e)
	case *syntax.Tuple:
		r.exprs(e.Members...)
	case *syntax.Table:
		r.exprs(e.Elements...)
	case *syntax.Operation:
		r.exprs(e.Operands...)
	case *syntax.Call:
		r.expr(e.Fn)
		r.exprs(e.Args...)
	case *syntax.Index:
		r.exprs(e.Table, e.Index)
	case *syntax.If:
		r.exprs(e.Cond, e.Then, e.Else)
	case *syntax.Function:
		r.function(e, "")
	case *syntax.Let:
		r.stmt(e.Binding)
		r.expr(e.Body)
	case *syntax.Match:
		r.arms(e.Subject, e.Arms)
	case *syntax.Try:
		r.delayed++
		r.arms(e.Body, e.Arms)
		r.delayed--
	case *syntax.Block:
		r.block(e)
	case *syntax.For:
		r.forLoop(e)
	}
	r.leave(mark)
}

func (r *resolver) block(e *syntax.Block) {
	r.delayed++
	for i, stmt := range e.Stmts {
		r.stmt(stmt)
		if stmt.Kind == syntax.Bind && i < len(e.Stmts)-1 {
			r.warnOfAssignment(stmt)
		}
	}
	r.delayed--
}

func (r *resolver) forLoop(e *syntax.For) {
	r.bounds(&e.Bounds)
	r.bind("", e.Var)
	outer := r.loop
	r.loop = r.delayed + 1
	r.expr(e.Body)
	r.loop = outer
}

func (r *resolver) bounds(b *syntax.Bounds) {
	if b != nil {
		r.exprs(b.Lo, b.Hi)
	}
}

func (r *resolver) arms(head syntax.Expr, arms []syntax.Arm) {
	r.expr(head)
	for _, arm := range arms {
		mark := len(r.scope)
		r.bind("", arm.Pattern)
		r.expr(arm.Body)
		r.leave(mark)
	}
}

func (r *resolver) function(fn *syntax.Function, role string) {
	mark, loop := len(r.scope), r.loop
	r.delayed, r.loop = r.delayed+1, 0
	patterns := make([]syntax.Pattern, len(fn.Params))
	for i, param := range fn.Params {
		patterns[i] = param.Pattern
		r.types(param.Type)
		r.bounds(param.Bounds)
	}
	r.bind(role, patterns...)
	r.types(fn.Result)
	r.expr(fn.Body)
	r.delayed, r.loop = r.delayed-1, loop
	r.leave(mark)
}

func (r *resolver) stmt(s *syntax.Stmt) {
	if s.Kind == syntax.LocalFunction {
		r.bind("", s.Pattern)
		r.function(s.Value.(*syntax.Function), "the parameter")
		return
	}
	r.expr(s.Value)
	if _, single := s.Pattern.(*syntax.Name); single && s.Kind == syntax.BindExec {
		r.bind("the draw", s.Pattern)
	} else if s.Pattern != nil {
		r.bind("", s.Pattern)
	}
}

// assignment is the role of a binding that hides one from outside its block.
const assignment = "assignment"

// driving is the role of a binding that hides an output stream.
const driving = "driving"

// warnOfAssignment looks at the binding just made. One that hides a variable
// from outside its block may have been meant to change that variable.
func (r *resolver) warnOfAssignment(s *syntax.Stmt) {
	name, single := s.Pattern.(*syntax.Name)
	if !single || name.Text == syntax.Wildcard {
		return
	}
	made := &r.scope[len(r.scope)-1]
	switch {
	case made.hidden == nil && isOutput(r.module.values[name.Text]):
		made.role = driving
	case made.hidden == nil || made.hidden.depth >= r.delayed:
	case made.hidden.depth < r.loop:
		r.warn(notAssigned(made.symbol))
	default:
		made.role = assignment
	}
}

func isOutput(s *Symbol) bool { return s != nil && s.Kind == Stream && !s.Stream.Input }

func notAssigned(s *Symbol) *diag.Message {
	return diag.Warningf(s.Pos, "this makes a new `%s` that ends with its block; the outer one does not change", s.Name).
		WithHint("carry a value through a loop with `fold`, or keep it in a `newRef`")
}

func (r *resolver) warn(m *diag.Message) {
	if r.module != r.prelude {
		r.log.Add(m)
	}
}

// bind brings the variables of patterns into scope, all at once.
func (r *resolver) bind(role string, patterns ...syntax.Pattern) {
	first := len(r.scope)
	for _, p := range patterns {
		r.constructors(p)
		for _, name := range syntax.Variables(p) {
			symbol := &Symbol{Kind: Local, Name: name.Text, Pos: name.Pos, depth: r.delayed, place: len(r.scope)}
			hidden := r.locals[name.Text]
			if hidden != nil && hidden.place >= first {
				r.log.Add(diag.Errorf(name.Pos, "`%s` is bound twice here", name.Text))
				hidden.Mentions++ // so that it gets no warning too
			}
			r.scope = append(r.scope, shadowing{symbol, hidden, role})
			r.locals[name.Text], r.Symbols[name] = symbol, symbol
		}
	}
}

func (r *resolver) constructors(p syntax.Pattern) {
	var parts []syntax.Pattern
	switch p := p.(type) {
	case *syntax.TuplePattern:
		parts = p.Members
	case *syntax.DataPattern:
		r.mention(p.Constructor)
		parts = p.Args
	}
	for _, part := range parts {
		r.constructors(part)
	}
}

// leave ends the scope of every local bound since mark.
func (r *resolver) leave(mark int) {
	for _, entry := range slices.Backward(r.scope[mark:]) {
		symbol := entry.symbol
		if r.locals[symbol.Name] = entry.hidden; entry.hidden == nil {
			delete(r.locals, symbol.Name)
			r.ended = append(r.ended, symbol)
		}
		switch {
		case entry.role == "" || symbol.Mentions > 0 || strings.HasPrefix(symbol.Name, "_"):
		case len(r.unknown) > 0 || r.log.Full(): // a misspelt name may be its mention
		case entry.role == driving:
			r.warn(diag.Warningf(symbol.Pos, "this makes a new `%s`, and sends nothing to the stream", symbol.Name).
				WithHint("write `exec write(" + symbol.Name + ", ...)`"))
		case entry.role == assignment:
			r.warn(notAssigned(symbol))
		case symbol.Name == "void":
			r.warn(diag.Warningf(symbol.Pos, "`void` names a parameter here").WithHint("write `()` for none"))
		default:
			r.warn(diag.Warningf(symbol.Pos, "%s `%s` is never used", entry.role, symbol.Name).
				WithHint("name it `_" + symbol.Name + "` if that is meant"))
		}
	}
	r.scope = r.scope[:mark]
}

func (r *resolver) mention(name *syntax.Name) {
	symbol := r.locals[name.Text]
	if symbol == nil {
		symbol = r.lookup(name)
	}
	if symbol == nil {
		r.reportUnknown(name)
		return
	}
	r.Symbols[name] = symbol
	symbol.Mentions++
	if symbol.Kind == Global {
		r.current.needs = append(r.current.needs, symbol)
		if r.delayed == 0 {
			r.current.eager = append(r.current.eager, symbol)
		}
	}
}
