package csvin

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// layout is the shape of a table.
type layout struct {
	header  row   // without cells if there is none
	from    int   // the first line that may hold readings
	width   int   // the cells of a row
	columns []int // the cell of each field
	units   []row // the rows of words under the header
}

// maxUnitRows is how many rows of units or remarks may stand under a header.
const maxUnitRows = 2

// findLayout finds the wanted columns among the first rows.
func (r *Reader) findLayout(rows []row) (layout, error) {
	wanted := []string{r.options.Column}
	if len(r.port.Fields) > 1 {
		wanted = strings.Split(r.options.Column, ",")
	}
	if r.options.Column == "" {
		return r.defaultLayout(rows)
	}
	if len(wanted) != len(r.port.Fields) {
		return layout{}, r.fileProblem(fmt.Sprintf("%s needs %d columns, not %d", r.port.Name, len(r.port.Fields), len(wanted)),
			"name one for each field, with commas between them")
	}
	names := slices.DeleteFunc(slices.Clone(wanted), isColumnNumber)
	l, found := r.layoutByNames(rows, names)
	if !found {
		l = r.layoutByShape(rows)
	}
	return l, r.pick(&l, wanted)
}

// defaultLayout takes the columns that are named like the fields, or else all of them.
func (r *Reader) defaultLayout(rows []row) (layout, error) {
	names := []string{r.port.Name}
	if len(r.port.Fields) > 1 {
		names = names[:0]
		for _, field := range r.port.Fields {
			names = append(names, field.Name)
		}
	}
	if l, found := r.layoutByNames(rows, names); found {
		return l, r.pick(&l, names)
	}
	l := r.layoutByShape(rows)
	for column := range l.width {
		if slices.ContainsFunc(rows, func(row row) bool {
			return !row.comment && row.line >= l.from && column < len(row.cells) && row.cells[column].text != ""
		}) {
			l.columns = append(l.columns, column)
		}
	}
	switch len(l.columns) {
	case 0:
		return l, r.noReadings()
	case len(r.port.Fields):
		return l, nil
	}
	return l, r.fileProblem(fmt.Sprintf("%s takes %s, but the file has %s", r.port.Name, countColumns(len(r.port.Fields)), l.describe()),
		fmt.Sprintf("say which with --input %s=FILE:COLUMN", r.port.Name))
}

func isColumnNumber(text string) bool { return trim(text) != "" && allDigits(trim(text)) }

// pick sets the layout's columns from their names or numbers.
func (r *Reader) pick(l *layout, wanted []string) error {
	for _, name := range wanted {
		matches := l.header.find(name)
		if number, err := strconv.Atoi(trim(name)); err == nil && number >= 1 && number <= l.width {
			matches = []int{number - 1}
		}
		switch {
		case len(matches) == 0 && l.width == 0:
			return r.noReadings()
		case len(matches) == 0:
			return r.fileProblem("there is no column "+quote(name), "the file has "+l.describe())
		case len(matches) > 1:
			return r.problem(l.header, matches[1], fmt.Sprintf("is ambiguous: columns %d and %d are both named %s",
				matches[0]+1, matches[1]+1, quote(name)), "give the column's number")
		}
		l.columns = append(l.columns, matches[0])
	}
	return nil
}

// layoutByNames finds the header that has all the names. A row of words is
// likelier than a comment, and that than a remark such as "volume,12".
func (r *Reader) layoutByNames(rows []row, names []string) (layout, bool) {
	rank := func(row row) int {
		switch {
		case row.has(isNumber):
			return 1
		case row.comment:
			return 2
		}
		return 2 + row.width()
	}
	best := -1
	for i, row := range rows {
		complete := !slices.ContainsFunc(names, func(name string) bool { return len(row.find(name)) == 0 })
		if complete && len(names) > 0 && (best < 0 || rank(row) > rank(rows[best])) {
			best = i
		}
	}
	if best < 0 {
		return layout{}, false
	}
	header, below := rows[best], withoutComments(rows[best+1:])
	if header.comment && header.width() != r.usualWidth(below) {
		return layout{}, false
	}
	l := layout{header: header, from: header.line + 1, width: len(header.cells)}
	if r.separator == spaces {
		l.width = header.width()
	}
	if at := slices.IndexFunc(rows[:best], func(row row) bool {
		return !row.comment && row.width() == header.width() && row.has(isNumber) && r.isReading(row.first())
	}); at >= 0 {
		r.warn(rows[at], fmt.Sprintf("is skipped, since row %d is the header", header.line), "move the header up if it is a reading")
	}
	for _, row := range below[:min(len(below), maxUnitRows)] {
		if !r.isWords(row) {
			break
		}
		l.from, l.units = row.line+1, append(l.units, row)
		r.doubtWords(row, below)
	}
	return l, true
}

