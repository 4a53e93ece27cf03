package names

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// maxLength keeps names readable, and within every tool's limit.
const maxLength = 96

// Scope hands out identifiers that are legal, and differ by more than case.
type Scope struct {
	taken   map[string]bool // in lower case
	numbers map[string]int  // the last that was tried after each name
}

// NewScope makes a scope in which only the reserved words are taken.
func NewScope() *Scope { return newScope(0) }

func newScope(room int) *Scope {
	s := &Scope{taken: make(map[string]bool, room), numbers: map[string]int{}}
	for word := range strings.FieldsSeq(vhdlWords + libraryWords + verilogWords + ownWords) {
		s.taken[word] = true
	}
	return s
}

func (s *Scope) has(name string) bool {
	name = strings.ToLower(name)
	return s.taken[name] || likeNetlistName(name)
}

// take takes a name, and reports whether it was free.
func (s *Scope) take(name string) bool {
	name, before := strings.ToLower(name), len(s.taken)
	s.taken[name] = true
	return len(s.taken) > before && !likeNetlistName(name)
}

// Fresh gives a new name, as like hint as it can be.
func (s *Scope) Fresh(hint string) string { return s.numbered(hint, s.take) }

// Family gives a stem like hint, and takes the names that the suffixes make of it.
func (s *Scope) Family(hint string, suffixes ...string) string {
	stem := s.numbered(hint, func(stem string) bool {
		return !slices.ContainsFunc(suffixes, func(suffix string) bool { return s.has(stem + suffix) })
	})
	for _, suffix := range suffixes {
		s.take(stem + suffix)
	}
	return stem
}

// numbered gives the first name like hint that is accepted.
func (s *Scope) numbered(hint string, accept func(string) bool) string {
	base := Legal(hint, "value")
	if accept(base) {
		return base
	}
	key := strings.ToLower(base)
	for number := max(s.numbers[key], 1) + 1; ; number++ {
		if name := base + "_" + strconv.Itoa(number); accept(name) {
			s.numbers[key] = number
			return name
		}
	}
}

// Legal makes hint a basic identifier, with the help of filler if it must.
func Legal(hint, filler string) string {
	name := hint
	if !isPlain(hint) {
		name = strings.Join(strings.FieldsFunc(ascii(hint), isSeparator), "_")
	}
	name = strings.TrimSuffix(name[:min(len(name), maxLength)], "_")
	switch {
	case name == "":
		return filler
	case name[0] <= '9':
		return filler + "_" + name
	}
	return name
}

// isPlain reports whether text is ASCII letters and digits, each followed by one "_" at most.
func isPlain(text string) bool {
	for i, c := range []byte(text) {
		letter, digit := c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z', c >= '0' && c <= '9'
		if !letter && !digit && (c != '_' || i == 0 || text[i-1] == '_') {
			return false
		}
	}
	return true
}

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// likeNetlistName reports whether GHDL's netlist might use name for a net of its
// own, such as n12_o. It does not check for such clashes itself.
func likeNetlistName(name string) bool {
	rest := strings.TrimLeft(name[1:], "0123456789")
	return name[0] == 'n' && len(rest) < len(name)-1 && (rest == "" || rest == "_o" || rest == "_q" || rest == "_data")
}

// ascii drops accents, spells out Greek letters, and numbers any others.
func ascii(text string) string {
	const greek = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho " +
		"sigma sigma tau upsilon phi chi psi omega"
	var out strings.Builder
	for _, r := range norm.NFKD.String(text) {
		switch lower := unicode.ToLower(r); {
		case r <= unicode.MaxASCII:
			out.WriteRune(r)
		case unicode.Is(unicode.Mn, r):
		case lower >= 'α' && lower <= 'ω':
			out.WriteString(strings.Fields(greek)[lower-'α'])
		case isSeparator(r):
			out.WriteByte('_')
		default:
			out.WriteString("u" + strconv.FormatInt(int64(r), 16))
		}
	}
	return out.String()
}
