package prim

// Effect is a primitive computation. No stage removes, repeats or reorders one,
// so every engine makes the same draws in the same order.
type Effect uint8

// The effects, as arguments -> result. N is Action.N. Where the fields of a port
// are the result they come as a tuple, even if there is only one.
const (
	Sample Effect = iota // -> double: 2k + 1 ulps, for a draw k of Frac - 1 bits
	Bits                 // -> int: a draw of N bits

	Param // -> the fields of Interface.Params[N]; only at the start of a run
	Read  // -> the fields of the next beat of Interface.Streams[N]
	Write // the fields of a beat of Interface.Streams[N] -> unit

	NewRef   // content -> ref
	ReadRef  // ref -> content
	WriteRef // ref, content -> unit
	NewArray // element -> array of N
	Get      // array, index -> element; halts on a bad index
	Set      // array, index, element -> unit; halts on a bad index

	Fork     // computation -> unit; the computation does not raise
	NewMVar  // -> empty MVar
	PutMVar  // MVar, content -> unit
	TakeMVar // MVar -> content

	Raise  // value -> never: goes to the nearest handler
	Finish // the fields of Interface.Result -> never: ends the run
	Retry  // -> never: starts the run again, with no result
	Halt   // -> never: stops the design with Fault(N)
)

// String names e.
func (e Effect) String() string {
	return [...]string{
		"sample", "bits", "param", "read", "write",
		"newRef", "readRef", "writeRef", "newArray", "get", "set",
		"fork", "newMVar", "putMVar", "takeMVar", "raise", "finish", "retry", "halt",
	}[e]
}

// Returns reports whether control goes on after e.
func (e Effect) Returns() bool { return e < Raise }

// Action is an Effect with its constant operand.
type Action struct {
	Effect Effect
	N      int
}
