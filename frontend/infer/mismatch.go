package infer

import (
	"fmt"

	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// role says what an expression is for, and is worded only if that goes wrong.
type role struct {
	text     string // a format, of name and position if they are set
	name     string
	position int
}

func (r role) String() string {
	switch {
	case r.position > 0:
		return fmt.Sprintf(r.text, r.name, r.position)
	case r.name != "":
		return fmt.Sprintf(r.text, r.name)
	}
	return r.text
}

const (
	callHint  = "call it, with its arguments in brackets"
	execHint  = "run the computation first, with `x = exec ...`"
	mixHint   = "convert the int with `toDouble`, or the double with `floor`, `ceil` or `round`"
	readHint  = "take its next value with `x = exec read(s)`"
	writeHint = "send it a value with `exec write(s, x)`"
	powHint   = "`^` is the exclusive or of ints; a power is `pow(x, y)`"
)

// fit unifies the type found at a node with the one wanted there, or reports why not.
func (c *checker) fit(at syntax.Node, found, wanted *Type, as role) bool {
	if c.unify(found, wanted) {
		return true
	}
	var names namer
	message := diag.Errorf(resultPos(at), "%s must be `%s`, but it is `%s`", as, names.name(wanted), names.name(found))
	if c.circular {
		message.Text = fmt.Sprintf("%s would need a type that contains itself: `%s` and `%s` at once", as, names.name(wanted), names.name(found))
	}
	c.report(message.WithHint(c.hint(at)))
	return false
}

// resultPos gives the place that decides the type of a node.
func resultPos(at syntax.Node) diag.Pos {
	if block, ok := at.(*syntax.Block); ok {
		return block.Stmts[len(block.Stmts)-1].Pos
	}
	return at.Where()
}

// hint says how to mend the last clash, which came of the node at.
func (c *checker) hint(at syntax.Node) string {
	found, wanted := c.clash[0], c.clash[1]
	_, isBlock := at.(*syntax.Block)
	_, isType := at.(*syntax.Type)
	switch {
	case isType && found.is(Computation):
		return "a body in `{ }` is a computation, so its type starts with `P`"
	case isType:
		return ""
	case wanted.is(Function) && !found.is(Function) && !found.is(Variable):
		return "a function is a name without brackets, or `fn (x) => ...`"
	case found.is(Computation) && isBlock:
		return "`{ }` makes a computation: leave the braces off a plain value, and `return` off a computation"
	case found.is(Computation):
		return c.blameBinding(at)
	case c.circular:
		return ""
	case found.is(Input):
		return readHint
	case found.is(Output):
		return writeHint
	case found.is(Ref):
		return "read a reference with `x = exec readRef(r)`, and change it with `exec writeRef(r, x)`"
	case wanted.is(Computation) && found.is(Function):
		return callHint
	case wanted.is(Computation):
		return "make a computation of a value with `{ return ... }`"
	case found.is(Function) && !wanted.is(Function):
		return callHint
	case found.is(Array) && wanted.is(Table):
		return "read an array with `x = exec get(a, i)`"
	case found.is(Tuple) && wanted.is(Table):
		return "take a tuple apart with `(a, b) = pair`; a table is written `[a, b]`"
	case found.is(Int) && wanted.is(Table):
		return "bit i of an int is `(x >> i) & 1`"
	case found.is(Table) && wanted.is(Array):
		return "a table never changes; make an array with `newArray`"
	case found.xor && wanted.isReal(), wanted.xor && found.isReal():
		return powHint
	case found.isNumeric() && wanted.isNumeric():
		return mixHint
	case found.isNumeric() && wanted.is(Bool):
		return "compare it, as in `x != 0`"
	case found.is(Bool) && wanted.isNumeric():
		return "write `if (c) 1 else 0`"
	}
	return ""
}

// blameBinding gives the hint for a computation that was used as its result. If
// it is a variable, the slip is in its binding, so other uses go unreported.
func (c *checker) blameBinding(at syntax.Node) string {
	if call, ok := at.(*syntax.Call); ok && c.callsUsersBlock(call) {
		return execHint + "; a function that draws nothing is written `f (x) = ...;`, without braces"
	}
	name, _ := at.(*syntax.Name)
	symbol := c.Symbols[name]
	if symbol == nil || symbol.Kind != resolve.Local {
		return execHint
	}
	c.Schemes[symbol] = Scheme{Type: c.invalid}
	return fmt.Sprintf("to draw from it, write `%s = exec ...` on line %d", symbol.Name, symbol.Pos.Line)
}

// callsUsersBlock reports whether e calls a definition of the user's whose body is in braces.
func (c *checker) callsUsersBlock(e *syntax.Call) bool {
	name, _ := e.Fn.(*syntax.Name)
	symbol := c.Symbols[name]
	if symbol == nil || symbol.Kind != resolve.Global || symbol.Prelude {
		return false
	}
	fn, ok := symbol.Def.Value.(*syntax.Function)
	if ok {
		_, ok = fn.Body.(*syntax.Block)
	}
	return ok
}

// argumentsHint says where to find the parameters of what e calls, if it is not the user's.
func (c *checker) argumentsHint(e *syntax.Call) string {
	name, _ := e.Fn.(*syntax.Name)
	if symbol := c.Symbols[name]; symbol != nil && (symbol.Prelude || symbol.Kind == resolve.Builtin) {
		return "`samplec doc " + symbol.Name + "` describes them"
	}
	return ""
}

// badOperand words the failure of operand i of e.
func (c *checker) badOperand(e *syntax.Operation, types []*Type, i int) *diag.Message {
	found, wanted := c.clash[0], c.clash[1]
	message := diag.Errorf(e.Pos, "`%s` takes %s, but this operand is `%s`", e.Operator, operands(e.Operator), types[i])
	_, chained := e.Operands[i].(*syntax.Operation)
	switch {
	case operands(e.Operator) != "ints" && found.isNumeric() && wanted.isNumeric(),
		e.Operator[1:] == "=" && operands(e.Operator) != "numbers" && (found.isNumeric() || found.is(Bool)):
		message.Text = fmt.Sprintf("the two sides of `%s` must have one type, but they are `%s` and `%s`", e.Operator, types[0], types[1])
	case found.is(Bool) && operands(e.Operator) == "ints":
		return message.WithHint("for bools, write `&&`, `||` or `!=`")
	case found.is(Bool) && chained && e.Operator[0] == '<':
		return message.WithHint("write `a < b && b < c`")
	case found.isReal() && operands(e.Operator) == "ints" && e.Operator != "^":
		return message.WithHint("convert it with `floor`, `ceil` or `round`")
	case found.is(Data) || found.is(Tuple):
		return message.WithHint("take it apart with `match` or a pattern")
	default:
		message.Pos = e.Operands[i].Where()
	}
	return message.WithHint(c.hint(e.Operands[i]))
}

func operands(operator string) string {
	switch operator {
	case "!", "&&", "||":
		return "bools"
	case "==", "!=":
		return "numbers or bools"
	case "%", "&", "|", "^", "<<", ">>":
		return "ints"
	}
	return "numbers"
}

func calleeName(e *syntax.Call) string {
	if name, ok := e.Fn.(*syntax.Name); ok {
		return "`" + name.Text + "`"
	}
	return "this"
}

func notAFunction(e *syntax.Call, callee *Type) *diag.Message {
	message := diag.Errorf(e.Pos, "%s is `%s`, not a function", calleeName(e), callee)
	switch {
	case len(e.Args) == 0:
		message.Hint = "leave the brackets off"
	case e.Args[0].Where().Line > e.Pos.Line:
		message.Hint = "is a `;` missing at the end of the line?"
	case callee.is(Table):
		message.Hint = "index a table with `t[i]`"
	case callee.isNumeric():
		message.Hint = "a product needs its `*`"
	}
	return message
}

// valueInPlaceHint advises on e, of type t, which should have yielded unit.
func valueInPlaceHint(e syntax.Expr, t *Type, otherwise string) string {
	if block, ok := e.(*syntax.Block); ok && block.Stmts[len(block.Stmts)-1].Kind == syntax.Return {
		return otherwise + "; `return` is no early exit"
	} else if t.is(Computation) {
		return otherwise + "; to drop the result, end with `exec ...; return ()`"
	}
	return otherwise
}
