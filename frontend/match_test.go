package frontend_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/frontend"
	"samplec/frontend/typed"
)

// term is a value or a pattern; a tuple has no head.
type term struct {
	head string
	args []term
}

func (t term) String() string {
	if len(t.args) == 0 {
		return t.head
	}
	args := make([]string, len(t.args))
	for i, arg := range t.args {
		args[i] = arg.String()
	}
	return t.head + "(" + strings.Join(args, ", ") + ")"
}

func (t term) matches(value term) bool {
	return t.head == "_" || t.head == value.head && slices.EqualFunc(t.args, value.args, term.matches)
}

// blur replaces parts of a value with wildcards. Patterns never name the number
// 2, which so stands for all the other numbers.
func (t term) blur(r *rapid.T) term {
	if t.head == "2" || t.head != "" && rapid.Bool().Draw(r, "wild") {
		return term{head: "_"}
	}
	blurred := term{head: t.head}
	for _, arg := range t.args {
		blurred.args = append(blurred.args, arg.blur(r))
	}
	return blurred
}

const termTypes = "type T = A | B(bool) | C(int, bool);\n"

func allPairsOfT() (pairs []term) {
	values := []term{{head: "A"}}
	for _, b := range []term{{head: "false"}, {head: "true"}} {
		values = append(values, term{"B", []term{b}})
		for n := range 3 {
			values = append(values, term{"C", []term{{head: strconv.Itoa(n)}, b}})
		}
	}
	for _, left := range values {
		for _, right := range values {
			pairs = append(pairs, term{args: []term{left, right}})
		}
	}
	return pairs
}

func TestMatchAgreesWithTryingEachArm(t *testing.T) {
	values := allPairsOfT()
	rapid.Check(t, func(t *rapid.T) {
		var patterns []term
		var arms string
		firstArm := func(value term) int {
			return slices.IndexFunc(patterns, func(p term) bool { return p.matches(value) })
		}
		source := func() string { return termTypes + "main (x : T * T) { return match (x) { " + arms + "} }" }
		for open := values; len(open) > 0; {
			pattern := rapid.SampledFrom(open).Draw(t, "value").blur(t)
			arms, patterns = arms+fmt.Sprintf("%s => %d, ", pattern, len(patterns)), append(patterns, pattern)
			if open = slices.DeleteFunc(slices.Clone(open), pattern.matches); len(open) > 0 {
				_, _, err := frontend.LoadSource("main.smp", []byte(source()), frontend.Options{})
				require.ErrorContains(t, err, "not exhaustive")
			}
		}
		program := load(t, source(), frontend.Options{})
		for _, value := range values {
			require.Equal(t, strconv.Itoa(firstArm(value)), given(t, program, value.String()), "%s in %s", value, arms)
		}
	})
}

// A decision tree for these arms doubles with each one.
func TestMatchDoesNotBlowUp(t *testing.T) {
	const pairs = 40
	var arms string
	for i := range pairs {
		row := slices.Repeat([]string{"_"}, 2*pairs)
		row[2*i], row[2*i+1] = "true", "true"
		arms += fmt.Sprintf("(%s) => %d, ", strings.Join(row, ", "), i)
	}
	program := load(t, "main (x) { return match (x) { "+arms+"_ => -1 } }", frontend.Options{})
	require.Equal(t, 2*pairs, strings.Count(typed.Print(program), "if "))
}
