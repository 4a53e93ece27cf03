// Package blocks is the first-order IR: basic blocks over scalars, in static
// single assignment with block parameters.
//
// Closure conversion makes functions of blocks. Linking then turns calls into
// jumps, and spells out the stack, the heap and its collector as loads and
// stores, which leaves one graph of blocks for each thread. In a linked graph a
// variable is a register that keeps its latest value, so one that lives across
// a call is still there afterwards though its definition no longer dominates.
package blocks

import (
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Program is a whole design.
type Program struct {
	Interface *abi.Interface
	Threads   []*Func // the first is the top; each run starts at its entry
	Funcs     []*Func // what the threads call; none once linked
	Memories  []*Memory
	Cells     []*Cell
	Notes     []Note
}

// Note tells the user why the design has something costly, such as a stack.
type Note struct {
	Pos  diag.Pos
	Text string
}

// Func is a graph of blocks. No edge leads to the entry block of a thread.
type Func struct {
	Name   string
	Pos    diag.Pos
	Blocks []*Block // the entry first; all are reachable
}

// Var is a scalar variable. Tags, pointers and addresses are ints.
type Var struct {
	ID    int    // unique in the program
	Name  string // the source's, if it has one
	Pos   diag.Pos
	Type  prim.Type
	Range num.Range // covers every value that it is ever given
}

// Block is straight-line code.
type Block struct {
	ID     int // unique in the program
	Name   string
	Pos    diag.Pos
	Params []*Var
	Instrs []*Instr
	End    End
	// Landing marks the entry of a linked function, or a place that one returns
	// to. Its Params may bind again the variables that a recursive call saved.
	// Between landings, definitions dominate their uses.
	Landing bool
}

// Op is what an instruction does.
type Op uint8

// The instructions, as Args -> Results, with the fields of Instr that they use.
const (
	OpConst  Op = iota // -> Value
	OpPrim             // operands -> result of Operator, raising its faults
	OpSelect           // bool, if true, if false -> one of them
	OpNarrow           // x -> x, which here is known to lie in the result's Range
	OpLookup           // index in bounds -> Table.Values[index]
	OpDraw             // -> N random bits, as an unsigned number
	OpSample           // -> 2k + 1, for a draw k of N bits
	OpFault            // raises Fault, one that does not halt
	OpParam            // -> the fields of Port; only in the top's entry block
	OpRead             // -> the fields of the next beat of Port
	OpWrite            // the fields of a beat of Port ->
	OpGet              // -> the content of Cell
	OpSet              // the new content of Cell ->
	OpLoad             // address in bounds -> each column of Memory
	OpStore            // address in bounds, each column of Memory ->
)

// Instr is an instruction.
type Instr struct {
	Op       Op
	Pos      diag.Pos
	Args     []*Var
	Results  []*Var
	Value    num.Int
	Operator prim.Operator
	N        int
	Fault    prim.Fault
	Table    *Table
	Port     *abi.Port
	Cell     *Cell
	Memory   *Memory
}

// EndKind is how a block ends.
type EndKind uint8

// The ends, with the fields of End that they use.
const (
	EndJump   EndKind = iota // takes Edges[0]
	EndSwitch                // takes Edges[Args[0]], or the last edge if there is no such one
	EndFinish                // delivers Args and starts the next run; a unit top is done
	EndRetry                 // starts the run again
	EndHalt                  // raises Fault and stops the design
	EndCall                  // calls Callee on Args; see End.Edges
	EndReturn                // leaves the function with Args as its result
	EndRaise                 // leaves the function with Args as its exception
)

// End is the last step of a block.
type End struct {
	Kind EndKind
	Pos  diag.Pos
	Args []*Var
	// Edges are where control may go. A call has none if it is a tail call; else
	// one for its result and one for its exception, either of which may have no
	// target if it cannot happen, and whose targets' Params receive the values.
	Edges  []Edge
	Fault  prim.Fault
	Callee *Func
}

// Edge passes Args to the Params of To, all at once.
type Edge struct {
	To   *Block
	Args []*Var
}

// Table is constant data.
type Table struct {
	Name   string
	Values []num.Int
}

// Cell is a mutable scalar, such as the stack pointer. A run sets it before it
// relies on it.
type Cell struct {
	Name  string
	Pos   diag.Pos
	Type  prim.Type
	Range num.Range
}

// Memory is an array of rows. A run stores a row before it relies on it.
type Memory struct {
	Name    string
	Pos     diag.Pos
	Use     MemoryUse
	Rows    int
	Columns []num.Range
}

// MemoryUse says what a memory holds, for reports.
type MemoryUse uint8

// The uses of a memory.
const (
	UseArray MemoryUse = iota
	UseStack
	UseHeap
	UseCollector
)
