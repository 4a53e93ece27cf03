// Package regmap is the one description of a design as a bus peripheral, from
// which its VHDL, its driver, its SVD file and its datasheet are all made.
//
// Registers are 32 bits wide. The control registers come first, at the same
// offsets in every design. Parameters follow, and then a block for each stream's
// FIFO. Every scalar has a register of its own, or two if it is wider than one,
// so that firmware never shifts or masks. The layout follows from the program's
// types alone, never from what the optimizer found.
package regmap

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"math/bits"
	"path/filepath"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl"
)

// The layout, in bytes but for WordBits.
const (
	WordBits    = 32
	WordBytes   = WordBits / 8
	firstParam  = 0x40
	firstStream = 0x100
	streamAlign = 0x40
	streamData  = 0x10 // within a stream's block
)

// Map is a peripheral as firmware sees it. Its texts hold only characters that
// are harmless in a comment, a string or a table of any language that we write.
type Map struct {
	Name   string // of the design
	Origin string // its top and source file
	Format num.Format
	Control
	Params    []*Value
	Streams   []*Stream
	Registers []*Register // all of them, by offset

	names *scope
	next  int // the next free offset
}

// Access is what the bus may do to a register, as SVD spells it.
type Access string

// The kinds of access.
const (
	ReadOnly  Access = "read-only"
	WriteOnly Access = "write-only"
	ReadWrite Access = "read-write"
)

// Register is one word of the map.
type Register struct {
	Name   string
	Offset int
	Access Access
	Doc    string
	Reset  uint32
	// Width counts the bits that are kept. Those above read as the sign if it is Signed, or else as 0.
	Width  int
	Signed bool
	Flags  []Flag // from bit 0 up
	Group  string // what the driver puts before the names of Flags; empty if another register has the same

	Pops         bool // a read takes a beat from a FIFO
	ClearedByOne bool // a write clears the bits that it has set
}

// Flag is a named bit.
type Flag struct{ Name, Doc string }

// Value is one scalar of a parameter or of a stream's beat.
type Value struct {
	abi.Field
	Member string      // its name in a C struct
	Random bool        // it is entropy: bits, with no sign
	Words  []*Register // the low one first
	Tags   []string    // an upper-case name for each constructor, unique in the map
}

// Stream is a stream with its FIFO.
type Stream struct {
	*rtl.Stream
	Name string // in lower case, and legal in C after any prefix
	Type string
	// Values describes one beat. Of the result it describes one lane.
	Values           []*Value
	Level, Threshold *Register
	Last             *Register // the access to this one moves the beat
}

// Options are what the module itself does not say.
type Options struct {
	Name   string // a legal name for an entity
	Seed   uint64 // what the seed registers hold after reset
	Design []byte // the design's VHDL, from which the ID comes
}

// Describe lays out the registers of a module.
func Describe(module *rtl.Module, options Options) *Map {
	face := module.Interface
	m := &Map{Name: options.Name, Origin: Origin(face), Format: face.Format, names: newScope()}
	m.addControl(options.Seed)
	m.next = firstParam
	members := newScope(cWords)
	for _, port := range face.Params {
		for _, field := range port.Fields {
			value := &Value{Field: field, Member: members.fresh(field.Name, "p")}
			m.Params = append(m.Params, m.place(value, "p_"+value.Member, ReadWrite))
		}
	}
	m.next = max(m.next, firstStream)
	m.addStreams(module)
	m.ID.Reset = m.fingerprint(options.Design)
	return m
}

// Origin names the top and its file, without any folder, in harmless characters.
func Origin(face *abi.Interface) string {
	if face.Source == nil {
		return harmless(face.Top)
	}
	return harmless(face.Top + " in " + filepath.Base(face.Source.Name))
}

// AddressBits gives the width of a byte address within the peripheral.
func (m *Map) AddressBits() int { return bits.Len(uint(max(m.next, firstStream) - 1)) }

// Size gives the bytes of address space that the peripheral takes.
func (m *Map) Size() int { return 1 << m.AddressBits() }

func (m *Map) add(r Register) *Register {
	r.Name, r.Offset, r.Width = m.names.upper(r.Name), m.next, cmp.Or(len(r.Flags), r.Width)
	m.Registers, m.next = append(m.Registers, &r), m.next+WordBytes
	return &r
}

// place gives the value its registers.
func (m *Map) place(value *Value, name string, access Access) *Value {
	low := Register{Name: name, Access: access, Width: value.Width(), Signed: value.Signed(), Doc: value.Doc()}
	if low.Width <= WordBits {
		value.Words = []*Register{m.add(low)}
	} else {
		high := low
		low.Name, low.Width, low.Signed, low.Doc = name+"_lo", WordBits, false, low.Doc+"; low word"
		high.Name, high.Width, high.Doc = name+"_hi", high.Width-WordBits, high.Doc+"; high word"
		value.Words = []*Register{m.add(low), m.add(high)}
	}
	for _, constructor := range value.Constructors {
		value.Tags = append(value.Tags, m.names.upper("tag_"+value.Name+"_"+constructor))
	}
	return value
}

// Width gives the bits that matter.
func (v *Value) Width() int { return max(v.Range().Width(), 1) }

// Signed reports whether the highest of those is a sign.
func (v *Value) Signed() bool { return v.Range().Signed() && !v.Random }

// Doc gives its name in the source, its type and its range.
func (v *Value) Doc() string {
	kind := v.Type.String()
	switch {
	case v.Random:
		kind = "random bits"
	case len(v.Constructors) > 0:
		kind = "tag"
		for i, name := range v.Constructors {
			kind += fmt.Sprintf(", %d for %s", i, name)
		}
	case v.Type.Kind == prim.KindFixed:
		kind = "double in " + kind
	}
	if r := v.Declared; r != nil {
		kind += fmt.Sprintf(", from %g to %g", v.Type.Real(r.Lo), v.Type.Real(r.Hi))
	}
	return harmless(v.Name + ": " + kind)
}

// fingerprint covers the registers and the logic, but not the comments, which cite line numbers.
func (m *Map) fingerprint(design []byte) uint32 {
	var text []byte
	for _, r := range m.Registers {
		text = fmt.Appendln(text, r.Name, r.Offset, r.Doc)
	}
	for line := range bytes.Lines(design) {
		code, _, _ := bytes.Cut(line, []byte("--"))
		text = append(text, bytes.TrimSpace(code)...)
	}
	return crc32.ChecksumIEEE(text)
}
