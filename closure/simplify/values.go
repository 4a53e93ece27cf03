package simplify

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// expression is equal for two instructions that give the same results.
type expression struct {
	op       blocks.Op
	operator prim.Operator
	args     [3]*blocks.Var
	bounds   num.Range
	table    *blocks.Table
	cell     *blocks.Cell
	memory   *blocks.Memory
	// A read of state matches only on a path without joins or writes.
	path, write int
}

// numbering knows the values that the block being visited can reuse.
type numbering struct {
	*simplifier
	known  map[expression][]*blocks.Var
	writes map[*blocks.Memory]int // the last write to each
	undo   []func()
	path   int
	clock  int
}

// numberValues is dominator-based value numbering (Briggs, Cooper and Simpson, 1997).
func (s *simplifier) numberValues() {
	n := &numbering{simplifier: s, known: map[expression][]*blocks.Var{}, writes: map[*blocks.Memory]int{}}
	type mark struct{ undo, path int }
	var marks []mark
	s.graph.Walk(func(b *blocks.Block) {
		marks = append(marks, mark{len(n.undo), n.path})
		if !s.graph.Sole(b) {
			n.clock++
			n.path = n.clock
		}
		n.block(b)
	}, func(*blocks.Block) {
		last := marks[len(marks)-1]
		for _, undo := range slices.Backward(n.undo[last.undo:]) {
			undo()
		}
		marks, n.undo, n.path = marks[:len(marks)-1], n.undo[:last.undo], last.path
	})
}

func (n *numbering) block(b *blocks.Block) {
	kept := make([]*blocks.Instr, 0, len(b.Instrs))
	for _, in := range b.Instrs {
		n.resolveAll(in.Args)
		switch {
		case in.Op == blocks.OpConst:
			in.Results[0].Range = num.Only(in.Value)
		case slices.ContainsFunc(in.Results, n.rebound):
			kept = append(kept, in)
		case in.Op == blocks.OpPrim && !slices.ContainsFunc(in.Args, varies):
			kept = append(kept, n.fold(in)...)
		case !n.reduce(in) && !n.reuse(in):
			kept = append(kept, in)
		}
	}
	b.Instrs = kept
}

func varies(v *blocks.Var) bool { return !v.Constant() }

// fold computes an operator on constants, and gives the faults that remain of it.
func (n *numbering) fold(in *blocks.Instr) []*blocks.Instr {
	args := make([]num.Int, len(in.Args))
	for i, arg := range in.Args {
		args[i] = arg.Range.Lo
	}
	value, faults := n.arith.Eval(in.Operator, args...)
	in.Results[0].Range, n.changed = num.Only(value), true
	var raised []*blocks.Instr
	for fault := range prim.FaultCount {
		if faults.Has(fault) {
			raised = append(raised, &blocks.Instr{Op: blocks.OpFault, Pos: in.Pos, Fault: fault})
		}
	}
	return raised
}

// reduce replaces in's result by a constant or an argument, if it is one.
func (n *numbering) reduce(in *blocks.Instr) bool {
	var same *blocks.Var
	switch in.Op {
	case blocks.OpPrim:
		same = identity(in.Operator, in.Args)
	case blocks.OpSelect:
		if in.Args[0].Constant() {
			same = in.Args[2-in.Args[0].Range.Lo.Int64()]
		} else if in.Args[1] == in.Args[2] {
			same = in.Args[1]
		}
	case blocks.OpNarrow:
		if in.Results[0].Range.Covers(in.Args[0].Range) {
			same = in.Args[0]
		}
	case blocks.OpLookup:
		if index := in.Args[0]; index.Constant() {
			// A bad index is on a path that is about to be cut.
			row := num.Between(0, int64(len(in.Table.Values)-1)).Clamp(index.Range.Lo)
			in.Results[0].Range, n.changed = num.Only(in.Table.Values[row.Int64()]), true
			return true
		}
	}
	if same != nil {
		n.replace(in.Results[0], same)
	}
	return same != nil
}

// identity gives the argument that an operator leaves as it is, if there is one.
func identity(o prim.Operator, args []*blocks.Var) *blocks.Var {
	if len(args) != 2 || o.In != o.Out {
		return nil
	}
	neutral, commutes := num.Int{}, true
	switch o.Op {
	case prim.Add, prim.Or, prim.Xor:
	case prim.Sub, prim.Shl, prim.Shr:
		commutes = false
	case prim.Mul:
		neutral = num.Pow2(o.In.Format.Frac)
	case prim.And:
		neutral = o.In.Range().Wrap(num.Of(-1))
	default:
		return nil
	}
	switch {
	case args[1].Range.Equal(num.Only(neutral)):
		return args[0]
	case commutes && args[0].Range.Equal(num.Only(neutral)):
		return args[1]
	}
	return nil
}

// reuse replaces in's results by earlier ones, or else remembers what in tells.
func (n *numbering) reuse(in *blocks.Instr) bool {
	key := expression{op: in.Op, operator: in.Operator, table: in.Table, cell: in.Cell, memory: in.Memory}
	switch in.Op {
	case blocks.OpPrim, blocks.OpSelect, blocks.OpLookup:
	case blocks.OpNarrow:
		key.bounds = in.Results[0].Range
	case blocks.OpFetch:
		if !in.Space.Heap {
			return false
		}
	case blocks.OpGet, blocks.OpLoad:
		key.path, key.write = n.path, n.writes[in.Memory]
	case blocks.OpSet, blocks.OpStore:
		n.write(in)
		return false
	default:
		return false
	}
	copy(key.args[:], in.Args)
	earlier := n.known[key]
	if !slices.EqualFunc(earlier, in.Results, sameType) {
		n.learn(key, in.Results)
		return false
	}
	for i, result := range in.Results {
		n.replace(result, earlier[i])
	}
	return true
}

func sameType(a, b *blocks.Var) bool { return a.Type == b.Type }

func (n *numbering) write(in *blocks.Instr) {
	if in.Op == blocks.OpSet {
		n.learn(expression{op: blocks.OpGet, cell: in.Cell, path: n.path}, in.Args)
		return
	}
	last := n.writes[in.Memory]
	n.undo = append(n.undo, func() { n.writes[in.Memory] = last })
	n.clock++
	n.writes[in.Memory] = n.clock
	key := expression{op: blocks.OpLoad, memory: in.Memory, path: n.path, write: n.clock}
	key.args[0] = in.Args[0]
	n.learn(key, in.Args[1:])
}

func (n *numbering) learn(key expression, values []*blocks.Var) {
	if old, had := n.known[key]; had {
		n.undo = append(n.undo, func() { n.known[key] = old })
	} else {
		n.undo = append(n.undo, func() { delete(n.known, key) })
	}
	n.known[key] = values
}
