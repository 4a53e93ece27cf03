// Package csvin reads a stream's values from a table as loggers and spreadsheets
// save it.
//
// It looks at the first lines alone to find the separator, the header and the
// decimal mark, and then reads row by row in constant memory. Above the table it
// skips titles freely. Inside the table it skips only what cannot be a reading:
// blank lines, comments, rules and the header repeated. Any other row gives a
// value or an error, and where a cell has two meanings it takes neither.
package csvin

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/textfile"
)

// lookAhead is how many lines decide the table's form.
const lookAhead = 500

// Options say what to read.
type Options struct {
	Name string // the file's, for messages
	// Column is a header or a number from 1; for a stream of several fields, one
	// for each with commas between. If it is empty, the columns are those named
	// like the stream's fields, or else all that there are.
	Column  string
	Decimal Mark
	Warn    func(*diag.Message) // told of a row that is skipped on a guess; may be nil
}

// Reader gives a stream's beats one by one.
type Reader struct {
	port      *abi.Port
	options   Options
	file      *diag.File
	lines     lines
	separator byte
	mark      Mark
	layout    layout
	beats     int
	numbered  bool // the last row of readings began with a number or a date
}

// NewReader finds the form of the table in source. Errors about the data are *diag.Message.
func NewReader(source io.Reader, port *abi.Port, options Options) (*Reader, error) {
	r := &Reader{port: port, options: options, file: &diag.File{Name: options.Name}, mark: options.Decimal}
	r.lines.source = bufio.NewReaderSize(textfile.NewReader(source), maxRowBytes)
	start, err := r.readStart()
	if err != nil {
		return nil, err
	}
	if r.separator, err = r.findSeparator(start); err != nil {
		return nil, err
	}
	rows := rowsOf(start, r.separator)
	if r.layout, err = r.findLayout(rows); err != nil {
		return nil, err
	}
	r.findMark(withoutComments(rows))
	r.lines.ahead, r.lines.number = start, 0
	return r, nil
}

func (r *Reader) readStart() ([]string, error) {
	var start []string
	for size := 0; len(start) < lookAhead && size < maxRowBytes; {
		line, err := r.lines.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if len(start) == 0 && isWorkbook(line) {
			return nil, r.fileProblem("this is a workbook or an archive, not text", "save the sheet as CSV")
		}
		if err != nil {
			return nil, r.unreadable(row{line: r.lines.number}, err)
		}
		start, size = append(start, line), size+len(line)
	}
	if len(start) == 0 {
		return nil, r.fileProblem("the file is empty", "")
	}
	return start, nil
}

// isWorkbook knows the first bytes of zip, OLE and gzip files, as decoded.
func isWorkbook(line string) bool {
	return strings.HasPrefix(line, "PK\x03\x04") || strings.HasPrefix(line, "ÐÏ\x11") || strings.HasPrefix(line, "\x1F‹")
}

// findMark lets a telling numeral further down decide for doubtful ones before it.
func (r *Reader) findMark(rows []row) {
	for _, row := range rows {
		for _, column := range r.layout.columns {
			if r.mark == Unknown && row.line >= r.layout.from && column < len(row.cells) {
				r.mark, _ = evidence(row.cells[column].text)
			}
		}
	}
}

// Next gives the fields of the next beat, or io.EOF after the last.
func (r *Reader) Next() ([]abi.Value, error) {
	for {
		row, err := r.lines.nextRow(r.separator)
		switch {
		case errors.Is(err, io.EOF) && r.beats == 0:
			return nil, r.noReadings()
		case errors.Is(err, io.EOF):
			return nil, io.EOF
		case err != nil:
			return nil, r.unreadable(row, err)
		case !r.skips(row):
			r.beats++
			r.numbered = startsLikeNumber(row.first())
			return r.beat(row)
		}
	}
}

func (r *Reader) skips(row row) bool {
	// Alone in its row, "---" is how some loggers write a lost reading.
	rule := row.isRule() && (r.layout.width > 1 || r.beats == 0)
	if row.comment || row.line < r.layout.from || rule {
		return true
	}
	if r.numbered && isSummary(row.first()) {
		r.warn(row, "is skipped as a summary: "+quote(row.first()), "")
		return true
	}
	return slices.EqualFunc(row.cells, r.layout.header.cells, func(a, b cell) bool { return a.text == b.text })
}

func isSummary(label string) bool {
	switch strings.ToLower(strings.TrimRight(label, ":. ")) {
	case "total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "mean", "average", "avg", "median",
		"min", "minimum", "max", "maximum", "count", "std", "stdev":
		return true
	}
	return false
}

func (r *Reader) beat(row row) ([]abi.Value, error) {
	if err := r.checkWidth(row); err != nil {
		return nil, err
	}
	values := make([]abi.Value, len(r.layout.columns))
	for i, column := range r.layout.columns {
		if column >= len(row.cells) || row.cells[column].text == "" {
			return nil, r.problem(row, column, "is empty in column "+r.columnName(column), "fill it in, or remove the row")
		}
		text := row.cells[column].text
		var why *refusal
		if values[i], why = r.value(r.port.Fields[i], text, r.layout.radix(column)); why != nil {
			return nil, r.problem(row, column, fmt.Sprintf("has %s in column %s, which %s", quote(text), r.columnName(column), why.cause), why.hint)
		}
	}
	return values, nil
}

// checkWidth refuses a row whose cells may have slipped into the wrong columns.
// A remark in words after the last column does no harm.
func (r *Reader) checkWidth(row row) error {
	width, usual := row.width(), r.layout.width
	if width > usual && startsLikeNumber(row.cells[usual].text) || width < usual && r.separator == spaces {
		return r.problem(row, usual, fmt.Sprintf("has %s where the table has %d", countColumns(width), usual),
			"quote any cell that holds the separator")
	}
	return nil
}

func (r *Reader) columnName(column int) string {
	if header := r.layout.header.cells; column < len(header) && header[column].text != "" {
		return quote(header[column].text)
	}
	return strconv.Itoa(column + 1)
}

func (r *Reader) problem(row row, column int, text, hint string) *diag.Message {
	pos := diag.Pos{File: r.file, Line: int32(row.line), Col: 1}
	if column < len(row.cells) {
		pos.Col = int32(row.cells[column].col)
	}
	return &diag.Message{Pos: pos, Text: fmt.Sprintf("row %d %s", row.line, text), Hint: hint}
}

func (r *Reader) warn(row row, text, hint string) {
	if r.options.Warn != nil {
		warning := r.problem(row, 0, text, hint)
		warning.Warning = true
		r.options.Warn(warning)
	}
}

func (r *Reader) unreadable(row row, err error) error {
	return r.problem(row, 0, "cannot be read: "+err.Error(), "")
}

func (r *Reader) fileProblem(text, hint string) error {
	return &diag.Message{Text: r.file.Name + ": " + text, Hint: hint}
}

func (r *Reader) noReadings() error {
	return r.fileProblem("there are no readings for "+r.port.Name, "each needs a row with a value in it")
}

// quote shows a cell safely, and briefly.
func quote(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return strconv.Quote(text)
}
