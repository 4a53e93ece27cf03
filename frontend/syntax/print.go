package syntax

import (
	"fmt"
	"strings"

	"samplec/internal/diag"
)

// Print gives the tree of file, a node a line, with children indented.
func Print(file *File) string { return List(file).String() }

// List is Print with the source position of each line.
func List(file *File) diag.Listing {
	var p printer
	for _, imp := range file.Imports {
		p.node(imp, fmt.Sprintf("import %q", imp.Path), nil)
	}
	for _, decl := range file.Types {
		words := append([]string{"type", decl.Name}, each(decl.Params, func(n *Name) string { return n.Text })...)
		p.node(decl, strings.Join(words, " "), func() {
			for _, c := range decl.Constructors {
				p.node(c, c.String(), nil)
			}
		})
	}
	for _, c := range file.Exceptions {
		p.node(c, "exception "+c.String(), nil)
	}
	for _, s := range file.Streams {
		direction := "output "
		if s.Input {
			direction = "input "
		}
		p.node(s.Name, direction+s.Name.Text+annotation(s.Type), func() { p.bounds(s.Bounds) })
	}
	for _, def := range file.Defs {
		p.branch(def.Name, "define "+def.Name.Text+annotation(def.Type), def.Value)
	}
	return p.out
}

type printer struct {
	out   diag.Listing
	depth int
}

// deepestIndent keeps the text of a very deep tree linear in size.
const deepestIndent = 60

func (p *printer) node(n Node, label string, children func()) {
	pos := n.Where()
	p.out.Add(pos, fmt.Sprintf("%s%s  @%d:%d", strings.Repeat("  ", min(p.depth, deepestIndent)), label, pos.Line, pos.Col))
	if children != nil {
		p.depth++
		children()
		p.depth--
	}
}

func (p *printer) branch(n Node, label string, children ...Expr) {
	p.node(n, label, func() {
		for _, child := range children {
			p.expr(child)
		}
	})
}

func (p *printer) bounds(b *Bounds) {
	if b != nil {
		p.branch(b.Lo, "range", b.Lo, b.Hi)
	}
}

func (p *printer) arms(n Node, label string, head Expr, arms []Arm) {
	p.node(n, label, func() {
		p.expr(head)
		for _, arm := range arms {
			p.branch(arm.Pattern, PatternString(arm.Pattern)+" =>", arm.Body)
		}
	})
}

func (p *printer) stmt(s *Stmt) {
	label := [...]string{"bind ", "bind exec ", "local function ", "exec", "return", "run"}[s.Kind]
	if s.Pattern != nil {
		label += PatternString(s.Pattern)
	}
	p.branch(s, label, s.Value)
}

func (p *printer) expr(e Expr) {
	switch e := e.(type) {
	case Pattern:
		p.node(e, PatternString(e), nil)
	case *Tuple:
		p.branch(e, "tuple", e.Members...)
	case *Table:
		p.branch(e, "table", e.Elements...)
	case *Block:
		p.node(e, "block", func() {
			for _, s := range e.Stmts {
				p.stmt(s)
			}
		})
	case *Call:
		p.branch(e, "call", append([]Expr{e.Fn}, e.Args...)...)
	case *Index:
		p.branch(e, "index", e.Table, e.Index)
	case *Operation:
		p.branch(e, e.Operator, e.Operands...)
	case *Function:
		p.node(e, "function"+annotation(e.Result), func() {
			for _, param := range e.Params {
				p.node(param.Pattern, "parameter "+PatternString(param.Pattern)+annotation(param.Type), func() { p.bounds(param.Bounds) })
			}
			p.expr(e.Body)
		})
	case *Let:
		p.node(e, "let", func() { p.stmt(e.Binding); p.expr(e.Body) })
	case *If:
		p.branch(e, "if", e.Cond, e.Then, e.Else)
	case *Match:
		p.arms(e, "match", e.Subject, e.Arms)
	case *Try:
		p.arms(e, "try", e.Body, e.Arms)
	case *For:
		p.branch(e, "for "+e.Var.Text, e.Lo, e.Hi, e.Body)
	}
}

func annotation(t *Type) string {
	if t == nil {
		return ""
	}
	return " : " + t.String()
}

// String gives c as it is declared.
func (c *Constructor) String() string {
	if len(c.Fields) == 0 {
		return c.Name
	}
	return c.Name + "(" + strings.Join(each(c.Fields, (*Type).String), ", ") + ")"
}

// String gives t with brackets around each compound part.
func (t *Type) String() string {
	parts := each(t.Args, func(arg *Type) string {
		if len(arg.Args) > 0 {
			return "(" + arg.String() + ")"
		}
		return arg.Name
	})
	if t.Name == Product || t.Name == Arrow {
		return strings.Join(parts, " "+t.Name+" ")
	}
	return strings.Join(append([]string{t.Name}, parts...), " ")
}

// PatternString gives p as it is written.
func PatternString(p Pattern) string {
	list := func(parts []Pattern) string { return "(" + strings.Join(each(parts, PatternString), ", ") + ")" }
	switch p := p.(type) {
	case *Name:
		return p.Text
	case *Number:
		return p.Text
	case *Bool:
		return fmt.Sprint(p.Value)
	case *TuplePattern:
		return list(p.Members)
	case *DataPattern:
		if len(p.Args) == 0 {
			return p.Constructor.Text
		}
		return p.Constructor.Text + list(p.Args)
	}
	return ""
}
