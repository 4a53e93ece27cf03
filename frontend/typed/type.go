package typed

import "samplec/internal/prim"

// Kind is the outermost shape of a type.
type Kind uint8

// The shapes, with what Type.Args holds for each.
const (
	KindScalar      Kind = iota
	KindTuple            // the members; none for unit
	KindFunction         // the parameters, then the result
	KindComputation      // the result
	KindData             // the type's arguments
	KindTable            // the element
	KindArray            // the element
	KindRef              // the content
	KindMVar             // the content
)

// Type is a type without variables. Equal types are the same pointer, and a
// recursive data type is a cycle through its constructors.
type Type struct {
	Kind         Kind
	Scalar       prim.Type
	Args         []*Type
	Name         string // of a data type
	Constructors []Constructor
	Size         int // its parts when it is written out, with the fields of data
}

// Constructor is one alternative of a data type. Exceptions are one data type.
type Constructor struct {
	Name   string
	Fields []*Type
}

// Result gives what a function or a computation yields.
func (t *Type) Result() *Type { return t.Args[len(t.Args)-1] }
