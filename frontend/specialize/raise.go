package specialize

import (
	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// raises lets an exception that nothing catches halt at the place of its raise.
// The raised value is a pair: the number of that place, and the exception.
type raises struct {
	raised bool
	sites  []diag.Pos // those that may raise something other than Reject
	siteOf map[diag.Pos]int
	forks  []*typed.Effect
}

func (s *specializer) withSite(pos diag.Pos, exception typed.Expr) typed.Expr {
	s.raised = true
	site, known := s.siteOf[pos]
	if made, ok := exception.(*typed.Construct); !known && (!ok || made.Tag != resolve.RejectTag) {
		site = len(s.sites)
		s.siteOf[pos], s.sites = site, append(s.sites, pos)
	}
	return s.tuple(pos, whole(pos, s.integer, site), exception)
}

func (s *specializer) caught(pos diag.Pos) *typed.Var {
	return variable(pos, s.compound(typed.KindTuple, s.integer, s.data(s.Exception, nil, pos)))
}

func (s *specializer) try(e *syntax.Try) typed.Expr {
	pos, body, q := s.at(e), s.expr(e.Body), s.sequence()
	caught := s.caught(pos)
	handler := s.match(pos, q.hold(member(local(caught), 1)), e.Arms, func(t *typed.Type) typed.Expr {
		return s.effect(pos, prim.Raise, 0, t.Result(), local(caught))
	})
	return &typed.Try{Node: node(pos, body.TypeOf()), Body: body, Caught: caught, Handler: q.around(handler)}
}

// guard gives a computation that runs body and does not raise. It can be built
// only when every raise has been seen.
func (s *specializer) guard(body typed.Expr) typed.Expr {
	if !s.raised {
		return body
	}
	pos, t := body.Where(), body.TypeOf()
	caught := s.caught(pos)
	var handler typed.Expr = s.effect(pos, prim.Retry, 0, t.Result())
	if len(s.sites) > 0 {
		handler = &typed.Case{
			Node: node(pos, t), Subject: member(local(caught), 1),
			Arms:    []typed.Arm{{Tag: resolve.RejectTag, Body: handler}},
			Default: s.haltAtSite(caught, 0, len(s.sites), t.Result()),
		}
	}
	return &typed.Try{Node: node(pos, t), Body: body, Caught: caught, Handler: handler}
}

// haltAtSite searches the sites from one number up to another.
func (s *specializer) haltAtSite(caught *typed.Var, from, to int, result *typed.Type) typed.Expr {
	pos, middle := s.sites[from], (from+to)/2
	s.spend(pos, 1)
	if to-from == 1 {
		return s.effect(pos, prim.Halt, int(prim.FaultException), result)
	}
	below := operate(pos, prim.Lt, s.boolean, member(local(caught), 0), whole(pos, s.integer, middle))
	return branch(pos, below, s.haltAtSite(caught, from, middle, result), s.haltAtSite(caught, middle, to, result))
}

func (s *specializer) guardThreads() {
	for _, fork := range s.forks {
		fork.Args[0] = s.guard(fork.Args[0])
	}
}
