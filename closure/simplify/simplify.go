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
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// The program is right after any number of rounds, and the first does nearly all.
// So no round starts once workBudget variables have been visited.
const (
	maxRounds  = 12
	workBudget = 40_000
)

// Run simplifies p in place.
func Run(p *blocks.Program) {
	s := &simplifier{program: p, spare: map[constant][]*blocks.Instr{}}
	p.Tidy()
	for round, work := 0, 0; round < maxRounds && work < workBudget; round++ {
		s.changes = 0
		s.survey()
		s.forwardParams()
		s.numberValues()
		s.substitute()
		s.sweep()
		s.straighten()
		p.Tidy()
		if work += len(s.graph.Vars); s.changes == 0 {
			break
		}
	}
	s.survey()
	s.placeConstants()
	p.Renumber()
}

type simplifier struct {
	program *blocks.Program
	arith   arith.Evaluator
	changes int
	spare   map[constant][]*blocks.Instr // definitions that were taken out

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
	switch next := s.replacement[v.ID]; {
	case next == v:
	case next != nil:
		s.replacement[v.ID] = s.resolve(next)
	case v.Constant():
		key := constantOf(v)
		if s.constants[key] == nil {
			s.constants[key] = v
		}
		s.replacement[v.ID] = s.constants[key]
	default:
		return v
	}
	return s.replacement[v.ID]
}

func (s *simplifier) resolveAll(vars []*blocks.Var) {
	for i, v := range vars {
		vars[i] = s.resolve(v)
	}
}

// replace makes by stand for v, unless v is a constant already.
func (s *simplifier) replace(v, by *blocks.Var) {
	if s.changes++; v.Constant() {
		return
	}
	s.replacement[v.ID] = by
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

// placeConstants defines each constant at the start of each block that uses it.
func (s *simplifier) placeConstants() {
	type placement struct {
		block *blocks.Block
		v     *blocks.Var
	}
	placed := map[constant]placement{}
	var defined []*blocks.Instr
	for _, b := range s.graph.Blocks {
		defined = defined[:0]
		for used := range b.Uses() {
			for i, v := range used {
				if !v.Constant() {
					continue
				}
				last := placed[constantOf(v)]
				if last.block != b {
					in := s.define(constantOf(v), b)
					defined, last = append(defined, in), placement{b, in.Results[0]}
					placed[constantOf(v)] = last
				}
				used[i] = last.v
			}
		}
		b.Instrs = slices.Insert(b.Instrs, 0, defined...)
	}
}

func (s *simplifier) define(c constant, b *blocks.Block) *blocks.Instr {
	if spare := s.spare[c]; len(spare) > 0 {
		s.spare[c] = spare[1:]
		spare[0].Pos = b.Pos
		return spare[0]
	}
	v := s.program.NewVar("", b.Pos, blocks.Slot{Type: c.scalar, Range: num.Only(c.value)})
	return &blocks.Instr{Op: blocks.OpConst, Pos: b.Pos, Value: c.value, Results: []*blocks.Var{v}}
}
