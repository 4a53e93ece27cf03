package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/num"
	v "samplec/vhdl/syntax"
)

// printed gives the text of an assignment's value.
func printed(value v.Expr) string {
	text := string(v.Print(v.Entity{Name: "e", Architecture: "a", Body: []v.Stmt{v.Assign{Target: v.Name("y"), Value: value}}}))
	return text[strings.Index(text, "y <= ")+len("y <= ") : strings.Index(text, ";\nend architecture")]
}

func TestExpressions(t *testing.T) {
	const a, b, c v.Name = "a", "b", "c"
	for want, x := range map[string]v.Expr{
		"a and b and c":           v.Join("and", a, nil, v.Join("and", b, c)),
		"(a and b) or c":          v.Join("or", v.Join("and", a, b), c),
		"a - b - c":               v.Join("-", a, b, c),
		"a - (b - c)":             v.Join("-", a, v.Join("-", b, c)),
		"(a + b) & c":             v.Join("&", v.Join("+", a, b), c),
		"a * (-1)":                v.Join("*", a, v.Int(-1)),
		"a < -1":                  v.Join("<", a, v.Int(-1)),
		"(a = b) = c":             v.Join("=", a, b, c),
		"not (not a)":             v.Not(v.Not(a)),
		`x"0FE"`:                  v.Bits{Value: num.Of(254), Width: 12},
		`"11110"`:                 v.Bits{Value: num.Of(-2), Width: 5},
		`"say ""a""?"`:            v.String("say \"a\"\n"),
		"signed'(others => '0')":  v.Qualified{Type: v.Signed, X: v.All(v.Low)},
		"a when b else c(3 to 4)": v.When{Then: a, Cond: b, Else: c.Of(v.To(v.Int(3), v.Int(4)))},
	} {
		require.Equal(t, want, printed(x))
	}
}

func TestLongLinesFoldOutsideStrings(t *testing.T) {
	parts := make([]v.Expr, 40)
	for i := range parts {
		parts[i] = v.String("one two three")
	}
	lines := strings.Split(printed(v.Join("&", parts...)), "\n")
	require.Greater(t, len(lines), 5)
	for _, line := range lines {
		require.LessOrEqual(t, len(line), 120)
		require.Zero(t, strings.Count(line, `"`)%2)
	}
}

func TestNothingLeavesAComment(t *testing.T) {
	for text, want := range map[string]string{
		"a\nb\rc\vd\fe\u0085f\xff":  "-- a?b?c?d?e?f?\n",
		" Pragma translate_off.smp": "-- >  Pragma translate-off.smp\n",
		"psl assert never":          "-- > psl assert never\n",
	} {
		require.Equal(t, want, string(v.Print(v.Comment(text))))
	}
}
