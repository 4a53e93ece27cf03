package ranges

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// node is something that has an interval.
type node struct {
	known  bool // it can have a value at all
	given  bool // it is a constant, or comes from where the analysis does not look
	bounds num.Range
	limit  num.Range // what was sure before the analysis
	fact   *fact     // for what a branch knows
	step   *step     // for the result of an instruction
	// sources are what flows into a parameter, a cell, a column or a variable
	// that a landing binds again.
	sources []source
	readers []*code
	family  int // see analysis.thresholds
	// How often it has grown round a loop, and in all.
	growths, visits int
}

type source struct {
	from  *code
	value *node
}

// fact says that subject stands in a relation to other.
type fact struct {
	subject, other *node
	about          *node // the subject's origin
	relation       prim.Op
}

// step is an instruction, over nodes.
type step struct {
	instr   *blocks.Instr
	code    *code
	args    []*node
	results []*node
	// The last question to arith.Bounds, and its answer.
	asked  []num.Range
	answer num.Range
	faults prim.Faults
}

// code is a block, over nodes.
type code struct {
	block   *blocks.Block
	rank    int
	from    []*code
	arm     int     // which edge of its last predecessor leads to it
	facts   []*node // what holds on entry
	steps   []*step
	endArgs []*node
	passed  []*node // the arguments of a jump
	flows   []flow  // into the joins that the block feeds
	// A block is reached once an edge to it can be taken, and completes if its
	// facts can hold and all that it reads can have a value.
	reached, completes, queued bool
	open                       bool // while building: it dominates the block at hand
}

type flow struct {
	into, value *node
	stored      bool // in a cell or a memory
}

type analysis struct {
	program *blocks.Program
	graph   *blocks.Graph
	arith   arith.Evaluator

	nodes   []*node // the variables' first, by ID
	spare   []node
	cells   map[*blocks.Cell]*node
	columns map[*blocks.Memory][]*node
	codes   []*code // by block ID
	order   []*code
	loops   []loop
	// thresholds lists, for each family of nodes that differ only by copying and
	// counting, what they are compared with.
	thresholds map[int][]*node
	queue      queue

	// While building: the node that stands for each variable, and how to put back the last.
	current []*node
	undo    []binding
	rebound []int
	truths  [2]*node
}

type binding struct {
	variable *blocks.Var
	node     *node
}

func newAnalysis(p *blocks.Program) *analysis {
	a := &analysis{
		program: p, graph: p.Graph(),
		cells: map[*blocks.Cell]*node{}, columns: map[*blocks.Memory][]*node{},
	}
	a.rebound = a.graph.DefinitionCounts()
	a.nodes = make([]*node, 0, 2*len(a.graph.Vars))
	for _, v := range a.graph.Vars {
		a.newNode(v.Range)
	}
	a.current = slices.Clone(a.nodes)
	a.truths = [2]*node{a.constant(0), a.constant(1)}
	a.admitCalls()
	for _, cell := range p.Cells {
		a.cells[cell] = a.newNode(cell.Range)
	}
	for _, memory := range p.Memories {
		for _, column := range memory.Columns {
			a.columns[memory] = append(a.columns[memory], a.newNode(column))
		}
	}
	for _, b := range a.graph.Blocks {
		a.codes = append(a.codes, &code{block: b})
	}
	for _, c := range a.codes {
		for arm, id := range a.graph.Successors[c.block.ID] {
			a.codes[id].from, a.codes[id].arm = append(a.codes[id].from, c), arm
		}
	}
	a.translate()
	a.arrange(a.codes, 0)
	a.findThresholds()
	return a
}

// nodeBatch is how many nodes one allocation holds.
const nodeBatch = 128

func (a *analysis) newNode(limit num.Range) *node {
	if len(a.spare) == 0 {
		a.spare = make([]node, nodeBatch)
	}
	n := &a.spare[0]
	n.limit, n.given, n.family, a.spare = limit, limit.Single(), len(a.nodes), a.spare[1:]
	a.nodes = append(a.nodes, n)
	return n
}

