package convert

import (
	"fmt"

	"samplec/cps"
	"samplec/frontend/typed"
	"samplec/internal/diag"
)

// values evaluates expressions from left to right.
func (c *converter) values(exprs ...typed.Expr) []*cps.Var {
	vars := make([]*cps.Var, len(exprs))
	for i, e := range exprs {
		vars[i] = c.compute(e, evaluate)
	}
	return vars
}

func (c *converter) let(kind cps.Kind, pos diag.Pos, detail *cps.Detail, args ...*cps.Var) *cps.Var {
	return c.Append(cps.NewLet(kind, pos, c.NewVar("", pos), detail, args...)).Var
}

// simple converts an expression whose outermost step is a Let.
func (c *converter) simple(e typed.Expr, m mode) *cps.Var {
	if f := c.known(e); f != nil {
		return c.version(f, evaluate)
	}
	switch e := e.(type) {
	case *typed.Local:
		return c.vars[e.Var]
	case *typed.Const:
		return c.let(cps.LetConst, e.Pos, &cps.Detail{Type: e.Type.Scalar, Value: e.Value.Raw})
	case *typed.Prim:
		return c.let(cps.LetPrim, e.Pos, &cps.Detail{Operator: e.Operator}, c.values(e.Args...)...)
	case *typed.Tuple:
		return c.let(cps.LetTuple, e.Pos, nil, c.values(e.Members...)...)
	case *typed.Member:
		return c.let(cps.LetMember, e.Pos, &cps.Detail{N: e.Index, Size: len(e.Tuple.TypeOf().Args)}, c.values(e.Tuple)...)
	case *typed.Construct:
		return c.let(cps.LetConstruct, e.Pos, &cps.Detail{N: e.Tag, Data: c.describe(e.Type)}, c.values(e.Args...)...)
	case *typed.Table:
		return c.let(cps.LetTable, e.Pos, nil, c.values(e.Elements...)...)
	case *typed.Index:
		return c.let(cps.LetIndex, e.Pos, nil, c.values(e.Table, e.Index)...)
	case *typed.Length:
		return c.let(cps.LetLength, e.Pos, nil, c.values(e.Of)...)
	case *typed.Lambda:
		return c.closure(e.Pos, c.params(e.Params), func(k *cps.Var) { c.finish(e.Body, evaluate, k) })
	case *typed.Block, *typed.Try:
		return c.closure(e.Where(), nil, func(k *cps.Var) { c.finish(e, run, k) })
	case *typed.Effect:
		args := c.values(e.Args...)
		if m == run {
			return c.let(cps.LetEffect, e.Pos, &cps.Detail{Action: e.Action}, args...)
		}
		return c.closure(e.Pos, nil, func(k *cps.Var) { c.perform(e, args, k) })
	default:
		panic(fmt.Sprintf("convert: %T is not a simple expression", e))
	}
}

// closure binds a nameless function, whose body is written by body.
func (c *converter) closure(pos diag.Pos, params []*cps.Var, body func(k *cps.Var)) *cps.Var {
	f := c.NewFunction("", pos, params...)
	c.Append(cps.NewGroup(cps.LetFun, f))
	outer := c.place
	c.place = place{f.Start(), f.Handler}
	body(f.Return)
	c.place = outer
	return f.Var
}

func (c *converter) describe(t *typed.Type) *cps.Data { return c.shape(t).Data }

func (c *converter) shape(t *typed.Type) *cps.Shape {
	if known := c.shapes[t]; known != nil {
		return known
	}
	shape := &cps.Shape{Scalar: t.Scalar}
	c.shapes[t] = shape
	if t.Kind != typed.KindData {
		shape.Name, shape.Args = shapeName(t.Kind), c.shapeEach(t.Args)
		return shape
	}
	shape.Data = &cps.Data{Name: t.Name}
	for _, constructor := range t.Constructors {
		shape.Data.Constructors = append(shape.Data.Constructors, constructor.Name)
		shape.Data.Fields = append(shape.Data.Fields, c.shapeEach(constructor.Fields))
	}
	return shape
}

func (c *converter) shapeEach(types []*typed.Type) []*cps.Shape {
	shapes := make([]*cps.Shape, len(types))
	for i, t := range types {
		shapes[i] = c.shape(t)
	}
	return shapes
}

func shapeName(kind typed.Kind) string {
	return [...]string{
		typed.KindTuple: cps.Product, typed.KindFunction: cps.Arrow, typed.KindComputation: cps.Arrow,
		typed.KindTable: "Table", typed.KindArray: "Array", typed.KindRef: "Ref", typed.KindMVar: "MVar",
	}[kind]
}
