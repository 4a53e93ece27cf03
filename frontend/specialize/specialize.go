// Package specialize turns an inferred program into the monomorphic typed tree.
//
// Starting from the top, each definition is translated once for each type at
// which it is mentioned, as in MLton (Cejtin, Jagannathan and Weeks, 2000). A
// polymorphic local is translated when its scope ends, by which time all its
// mentions are known. A prelude definition is also copied for each mention in
// the user's code and takes that mention's position, so that a fault inside it
// points at the call. Whatever must be constant is evaluated last, on the
// finished tree.
package specialize

import (
	"cmp"

	"samplec/frontend/infer"
	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
)

// MaxNodes is the most expressions that a program may have once it is specialised.
const MaxNodes = 1_000_000

// instanceCost is how many expressions an instance counts as, besides its own.
const instanceCost = 4

// cloneBudget is how many expressions of the prelude may be copied for the sake
// of positions. Later mentions share one copy, which keeps the prelude's own.
const cloneBudget = 50_000

// Options say what to specialise for.
type Options struct {
	Format num.Format
	Consts map[string]string // values of the top's parameters, as they were typed
}

type specializer struct {
	*infer.Info
	*frame
	types
	constants
	raises
	copies
	options   Options
	log       *diag.Log
	program   *typed.Program
	instances map[instance]*typed.Def
	pending   []instance
	streams   []stream
	printed   *typed.Type
	literals  map[literalKey]literalValue
	nodes     int
	cloned    int
	separate  bool // the definitions need not belong to one program
}

// instance is a definition at one type and, in the prelude, for one mention.
type instance struct {
	symbol *resolve.Symbol
	t      *typed.Type
	site   diag.Pos
	caller string // the prelude's name that the user wrote at site
	call   int    // which of a function's calls it is the copy for, from 1
}

// frame is the state of one instance's translation.
type frame struct {
	chosen    map[*infer.Type]*typed.Type // what its type variables stand for
	locals    map[*resolve.Symbol]*typed.Var
	templates map[*resolve.Symbol]*template
	inPrelude bool
	site      diag.Pos
	caller    string
}

func newFrame() *frame {
	return &frame{
		chosen:    map[*infer.Type]*typed.Type{},
		locals:    map[*resolve.Symbol]*typed.Var{},
		templates: map[*resolve.Symbol]*template{},
	}
}

func newSpecializer(info *infer.Info, options Options, log *diag.Log) *specializer {
	s := &specializer{
		Info: info, frame: newFrame(), types: newTypes(options.Format), options: options, log: log,
		program:   &typed.Program{Interface: &abi.Interface{Source: info.Root.Source, Format: options.Format}},
		instances: map[instance]*typed.Def{},
		literals:  map[literalKey]literalValue{},
		constants: constants{bound: map[*typed.Var]typed.Expr{}, ends: map[*typed.Const]typed.Expr{}},
		copies:    copies{owners: map[*typed.Var]*resolve.Symbol{}, arguments: map[*typed.Def][]typed.Expr{}},
		raises:    raises{siteOf: map[diag.Pos]int{}},
	}
	for _, symbol := range info.Streams {
		s.declareStream(symbol)
	}
	return s
}

// Program gives all that top reaches. It is of no use if log has failed.
func Program(info *infer.Info, top *resolve.Symbol, options Options, log *diag.Log) *typed.Program {
	copied := map[*resolve.Symbol]int{}
	for round := 1; ; round++ {
		s := newSpecializer(info, options, log)
		s.copied, s.round = copied, round
		run := s.enter(top)
		s.drain()
		s.program.Main = s.finish(run)
		s.guardThreads()
		if s.evaluateConstants(); !s.again || log.Failed() {
			return s.program
		}
	}
}

// Check reports the faults that only specialising finds, such as a literal that
// does not fit, in every definition of the user's that has just one type. It
// leaves out top, which may be nil, since that may need its --const values.
func Check(info *infer.Info, top *resolve.Symbol, options Options, log *diag.Log) {
	s := newSpecializer(info, options, log)
	s.separate = true
	for _, group := range info.Groups {
		for _, symbol := range group {
			if scheme := info.Schemes[symbol]; symbol != top && !symbol.Prelude && !scheme.Polymorphic {
				s.global(symbol, s.typeOf(scheme.Type, symbol.Pos), symbol.Pos)
			}
		}
	}
	s.drain()
	s.evaluateConstants()
}

// global mentions a top-level definition at type t.
func (s *specializer) global(symbol *resolve.Symbol, t *typed.Type, pos diag.Pos) typed.Expr {
	key := instance{symbol: symbol, t: t}
	if s.inPrelude {
		key.site, key.caller = s.site, s.caller
	} else if symbol.Prelude && s.cloned < cloneBudget {
		key.site, key.caller = pos, symbol.Name
	}
	def := s.instance(key)
	if !def.Constant {
		return &typed.Global{Node: node(pos, t), Def: def}
	}
	return call(pos, &typed.Global{Node: node(pos, s.function(nil, t)), Def: def})
}

func (s *specializer) instance(key instance) *typed.Def {
	if def := s.instances[key]; def != nil {
		return def
	}
	def := &typed.Def{Name: key.symbol.Name, Constant: !key.symbol.Def.HasParams}
	if key.symbol.Recursive {
		def.Name = cmp.Or(key.caller, def.Name)
	}
	s.nodes += instanceCost
	s.instances[key], s.program.Defs = def, append(s.program.Defs, def)
	if key.symbol.Prelude {
		s.translate(key) // at once, so that the budget sees its size
	} else {
		s.pending = append(s.pending, key)
	}
	return def
}

func (s *specializer) drain() {
	for ; len(s.pending) > 0; s.pending = s.pending[1:] {
		s.translate(s.pending[0])
	}
}

func (s *specializer) translate(key instance) {
	outer, def, source := s.frame, s.instances[key], key.symbol.Def
	s.frame = newFrame()
	s.inPrelude, s.site, s.caller = key.symbol.Prelude, key.site, key.caller
	s.choose(s.Schemes[key.symbol].Type, key.t)
	if value := s.expr(source.Value); def.Constant {
		def.Fn = s.lambda(s.at(source.Name), nil, value)
	} else {
		def.Fn = value.(*typed.Lambda)
		s.noteParams(key.symbol, def)
	}
	s.frame = outer
}

// at gives the position that the translation of n carries.
func (s *specializer) at(n syntax.Node) diag.Pos {
	if s.site.Known() {
		return s.site
	}
	return n.Where()
}

// spend counts n more expressions.
func (s *specializer) spend(pos diag.Pos, n int) {
	if s.nodes += n; s.nodes > MaxNodes {
		s.log.Fatal(diag.Errorf(pos, "with a copy of each definition for each type that it is used at, "+
			"the program has more than %d expressions, which is the limit", MaxNodes))
	}
	if s.inPrelude {
		s.cloned += n
	}
}
