package vhdl

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// maxQuote is the most characters of a line of source that a comment repeats.
const maxQuote = 90

// join puts between between the parts that are not empty.
func join(between string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), between)
}

func shorten(text string) string {
	if len(text) > maxQuote {
		return text[:maxQuote] + "..."
	}
	return text
}

func lineOf(pos diag.Pos) diag.Pos { return diag.Pos{File: pos.File, Line: pos.Line} }

// quote cites a line, with its text if that is asked for.
func quote(pos diag.Pos, text bool) string {
	if !text {
		return names.Cite(pos)
	}
	return join(": ", names.Cite(pos), shorten(strings.TrimSpace(pos.SourceLine())))
}

// header gives the comment that opens the file.
func (e *emitter) header() []v.Unit {
	face := e.module.Interface
	origin := face.Top
	if face.Source != nil {
		origin += " in " + filepath.Base(face.Source.Name)
	}
	lines := []string{names.Generated + " from " + origin + ". Do not edit.", "", "Entity " + e.names.Entity + ", for VHDL-93 or VHDL-2008."}
	lines = slices.Concat(lines, e.timing(), e.seedNotes(), e.layout(), e.faultBits(), e.notes())
	units := make([]v.Unit, len(lines), len(lines)+1)
	for i, line := range lines {
		units[i] = v.Comment(line)
	}
	return append(units, v.Blank{})
}

func (e *emitter) timing() []string {
	s, lines := e.module.Summary, []string{"", "Timing"}
	switch {
	case e.module.Result == nil:
	case s.Latency > 0:
		lines = append(lines, fmt.Sprintf("  Latency: the first result is valid after clock edge %d, counted from the end of reset", s.Latency))
	default:
		lines = append(lines, "  Latency: depends on the data")
	}
	if s.Rate != "" {
		lines = append(lines, "  Rate:    "+s.Rate)
	}
	return append(lines,
		"  Streams follow AXI4-Stream. Stalls do not change the values, and no output depends combinationally",
		"  on an input. A run uses the parameters that it started with. Different SEEDs give independent streams.")
}

func (e *emitter) layout() []string {
	lines := []string{"", "Data"}
	for _, port := range e.names.Ports {
		data, _ := port.Fields()
		if data == nil {
			continue
		}
		low := 0
		for _, field := range data.Fields {
			place := fmt.Sprintf("%s(%d downto %d)", port.Name, low+field.Bits()-1, low)
			lines = append(lines, fmt.Sprintf("  %-30s %s: %s", place, field.Name, encoding(field)))
			low += field.Bits()
		}
	}
	if len(lines) == 2 {
		return nil
	}
	return lines
}

func encoding(field abi.Field) (text string) {
	switch format := field.Type.Format; {
	case len(field.Constructors) > 0:
		tags := make([]string, len(field.Constructors))
		for i, name := range field.Constructors {
			tags[i] = fmt.Sprintf("%d %s", i, name)
		}
		return "tag, " + strings.Join(tags, ", ")
	case field.Type.Kind == prim.KindBool:
		return "bool, 0 or 1"
	case field.Type.Kind == prim.KindInt:
		text = "int, two's complement"
	default:
		text = fmt.Sprintf("%s, two's complement in units of 2**-%d", format, format.Frac)
	}
	if r := field.Declared; r != nil {
		text += fmt.Sprintf(", from %g to %g", field.Type.Real(r.Lo), field.Type.Real(r.Hi))
	}
	return text
}

func (e *emitter) faultBits() []string {
	raised := raisedBy(e.module)
	if raised == 0 {
		return []string{"", "Faults", "  None can be raised."}
	}
	lines := []string{"", "Faults"}
	for fault := range prim.FaultCount {
		effect := "goes on"
		if fault.Halts() {
			effect = "halts"
		}
		if raised.Has(fault) {
			lines = append(lines, fmt.Sprintf("  fault(%d)  %s; the design %s", int(fault), fault, effect))
		}
	}
	return lines
}

func (e *emitter) notes() (lines []string) {
	for i, note := range e.module.Summary.Notes {
		if i == 0 {
			lines = []string{"", "Notes"}
		}
		lines = append(lines, "  "+join(": ", names.Cite(note.Pos), note.Text))
	}
	return lines
}
