// Package infer finds the type of every definition, and checks that every match
// is exhaustive.
//
// It is Hindley-Milner inference (Damas and Milner, 1982) on a union-find graph,
// which generalises by levels (Rémy, 1992). Overloading is a class on a type
// variable: the set of kinds that it may still become. An expression with an
// error gets the type Invalid, which fits everywhere, so one slip gives one
// message. Functions take one argument, which may be a tuple.
package infer

import (
	"math"
	"strconv"
	"strings"

	"samplec/frontend/resolve"
)

// Kind is the outermost shape of a type.
type Kind uint8

// The shapes. A Function's Args are its parameter and its result, and a Tuple's
// its members; from Computation to Output there is one.
const (
	Variable Kind = iota
	Invalid
	Bool
	Int
	Double
	Wide
	Tuple
	Function
	Computation
	Table
	Array
	Ref
	MVar
	Input
	Output
	Data
)

// class is a set of kinds. The empty class allows them all.
type class uint16

const (
	reals     class = 1<<Double | 1<<Wide
	numbers         = reals | 1<<Int
	equatable       = numbers | 1<<Bool
	sequences class = 1<<Table | 1<<Array
)

func (c class) allows(k Kind) bool { return c == 0 || c&(1<<k) != 0 }

// generic is the level of a variable that each mention may choose afresh.
const generic = math.MaxInt32

// Type is a type that may hold variables. Look at it through Resolved.
type Type struct {
	Args []*Type // a Variable that stands for a table or an array has its element
	Data *resolve.Data
	Kind Kind

	xor   bool // an Int that "^" demanded, which may have been meant as a power
	class class
	level int32
	link  *Type // what a Variable has turned out to be
	twin  *Type // its copy, while it is being instantiated
}

// Resolved gives what t has turned out to be.
func (t *Type) Resolved() *Type {
	end := t
	for end.link != nil {
		end = end.link
	}
	for t.link != nil {
		t.link, t = end, t.link
	}
	return end
}

// Default gives the kind of a variable that nothing decides. Tuple is unit.
func (t *Type) Default() Kind {
	switch {
	case t.class == 0:
		return Tuple
	case t.class.allows(Int):
		return Int
	case t.class.allows(Double):
		return Double
	}
	return Table
}

func compound(kind Kind, args ...*Type) *Type { return &Type{Kind: kind, Args: args} }

// product gives the type of a list in round brackets.
func product(members []*Type) *Type {
	if len(members) == 1 {
		return members[0]
	}
	return compound(Tuple, members...)
}

func (t *Type) is(kind Kind) bool { return t.Resolved().Kind == kind }

// isNumeric reports whether t is sure to be a number.
func (t *Type) isNumeric() bool {
	t = t.Resolved()
	return numbers.allows(t.Kind) || t.Kind == Variable && t.class != 0 && t.class&^numbers == 0
}

// isReal reports whether t is sure to be a number with a fraction.
func (t *Type) isReal() bool {
	t = t.Resolved()
	return reals.allows(t.Kind) || t.Kind == Variable && t.class == reals
}

// String gives t as a user would write it.
func (t *Type) String() string { return new(namer).name(t) }

// namer writes types, and gives their variables the same letters throughout.
type namer struct {
	letters map[*Type]string
	budget  int // of parts, so that a huge type is cut short
}

// How tightly a type's outermost operator binds.
const (
	looseArrow = iota
	looseProduct
	looseApplication
	looseAtom
)

func (n *namer) name(t *Type) string {
	n.budget = 60
	return n.write(t, looseArrow)
}

func (n *namer) write(t *Type, least int) string {
	if n.budget--; n.budget < 0 {
		return "..."
	}
	text, binds := n.shape(t.Resolved())
	if binds < least {
		return "(" + text + ")"
	}
	return text
}

func (n *namer) shape(t *Type) (string, int) {
	if t.Kind == Function {
		return n.write(t.Args[0], looseProduct) + " -> " + n.write(t.Args[1], looseArrow), looseArrow
	}
	if len(t.Args) == 0 {
		return n.head(t), looseAtom
	}
	var parts []string
	binds, between := looseProduct, " * "
	if t.Kind != Tuple {
		parts, binds, between = []string{n.head(t)}, looseApplication, " "
	}
	for _, arg := range t.Args {
		if parts = append(parts, n.write(arg, binds+1)); n.budget < 0 {
			break
		}
	}
	return strings.Join(parts, between), binds
}

func (n *namer) head(t *Type) string {
	switch {
	case t.Kind == Data:
		return t.Data.Name
	case t.Kind != Variable:
		return [...]string{
			Invalid: "_", Bool: "bool", Int: "int", Double: "double", Wide: "wide", Tuple: "unit", Computation: "P",
			Table: "Table", Array: "Array", Ref: "Ref", MVar: "MVar", Input: "Input", Output: "Output",
		}[t.Kind]
	case t.class == reals:
		return "double"
	case t.class == sequences:
		return "(Table or Array)"
	case t.class != 0:
		return "number"
	}
	if n.letters == nil {
		n.letters = map[*Type]string{}
	}
	if count := len(n.letters); n.letters[t] == "" {
		n.letters[t] = string(rune('a'+count%26)) + strings.Repeat("'", count/26)
	}
	return n.letters[t]
}

// count gives "1 thing" or "n things".
func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.Itoa(n) + " " + thing + "s"
}
