package convert

import (
	"samplec/cps"
	"samplec/frontend/typed"
)

// maxCopies bounds how many nested functions may each be converted twice. Below
// that many second copies, a function that would need one goes without a worker.
const maxCopies = 2

// function is a named function. It has up to two versions, made on demand: the
// plain one, and a worker that also runs the computation that the plain one
// would give. A tail call of a worker is a true tail call, and so can be a loop.
type function struct {
	name          string
	lambda        *typed.Lambda
	recursive     bool
	group         *cps.Term
	home          *scope
	plain, worker *cps.Def
}

// scope is one conversion of one named function's body. The functions defined
// there are converted when it closes, while its variables still have their meaning.
type scope struct {
	copies  int // the second copies among this and the enclosing functions
	groups  []*cps.Term
	pending []func()
}

func (c *converter) newGroup() *cps.Term {
	group := c.Append(cps.NewGroup(cps.LetFun))
	c.scope.groups = append(c.scope.groups, group)
	return group
}

func (c *converter) closeScope() {
	s := c.scope
	for i := 0; i < len(s.pending); i++ {
		s.pending[i]()
	}
	for _, group := range s.groups {
		if len(group.Defs) == 0 {
			group.Unlink()
		}
	}
}

// known gives the named function that e mentions, or nil.
func (c *converter) known(e typed.Expr) *function {
	switch e := e.(type) {
	case *typed.Local:
		return c.locals[e.Var]
	case *typed.Global:
		return c.globals[e.Def]
	default:
		return nil
	}
}

// delays reports whether evaluating f's body does nothing but build a
// computation. The plain version then need only delay a call of the worker.
func (f *function) delays() bool {
	switch f.lambda.Body.(type) {
	case *typed.Block, *typed.Try:
		return true
	default:
		return false
	}
}

func (f *function) hasWorker() bool { return f.delays() || f.home.copies < maxCopies }

// version names the plain version of f, or its worker.
func (c *converter) version(f *function, m mode) *cps.Var {
	wanted, other := &f.plain, f.worker
	if m == run {
		wanted, other = &f.worker, f.plain
	}
	if *wanted == nil {
		def := c.NewFunction(f.name, f.lambda.Pos)
		def.Recursive = f.recursive
		f.group.Add(def)
		*wanted = def
		copies := f.home.copies
		if other != nil && !f.delays() {
			copies++
		}
		f.home.pending = append(f.home.pending, func() { c.define(f, def, m, copies) })
	}
	return (*wanted).Var
}

func (c *converter) define(f *function, def *cps.Def, m mode, copies int) {
	def.SetParams(c.params(f.lambda.Params))
	c.place, c.scope = place{def.Start(), def.Handler}, &scope{copies: copies}
	if pos := f.lambda.Body.Where(); m == evaluate && f.delays() {
		call := append([]*cps.Var{c.version(f, run)}, def.Params...)
		delayed := c.closure(pos, nil, func(k *cps.Var) { c.invoke(pos, call, run, k) })
		c.Append(cps.NewJump(pos, def.Return, delayed))
	} else {
		c.finish(f.lambda.Body, m, def.Return)
	}
	c.closeScope()
}
