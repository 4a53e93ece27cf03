// Package flow finds what each variable of a CPS program can hold, and how to
// lay that out as scalars.
//
// Variables that exchange values share a Shape, found by unification in
// near-linear time (Henglein, "Simple Closure Analysis", 1992; Steensgaard, 1996).
// A shape lists the variants that the program really builds: a scalar, a tuple,
// constructors, functions, tables. As in MLton (Cejtin, Jagannathan and Weeks,
// "Flow-Directed Closure Conversion for Typed Languages", 2000), a set of functions
// is then just another data type, whose fields are the variables that each needs.
//
// A value is a tag, if its shape has several variants, and the variants' fields
// laid over each other. Only a shape that contains itself, or whose nesting has
// made it huge, keeps its fields in the heap; its tag stays beside the pointer.
package flow

import (
	"samplec/closure/blocks"
	"samplec/cps"
	"samplec/internal/prim"
)

// Kind is a way to build a value.
type Kind uint8

// The kinds of variant.
const (
	Scalar Kind = iota
	Tuple
	Constructor
	Function
	Table
	Mutable // an array, or a reference or an MVar, which is an array of one
)

// Key tells the variants of a shape apart.
type Key struct {
	Kind Kind
	N    int       // a constructor's tag, or the ID of a function's or a table's variable
	Type prim.Type // of a scalar
}

// Shape is what a set of variables can hold.
type Shape struct {
	Variants []*Variant // by tag; none if no value ever exists
	Slots    []blocks.Slot
	Boxed    bool // the last slot points to the fields
	Large    bool // it is boxed for its size, and not for containing itself

	Element *Shape          // of a table, an array or a reference
	Columns []*blocks.Table // the elements of every constant table, by slot
	Space   *blocks.Space   // of an array or a reference

	// Of functions.
	Params []*Shape
	Result *Shape

	byKey  map[Key]*Variant // once there are too many to search
	merged *Shape
	index  int
	laid   bool
}

// Variant is one way in which a shape's values are built.
type Variant struct {
	Key
	Tag    int
	Fields []*Shape
	// Record is the fields' slots end to end, and Places where each lies: among
	// the shape's slots or, if that is boxed, among the heap's columns.
	Record []blocks.Slot
	Places []int

	Origin *cps.Var // one variable that is built this way; nil for a port's field
	// The least and greatest length of a table or an array.
	Shortest, Longest int
	Constant          bool // a table that lies in Columns, from row Base on
	Base              int

	built bool
}

const searchLimit = 8

// Tagged reports whether the first slot says which variant a value is.
func (s *Shape) Tagged() bool { return len(s.Variants) > 1 }

// Variant gives the variant of that key, or nil.
func (s *Shape) Variant(key Key) *Variant {
	if s.byKey != nil {
		return s.byKey[key]
	}
	for _, v := range s.Variants {
		if v.Key == key {
			return v
		}
	}
	return nil
}

func (s *Shape) add(v *Variant) {
	s.Variants = append(s.Variants, v)
	if s.byKey != nil {
		s.byKey[v.Key] = v
	} else if len(s.Variants) > searchLimit {
		s.byKey = map[Key]*Variant{}
		for _, each := range s.Variants {
			s.byKey[each.Key] = each
		}
	}
}

func (s *Shape) find() *Shape {
	root := s
	for root != nil && root.merged != nil {
		root = root.merged
	}
	for s != root {
		s, s.merged = s.merged, root
	}
	return root
}

// KeyOf gives the variant that v is, which a function or a Let that builds a value defines.
func KeyOf(v *cps.Var) Key {
	if v.Def != nil {
		return Key{Kind: Function, N: v.ID}
	}
	switch t := v.Term; t.Kind {
	case cps.LetConst:
		return Key{Type: t.Type}
	case cps.LetConstruct:
		return Key{Kind: Constructor, N: t.N}
	case cps.LetTable:
		return Key{Kind: Table, N: v.ID}
	}
	return Key{Kind: Tuple}
}

// Analysis is what is known of a program's values.
type Analysis struct {
	Raised *Shape // of every exception
	Heap   *blocks.Space
	Spaces []*blocks.Space // the heap too, if any shape is boxed

	program  *cps.Program
	shapes   []*Shape // all that were made; after unification, those that are left
	ofVar    []*Shape
	dynamic  []bool
	captures [][]*cps.Var
	heap     blocks.Overlay
}

// Analyze finds the shapes of p and lays them out.
func Analyze(p *cps.Program) *Analysis {
	a := &Analysis{program: p, ofVar: make([]*Shape, p.Vars()), Heap: &blocks.Space{Name: "heap", Heap: true, Rows: 1}}
	a.Raised = a.newShape()
	p.Main.Walk(a.constrain)
	a.settle()
	a.boxCycles(Constructor)
	a.findCaptures()
	a.boxCycles(Function)
	a.layOut()
	return a
}

// Shape gives the shape of v.
func (a *Analysis) Shape(v *cps.Var) *Shape {
	if a.ofVar[v.ID] == nil {
		a.ofVar[v.ID] = a.newShape()
	}
	return a.ofVar[v.ID].find()
}

// Static reports whether v's value is known, so that it is built where it is used.
func (a *Analysis) Static(v *cps.Var) bool { return !a.dynamic[v.ID] }

// Captures lists the variables from outside that the function f needs, for itself
// or for the functions that it mentions. None is static or names a function.
func (a *Analysis) Captures(f *cps.Var) []*cps.Var { return a.captures[f.ID] }

func (a *Analysis) newShape() *Shape {
	s := &Shape{}
	a.shapes = append(a.shapes, s)
	return s
}
