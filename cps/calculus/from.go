package calculus

import (
	"cmp"
	"slices"

	"samplec/frontend/typed"
	"samplec/internal/arith"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// maxTerms bounds a program, since evaluation and one of the routes take quadratic time.
const maxTerms = 2000

// reader turns the typed tree into a term. Functions are curried, and longer
// tuples become nested pairs. It goes on after an error, and keeps the first.
type reader struct {
	*typed.Program
	locals      map[*typed.Var]*name
	globals     map[*typed.Def]*name
	open        map[*typed.Def]bool // the definitions that are being read
	definitions []*Term             // bindings that still lack their scope
	terms       int
	problem     *diag.Message
}

// From gives one run of p in the calculus, or says what in p lies outside it.
func From(p *typed.Program) (*Program, error) {
	r := &reader{Program: p, locals: map[*typed.Var]*name{}, globals: map[*typed.Def]*name{}, open: map[*typed.Def]bool{}}
	statement := r.top()
	if r.problem != nil {
		return nil, diag.List{r.problem}
	}
	return newProgram(around(r.definitions, statement))
}

// top reads Main up to where it runs the top. The rest only delivers the result.
func (r *reader) top() *Term {
	bindings := r.Main.(*typed.Block).Bindings
	last := len(bindings) - 1
	for !bindings[last].Exec {
		last--
	}
	before, top := r.bindings(bindings[:last]), r.expr(bindings[last].Value)
	if top.kind == block {
		return around(before, top.args[0])
	}
	return around(before, tailCall(top))
}

func (r *reader) refuse(pos diag.Pos, what string) *Term {
	return r.fail(diag.At(pos, what+" is outside the calculus").
		WithHint("it has functions without recursion, ints, bools, tuples, `if`, blocks, and `print` of an int"))
}

func (r *reader) fail(problem *diag.Message) *Term {
	r.problem = cmp.Or(r.problem, problem)
	return tuple(nil)
}

func (r *reader) expr(e typed.Expr) *Term {
	if r.terms++; r.terms > maxTerms {
		return r.fail(diag.Errorf(e.Where(), "the calculus is for small programs, and this one has more than %d terms", maxTerms))
	}
	if t := e.TypeOf(); t.Kind == typed.KindScalar && t.Scalar.Kind == prim.KindFixed {
		return r.refuse(e.Where(), "a double")
	}
	if printed := r.printed(e); printed != nil {
		return apply(build(printer), r.expr(printed))
	}
	switch e := e.(type) {
	case *typed.Const:
		return literal(baseOf(e.Type.Scalar), e.Value.Raw)
	case *typed.Local:
		if r.locals[e.Var] == nil {
			return r.refuse(e.Pos, "a loop or recursion")
		}
		return mention(r.locals[e.Var])
	case *typed.Global:
		return r.global(e)
	case *typed.Lambda:
		return r.lambda(e)
	case *typed.Call:
		return r.call(e)
	case *typed.Prim:
		return r.operation(e)
	case *typed.Tuple:
		return tuple(each(e.Members, r.expr))
	case *typed.Member:
		return member(r.expr(e.Tuple), e.Index, len(e.Tuple.TypeOf().Args))
	case *typed.If:
		return build(conditional, r.expr(e.Cond), r.expr(e.Then), r.expr(e.Else))
	case *typed.Let:
		return r.let(e)
	case *typed.Block:
		return r.block(e)
	}
	return r.outside(e)
}

func (r *reader) outside(e typed.Expr) *Term {
	switch e := e.(type) {
	case *typed.Effect:
		switch e.Action.Effect {
		case prim.Param:
			name := r.Interface.Params[e.Action.N].Name
			return r.fail(diag.Errorf(e.Pos, "the calculus has no ports, so `%s` needs a value", name).WithHint("give --const " + name + "=VALUE"))
		case prim.Sample, prim.Bits:
			return r.refuse(e.Pos, "a random draw")
		case prim.Read, prim.Write:
			return r.refuse(e.Pos, "this use of a stream")
		default:
			return r.refuse(e.Pos, "`"+e.Action.Effect.String()+"`")
		}
	case *typed.Try:
		r.expr(e.Body) // the top has a Try of the compiler's own, and the raise is the better place
		return r.refuse(e.Pos, "`try`")
	case *typed.Construct, *typed.Case:
		return r.refuse(e.Where(), "a data type")
	}
	return r.refuse(e.Where(), "a table or an array")
}

// printed gives the int that e prints, if e is what the front end makes of print.
func (r *reader) printed(e typed.Expr) typed.Expr {
	if let, ok := e.(*typed.Let); ok && len(let.Bindings) == 1 {
		if held, ok := r.printedByBlock(let.Body).(*typed.Local); ok && held.Var == let.Bindings[0].Var {
			return let.Bindings[0].Value
		}
	}
	return r.printedByBlock(e)
}

func (r *reader) printedByBlock(e typed.Expr) typed.Expr {
	b, ok := e.(*typed.Block)
	if !ok || !b.Return || len(b.Bindings) != 1 || !b.Bindings[0].Exec {
		return nil
	}
	write, ok := b.Bindings[0].Value.(*typed.Effect)
	if !ok || write.Action.Effect != prim.Write {
		return nil
	}
	if port := r.Interface.Streams[write.Action.N]; port.Name != "print" || port.Type != "int" {
		return nil
	}
	return write.Args[0]
}

func (r *reader) declare(v *typed.Var) *name {
	r.locals[v] = fresh(cmp.Or(v.Name, "t"))
	return r.locals[v]
}

func (r *reader) global(e *typed.Global) *Term {
	if r.globals[e.Def] == nil {
		value := r.definition(e, e.Def.Fn)
		r.globals[e.Def] = fresh(e.Def.Name)
		r.definitions = append(r.definitions, bind(binding, r.globals[e.Def], value))
	}
	return mention(r.globals[e.Def])
}

// definition reads a part of what e mentions.
func (r *reader) definition(e *typed.Global, part typed.Expr) *Term {
	if r.open[e.Def] {
		return r.refuse(e.Pos, "a loop or recursion")
	}
	r.open[e.Def] = true
	defer delete(r.open, e.Def)
	return r.expr(part)
}

func (r *reader) lambda(e *typed.Lambda) *Term {
	params := each(e.Params, r.declare)
	if len(params) == 0 {
		params = append(params, fresh("_"))
	}
	t := r.expr(e.Body)
	for _, x := range slices.Backward(params) {
		t = function(x, t)
	}
	return t
}

// call writes the top and constants in place, for they are functions only to the compiler.
func (r *reader) call(e *typed.Call) *Term {
	if len(e.Args) > 0 {
		return apply(r.expr(e.Fn), each(e.Args, r.expr)...)
	}
	if g, ok := e.Fn.(*typed.Global); ok && (g.Def.Constant || g.Def.Name == r.Interface.Top) {
		return r.definition(g, g.Def.Fn.Body)
	}
	return apply(r.expr(e.Fn), tuple(nil))
}

func (r *reader) operation(e *typed.Prim) *Term {
	operands := each(e.Args, r.expr)
	if arith.MayFault(e.Operator) {
		return r.refuse(e.Pos, "an operation that can fault")
	}
	return operate(op{operator: e.Operator}, operands...)
}

// bindings gives statements that still lack their scope.
func (r *reader) bindings(bindings []typed.Binding) []*Term {
	return each(bindings, func(b typed.Binding) *Term {
		value := r.expr(b.Value)
		if b.Exec {
			return bind(executing, r.declare(b.Var), value)
		}
		return bind(binding, r.declare(b.Var), value)
	})
}

func (r *reader) let(e *typed.Let) *Term {
	heads := r.bindings(e.Bindings)
	t := r.expr(e.Body)
	for _, head := range slices.Backward(heads) {
		t = apply(function(head.name, t), head.args[0])
	}
	return t
}

func (r *reader) block(e *typed.Block) *Term {
	heads := r.bindings(e.Bindings)
	if e.Return {
		return build(block, around(heads, build(returning, r.expr(e.Last))))
	}
	return build(block, around(heads, tailCall(r.expr(e.Last))))
}

func around(heads []*Term, last *Term) *Term {
	for _, head := range slices.Backward(heads) {
		last = head.withArgs(head.args[0], last)
	}
	return last
}

// tailCall runs a computation last, for which the calculus has no statement of its own.
func tailCall(computation *Term) *Term {
	result := fresh("r")
	return bind(executing, result, computation, build(returning, mention(result)))
}

func tuple(members []*Term) *Term {
	switch len(members) {
	case 0:
		return literal(unitType, num.Int{})
	case 1:
		return members[0]
	}
	return operate(op{kind: pair}, members[0], tuple(members[1:]))
}

func member(t *Term, index, size int) *Term {
	for range index {
		t = operate(op{kind: second}, t)
	}
	if index == size-1 {
		return t
	}
	return operate(op{kind: first}, t)
}
