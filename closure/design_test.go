package closure_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/closure/blocks"
	"samplec/closure/link"
	"samplec/closure/ranges"
	"samplec/internal/num"
	"samplec/internal/prim"
)

const listType = "type List = Nil | Cons(int, List);\n"

func uses(p *blocks.Program) []blocks.MemoryUse {
	var all []blocks.MemoryUse
	for _, memory := range p.Memories {
		all = append(all, memory.Use)
	}
	slices.Sort(all)
	return all
}

func hasEnd(p *blocks.Program, kind blocks.EndKind) bool {
	return slices.ContainsFunc(p.AllBlocks(), func(b *blocks.Block) bool { return b.End.Kind == kind })
}

func instrs(p *blocks.Program, op blocks.Op) []*blocks.Instr {
	var found []*blocks.Instr
	for _, b := range p.AllBlocks() {
		found = append(found, slices.DeleteFunc(slices.Clone(b.Instrs), func(in *blocks.Instr) bool { return in.Op != op })...)
	}
	return found
}

func TestADesignHasOnlyTheMemoriesThatItNeeds(t *testing.T) {
	const array, stack, heap, collector = blocks.UseArray, blocks.UseStack, blocks.UseHeap, blocks.UseCollector
	for name, c := range map[string]struct {
		source string
		want   []blocks.MemoryUse
	}{
		"chosen closure": {`main (n : int) { k = exec bits(1); f = if (k == 0) fn (x) => x + n else fn (x) => x * k; return f(f(2)) }`, nil},
		"tail calls":     {`a (n) = if (n < 1) 0 else b(n - 1); b (n) = if (n < 1) 1 else a(n - 1); main (n : int) { return a(n) + b(n) + 0 * n }`, nil},
		"flat data":      {`type Maybe a = No | Yes(a); main (n) { return match (if (n > 1) Yes(Yes(n)) else No) { Yes(Yes(x)) => x, _ => 0 } }`, nil},
		"short list":     {listType + `main (n) { return match (if (n > 1) Cons(n, Cons(2, Nil)) else Nil) { Cons(x, _) => x, Nil => 0 } }`, nil},
		"fresh reference": {
			`main (n) = fold(0, n, 0, fn (sum, i) => { r = exec newRef(i); for (j in 0 .. n) { x = exec readRef(r); writeRef(r, x + sum) } readRef(r) });`, nil,
		},
		"recursion": {`f (n) = if (n < 1) 1 else n * f(n - 1); main (n : int) { return f(n) }`, []blocks.MemoryUse{stack}},
		"list": {
			listType + `f (n, xs) = if (n < 1) xs else f(n - 1, Cons(n, xs)); main (n) { return match (f(n, Nil)) { Cons(x, _) => x, Nil => 0 } }`,
			[]blocks.MemoryUse{heap, collector},
		},
		"unrelated arrays": {
			`main (n) { a = exec newArray(90, n); b = exec newArray(70, n + 1); i = exec get(a, n); get(b, i) }`, []blocks.MemoryUse{array, array},
		},
	} {
		t.Run(name, func(t *testing.T) {
			eachLevel(t, func(t *testing.T, optimize bool) {
				p := setup{runs: 8}.agree(t, load(t, c.source), optimize)
				require.Equal(t, c.want, uses(p), "%s", listing{p})
				require.Equal(t, slices.Contains(c.want, stack) || slices.Contains(c.want, heap), len(p.Notes) > 0)
			})
		})
	}
}

// requireLimit sees that source runs with n = room, and halts on line 2 with one more.
func requireLimit(t *testing.T, source string, limits link.Limits, room int, fault prim.Fault, cause string) {
	eachLevel(t, func(t *testing.T, optimize bool) {
		s := setup{limits: limits, runs: 3, params: map[string]string{"n": fmt.Sprint(room)}}
		p := s.agree(t, load(t, source), optimize)
		s.params["n"] = fmt.Sprint(room + 1)
		_, last := s.evaluate(t, p)
		require.Equal(t, fault.Set(), last.Faults)
		require.EqualValues(t, 2, last.Pos.Line)
		require.Contains(t, p.Notes[0].Text, cause)
	})
}

func TestExactlyTheHeapsCellsFit(t *testing.T) {
	source := listType + `build (n, xs) = if (n == 0) xs else build(n - 1, Cons(n, xs));
		total (xs, sum) = match (xs) { Nil => sum, Cons(x, rest) => total(rest, sum + x) };
		main (n) { kept = build(n - 2, Nil); s = exec fold(0, n, 0, fn (sum, i) => { return total(build(2 + n - n, Nil), sum) }); return total(kept, s) }`
	for _, cells := range []int{2, 5, 16, 37} {
		requireLimit(t, source, link.Limits{Heap: cells}, cells, prim.FaultHeap, "recursive data of type List")
	}
}

