package infer

import (
	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// Info is what inference found.
type Info struct {
	*resolve.Program
	// Schemes has the type of every symbol that is defined or mentioned.
	Schemes map[*resolve.Symbol]Scheme
	// Types has the type of every Name that is a mention, of every Number, and of
	// every Function.
	Types map[syntax.Node]*Type
	// Shapes has the parameters and the constructors of every data type.
	Shapes map[*resolve.Data]*Shape
}

// Scheme is a symbol's type.
type Scheme struct {
	Type        *Type
	Polymorphic bool
}

// Shape is a data type's constructors, in terms of its parameters.
type Shape struct {
	Params []*Type
	Fields [][]*Type // by tag
}

type checker struct {
	*Info
	solver
	named    variables // the type variables that annotations in scope have named
	seesWide bool
	failures int // errors met, reported here or earlier

	invalid, boolean, integer, double, wide, unit, exception *Type
}

// Infer types the program, and reports what does not fit.
func Infer(program *resolve.Program, log *diag.Log) *Info {
	c := &checker{
		Info:    &Info{program, make(map[*resolve.Symbol]Scheme, len(program.Symbols)/2), make(map[syntax.Node]*Type, len(program.Symbols)), map[*resolve.Data]*Shape{}},
		solver:  solver{log: log},
		invalid: compound(Invalid), boolean: compound(Bool), integer: compound(Int), double: compound(Double),
		wide: compound(Wide), unit: compound(Tuple), exception: &Type{Kind: Data, Data: program.Exception},
	}
	for _, data := range program.Data {
		c.declareData(data)
	}
	for _, stream := range program.Streams {
		c.declareStream(stream)
	}
	for _, group := range program.Groups {
		c.group(group)
	}
	c.seesWide = false
	for _, stream := range program.Streams {
		c.bounds(stream.Stream.Bounds, c.Schemes[stream].Type.Args[0])
	}
	return c.Info
}

func (c *checker) report(m *diag.Message) *Type {
	c.failures++
	c.log.Add(m)
	return c.invalid
}

// group types definitions that mention each other.
func (c *checker) group(symbols []*resolve.Symbol) {
	failures := c.failures
	c.level++
	for _, symbol := range symbols {
		c.Schemes[symbol] = Scheme{Type: c.outline(symbol.Def.Value)}
	}
	for _, symbol := range symbols {
		c.seesWide, c.named, c.pos = symbol.SeesIntrinsics(), variables{}, symbol.Pos
		own := c.Schemes[symbol].Type
		if written := symbol.Def.Type; written != nil {
			c.fit(written, own, c.written(written, true), role{text: "`%s`", name: symbol.Name})
		}
		c.define(symbol.Name, symbol.Def.Value, own)
	}
	c.level--
	for _, symbol := range symbols {
		c.pos = symbol.Pos
		c.settle(symbol, c.failures > failures)
	}
}

// outline gives what the form of value alone says of its type. Recursive calls
// are then checked where they stand, and not when the definition is complete.
func (c *checker) outline(value syntax.Expr) *Type {
	switch value := value.(type) {
	case *syntax.Block:
		return compound(Computation, c.fresh(0))
	case *syntax.Function:
		params := make([]*Type, len(value.Params))
		for i := range params {
			params[i] = c.fresh(0)
		}
		if _, block := value.Body.(*syntax.Block); block {
			return compound(Function, product(params), c.outline(value.Body))
		}
		return compound(Function, product(params), c.fresh(0))
	}
	return c.fresh(0)
}

// define checks the value of name against its outline.
func (c *checker) define(name string, value syntax.Expr, own *Type) {
	if fn, ok := value.(*syntax.Function); ok {
		c.function(fn, own, role{text: "the result of `%s`", name: name})
	} else {
		c.check(value, own, role{text: "`%s`", name: name})
	}
}

// settle gives symbol its final type, once its level has been left.
func (c *checker) settle(symbol *resolve.Symbol, failed bool) {
	own := c.Schemes[symbol].Type
	if failed {
		own = c.invalid
	}
	c.Schemes[symbol] = Scheme{own, c.generalize(own)}
}

// mention gives the type of one use of a name.
func (c *checker) mention(name *syntax.Name) *Type {
	symbol := c.Symbols[name]
	if symbol == nil {
		c.failures++
		return c.invalid
	}
	scheme, known := c.Schemes[symbol]
	if !known {
		scheme = c.declareBuiltin(symbol)
	}
	t := scheme.Type
	if scheme.Polymorphic {
		t = c.instantiate(t)
	}
	c.Types[name] = t
	return t
}
