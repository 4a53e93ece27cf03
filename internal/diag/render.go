package diag

import (
	"encoding/json"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// excerptReach is how many characters are shown on each side of the caret.
const excerptReach = 100

// Render gives each message as "file:line:col: text", then its source line and
// a caret, with ANSI colours if asked. Every line ends in a newline.
func Render(messages List, color bool) string {
	paint := func(code, text string) string {
		if !color {
			return text
		}
		return "\x1b[" + code + "m" + text + "\x1b[0m"
	}
	var out strings.Builder
	for _, m := range messages {
		out.WriteString(paint("1", strings.Map(printable, m.Error())) + "\n")
		if line, indent := excerpt(m.Pos); strings.TrimSpace(line) != "" {
			code := "1;31"
			if m.Warning {
				code = "1;33"
			}
			out.WriteString("  " + line + "\n  " + indent + paint(code, "^") + "\n")
		}
	}
	return out.String()
}

// printable keeps source text from steering the terminal.
func printable(r rune) rune {
	if r != '\t' && r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
		return unicode.ReplacementChar
	}
	return r
}

// excerpt gives the part of the line around pos, and the blanks that reach pos.
func excerpt(pos Pos) (line, indent string) {
	text := pos.SourceLine()
	from := offset(text, int(pos.Col)-1-excerptReach)
	at := from + offset(text[from:], min(int(pos.Col)-1, excerptReach))
	to := at + offset(text[at:], excerptReach)
	before, after := strings.Map(printable, text[from:at]), strings.Map(printable, text[at:to])
	if from > 0 {
		before = "..." + before
	}
	if to < len(text) {
		after += "..."
	}
	var blanks strings.Builder
	for _, r := range before {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			blanks.WriteRune(r)
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			blanks.WriteString("  ")
		default:
			blanks.WriteByte(' ')
		}
	}
	return before + after, blanks.String()
}

// offset gives the bytes of the first n characters of text.
func offset(text string, n int) int {
	for at := range text {
		if n--; n < 0 {
			return at
		}
	}
	return len(text)
}

// MarshalJSON gives the form that editors read. A message without a position
// has no file, line or column.
func (m *Message) MarshalJSON() ([]byte, error) {
	record := struct {
		File     string `json:"file,omitempty"`
		Line     int32  `json:"line,omitempty"`
		Column   int32  `json:"column,omitempty"`
		Severity string `json:"severity"`
		Message  string `json:"message"`
		Hint     string `json:"hint,omitempty"`
	}{Line: m.Pos.Line, Column: m.Pos.Col, Severity: "error", Message: m.Text, Hint: m.Hint}
	if m.Pos.Known() {
		record.File = m.Pos.File.Name
	}
	if m.Warning {
		record.Severity = "warning"
	}
	return json.Marshal(record)
}
