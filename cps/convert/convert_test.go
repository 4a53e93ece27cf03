package convert_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps"
	"samplec/cps/convert"
	"samplec/cps/internal/cpstest"
	"samplec/internal/arith"
	"samplec/internal/randprog"
)

var update = flag.Bool("update", false, "rewrite the snapshots")

// converted checks the result, and that it means what the source does.
func converted(t *testing.T, source string) *cps.Program {
	t.Helper()
	program := cpstest.Load(t, source)
	p := convert.Convert(program)
	require.NoError(t, cps.Check(p))
	require.Equal(t, cpstest.Interpret(t, program, 1), cpstest.Run(p, new(arith.Evaluator), 1))
	return p
}

func TestSnapshots(t *testing.T) {
	cpstest.Snapshots(t, ".cps", *update, func(t *testing.T, source string) string { return cps.List(converted(t, source)).String() })
}

// immediateJumps counts the continuations that are made only to be jumped to at once.
func immediateJumps(p *cps.Program) int {
	return cpstest.Count(p, func(t *cps.Term) bool {
		if t.Kind != cps.Jump || t.Cont(0).Def == nil || t.Cont(0).Count() > 1 {
			return false
		}
		for before := t; before != nil; before = before.Prev() {
			if before == t.Cont(0).Def.Group {
				return true
			}
		}
		return false
	})
}

// Only a try can put such a redex in the source, so in other programs any would be administrative.
func TestNoAdministrativeRedex(t *testing.T) {
	require.Equal(t, 1, immediateJumps(converted(t, `main = try raise(Reject) catch { Reject => sample };`)))
	tried := 0
	for number := range uint64(300) {
		if random := randprog.Generate(number); !strings.Contains(random.Source(), "try") {
			p := convert.Convert(cpstest.LoadIn(t, random.Source(), random.Setup.Format))
			require.Zero(t, immediateJumps(p), "program %d", number)
			tried++
		}
	}
	require.Greater(t, tried, 50)
}

func TestTailPositionsPassTheirContinuationOn(t *testing.T) {
	p := converted(t, `type T = A | B(int);
		f (t, n) = let m = n + 1 in match (t) {
			A => if (m > 3) { return m } else { f(B(m), m) },
			B(k) => { _ = k; exec f(A, k) } };
		main (n) = f(A, n);`)
	require.Len(t, p.Functions(), 3, "Main and two workers, and no closure")
	for _, f := range p.Functions()[1:] {
		f.Walk(func(term *cps.Term) { require.True(t, term.Kind != cps.Call || term.IsTailCall(f)) })
	}
}

func TestRunningInPlaceBuildsNoClosure(t *testing.T) {
	p := converted(t, `type T = A | B;
		main (c, t) {
			a = exec if (c) sample else { return 0.5 };
			b = exec match (t) { A => { x = exec sample; return x }, B => let y = a in { return y } };
			d = exec try { if (c) raise(Reject); bits(2) } catch { Reject => bits(3) };
			return (a, b, d) }`)
	require.Len(t, p.Functions(), 2)
}

func TestBuildingAComputationEvaluatesItsPurePart(t *testing.T) {
	converted(t, `f (x) = let y = x * 30000.0 * 30000.0 in { return y };
		main (x) { never = f(x); return 0 }`)
}

func TestNestedFunctionsAreNotCopiedExponentially(t *testing.T) {
	size := func(depth int) int {
		body := "return n"
		for range depth {
			body = "f (n) = if (n < 0) { return 0 } else { " + body + " }; later = f(n - 1); exec if (n > 99) later else { return 0 }; f(n)"
		}
		return cpstest.Count(converted(t, "main (n : int) { "+body+" }"), func(*cps.Term) bool { return true })
	}
	require.Less(t, size(24), 8*size(12), "at most cubic")
}

func longBlock(n int) string {
	return "main (x0) {" + cpstest.Repeat(n, func(i int) string {
		return fmt.Sprintf("x%d = if (x%d < 3) x%[2]d + 1 else 0;", i, i-1)
	}) + fmt.Sprintf("return x%d }", n)
}

func TestLongBlockPrintsInLinearSpace(t *testing.T) {
	p := convert.Convert(cpstest.Load(t, longBlock(10_000)))
	require.NoError(t, cps.Check(p))
	require.Less(t, len(cps.List(p).String()), 10_000*400)
}

func BenchmarkConvert(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		program := cpstest.Load(b, longBlock(n))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				convert.Convert(program)
			}
		})
	}
}
