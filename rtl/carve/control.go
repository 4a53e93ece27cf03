package carve

import (
	"samplec/closure/blocks"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// converter if-converts parts into one region.
type converter struct {
	*Thread
	region    *region.Region
	logic     *word.Builder
	iterative bool
	slots     map[*region.Slot]*word.Node // what each slot holds as the part begins
	params    []*word.Node
	events    int

	// These belong to the part in hand.
	active   *word.Node // whether this pass runs the part at all
	export   func(*region.Slot, *word.Node)
	arrivals map[*blocks.Block][]arrival
	exits    []*region.Exit
	part     *Part
	here     path
}

// path is a way into a point of the part.
type path struct {
	when  *word.Node // whether it is taken, given that the part runs
	turns []turn     // it is taken if any of these is
	cells *written
	place int
}

// turn is one edge of a branch.
type turn struct {
	branch *branch
	edge   int
}

// branch is a switch, with the way into it and each edge's own condition.
type branch struct {
	from       path
	conditions []*word.Node
}

// arrival is a path into a block, with the block's arguments.
type arrival struct {
	path
	args []*word.Node
}

func (t *Thread) newConverter(label *region.Label, iterative bool) *converter {
	r := region.New(label)
	return &converter{Thread: t, region: r, logic: r.Logic, iterative: iterative, slots: map[*region.Slot]*word.Node{}}
}

// convert adds the part's effects to the region, and gives its exits. After is
// the places of the region, if any, that lead into the part.
func (c *converter) convert(part *Part, active *word.Node, after []int, export func(*region.Slot, *word.Node)) []*region.Exit {
	c.part, c.active, c.export, c.exits = part, active, export, nil
	c.visits, c.arrivals = c.visits+1, map[*blocks.Block][]arrival{}
	for i, b := range part.blocks {
		c.logic.Pos = b.Pos
		if i == 0 {
			c.here = path{when: c.logic.Int(1), place: c.newPlace(after)}
		} else {
			c.join(b)
		}
		if c.top && b == c.graph.entry() {
			c.readParams(b)
		}
		for _, instr := range b.Instrs {
			c.logic.Pos = instr.Pos
			c.instruction(instr)
		}
		c.logic.Pos = b.End.Pos
		c.end(b)
	}
	return c.exits
}

func (c *converter) newPlace(from []int) int {
	c.region.Places = append(c.region.Places, from)
	return len(c.region.Places) - 1
}

// guard gives whether the pass reaches the point in hand.
func (c *converter) guard() *word.Node { return c.logic.And(c.active, c.here.when) }

// join enters b from all the paths that lead to it.
func (c *converter) join(b *blocks.Block) {
	arrivals := c.arrivals[b]
	delete(c.arrivals, b)
	cells := arrivals[0].cells
	var places []int
	var turns []turn
	for _, a := range arrivals {
		places, turns = append(places, a.place), append(turns, a.turns...)
	}
	when := arrivals[0].when
	if len(arrivals) > 1 {
		cells = c.joinCells(arrivals)
		turns = rejoin(turns)
		when = c.anyTurn(turns)
	}
	c.here = path{when: when, turns: turns, cells: cells, place: c.newPlace(places)}
	for i, param := range b.Params {
		c.bind(param, c.choose(arrivals, func(a arrival) *word.Node { return a.args[i] }))
	}
}

// choose picks the value that came by the path taken.
func (c *converter) choose(arrivals []arrival, value func(arrival) *word.Node) *word.Node {
	if len(arrivals) == 2 {
		// Two arms of one branch need only its own condition.
		if x, y := arrivals[0].turns, arrivals[1].turns; len(x) == 1 && len(y) == 1 && x[0].branch == y[0].branch {
			return c.logic.Mux(x[0].branch.conditions[x[0].edge], value(arrivals[0]), value(arrivals[1]))
		}
	}
	chosen := value(arrivals[0])
	for _, a := range arrivals[1:] {
		chosen = c.logic.Mux(a.when, value(a), chosen)
	}
	return chosen
}

// rejoin replaces all the edges of a branch by the way into that branch, so that
// the code after an "if" does not wait for its condition.
func rejoin(turns []turn) []turn {
	count := map[*branch]int{}
	for i := 0; i < len(turns); i++ {
		at := turns[i].branch
		if count[at]++; count[at] == len(at.conditions) {
			turns = append(turns, at.from.turns...)
		}
	}
	var open []turn
	for _, t := range turns {
		if count[t.branch] < len(t.branch.conditions) {
			open = append(open, t)
		}
	}
	return open
}

// anyTurn gives whether one of the turns is taken. No turns at all is the way in.
func (c *converter) anyTurn(turns []turn) *word.Node {
	if len(turns) == 0 {
		return c.logic.Int(1)
	}
	when := c.logic.Int(0)
	for _, t := range turns {
		when = c.logic.Or(when, c.logic.And(t.branch.from.when, t.branch.conditions[t.edge]))
	}
	return when
}

func (c *converter) end(b *blocks.Block) {
	switch end := b.End; end.Kind {
	case blocks.EndJump:
		c.follow(b, end.Edges[0])
	case blocks.EndSwitch:
		at := &branch{from: c.here, conditions: c.conditions(c.value(end.Args[0]), len(end.Edges))}
		for i, edge := range end.Edges {
			c.here.when, c.here.turns = c.logic.And(at.from.when, at.conditions[i]), []turn{{at, i}}
			c.follow(b, edge)
		}
	case blocks.EndFinish:
		c.finish(c.valuesOf(end.Args))
	case blocks.EndRetry:
		c.retry()
	case blocks.EndHalt:
		c.raise(end.Fault, c.logic.Int(1))
		c.leave(c.common.Halted, nil)
	default:
		panic("carve: the program is not linked")
	}
}

// conditions gives, for each edge of a switch on subject, whether it is taken.
func (c *converter) conditions(subject *word.Node, edges int) []*word.Node {
	var conditions []*word.Node
	other := c.logic.Int(1)
	for i := range edges - 1 {
		conditions = append(conditions, c.logic.Eq(subject, c.logic.Int(int64(i))))
		other = c.logic.And(other, c.logic.Not(conditions[i]))
	}
	if edges > 2 && rows(edges).Covers(subject.Range) {
		other = c.logic.Eq(subject, c.logic.Const(num.Of(int64(edges-1))))
	}
	return append(conditions, other)
}

func (c *converter) follow(from *blocks.Block, edge blocks.Edge) {
	args := c.valuesOf(edge.Args)
	switch target := c.partOf[edge.To.ID]; {
	case c.graph.restartsRun(from, edge.To):
		c.retry()
	case target.blocks[0] != edge.To:
		c.arrivals[edge.To] = append(c.arrivals[edge.To], arrival{c.here, args})
	default:
		var moves []region.Move
		for i, param := range edge.To.Params {
			if c.variables[param.ID].value == nil {
				if c.narrowed(edge.Args[i]) == param { // it stays as it is, in every bit
					args[i] = c.value(param)
				}
				moves = append(moves, region.Move{Slot: c.slot(param), Value: c.logic.Assume(args[i], param.Range)})
			}
		}
		c.leave(target.Label, moves)
	}
}

func (c *converter) finish(result []*word.Node) {
	next := c.common.Done
	if c.iface.Result != nil {
		c.effect(&region.Effect{Kind: region.Send, Port: c.iface.Result, Pos: c.logic.Pos}, result...)
		next = c.Parts[0].Label
	}
	c.trace(rtl.Event{Kind: rtl.EventFinish}, c.logic.Int(1), result...)
	c.leave(next, nil)
}

func (c *converter) retry() {
	c.trace(rtl.Event{Kind: rtl.EventRetry}, c.logic.Int(1))
	c.leave(c.Parts[0].Label, nil)
}

func (c *converter) leave(to *region.Label, moves []region.Move) {
	exit := &region.Exit{Pos: c.logic.Pos, Place: c.here.place, When: c.guard(), To: to, Moves: moves}
	c.exits = append(c.exits, exit)
	if to.Final {
		return
	}
	c.here.cells.each(func(cell *blocks.Cell, value *word.Node) {
		exit.Moves = append(exit.Moves, region.Move{Slot: c.cells[cell], Value: value})
	})
}

// keep notes, on each exit that leaves a looping part, the slots that going round
// changes and that later code reads.
func (c *converter) keep(exits []*region.Exit) {
	private := map[*region.Slot]bool{}
	for _, param := range c.part.blocks[0].Params {
		if known := c.variables[param.ID]; !known.exported() {
			private[known.slot] = true
		}
	}
	var carried []*region.Slot
	for _, exit := range exits {
		for _, move := range exit.Moves {
			if exit.To == c.part.Label && !private[move.Slot] {
				private[move.Slot] = true
				carried = append(carried, move.Slot)
			}
		}
	}
	for _, exit := range exits {
		for _, slot := range carried {
			if !exit.To.Final && exit.Moved(slot) == nil {
				exit.Kept = append(exit.Kept, region.Move{Slot: slot, Value: c.read(slot)})
			}
		}
	}
}
