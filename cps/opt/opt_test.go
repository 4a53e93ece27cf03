package opt_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps"
	"samplec/cps/convert"
	"samplec/cps/internal/cpstest"
	"samplec/cps/opt"
	"samplec/internal/arith"
	"samplec/internal/prim"
)

var update = flag.Bool("update", false, "rewrite the snapshots")

// optimized also holds the result to the interpreter.
func optimized(t *testing.T, source string, options opt.Options) *cps.Program {
	t.Helper()
	program := cpstest.Load(t, source)
	p := convert.Convert(program)
	optimizeChecked(t, p, options)
	require.Equal(t, cpstest.Interpret(t, program, 1), cpstest.Run(p, new(arith.Evaluator), 1))
	return p
}

func count(p *cps.Program, kind cps.Kind) int {
	return cpstest.Count(p, func(t *cps.Term) bool { return t.Kind == kind })
}

func operators(p *cps.Program, op prim.Op) int {
	return cpstest.Count(p, func(t *cps.Term) bool { return t.Kind == cps.LetPrim && t.Operator.Op == op })
}

func draws(p *cps.Program) int {
	return cpstest.Count(p, func(t *cps.Term) bool { return t.Kind == cps.LetEffect && t.Action.Effect <= prim.Bits })
}

func loops(p *cps.Program) int {
	return cpstest.Count(p, func(t *cps.Term) bool {
		return t.Kind == cps.LetCont && slices.ContainsFunc(t.Defs, func(k *cps.Def) bool { return k.Recursive })
	})
}

func functionNames(p *cps.Program) (names []string) {
	for _, f := range p.Functions()[1:] {
		names = append(names, f.Var.Name)
	}
	return names
}

func TestSnapshots(t *testing.T) {
	cpstest.Snapshots(t, ".cps", *update, func(t *testing.T, source string) string {
		return cps.List(optimized(t, source, opt.Options{})).String()
	})
}

func TestCombinatorsGiveTheSumWrittenOut(t *testing.T) {
	for _, n := range []int{12, 48} {
		for name, source := range map[string]string{
			"prelude": `main = sum(%d, sample);`,
			"tail": `add (n, d, total) = if (n == 0) { return total } else { x = exec d; add(n - 1, d, total + x) };
				main = add(%d, sample, 0);`,
			"not tail": `add (n, d) { if (n == 0) { return 0 } else { x = exec d; y = exec add(n - 1, d); return x + y } }
				main = add(%d, sample);`,
			"closures": `add (n, d) = if (n == 0) { return 0 } else map2(fn (x, y) => x + y, d, add(n - 1, d));
				main = add(%d, sample);`,
			"accumulated closure": `add (n, d, so) = if (n == 1) so else add(n - 1, d, map2(fn (x, y) => x + y, so, d));
				main = add(%d, sample, sample);`,
			"mutual": `odd (n, t) { x = exec sample; if (n == 1) { return t + x } else even(n - 1, t + x) }
				even (n, t) { x = exec sample; if (n == 1) { return t + x } else odd(n - 1, t + x) }
				main = even(%d, 0);`,
			"halves": `add (n, d) = if (n == 3) sum(3, d) else map2(fn (x, y) => x + y, add(n / 2, d), add(n / 2, d));
				main = add(%d, sample);`,
			"nested": `main = sum(%d / 4, sum(4, sample));`,
			"list": `type List = Nil | Cons(P double, List);
				copies (n) = if (n == 0) Nil else Cons(sample, copies(n - 1));
				add (l) = match (l) { Nil => { return 0 }, Cons(d, rest) => { x = exec d; y = exec add(rest); return x + y } };
				main = add(copies(%d));`,
		} {
			t.Run(fmt.Sprint(name, n), func(t *testing.T) {
				p := optimized(t, fmt.Sprintf(source, n), opt.Options{})
				require.Equal(t, n, draws(p))
				require.Equal(t, n-1, operators(p, prim.Add))
				require.Equal(t, 2*n, cpstest.Count(p, func(*cps.Term) bool { return true }), "only the finish besides:\n%s", cps.List(p).String())
			})
		}
	}
}

func TestLoopsThatStayLoops(t *testing.T) {
	for name, source := range map[string]string{
		"exit by a draw": `count (p, n) { u = exec sample; if (u <= p) { return n } else count(p, n + 1) }
			main = count(0.25, 1);`,
		"exit by a draw or a bound": `count (n) { u = exec sample; if (u <= 0.25 || n == 8) { return n } else count(n + 1) }
			main = count(1);`,
		"a call in each arm": `heads (n, k) = if (n == 0) { return k } else { u = exec sample; if (u < 0.5) heads(n - 1, k + 1) else heads(n - 1, k) };
			main = heads(4, 0);`,
		"many trips":     `main = sum(256, sample);`,
		"costly body":    `main = sum(12, map(log, sample));`,
		"run-time bound": `main (n) = sum(n, sample);`,
	} {
		t.Run(name, func(t *testing.T) {
			p := optimized(t, source, opt.Options{})
			require.Equal(t, []int{1, 1, 0}, []int{draws(p), loops(p), count(p, cps.Call)}, cps.List(p).String())
		})
	}
}

