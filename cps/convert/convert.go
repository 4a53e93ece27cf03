// Package convert turns the typed tree into CPS in one pass.
//
// It is Kennedy's tail-conscious, double-barrelled transformation (figure 8 of
// "Compiling with Continuations, Continued") with the monadic rules of Bieniusa
// and Thiemann (figure 6 of "How to CPS Transform a Monad"). Their static
// continuation is here a cursor, the place where the next term goes, so a long
// block is converted by a loop and no administrative redex is ever built.
//
// An expression is converted in one of two modes: to evaluate it, or to evaluate
// it and run the computation that results. Running distributes over if, case
// and let, so a computation becomes a closure only where it is used as a value.
package convert

import (
	"samplec/cps"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// mode says what is done with an expression.
type mode bool

const (
	evaluate mode = false
	run      mode = true
)

type converter struct {
	*cps.Program
	place
	scope   *scope
	vars    map[*typed.Var]*cps.Var
	locals  map[*typed.Var]*function
	globals map[*typed.Def]*function
	shapes  map[*typed.Type]*cps.Shape
}

// place is where the next term goes, and where its exceptions go.
type place struct {
	cps.Cursor
	handler *cps.Var
}

// Convert gives the CPS form of p.
func Convert(p *typed.Program) *cps.Program {
	c := &converter{
		Program: cps.NewProgram(p.Interface),
		scope:   &scope{},
		vars:    map[*typed.Var]*cps.Var{},
		locals:  map[*typed.Var]*function{},
		globals: map[*typed.Def]*function{},
		shapes:  map[*typed.Type]*cps.Shape{},
	}
	c.Cursor = c.Main.Start()
	group := c.newGroup()
	for _, def := range p.Defs {
		c.globals[def] = &function{name: def.Name, lambda: def.Fn, group: group, home: c.scope, recursive: true}
	}
	// Main never returns, but the conversion needs somewhere for it to return to.
	never := c.letCont(p.Main.Where(), c.NewVar("", diag.Pos{}))
	c.finish(p.Main, run, never.Var)
	c.Cursor = never.Start()
	c.Append(cps.NewEnd(cps.Exit, p.Main.Where(), &cps.Detail{Action: prim.Action{Effect: prim.Retry}}, nil))
	c.closeScope()
	if never.Var.Count() == 0 {
		never.Group.Unlink()
	}
	return c.Program
}

// compute converts e where more follows, and gives the variable for its result.
func (c *converter) compute(e typed.Expr, m mode) *cps.Var {
	e, m = c.enter(e, m)
	if !transfers(e, m) {
		return c.simple(e, m)
	}
	join := c.letCont(e.Where(), c.NewVar("", e.Where()))
	c.transfer(e, m, join.Var)
	c.Cursor = join.Start()
	return join.Params[0]
}

// finish converts e in tail position: its result goes to k.
func (c *converter) finish(e typed.Expr, m mode, k *cps.Var) {
	if e, m = c.enter(e, m); transfers(e, m) {
		c.transfer(e, m, k)
	} else {
		c.Append(cps.NewJump(e.Where(), k, c.simple(e, m)))
	}
}

// enter makes the bindings that e starts with, and gives what is left to do.
func (c *converter) enter(e typed.Expr, m mode) (typed.Expr, mode) {
	for {
		if let, ok := e.(*typed.Let); ok {
			c.bind(let.Bindings)
			e = let.Body
		} else if block, ok := e.(*typed.Block); ok && m == run {
			c.bind(block.Bindings)
			e, m = block.Last, mode(!block.Return)
		} else {
			return e, m
		}
	}
}

func (c *converter) bind(bindings []typed.Binding) {
	for _, b := range bindings {
		if lambda, ok := b.Value.(*typed.Lambda); ok {
			c.locals[b.Var] = &function{
				name: b.Var.Name, lambda: lambda, group: c.newGroup(), home: c.scope, recursive: b.Recursive,
			}
			continue
		}
		v := c.compute(b.Value, mode(b.Exec))
		if b.Var != nil && v.Name == "" && b.Var.Name != "" {
			v.Name, v.Pos = b.Var.Name, b.Var.Pos
		}
		c.vars[b.Var] = v
	}
}

// transfers reports whether e needs a continuation.
func transfers(e typed.Expr, m mode) bool {
	switch e := e.(type) {
	case *typed.Call, *typed.If, *typed.Case:
		return true
	case *typed.Effect:
		return m == run && !e.Action.Effect.Returns()
	default:
		return m == run
	}
}

func (c *converter) transfer(e typed.Expr, m mode, k *cps.Var) {
	switch e := e.(type) {
	case *typed.Call:
		c.call(e, m, k)
	case *typed.If:
		cond := c.values(e.Cond)
		yes, no := c.arm(nil, e.Then, m, k), c.arm(nil, e.Else, m, k)
		c.end(cps.NewEnd(cps.If, e.Pos, nil, cond, yes.Var, no.Var))
	case *typed.Case:
		c.match(e, m, k)
	case *typed.Try:
		outer, handler := c.handler, c.arm([]*typed.Var{e.Caught}, e.Handler, run, k)
		c.Append(cps.NewGroup(cps.LetCont, handler))
		c.handler = handler.Var
		c.finish(e.Body, run, k)
		c.handler = outer
	case *typed.Effect:
		c.perform(e, c.values(e.Args...), k)
	default:
		c.invoke(e.Where(), c.values(e), run, k)
	}
}

// arm makes a continuation, yet to be bound, that sends the result of body to k.
func (c *converter) arm(params []*typed.Var, body typed.Expr, m mode, k *cps.Var) *cps.Def {
	outer, arm := c.Cursor, c.NewCont("", body.Where(), c.params(params)...)
	c.Cursor = arm.Start()
	c.finish(body, m, k)
	c.Cursor = outer
	return arm
}

// end binds the arms of a branch, so that they print in order, and then branches.
func (c *converter) end(branch *cps.Term) {
	for i := len(branch.Conts) - 1; i >= 0; i-- {
		c.Append(cps.NewGroup(cps.LetCont, branch.Cont(i).Def))
	}
	c.Append(branch)
}

func (c *converter) match(e *typed.Case, m mode, k *cps.Var) {
	subject := c.values(e.Subject)
	detail := &cps.Detail{Data: c.describe(e.Subject.TypeOf())}
	var arms []*cps.Var
	for _, arm := range e.Arms {
		detail.Tags = append(detail.Tags, arm.Tag)
		arms = append(arms, c.arm(arm.Fields, arm.Body, m, k).Var)
	}
	if e.Default != nil {
		arms = append(arms, c.arm(nil, e.Default, m, k).Var)
	}
	c.end(cps.NewEnd(cps.Case, e.Pos, detail, subject, arms...))
}

func (c *converter) call(e *typed.Call, m mode, k *cps.Var) {
	switch f := c.known(e.Fn); {
	case m == evaluate:
		c.invoke(e.Pos, append(c.values(e.Fn), c.values(e.Args...)...), evaluate, k)
	case f != nil && f.hasWorker():
		c.invoke(e.Pos, append([]*cps.Var{c.version(f, run)}, c.values(e.Args...)...), run, k)
	default:
		c.invoke(e.Pos, c.values(e), run, k)
	}
}

// invoke calls args[0]. Only a computation can raise, so only it gets a handler.
func (c *converter) invoke(pos diag.Pos, args []*cps.Var, m mode, k *cps.Var) {
	if m == run && c.handler != nil {
		c.Append(cps.NewEnd(cps.Call, pos, nil, args, k, c.handler))
	} else {
		c.Append(cps.NewEnd(cps.Call, pos, nil, args, k))
	}
}

// perform runs an effect in tail position.
func (c *converter) perform(e *typed.Effect, args []*cps.Var, k *cps.Var) {
	switch detail := (&cps.Detail{Action: e.Action}); {
	case e.Action.Effect.Returns():
		c.Append(cps.NewJump(e.Pos, k, c.let(cps.LetEffect, e.Pos, detail, args...)))
	case e.Action.Effect != prim.Raise:
		c.Append(cps.NewEnd(cps.Exit, e.Pos, detail, args))
	case c.handler != nil:
		c.Raised = c.shape(e.Args[0].TypeOf())
		c.Append(cps.NewJump(e.Pos, c.handler, args...))
	default:
		c.Append(cps.NewHalt(e.Pos, prim.FaultException))
	}
}

func (c *converter) letCont(pos diag.Pos, params ...*cps.Var) *cps.Def {
	k := c.NewCont("", pos, params...)
	c.Append(cps.NewGroup(cps.LetCont, k))
	return k
}

func (c *converter) params(vars []*typed.Var) []*cps.Var {
	params := make([]*cps.Var, len(vars))
	for i, v := range vars {
		params[i] = c.NewVar(v.Name, v.Pos)
		c.vars[v] = params[i]
	}
	return params
}
