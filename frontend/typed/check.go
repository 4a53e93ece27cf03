package typed

import (
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// Check gives the first way in which p breaks the rules of this tree: each
// variable is bound once and used in scope, and each node's type fits its parts'.
func Check(p *Program) error {
	c := checker{Interface: p.Interface, inScope: map[*Var]bool{}, defs: map[*Def]bool{}}
	for _, def := range p.Defs {
		c.defs[def] = true
	}
	for _, def := range p.Defs {
		c.expr(def.Fn)
		c.require(def.Fn, !def.Constant || len(def.Fn.Params) == 0, "a constant has parameters")
	}
	c.require(p.Main, c.expr(p.Main).Kind == KindComputation, "Main is no computation")
	return c.broken
}

type checker struct {
	*abi.Interface
	inScope map[*Var]bool // has every variable bound so far
	defs    map[*Def]bool
	raised  *Type
	broken  error
}

func (c *checker) require(e Expr, ok bool, otherwise string) bool {
	if !ok && c.broken == nil {
		c.broken = diag.Errorf(e.Where(), "the typed tree is broken: %s, in %T", otherwise, e)
	}
	return ok
}

func (c *checker) exprs(all ...Expr) []*Type {
	types := make([]*Type, len(all))
	for i, e := range all {
		types[i] = c.expr(e)
	}
	return types
}

func (c *checker) open(e Expr, vars ...*Var) (types []*Type) {
	for _, v := range vars {
		_, twice := c.inScope[v]
		c.require(e, !twice, "a variable is bound twice")
		c.inScope[v], types = true, append(types, v.Type)
	}
	return types
}

func (c *checker) close(vars ...*Var) {
	for _, v := range vars {
		c.inScope[v] = false
	}
}

func (t *Type) is(kind Kind, args ...*Type) bool { return t.Kind == kind && slices.Equal(t.Args, args) }

func (t *Type) isScalar(scalar prim.Type) bool { return t.Kind == KindScalar && t.Scalar == scalar }

func (c *checker) expr(e Expr) *Type {
	c.require(e, e.Where().Known(), "there is no position")
	c.require(e, c.fits(e, e.TypeOf()), "its type or its parts do not fit")
	return e.TypeOf()
}

func (c *checker) fits(e Expr, t *Type) bool {
	switch e := e.(type) {
	case *Const:
		return t.Kind == KindScalar && t.Scalar.Range().Has(e.Value.Raw)
	case *Local:
		return c.require(e, c.inScope[e.Var], "a variable is out of scope") && t == e.Var.Type
	case *Global:
		return c.defs[e.Def] && t == e.Def.Fn.Type
	case *Lambda:
		defer c.close(e.Params...)
		params := c.open(e, e.Params...)
		return t.is(KindFunction, append(params, c.expr(e.Body))...)
	case *Call:
		return c.expr(e.Fn).is(KindFunction, append(c.exprs(e.Args...), t)...)
	case *Prim:
		odd := slices.ContainsFunc(c.exprs(e.Args...), func(arg *Type) bool { return !arg.isScalar(e.Operator.In) })
		return !odd && len(e.Args) == e.Operator.Op.Info().Arity && t.isScalar(e.Operator.Out)
	case *Tuple:
		return t.is(KindTuple, c.exprs(e.Members...)...)
	case *Member:
		of := c.expr(e.Tuple)
		return of.Kind == KindTuple && e.Index < len(of.Args) && of.Args[e.Index] == t
	case *Construct:
		return e.Tag < len(t.Constructors) && slices.Equal(t.Constructors[e.Tag].Fields, c.exprs(e.Args...))
	case *Table:
		return t.is(KindTable, slices.Compact(c.exprs(e.Elements...))...)
	case *Index:
		return c.expr(e.Table).is(KindTable, t) && c.expr(e.Index).isScalar(prim.Int())
	case *Length:
		of := c.expr(e.Of).Kind
		return (of == KindTable || of == KindArray) && t.isScalar(prim.Int())
	case *Effect:
		return t.Kind == KindComputation && c.effectFits(e.Action, c.exprs(e.Args...), t.Result())
	}
	return c.controlFits(e, t)
}

func (c *checker) controlFits(e Expr, t *Type) bool {
	switch e := e.(type) {
	case *Case:
		return c.caseFits(e)
	case *If:
		return c.expr(e.Cond).isScalar(prim.Bool()) && c.expr(e.Then) == t && c.expr(e.Else) == t
	case *Let:
		return !slices.ContainsFunc(e.Bindings, func(b Binding) bool { return b.Exec }) && c.after(e.Bindings, e.Body) == t
	case *Block:
		last := c.after(e.Bindings, e.Last)
		return t.Kind == KindComputation && (e.Return && last == t.Result() || !e.Return && last == t)
	case *Try:
		body := c.expr(e.Body)
		defer c.close(e.Caught)
		return c.raises(c.open(e, e.Caught)[0]) && t.Kind == KindComputation && body == t && c.expr(e.Handler) == t
	}
	return false
}

func (c *checker) caseFits(e *Case) bool {
	constructors, seen := c.expr(e.Subject).Constructors, map[int]bool{}
	for _, arm := range e.Arms {
		fields := c.open(e, arm.Fields...)
		if seen[arm.Tag] || arm.Tag >= len(constructors) || !slices.Equal(fields, constructors[arm.Tag].Fields) || c.expr(arm.Body) != e.Type {
			return false
		}
		seen[arm.Tag] = true
		c.close(arm.Fields...)
	}
	return len(e.Arms) > 0 && (e.Default == nil || c.expr(e.Default) == e.Type)
}

// after gives the type of last, in the scope of bindings.
func (c *checker) after(bindings []Binding, last Expr) *Type {
	for _, b := range bindings {
		if _, lambda := b.Value.(*Lambda); b.Recursive {
			c.require(b.Value, lambda && !b.Exec, "a recursive binding is no function")
			c.open(b.Value, b.Var)
		}
		t := c.expr(b.Value)
		c.require(b.Value, b.Exec && t.is(KindComputation, b.Var.Type) || !b.Exec && t == b.Var.Type, "its variable has another type")
		if !b.Recursive {
			c.open(b.Value, b.Var)
		}
	}
	t := c.expr(last)
	for _, b := range bindings {
		c.close(b.Var)
	}
	return t
}

// raises reports whether t is the one type that the program raises.
func (c *checker) raises(t *Type) bool {
	if c.raised == nil {
		c.raised = t
	}
	return c.raised == t
}

func carries(ports []*abi.Port, n int, input bool, types []*Type) bool {
	return n < len(ports) && ports[n].Input == input &&
		slices.EqualFunc(types, ports[n].Fields, func(t *Type, f abi.Field) bool { return t.isScalar(f.Type) })
}

func (c *checker) effectFits(a prim.Action, args []*Type, result *Type) bool {
	unit, count := result.is(KindTuple), len(args)
	switch a.Effect {
	case prim.Sample:
		return count == 0 && result.isScalar(prim.Fixed(c.Format))
	case prim.Bits:
		return count == 0 && result.isScalar(prim.Int()) && a.N >= 1 && a.N < prim.IntBits
	case prim.Param:
		return count == 0 && carries(c.Params, a.N, true, result.Args)
	case prim.Read:
		return count == 0 && carries(c.Streams, a.N, true, result.Args)
	case prim.Write:
		return unit && carries(c.Streams, a.N, false, args)
	case prim.Finish:
		return c.Result == nil && count == 0 || c.Result != nil && carries([]*abi.Port{c.Result}, 0, false, args)
	case prim.Raise:
		return count == 1 && c.raises(args[0])
	case prim.Retry, prim.Halt:
		return count == 0
	case prim.Fork:
		return unit && count == 1 && args[0].Kind == KindComputation
	}
	return stateFits(a, args, result)
}

func stateFits(a prim.Action, args []*Type, result *Type) bool {
	unit, count := result.is(KindTuple), len(args)
	switch a.Effect {
	case prim.NewRef:
		return result.is(KindRef, args...)
	case prim.ReadRef:
		return count == 1 && args[0].is(KindRef, result)
	case prim.WriteRef:
		return unit && count == 2 && args[0].is(KindRef, args[1])
	case prim.NewArray:
		return a.N >= 1 && result.is(KindArray, args...)
	case prim.Get:
		return count == 2 && args[0].is(KindArray, result) && args[1].isScalar(prim.Int())
	case prim.Set:
		return unit && count == 3 && args[0].is(KindArray, args[2]) && args[1].isScalar(prim.Int())
	case prim.NewMVar:
		return count == 0 && result.Kind == KindMVar
	case prim.PutMVar:
		return unit && count == 2 && args[0].is(KindMVar, args[1])
	}
	return count == 1 && args[0].is(KindMVar, result)
}
