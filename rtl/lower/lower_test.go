package lower_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/typed"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/cost"
	"samplec/rtl/device"
	"samplec/sim"
	"samplec/testbench/verify/replay"
)

// built is a design, with what to drive it with.
type built struct {
	program *typed.Program
	module  *rtl.Module
	params  [][]num.Int
	inputs  map[string]replay.Beats
}

func on(name string) device.Device {
	d, _ := device.Named(name)
	return d
}

func build(t *testing.T, source string, options passes.Options, params ...string) *built {
	t.Helper()
	program, _, err := frontend.LoadSource("test.smp", []byte(source), frontend.Options{Format: num.DefaultFormat()})
	require.NoError(t, err)
	options.Checked = true
	design, err := passes.Compile(program, options)
	require.NoError(t, err)
	b := &built{program: program, module: design.Module}
	for i, text := range params {
		values, _, err := frontend.ParseValue(program.Interface.Params[i], text)
		require.NoError(t, err)
		b.params = append(b.params, []num.Int{values[0].Raw})
	}
	return b
}

// run holds the design to the interpreter, with stalls and without, and gives the latter.
func (b *built) run(t *testing.T, results int64) replay.Result {
	t.Helper()
	var agreed replay.Result
	for _, stalls := range []float64{0.4, 0} {
		var err error
		config := sim.Config{Seed: 1, Params: b.params, Results: results, Stalls: stalls, Cycles: 1_000_000}
		agreed, err = replay.Check(t.Context(), b.program, b.module, config, b.inputs)
		require.NoError(t, err)
	}
	return agreed
}

func (b *built) randomBits() int {
	total := 0
	for _, g := range rtl.Hardware(b.module).Generators {
		total += g.Bits.Node.Width()
	}
	return total
}

func (b *built) count(op word.Op) int {
	var roots []*word.Node
	rtl.Hardware(b.module).EachAction(func(a *rtl.Action) { roots = append(roots, a.Nodes()...) })
	total := 0
	for _, n := range word.Cone(roots...) {
		if n.Op == op {
			total++
		}
	}
	return total
}

const (
	twelve = `main = map(fn (s) => s - 6, sum(12, sample));`
	point  = `point (r) { x = exec uniform(-1, 1); y = exec uniform(-1, 1); if (x * x + y * y < r) { return (x, y) } else point(r) }
	`
	tosses = `count (p, n) { u = exec sample; if (u <= p) { return n } else count(p, n + 1) }
	`
	die = `die = rejection({ k = exec bits(3); exec observe(k < 6); return k + 1 });
	`
)

// Each bound is the mean of one trip a clock plus five standard errors, so a right
// design fails one about once in three million seeds.
func TestLoopsMakeOneTripAClock(t *testing.T) {
	const results = 1000
	trials := func(p float64) float64 { return 1/p + 5*math.Sqrt((1-p)/results)/p }
	for name, c := range map[string]struct {
		source string
		params []string
		cycles float64
	}{
		"no loop":                 {twelve, nil, 1},
		"only wide draws":         {`main () { a = exec bits(31); b = exec bits(31); c = exec bits(31); return (a, b, c) }`, nil, 1},
		"only writes":             {`main () { a = exec bits(3); exec print(a); return a }`, nil, 1},
		"rejection":               {point + `main (r) = point(r);`, []string{"1"}, trials(math.Pi / 4)},
		"rejection and more work": {point + `main () { (x, y) = exec point(1); return log(2 + x) * y }`, nil, trials(math.Pi / 4)},
		"a draw before rejection": {point + `main () { u = exec sample; (x, _) = exec point(1); return u * x }`, nil, trials(math.Pi / 4)},
		"two rejections":          {die + `main = map2(fn (a, b) => a + b, die, die);`, nil, 2*trials(0.75) - 1},
		"a counting loop":         {tosses + `main (p) = count(p, 1);`, []string{"0.25"}, trials(0.25)},
	} {
		for _, d := range device.All() {
			t.Run(name+"/"+d.Name, func(t *testing.T) {
				report := build(t, c.source, passes.Options{Device: d}, c.params...).run(t, results).Sim
				require.LessOrEqual(t, float64(report.Cycles-report.Latency)/float64(report.Results), c.cycles)
			})
		}
	}
}

