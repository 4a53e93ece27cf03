package syntax

import "strings"

// Unit is a part of a file: a design unit, or comments between them.
type Unit interface{ unit(p *printer) }

// Decl is a declaration.
type Decl interface{ decl(p *printer) }

// Entity is an entity with its one architecture. It uses std_logic_1164,
// numeric_std and the further packages in Uses.
type Entity struct {
	Name, Architecture Name
	Uses               []Name
	Generics, Ports    []Object
	Decls              []Decl
	Body               []Stmt
}

// Class is the keyword that declares an object.
type Class string

// The classes. A generic, a port and a parameter need none.
const (
	Signal   Class = "signal"
	Constant Class = "constant"
	Variable Class = "variable"
	File     Class = "file"
)

// Mode is the direction of a port or parameter.
type Mode string

// The modes.
const (
	In  Mode = "in "
	Out Mode = "out"
)

// Object declares a signal, a constant, a variable, a file, a generic, a port or a parameter.
type Object struct {
	Class   Class
	Name    Name
	Mode    Mode
	Type    Expr
	Init    Expr
	Comment string
	// SimulationInit hides Init from synthesis.
	SimulationInit bool
}

// Enum declares an enumerated type.
type Enum struct {
	Name   Name
	Values []Expr
}

// Array declares an array type.
type Array struct {
	Name    Name
	Index   Range
	Element Expr
}

// Subtype names a subtype.
type Subtype struct {
	Name Name
	Is   Expr
}

// Subprogram declares a function, or a procedure if it has no Result.
type Subprogram struct {
	Name   Name
	Params []Object
	Result Name
	Impure bool
	Decls  []Decl
	Body   []Stmt
}

func (c Comment) unit(p *printer) { c.stmt(p) }
func (c Comment) decl(p *printer) { c.stmt(p) }
func (b Blank) unit(p *printer)   { b.stmt(p) }
func (b Blank) decl(p *printer)   { b.stmt(p) }

func (e Entity) unit(p *printer) {
	p.end("library ieee;")
	for _, used := range append([]Name{"ieee.std_logic_1164", "ieee.numeric_std"}, e.Uses...) {
		p.end("use ", string(used), ".all;")
	}
	p.end()
	p.end("entity ", string(e.Name), " is")
	p.interfaceList("generic", e.Generics)
	p.interfaceList("port", e.Ports)
	p.end("end entity;")
	p.end()
	p.end("architecture ", string(e.Architecture), " of ", string(e.Name), " is")
	p.body(e.Decls, e.Body, "architecture")
}

func (p *printer) interfaceList(keyword string, objects []Object) {
	if len(objects) == 0 {
		return
	}
	column := 0
	for _, o := range objects {
		column = max(column, len(o.Name))
	}
	p.end(indent, keyword, " (")
	p.depth += 2
	for i, o := range objects {
		o.print(p, column)
		if i < len(objects)-1 {
			p.text(";")
		}
		p.flush(o.Comment)
	}
	p.depth -= 2
	p.end(indent, ");")
}

func (p *printer) body(decls []Decl, body []Stmt, kind string) {
	p.depth++
	for _, d := range decls {
		d.decl(p)
	}
	p.depth--
	p.end("begin")
	p.block(body)
	p.end("end ", kind, ";")
}

// print writes the object, with its name padded to a column.
func (o Object) print(p *printer, column int) {
	if o.Class != "" {
		p.text(string(o.Class), " ")
	}
	p.text(string(o.Name), strings.Repeat(" ", max(column-len(o.Name), 0)), " : ")
	if o.Mode != "" {
		p.text(string(o.Mode), " ")
	}
	o.Type.expr(p)
	if !o.SimulationInit {
		p.clause(" := ", o.Init)
		return
	}
	p.end()
	p.end(indent, "-- synthesis translate_off")
	p.clause(indent+":= ", o.Init)
	p.end()
	p.end(indent, "-- synthesis translate_on")
	p.text(indent)
}

func (o Object) decl(p *printer) {
	o.print(p, 0)
	p.text(";")
	p.flush(o.Comment)
}

func (e Enum) decl(p *printer) {
	p.clause("type "+string(e.Name)+" is ", Aggregate(e.Values))
	p.end(";")
}

func (a Array) decl(p *printer) {
	p.clause("type "+string(a.Name)+" is array ", Aggregate{a.Index})
	p.clause(" of ", a.Element)
	p.end(";")
}

func (s Subtype) decl(p *printer) {
	p.clause("subtype "+string(s.Name)+" is ", s.Is)
	p.end(";")
}

func (s Subprogram) decl(p *printer) {
	kind := "function"
	if s.Result == "" {
		kind = "procedure"
	}
	if s.Impure {
		p.text("impure ")
	}
	p.text(kind, " ", string(s.Name))
	before := "("
	for _, param := range s.Params {
		p.text(before)
		param.print(p, 0)
		before = "; "
	}
	if len(s.Params) > 0 {
		p.text(")")
	}
	if s.Result != "" {
		p.text(" return ", string(s.Result))
	}
	p.end(" is")
	p.body(s.Decls, s.Body, kind)
}
