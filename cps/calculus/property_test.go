package calculus

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/cps"
	"samplec/cps/convert"
	"samplec/cps/internal/cpstest"
	"samplec/frontend/interp"
	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

func run(t *testing.T, evaluator *arith.Evaluator, p *Program, strategy Strategy) Outcome {
	t.Helper()
	outcome, err := (&machine{strategy: strategy, language: p.language, arith: evaluator}).run(p.start())
	require.NoError(t, err)
	return outcome
}

func via(t *testing.T, name string, p *Program, options Options) *Program {
	t.Helper()
	routes := Routes()
	target, err := routes[slices.IndexFunc(routes, func(r Route) bool { return r.Name == name })].transform(p, options)
	require.NoError(t, err)
	return target
}

func variants(paper Paper) (all []Options) {
	switch paper {
	case HatcliffDanvy:
		for i := range 6 {
			all = append(all, Options{Normalize: i%2 == 1, Stop: Stop(i / 2)})
		}
	case DanvyNielsen:
		for i := range 8 {
			all = append(all, Options{Style: Style{i&1 != 0, i&2 != 0, i&4 != 0}})
		}
	default:
		all = []Options{{}}
	}
	return all
}

// everyWay visits what each variant of each route makes of p.
func everyWay(t *testing.T, p *Program, visit func(way string, target *Program)) {
	for _, route := range Routes() {
		for _, options := range variants(route.Paper) {
			visit(fmt.Sprintf("%s %+v", route.Name, options), via(t, route.Name, p, options))
		}
	}
}

// trace writes an outcome as cpstest writes a run.
func trace(o Outcome) []string {
	events := each(o.Output, func(n num.Int) string { return fmt.Sprintf("write 0 [%v]", n) })
	return append(events, fmt.Sprintf("%v [%v] faults 0000000", interp.Finished, o.Result))
}

// Expressions are pure and all end, so this holds of the routes by name as well.
// Each CPS term is run both by value and by name.
func TestEveryRouteGivesTheInterpretersOutput(t *testing.T) {
	evaluator := new(arith.Evaluator)
	forAll(t, func(t *testing.T, g *generator) {
		p := g.intProgram()
		source := "main () {\n" + g.source(p.Term) + " }"
		program := cpstest.Load(t, source)
		runs := cpstest.Interpret(t, program, 1)
		want := runs[:1+slices.IndexFunc(runs, func(event string) bool { return event[:5] != "write" })]
		require.Equal(t, runs, cpstest.Run(convert.Convert(program), evaluator, 1), "the production conversion of\n%s", source)

		read, err := From(program)
		require.NoError(t, err, source)
		require.Equal(t, want, trace(run(t, evaluator, read, ByValue)), source)
		everyWay(t, p, func(way string, target *Program) {
			for _, strategy := range target.Strategies() {
				require.Equal(t, want, trace(run(t, evaluator, target, strategy)), "%s %v of\n%s", way, strategy, source)
			}
		})
	})
}

func TestEveryRoutePreservesTypes(t *testing.T) {
	forAll(t, func(t *testing.T, g *generator) {
		p := g.program(g.anyType(3))
		everyWay(t, p, func(way string, target *Program) { require.NoError(t, target.Check(), "%s of\n%v", way, p.Term) })
	})
}

// Bieniusa and Thiemann's lemma 2: the image of each term of the source's run
// reduces to the image of the next, in one to five steps.
func TestEachSourceStepTakesAtMostFiveTargetSteps(t *testing.T) {
	evaluator, most := new(arith.Evaluator), 0
	image := func(statement *Term) *Term {
		return (&Program{Term: onePass(statement), language: cpsLanguage}).start()
	}
	forAll(t, func(t *testing.T, g *generator) {
		p := g.intProgram()
		for _, strategy := range []Strategy{ByValue, ByName} {
			source := &machine{arith: evaluator}
			target := &machine{arith: evaluator, strategy: strategy, language: cpsLanguage}
			at := image(p.Term)
			for next := source.step(p.Term); next != nil; next = source.step(next) {
				goal, steps := image(next), 0
				for ; steps == 0 || !same(at, goal); steps++ {
					require.Less(t, steps, 5, "no way to the image of\n%v", next)
					at = target.step(at)
				}
				require.Equal(t, source.Output, target.Output)
				most = max(most, steps)
			}
		}
	})
	require.Equal(t, 5, most)
}

