package blocks

import (
	"errors"
	"fmt"
	"slices"

	"samplec/internal/abi"
	"samplec/internal/digraph"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Check reports the first way in which p breaks this package's rules.
func Check(p *Program) error {
	if len(p.Threads) == 0 {
		return errors.New("the program has no thread")
	}
	c := &checker{program: p, declared: map[fmt.Stringer]bool{}, ids: map[int]*Var{}}
	declare(c, p.Funcs)
	declare(c, p.Cells)
	declare(c, p.Memories)
	declare(c, p.Channels)
	declare(c, p.Spaces)
	for i, f := range p.AllFuncs() {
		if err := c.function(f, i < len(p.Threads)); err != nil {
			return fmt.Errorf("in %s: %w", f.Name, err)
		}
	}
	return nil
}

type checker struct {
	program  *Program
	declared map[fmt.Stringer]bool
	ids      map[int]*Var
}

func declare[T fmt.Stringer](c *checker, things []T) {
	for _, thing := range things {
		c.declared[thing] = true
	}
}

func (c *checker) function(f *Func, thread bool) error {
	if len(f.Blocks) == 0 {
		return errors.New("there is no entry block")
	}
	index := make(map[*Block]int, len(f.Blocks))
	for i, b := range f.Blocks {
		index[b] = i
	}
	graph := make(digraph.Graph, len(f.Blocks))
	for i, b := range f.Blocks {
		for next := range b.Successors() {
			if index[next] == 0 {
				return fmt.Errorf("%s leads to %s, which is the entry or is not listed", b, next)
			}
			graph[i] = append(graph[i], index[next])
		}
		if err := c.block(b, thread); err != nil {
			return fmt.Errorf("%s: %w", b, err)
		}
	}
	if len(graph.ReversePostorder(0)) != len(f.Blocks) {
		return errors.New("a block is unreachable or listed twice")
	}
	return checkScopes(f, graph)
}

func (c *checker) block(b *Block, thread bool) error {
	for defined := range b.Definitions() {
		for _, v := range defined {
			if other := c.ids[v.ID]; other != nil && other != v {
				return fmt.Errorf("%s and %s share an ID", v, other)
			}
			c.ids[v.ID] = v
			if v.Range.Empty() || !v.Type.Range().Covers(v.Range) {
				return fmt.Errorf("%s has the range %s, which is no part of %s", v, v.Range, v.Type)
			}
		}
	}
	for _, in := range b.Instrs {
		if in.Op == OpParam && b != c.program.Threads[0].Blocks[0] {
			return errors.New("a parameter is read outside the top's entry")
		}
		if !c.instr(in) {
			return fmt.Errorf("%v = %s %v is malformed", in.Results, in.Op, in.Args)
		}
	}
	if !c.end(&b.End, thread) {
		return fmt.Errorf("%s %v is malformed", b.End.Kind, b.End.Args)
	}
	return nil
}

func (c *checker) instr(in *Instr) bool {
	is := func(args []prim.Type, results ...prim.Type) bool {
		return typed(in.Args, args) && typed(in.Results, results)
	}
	one := prim.Type{}
	if len(in.Results) > 0 {
		one = in.Results[0].Type
	}
	integer := []prim.Type{prim.Int()}
	switch in.Op {
	case OpConst:
		return is(nil, one) && in.Results[0].Range.Equal(num.Only(in.Value))
	case OpPrim:
		return is(slices.Repeat([]prim.Type{in.Operator.In}, in.Operator.Op.Info().Arity), in.Operator.Out)
	case OpSelect:
		return is([]prim.Type{prim.Bool(), one, one}, one)
	case OpNarrow:
		return is([]prim.Type{one}, one)
	case OpLookup:
		return is(integer, one) && len(in.Table.Values) > 0
	case OpDraw, OpSample:
		return is(nil, one)
	case OpFault:
		return is(nil) && !in.Fault.Halts()
	case OpParam, OpRead:
		return is(nil, fieldTypes(in.Port)...)
	case OpWrite:
		return is(fieldTypes(in.Port))
	case OpFork:
		return c.declared[in.Thread] && fits(in.Args, in.Thread.Blocks[0])
	case OpGive, OpTake, OpOffer, OpEmpty:
		return c.declared[in.Channel] && channelAccess(in)
	case OpGet:
		return c.declared[in.Cell] && is(nil, in.Cell.Type)
	case OpSet:
		return c.declared[in.Cell] && is([]prim.Type{in.Cell.Type})
	case OpLoad:
		return c.declared[in.Memory] && typed(in.Args, integer) && len(in.Results) == len(in.Memory.Columns)
	case OpStore:
		return c.declared[in.Memory] && len(in.Args) == 1+len(in.Memory.Columns) && typed(in.Args[:1], integer)
	case OpNew:
		return c.declared[in.Space] && is(nil, prim.Int())
	}
	address := []prim.Type{prim.Int(), prim.Int()}
	var row []prim.Type
	for _, column := range in.Space.Columns {
		row = append(row, column.Type)
	}
	return c.declared[in.Space] && (in.Op == OpFetch && is(address, row...) || in.Op == OpPut && is(append(address, row...)))
}

func channelAccess(in *Instr) bool {
	columns := len(in.Channel.Columns)
	switch in.Op {
	case OpGive:
		return len(in.Args) == columns && len(in.Results) == 0
	case OpTake:
		return len(in.Args) == 0 && len(in.Results) == columns
	case OpOffer:
		return len(in.Args) == columns && typed(in.Results, []prim.Type{prim.Bool()})
	}
	return len(in.Args)+len(in.Results) == 0
}

func (c *checker) end(end *End, thread bool) bool {
	if end.Kind == EndCall {
		tail := len(end.Edges) == 0 && !thread
		return c.declared[end.Callee] && (tail || len(end.Edges) == 2) && fits(end.Args, end.Callee.Blocks[0])
	}
	for _, edge := range end.Edges {
		if edge.To == nil || !fits(edge.Args, edge.To) {
			return false
		}
	}
	switch end.Kind {
	case EndJump:
		return len(end.Edges) == 1 && len(end.Args) == 0
	case EndSwitch:
		return len(end.Edges) > 0 && len(end.Args) == 1 && end.Args[0].Type.Kind != prim.KindFixed
	case EndFinish:
		return len(end.Edges) == 0 && typed(end.Args, fieldTypes(c.program.Interface.Result))
	case EndReturn, EndRaise:
		return len(end.Edges) == 0 && !thread
	}
	return len(end.Edges) == 0 && len(end.Args) == 0 && (end.Kind != EndHalt || end.Fault.Halts())
}

func typed(vars []*Var, types []prim.Type) bool {
	return slices.EqualFunc(vars, types, func(v *Var, t prim.Type) bool { return v.Type == t })
}

func fits(args []*Var, target *Block) bool {
	return slices.EqualFunc(args, target.Params, func(arg, param *Var) bool { return arg.Type == param.Type })
}

func fieldTypes(port *abi.Port) []prim.Type {
	if port == nil {
		return nil
	}
	types := make([]prim.Type, len(port.Fields))
	for i, field := range port.Fields {
		types[i] = field.Type
	}
	return types
}

// checkScopes sees that only landings bind a variable again, and that its
// definition dominates each use unless a landing may lie between them.
func checkScopes(f *Func, graph digraph.Graph) error {
	defined, original := map[*Var]bool{}, map[*Var]bool{}
	for _, b := range f.Blocks {
		for list := range b.Definitions() {
			for _, v := range list {
				rebinding := b.Landing && slices.Contains(b.Params, v)
				if original[v] && !rebinding {
					return fmt.Errorf("%s is defined twice", v)
				}
				defined[v], original[v] = true, original[v] || !rebinding
			}
		}
	}
	children := make(digraph.Graph, len(graph))
	idom, _ := graph.Dominators(0)
	for i, parent := range idom[1:] {
		children[parent] = append(children[parent], i+1)
	}
	s := &scopes{f: f, children: children, defined: defined, visible: map[*Var]int{}, landed: make([]bool, len(graph))}
	for i, b := range f.Blocks {
		if b.Landing {
			s.land(graph, i)
		}
	}
	return s.visit(0)
}

type scopes struct {
	f        *Func
	children digraph.Graph
	defined  map[*Var]bool
	visible  map[*Var]int
	landed   []bool // a landing reaches the block
}

func (s *scopes) land(graph digraph.Graph, i int) {
	if !s.landed[i] {
		s.landed[i] = true
		for _, next := range graph[i] {
			s.land(graph, next)
		}
	}
}

func (s *scopes) show(vars []*Var, by int) {
	for _, v := range vars {
		s.visible[v] += by
	}
}

func (s *scopes) visit(i int) error {
	b := s.f.Blocks[i]
	s.show(b.Params, 1)
	next := 0
	for used := range b.Uses() {
		for _, v := range used {
			if s.visible[v] == 0 && (!s.landed[i] || !s.defined[v]) {
				return fmt.Errorf("%s uses %s where it is not defined", b, v)
			}
		}
		if next < len(b.Instrs) {
			s.show(b.Instrs[next].Results, 1)
			next++
		}
	}
	for _, child := range s.children[i] {
		if err := s.visit(child); err != nil {
			return err
		}
	}
	for defined := range b.Definitions() {
		s.show(defined, -1)
	}
	return nil
}
