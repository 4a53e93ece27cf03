package regmap

import (
	"strconv"
	"strings"

	"samplec/rtl/names"
)

// cWords cannot name a member: C and C++ reserve them, or they are commonly macros.
const cWords = `
alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
co_return co_yield compl complex concept const const_cast consteval constexpr constinit continue decltype default
delete do double dynamic_cast else enum errno explicit export extern false float for friend goto i386 if imaginary
inline int int32_t int64_t linux long mutable namespace new noexcept noreturn not not_eq nullptr operator or or_eq
private protected public register reinterpret_cast requires restrict return short signed sizeof static static_assert
static_cast stderr stdin stdout struct switch template this thread_local throw true try typedef typeid typename typeof
typeof_unqual uint32_t uint64_t union unix unsigned using virtual void volatile wchar_t while xor xor_eq
`

// scope hands out lower-case identifiers. It remembers the last number that it put after each.
type scope struct{ numbers map[string]int }

func newScope(reserved ...string) *scope {
	s := &scope{map[string]int{}}
	for word := range strings.FieldsSeq(strings.Join(reserved, " ")) {
		s.numbers[word] = 1
	}
	return s
}

func (s *scope) fresh(hint, filler string) string {
	base := strings.ToLower(names.Legal(hint, filler))
	name := base
	for s.numbers[name] > 0 {
		s.numbers[base]++
		name = base + "_" + strconv.Itoa(s.numbers[base])
	}
	s.numbers[name] = 1
	return name
}

func (s *scope) upper(hint string) string { return strings.ToUpper(s.fresh(hint, "r")) }

// harmless keeps only characters that end no comment, string, tag or table cell, and start no trigraph.
// A star, which tuple types need, is safe because a slash is not kept.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune(" .,:;()+-*", r) {
			return r
		}
		return '_'
	}, text)
}
