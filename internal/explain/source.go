package explain

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"samplec/internal/diag"
	"samplec/rtl/names"
)

// sources are the files that the page mentions, the program's own first.
type sources struct{ files []*diag.File }

func newSources(root *diag.File) *sources { return &sources{files: []*diag.File{root}} }

// place is a source line. Both fields are empty for what comes from none.
type place struct{ Key, Label string }

func (s *sources) index(file *diag.File) int {
	if !slices.Contains(s.files, file) {
		s.files = append(s.files, file)
	}
	return slices.Index(s.files, file)
}

func (s *sources) key(pos diag.Pos) string {
	if !pos.Known() {
		return ""
	}
	return strconv.Itoa(s.index(pos.File)) + "-" + strconv.Itoa(int(pos.Line))
}

func (s *sources) place(pos diag.Pos) place {
	if pos.File == s.files[0] {
		return place{s.key(pos), "line " + strconv.Itoa(int(pos.Line))}
	}
	return place{s.key(pos), names.Cite(pos)}
}

// compare orders positions by file and line, with no place last.
func (s *sources) compare(a, b diag.Pos) int {
	if !a.Known() || !b.Known() {
		return cmp.Compare(b.Line, a.Line)
	}
	return cmp.Or(cmp.Compare(s.index(a.File), s.index(b.File)), cmp.Compare(a.Line, b.Line))
}

func lineOf(pos diag.Pos) diag.Pos { return diag.Pos{File: pos.File, Line: pos.Line} }

// excerpt gives the start of the line at pos, in at most so many characters.
func excerpt(pos diag.Pos, most int) string {
	return shorten(strings.Join(strings.Fields(pos.SourceLine()), " "), most)
}

func shorten(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

type sourceFile struct {
	Name  string
	Lines []sourceLine
}

type sourceLine struct {
	Key, Text string
	Number    int
	expense
	Percent int // of the dearest line's cells
	Comment bool
}

// show gives every file mentioned so far, with the cost of each line.
func (s *sources) show(spent map[diag.Pos]expense) (files []*sourceFile) {
	dearest := 1
	for pos, e := range spent {
		if pos.Known() {
			dearest = max(dearest, e.Cells)
		}
	}
	for _, file := range s.files {
		shown := &sourceFile{Name: filepath.Base(file.Name)}
		for i, text := range file.Lines {
			if text == "" && i == len(file.Lines)-1 {
				break // what follows the last line end
			}
			pos := diag.Pos{File: file, Line: int32(i + 1)}
			shown.Lines = append(shown.Lines, sourceLine{
				Key: s.key(pos), Text: text, Number: i + 1, Comment: strings.HasPrefix(strings.TrimSpace(text), "//"),
				expense: spent[pos], Percent: 100 * spent[pos].Cells / dearest,
			})
		}
		files = append(files, shown)
	}
	return files
}
