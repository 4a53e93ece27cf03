// Package prelude holds the library that every program sees. It is written in
// .smp, and cut into declarations by its layout alone, so that a compilation
// parses just those it reaches: a declaration starts at a line that starts with
// a letter or "_", and its documentation is the comment lines right above it.
package prelude

import (
	"embed"
	"io/fs"
	"strings"
	"unicode"

	"samplec/frontend/syntax"
	"samplec/internal/diag"
	"samplec/internal/textfile"
)

//go:embed *.smp
var files embed.FS

// Entry is one declaration, not yet parsed.
type Entry struct {
	Name     string // its first word
	source   *diag.File
	from, to int // indices of its lines
}

// Entries lists the declarations, in source order.
func Entries() ([]Entry, error) {
	names, err := fs.Glob(files, "*.smp")
	if err != nil {
		return nil, err
	}
	var entries []Entry
	for _, name := range names {
		data, err := files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		entries = append(entries, split(syntax.NewSource("prelude/"+name, textfile.Decode(data)))...)
	}
	return entries, nil
}

func split(source *diag.File) []Entry {
	var entries []Entry
	for i, line := range source.Lines {
		length := strings.IndexFunc(line+" ", func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if length > 0 {
			entries = append(entries, Entry{Name: line[:length], source: source, from: i})
		}
		if len(entries) > 0 && line != "" && !strings.HasPrefix(line, "//") {
			entries[len(entries)-1].to = i + 1
		}
	}
	return entries
}

// IsDefinition reports whether e defines a value, and not a type or an exception.
func (e Entry) IsDefinition() bool { return e.Name != "type" && e.Name != "exception" }

// IsPublic reports whether programs can name e.
func (e Entry) IsPublic() bool { return e.IsDefinition() && !strings.HasPrefix(e.Name, "_") }

// Parse gives a file that holds just e.
func (e Entry) Parse(log *diag.Log) *syntax.File {
	return syntax.Parse(e.source, strings.Join(e.source.Lines[e.from:e.to], "\n"), e.from+1, log)
}

// Doc gives the comment above e, without its slashes.
func (e Entry) Doc() string {
	var text string
	for i := e.from - 1; i >= 0 && strings.HasPrefix(e.source.Lines[i], "//"); i-- {
		text = strings.TrimPrefix(e.source.Lines[i][len("//"):], " ") + "\n" + text
	}
	return strings.TrimSuffix(text, "\n")
}
