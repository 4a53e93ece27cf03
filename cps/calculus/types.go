package calculus

import (
	"fmt"

	"samplec/internal/prim"
)

type typeKind uint8

const (
	unitType typeKind = iota
	intType
	boolType
	answerType // of continuations
	arrowType
	productType
	monadType
	unknownType
)

// Type is a simple type.
type Type struct {
	kind typeKind
	args []*Type
	same *Type // what unification has merged it with
}

func newType(k typeKind, args ...*Type) *Type { return &Type{kind: k, args: args} }

func arrow(from, to *Type) *Type { return newType(arrowType, from, to) }

func monad(t *Type) *Type { return newType(monadType, t) }

// negate gives the type of a continuation that takes t.
func negate(t *Type) *Type { return arrow(t, newType(answerType)) }

func baseOf(t prim.Type) typeKind {
	if t.Kind == prim.KindBool {
		return boolType
	}
	return intType
}

// find gives the one type that stands for all that were merged with t.
func (t *Type) find() *Type {
	if t.same == nil {
		return t
	}
	t.same = t.same.find()
	return t.same
}

// rewrite rebuilds t from its leaves up. The rule gets each part with its new
// arguments, and gives nil to keep its form. What is unknown becomes unit.
func (t *Type) rewrite(rule func(part *Type, args []*Type) *Type) *Type {
	if t = t.find(); t.kind == unknownType {
		return newType(unitType)
	}
	args := each(t.args, func(arg *Type) *Type { return arg.rewrite(rule) })
	if rewritten := rule(t, args); rewritten != nil {
		return rewritten
	}
	return newType(t.kind, args...)
}

func (t *Type) contains(part *Type) bool {
	t = t.find()
	for _, arg := range t.args {
		if arg.contains(part) {
			return true
		}
	}
	return t == part
}

// checker infers types by the rules of Bieniusa and Thiemann's figure 4.
type checker struct {
	inCPS  bool // a suspension takes a continuation
	scope  map[*name]*Type
	arrows map[*Term]*Type // of each lambda, and of the function of each application
	err    error
}

func newChecker(inCPS bool) *checker {
	return &checker{inCPS: inCPS, scope: map[*name]*Type{}, arrows: map[*Term]*Type{}}
}

// check holds t to the type want.
func (c *checker) check(t *Term, want *Type) error {
	c.unify(c.infer(t), want)
	return c.err
}

func (c *checker) unify(a, b *Type) {
	switch a, b = a.find(), b.find(); {
	case a == b || c.err != nil:
	case a.kind == unknownType && !b.contains(a):
		a.same = b
	case b.kind == unknownType && !a.contains(b):
		b.same = a
	case a.kind != b.kind:
		c.err = fmt.Errorf("the types %v and %v differ", a, b)
	default:
		for i := range a.args {
			c.unify(a.args[i], b.args[i])
		}
		if a, b = a.find(), b.find(); c.err == nil && a != b {
			a.same = b
		}
	}
}

func (c *checker) infer(t *Term) *Type {
	switch t.kind {
	case constant:
		return newType(t.base)
	case variable:
		if c.scope[t.name] == nil {
			c.err = fmt.Errorf("%s is not bound", t.name.text)
			return newType(unknownType)
		}
		return c.scope[t.name]
	case lambda:
		param := newType(unknownType)
		c.arrows[t] = arrow(param, c.under(t, param))
		return c.arrows[t]
	case application:
		result := newType(unknownType)
		c.arrows[t] = c.infer(t.args[0])
		c.unify(c.arrows[t], arrow(c.infer(t.args[1]), result))
		return result
	case conditional:
		c.unify(c.infer(t.args[0]), newType(boolType))
		result := c.infer(t.args[1])
		c.unify(result, c.infer(t.args[2]))
		return result
	case operation:
		return c.result(t)
	case pairValue:
		return newType(productType, each(t.args, c.infer)...)
	case printer:
		return arrow(newType(intType), monad(newType(intType)))
	default:
		return c.computation(t)
	}
}

func (c *checker) computation(t *Term) *Type {
	switch t.kind {
	case suspension:
		if c.inCPS {
			return negate(negate(c.result(t)))
		}
		return monad(c.result(t))
	case block:
		return c.infer(t.args[0])
	case returning, metaUnit:
		return monad(c.infer(t.args[0]))
	case binding:
		return c.under(t, c.infer(t.args[0]))
	default:
		bound, whole := newType(unknownType), monad(newType(unknownType))
		c.unify(c.infer(t.args[0]), monad(bound))
		c.unify(c.under(t, bound), whole)
		return whole
	}
}

// under gives the type of the scope of a binder.
func (c *checker) under(binder *Term, bound *Type) *Type {
	outer := c.scope[binder.name]
	c.scope[binder.name] = bound
	defer func() { c.scope[binder.name] = outer }()
	return c.infer(binder.args[len(binder.args)-1])
}

// result gives the type that the operation of t yields.
func (c *checker) result(t *Term) *Type {
	operands := each(t.args, c.infer)
	switch t.op.kind {
	case pair:
		return newType(productType, operands...)
	case first, second:
		whole := newType(productType, newType(unknownType), newType(unknownType))
		c.unify(operands[0], whole)
		return whole.args[t.op.kind-first]
	case output:
		c.unify(operands[0], newType(intType))
		return operands[0]
	default:
		for _, operand := range operands {
			c.unify(operand, newType(baseOf(t.op.operator.In)))
		}
		return newType(baseOf(t.op.operator.Out))
	}
}
