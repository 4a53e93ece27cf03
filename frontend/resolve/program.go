// Package resolve finds what each name stands for, and orders the definitions
// for type inference.
//
// A name is looked up among the locals, then in its own file, then in what that
// file imports, then in the prelude, and last among the built-ins. The prelude
// sees only itself and the built-ins, and a definition of it is parsed when it
// is first named. The definitions fall into groups that mention each other, the
// strongly connected components of Tarjan (1972), with each group after those
// that it needs.
package resolve

import (
	"slices"

	"samplec/frontend/builtin"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// Unit is a parsed file with the units that it imports.
type Unit struct {
	File    *syntax.File
	Imports []*Unit
	// Intrinsics gives the file the type wide and the intrinsics, as the prelude has them.
	Intrinsics bool
}

// Program is what Resolve found.
type Program struct {
	Root      *syntax.File
	Groups    [][]*Symbol // every definition, in the order of inference
	Data      []*Data     // Exception first
	Exception *Data       // its first constructor is Reject
	Streams   []*Symbol
	// Symbols has every name that binds or mentions something known.
	Symbols map[*syntax.Name]*Symbol
	// TypeNames has every mention of a declared type.
	TypeNames map[*syntax.Type]*Data

	root *module
}

// RejectTag is the tag of the exception Reject.
const RejectTag = 0

// Kind is what a name can stand for.
type Kind uint8

// The kinds of symbol.
const (
	Local Kind = iota
	Global
	Stream
	Constructor
	Builtin
)

// Symbol is the thing that a name stands for.
type Symbol struct {
	Kind      Kind
	Name      string
	Pos       diag.Pos
	Mentions  int
	Prelude   bool // it is a Global of the prelude
	Recursive bool // it is a Global that mentions itself, perhaps through others

	Def         *syntax.Def
	Stream      *syntax.Stream
	Constructor *syntax.Constructor
	Builtin     *builtin.Builtin
	Data        *Data // what a Constructor builds
	Index       int   // a Constructor's tag, or a Stream's place in Streams

	module *module
	needs  []*Symbol // the globals that a Global mentions
	eager  []*Symbol // those of them that are evaluated along with it
	depth  int       // of a Local: how many blocks lie around its binding
	place  int       // of a Local, in the scope; of a Global, in the search for components
}

// SeesIntrinsics reports whether the file that declares s has wide and the intrinsics.
func (s *Symbol) SeesIntrinsics() bool { return s.module.intrinsics }

// Data is a data type.
type Data struct {
	Name         string
	Pos          diag.Pos
	Params       []*syntax.Name
	Constructors []*Symbol
	Prelude      bool
}

// Definition gives the user's definition that the root file sees under name, or nil.
func (p *Program) Definition(name string) *Symbol {
	if found := p.root.valuesNamed(name); len(found) == 1 && found[0].Kind == Global {
		return found[0]
	}
	return nil
}

// IsOutput reports whether an output stream has this name.
func (p *Program) IsOutput(name string) bool {
	return slices.ContainsFunc(p.Streams, func(s *Symbol) bool { return s.Name == name && isOutput(s) })
}
