package simplify

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// expression is equal for two instructions that give the same results.
type expression struct {
	action int32
	args   [3]int32
	// A read of state matches only on a path without joins or writes, and mere
	// wiring only with no loop between, where its result would need a register.
	path, write int32
}

// action is what an instruction does to its arguments. Each gets a number, to keep expressions small.
type action struct {
	op       blocks.Op
	operator prim.Operator
	bounds   num.Range
	table    *blocks.Table
	cell     *blocks.Cell
	memory   *blocks.Memory
}

// forgotten is what an expression stood for, to be put back on leaving a block.
type forgotten struct {
	key    expression
	values []*blocks.Var
}

// numbering knows the values that the block being visited can reuse.
type numbering struct {
	*simplifier
	actions map[action]int32
	known   map[expression][]*blocks.Var
	// writes holds the time of the last write to each memory. One in another
	// branch only makes an earlier read look stale.
	writes            map[*blocks.Memory]int32
	undo              []forgotten
	kept              []*blocks.Instr // scratch
	path, loop, clock int32
}

// numberValues is dominator-based value numbering (Briggs, Cooper and Simpson, 1997).
func (s *simplifier) numberValues() {
	longest := len(slices.MaxFunc(s.graph.Blocks, func(x, y *blocks.Block) int { return len(x.Instrs) - len(y.Instrs) }).Instrs)
	n := &numbering{
		simplifier: s, actions: map[action]int32{}, writes: map[*blocks.Memory]int32{},
		known: make(map[expression][]*blocks.Var, longest), undo: make([]forgotten, 0, longest),
	}
	type mark struct {
		undo       int
		path, loop int32
	}
	var marks []mark
	header := make([]bool, len(s.graph.Blocks))
	for from, successors := range s.graph.Successors {
		for _, to := range successors {
			header[to] = header[to] || to <= from
		}
	}
	s.graph.Walk(func(b *blocks.Block) {
		marks = append(marks, mark{len(n.undo), n.path, n.loop})
		if !s.graph.Sole(b) {
			n.clock++
			n.path = n.clock
		}
		if header[b.ID] {
			n.loop = n.path
		}
		n.block(b)
	}, func(*blocks.Block) {
		last := marks[len(marks)-1]
		for _, old := range slices.Backward(n.undo[last.undo:]) {
			if old.values == nil {
				delete(n.known, old.key)
			} else {
				n.known[old.key] = old.values
			}
		}
		marks, n.undo, n.path, n.loop = marks[:len(marks)-1], n.undo[:last.undo], last.path, last.loop
	})
}

func (n *numbering) block(b *blocks.Block) {
	kept := n.kept[:0]
	for _, in := range b.Instrs {
		n.resolveAll(in.Args)
		switch {
		case in.Op == blocks.OpConst:
			if key := constantOf(in.Results[0]); !n.rebound(in.Results[0]) {
				n.spare[key] = append(n.spare[key], in)
			}
		case slices.ContainsFunc(in.Results, n.rebound):
			kept = append(kept, in)
		case in.Op == blocks.OpPrim && !slices.ContainsFunc(in.Args, varies):
			kept = append(kept, n.fold(in)...)
		case !n.reduce(in) && !n.reuse(in):
			kept = append(kept, in)
		}
	}
	b.Instrs, n.kept = append(b.Instrs[:0], kept...), kept
}

func varies(v *blocks.Var) bool { return !v.Constant() }

// fold computes an operator on constants, and gives the faults that remain of it.
func (n *numbering) fold(in *blocks.Instr) []*blocks.Instr {
	args := make([]num.Int, len(in.Args))
	for i, arg := range in.Args {
		args[i] = arg.Range.Lo
	}
	value, faults := n.arith.Eval(in.Operator, args...)
	in.Results[0].Range = num.Only(value)
	n.changes++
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
			in.Results[0].Range = num.Only(in.Table.Values[row.Int64()])
			n.changes++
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
	switch neutral, commutes, exists := o.Neutral(); {
	case exists && args[1].Range.Equal(num.Only(neutral)):
		return args[0]
	case commutes && args[0].Range.Equal(num.Only(neutral)):
		return args[1]
	}
	return nil
}

// reuse replaces in's results by earlier ones, or else remembers what in tells.
func (n *numbering) reuse(in *blocks.Instr) bool {
	does := action{op: in.Op, operator: in.Operator, table: in.Table}
	switch in.Op {
	case blocks.OpPrim, blocks.OpSelect, blocks.OpLookup:
	case blocks.OpNarrow:
		does.bounds = in.Results[0].Range
	case blocks.OpFetch:
		if !in.Space.Heap {
			return false
		}
	case blocks.OpGet, blocks.OpLoad:
		shared := in.Op == blocks.OpLoad && len(n.program.Threads) > 1
		return !shared && n.recall(n.reading(in, in.Args), in.Results)
	case blocks.OpSet:
		n.learn(n.reading(in, nil), in.Args)
		return false
	case blocks.OpStore:
		n.clock++
		n.writes[in.Memory] = n.clock
		n.learn(n.reading(in, in.Args[:1]), in.Args[1:])
		return false
	default:
		return false
	}
	key := n.expression(does, in.Args)
	if wiring(in) {
		key.path = n.loop
	}
	return n.recall(key, in.Results)
}

// wiring reports whether in costs next to no logic.
func wiring(in *blocks.Instr) bool {
	if in.Op != blocks.OpPrim {
		return in.Op == blocks.OpNarrow
	}
	switch o := in.Operator; o.Op {
	case prim.Shl, prim.Shr:
		return in.Args[1].Constant()
	case prim.Convert:
		return o.In.Format.Frac <= o.Out.Format.Frac
	}
	return in.Operator.Op == prim.Not
}

func (n *numbering) expression(does action, args []*blocks.Var) expression {
	number, seen := n.actions[does]
	if !seen {
		number = int32(len(n.actions))
		n.actions[does] = number
	}
	key := expression{action: number}
	for i, arg := range args {
		key.args[i] = int32(arg.ID)
	}
	return key
}

// reading stands for what the cell or the row that in accesses holds now.
func (n *numbering) reading(in *blocks.Instr, address []*blocks.Var) expression {
	key := n.expression(action{op: blocks.OpLoad, cell: in.Cell, memory: in.Memory}, address)
	key.path, key.write = n.path, n.writes[in.Memory]
	return key
}

func (n *numbering) recall(key expression, results []*blocks.Var) bool {
	earlier := n.known[key]
	if !slices.EqualFunc(earlier, results, func(a, b *blocks.Var) bool { return a.Type == b.Type }) {
		n.learn(key, results)
		return false
	}
	for i, result := range results {
		n.replace(result, earlier[i])
	}
	return true
}

func (n *numbering) learn(key expression, values []*blocks.Var) {
	n.undo = append(n.undo, forgotten{key, n.known[key]})
	n.known[key] = values
}