func TestExactlyTheStacksFramesFit(t *testing.T) {
	source := "main (n : int) { return down(n) }\ndown (n) = if (n == 0) 1 else n - 3 * down(n - 1);"
	for _, frames := range []int{1, 4, 11} {
		requireLimit(t, source, link.Limits{Stack: frames}, frames, prim.FaultStack, "down is recursive")
	}
}

func TestNestingDoesNotBlowUp(t *testing.T) {
	pairs := family{
		head: "make0 (x) { return fn (k) => x + k }",
		line: "make# (x) { f = exec make@(x); g = if (x > 0) f else f; return fn (k) => if (k % 3 == 0) f(k + 1) else g(k + 2) }",
		tail: "main (n : int) { f = exec make#(n); return f(n) }",
	}
	p := setup{runs: 2}.agree(t, load(t, pairs.source(30)), false)
	require.Less(t, len(p.Renumber()), 50_000)

	twice := family{
		head: "f0 (x) { k = exec bits(1); return x + k }",
		line: "f# (x) { y = exec f@(x); if (y % 7 == 0) f@(y) else { return y } }",
		tail: "main (x) = f#(x);",
	}
	p = setup{runs: 2, params: map[string]string{"x": "6"}}.agree(t, load(t, twice.source(30)), false)
	require.Less(t, len(p.AllBlocks()), 400)
	require.Empty(t, p.Memories)
}

func TestConstantTablesAreLookedUp(t *testing.T) {
	source := `t = [(1, 0.5), (7, 2.0), (4, -1.0), (9, 0.0)]; main () { i = exec bits(2); return t[i] }`
	eachLevel(t, func(t *testing.T, optimize bool) {
		p := setup{runs: 20}.agree(t, load(t, source), optimize)
		require.Len(t, instrs(p, blocks.OpLookup), 2)
		require.Len(t, p.AllBlocks(), 1, "the index cannot be bad")
	})
}

func TestSmallDispatchersLeaveNoLanding(t *testing.T) {
	source := `main (w) { k = exec bits(1); d = if (k == 0) uniform(0, w) else sample; a = exec d; b = exec d; c = exec d; return a + b + c }`
	p := setup{runs: 20}.agree(t, load(t, source), true)
	require.False(t, slices.ContainsFunc(p.AllBlocks(), func(b *blocks.Block) bool { return b.Landing }), "%s", listing{p})
}

func TestRangesOfResults(t *testing.T) {
	for source, want := range map[string]num.Range{
		`main (x : double, y) { return exp(-(y - x) * (y - x) / 2) }`:                                                       num.Between(0, 1<<16),
		`main (n) { return if (n < 3 || n >= 10) 5 else n }`:                                                                num.Between(3, 9),
		`f (i) = if (i == 0) i else f(i - 1); main (n : int in 0 .. 900) { return f(n) + n }`:                               num.Between(0, 900),
		`f (i) { k = exec bits(1); if (i == 700 || k == 0) { return i } else f(i + 1) } main = f(5);`:                       num.Between(5, 700),
		`main () = fold(1, 1000, 0, fn (sum, i) => { k = exec bits(2); return sum + k });`:                                  num.Between(0, 3000),
		`main (n) { a = exec newArray(300, 4); k = exec bits(3); exec set(a, k, k + 10); get(a, n & 255) }`:                 num.Between(4, 17),
		`g (n) = if (n < 1) 1 else g(n - 1) & 7; f (i) = if (i < 500 && g(i) > 0) f(i + 1) else i; main () { return f(0) }`: num.Between(0, 500),
	} {
		p := setup{runs: 3, limits: link.Limits{Stack: 600}}.agree(t, load(t, source), true)
		var got []num.Range
		for _, b := range p.AllBlocks() {
			if b.End.Kind == blocks.EndFinish {
				got = append(got, b.End.Args[0].Range)
			}
		}
		for _, r := range got {
			got[0] = got[0].Union(r)
		}
		require.Equal(t, want.String(), got[0].String(), "%s\n%s", source, listing{p})
	}
}

func TestLoopsOverArraysNeedNoChecks(t *testing.T) {
	source := `main (n) { a = exec newArray(200, n); for (i in 1 .. 199) { x = exec get(a, i - 1); set(a, i, x + i) } get(a, 199) }`
	p := setup{runs: 1}.agree(t, load(t, source), true)
	require.False(t, hasEnd(p, blocks.EndHalt), "%s", listing{p})
}

func TestOnlySureFaultsAreListed(t *testing.T) {
	for _, c := range []struct {
		maybe, sure string
		fault       prim.Fault
	}{
		{"x * x", "(u + 20000) * 2", prim.FaultOverflow},
		{"exp(u + 10)", "exp(u + 20)", prim.FaultOverflow},
		{"u / x", "u / 0", prim.FaultDomain},
		{"7 % k", "k % 0", prim.FaultDomain},
		{"sqrt(u - 0.5)", "sqrt(u - 2)", prim.FaultDomain},
		{"log(x)", "log(-u)", prim.FaultDomain},
		{"log(x)", "log(-1.0)", prim.FaultDomain},
		{"[1, 2, 3, 4][k]", "[1, 2, 3, 4][k + 4]", prim.FaultIndex},
	} {
		program := func(value string) string {
			return "main (x : double) { u = exec sample; k = exec bits(2);\nreturn " + value + " }"
		}
		require.Empty(t, ranges.SureFaults(setup{runs: 3}.agree(t, load(t, program(c.maybe)), true)), c.maybe)
		sure := ranges.SureFaults(setup{runs: 3}.agree(t, load(t, program(c.sure)), true))
		require.Len(t, sure, 1, c.sure)
		require.Equal(t, c.fault, sure[0].Fault, c.sure)
		require.EqualValues(t, 2, sure[0].Pos.Line, c.sure)
	}
}

