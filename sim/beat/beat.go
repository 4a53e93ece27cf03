// Package beat holds the values of a port as the bytes of its tdata: fields in
// order, each little-endian and extended to whole bytes. No field is over 64 bits.
package beat

import (
	"encoding/binary"
	"math"

	"samplec/internal/abi"
	"samplec/internal/num"
)

// Layout says where a port's fields lie in a beat.
type Layout struct {
	Port   *abi.Port
	Size   int // of a beat, in bytes
	Fields []Field
}

// Field is the place of one field, in bytes.
type Field struct {
	Offset, Size int
	Signed       bool
}

// LayoutOf lays out port.
func LayoutOf(port *abi.Port) *Layout {
	layout := &Layout{Port: port, Size: port.Bits() / 8}
	offset := 0
	for _, field := range port.Fields {
		size := field.Bits() / 8
		layout.Fields = append(layout.Fields, Field{Offset: offset, Size: size, Signed: field.Range().Signed()})
		offset += size
	}
	return layout
}

// Append adds to beats one whose field i has the low bits of value(i).
func (l *Layout) Append(beats []byte, value func(i int) int64) []byte {
	if len(l.Fields) == 0 {
		return append(beats, 0)
	}
	for i, field := range l.Fields {
		end := len(beats) + field.Size
		beats = binary.LittleEndian.AppendUint64(beats, uint64(value(i)))[:end]
	}
	return beats
}

// Read gives the field's raw value in the beat that bytes start with.
func (f Field) Read(bytes []byte) int64 {
	var word uint64
	if bytes = bytes[f.Offset:]; len(bytes) >= 8 {
		word = binary.LittleEndian.Uint64(bytes)
	} else {
		for i, b := range bytes {
			word |= uint64(b) << (8 * i)
		}
	}
	spare := uint(64-8*f.Size) & 63
	if f.Signed {
		return int64(word) << spare >> spare
	}
	return int64(word << spare >> spare)
}

// Batch is some beats of one port, back to back.
type Batch struct {
	*Layout
	Bytes []byte
}

// Len counts the beats.
func (b Batch) Len() int { return len(b.Bytes) / b.Size }

// Raw gives the raw value of one field of one beat.
func (b Batch) Raw(row, field int) int64 { return b.Fields[field].Read(b.Bytes[row*b.Size:]) }

// Row appends the raw value of every field of one beat to values.
func (b Batch) Row(values []num.Int, row int) []num.Int {
	for field := range b.Fields {
		values = append(values, num.Of(b.Raw(row, field)))
	}
	return values
}

// Reals appends the number that one field stands for in every beat to values.
func (b Batch) Reals(values []float64, field int) []float64 {
	place, size := b.Fields[field], b.Size
	ulp := math.Ldexp(1, -b.Port.Fields[field].Type.Format.Frac)
	at := 0
	if spare := uint(64-8*place.Size) & 63; place.Signed {
		for ; at+size <= len(b.Bytes) && at+place.Offset+8 <= len(b.Bytes); at += size {
			word := int64(binary.LittleEndian.Uint64(b.Bytes[at+place.Offset:]))
			values = append(values, float64(word<<spare>>spare)*ulp)
		}
	}
	for ; at < len(b.Bytes); at += size {
		values = append(values, float64(place.Read(b.Bytes[at:]))*ulp)
	}
	return values
}
