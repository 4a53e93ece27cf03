package regmap

import (
	"strings"

	"samplec/internal/abi"
	"samplec/rtl"
)

// addStreams places the result, the program's streams in source order, and then the entropy.
func (m *Map) addStreams(module *rtl.Module) {
	// A stream's name is also a struct's, so it must not be one of the driver's or the C model's.
	stems := newScope("result entropy device params model")
	if module.Result != nil {
		m.addStream(module.Result, module.Interface.Result, "result", false)
	}
	for _, s := range module.Streams {
		m.addStream(s, s.Port, stems.fresh(s.Port.Name, "stream"), false)
	}
	if module.Entropy != nil {
		m.addStream(module.Entropy, module.Entropy.Port, "entropy", true)
	}
}

func (m *Map) addStream(stream *rtl.Stream, beat *abi.Port, name string, random bool) {
	s := &Stream{Stream: stream, Name: name, Type: harmless(beat.Type)}
	level := Register{Name: name + "_level", Access: ReadOnly, Width: LevelBits, Doc: "the beats that can be read"}
	threshold := Register{
		Name: name + "_threshold", Access: ReadWrite, Width: LevelBits, Reset: 1,
		Doc: "the level at which this FIFO asks for the interrupt; 0 for never",
	}
	access, moves := ReadOnly, "; reading it takes the beat"
	if beat.Input {
		level.Doc, threshold.Reset = "the beats that can be written; 0 unless RUNNING", 0
		access, moves = ReadWrite, "; writing its top byte sends the beat"
	}
	base := (m.next + streamAlign - 1) / streamAlign * streamAlign
	m.next = base
	s.Level, s.Threshold = m.add(level), m.add(threshold)
	m.next = base + streamData
	members := newScope(cWords)
	for _, field := range beat.Fields {
		part := strings.TrimPrefix(field.Name, beat.Name)
		value := &Value{Field: field, Random: random, Member: members.fresh(memberHint(part), "item")}
		s.Values = append(s.Values, m.place(value, name+"_data"+part, access))
	}
	if len(beat.Fields) == 0 {
		m.add(Register{Name: name + "_data", Access: access, Doc: "unit, which has no bits"})
	}
	s.Last = m.Registers[len(m.Registers)-1]
	s.Last.Doc, s.Last.Pops = s.Last.Doc+moves, !beat.Input
	m.Streams = append(m.Streams, s)
}

// memberHint names a field by its place in the beat. One that has none is alone, or is the tag.
func memberHint(part string) string {
	if part == "" {
		return "tag"
	}
	return part
}

// Words gives the registers that hold a beat, in order.
func (s *Stream) Words() (words []*Register) {
	if len(s.Values) == 0 {
		return []*Register{s.Last}
	}
	for _, value := range s.Values {
		words = append(words, value.Words...)
	}
	return words
}
