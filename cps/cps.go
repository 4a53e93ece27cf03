// Package cps is the continuation-passing IR of Kennedy's "Compiling with
// Continuations, Continued", in the graph form of his section 4.1.
//
// Every value and every control point has a name. Continuations are second
// class: one is mentioned only by the function that defines it, never by a
// function nested there, and is never data. A function takes a return and a
// handler continuation, each of one parameter. A computation is a function of
// no parameters. The IR is untyped; only constants and operators carry types.
//
// A body is a doubly linked list of Let terms that ends in one transfer of
// control, so it is read with a loop:
//
//	for t := def.Body; t != nil; t = t.Next { switch t.Kind { ... } }
//
// The occurrences of a variable form a ring, and find their binder through a
// union-find forest. Substitution, deletion and moving a body therefore take
// near-constant time.
package cps

import (
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Program is a whole program.
type Program struct {
	Interface *abi.Interface
	// Main is one run, and binds every other function. It has no parameters and
	// mentions neither its Return nor its Handler.
	Main *Def
	// Raised is what handlers receive, or nil if nothing raises.
	Raised *Shape
	vars   int
}

// Def is a function or a local continuation.
type Def struct {
	Var    *Var // its name and position
	Params []*Var
	// Return and Handler are a function's continuations, and nil for a continuation.
	Return, Handler *Var
	Body            *Term
	Group           *Term // the LetFun or LetCont that binds it; nil for Main
	// Recursive is set on at least one member of every cycle of mentions in a group.
	Recursive bool
}

// IsFunction tells a function from a continuation.
func (d *Def) IsFunction() bool { return d.Return != nil }

// Kind is the form of a term.
type Kind uint8

// The terms, with the fields of Term that they use. A Let goes on to Next.
const (
	LetConst     Kind = iota // Var = Value, of Type
	LetPrim                  // Var = Operator(Args), raising its faults
	LetTuple                 // Var = (Args); unit has none
	LetMember                // Var = member N of the tuple Args[0], which has Size members
	LetConstruct             // Var = constructor N of Data, with the fields Args
	LetTable                 // Var = [Args]
	LetIndex                 // Var = Args[0][Args[1]], or a halt with the index fault
	LetLength                // Var = the length of the table or array Args[0]
	LetEffect                // Var = the result of Action on Args; the effect returns
	LetFault                 // raises Fault, one that does not halt; there is no Var
	LetFun                   // binds the functions Defs, in each other and in Next
	LetCont                  // binds the continuations Defs, in each other and in Next

	Jump // passes Args to Conts[0]: a jump, a return or a raise
	// Call calls Args[0] on Args[1:]. The result goes to Conts[0] and an exception
	// to Conts[1], which is absent if the callee cannot raise.
	Call
	If // goes to Conts[0] if Args[0] is true, else to Conts[1]; they have no parameters
	// Case passes the fields of Args[0], of Data, to Conts[i] if its constructor is
	// Tags[i]. One more of Conts, without parameters, takes all other constructors;
	// if there is none, no other can occur.
	Case
	Exit // Action on Args, which is Finish, Retry or Halt
)

// Term is one step of a body. Change its links, Args and Conts only through methods.
type Term struct {
	Kind  Kind
	Fault prim.Fault
	// Invalid marks a LetFault that stands for a prim.Require that fails on constants.
	Invalid bool
	removed bool

	Pos   diag.Pos
	Var   *Var
	Args  []*Use
	Conts []*Use // any of them may be the enclosing function's Return or Handler
	Defs  []*Def
	Next  *Term
	prev  *Term
	owner *Def // of the first term of a body only

	*Detail
}

// Detail is the constant part of a term. Copies of the term share it.
type Detail struct {
	Type     prim.Type
	Value    num.Int
	Operator prim.Operator
	Action   prim.Action
	N, Size  int
	Tags     []int
	Data     *Data
}

// Data describes a data type, with its constructors by tag. No pass reads it
// but to print the program.
type Data struct {
	Name         string
	Constructors []string
	Fields       [][]*Shape
}

// Shape is the type of a field: a scalar, a data type, or Name applied to Args.
// Name is Product, Arrow or a built-in type such as Table.
type Shape struct {
	Scalar prim.Type
	Data   *Data
	Name   string
	Args   []*Shape
}

// The names of the shapes of tuples and of functions, whose result comes last.
const (
	Product = "*"
	Arrow   = "->"
)

// Arg gives the variable that Args[i] mentions.
func (t *Term) Arg(i int) *Var { return t.Args[i].Var() }

// Cont gives the continuation that Conts[i] mentions.
func (t *Term) Cont(i int) *Var { return t.Conts[i].Var() }

// Handler gives where a Call sends an exception, or nil if there can be none.
func (t *Term) Handler() *Var {
	if len(t.Conts) < 2 {
		return nil
	}
	return t.Cont(1)
}

// IsTailCall reports whether t, a term of the function f, is a call that leaves f for good.
func (t *Term) IsTailCall(f *Def) bool {
	return t.Kind == Call && t.Cont(0) == f.Return && (t.Handler() == nil || t.Handler() == f.Handler)
}

// Ends reports whether t is a transfer of control, and so the last of its body.
func (t *Term) Ends() bool { return t.Kind >= Jump }

// Prev gives the term before t in its body, or nil.
func (t *Term) Prev() *Term { return t.prev }

// Owner gives the definition whose body starts with t, or nil.
func (t *Term) Owner() *Def { return t.owner }

// Removed reports whether t has left the program.
func (t *Term) Removed() bool { return t.removed }

// Last gives the transfer of control that ends d's body.
func (d *Def) Last() *Term {
	t := d.Body
	for t.Next != nil {
		t = t.Next
	}
	return t
}

// Walk visits every term under d, each before those in its scope: a group comes
// before the bodies that it binds, and those before the group's Next.
func (d *Def) Walk(visit func(*Term)) {
	for t := d.Body; t != nil; t = t.Next {
		visit(t)
		for _, inner := range t.Defs {
			inner.Walk(visit)
		}
	}
}

// Blocks gives d and all the continuations under it, but for those of nested
// functions. Outside loops, each comes after those that lead to it.
func (d *Def) Blocks() []*Def {
	var blocks []*Def
	for stack := []*Def{d}; len(stack) > 0; {
		block := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		blocks = append(blocks, block)
		for t := block.Body; t != nil; t = t.Next {
			for i := len(t.Defs) - 1; i >= 0 && t.Kind == LetCont; i-- {
				stack = append(stack, t.Defs[i])
			}
		}
	}
	return blocks
}

// Functions gives Main and every other function, each before those nested in it.
func (p *Program) Functions() []*Def {
	all := []*Def{p.Main}
	p.Main.Walk(func(t *Term) {
		if t.Kind == LetFun {
			all = append(all, t.Defs...)
		}
	})
	return all
}
