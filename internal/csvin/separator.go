package csvin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// rowsOf cuts the first lines into rows, as far as they can be read.
func rowsOf(start []string, separator byte) []row {
	var rows []row
	for l := (lines{ahead: start}); ; {
		r, err := l.nextRow(separator)
		if err != nil {
			return rows
		}
		rows = append(rows, r)
	}
}

func withoutComments(rows []row) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.comment || r.isRule() })
}

// declaredSeparator reads the "sep=;" that spreadsheets accept as a first line.
func declaredSeparator(first string) (byte, bool) {
	rest, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep=")
	if !ok || len(rest) != 1 {
		return 0, false
	}
	return rest[0], true
}

// findSeparator picks the separator that lays bare the most values. Commas and
// spaces also stand inside numbers, so they come last.
func (r *Reader) findSeparator(start []string) (byte, error) {
	if separator, ok := declaredSeparator(start[0]); ok {
		start[0] = ""
		return separator, nil
	}
	best, bestScore := byte(oneColumn), 0
	for _, separator := range []byte{'\t', ';', '|', ',', spaces} {
		if separator == spaces && bestScore > 0 {
			break
		}
		if score := r.score(withoutComments(rowsOf(start, separator))); score > bestScore {
			best, bestScore = separator, score
		}
	}
	if best == ',' {
		return r.commaOrOneColumn(start)
	}
	return best, nil
}

// score counts the values that a separator sets apart, less the signs that it is
// the wrong one: values alone on their lines, and cells that it left joined.
func (r *Reader) score(rows []row) int {
	score := 0
	for _, row := range rows {
		if len(row.cells) == 1 {
			if r.isValue(row.first()) {
				score--
			}
			continue
		}
		for _, c := range row.cells {
			if r.isValue(c.text) {
				score++
			} else if joinsNumbers(c.text) {
				score -= 2
			}
		}
	}
	return score
}

func joinsNumbers(text string) bool {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '\t' || r == ' ' })
	return len(parts) == 2 && isNumber(parts[0]) && isNumber(parts[1])
}

// commaOrOneColumn decides whether lines such as "1,5" hold two numbers or one.
func (r *Reader) commaOrOneColumn(start []string) (byte, error) {
	rows := withoutComments(rowsOf(start, ','))
	first := slices.IndexFunc(rows, func(row row) bool { return isNumber(row.first()) })
	if first < 0 || len(r.port.Fields) > 1 || first > 0 && len(rows[first-1].cells) > 1 {
		return ',', nil
	}
	alwaysComma := true
	for _, row := range rows[first:] {
		named := len(row.find(cmp.Or(r.options.Column, r.port.Name))) > 0 && r.isWords(row)
		if len(row.cells) > 1 && (named || row.has(isNumber) && !isNumber(start[row.line-1])) {
			return ',', nil
		}
		alwaysComma = alwaysComma && len(row.cells) > 1
	}
	number, err := strconv.Atoi(r.options.Column)
	bare := first == 0 && alwaysComma
	switch numbered := err == nil; {
	case numbered && (number > 1 || r.mark == Point || bare && r.mark == Unknown):
		return ',', nil
	case !numbered && r.options.Column != "", r.mark == Comma, !numbered && !alwaysComma:
		return oneColumn, nil
	case !numbered && first > 0 && r.mark == Unknown:
		if !sameName(rows[first-1].first(), r.port.Name) {
			r.warn(rows[first], "is read as one number, since the line above it has one name", "say so with --decimal comma, or name a column")
		}
		return oneColumn, nil
	}
	pair := rows[first+slices.IndexFunc(rows[first:], func(row row) bool { return len(row.cells) > 1 })]
	return 0, r.problem(pair, 0, "is ambiguous: "+quote(start[pair.line-1])+" may be one number or two columns",
		"for one number add --decimal comma; for two, name the column, as in FILE:2, and add --decimal point")
}
