// Package abi describes a design from outside: its parameters, its result and
// its streams, each flattened to scalar fields. It follows from the program's
// types and the number format alone, so every engine and back end shares it.
package abi

import (
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Interface is the outside of a design.
type Interface struct {
	Source  *diag.File // the file that was compiled
	Top     string     // the top definition
	Format  num.Format
	Params  []*Port // those that --const left open
	Result  *Port   // nil for a unit top
	Streams []*Port // declared streams in source order, then print if it is used
}

// Port is a parameter, the result, or a stream.
type Port struct {
	Name   string // as in the source
	Pos    diag.Pos
	Type   string  // as the source would write it
	Input  bool    // true for parameters and input streams
	Unused bool    // a stream that nothing the top reaches mentions
	Fields []Field // lowest bits first
}

// Field is one scalar of a port. A tuple is its members' fields in order. A
// data type is a tag and then the fields of every constructor side by side,
// which are zero unless the tag selects them.
type Field struct {
	Name         string // its column's header
	Type         prim.Type
	Constructors []string   // for a tag, what its values 0, 1... stand for
	Declared     *num.Range // the source's "in lo .. hi", if any
}

// Value is a scalar as both number systems see it.
type Value struct {
	Raw  num.Int
	Real float64 // before any rounding to fixed point
}

// Range gives the raw values that the field's bits are read as.
func (f Field) Range() num.Range {
	if len(f.Constructors) > 0 {
		return num.Between(0, int64(len(f.Constructors)-1)).Full()
	}
	return f.Type.Range()
}

// Bits gives the field's width on the port: whole bytes, sign-extended.
func (f Field) Bits() int { return (f.Range().Width() + 7) / 8 * 8 }

// Bits gives the port's width. A port without fields has one byte, of zeros.
func (p *Port) Bits() int {
	total := 0
	for _, field := range p.Fields {
		total += field.Bits()
	}
	return max(total, 8)
}

// Pack lays the fields' values out as the port's bits.
func (p *Port) Pack(values []num.Int) num.Int {
	packed, _ := pack(p.Fields, values)
	return packed
}

// pack works by halves, so that many fields do not take quadratic time.
func pack(fields []Field, values []num.Int) (packed num.Int, bits int) {
	switch len(fields) {
	case 0:
		return num.Int{}, 0
	case 1:
		return values[0].Wrap(fields[0].Bits(), false), fields[0].Bits()
	}
	half := len(fields) / 2
	low, lowBits := pack(fields[:half], values)
	high, highBits := pack(fields[half:], values[half:])
	return low.Or(high.Shl(lowBits)), lowBits + highBits
}

// EntropyPort describes the stream that --rng external draws from. A draw of n
// bits takes one word and uses its low n bits.
func EntropyPort(format num.Format) *Port {
	word := Field{Name: "entropy", Type: prim.Int()}
	if format.Frac-1 > prim.IntBits {
		word.Type = prim.Fixed(num.Format{Int: 64})
	}
	return &Port{Name: "entropy", Type: "random bits", Input: true, Fields: []Field{word}}
}
