package calculus

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps/internal/cpstest"
	"samplec/internal/arith"
	"samplec/internal/prim"
)

func flat(t *Term) string { return strings.Join(strings.Fields(t.String()), " ") }

// The example of Danvy and Nielsen's section 3, and a redex in a context for section 5.
func TestStyles(t *testing.T) {
	f, g, x := mention(fresh("f")), mention(fresh("g")), fresh("x")
	composed := function(x, apply(f, apply(g, mention(x))))
	redex := apply(f, apply(function(x, apply(g, mention(x))), integer(1)))
	for _, c := range []struct {
		term  *Term
		style Style
		want  string
	}{
		{composed, Style{}, "λk. k (λx. λk'2. g x (λw. f w (λw'2. k'2 w'2)))"},
		{composed, Style{TailConscious: true}, "λk. k (λx. λk'2. g x (λw. f w k'2))"},
		{composed, Style{TailConscious: true, ContinuationFirst: true}, "λk. k (λk'2. λx. g (λw. f k'2 w) x)"},
		{redex, Style{TailConscious: true}, "λk. (λx. λk'2. g x k'2) 1 (λw. f w k)"},
		{redex, Style{TailConscious: true, Generalized: true}, "λk. (λx. g x (λw. f w k)) 1"},
	} {
		require.Equal(t, c.want, flat(higherOrder{c.style}.program(c.term)))
	}
}

// The source cannot tell the orders apart, but a term that prints as it is evaluated can.
func TestOrdersOfEvaluationDiffer(t *testing.T) {
	say := func(n int64) *Term { return operate(op{kind: output}, integer(n)) }
	x, y := fresh("x"), fresh("y")
	twice := apply(function(x, onInts(prim.Add, mention(x), mention(x))), say(1))
	term := onInts(prim.Add, twice, apply(function(y, say(3)), say(2)))
	evaluator := new(arith.Evaluator)
	for o, want := range map[order]string{
		{}:                      "[1 2 3]",
		{passing: asName}:       "[1 1 3]",
		{passing: rewrapped}:    "[1 2 3]",
		{passing: forcedOnce}:   "[1 2 3]",
		{passing: byStrictness}: "[1 3]",
		{rightToLeft: true}:     "[2 3 1]",
		{totality: true}:        "[1 2 3]",
	} {
		encoded, _, err := o.encode(term, newType(intType))
		require.NoError(t, err)
		for _, strategy := range []Strategy{ByValue, ByName} {
			p := &Program{Term: introduce(encoded), language: cpsLanguage}
			require.Equal(t, want, fmt.Sprint(run(t, evaluator, p, strategy).Output), "%+v %v", o, strategy)
		}
	}
	direct := &Program{Term: term}
	require.Equal(t, "[1 2 3]", fmt.Sprint(run(t, evaluator, direct, ByValue).Output))
	require.Equal(t, "[1 1 3]", fmt.Sprint(run(t, evaluator, direct, ByName).Output), "only CPS is indifferent")
}

func TestMarksShowInTypes(t *testing.T) {
	x, y := fresh("x"), fresh("y")
	number := func() *Type { return arrow(newType(intType), newType(intType)) }
	both := tuple([]*Term{function(x, onInts(prim.Add, mention(x), integer(1))), function(y, integer(0))})
	for o, want := range map[order]string{
		{}:                                      "P ((int -> P int) * (int -> P int))",
		{passing: asName}:                       "P (((P int) -> P int) * ((P int) -> P int))",
		{passing: byStrictness}:                 "P ((int -> P int) * ((P int) -> P int))",
		{totality: true}:                        "P ((int -> int) * (int -> int))",
		{passing: byStrictness, totality: true}: "P ((int -> int) * ((P int) -> int))",
	} {
		_, got, err := o.encode(both, newType(productType, number(), number()))
		require.NoError(t, err)
		require.Equal(t, want, got.String())
	}
}

func TestCheckerRefuses(t *testing.T) {
	x := fresh("x")
	for _, term := range []*Term{
		literal(boolType, integer(0).value), mention(x), apply(integer(1), integer(2)), apply(function(x, apply(mention(x), mention(x))), integer(1)),
	} {
		require.Error(t, (&Program{Term: build(returning, term), Type: monad(newType(intType))}).Check(), "%v", term)
	}
}

func TestReadingTheLanguage(t *testing.T) {
	p, err := From(cpstest.Load(t, `ten = 10;
		add (a, b) = a + b;
		main () { (x, _, z) = (1, true, add(2, ten)); for_each (f) { exec f(x); f(z) } exec for_each(print); return (z, x < z && true) }`))
	require.NoError(t, err)
	outcome, err := p.Run(ByValue)
	require.NoError(t, err)
	require.Equal(t, "[1 12] (12, true) P (int * bool)", fmt.Sprintf("%v %v %v", outcome.Output, outcome.Result, p.Type))
}

func TestWhatLiesOutsideIsNamed(t *testing.T) {
	for source, want := range map[string]string{
		`main = bits(3);`:                                                       "1:8: a random draw is outside",
		`main () { return 0.5 }`:                                                "1:18: a double is outside",
		`main (n : int) { return n }`:                                           "--const n=VALUE",
		`main () { return 1 / 0 }`:                                              "1:20: an operation that can fault",
		`main () { print(true) }`:                                               "1:11: this use of a stream",
		`main () { exec print(1); main() }`:                                     "a loop or recursion",
		`main () { for (i in 1..3) { _ = exec print(i); return () } }`:          "1:11: a loop or recursion",
		`main () { exec raise(Reject); return 1 }`:                              "1:16: `raise` is outside",
		`main () { return [1, 2][0] }`:                                          "a table",
		"main () {" + strings.Repeat("exec print(1);", maxTerms) + "return 0 }": "more than 2000 terms",
	} {
		_, err := From(cpstest.Load(t, source))
		require.ErrorContains(t, err, want)
	}
}
