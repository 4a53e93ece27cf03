// Package driver writes the C99 header through which firmware uses a peripheral.
//
// Every name starts with the design's. A name from the source always comes last,
// after a word that says what it is, so it cannot clash with one of the driver's own.
package driver

import (
	"bytes"
	_ "embed" // for the template
	"fmt"
	"strings"
	"text/template"

	"samplec/firmware/regmap"
	"samplec/internal/prim"
)

//go:embed driver.h.tmpl
var layout string

// header is what the template is given.
type header struct {
	*regmap.Map
	Upper   string // Name, for macros
	Params  []scalar
	Streams []stream
}

type stream struct {
	*regmap.Stream
	Scalars []scalar
	// Argument declares the beat as a parameter, after a comma. It is empty for unit.
	Argument string
}

// scalar is a value as C has it.
type scalar struct {
	*regmap.Value
	CType   string
	Place   string // the expression that holds it
	Invalid string // the condition that its registers cannot hold it, if there is one
}

// Header gives the text of NAME.h.
func Header(m *regmap.Map) ([]byte, error) {
	h := &header{Map: m, Upper: strings.ToUpper(m.Name)}
	for _, value := range m.Params {
		h.Params = append(h.Params, h.scalar(value, "params->"+value.Member))
	}
	for _, s := range m.Streams {
		h.Streams = append(h.Streams, h.stream(s))
	}
	parsed, err := template.New("driver").Funcs(template.FuncMap{
		"name": func() string { return h.Name }, "NAME": func() string { return h.Upper },
		"mask": func(bit int) string { return fmt.Sprintf("0x%02Xu", 1<<bit) },
		"reg":  func(r *regmap.Register) string { return h.Upper + "_REG_" + r.Name },
	}).Parse(layout)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = parsed.Execute(&text, h)
	return text.Bytes(), err
}

// stream passes a lone scalar as itself, and anything larger as a struct.
func (h *header) stream(s *regmap.Stream) stream {
	made := stream{Stream: s}
	switch input := s.Port.Input; {
	case len(s.Values) == 1 && input:
		made.Scalars = []scalar{h.scalar(s.Values[0], "value")}
		made.Argument = ", " + made.Scalars[0].CType + " value"
	case len(s.Values) == 1:
		made.Scalars = []scalar{h.scalar(s.Values[0], "*value")}
		made.Argument = ", " + made.Scalars[0].CType + " *value"
	case len(s.Values) > 1:
		for _, value := range s.Values {
			made.Scalars = append(made.Scalars, h.scalar(value, "value->"+value.Member))
		}
		made.Argument = fmt.Sprintf(", struct %s_%s *value", h.Name, s.Name)
		if input {
			made.Argument = ", const" + made.Argument[1:]
		}
	}
	return made
}

func (h *header) scalar(value *regmap.Value, place string) scalar {
	s := scalar{Value: value, Place: place, CType: "int32_t"}
	switch {
	case value.Random:
		s.CType = fmt.Sprintf("uint%d_t", len(value.Words)*regmap.WordBits)
	case len(value.Tags) > 0:
		s.CType, s.Invalid = "uint32_t", fmt.Sprintf("%s > %s_%s", place, h.Upper, value.Tags[len(value.Tags)-1])
	case value.Type.Kind == prim.KindBool:
		s.CType = "bool"
	case value.Type.Kind == prim.KindFixed:
		s.CType = h.Name + "_fixed"
		if value.Width() != h.FixedBits() {
			s.Invalid = fmt.Sprintf("%s < %s_FIXED_MIN || %[1]s > %[2]s_FIXED_MAX", place, h.Upper)
		}
	}
	return s
}

// FixedBits gives the width of the C type that holds a double.
func (h *header) FixedBits() int {
	return (h.Format.Width() + regmap.WordBits - 1) / regmap.WordBits * regmap.WordBits
}

// Values gives every value of the map.
func (h *header) Values() []*regmap.Value {
	values := append([]*regmap.Value(nil), h.Map.Params...)
	for _, s := range h.Streams {
		values = append(values, s.Values...)
	}
	return values
}
