// Package typed is the tree that the front end hands on: Bieniusa and
// Thiemann's calculus with data, exceptions and primitive effects. It is
// monomorphic, names are resolved, patterns are compiled to one-level cases,
// and "for", "&&", "||" and the top's ports are spelt out in simpler terms.
//
// A function whose parameter is a tuple takes its members one by one, and one
// whose parameter is unit takes none, so a call always has as many arguments as
// its callee has parameters. Unit is the empty Tuple. Code from the prelude
// carries the position of the user's mention of it.
package typed

import (
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// Program is a whole program, cut down to what its top reaches.
type Program struct {
	Interface *abi.Interface
	Defs      []*Def
	// Main is the computation of one run. It reads the parameters, runs the top,
	// and ends in Finish, Retry or Halt; it neither returns nor raises.
	Main Expr
}

// Def is one specialisation of a top-level definition. A definition without a
// parameter list is a function of no parameters, called at each mention.
type Def struct {
	Name     string
	Fn       *Lambda
	Constant bool // it has no parameter list, so its value may be remembered
}

// Var is a local variable, bound exactly once.
type Var struct {
	Name string // empty for the compiler's own
	Pos  diag.Pos
	Type *Type
}

// Expr is an expression. Evaluating one is pure but for faults.
type Expr interface {
	Where() diag.Pos
	TypeOf() *Type
}

// Node is what every expression has.
type Node struct {
	Pos  diag.Pos
	Type *Type
}

// Where gives the expression's position.
func (n *Node) Where() diag.Pos { return n.Pos }

// TypeOf gives the expression's type.
func (n *Node) TypeOf() *Type { return n.Type }

// Const is a scalar literal.
type Const struct {
	Node
	Value abi.Value
}

// Local mentions a local variable.
type Local struct {
	Node
	Var *Var
}

// Global mentions a top-level function.
type Global struct {
	Node
	Def *Def
}

// Lambda is a function.
type Lambda struct {
	Node
	Params []*Var
	Body   Expr
}

// Call evaluates Fn, then Args, then the function's body.
type Call struct {
	Node
	Fn   Expr
	Args []Expr
}

// Prim applies an operator to scalars.
type Prim struct {
	Node
	Operator prim.Operator
	Args     []Expr
}

// Tuple builds a tuple, or unit.
type Tuple struct {
	Node
	Members []Expr
}

// Member takes one member of a tuple.
type Member struct {
	Node
	Tuple Expr
	Index int
}

// Construct builds data with the constructor Type.Constructors[Tag].
type Construct struct {
	Node
	Tag  int
	Args []Expr
}

// Case branches on a constructor.
type Case struct {
	Node
	Subject Expr
	Arms    []Arm
	Default Expr // nil if no other constructor can occur here
}

// Arm is one branch of a Case, with a variable for each field.
type Arm struct {
	Tag    int
	Fields []*Var
	Body   Expr
}

// If branches on a bool.
type If struct {
	Node
	Cond, Then, Else Expr
}

// Let makes its bindings in order, none of them an Exec, and evaluates Body.
type Let struct {
	Node
	Bindings []Binding
	Body     Expr
}

// Binding binds Var to Value or, with Exec, to the result of running Value.
// With Recursive, Value is a Lambda that may mention Var.
type Binding struct {
	Var             *Var
	Value           Expr
	Exec, Recursive bool
}

// Table builds a table of one or more elements.
type Table struct {
	Node
	Elements []Expr
}

// Index takes an element of a table, or halts with the index fault.
type Index struct {
	Node
	Table, Index Expr
}

// Length gives the length of a table or an array.
type Length struct {
	Node
	Of Expr
}

// Block is a computation. Running it makes the bindings in order and then
// gives the value of Last or, without Return, runs Last as a tail call.
type Block struct {
	Node
	Bindings []Binding
	Last     Expr
	Return   bool
}

// Try is a computation. Running it evaluates and runs Body; if that raises, it
// binds Caught to the raised value, and evaluates and runs Handler.
type Try struct {
	Node
	Body    Expr
	Caught  *Var
	Handler Expr
}

// Effect is a primitive computation. Its Args are evaluated when it is built,
// and it acts each time it is run.
type Effect struct {
	Node
	Action prim.Action
	Args   []Expr
}