func TestTheSummaryGivesTheSimulatedLatency(t *testing.T) {
	b := build(t, twelve, passes.Options{Device: on("ice40-hx8k")})
	require.Equal(t, 1, b.module.Summary.Interval)
	require.EqualValues(t, b.module.Summary.Latency, b.run(t, 10).Sim.Latency)
}

func TestACombinatorCostsWhatTheSumWrittenOutDoes(t *testing.T) {
	draws, terms := "", "0"
	for i := range 12 {
		draws, terms = draws+fmt.Sprintf("x%d = exec sample; ", i), terms+fmt.Sprintf(" + x%d", i)
	}
	written := build(t, "main () { "+draws+"return "+terms+" - 6 }", passes.Options{})
	combined := build(t, twelve, passes.Options{})
	require.InDelta(t, cost.Of(written.module).Cells, cost.Of(combined.module).Cells, 1e-6)
	require.Equal(t, 12, combined.count(word.Add))
	require.Zero(t, combined.count(word.Mux), "nothing can saturate")
}

func TestOnlyTheBitsThatAreReadAreDrawn(t *testing.T) {
	for source, bits := range map[string]int{
		twelve:                    180,
		`main = bernoulli(0.25);`: 2,
		`main () { k = exec bits(31); return (k >> 4) & 7 }`:       3,
		`main () { _u = exec sample; k = exec bits(5); return k }`: 5,
	} {
		b := build(t, source, passes.Options{})
		require.Equal(t, bits, b.randomBits(), source)
		b.run(t, 50)
	}
}

func TestEveryKindOfMultiplierIsExact(t *testing.T) {
	const source = `main () {
	  a = exec bits(31); b = exec bits(31); c = exec bits(13); d = exec bits(3); u = exec uniform(-90, 90);
	  return (a * b, (c - 4000) * (b >> 14), (d - 4) * c, c * c, a * 1234567, u * u, u * 0.3, a / (c + 1), sqrt(abs(u)))
	}`
	for _, d := range device.All() {
		for _, options := range []passes.Options{{}, {Area: true}, {ClockMHz: 400}} {
			options.Device = d
			b := build(t, source, options)
			require.GreaterOrEqual(t, b.run(t, 40).Results, int64(40))
			if !d.Generic() {
				require.LessOrEqual(t, b.count(word.Mul), d.DSPs)
			}
		}
	}
}

func TestAreaHasOneNarrowGeneratorAndNoParallelMultiplier(t *testing.T) {
	b := build(t, `main () { x = exec normal(0, 1); u = exec sample; return x * u * u }`, passes.Options{Area: true})
	require.LessOrEqual(t, b.randomBits(), 16)
	require.Zero(t, b.count(word.Mul))
	b.run(t, 20)
}

func TestLanesMultiplyTheRate(t *testing.T) {
	report := build(t, twelve, passes.Options{Lanes: 3}).run(t, 300).Sim
	require.Equal(t, report.Results, 3*(report.Cycles-report.Latency))
	report = build(t, point+`main = point(1);`, passes.Options{Lanes: 3}).run(t, 900).Sim
	require.Less(t, report.Cycles, int64(900))
}

func TestAFilterTakesOneReadingAClock(t *testing.T) {
	b := build(t, `input raw : double; output dithered : double;
	  main () { x = exec read(raw); noise = exec normal(0, 0.1); exec write(dithered, x + noise); main() }`, passes.Options{})
	b.inputs = map[string]replay.Beats{}
	for i := range int64(200) {
		b.inputs["raw"] = append(b.inputs["raw"], []num.Int{num.Of(i << 12)})
	}
	agreed := b.run(t, 0)
	require.EqualValues(t, 200, agreed.Writes)
	require.Equal(t, sim.Exhausted, agreed.Sim.Reason)
	require.Less(t, agreed.Sim.Cycles-agreed.Sim.Latency, int64(205))
}

