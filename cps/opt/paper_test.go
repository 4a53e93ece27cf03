package opt_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps"
	"samplec/cps/convert"
	"samplec/cps/internal/cpstest"
	"samplec/cps/opt"
	"samplec/internal/prim"
)

func shrunk(t *testing.T, source string) (*cps.Program, int) {
	t.Helper()
	p := convert.Convert(cpstest.Load(t, source))
	rewrites := opt.Shrink(p)
	require.NoError(t, cps.Check(p))
	return p, rewrites
}

// Each source has a redex of one rule of figure 5, and shrinks to the same as the other source.
func TestShrinkingRules(t *testing.T) {
	const prefix = `type T = A | B(int); hold (v, n) = if (n == 0) v else hold(v, n - 1); `
	for rule, pair := range map[string][2]string{
		"DEAD-VAL":      {`main (x : int) { y = (x, x + 1); f (z) = f(z); return x }`, `main (x : int) { return x }`},
		"DEAD-CONT":     {`main (x : int) { return if (true) x else x * x }`, `main (x : int) { return x }`},
		"BETA-FUN-LIN":  {`main (x : int) { return (fn (y) => y - x)(x) }`, `main (x : int) { return x - x }`},
		"BETA-CONT-LIN": {`main (x : int) = try raise(Reject) catch { Reject => { return x } };`, `main (x : int) { return x }`},
		"BETA-CASE":     {`main (x : int) { return match (B(x)) { A => 0, B(y) => y } }`, `main (x : int) { return x }`},
		"BETA-PAIR":     {`main (x : int) { p = (1, x); (_, y) = p; return y }`, `main (x : int) { return x }`},
		"ETA-CONT": {`g (x) = if (x > 0) let y = g(x - 1) in y else x; main (x) { return g(x) }`,
			`g (x) = if (x > 0) g(x - 1) else x; main (x) { return g(x) }`},
		"ETA-FUN": {`main (x : int) { f (y) = y + x; return hold(fn (y) => f(y), x)(f(x)) }`,
			`main (x : int) { f (y) = y + x; return hold(f, x)(f(x)) }`},
		"ETA-PAIR": {`main (x : int) { p = hold((x, x), x); (a, b) = p; return hold((a, b), x) }`,
			`main (x : int) { p = hold((x, x), x); return hold(p, x) }`},
		"ETA-CASE": {`main (x : int) { t = hold(B(x), x); return hold(match (t) { A => A, B(y) => B(y) }, x) }`,
			`main (x : int) { t = hold(B(x), x); return hold(t, x) }`},
		"ETA-CASE on bool": {`main (x : int) { return if (x > 0) true else false }`, `main (x : int) { return x > 0 }`},
	} {
		redex, _ := shrunk(t, prefix+pair[0])
		reduct, _ := shrunk(t, prefix+pair[1])
		require.Equal(t, cps.List(reduct).String(), cps.List(redex).String(), rule)
	}
}

// Section 2.3: a monadic simplifier may need a quadratic number of reductions here.
func TestChainTakesLinearlyManyRewrites(t *testing.T) {
	rewrites := func(n int) int {
		p, rewrites := shrunk(t, `main (a) { g (x) = if (x > 0) g(x - 1) + 1 else x; f0 (x) = g(g(x));`+
			cpstest.Repeat(n, func(i int) string { return fmt.Sprintf("f%d (x) = g(f%d(x));", i, i-1) })+
			fmt.Sprintf("return f%d(a) }", n))
		require.Equal(t, []string{"g"}, functionNames(p))
		require.Equal(t, n+3, count(p, cps.Call))
		return rewrites
	}
	small, medium, large := rewrites(10), rewrites(100), rewrites(1000)
	require.Greater(t, medium, small)
	require.Equal(t, 10*(medium-small), large-medium)
}

// The functions here are too heavy for Options.Area to inline, so only contification can remove them.
func TestContification(t *testing.T) {
	for name, c := range map[string]struct {
		source string
		left   []string
		logs   int
	}{
		"section 5: both arms return to g": {`type D = In1(double) | In2(double);
			f (x) = log(x);
			main (d, y) { return sqrt(match (d) { In1(_) => f(y), In2(z) => f(z) }) }`, nil, 1},
		"section 5.1: g1 and g2 go into f, and then h": {`h (x) = log(x);
			g1 (x) = if (x < 0.25) h(log(x) + 9) else x;
			g2 (x) = h(log(x) + 5);
			f (x) = if (x < 0.1) g1(x) else if (x < 0.2) g1(x + x) else if (x < 0.6) g2(x) else g2(x * x);
			main (x) { return f(x) + f(x + 1) }`, []string{"f"}, 3},
		"section 5.2, RECCONT: a mutually recursive pair": {`even (n, x) = if (n == 0) x else odd(n - 1, log(x + 2));
			odd (n, x) = if (n == 0) -x else even(n - 1, log(x + 3));
			main (n, x) { return 1 + if (x < 0.5) even(n, x) else odd(n, x) }`, nil, 2},
		"section 5.2, RECCONT2: unifV goes into unif": {`type Term = Ap(Term, Terms) | Ar(Term, Term) | Atom;
			type Terms = Nil | Cons(Term, Terms);
			unif (s, t) = match ((s, t)) {
				(Ap(a, xs), Ap(b, ys)) => let _ = unif(a, b) in unifV(xs, ys),
				(Ar(a, b), Ar(c, d)) => unifV(Cons(a, Cons(b, Nil)), Cons(c, Cons(d, Nil))),
				_ => () };
			unifV (l, m) = match ((l, m)) { (Cons(x, xs), Cons(y, ys)) => let _ = unif(x, y) in unifV(xs, ys), _ => () };
			main (c) { t = if (c) Ar(Atom, Atom) else Ap(Atom, Nil); _ = unif(t, t); return c }`, []string{"unif"}, 0},
		"two handlers prevent it": {`f (x) { u = exec sample; exec observe(u < x); return log(u) }
			main (x) = if (x < 0.5) (try f(x) catch { Reject => { return 1 } }) else f(x);`, []string{"f"}, 1},
		"the member that swallows the other stays recursive": {`
			loop (n, x) = if (n <= 0) x else loop(n - 1, outer(n - 2, x));
			outer (n, x) = if (x < 1) loop(n, log(x + 2)) + 1 else x;
			main (n, x) { return outer(n, x) }`, []string{"outer"}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			p := optimized(t, c.source, opt.Options{Area: true})
			require.ElementsMatch(t, c.left, functionNames(p), cps.List(p).String())
			require.Equal(t, c.logs, operators(p, prim.Log), "nothing is copied")
		})
	}
}