func (a *analysis) node(v *blocks.Var) *node { return a.nodes[v.ID] }

// admitCalls lets calls give their targets anything, and lets facts hold across them.
func (a *analysis) admitCalls() {
	for _, f := range a.program.AllFuncs() {
		for _, b := range f.Blocks {
			if !a.graph.Root[b.ID] || b.Landing {
				continue
			}
			a.graph.Root[b.ID] = b == f.Blocks[0]
			for _, param := range b.Params {
				a.node(param).given = true
			}
		}
	}
}

func (a *analysis) translate() {
	var marks []int
	a.graph.Walk(func(b *blocks.Block) {
		marks = append(marks, len(a.undo))
		a.translateBlock(a.codes[b.ID])
	}, func(b *blocks.Block) {
		a.codes[b.ID].open = false
		for mark := marks[len(marks)-1]; len(a.undo) > mark; a.undo = a.undo[:len(a.undo)-1] {
			last := a.undo[len(a.undo)-1]
			a.current[last.variable.ID] = last.node
		}
		marks = marks[:len(marks)-1]
	})
}

func (a *analysis) translateBlock(c *code) {
	b := c.block
	c.open = true
	if a.graph.Sole(b) && c.from[0].block.End.Kind == blocks.EndSwitch {
		a.assumeEdge(c, &c.from[0].block.End)
	}
	for _, in := range b.Instrs {
		if in.Op != blocks.OpConst {
			a.translateInstr(c, in)
		}
	}
	c.endArgs = a.read(c, b.End.Args)
	if b.End.Kind == blocks.EndJump {
		edge := b.End.Edges[0]
		c.passed = a.read(c, edge.Args)
		for i, param := range edge.To.Params {
			c.feed(flow{into: a.node(param), value: c.passed[i]})
		}
	}
}

func (a *analysis) translateInstr(c *code, in *blocks.Instr) {
	s := &step{instr: in, code: c, args: a.read(c, in.Args)}
	c.steps = append(c.steps, s)
	for _, result := range in.Results {
		n := a.node(result)
		if a.rebound[result.ID] > 1 {
			n = a.newNode(result.Range)
			c.feed(flow{into: a.node(result), value: n})
			a.bind(result, n)
		}
		n.step = s
		s.results = append(s.results, n)
	}
	switch in.Op {
	case blocks.OpGet:
		a.cells[in.Cell].readBy(c)
	case blocks.OpSet:
		c.feed(flow{into: a.cells[in.Cell], value: s.args[0], stored: true})
	case blocks.OpLoad:
		for _, column := range a.columns[in.Memory] {
			column.readBy(c)
		}
	case blocks.OpStore:
		for i, column := range a.columns[in.Memory] {
			c.feed(flow{into: column, value: s.args[1+i], stored: true})
		}
	}
}

func (a *analysis) bind(v *blocks.Var, n *node) {
	a.undo = append(a.undo, binding{v, a.current[v.ID]})
	a.current[v.ID] = n
}

func (a *analysis) read(c *code, vars []*blocks.Var) []*node {
	nodes := make([]*node, len(vars))
	for i, v := range vars {
		nodes[i] = a.current[v.ID]
		nodes[i].readBy(c)
	}
	return nodes
}

func (n *node) readBy(c *code) {
	if !n.given && (len(n.readers) == 0 || n.readers[len(n.readers)-1] != c) {
		n.readers = append(n.readers, c)
	}
}

func (c *code) feed(f flow) {
	c.flows = append(c.flows, f)
	f.into.sources = append(f.into.sources, source{c, f.value})
}

// origin gives the node that n's facts, if it has any, are about.
func (n *node) origin() *node {
	if n.fact != nil {
		return n.fact.about
	}
	return n
}

// applies gives the operator whose result n is, if it is one.
func (n *node) applies() (prim.Op, bool) {
	if n.step == nil || n.step.instr.Op != blocks.OpPrim {
		return 0, false
	}
	return n.step.instr.Operator.Op, true
}
