// Package syntax reads source text into a syntax tree.
//
// ANTLR's lexer gives the tokens. A filter checks their brackets and supplies
// the ";" that may be left out after a "}". ANTLR's parser then takes one
// declaration at a time, so that its parse tree stays small and an error costs
// only the statement or declaration that holds it. It is explained from the
// tokens around it. None of ANTLR's types leave this package.
package syntax

import "samplec/internal/diag"

// Node is any part of the tree.
type Node interface{ Where() diag.Pos }

// At is a node's position: its operator, or else its first token.
type At struct{ Pos diag.Pos }

// Where gives the position.
func (a *At) Where() diag.Pos { return a.Pos }

// File is a source file's declarations, each kind in source order.
type File struct {
	Source     *diag.File
	Imports    []*Import
	Types      []*TypeDecl
	Exceptions []*Constructor
	Streams    []*Stream
	Defs       []*Def
	Names      int // how many it has, for the sizes of tables
}

// Import is "import path;".
type Import struct {
	At
	Path string
}

// TypeDecl declares a data type.
type TypeDecl struct {
	At
	Name         string
	Params       []*Name
	Constructors []*Constructor
}

// Constructor declares an alternative of a data type, or an exception.
type Constructor struct {
	At
	Name   string
	Fields []*Type
}

// Stream declares an input or an output.
type Stream struct {
	Name   *Name
	Input  bool
	Type   *Type
	Bounds *Bounds // may be nil
}

// Def defines a name. For "name(params) ..." Value is a Function.
type Def struct {
	Name      *Name
	HasParams bool
	Type      *Type // may be nil
	Value     Expr
}

// Param is a parameter, whose Type and Bounds may be nil.
type Param struct {
	Pattern Pattern
	Type    *Type
	Bounds  *Bounds
}

// Bounds is "in Lo .. Hi".
type Bounds struct{ Lo, Hi Expr }

// Type is a written type. Products and functions have the names below.
type Type struct {
	At
	Name string
	Args []*Type
}

// The names of the types that are written with an operator.
const (
	Product = "*"
	Arrow   = "->"
)

// StmtKind tells the forms of statement apart.
type StmtKind uint8

// The forms of statement.
const (
	Bind          StmtKind = iota // Pattern = Value
	BindExec                      // Pattern = exec Value
	LocalFunction                 // Pattern is the Name, Value the Function
	Exec                          // exec Value
	Return                        // return Value
	Bare                          // Value
)

// Stmt is a statement of a block.
type Stmt struct {
	At
	Kind    StmtKind
	Pattern Pattern
	Value   Expr
}

// Expr is an expression.
type Expr interface {
	Node
	isExpr()
}

// Pattern is a Name, a Number, a Bool, a TuplePattern or a DataPattern.
type Pattern interface {
	Node
	isPattern()
}

type (
	// Name mentions a variable or a constructor, or binds a variable.
	Name struct {
		At
		Text string
	}
	// Number is a numeric literal, with its minus sign if it has one.
	Number struct {
		At
		Text    string
		Decimal bool // it has a point or an exponent
	}
	// Bool is true or false.
	Bool struct {
		At
		Value bool
	}
	// Tuple has no members, or two or more.
	Tuple struct {
		At
		Members []Expr
	}
	// Table is "[a, b, c]".
	Table struct {
		At
		Elements []Expr
	}
	// Block is "{ ... }".
	Block struct {
		At
		Stmts []*Stmt
	}
	// Call is "Fn(Args)".
	Call struct {
		At
		Fn   Expr
		Args []Expr
	}
	// Index is "Table[Index]".
	Index struct {
		At
		Table, Index Expr
	}
	// Operation is a unary or a binary operator with its operands.
	Operation struct {
		At
		Operator string
		Operands []Expr
	}
	// Function is "fn (Params) => Body", or the value of a named function.
	Function struct {
		At
		Params []*Param
		Result *Type // may be nil
		Body   Expr
	}
	// Let is "let Pattern = Value in Body".
	Let struct {
		At
		Binding *Stmt
		Body    Expr
	}
	// If is a conditional, whose Else may be nil.
	If struct {
		At
		Cond, Then, Else Expr
	}
	// Match is "match (Subject) { Arms }".
	Match struct {
		At
		Subject Expr
		Arms    []Arm
	}
	// Try is "try Body catch { Arms }".
	Try struct {
		At
		Body Expr
		Arms []Arm
	}
	// For is "for (Var in Lo .. Hi) Body".
	For struct {
		At
		Var *Name
		Bounds
		Body *Block
	}
	// Arm is "Pattern => Body".
	Arm struct {
		Pattern Pattern
		Body    Expr
	}
	// TuplePattern has no members, or two or more.
	TuplePattern struct {
		At
		Members []Pattern
	}
	// DataPattern is "Constructor(Args)".
	DataPattern struct {
		At
		Constructor *Name
		Args        []Pattern
	}
)

// Wildcard is the Name of the pattern that binds nothing.
const Wildcard = "_"

func (*Name) isExpr()      {}
func (*Number) isExpr()    {}
func (*Bool) isExpr()      {}
func (*Tuple) isExpr()     {}
func (*Table) isExpr()     {}
func (*Block) isExpr()     {}
func (*Call) isExpr()      {}
func (*Index) isExpr()     {}
func (*Operation) isExpr() {}
func (*Function) isExpr()  {}
func (*Let) isExpr()       {}
func (*If) isExpr()        {}
func (*Match) isExpr()     {}
func (*Try) isExpr()       {}
func (*For) isExpr()       {}

func (*Name) isPattern()         {}
func (*Number) isPattern()       {}
func (*Bool) isPattern()         {}
func (*TuplePattern) isPattern() {}
func (*DataPattern) isPattern()  {}

// Variables gives the names that p binds, from left to right.
func Variables(p Pattern) []*Name {
	var parts []Pattern
	switch p := p.(type) {
	case *Name:
		if p.Text != Wildcard {
			return []*Name{p}
		}
	case *TuplePattern:
		parts = p.Members
	case *DataPattern:
		parts = p.Args
	}
	var names []*Name
	for _, part := range parts {
		names = append(names, Variables(part)...)
	}
	return names
}
