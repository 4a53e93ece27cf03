package calculus

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/arith"
	"samplec/internal/num"
	"samplec/internal/prim"
)

var terms = flag.Uint64("terms", 100, "how many random terms each property is tried on")

// generator makes closed, well-typed terms, from the type down.
type generator struct {
	*rand.Rand
	types map[*name]*Type
	scope []*name
}

// forAll tries a property with a generator for each seed.
func forAll(t *testing.T, property func(t *testing.T, g *generator)) {
	for seed := range *terms {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), types: map[*name]*Type{}}
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { property(t, g) }) {
			return
		}
	}
}

func (g *generator) program(result *Type) *Program {
	return &Program{Term: g.statements(result, 4, 2+g.IntN(4)), Type: monad(result)}
}

func (g *generator) intProgram() *Program { return g.program(newType(intType)) }

func (g *generator) anyType(depth int) *Type {
	switch choice := g.IntN(8); {
	case choice == 0:
		return newType(boolType)
	case depth == 0 || choice < 4:
		return newType(intType)
	case choice == 4:
		return newType(productType, g.anyType(depth-1), g.anyType(depth-1))
	case choice == 5:
		return monad(g.anyType(depth - 1))
	}
	return arrow(g.anyType(depth-1), g.anyType(depth-1))
}

// binder makes a term that binds a new variable in its last argument.
func (g *generator) binder(k kind, bound *Type, scope func() *Term, before ...*Term) *Term {
	x := fresh(fmt.Sprint("x", len(g.types)))
	g.types[x], g.scope = bound, append(g.scope, x)
	defer func() { g.scope = g.scope[:len(g.scope)-1] }()
	return bind(k, x, append(before, scope())...)
}

func (g *generator) statements(result *Type, depth, count int) *Term {
	if count == 0 {
		return build(returning, g.expr(result, depth))
	}
	bound, rest := g.anyType(2), func() *Term { return g.statements(result, depth, count-1) }
	switch g.IntN(3) {
	case 0:
		return g.binder(binding, bound, rest, g.expr(bound, depth))
	case 1:
		bound = newType(intType) // so that it may print
	}
	return g.binder(executing, bound, rest, g.expr(monad(bound), depth))
}

func (g *generator) expr(want *Type, depth int) *Term {
	if x := g.pick(func(t *Type) bool { return t.String() == want.String() }); x != nil && (depth <= 0 || g.IntN(5) == 0) {
		return mention(x)
	}
	if depth <= 0 {
		return g.introduction(want, 0)
	}
	switch other := g.anyType(2); g.IntN(9) {
	case 0, 1:
		return apply(g.expr(arrow(other, want), depth-1), g.expr(other, depth-1))
	case 2:
		return build(conditional, g.expr(newType(boolType), depth-1), g.expr(want, depth-1), g.expr(want, depth-1))
	case 3:
		side, members := g.IntN(2), []*Type{other, other}
		members[side] = want
		return operate(op{kind: first + opKind(side)}, g.expr(newType(productType, members...), depth-1))
	case 4, 5:
		if f := g.pick(func(t *Type) bool { return t.kind == arrowType && t.args[1].String() == want.String() }); f != nil {
			return apply(mention(f), g.expr(g.types[f].args[0], depth-1))
		}
	}
	return g.introduction(want, depth)
}

func (g *generator) pick(fits func(*Type) bool) *name {
	found := slices.DeleteFunc(slices.Clone(g.scope), func(x *name) bool { return !fits(g.types[x]) })
	if len(found) == 0 {
		return nil
	}
	return found[g.IntN(len(found))]
}

func (g *generator) introduction(want *Type, depth int) *Term {
	number := func() *Term { return g.expr(newType(intType), depth-1) }
	switch text := want.String(); {
	case text == "int -> P int" && g.IntN(2) == 0:
		return build(printer)
	case text == "P int" && g.IntN(3) > 0:
		return apply(build(printer), number())
	case want.kind == monadType:
		return build(block, g.statements(want.args[0], depth-1, g.IntN(min(max(depth, 0), 2)+1)))
	case want.kind == arrowType:
		return g.binder(lambda, want.args[0], func() *Term { return g.expr(want.args[1], depth-1) })
	case want.kind == productType:
		return operate(op{kind: pair}, g.expr(want.args[0], depth-1), g.expr(want.args[1], depth-1))
	case want.kind == boolType && depth > 0:
		return operate(op{operator: prim.Operator{Op: prim.Lt, In: prim.Int(), Out: prim.Bool()}}, number(), number())
	case want.kind == boolType:
		return literal(boolType, num.Of(g.Int64N(2)))
	case depth > 0:
		return onInts([]prim.Op{prim.Add, prim.Sub, prim.Mul}[g.IntN(3)], number(), number())
	}
	return integer(g.Int64N(100))
}