func TestACheckThatMayPassIsNoSureFault(t *testing.T) {
	source := `main (p, k : int) { b = exec bernoulli(p); return if (b) [1, 2][k] else 0 }`
	require.Empty(t, ranges.SureFaults(setup{runs: 3}.agree(t, load(t, source), true)))
}

func TestAForkRunsOutOfThreads(t *testing.T) {
	source := `main (n) { gate = exec newEmptyMVar;
		for (i in 1 .. n) { fork({ x = exec readMVar(gate); putMVar(gate, x + i) }) }
		return n }`
	requireLimit(t, source, link.Limits{Threads: 3}, 3, prim.FaultThreads, "3 copies")
}

func TestAThreadIsWiredOnlyToTheMVarsThatItCanFree(t *testing.T) {
	source := `ask (x) { box = exec newEmptyMVar; exec fork(putMVar(box, x)); readMVar(box) }
		main (n) = fold(1, n, 0, fn (sum, i) => { k = exec ask(i); big = exec ask(i > 1); return if (big) sum + k else sum });`
	p := setup{runs: 3}.agree(t, load(t, source), true)
	require.Len(t, p.Threads, 1+2*link.DefaultThreads)
	for _, thread := range p.Threads[1:] {
		wired := map[*blocks.Channel]bool{}
		for _, b := range thread.Blocks {
			for _, in := range b.Instrs {
				if in.Channel != nil && in.Channel.Use == blocks.ChannelMVar {
					wired[in.Channel] = true
				}
			}
		}
		require.Len(t, wired, 4*link.DefaultThreads, "those of its own type")
	}
}

func TestSharedCellsRunOut(t *testing.T) {
	source := listType + `build (n, xs) = if (n == 0) xs else build(n - 1, Cons(n, xs));
		main (n) { box = exec newEmptyMVar; exec fork({ putMVar(box, build(n, Nil)) });
			xs = exec readMVar(box); return match (xs) { Nil => 0, Cons(x, _) => x } }`
	requireLimit(t, source, link.Limits{Heap: 6}, 6, prim.FaultHeap, "6 at once")
}

func TestSharedCellsAreFreedAtOnce(t *testing.T) {
	source := listType + `build (n, xs) = if (n == 0) xs else build(n - 1, Cons(n, xs));
		main (n) { box = exec newEmptyMVar; fold(1, 40, 0, fn (sum, _) => { exec fork({ putMVar(box, build(n, Nil)) });
			xs = exec readMVar(box); return match (xs) { Nil => sum, Cons(x, _) => sum + x } }) }`
	eachLevel(t, func(t *testing.T, optimize bool) {
		s := setup{limits: link.Limits{Heap: 5}, runs: 2, params: map[string]string{"n": "5"}}
		_, last := s.evaluate(t, s.agree(t, load(t, source), optimize))
		require.Equal(t, []num.Int{num.Of(40)}, last.Result)
	})
}

// family is a program of any length: line mentions its own number as # and the
// one before as @, and tail mentions the last as #.
type family struct{ head, line, tail string }

func (f family) source(lines int) string {
	var text strings.Builder
	text.WriteString(f.head + "\n")
	for i := 1; i <= lines; i++ {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(f.line) + "\n")
	}
	return text.String() + strings.ReplaceAll(f.tail, "#", fmt.Sprint(lines))
}

// The heap is collected many times, and the list in use must outlast that.
func TestAHugeProgramAllocatesInOnePlaceAndKeepsItsValues(t *testing.T) {
	const lines = 800
	var source strings.Builder
	source.WriteString(listType + `total (xs) = match (xs) { Nil => 0, Cons(x, rest) => x + 3 * total(rest) };
		main () { x0 = Nil;`)
	for i := 1; i <= lines; i++ {
		fmt.Fprintf(&source, "k%d = exec bits(2); x%[1]d = if (k%[1]d > 0) Cons(%[1]d, x%d) else Nil;\n", i, i-1)
	}
	fmt.Fprintf(&source, "return total(x%d) }", lines)
	p := setup{limits: link.Limits{Heap: 50}, runs: 5}.agree(t, load(t, source.String()), true)
	cursorReads := slices.DeleteFunc(instrs(p, blocks.OpGet), func(in *blocks.Instr) bool { return in.Cell.Name != "heap_next" })
	require.Len(t, cursorReads, 1)
}
