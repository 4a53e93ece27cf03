package calculus

import (
	"fmt"

	"samplec/internal/arith"
)

type language uint8

const (
	sourceLanguage language = iota
	metalanguage
	cpsLanguage
)

// Program is a closed computation. Its Type is what a paper's translation of types
// makes of the source's, and is not inferred from the Term.
type Program struct {
	Term     *Term
	Type     *Type
	language language
}

func newProgram(statement *Term) (*Program, error) {
	inferred := newType(unknownType)
	if err := newChecker(false).check(statement, inferred); err != nil {
		return nil, err
	}
	return &Program{Term: statement, Type: inferred.rewrite(func(*Type, []*Type) *Type { return nil })}, nil
}

// Check reports whether the Term has the Type.
func (p *Program) Check() error { return newChecker(p.language == cpsLanguage).check(p.Term, p.Type) }

// Strategies lists those that give p its meaning. CPS is indifferent to the choice.
func (p *Program) Strategies() []Strategy {
	return [...][]Strategy{sourceLanguage: {ByValue}, metalanguage: {ByName}, cpsLanguage: {ByValue, ByName}}[p.language]
}

// Run evaluates p. A CPS term starts with the identity in place of its continuation.
func (p *Program) Run(strategy Strategy) (Outcome, error) {
	m := &machine{strategy: strategy, language: p.language, arith: new(arith.Evaluator)}
	return m.run(p.start())
}

func (p *Program) start() *Term {
	if p.language != cpsLanguage {
		return p.Term
	}
	return instantiate(p.Term, reify(func(w *Term) *Term { return w }))
}

// Paper is where a route comes from, which decides the Options that it takes.
type Paper uint8

// The papers.
const (
	BieniusaThiemann Paper = iota
	HatcliffDanvy
	DanvyNielsen
)

// Stop is how far a route through the metalanguage goes.
type Stop uint8

// The stops.
const (
	AtCPS     Stop = iota
	AtMeta         // before continuations are introduced
	AtInverse      // after they have been eliminated again
)

// Options choose among the variants of a route.
type Options struct {
	Normalize bool // for HatcliffDanvy: go through the monadic normal form
	Stop      Stop // for HatcliffDanvy
	Style          // for DanvyNielsen
}

// Route is one way from the source to CPS.
type Route struct {
	Name, Summary string
	Paper         Paper
	transform     func(*Program, Options) (*Program, error)
}

// Transform takes a source program along the route, and checks the type of the result.
func (r Route) Transform(source *Program, options Options) (*Program, error) {
	p, err := r.transform(source, options)
	if err == nil {
		err = p.Check()
	}
	if err != nil {
		return nil, fmt.Errorf("the route %s did not preserve types: %w", r.Name, err)
	}
	return p, nil
}

// Routes lists them all.
func Routes() []Route {
	return []Route{
		{"source", "no transformation", BieniusaThiemann, func(p *Program, _ Options) (*Program, error) { return p, nil }},
		{"one-pass", "the one-pass transformation of the monad", BieniusaThiemann, func(p *Program, _ Options) (*Program, error) {
			return &Program{onePass(p.Term), passType(p.Type, false), cpsLanguage}, nil
		}},
		{"thunks", "blocks to thunks, then to CPS", BieniusaThiemann, afterThunks(func(t *Term, _ Style) *Term { return onePass(t) })},

		{"value", "call-by-value", HatcliffDanvy, order{}.transform},
		{"name", "call-by-name", HatcliffDanvy, order{passing: asName}.transform},
		{"reynolds", "Reynolds's call-by-value", HatcliffDanvy, order{passing: rewrapped}.transform},
		{"reynolds-variant", "the same, without wrapping the argument again", HatcliffDanvy, order{passing: forcedOnce}.transform},
		{"right-to-left", "call-by-value, operands from the right", HatcliffDanvy, order{rightToLeft: true}.transform},
		{"strictness", "by value for strict functions, else by name", HatcliffDanvy, order{passing: byStrictness}.transform},
		{"totality", "call-by-value; total functions take no continuation", HatcliffDanvy, order{totality: true}.transform},
		{"mixed", "both strictness and totality", HatcliffDanvy, order{passing: byStrictness, totality: true}.transform},

		{"context", "decompose and plug, in quadratic time", DanvyNielsen, afterThunks(func(t *Term, s Style) *Term {
			return (&contextual{Style: s}).program(t)
		})},
		{"refocused", "the same in one pass", DanvyNielsen, afterThunks(func(t *Term, s Style) *Term {
			return (&contextual{Style: s, refocuses: true}).program(t)
		})},
		{"higher-order", "the same by recursive descent", DanvyNielsen, afterThunks(func(t *Term, s Style) *Term {
			return higherOrder{s}.program(t)
		})},
	}
}

// afterThunks makes a route of a transformation of plain lambda terms.
func afterThunks(transform func(*Term, Style) *Term) func(*Program, Options) (*Program, error) {
	return func(p *Program, o Options) (*Program, error) {
		result := monad(thunkType(p.Type.args[0]))
		return &Program{transform(thunkify(p.Term), o.Style), passType(result, o.ContinuationFirst), cpsLanguage}, nil
	}
}

func (o order) transform(p *Program, options Options) (*Program, error) {
	t, of, err := o.encode(thunkify(p.Term), thunkType(p.Type.args[0]))
	if err != nil {
		return nil, err
	}
	if options.Normalize {
		t = normalize(t)
	}
	switch options.Stop {
	case AtMeta:
		return &Program{t, of, metalanguage}, nil
	case AtInverse:
		return &Program{eliminate(introduce(t)), of, metalanguage}, nil
	default:
		return &Program{introduce(t), introduceType(of), cpsLanguage}, nil
	}
}
