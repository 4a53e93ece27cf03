package sim_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/sim"
)

func compile(t *testing.T, source string, format num.Format, options passes.Options) *rtl.Module {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{Format: format})
	require.NoError(t, err)
	design, err := passes.Compile(program, options)
	require.NoError(t, err)
	return design.Module
}

const tree = `type Tree = Leaf | Node(Tree, Tree);
grow (p) { u = exec sample; if (u < p) { l = exec grow(p); r = exec grow(p); return Node(l, r) } else { return Leaf } }
size (t) = match (t) { Leaf => 1, Node(l, r) => 1 + size(l) + size(r) };
`

func TestCompiledProgramsRunAlikeOnEveryEngineHoweverTheyStall(t *testing.T) {
	for name, source := range map[string]string{
		"normal":     `main = normal(1, 2.5);`,
		"arithmetic": `main () { a = exec sample; b = exec sample; return (a / b, sqrt(a) * log(b), a < b) }`,
		"loop":       `count (n) { u = exec sample; if (u < 0.25) { return n } else count(n + 1) } main = count(1);`,
		"rejection":  `main () { a = exec sample; b = exec sample; exec observe(a * a + b * b < 1); return (a, b) }`,
		"tree":       tree + `main () { t = exec grow(0.3); return size(t) }`,
		"array":      `main () { a = exec newArray(8, 0); for (i in 0..7) { b = exec bits(3); exec set(a, b, i) }; exec get(a, 3) }`,
	} {
		for i, options := range []passes.Options{{}, {Area: true, RNG: rng.External}, {Lanes: 2, RNG: rng.LUT}} {
			t.Run(fmt.Sprint(name, i), func(t *testing.T) {
				module := compile(t, source, []num.Format{{}, {}, {Int: 24, Frac: 40}}[i], options)
				smooth := onEveryEngine(t, module, func() sim.Config { return sim.Config{Results: 101, Profile: true} })
				stalled := onEveryEngine(t, module, func() sim.Config { return sim.Config{Results: 101, Stalls: 0.6} })
				require.Equal(t, sim.Enough, smooth.Reason)
				require.Equal(t, smooth.values, stalled.values)
			})
		}
	}
}

func TestCompiledProgramsEndForTheRightReasonAtTheRightLine(t *testing.T) {
	for _, c := range []struct {
		source  string
		reason  sim.Reason
		message string
	}{
		{"main () {\n u = exec sample;\n exec observe(u * u > 1.5 * u);\n return u }", sim.NoProgress, "test.smp:"},
		{"\nspin (n) { b = exec bits(4); if (n < 0) { return n } else spin((n + b) & 255) }\n\nmain = spin(0);", sim.NoProgress, "test.smp:2:"},
		{"inner (n) { b = exec bits(2); if (b == 0) { return n } else inner(n + 1) }\nmain () {\n k = exec inner(0); exec observe(k == 500); return k }", sim.NoProgress, "test.smp:2:"},
		{"inner (n) { b = exec bits(30); if (b == 0) { return n } else inner(n + 1) }\nmain = inner(0);", sim.NoProgress, "test.smp:1:"},
		{"input x : int; output y : int;\nmain () {\n v = exec read(x);\n exec write(y, v * v); main() }", sim.Exhausted, "test.smp:3:"},
		{"output y : int; main = for (i in 1..5) { write(y, i) };", sim.Done, ""},
	} {
		o := onEveryEngine(t, compile(t, c.source, num.Format{}, passes.Options{}), func() sim.Config {
			return sim.Config{Results: 5, Patience: 5000, Inputs: map[string]sim.Source{"x": feed(nil, 1, 2, 3)}}
		})
		require.Equal(t, c.reason, o.Reason, c.source)
		require.Contains(t, messages(o.Report), c.message)
	}
}

func TestARunawayRecursionHaltsWithItsStackFull(t *testing.T) {
	module := compile(t, tree+`main () { t = exec grow(0.95); return size(t) }`, num.Format{}, passes.Options{Stack: 16})
	o := onEveryEngine(t, module, func() sim.Config { return sim.Config{Results: 1000, Profile: true} })
	require.Equal(t, sim.Halted, o.Reason)
	require.Equal(t, prim.FaultStack, o.Raised[0].Fault)
	require.EqualValues(t, 2, o.Raised[0].Pos.Line)
	for _, memory := range o.Profile.Memories {
		if memory.Use == rtl.UseStack {
			require.Equal(t, 16, memory.Used)
			return
		}
	}
	t.Fatal("the profile has no stack")
}
