package csvin

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Mark is the character before a number's fraction.
type Mark byte

// The decimal marks.
const (
	Unknown Mark = 0 // to be found from the readings
	Point   Mark = '.'
	Comma   Mark = ','
)

// String names the mark as --decimal does.
func (m Mark) String() string {
	if m == Comma {
		return "comma"
	}
	return "point"
}

func (m Mark) other() Mark { return Point + Comma - m }

// Longer numerals and larger exponents are no readings, and cost too much to convert.
const (
	maxNumeral  = 400
	maxExponent = 999
)

// plain spells a numeral as Go does, if it is one when mark is the decimal mark.
func plain(text string, mark Mark) (string, bool) {
	if len(text) > maxNumeral {
		return "", false
	}
	sign, text := cutSign(strings.Map(toASCII, withoutRemark(text)))
	if hex, ok := strings.CutPrefix(text, "0x"); ok {
		_, err := strconv.ParseUint(hex, 16, 64)
		return sign + text, err == nil
	}
	mantissa, exponent, scaled := strings.Cut(text, "e")
	if !scaled {
		exponent = "0"
	}
	if power, err := strconv.Atoi(exponent); err != nil || power < -maxExponent || power > maxExponent {
		return "", false
	}
	whole, fraction, _ := strings.Cut(mantissa, string(mark))
	whole, ok := ungroup(whole, mark)
	if !ok || !allDigits(fraction) || whole+fraction == "" {
		return "", false
	}
	return sign + "0" + whole + "." + fraction + "0e" + exponent, true
}

// withoutRemark drops a comment after a value, and the quotes that keep it as text.
func withoutRemark(text string) string {
	for _, mark := range []string{" #", "\t#", " //", "\t//"} {
		text, _, _ = strings.Cut(text, mark)
	}
	return strings.Trim(trim(text), "'‘’“”")
}

func toASCII(r rune) rune {
	switch {
	case r == '−' || r == '–':
		return '-'
	case r == '\u00A0' || r == '\u202F' || r == '\u2009':
		return ' '
	case r == '’':
		return '\''
	case r >= '！' && r <= '～':
		return toASCII(r - '！' + '!')
	case r >= 'A' && r <= 'Z':
		return r - 'A' + 'a'
	}
	return r
}

func cutSign(text string) (sign, rest string) {
	if rest, ok := strings.CutPrefix(text, "-"); ok {
		return "-", rest
	}
	return "", strings.TrimPrefix(text, "+")
}

// ungroup removes the separators between thousands, if they stand where they should.
func ungroup(whole string, mark Mark) (string, bool) {
	at := strings.IndexAny(whole, " '"+string(mark.other()))
	if at < 0 {
		return whole, allDigits(whole)
	}
	groups := strings.Split(whole, whole[at:at+1])
	digits := strings.Join(groups, "")
	return digits, at >= 1 && at <= 3 && whole[0] != '0' && allDigits(digits) &&
		!slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 })
}

func allDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func isNumber(text string) bool {
	_, withPoint := plain(text, Point)
	_, withComma := plain(text, Comma)
	return withPoint || withComma
}

// evidence gives the only decimal mark with which text is a number, if there is one.
// If there is none, it reports whether the two marks give different numbers.
func evidence(text string) (mark Mark, ambiguous bool) {
	byPoint, withPoint := plain(text, Point)
	byComma, withComma := plain(text, Comma)
	switch {
	case withPoint == withComma:
		return Unknown, withPoint && byPoint != byComma
	case withPoint:
		return Point, false
	default:
		return Comma, false
	}
}

// exact gives a numeral's value.
func exact(text string, mark Mark) (*big.Rat, bool) {
	numeral, ok := plain(text, mark)
	if !ok {
		return nil, false
	}
	return new(big.Rat).SetString(numeral)
}

// startsLikeNumber is true of numbers, and of dates, times and damaged numbers too.
func startsLikeNumber(text string) bool {
	text = strings.TrimLeft(strings.Map(toASCII, withoutRemark(text)), "+-.,<>")
	return text != "" && allDigits(text[:1])
}

// truth reads the words for a bool.
func truth(text string) (value, ok bool) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "high", "wahr", "vrai":
		return true, true
	case "false", "no", "off", "low", "falsch", "faux":
		return false, true
	}
	return false, false
}

// isMissing is true of what programs write where they have no number.
func isMissing(text string) bool {
	switch strings.ToLower(strings.TrimLeft(text, "+-")) {
	case "nan", "na", "n/a", "null", "none", "nil", "inf", "infinity", "ovf", "err", "error":
		return true
	}
	return isSpreadsheetError(text)
}