func TestABranchInTheBodyDoesNotStopUnrolling(t *testing.T) {
	p := optimized(t, `main (p) = sum(8, { u = exec sample; exec observe(u > 0.01); return if (u < p) 1 else 0 });`, opt.Options{})
	require.Equal(t, []int{8, 0}, []int{draws(p), loops(p)})
}

func TestAreaKeepsLoopsAndHeavyFunctions(t *testing.T) {
	const source = `heavy (x) = log(x) * x;
		main () { a = exec sum(12, sample); b = exec sum(3, sample); return heavy(a) + heavy(b) }`
	small := optimized(t, source, opt.Options{Area: true})
	require.Equal(t, []int{2, 2, 1}, []int{draws(small), loops(small), operators(small, prim.Log)})
	require.Equal(t, []string{"heavy"}, functionNames(small))
	fast := optimized(t, source, opt.Options{})
	require.Equal(t, []int{15, 0, 2}, []int{draws(fast), loops(fast), operators(fast, prim.Log)})
}

func TestALoopThatForksIsUnrolledWhateverItCosts(t *testing.T) {
	const source = `main () { m = exec newEmptyMVar;
		for (_i in 1 .. 20) { fork({ x = exec sample; putMVar(m, log(x)) }) }
		sum(20, readMVar(m)) }`
	for _, area := range []bool{false, true} {
		p := convert.Convert(cpstest.Load(t, source))
		optimizeChecked(t, p, opt.Options{Area: area})
		forks := cpstest.Count(p, func(t *cps.Term) bool { return t.Kind == cps.LetEffect && t.Action.Effect == prim.Fork })
		require.Equal(t, []int{20, 1}, []int{forks, loops(p)}, "area: %v", area)
	}
}

func TestOrdinaryProgramsAreInlinedWhole(t *testing.T) {
	for _, source := range []string{
		"main (x0, s) {" + cpstest.Repeat(16, func(i int) string { return fmt.Sprintf("x%d = exec normal(x%d, s);", i, i-1) }) + "return x16 }",
		"f0 (x) = x * x;" + cpstest.Repeat(9, func(i int) string { return fmt.Sprintf("f%d (x) = f%d(f%[2]d(x));", i, i-1) }) +
			"main (x : double) { return f9(x) }",
	} {
		require.Empty(t, functionNames(optimized(t, source, opt.Options{})))
	}
}

func TestDoublingDoesNotBlowUp(t *testing.T) {
	chain := func(format string) string {
		return cpstest.Repeat(30, func(i int) string { return fmt.Sprintf(format, i, i-1) })
	}
	for name, source := range map[string]string{
		"calls":    "f0 (x) = x + 1;" + chain("f%d (x) = f%d(f%[2]d(x));") + "main (x) { return f30(x) }",
		"closures": "twice (d) = map2(max, d, d); d0 = sample;" + chain("d%d = twice(d%d);") + "main = d30;",
		"loops":    "f0 (n) = bits(1);" + chain("f%d (n) { a = exec f%d(n); b = exec f%[2]d(n); if (a < b) f%[1]d(n + 1) else { return n } }") + "main = f30(0);",
		"self-application": `type F = F(F -> int); run (f) = match (f) { F(g) => g(f) + g(f) };
			main () { return run(F(run)) }`,
	} {
		t.Run(name, func(t *testing.T) {
			p := convert.Convert(cpstest.Load(t, source))
			optimizeChecked(t, p, opt.Options{})
			require.NotEmpty(t, functionNames(p))
			require.Less(t, count(p, cps.LetPrim)+count(p, cps.Call), 3000)
		})
	}
}

// The shortcut to the arm Some(y) passes t, which is the parameter of another junction.
func TestThreadingThroughNestedJunctions(t *testing.T) {
	p := optimized(t, `type T = None | Some(bool);
		main (a, b, c) {
			u = if (a == 5) None else let t = if (a > 0) b else c in if (t) Some(t) else None;
			return match (u) { None => 1, Some(y) => if (y == b) 2 else 3 } }`, opt.Options{})
	require.Zero(t, count(p, cps.Case)+count(p, cps.LetConstruct), cps.List(p).String())
}

func TestSourceNamesSurvive(t *testing.T) {
	text := cps.List(optimized(t, `scaled (x) { u = exec sample; return u * x }
		main (gain) { first = exec scaled(gain); second = exec scaled(first); return second < first }`, opt.Options{})).String()
	require.Contains(t, text, "first = mul.Q16.16(u, gain)")
	require.Contains(t, text, "second = mul.Q16.16(u.2, first)")
}

func TestConstantTablesAreNotCopied(t *testing.T) {
	p := optimized(t, `at (i) = [(1, 2), (3, 4), (5, 6)][i % 3]; main (i) { return (at(i), at(i + 1), at(i + 2)) }`, opt.Options{})
	require.Equal(t, []int{1, 3}, []int{count(p, cps.LetTable), count(p, cps.LetIndex)})
}