func integer(n int64) *Term { return literal(intType, num.Of(n)) }

func onInts(o prim.Op, a, b *Term) *Term {
	return operate(op{operator: prim.Operator{Op: o, In: prim.Int(), Out: prim.Int()}}, a, b)
}

// source writes a generated term in the language.
func (g *generator) source(t *Term) string {
	args := each(t.args, g.source)
	switch t.kind {
	case lambda:
		return fmt.Sprintf("(fn (%s : %v) => %s)", t.name.text, g.types[t.name], args[0])
	case printer:
		return "(fn (n : int) => print(n))"
	case application:
		if t.args[0].kind == printer {
			args[0] = "print"
		}
		return args[0] + "(" + args[1] + ")"
	case conditional:
		return "(if (" + args[0] + ") " + args[1] + " else " + args[2] + ")"
	case operation:
		return operationSource(t.op, args)
	case block:
		return "({ " + args[0] + " })"
	case returning:
		return "return " + args[0]
	case binding:
		return t.name.text + " = " + args[0] + ";\n" + args[1]
	case executing:
		return t.name.text + " = exec " + args[0] + ";\n" + args[1]
	default:
		return t.String()
	}
}

func operationSource(o op, args []string) string {
	switch o.kind {
	case first:
		return "(let (member, _) = " + args[0] + " in member)"
	case second:
		return "(let (_, member) = " + args[0] + " in member)"
	case pair:
		return "(" + args[0] + ", " + args[1] + ")"
	default:
		return "(" + args[0] + map[prim.Op]string{prim.Add: " + ", prim.Sub: " - ", prim.Mul: " * ", prim.Lt: " < "}[o.operator.Op] + args[1] + ")"
	}
}

// renaming compares terms up to the names of their bound variables.
type renaming struct{ left, right map[*name]*Term }

func same(a, b *Term) bool { return renaming{map[*name]*Term{}, map[*name]*Term{}}.same(a, b) }

func (r renaming) same(a, b *Term) bool {
	if a.kind != b.kind || a.op != b.op || a.base != b.base || !a.value.Equal(b.value) || len(a.args) != len(b.args) {
		return false
	}
	if a.kind == variable {
		return r.left[a.name] == r.right[b.name] && (r.left[a.name] != nil || a.name == b.name)
	}
	for i := range a.args {
		if a.binds(i) {
			left, right, binder := r.left[a.name], r.right[b.name], new(Term)
			r.left[a.name], r.right[b.name] = binder, binder
			defer func() { r.left[a.name], r.right[b.name] = left, right }()
		}
		if !r.same(a.args[i], b.args[i]) {
			return false
		}
	}
	return true
}

func requireSame(t *testing.T, want, got *Term) {
	t.Helper()
	require.True(t, same(want, got), "want\n%v\ngot\n%v", want, got)
}

func size(t *Term) (n int) {
	t.walk(func(*Term) { n++ })
	return n
}

func TestRenamingTellsBindersApart(t *testing.T) {
	x, y, z := fresh("x"), fresh("y"), fresh("z")
	outer := function(x, function(y, mention(x)))
	require.True(t, same(outer, function(y, function(z, mention(y)))))
	require.False(t, same(outer, function(x, function(y, mention(y)))))
	require.False(t, same(outer, function(x, function(x, mention(x)))))
	require.False(t, same(mention(x), mention(y)))
}

func TestRandomTermsAreWellTypedAndDoWork(t *testing.T) {
	var printed, reductions uint64
	forms, evaluator := map[kind]bool{}, new(arith.Evaluator)
	forAll(t, func(t *testing.T, g *generator) {
		p := g.intProgram()
		require.NoError(t, p.Check())
		p.Term.walk(func(t *Term) { forms[t.kind] = true })
		outcome := run(t, evaluator, p, ByValue)
		printed, reductions = printed+uint64(len(outcome.Output)), reductions+uint64(outcome.Reductions)
	})
	require.Len(t, forms, 11, "every form of the source")
	require.Greater(t, printed, *terms)
	require.Greater(t, reductions, 20**terms)
}