// The paper's section 4 gives the first two figures.
func TestThunksCostExtraSteps(t *testing.T) {
	evaluator := new(arith.Evaluator)
	forAll(t, func(t *testing.T, g *generator) {
		extra := func(statement *Term) int {
			p := &Program{Term: statement, Type: monad(newType(intType))}
			return run(t, evaluator, via(t, "thunks", p, Options{}), ByValue).Reductions -
				run(t, evaluator, via(t, "one-pass", p, Options{}), ByValue).Reductions
		}
		x, inner, rest := fresh("x"), g.intProgram().Term, g.intProgram().Term
		value := g.introduction(arrow(g.anyType(1), g.anyType(1)), 2)
		before := extra(rest)
		require.Equal(t, 1, extra(bind(binding, x, value, rest))-before, "x = v")
		require.Equal(t, 3, extra(bind(executing, x, build(block, inner), rest))-before-extra(inner), "x = exec {m}")
		require.Equal(t, 2, extra(bind(binding, x, onInts(prim.Add, integer(1), integer(2)), rest))-before, "x = e")
		require.Equal(t, 4, extra(bind(executing, x, apply(build(printer), integer(1)), rest))-before, "x = exec print i")
	})
}

func TestDanvyAndNielsensTransformationsGiveOneTerm(t *testing.T) {
	forAll(t, func(t *testing.T, g *generator) {
		p := g.program(g.anyType(2))
		for _, options := range variants(DanvyNielsen) {
			want := via(t, "context", p, options).Term
			requireSame(t, want, via(t, "refocused", p, options).Term)
			requireSame(t, want, via(t, "higher-order", p, options).Term)
		}
	})
}

func searchWork(t *Term, style Style, refocuses bool) int {
	c := &contextual{Style: style, refocuses: refocuses}
	c.program(t)
	return c.work
}

func TestRefocusingTakesLinearWork(t *testing.T) {
	forAll(t, func(t *testing.T, g *generator) {
		term := thunkify(g.intProgram().Term)
		for _, options := range variants(DanvyNielsen) {
			require.LessOrEqual(t, searchWork(term, options.Style, true), 2*size(term))
		}
	})
	for _, depth := range []int{10, 100, 1000} {
		f, nest := mention(fresh("f")), integer(0)
		for range depth {
			nest = apply(f, nest)
		}
		require.Equal(t, 3*depth+1, searchWork(nest, Style{}, true))
		require.Equal(t, depth*depth+1, searchWork(nest, Style{}, false))
	}
}

// Hatcliff and Danvy's property 9 joins all three papers.
func TestNormalFormsAreTheAdministrativeReductions(t *testing.T) {
	forAll(t, func(t *testing.T, g *generator) {
		p := g.program(g.anyType(2))
		want := via(t, "thunks", p, Options{}).Term
		requireSame(t, want, via(t, "value", p, Options{Normalize: true}).Term)
		requireSame(t, want, via(t, "refocused", p, Options{Style: Style{TailConscious: true}}).Term)
		requireSame(t, via(t, "value", p, Options{Normalize: true, Stop: AtMeta}).Term, eliminate(want))
	})
}

func monadicRedexes(t *Term) (n int) {
	t.walk(func(t *Term) {
		if t.kind == metaLet && (t.args[0].kind == metaUnit || t.args[0].kind == metaLet || same(t.args[1], build(metaUnit, mention(t.name)))) {
			n++
		}
	})
	return n
}

func TestEveryEncodingHasANormalFormAndAnInverse(t *testing.T) {
	removed := 0
	forAll(t, func(t *testing.T, g *generator) {
		p := g.program(g.anyType(2))
		for _, route := range Routes() {
			if route.Paper == HatcliffDanvy {
				encoded := via(t, route.Name, p, Options{Stop: AtMeta}).Term
				normal := normalize(encoded)
				removed += monadicRedexes(encoded)
				require.Zero(t, monadicRedexes(normal), route.Name)
				requireSame(t, encoded, eliminate(introduce(encoded)))
				requireSame(t, normal, eliminate(introduce(normal)))
			}
		}
	})
	require.Positive(t, removed)
}

// administrative counts the continuations that are dead, that are only jumped to
// from one place, or that only pass on a result which the source did not name.
func administrative(p *cps.Program) int {
	return cpstest.Count(p, func(t *cps.Term) bool {
		if t.Kind == cps.Jump {
			return t.Cont(0).Def != nil && t.Cont(0).Count() == 1
		}
		return t.Kind == cps.LetCont && slices.ContainsFunc(t.Defs, func(k *cps.Def) bool {
			forwards := k.Body.Kind == cps.Jump && len(k.Params) == 1 && slices.Equal(cps.Vars(k.Body.Args), k.Params)
			return k.Var.Count() == 0 || forwards && k.Params[0].Name == ""
		})
	})
}

func TestProductionConversionLeavesNoAdministrativeRedex(t *testing.T) {
	caught := cpstest.Load(t, `main = try raise(Reject) catch { Reject => sample };`)
	require.Positive(t, administrative(convert.Convert(caught)), "the count must see a redex that the source has")
	forAll(t, func(t *testing.T, g *generator) {
		source := "main () {\n" + g.source(g.intProgram().Term) + " }"
		p := convert.Convert(cpstest.Load(t, source))
		require.Zero(t, administrative(p), "%s\nbecame\n%s", source, cps.List(p).String())
	})
}