func TestALoopOverAnArrayIsPipelined(t *testing.T) {
	report := build(t, `main () {
	  a = exec newArray(100, 1.0);
	  for (i in 0 .. 99) { x = exec get(a, i); u = exec sample; set(a, i, exp(x * u)) }
	  k = exec bits(6);
	  get(a, k)
	}`, passes.Options{}).run(t, 5).Sim
	require.Less(t, report.Cycles/report.Results, int64(250), "a hundred cycles to fill, and a hundred to update")
}

func TestTheSummaryNamesTheLineThatLimitsTheRate(t *testing.T) {
	b := build(t, "grow (x, n) =\n  if (n == 0) x\n  else grow(x * x + 0.1, n - 1);\nmain (x, n) { return grow(x, n) }", passes.Options{}, "0.3", "9")
	b.run(t, 3)
	require.NotEmpty(t, b.module.Summary.Notes)
	for _, note := range b.module.Summary.Notes {
		require.Contains(t, []int32{1, 2, 3}, note.Pos.Line, note.Text)
	}
}

func TestADesignThatWouldNotFitTakesTurns(t *testing.T) {
	const source = `main () {
	  a = exec bits(31); b = exec bits(31); c = exec bits(17); d = exec bits(16); e = exec bits(21);
	  (x, y) = (toDouble(a >> 16) * 0.01 - 150, toDouble(b >> 16) * 0.01 - 150);
	  u = exec normal(x, 0.3);
	  return (a * b, (a - b) * (a + b), c * d, d * d, (e - 999999) * (a - b), x * y, u * u, u / 3.7, exp(u / 50) * y)
	}`
	for _, name := range []string{"ice40-up5k", "ice40-hx8k"} {
		small := on(name)
		for _, small.Cells = range []int{4500, 1000} {
			lavish := cost.Of(build(t, source, passes.Options{Device: withRoom(small), ClockMHz: 24}).module)
			b := build(t, source, passes.Options{Device: small, ClockMHz: 24})
			require.Less(t, cost.Of(b.module).Cells, lavish.Cells)
			require.LessOrEqual(t, b.count(word.Mul), small.DSPs)
			require.Len(t, b.module.Generators, 1)
			b.run(t, 30)
		}
	}
}

func withRoom(d device.Device) device.Device {
	d.Cells, d.RAMs = 1_000_000, 1000
	return d
}

const branching = `type Tree = Leaf | Node(Tree, Tree);
grow (p) { u = exec sample; if (u < p) { l = exec grow(p); r = exec grow(p); return Node(l, r) } else { return Leaf } }
size (t) = match (t) { Leaf => 1, Node(l, r) => 1 + size(l) + size(r) };
main (p) { t = exec grow(p); return size(t) }`

func TestAStateMachineHasNoIdleLogic(t *testing.T) {
	b := build(t, branching, passes.Options{Heap: 64}, "0.25")
	b.run(t, 200)
	rtl.Hardware(b.module).EachAction(func(a *rtl.Action) {
		for _, n := range word.Cone(a.Nodes()...) {
			require.False(t, n.Op == word.Add && n.Width() == 1, "an adder of one bit")
		}
		if a.Kind == rtl.Assign {
			value := a.Args[0]
			for value.Op == word.Wrap {
				value = value.Args[0]
			}
			require.NotSame(t, a.Target.Node, value, "%s is assigned to itself", value.Name)
		}
	})
}

func TestThreadsThatCannotHaltOrEndARunHaveNoLogicForIt(t *testing.T) {
	b := build(t, `count (m, n) { exec putMVar(m, n); if (n < 5) count(m, n + 1) }
	  show (m) { x = exec readMVar(m); exec print(x); if (x < 5) show(m) }
	  main () { m = exec newEmptyMVar; exec fork(count(m, 1)); show(m) }`, passes.Options{})
	require.EqualValues(t, 5, b.run(t, 0).Writes)
	for _, signal := range b.module.Signals {
		require.NotContains(t, []string{"any_halted", "run_ending"}, signal.Node.Name)
	}
}
