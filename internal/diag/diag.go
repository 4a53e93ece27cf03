// Package diag holds source positions and the messages that point at them.
package diag

import "fmt"

// File is a decoded source file.
type File struct {
	Name  string   // as the user gave it
	Lines []string // without their line ends
}

// Pos is a place in a source file. Lines and columns count from 1, columns in
// characters. The zero Pos is no place.
type Pos struct {
	File      *File
	Line, Col int32
}

// Known reports whether p is a place.
func (p Pos) Known() bool { return p.File != nil }

// String gives file:line:col.
func (p Pos) String() string {
	if !p.Known() {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d", p.File.Name, p.Line, p.Col)
}

// SourceLine gives the text of the line that p is on.
func (p Pos) SourceLine() string {
	if !p.Known() || p.Line < 1 || int(p.Line) > len(p.File.Lines) {
		return ""
	}
	return p.File.Lines[p.Line-1]
}

// Message is an error or a warning about the user's program or data.
type Message struct {
	Pos     Pos
	Text    string // the cause
	Hint    string // how to mend it, if known
	Warning bool
}

// At makes an error at pos.
func At(pos Pos, text string) *Message { return &Message{Pos: pos, Text: text} }

// Error gives the message on one line.
func (m *Message) Error() string {
	text := m.Text
	if m.Warning {
		text = "warning: " + text
	}
	if m.Hint != "" {
		text += "; " + m.Hint
	}
	if !m.Pos.Known() {
		return text
	}
	return m.Pos.String() + ": " + text
}
