package csvin

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxRowBytes bounds a row, so that a lost quote cannot fill the memory.
const maxRowBytes = 1 << 20

// The separators that are not simply a character between cells.
const (
	oneColumn = '\n'
	spaces    = ' '
)

// row is one record. Its cells are trimmed and unquoted.
type row struct {
	line    int
	cells   []cell
	comment bool // the cells are those after the comment's mark
}

type cell struct {
	text string
	col  int
}

// width counts the cells up to the last one that holds anything.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].text == "" {
		n--
	}
	return n
}

// first gives the first cell that holds anything.
func (r row) first() string {
	for _, c := range r.cells {
		if c.text != "" {
			return c.text
		}
	}
	return ""
}

func (r row) has(test func(string) bool) bool {
	return slices.ContainsFunc(r.cells, func(c cell) bool { return test(c.text) })
}

func (r row) count(test func(string) bool) (n int) {
	for _, c := range r.cells {
		if test(c.text) {
			n++
		}
	}
	return n
}

// isRule reports whether the row is only a line drawn across the table.
func (r row) isRule() bool {
	return r.has(func(s string) bool { return len(s) >= 3 }) &&
		!r.has(func(s string) bool { return strings.Trim(s, "-=_*~+|:` ") != "" })
}

// lines reads lines of bounded length, and can go over the first ones again.
type lines struct {
	source *bufio.Reader // nil when there are only those ahead
	ahead  []string
	number int
}

var errLongRow = errors.New("it is longer than 1 MiB, so a quote is left open or this is not a table")

func (l *lines) next() (string, error) {
	l.number++
	if len(l.ahead) > 0 {
		line := l.ahead[0]
		l.ahead = l.ahead[1:]
		return line, nil
	}
	if l.source == nil {
		return "", io.EOF
	}
	line, err := l.source.ReadSlice('\n')
	switch {
	case errors.Is(err, bufio.ErrBufferFull):
		return "", errLongRow
	case errors.Is(err, io.EOF):
		l.source = nil
		if len(line) == 0 {
			return "", io.EOF
		}
	case err != nil:
		return "", err
	}
	return strings.TrimSuffix(string(line), "\n"), nil
}

// nextRow gives the next row that holds anything. A failed row still has its line.
func (l *lines) nextRow(separator byte) (row, error) {
	for {
		text, err := l.next()
		r := row{line: l.number}
		if err != nil {
			return r, err
		}
		if body, ok := commentBody(text); ok {
			r.comment = true
			r.cells, _ = split(body, separator)
		} else if r.cells, err = l.splitOverLines(text, separator); err != nil {
			return r, err
		}
		// A table of one column writes an empty cell as "", to tell it from a blank line.
		if r.width() > 0 || text == `""` {
			return r, nil
		}
	}
}

// splitOverLines takes more lines for as long as a quote is open.
func (l *lines) splitOverLines(first string, separator byte) ([]cell, error) {
	cells, closed := split(first, separator)
	if closed {
		return cells, nil
	}
	text := []byte(first)
	for !closed {
		line, err := l.next()
		if errors.Is(err, io.EOF) {
			return nil, errors.New("it opens a quote that is never closed")
		}
		if err != nil {
			return nil, err
		}
		if text = append(append(text, '\n'), line...); len(text) > maxRowBytes {
			return nil, errLongRow
		}
		_, closed = split(`"`+line, separator)
	}
	cells, _ = split(string(text), separator)
	return cells, nil
}

func commentBody(line string) (string, bool) {
	line = trim(line)
	if body, ok := strings.CutPrefix(line, "//"); ok {
		return body, true
	}
	if line == "" || line[0] != '#' && line[0] != '%' || isSpreadsheetError(line) {
		return "", false
	}
	return strings.TrimLeft(line, "#%"), true
}

// isSpreadsheetError tells a failed formula, which is a lost reading, from a comment.
func isSpreadsheetError(text string) bool {
	errorCells := []string{"#N/A", "#NV", "#DIV/0!", "#VALUE!", "#WERT!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#ERROR!", "#SPILL!"}
	return slices.ContainsFunc(errorCells, func(e string) bool { return strings.HasPrefix(text, e) })
}

// split cuts text into cells, and reports whether its quotes are all closed.
func split(text string, separator byte) (cells []cell, closed bool) {
	for col := 1; ; {
		rest := strings.TrimLeftFunc(text, func(r rune) bool {
			return isBlank(r) && (separator == spaces || r != rune(separator))
		})
		quoted, after, closed := cutQuoted(rest)
		end := indexSeparator(after, separator)
		start := col + utf8.RuneCountInString(text[:len(text)-len(rest)])
		if end < 0 {
			return append(cells, cell{trim(quoted + after), start}), closed
		}
		cells = append(cells, cell{trim(quoted + after[:end]), start})
		next := after[end+1:]
		col += utf8.RuneCountInString(text[:len(text)-len(next)])
		text = next
	}
}

func indexSeparator(text string, separator byte) int {
	if separator == spaces {
		return strings.IndexAny(text, " \t")
	}
	return strings.IndexByte(text, separator)
}

// cutQuoted takes the quoted part, if any, off the start of a cell.
func cutQuoted(text string) (quoted, after string, closed bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", text, true
	}
	for i := 1; i < len(text); i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
		} else if text[i] == '"' {
			return strings.ReplaceAll(text[1:i], `""`, `"`), text[i+1:], true
		}
	}
	return text[1:], "", false
}

// isBlank includes the zero bytes with which loggers pad a file, and DOS's mark of its end.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == 0 || r == '\x1A' }

func trim(text string) string { return strings.TrimFunc(text, isBlank) }
