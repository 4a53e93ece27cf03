package interp

import (
	"math"

	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// value is any value of the language. Unit is the zero value.
type value struct {
	n   num.Int // a raw scalar, the bits of a float64, or a constructor's tag
	ref *object
}

// object is a tuple, a constructor's fields, a table, an array, a reference, an
// MVar or a closure.
type object struct {
	fields  []value
	fn      *function // of a closure, whose fields are what it captured
	channel *channel  // of an MVar, which is full if it has a field
	census  uint32    // the last count that reached it
}

func ofFloat(x float64) value { return value{n: num.Of(int64(math.Float64bits(x)))} }

func (v value) float() float64 { return math.Float64frombits(v.n.Uint64()) }

// register is a slot of a frame. Slot 0 holds the running closure, and its
// arguments come next.
type register = int32

// function is the code of a lambda or of a computation.
type function struct {
	code     []instruction
	slots    int
	captures []*typed.Var
	// translate fills in code and slots; it is nil once it has.
	translate func()
}

type opcode uint8

// The instructions, with the fields that they use. Results go to dst.
const (
	opConstant opcode = iota // constant
	opMove                   // a
	opField                  // field b of the object in a
	opOperator               // operator applied to args
	opBuild                  // an object with the tag in constant, fn, and the fields args
	opIndex                  // element b of the table in a
	opLength                 // of a
	opJump                   // to target
	opUnless                 // jump to target if a is false
	opSwitch                 // jump to args[the tag of a]
	opCall                   // fn or else the closure in a, with the b arguments after a
	opTailCall               // the same, in place of the running function
	opReturn                 // a
	opRecall                 // memo's value and a jump to target, or else a mark in a
	opRemember               // memo takes dst, if no fault came since the mark in a
	opTry                    // until opEndTry, a raised value goes to dst and control to target
	opEndTry
	opEffect // action on args
)

type instruction struct {
	op        opcode
	dst, a, b register
	target    int32
	args      []register
	constant  value
	fn        *function
	operator  operator
	memo      *memo
	action    prim.Action
	pos       diag.Pos
}

// memo holds the value of a constant definition. One whose evaluation raises a
// fault is not kept, because each mention raises the fault.
type memo struct {
	known bool
	value value
}