// layoutByShape takes the table to start after the last full row of words that no
// reading comes before, and after any narrower titles.
func (r *Reader) layoutByShape(rows []row) layout {
	rows = withoutComments(rows)
	l := layout{width: r.usualWidth(rows)}
	var labelled []row // like "station,12": remarks if a header follows, else readings
	for _, row := range rows {
		full := row.width() >= l.width
		switch {
		case full && r.isWords(row):
			if len(labelled) > 0 {
				r.warn(labelled[0], fmt.Sprintf("is skipped, since row %d looks like the header", row.line), "name the column to be sure")
			}
			if l.header.cells == nil || l.header.width() > l.width || len(labelled) > 0 {
				l.header = row
			}
			l.from, labelled = row.line+1, nil
			if row.line > l.header.line {
				l.units = append(l.units, row)
			}
			if row.line > l.header.line && strings.ContainsAny(row.first(), "0123456789") || row.has(endsInFraction) {
				r.doubtWords(row, rows)
			}
		case row.width() == 0 && l.width == 1:
			return l
		case !full && len(labelled) == 0 && !r.isValue(row.first()) && (l.header.cells == nil || r.isWords(row)):
			l.from = row.line + 1
		case r.isReading(row.first()):
			if len(labelled) == 1 && l.header.cells == nil {
				r.warn(labelled[0], "is read as readings, though it starts with a word", "if it is a header, start it with #")
			}
			return l
		default:
			labelled = append(labelled, row)
		}
	}
	return l
}

// doubtWords warns of skipped words, unless the table has several columns of
// numbers, which one damaged reading would not all have turned to words.
func (r *Reader) doubtWords(words row, table []row) {
	if !slices.ContainsFunc(table, func(row row) bool { return row.count(r.isReading) > 1 }) {
		r.warn(words, "is skipped as a name or a unit: "+quote(words.first()), "")
	}
}

// endsInFraction is true of "about 1.25", which is likelier a reading than a name.
func endsInFraction(text string) bool {
	last := text[strings.LastIndexAny(text, " =:")+1:]
	return isNumber(last) && strings.ContainsAny(last, ".,")
}

// radix gives the base that a column's unit names, as logic analysers write it, or else 10.
func (l layout) radix(column int) int {
	for _, row := range l.units {
		if column >= len(row.cells) {
			continue
		}
		switch strings.TrimPrefix(strings.ToLower(row.cells[column].text), "radix - ") {
		case "hex", "hexadecimal":
			return 16
		case "octal":
			return 8
		case "binary":
			return 2
		}
	}
	return 10
}

// usualWidth gives the commonest width of the rows that hold values, the wider on a tie.
func (r *Reader) usualWidth(rows []row) int {
	counts, usual := map[int]int{}, 0
	for _, row := range rows {
		if row.has(r.isValue) {
			width := row.width()
			if counts[width]++; counts[width] > counts[usual] || counts[width] == counts[usual] && width > usual {
				usual = width
			}
		}
	}
	return usual
}

// isReading is true of values, and of what may have been meant for one.
func (r *Reader) isReading(text string) bool {
	return r.isValue(text) || startsLikeNumber(text) || isMissing(text) || isNumber(strings.Trim(text, "()$€£~ "))
}

func (r *Reader) isWords(row row) bool { return row.width() > 0 && !row.has(r.isReading) }

// find gives the cells that match a name most closely.
func (r row) find(name string) []int {
	for _, matches := range []func(string) bool{
		func(text string) bool { return text == name },
		func(text string) bool { return sameName(text, name) },
		func(text string) bool { return sameName(withoutUnit(text), name) },
	} {
		var found []int
		for i, c := range r.cells {
			if c.text != "" && matches(c.text) {
				found = append(found, i)
			}
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// sameName ignores letter case, the spelling of accents, and what stands between words.
func sameName(a, b string) bool {
	letters := func(text string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || strings.ContainsRune("_-'‘’“”", r) {
				return -1
			}
			return r
		}, norm.NFKC.String(text))
	}
	return strings.EqualFold(letters(a), letters(b))
}

func withoutUnit(name string) string {
	if at := strings.IndexAny(name, "([（［"); at > 0 {
		return name[:at]
	}
	return name
}

// describe lists the columns for a message.
func (l layout) describe() string {
	const most = 12
	if l.header.cells == nil {
		return countColumns(l.width) + " and no header"
	}
	var names []string
	for _, c := range l.header.cells[:min(l.header.width(), most)] {
		names = append(names, quote(c.text))
	}
	if l.header.width() > most {
		names = append(names, "...")
	}
	return countColumns(l.header.width()) + ": " + strings.Join(names, ", ")
}

func countColumns(n int) string {
	if n == 1 {
		return "1 column"
	}
	return fmt.Sprintf("%d columns", n)
}
