// Package calculus is the core of the language as a lambda calculus, with the CPS
// transformations of three papers. They share no code with the compiler's own
// conversion, so they check it, and each other.
//
// The source is Bieniusa and Thiemann's calculus ("How to CPS Transform a Monad",
// figure 3) with conditionals, pairs and operators. One kind of tree also holds
// Moggi's metalanguage and the CPS terms, so that one printer, one type checker and
// one evaluator serve them all.
//
// The additions are transformed as the papers transform print. An operation on
// values, such as making a pair, is a reduction, and in CPS it waits for a
// continuation: add_c(1, 2) k reduces to k 3. A conditional picks one of two
// computations, which then takes the continuation, so no continuation is copied.
package calculus

import (
	"slices"

	"samplec/internal/num"
	"samplec/internal/prim"
)

// kind is the form of a term.
type kind uint8

// The forms, with what args holds. A binder's scope is its last argument.
const (
	constant    kind = iota
	variable         // mentions name
	lambda           // body
	application      // function, argument
	conditional      // condition, then, else
	operation        // the operands of op
	suspension       // the operands of op, which is done when this is run
	pairValue        // two values; only evaluation makes one
	printer          // the function print
	block            // a statement

	returning // value: return e
	binding   // value, rest: x = e; m
	executing // computation, rest: x = exec e; m

	metaUnit // value: [e]
	metaLet  // computation, rest: let x <= e in e
)

// mark is what a transformation knows of a term beyond its form.
type mark uint8

const (
	unmarked     mark = iota
	sequencing        // a lambda that stands for exec, and so takes a value in any order of evaluation
	total             // an application or conditional of the metalanguage that is a value
	continuation      // a lambda that is a continuation
)

// name is a variable. Two are the same only if they are the same pointer.
type name struct {
	text           string
	isContinuation bool
}

// Term is an expression or a statement. It never changes once it is built.
type Term struct {
	kind   kind
	mark   mark
	closed bool // it is known to have no free variable
	name   *name
	args   []*Term
	op     op
	base   typeKind // of a constant
	value  num.Int
}

// op is a primitive operation. Only output has an effect, and none can fail.
type op struct {
	kind     opKind
	operator prim.Operator
}

type opKind uint8

const (
	arithmetic opKind = iota
	pair
	first
	second
	output // the papers' print_d and, suspended, print_c
)

func fresh(text string) *name { return &name{text: text} }

func freshContinuation() *name { return &name{text: "k", isContinuation: true} }

func build(k kind, args ...*Term) *Term { return &Term{kind: k, args: args} }

func bind(k kind, x *name, args ...*Term) *Term { return &Term{kind: k, name: x, args: args} }

func mention(x *name) *Term { return bind(variable, x) }

func function(x *name, body *Term) *Term { return bind(lambda, x, body) }

func literal(base typeKind, value num.Int) *Term { return &Term{base: base, value: value} }

func operate(o op, operands ...*Term) *Term { return &Term{kind: operation, op: o, args: operands} }

func suspend(o op, operands ...*Term) *Term { return &Term{kind: suspension, op: o, args: operands} }

func apply(f *Term, args ...*Term) *Term {
	for _, arg := range args {
		f = build(application, f, arg)
	}
	return f
}

// awaiting makes the computation λk. body(k).
func awaiting(body func(k *Term) *Term) *Term {
	k := freshContinuation()
	return function(k, body(mention(k)))
}

// resuming makes the continuation λx. body.
func resuming(x *name, body *Term) *Term { return function(x, body).marked(continuation) }

// reify makes a continuation of the target from one of the transformation.
func reify(rest func(*Term) *Term) *Term {
	w := fresh("w")
	return resuming(w, rest(mention(w)))
}

func (t *Term) marked(m mark) *Term {
	twin := *t
	twin.mark = m
	return &twin
}

func (t *Term) withArgs(args ...*Term) *Term {
	twin := *t
	twin.args, twin.closed = args, false
	return &twin
}

func (t *Term) with(i int, arg *Term) *Term {
	args := slices.Clone(t.args)
	args[i] = arg
	return t.withArgs(args...)
}

// mapped gives t with f applied to each argument.
func (t *Term) mapped(f func(*Term) *Term) *Term { return t.withArgs(each(t.args, f)...) }

func each[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i, item := range from {
		to[i] = convert(item)
	}
	return to
}

// operands gives what call-by-value evaluates before it reduces t. A value has none.
func (t *Term) operands() []*Term {
	switch t.kind {
	case application, operation:
		return t.args
	case conditional:
		return t.args[:1]
	default:
		return nil
	}
}

func (t *Term) isValue() bool { return len(t.operands()) == 0 }

// binds reports whether argument i of t is in the scope of t.name.
func (t *Term) binds(i int) bool { return t.name != nil && i == len(t.args)-1 }

// walk visits t and all under it, each after its arguments.
func (t *Term) walk(visit func(*Term)) {
	for _, arg := range t.args {
		arg.walk(visit)
	}
	visit(t)
}
