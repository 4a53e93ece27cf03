// Package eval runs linked blocks, one instruction at a time. It is the oracle
// of the passes that make them, so it trusts nothing: every value must lie in
// the Range of the place that it is put, and nothing may be read before it is
// written. Each run starts with every variable, cell and memory undefined.
// Threads take turns, a block at a time.
package eval

import (
	"errors"
	"fmt"

	"samplec/closure/blocks"
	"samplec/internal/abi"
	"samplec/internal/arith"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// World is what a program runs against. An error from it ends the run.
type World struct {
	Draw func(bits int) (uint64, error)
	// Read gives the fields of a parameter, or of a stream's next beat.
	Read  func(*abi.Port) ([]num.Int, error)
	Write func(*abi.Port, []num.Int) error
	// MaxBlocks bounds the blocks that one run enters.
	MaxBlocks int
}

// ErrTooLong reports a run that went past World.MaxBlocks.
var ErrTooLong = errors.New("the run entered too many blocks")

// Outcome is what came of a run.
type Outcome struct {
	End     blocks.EndKind // EndFinish, EndRetry or EndHalt
	Pos     diag.Pos       // of that end
	Result  []num.Int
	Faults  prim.Faults
	Blocks  int  // how many it entered
	Blocked bool // the top waits for ever, so there is no End
}

// Machine runs one program.
type Machine struct {
	program *blocks.Program
	world   World
	arith   arith.Evaluator

	values   []num.Int
	defined  []bool
	cells    map[*blocks.Cell]num.Int
	rows     map[address][]num.Int
	channels map[*blocks.Channel][]num.Int // those that are full
	outcome  Outcome
}

// thread is where one goes on; its block is nil once it has ended.
type thread struct {
	block *blocks.Block
	next  int
}

type address struct {
	memory *blocks.Memory
	row    int64
}

// New prepares to run p, whose variables it renumbers.
func New(p *blocks.Program, world World) *Machine {
	n := len(p.Renumber())
	return &Machine{program: p, world: world, values: make([]num.Int, n), defined: make([]bool, n)}
}

// Run runs the top once. An error is the world's, ErrTooLong, or a broken rule of the IR.
func (m *Machine) Run() (Outcome, error) {
	clear(m.defined)
	m.cells, m.rows, m.outcome = map[*blocks.Cell]num.Int{}, map[address][]num.Int{}, Outcome{}
	m.channels = map[*blocks.Channel][]num.Int{}
	threads := make([]thread, len(m.program.Threads))
	for i, f := range m.program.Threads {
		threads[i].block = f.Blocks[0]
	}
	for moved := true; moved; {
		moved = false
		for i := range threads {
			t := &threads[i]
			if t.block == nil || m.waits(t) {
				continue
			}
			if m.outcome.Blocks++; m.outcome.Blocks > m.world.MaxBlocks {
				return m.outcome, ErrTooLong
			}
			at := t.block
			if err := m.advance(t); err != nil {
				return m.outcome, fmt.Errorf("%s: %w", at, err)
			}
			// Only the threads of a unit top outlast it.
			if moved = true; t.block == nil && (m.outcome.End != blocks.EndFinish || m.program.Interface.Result != nil) {
				return m.outcome, nil
			}
		}
	}
	m.outcome.Blocked = threads[0].block != nil
	return m.outcome, nil
}

func (m *Machine) waits(t *thread) bool {
	if t.next == len(t.block.Instrs) {
		return false
	}
	in := t.block.Instrs[t.next]
	if in.Op != blocks.OpGive && in.Op != blocks.OpTake {
		return false
	}
	_, full := m.channels[in.Channel]
	return full == (in.Op == blocks.OpGive)
}

// advance runs t until it waits or leaves its block.
func (m *Machine) advance(t *thread) error {
	for ; t.next < len(t.block.Instrs); t.next++ {
		if m.waits(t) {
			return nil
		}
		in := t.block.Instrs[t.next]
		args, err := m.read(in.Args)
		if err != nil {
			return err
		}
		results, err := m.instr(in, args)
		if err == nil {
			err = m.define(in.Results, results)
		}
		if err != nil {
			return fmt.Errorf("%s %v: %w", in.Op, in.Args, err)
		}
	}
	next, err := m.end(&t.block.End)
	*t = thread{block: next}
	return err
}

func (m *Machine) read(vars []*blocks.Var) ([]num.Int, error) {
	values := make([]num.Int, len(vars))
	for i, v := range vars {
		if !m.defined[v.ID] {
			return nil, fmt.Errorf("%s is read before it is defined", v)
		}
		values[i] = m.values[v.ID]
	}
	return values, nil
}

func (m *Machine) define(vars []*blocks.Var, values []num.Int) error {
	for i, v := range vars {
		if !v.Range.Has(values[i]) {
			return fmt.Errorf("%s gets %s, outside %s", v, values[i], v.Range)
		}
		m.values[v.ID], m.defined[v.ID] = values[i], true
	}
	return nil
}

func within(value num.Int, r num.Range) error {
	if !r.Has(value) {
		return fmt.Errorf("%s is outside %s", value, r)
	}
	return nil
}

func allWithin(row []num.Int, columns []num.Range) error {
	var err error
	for i, column := range columns {
		err = errors.Join(err, within(row[i], column))
	}
	return err
}

func indices(count int) num.Range { return num.Between(0, int64(count-1)) }

func (m *Machine) instr(in *blocks.Instr, args []num.Int) ([]num.Int, error) {
	switch in.Op {
	case blocks.OpConst:
		return []num.Int{in.Value}, nil
	case blocks.OpPrim:
		value, faults := m.arith.Eval(in.Operator, args...)
		if m.outcome.Faults |= faults; in.Safe && faults != 0 {
			return nil, errors.New("an operator that is marked safe faults")
		}
		return []num.Int{value}, nil
	case blocks.OpSelect:
		return args[2-args[0].Int64():], nil
	case blocks.OpNarrow:
		return args, nil
	case blocks.OpLookup:
		if err := within(args[0], indices(len(in.Table.Values))); err != nil {
			return nil, err
		}
		return in.Table.Values[args[0].Int64():], nil
	case blocks.OpDraw, blocks.OpSample:
		word, err := m.world.Draw(in.N)
		drawn := num.OfUint(word).Wrap(in.N, false)
		if in.Op == blocks.OpSample {
			drawn = drawn.Shl(1).Add(num.Of(1))
		}
		return []num.Int{drawn}, err
	case blocks.OpFault:
		m.outcome.Faults |= in.Fault.Set()
		return nil, nil
	case blocks.OpParam, blocks.OpRead:
		return m.world.Read(in.Port)
	case blocks.OpWrite:
		return nil, m.world.Write(in.Port, args)
	}
	return m.access(in, args)
}

func (m *Machine) access(in *blocks.Instr, args []num.Int) ([]num.Int, error) {
	switch in.Op {
	case blocks.OpGive, blocks.OpOffer:
		if _, full := m.channels[in.Channel]; full {
			return []num.Int{num.OfBool(false)}, nil
		}
		m.channels[in.Channel] = args
		return []num.Int{num.OfBool(true)}, allWithin(args, in.Channel.Columns)
	case blocks.OpTake, blocks.OpEmpty:
		row := m.channels[in.Channel]
		delete(m.channels, in.Channel)
		return row, nil
	case blocks.OpGet:
		if content, set := m.cells[in.Cell]; set {
			return []num.Int{content}, nil
		}
		return nil, fmt.Errorf("%s is read before it is set", in.Cell)
	case blocks.OpSet:
		m.cells[in.Cell] = args[0]
		return nil, within(args[0], in.Cell.Range)
	case blocks.OpLoad:
		if row, stored := m.rows[address{in.Memory, args[0].Int64()}]; stored {
			return row, nil
		}
		return nil, fmt.Errorf("row %s of %s is read before it is stored", args[0], in.Memory)
	case blocks.OpStore:
		m.rows[address{in.Memory, args[0].Int64()}] = args[1:]
		return nil, errors.Join(within(args[0], indices(in.Memory.Rows)), allWithin(args[1:], in.Memory.Columns))
	}
	return nil, errors.New("the program is not linked")
}

func (m *Machine) end(end *blocks.End) (*blocks.Block, error) {
	args, err := m.read(end.Args)
	switch {
	case err != nil:
		return nil, err
	case end.Never:
		return nil, errors.New("a block that is never entered is entered")
	case end.Kind == blocks.EndJump || end.Kind == blocks.EndSwitch:
		edge := end.Edges[len(end.Edges)-1]
		if len(args) > 0 && indices(len(end.Edges)).Has(args[0]) {
			edge = end.Edges[args[0].Int64()]
		}
		if args, err = m.read(edge.Args); err != nil {
			return nil, err
		}
		return edge.To, m.define(edge.To.Params, args)
	case end.Kind >= blocks.EndCall:
		return nil, errors.New("the program is not linked")
	case end.Kind == blocks.EndHalt:
		m.outcome.Faults |= end.Fault.Set()
	}
	m.outcome.End, m.outcome.Pos, m.outcome.Result = end.Kind, end.Pos, args
	return nil, nil
}
