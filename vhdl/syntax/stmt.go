package syntax

import "strings"

// Stmt is a sequential or a concurrent statement.
type Stmt interface{ stmt(p *printer) }

// Comment is a line of comment, which may hold any text.
type Comment string

// Blank is an empty line.
type Blank struct{}

// Assign is Target <= Value.
type Assign struct {
	Target, Value Expr
	Comment       string
}

// Set is Target := Value.
type Set struct{ Target, Value Expr }

// If is a conditional. An Else that is one If is printed as elsif.
type If struct {
	Cond       Expr
	Then, Else []Stmt
}

// Case picks one of its arms.
type Case struct {
	On   Expr
	Arms []Arm
}

// Arm is one choice of a Case.
type Arm struct {
	Choice  Expr
	Body    []Stmt
	Comment string
}

// For is a loop over a range.
type For struct {
	Var  Name
	In   Expr
	Body []Stmt
}

// Return ends a function.
type Return struct{ Value Expr }

// Call runs a procedure.
type Call struct{ Procedure Expr }

// Assert ends the simulation with a message unless Cond holds.
type Assert struct{ Cond, Message Expr }

// Wait waits for a time, or for ever if For is nil.
type Wait struct{ For Expr }

// Process is a process, which runs when one of the signals On changes.
type Process struct {
	Label Name
	On    []Expr
	Decls []Decl
	Body  []Stmt
}

// Instance is an instance of an entity of the working library.
type Instance struct {
	Label, Entity   Name
	Generics, Ports []Pair
}

// Clocked gives a process that runs body at each rising edge of clk.
func Clocked(label, clk Name, body ...Stmt) Process {
	return Process{Label: label, On: []Expr{clk}, Body: []Stmt{If{Cond: Name("rising_edge").Of(clk), Then: body}}}
}

// Drive gives target <= value.
func Drive(target, value Expr) Stmt { return Assign{Target: target, Value: value} }

// IfThen gives a conditional without an else.
func IfThen(cond Expr, body ...Stmt) Stmt { return If{Cond: cond, Then: body} }

// Guard gives body under the condition, or bare if that is nil.
func Guard(cond Expr, body ...Stmt) []Stmt {
	if cond == nil || len(body) == 0 {
		return body
	}
	return []Stmt{If{Cond: cond, Then: body}}
}

func (p *printer) block(body []Stmt) {
	p.depth++
	for _, s := range body {
		s.stmt(p)
	}
	p.depth--
}

func (c Comment) stmt(p *printer) { p.end(strings.TrimRight("-- "+harmless(string(c)), " ")) }
func (Blank) stmt(p *printer)     { p.end() }

func (a Assign) stmt(p *printer) {
	p.infix(a.Target, " <= ", a.Value)
	p.text(";")
	p.flush(a.Comment)
}

func (s Set) stmt(p *printer) {
	p.infix(s.Target, " := ", s.Value)
	p.end(";")
}

func (s If) stmt(p *printer) {
	for keyword := "if "; ; keyword = "elsif " {
		p.clause(keyword, s.Cond)
		p.end(" then")
		p.block(s.Then)
		if len(s.Else) != 1 {
			break
		}
		next, chained := s.Else[0].(If)
		if !chained {
			break
		}
		s = next
	}
	if len(s.Else) > 0 {
		p.end("else")
		p.block(s.Else)
	}
	p.end("end if;")
}

func (c Case) stmt(p *printer) {
	p.clause("case ", c.On)
	p.end(" is")
	p.depth++
	for _, arm := range c.Arms {
		p.clause("when ", arm.Choice)
		p.text(" =>")
		p.flush(arm.Comment)
		if len(arm.Body) == 0 {
			p.end(indent, "null;")
		}
		p.block(arm.Body)
	}
	p.depth--
	p.end("end case;")
}

func (f For) stmt(p *printer) {
	p.clause("for "+string(f.Var)+" in ", f.In)
	p.end(" loop")
	p.block(f.Body)
	p.end("end loop;")
}

func (r Return) stmt(p *printer) {
	p.clause("return ", r.Value)
	p.end(";")
}

func (c Call) stmt(p *printer) {
	c.Procedure.expr(p)
	p.end(";")
}

func (a Assert) stmt(p *printer) {
	p.clause("assert ", a.Cond)
	p.gap(breakClause)
	p.clause("report ", a.Message)
	p.gap(breakClause)
	p.end("severity failure;")
}

func (w Wait) stmt(p *printer) {
	p.text("wait")
	p.clause(" for ", w.For)
	p.end(";")
}

func (s Process) stmt(p *printer) {
	p.text(string(s.Label), " : process")
	if len(s.On) > 0 {
		p.text(" ")
		p.list(s.On)
	}
	p.end()
	p.body(s.Decls, s.Body, "process")
}

func (i Instance) stmt(p *printer) {
	p.end(string(i.Label), " : entity work.", string(i.Entity))
	p.depth++
	if len(i.Generics) > 0 {
		p.associations("generic map ", i.Generics)
		p.end()
	}
	p.associations("port map ", i.Ports)
	p.end(";")
	p.depth--
}

func (p *printer) associations(keyword string, pairs []Pair) {
	items := make([]Expr, len(pairs))
	for i, pair := range pairs {
		items[i] = pair
	}
	p.clause(keyword, Aggregate(items))
}
