package infer

import (
	"slices"
	"strings"

	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// variables is the type variables that have names.
type variables struct {
	types map[string]*Type
	order []string
}

func (v *variables) add(name string, t *Type) *Type {
	if v.types == nil {
		v.types = map[string]*Type{}
	}
	v.types[name], v.order = t, append(v.order, name)
	return t
}

// keep forgets all but the first n.
func (v *variables) keep(n int) {
	for _, name := range v.order[n:] {
		delete(v.types, name)
	}
	v.order = v.order[:n]
}

func (c *checker) declareData(data *resolve.Data) {
	shape := &Shape{}
	c.named = variables{}
	for _, param := range data.Params {
		if c.named.types[param.Text] != nil || c.scalar(param.Text) != nil {
			c.report(diag.Errorf(param.Pos, "`%s` already names a type, so it cannot be a parameter", param.Text))
		}
		shape.Params = append(shape.Params, c.named.add(param.Text, &Type{level: generic}))
	}
	for _, symbol := range data.Constructors {
		c.seesWide = symbol.SeesIntrinsics()
		fields := c.allWritten(symbol.Constructor.Fields, false)
		own := &Type{Kind: Data, Data: data, Args: shape.Params}
		if len(fields) > 0 {
			own = compound(Function, product(fields), own)
		}
		shape.Fields = append(shape.Fields, fields)
		c.Schemes[symbol] = Scheme{own, len(shape.Params) > 0}
	}
	c.Shapes[data] = shape
}

func (c *checker) declareStream(symbol *resolve.Symbol) {
	c.named, c.seesWide = variables{}, false
	kind := Output
	if symbol.Stream.Input {
		kind = Input
	}
	c.Schemes[symbol] = Scheme{Type: compound(kind, c.written(symbol.Stream.Type, false))}
}

// declareBuiltin reads the signature of a built-in at its first mention.
func (c *checker) declareBuiltin(symbol *resolve.Symbol) Scheme {
	named, seesWide, level := c.named, c.seesWide, c.level
	c.seesWide, c.level = true, generic
	element := c.fresh(0)
	c.named = variables{types: map[string]*Type{"a": element, "number": c.fresh(numbers), "real": c.fresh(reals), "Sequence": c.sequence(element)}}
	scheme := Scheme{c.written(syntax.ParseType(symbol.Builtin.Signature, c.log), false), true}
	c.named, c.seesWide, c.level = named, seesWide, level
	c.Schemes[symbol] = scheme
	return scheme
}

func (c *checker) scalar(name string) *Type {
	switch {
	case name == "int":
		return c.integer
	case name == "double":
		return c.double
	case name == "bool":
		return c.boolean
	case name == "unit":
		return c.unit
	case name == "wide" && c.seesWide:
		return c.wide
	}
	return nil
}

func (c *checker) allWritten(all []*syntax.Type, open bool) []*Type {
	types := make([]*Type, len(all))
	for i, t := range all {
		types[i] = c.written(t, open)
	}
	return types
}

// written gives the type that t denotes. If open, t may name new variables.
func (c *checker) written(t *syntax.Type, open bool) *Type {
	if known := c.named.types[t.Name]; known != nil {
		return known
	}
	if known := c.scalar(t.Name); known != nil {
		return known
	}
	args := c.allWritten(t.Args, open)
	switch {
	case t.Name == syntax.Product:
		return compound(Tuple, args...)
	case t.Name == syntax.Arrow:
		return compound(Function, args...)
	case !syntax.IsUpper(t.Name):
		return c.newVariable(t, open)
	}
	made, arity := &Type{Kind: Data, Data: c.TypeNames[t], Args: args}, 0
	switch kind := slices.Index(applied(), t.Name); {
	case made.Data != nil:
		arity = len(made.Data.Params)
	case t.Name == c.Exception.Name:
		made.Data = c.Exception
	case kind >= 0:
		made.Kind, arity = max(Computation, Computation+Kind(kind)-1), 1
	default:
		return c.unknownType(t)
	}
	if len(args) != arity {
		return c.report(diag.Errorf(t.Pos, "`%s` takes %s after it, but has %d", t.Name, count(arity, "type"), len(args)).
			WithHint("a compound type needs brackets, as in `P (Table int)`"))
	}
	return made
}

// applied names the built-in types that take an argument: IO, and then the
// kinds from Computation on.
func applied() []string {
	return []string{"IO", "P", "Table", "Array", "Ref", "MVar", "Input", "Output"}
}

func (c *checker) newVariable(t *syntax.Type, open bool) *Type {
	if !open || typeHint(t.Name, nil) != "" {
		return c.unknownType(t)
	}
	return c.named.add(t.Name, c.fresh(0))
}

func (c *checker) unknownType(t *syntax.Type) *Type {
	declared := append(applied(), c.Exception.Name)
	for _, data := range c.Data {
		if !data.Prelude {
			declared = append(declared, data.Name)
		}
	}
	hint := typeHint(t.Name, declared)
	if hint == "" && !syntax.IsUpper(t.Name) {
		hint = "here a type variable must be a parameter of the type, as in `type Box a = Box(a);`"
	}
	return c.report(diag.Errorf(t.Pos, "there is no type `%s`", t.Name).WithHint(hint))
}

// typeHint says what was likely meant by name, or "".
func typeHint(name string, declared []string) string {
	switch strings.TrimRight(strings.TrimSuffix(strings.ToLower(name), "_t"), "0123456789") {
	case "float", "real", "fixed", "sfixed", "ufixed", "single":
		return "write `double`"
	case "integer", "long", "short", "uint", "int", "unsigned", "byte", "natural", "signed", "std_logic_vector":
		return "write `int`"
	case "boolean", "bit", "std_logic":
		return "write `bool`"
	case "void":
		return "write `unit`"
	case "string", "str", "char":
		return "the language has no text"
	}
	return diag.DidYouMean(name, append(declared, "int", "double", "bool", "unit"))
}
