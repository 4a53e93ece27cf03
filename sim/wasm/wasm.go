// Package wasm writes WebAssembly's binary format (WebAssembly Core
// Specification 2.0, chapter 5), as far as the simulator needs it: one memory,
// and functions that take one i32 and give nothing.
package wasm

import "encoding/binary"

// Opcode is an instruction.
type Opcode byte

// The instructions, named as in the specification.
const (
	Block         Opcode = 0x02
	Loop          Opcode = 0x03
	If            Opcode = 0x04
	Else          Opcode = 0x05
	End           Opcode = 0x0b
	Br            Opcode = 0x0c
	BrIf          Opcode = 0x0d
	BrTable       Opcode = 0x0e
	Call          Opcode = 0x10
	Drop          Opcode = 0x1a
	Select        Opcode = 0x1b
	LocalGet      Opcode = 0x20
	LocalSet      Opcode = 0x21
	LocalTee      Opcode = 0x22
	I64Load       Opcode = 0x29
	I64Load8S     Opcode = 0x30
	I64Load8U     Opcode = 0x31
	I64Load16S    Opcode = 0x32
	I64Load16U    Opcode = 0x33
	I64Load32S    Opcode = 0x34
	I64Load32U    Opcode = 0x35
	I64Store      Opcode = 0x37
	I64Store8     Opcode = 0x3c
	I64Store16    Opcode = 0x3d
	I64Store32    Opcode = 0x3e
	I32Const      Opcode = 0x41
	I64Const      Opcode = 0x42
	I64Eq         Opcode = 0x51
	I64Ne         Opcode = 0x52
	I64LtS        Opcode = 0x53
	I64LtU        Opcode = 0x54
	I64GeS        Opcode = 0x59
	I64GeU        Opcode = 0x5a
	I64Add        Opcode = 0x7c
	I64Sub        Opcode = 0x7d
	I64Mul        Opcode = 0x7e
	I64And        Opcode = 0x83
	I64Or         Opcode = 0x84
	I64Xor        Opcode = 0x85
	I64Shl        Opcode = 0x86
	I64ShrS       Opcode = 0x87
	I64ShrU       Opcode = 0x88
	I32WrapI64    Opcode = 0xa7
	I64ExtendI32U Opcode = 0xad
	I64Extend8S   Opcode = 0xc2
	I64Extend16S  Opcode = 0xc3
	I64Extend32S  Opcode = 0xc4
)

// Type is the type of a local, or of what a block leaves.
type Type byte

// The types.
const (
	Void Type = 0x40
	I64  Type = 0x7e
	I32  Type = 0x7f
)

// PageBytes is the unit of a memory's size.
const PageBytes = 1 << 16

// Function is a function's body. Local 0 is its parameter.
type Function struct {
	locals []Type
	code   []byte
}

// Local declares a local, and gives its index.
func (f *Function) Local(t Type) int {
	f.locals = append(f.locals, t)
	return len(f.locals)
}

// Op writes an instruction with its unsigned immediates.
func (f *Function) Op(op Opcode, immediates ...int) {
	f.code = append(f.code, byte(op))
	for _, n := range immediates {
		f.code = unsigned(f.code, n)
	}
}

// Open starts a Block, a Loop or an If that leaves a result of this type.
func (f *Function) Open(op Opcode, result Type) { f.code = append(f.code, byte(op), byte(result)) }

// Access writes a load or a store, at offset bytes past the address on the stack.
func (f *Function) Access(op Opcode, offset int) { f.Op(op, 0, offset) }

// Const pushes an i64.
func (f *Function) Const(n int64) {
	f.code = append(f.code, byte(I64Const))
	for ; n < -64 || n > 63; n >>= 7 {
		f.code = append(f.code, byte(n)|0x80)
	}
	f.code = append(f.code, byte(n)&0x7f)
}

func unsigned(bytes []byte, n int) []byte { return binary.AppendUvarint(bytes, uint64(n)) }

func sized(bytes, contents []byte) []byte { return append(unsigned(bytes, len(contents)), contents...) }

func (f *Function) encode() []byte {
	body := unsigned(nil, len(f.locals))
	for _, t := range f.locals {
		body = append(body, 1, byte(t))
	}
	return append(append(body, f.code...), byte(End))
}

// Entry is the name under which a module exports its first function.
const Entry = "run"

// Encode gives a module with these functions, and a memory of at least so many bytes.
func Encode(functions []*Function, memoryBytes int) []byte {
	const typeSection, functionSection, memorySection, exportSection, codeSection = 1, 3, 5, 7, 10
	const functionType, withMaximum, exportedFunction = 0x60, 1, 0
	module := []byte("\x00asm\x01\x00\x00\x00")
	section := func(id byte, count int, items []byte) {
		module = sized(append(module, id), append(unsigned(nil, count), items...))
	}
	var code []byte
	for _, f := range functions {
		code = sized(code, f.encode())
	}
	pages := memoryBytes/PageBytes + 1
	section(typeSection, 1, []byte{functionType, 1, byte(I32), 0})
	section(functionSection, len(functions), make([]byte, len(functions)))
	section(memorySection, 1, unsigned(unsigned([]byte{withMaximum}, pages), pages))
	section(exportSection, 1, append(sized(nil, []byte(Entry)), exportedFunction, 0))
	section(codeSection, len(functions), code)
	return module
}
