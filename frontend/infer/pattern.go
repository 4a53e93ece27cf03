package infer

import (
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// pattern gives the variables of p their types, and reports whether p fits subject.
func (c *checker) pattern(p syntax.Pattern, subject *Type) bool {
	c.pos = p.Where()
	var parts []syntax.Pattern
	var types []*Type
	own := c.boolean
	switch p := p.(type) {
	case *syntax.Name:
		if symbol := c.Symbols[p]; symbol != nil {
			c.Schemes[symbol] = Scheme{Type: subject}
		}
		return true
	case *syntax.Number:
		own = c.number(p)
	case *syntax.TuplePattern:
		parts, types = p.Members, c.freshTypes(len(p.Members))
		own = compound(Tuple, types...)
	case *syntax.DataPattern:
		parts = p.Args
		own, types = c.dataPattern(p)
	}
	fits := !own.is(Invalid) && c.fit(p, own, subject, role{text: "to match the value, this pattern"})
	for i, part := range parts {
		if fits && !subject.is(Invalid) {
			fits = c.pattern(part, types[i])
		} else {
			c.pattern(part, c.invalid)
		}
	}
	return fits
}

func (c *checker) freshTypes(n int) []*Type {
	types := make([]*Type, n)
	for i := range types {
		types[i] = c.fresh(0)
	}
	return types
}

// dataPattern gives the types of what p matches, and of its arguments.
func (c *checker) dataPattern(p *syntax.DataPattern) (*Type, []*Type) {
	own := c.mention(p.Constructor)
	if own.is(Invalid) {
		return own, nil
	}
	fields := len(c.Symbols[p.Constructor].Constructor.Fields)
	if fields == 0 && len(p.Args) == 0 {
		return own, nil
	}
	types := c.freshTypes(len(p.Args))
	spreadsTuple := fields == 1 && len(types) > 1
	if fields != len(types) && !spreadsTuple || !c.unify(product(types), own.Args[0]) {
		return c.report(diag.Errorf(p.Pos, "`%s` has %s, but this pattern has %d", p.Constructor.Text, count(fields, "field"), len(types))), nil
	}
	return own.Args[1], types
}

// Fields gives a pattern for each field of p's constructor. A lone field that
// is a tuple may be written without its own brackets.
func (info *Info) Fields(p *syntax.DataPattern) []syntax.Pattern {
	if len(p.Args) > len(info.Symbols[p.Constructor].Constructor.Fields) {
		return []syntax.Pattern{&syntax.TuplePattern{At: p.At, Members: p.Args}}
	}
	return p.Args
}

// irrefutable checks a pattern that has no other arm to fall back on.
func (c *checker) irrefutable(p syntax.Pattern, subject *Type) {
	failures := c.failures
	c.pattern(p, subject)
	if _, lone := p.(*syntax.Name); lone || c.failures > failures || subject.is(Invalid) {
		return
	}
	if missing, found := c.missingCase(p.Where(), []syntax.Pattern{p}); found {
		c.report(diag.Errorf(p.Where(), "this pattern does not cover %s", missing).WithHint("use `match`, with an arm for each case"))
	}
}

func (c *checker) checkCoverage(e *syntax.Match) {
	patterns := make([]syntax.Pattern, len(e.Arms))
	for i, arm := range e.Arms {
		patterns[i] = arm.Pattern
	}
	if missing, found := c.missingCase(e.Pos, patterns); found {
		c.report(diag.Errorf(e.Pos, "this `match` is not exhaustive: it has no arm for %s", missing))
	}
}
