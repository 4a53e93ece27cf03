package model

import (
	"fmt"
	"strings"

	"samplec/firmware/regmap"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// firstStreamCode is the value of the first code that names a stream.
const firstStreamCode = 16

// face is the model as its caller sees it.
type face struct {
	*regmap.Map
	Params  []field
	Streams []*stream

	prefix          string
	params          map[*abi.Port][]field
	streams         map[*abi.Port]*stream
	result, entropy *stream
}

// stream is a stream, with room in the model for one beat.
type stream struct {
	*regmap.Stream
	Fields []field
	Code   string // what a call returns when the program needs a beat, or has one
	Number int    // the value of Code
	// Argument declares the beat as a parameter, after a comma. It is empty for unit.
	Argument string
}

// field is one scalar of a parameter or of a beat.
type field struct {
	*regmap.Value
	CType   string
	Outside string // the expression for the caller's copy
	Inside  string // and for the model's
	Invalid string // the condition that the caller's is out of range, if it can be
	storage cType
}

func newFace(m *regmap.Map, ports *abi.Interface) *face {
	f := &face{Map: m, prefix: m.Name + "_model", params: map[*abi.Port][]field{}, streams: map[*abi.Port]*stream{}}
	for _, value := range m.Params {
		f.Params = append(f.Params, f.field(value, "params->"+value.Member, "model->params."+value.Member))
	}
	rest := f.Params
	for _, port := range ports.Params {
		f.params[port], rest = rest[:len(port.Fields)], rest[len(port.Fields):]
	}
	for _, described := range m.Streams {
		s := f.stream(described)
		f.Streams, f.streams[s.Port] = append(f.Streams, s), s
		switch s.Name {
		case "result":
			f.result = s
		case "entropy":
			f.entropy = s
		}
	}
	return f
}

func (f *face) macroPrefix() string { return strings.ToUpper(f.prefix) }

// macro gives a public name in upper case.
func (f *face) macro(name string) string { return f.macroPrefix() + "_" + strings.ToUpper(name) }

// stream passes a lone scalar as itself, and anything larger as a struct.
func (f *face) stream(described *regmap.Stream) *stream {
	s := &stream{Stream: described, Code: f.macro("has_" + described.Name), Number: firstStreamCode + len(f.Streams)}
	pointer, qualifier := "*", ""
	if s.Port.Input {
		s.Code, pointer, qualifier = f.macro("wants_"+s.Name), "", "const "
	}
	if len(s.Values) == 1 {
		s.Fields = []field{f.field(s.Values[0], pointer+"value", s.Place()+".beat")}
		s.Argument = ", " + s.Fields[0].CType + " " + pointer + "value"
		return s
	}
	for _, value := range s.Values {
		s.Fields = append(s.Fields, f.field(value, "value->"+value.Member, s.Place()+".beat."+value.Member))
		s.Argument = fmt.Sprintf(", %sstruct %s_%s *value", qualifier, f.prefix, s.Name)
	}
	return s
}

// Place gives the member of the model that holds the stream's state.
func (s *stream) Place() string { return "model->stream_" + s.Name }

func (f *face) field(value *regmap.Value, outside, inside string) field {
	made := field{Value: value, Outside: outside, Inside: inside, storage: variableType(value.Range())}
	switch {
	case value.Random:
		made.storage = cType{bits: value.Bits()}
	case len(value.Tags) > 0:
		made.storage, made.Invalid = cType{bits: 32}, outside+" > "+f.macro(value.Tags[len(value.Tags)-1])
	case value.Type.Kind == prim.KindBool:
		made.storage = boolType()
	case value.Type.Kind == prim.KindFixed:
		if value.Width() != made.storage.bits {
			made.Invalid = fmt.Sprintf("%s < %s || %[1]s > %[3]s", outside, f.macro("fixed_min"), f.macro("fixed_max"))
		}
		made.CType = f.prefix + "_fixed"
		return made
	}
	made.CType = made.storage.String()
	return made
}

func (f field) operand() operand { return f.storage.at(f.Inside) }

// Tagged gives the fields that have constructors.
func (f *face) Tagged() (tagged []field) {
	add := func(fields []field) {
		for _, one := range fields {
			if len(one.Tags) > 0 {
				tagged = append(tagged, one)
			}
		}
	}
	add(f.Params)
	for _, s := range f.Streams {
		add(s.Fields)
	}
	return tagged
}

// FixedBits gives the width of the C type that holds a double.
func (f *face) FixedBits() int { return variableType(f.Format.Range()).bits }

// WordBits gives the width of the word that a draw takes.
func (f *face) WordBits() int { return abi.EntropyPort(f.Format).Bits() }

// FaultNames gives the name of each fault, by its bit.
func (f *face) FaultNames() (names []string) {
	for fault := range prim.FaultCount {
		names = append(names, fault.String())
	}
	return names
}

func (f *face) fault(fault prim.Fault) string { return f.macro("fault_" + fault.String()) }

// realOf shows a raw constant of type t as the source would, if the two differ.
func realOf(t prim.Type, raw num.Int) string {
	if t.Kind != prim.KindFixed || raw.Is(0) {
		return ""
	}
	return fmt.Sprintf(" /* %.6g */", t.Real(raw))
}
