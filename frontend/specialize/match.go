package specialize

import (
	"slices"

	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// Patterns become a backtracking automaton (Augustsson, 1985), whose size is
// linear in theirs. The leading rows that test the same part of the value share
// one branch. The other rows become a local function, which is called wherever
// those fail.

// part is a place within the value that is matched.
type part struct {
	root    *typed.Var // or else it is member index of parent
	parent  *part
	index   int
	members []*part
}

func (p *part) value() typed.Expr {
	if p.root != nil {
		return local(p.root)
	}
	return member(p.parent.value(), p.index)
}

func (p *part) member(i int) *part {
	for len(p.members) <= i {
		p.members = append(p.members, &part{parent: p, index: len(p.members)})
	}
	return p.members[i]
}

// demand is a pattern for a part.
type demand struct {
	part    *part
	pattern syntax.Pattern
}

// clause is what remains of an arm.
type clause struct {
	tests []demand // constructors and literals
	names []demand
	body  syntax.Expr
}

func (c *clause) add(p *part, pattern syntax.Pattern) {
	switch pattern := pattern.(type) {
	case *syntax.Name:
		c.names = append(c.names, demand{p, pattern})
	case *syntax.TuplePattern:
		for i, inner := range pattern.Members {
			c.add(p.member(i), inner)
		}
	default:
		c.tests = append(c.tests, demand{p, pattern})
	}
}

// take removes the test of p, and gives its pattern, or nil if there is none.
func (c *clause) take(p *part) syntax.Pattern {
	i := slices.IndexFunc(c.tests, func(d demand) bool { return d.part == p })
	if i < 0 {
		return nil
	}
	pattern := c.tests[i].pattern
	copy(c.tests[1:], c.tests[:i])
	c.tests = c.tests[1:]
	return pattern
}

// fallback builds what happens if no clause matches. It is nil if one must.
type fallback func(result *typed.Type) typed.Expr

func (s *specializer) match(pos diag.Pos, subject *typed.Var, arms []syntax.Arm, otherwise fallback) typed.Expr {
	root := &part{root: subject}
	return s.clauses(pos, each(arms, func(arm syntax.Arm) *clause {
		c := &clause{body: arm.Body}
		c.add(root, arm.Pattern)
		return c
	}), otherwise)
}

func (s *specializer) clauses(pos diag.Pos, all []*clause, otherwise fallback) typed.Expr {
	q := s.sequence()
	if first := all[0]; len(first.tests) == 0 {
		for _, name := range first.names {
			s.destructure(q, name.pattern, name.part.value())
		}
		return q.around(s.expr(first.body))
	}
	tested := all[0].tests[0].part
	var patterns []syntax.Pattern
	for _, c := range all {
		pattern := c.take(tested)
		if pattern == nil {
			break
		}
		patterns = append(patterns, pattern)
	}
	leading, rest := all[:len(patterns)], all[len(patterns):]
	if len(rest) == 0 {
		return s.test(pos, tested, patterns, leading, otherwise)
	}
	var next *typed.Var
	test := s.test(pos, tested, patterns, leading, func(result *typed.Type) typed.Expr {
		if next == nil {
			next = &typed.Var{Name: "otherwise", Pos: pos, Type: s.function(nil, result)}
		}
		return call(pos, local(next))
	})
	if next != nil {
		q.bind(next, s.lambda(pos, nil, s.clauses(pos, rest, otherwise)))
	}
	return q.around(test)
}

// test branches on a part, for which each clause has the matching pattern.
func (s *specializer) test(pos diag.Pos, tested *part, patterns []syntax.Pattern, all []*clause, otherwise fallback) typed.Expr {
	s.spend(pos, len(patterns))
	if _, data := patterns[0].(*syntax.DataPattern); data {
		return s.testConstructors(pos, tested.value(), patterns, all, otherwise)
	}
	return s.testLiterals(pos, tested, patterns, all, otherwise)
}

// groups gives the indices of equal keys together, in the order of their first.
func groups[Key comparable](keys []Key) [][]int {
	var all [][]int
	place := map[Key]int{}
	for i, key := range keys {
		if _, known := place[key]; !known {
			place[key], all = len(all), append(all, nil)
		}
		all[place[key]] = append(all[place[key]], i)
	}
	return all
}

func (s *specializer) testConstructors(pos diag.Pos, subject typed.Expr, patterns []syntax.Pattern, all []*clause, otherwise fallback) typed.Expr {
	constructors := subject.TypeOf().Constructors
	tags := each(patterns, func(p syntax.Pattern) int { return s.Symbols[p.(*syntax.DataPattern).Constructor].Index })
	made := &typed.Case{Subject: subject}
	for _, group := range groups(tags) {
		arm := typed.Arm{Tag: tags[group[0]]}
		arm.Fields = variables(pos, constructors[arm.Tag].Fields)
		parts := each(arm.Fields, func(v *typed.Var) *part { return &part{root: v} })
		arm.Body = s.clauses(pos, each(group, func(i int) *clause {
			for field, pattern := range s.Fields(patterns[i].(*syntax.DataPattern)) {
				all[i].add(parts[field], pattern)
			}
			return all[i]
		}), otherwise)
		made.Arms = append(made.Arms, arm)
	}
	made.Node = node(pos, made.Arms[0].Body.TypeOf())
	if otherwise != nil && len(made.Arms) < len(constructors) {
		made.Default = otherwise(made.Type)
	}
	return made
}

// literalIdentity is the same for two literals just if they have one value.
func literalIdentity(e typed.Expr) string {
	if constant, ok := e.(*typed.Const); ok {
		return constant.Value.Raw.String()
	}
	return typed.PrintExpr(e) // one of the prelude's that overflows
}

func (s *specializer) testLiterals(pos diag.Pos, tested *part, patterns []syntax.Pattern, all []*clause, otherwise fallback) typed.Expr {
	values := each(patterns, func(p syntax.Pattern) typed.Expr { return s.expr(p.(syntax.Expr)) })
	same := groups(each(values, literalIdentity))
	bodies := each(same, func(group []int) typed.Expr {
		return s.clauses(pos, each(group, func(i int) *clause { return all[i] }), otherwise)
	})
	var chain typed.Expr
	if last := len(same) - 1; otherwise == nil || values[0].TypeOf() == s.boolean && last == 1 {
		chain, same = bodies[last], same[:last]
	} else {
		chain = otherwise(bodies[0].TypeOf())
	}
	for i, group := range slices.Backward(same) {
		chain = branch(pos, operate(pos, prim.Eq, s.boolean, tested.value(), values[group[0]]), bodies[i], chain)
	}
	return chain
}
