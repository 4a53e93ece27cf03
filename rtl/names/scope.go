package names

import (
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
func NewScope() *Scope {
	s := &Scope{taken: map[string]bool{}, numbers: map[string]int{}}
	for word := range strings.FieldsSeq(vhdlWords + libraryWords + verilogWords + ownWords) {
		s.taken[word] = true
	}
	return s
}

func (s *Scope) has(name string) bool {
	name = strings.ToLower(name)
	return s.taken[name] || likeNetlistName(name)
}

// Fresh gives a new name, as like hint as it can be.
func (s *Scope) Fresh(hint string) string { return s.Family(hint, "") }

// Family gives a stem like hint, and takes the names that the suffixes make of it.
func (s *Scope) Family(hint string, suffixes ...string) string {
	base := legal(hint, "value")
	stem, key := base, strings.ToLower(base)
	for !s.free(stem, suffixes) {
		s.numbers[key] = max(s.numbers[key], 1) + 1
		stem = base + "_" + strconv.Itoa(s.numbers[key])
	}
	for _, suffix := range suffixes {
		s.taken[strings.ToLower(stem+suffix)] = true
	}
	return stem
}

func (s *Scope) free(stem string, suffixes []string) bool {
	for _, suffix := range suffixes {
		if s.has(stem + suffix) {
			return false
		}
	}
	return true
}

// legal makes hint a basic identifier, with the help of filler if it must.
func legal(hint, filler string) string {
	name := strings.Join(strings.FieldsFunc(ascii(hint), isSeparator), "_")
	name = strings.TrimSuffix(name[:min(len(name), maxLength)], "_")
	switch {
	case name == "":
		return filler
	case name[0] <= '9':
		return filler + "_" + name
	}
	return name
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
