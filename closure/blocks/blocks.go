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
	"samplec/internal/word"
)

// Program is a whole design. Each thread but the top has its own cells, and is a
// loop that takes from its start channel and runs; it never finishes or retries.
// Threads may share memories, ports and channels, and each access is atomic.
type Program struct {
	Interface *abi.Interface
	Threads   []*Func // the first is the top; each run starts at its entry
	Funcs     []*Func // what the threads call; none once linked
	Memories  []*Memory
	Cells     []*Cell
	Channels  []*Channel
	Spaces    []*Space // none once linked
	Notes     []Note

	varCount, blockCount int
}

// Note tells the user why the design has something costly, such as a stack.
type Note struct {
	Pos    diag.Pos
	Text   string
	Memory *Memory // the note goes if this does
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
	Space *Space    // until linking, what it points into if it is a pointer
}

// Constant reports whether v can have only one value, which is v.Range.Lo.
func (v *Var) Constant() bool { return v.Range.Single() }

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

	seen bool // only while ReversePostorder runs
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
	OpGive             // each column of Channel -> ; waits while it is full
	OpTake             // -> each column of Channel; waits while it is empty
	OpOffer            // each column of Channel -> whether it was empty and so took them
	OpEmpty            // empties Channel

	// Linking replaces these.

	OpNew   // -> a pointer to a fresh object of Space
	OpFetch // pointer, row -> each column of Space
	OpPut   // pointer, row, each column of Space ->
	OpFork  // the arguments of Thread ->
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
	Channel  *Channel
	Space    *Space
	Thread   *Func // which nothing calls, and which makes no tail call
	Safe     bool  // Operator is known not to fault here
	Invalid  bool  // the Fault is that of a constant parameter which its distribution does not allow
	Hidden   bool  // it empties an MVar for reuse, which is no step of the source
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
	// Never marks an EndRetry whose block the graph reaches but no run does.
	Never bool
}

// Edge passes Args to the Params of To, all at once. Here and in cells and
// memories, a value fits where it goes even if its variable's Range is wider.
type Edge struct {
	To   *Block
	Args []*Var
}

// Table is constant data.
type Table = word.Table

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

// Channel holds at most one row. All are empty when a run starts.
type Channel struct {
	Name    string
	Pos     diag.Pos
	Use     ChannelUse
	Columns []num.Range
	Thread  int // for ChannelStart, the place in Program.Threads of the one that it starts
}

// ChannelUse says what a channel is for.
type ChannelUse uint8

// The uses of a channel.
const (
	ChannelMVar ChannelUse = iota
	ChannelStart
	ChannelInternal
)

// Space is a set of objects that a run makes: the heap's cells, or references or
// arrays that can reach the same places. Linking decides where they lie.
type Space struct {
	Name    string
	Pos     diag.Pos
	Heap    bool // its objects never change once filled
	MVars   bool // its objects are MVars, which OpFetch empties and OpPut fills
	Rows    int  // in each object
	Columns []Slot
	Causes  []Note // what makes its objects, each as the start of a sentence
}

// Slot is what a place for one scalar can hold.
type Slot struct {
	Type  prim.Type
	Range num.Range
	Space *Space // for a pointer
}

// Null is the pointer to nothing.
const Null = -1

// SlotOf gives the slot for any value of type t.
func SlotOf(t prim.Type) Slot { return Slot{Type: t, Range: t.Range()} }

// Counter gives the slot for the ints from lo to hi.
func Counter(lo, hi int) Slot {
	return Slot{Type: prim.Int(), Range: num.Between(int64(lo), int64(hi))}
}

// Pointer gives the slot for a pointer into s.
func (s *Space) Pointer() Slot {
	return Slot{Type: prim.Int(), Range: num.Range{Lo: num.Of(Null), Hi: prim.Int().Range().Hi}, Space: s}
}

// Slot gives what v can hold.
func (v *Var) Slot() Slot { return Slot{Type: v.Type, Range: v.Range, Space: v.Space} }

// Filler gives the value that s holds when it is not in use.
func (s Slot) Filler() num.Int {
	if s.Space != nil {
		return num.Of(Null)
	}
	return s.Range.Clamp(num.Int{})
}
