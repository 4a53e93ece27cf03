// Package simplify cleans up first-order blocks, linked or not.
//
// A round removes parameters that always get the same value, numbers values
// down the dominator trees (folding constants, sharing common subexpressions and
// forwarding stores to loads), straightens the control flow, and sweeps away what
// no effect needs. Each step is near-linear, and a few rounds reach a fixed point.
//
// A variable whose range holds one value is a constant. Constants have no
// instruction while the rounds run; at the end each block defines its own, so
// that none occupies a register or a stack frame.
//
// Linking leaves two hazards. A landing's parameters receive variables of
// another function, which a later call overwrites, so only a constant may stand
// for one. A variable that a landing binds again is restored from the stack,
// which no other variable with its value would be, so it is never replaced.
package simplify

import (
	"samplec/closure/blocks"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// maxRounds bounds the work; the program is right after any number of rounds.
const maxRounds = 12

// Run simplifies p in place.
func Run(p *blocks.Program) {
	s := &simplifier{program: p}
	p.Tidy()
	for range maxRounds {
		s.changed = false
		s.survey()
		s.forwardParams()
		s.numberValues()
		s.substitute()
		s.sweep()
		s.straighten()
		p.Tidy()
		if !s.changed {
			break
		}
	}
	s.survey()
	s.substitute()
	placeConstants(p)
	p.Renumber()
}

type simplifier struct {
	program *blocks.Program
	arith   arith.Evaluator
	changed bool

	graph       *blocks.Graph
	definitions []int
	replacement []*blocks.Var
	constants   map[constant]*blocks.Var
}

type constant struct {
	scalar prim.Type
	value  num.Int
}

func constantOf(v *blocks.Var) constant { return constant{v.Type, v.Range.Lo} }

// survey starts a round. A variable may have lost its definition along with a
// call that is never made, while the graph still leads to that call's landing.
func (s *simplifier) survey() {
	s.graph = s.program.Graph()
	s.definitions = s.graph.DefinitionCounts()
	s.replacement = make([]*blocks.Var, len(s.graph.Vars))
	s.constants = map[constant]*blocks.Var{}
	for _, v := range s.graph.Vars {
		if s.definitions[v.ID] == 0 && !v.Constant() {
			v.Range = num.Only(v.Slot().Filler())
		}
	}
}

func (s *simplifier) rebound(v *blocks.Var) bool { return s.definitions[v.ID] > 1 }

// resolve gives the variable that stands for v: the same one for equal constants.
func (s *simplifier) resolve(v *blocks.Var) *blocks.Var {
	if v.Constant() {
		if s.constants[constantOf(v)] == nil {
			s.constants[constantOf(v)] = v
		}
		return s.constants[constantOf(v)]
	}
	if next := s.replacement[v.ID]; next != nil {
		s.replacement[v.ID] = s.resolve(next)
		return s.replacement[v.ID]
	}
	return v
}

func (s *simplifier) resolveAll(vars []*blocks.Var) {
	for i, v := range vars {
		vars[i] = s.resolve(v)
	}
}

// replace makes by stand for v.
func (s *simplifier) replace(v, by *blocks.Var) {
	s.replacement[v.ID], s.changed = by, true
	if by.Name == "" && v.Name != "" {
		by.Name, by.Pos = v.Name, v.Pos
	}
}

func (s *simplifier) substitute() {
	for _, b := range s.graph.Blocks {
		for used := range b.Uses() {
			s.resolveAll(used)
		}
	}
}

func placeConstants(p *blocks.Program) {
	for _, b := range p.AllBlocks() {
		builder := blocks.Builder{Program: p, Block: &blocks.Block{}, Pos: b.Pos}
		placed := map[constant]*blocks.Var{}
		for used := range b.Uses() {
			for i, v := range used {
				if !v.Constant() {
					continue
				}
				if placed[constantOf(v)] == nil {
					placed[constantOf(v)] = builder.Const(v.Type, v.Range.Lo)
				}
				used[i] = placed[constantOf(v)]
			}
		}
		b.Instrs = append(builder.Block.Instrs, b.Instrs...)
	}
}
