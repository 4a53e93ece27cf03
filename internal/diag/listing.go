package diag

import "strings"

// Line is one line of a printed IR, with the place in the source that it comes from.
type Line struct {
	Pos  Pos
	Text string
}

// Listing is a printed IR that remembers where each line comes from.
type Listing []Line

// Add appends a line.
func (l *Listing) Add(pos Pos, text string) { *l = append(*l, Line{pos, text}) }

// String gives the text alone.
func (l Listing) String() string {
	var text strings.Builder
	for _, line := range l {
		text.WriteString(line.Text)
		text.WriteByte('\n')
	}
	return text.String()
}
