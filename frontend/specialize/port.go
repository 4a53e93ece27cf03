package specialize

import (
	"slices"

	"samplec/frontend/literal"
	"samplec/frontend/resolve"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// port describes a value of type t at the design's edge; what names it in errors.
func (s *specializer) port(name, what string, pos diag.Pos, t *typed.Type, within *declared) *abi.Port {
	port := &abi.Port{Name: name, Pos: pos, Type: t.String()}
	if bad := addFields(port, name, t, nil); bad != nil {
		why := "`" + bad.String() + "` cannot cross a port"
		if bad.Kind == typed.KindData {
			why = "`" + bad.String() + "` is recursive, so it has no fixed width"
		}
		s.log.Fatal(diag.Errorf(pos, "%s may hold only numbers, bools, tuples and non-recursive data, but %s", what, why).WithHint(portHint(bad)))
	}
	if within != nil {
		port.Fields[0].Declared = &within.raw
	}
	return port
}

func portHint(bad *typed.Type) string {
	if bad.Kind == typed.KindComputation {
		return "an `exec` is missing: draw with `x = exec d`, and then `return x`"
	}
	return ""
}

// addFields flattens t, which lies within the data types in path. It gives the
// part of t that cannot be flattened, if there is one.
func addFields(port *abi.Port, name string, t *typed.Type, path []*typed.Type) (bad *typed.Type) {
	parts := func(whole string, types []*typed.Type) {
		for i := 0; i < len(types) && bad == nil; i++ {
			bad = addFields(port, literal.PartName(whole, i), types[i], path)
		}
	}
	switch {
	case t.Kind == typed.KindScalar:
		port.Fields = append(port.Fields, abi.Field{Name: name, Type: t.Scalar})
	case t.Kind == typed.KindTuple:
		parts(name, t.Args)
	case t.Kind == typed.KindData && !slices.Contains(path, t):
		names := each(t.Constructors, func(c typed.Constructor) string { return c.Name })
		port.Fields, path = append(port.Fields, abi.Field{Name: name, Type: prim.Int(), Constructors: names}), append(path, t)
		for _, c := range t.Constructors {
			parts(literal.AlternativeName(name, c.Name), c.Fields)
		}
	default:
		return t
	}
	return bad
}

// fieldTypes gives the types of the fields that values of the given types flatten to.
func (s *specializer) fieldTypes(all ...*typed.Type) (fields []*typed.Type) {
	for _, t := range all {
		switch t.Kind {
		case typed.KindScalar:
			fields = append(fields, t)
		case typed.KindTuple:
			fields = append(fields, s.fieldTypes(t.Args...)...)
		default:
			fields = append(fields, s.integer)
			for _, c := range t.Constructors {
				fields = append(fields, s.fieldTypes(c.Fields...)...)
			}
		}
	}
	return fields
}

// flatten gives the fields of value. The bindings of q come before them.
func (s *specializer) flatten(q *sequence, value typed.Expr) []typed.Expr {
	pos, t := value.Where(), value.TypeOf()
	switch t.Kind {
	case typed.KindScalar:
		return []typed.Expr{value}
	case typed.KindTuple:
		return s.flattenAll(q, q.members(value))
	}
	types, from := s.fieldTypes(t), 1
	choice := &typed.Case{Node: node(pos, s.compound(typed.KindTuple, types...)), Subject: value}
	for tag, c := range t.Constructors {
		s.spend(pos, len(types))
		vars, inner := variables(pos, c.Fields), s.sequence()
		fields := each(types, func(t *typed.Type) typed.Expr { return whole(pos, t, 0) })
		fields[0] = whole(pos, s.integer, tag)
		from += copy(fields[from:], s.flattenAll(inner, each(vars, local)))
		choice.Arms = append(choice.Arms, typed.Arm{Tag: tag, Fields: vars, Body: inner.around(s.tuple(pos, fields...))})
	}
	return q.members(choice)
}

func (s *specializer) flattenAll(q *sequence, values []typed.Expr) (fields []typed.Expr) {
	for _, value := range values {
		fields = append(fields, s.flatten(q, value)...)
	}
	return fields
}

// assembler builds a value from the fields of a port.
type assembler struct {
	s      *specializer
	pos    diag.Pos
	fields []typed.Expr // those not yet used
}

func (a *assembler) value(t *typed.Type) typed.Expr {
	if t.Kind == typed.KindTuple {
		return a.s.tuple(a.pos, each(t.Args, a.value)...)
	}
	first := a.fields[0]
	if a.fields = a.fields[1:]; t.Kind == typed.KindScalar {
		return first
	}
	number := func(n int) typed.Expr { return whole(a.pos, a.s.integer, n) }
	q, last := a.s.sequence(), len(t.Constructors)-1
	tag := q.hold(operate(a.pos, prim.Confine, a.s.integer, first, number(0), number(last)))
	made := make([]typed.Expr, last+1)
	for i, c := range t.Constructors {
		made[i] = &typed.Construct{Node: node(a.pos, t), Tag: i, Args: each(c.Fields, a.value)}
	}
	chain := made[last]
	for i := last - 1; i >= 0; i-- {
		chain = branch(a.pos, operate(a.pos, prim.Eq, a.s.boolean, local(tag), number(i)), made[i], chain)
	}
	return q.around(chain)
}

// receive runs an effect that yields a port's fields, and gives them as a t.
func (s *specializer) receive(q *sequence, pos diag.Pos, effect prim.Effect, n int, t *typed.Type) typed.Expr {
	fields := q.run(s.effect(pos, effect, n, s.compound(typed.KindTuple, s.fieldTypes(t)...)))
	return (&assembler{s, pos, q.members(local(fields))}).value(t)
}

// stream is a declared input or output.
type stream struct {
	element *typed.Type
	within  *declared
}

func (s *specializer) declareStream(symbol *resolve.Symbol) {
	made := stream{element: s.typeOf(s.Schemes[symbol].Type.Args[0], symbol.Pos)}
	if symbol.Stream.Bounds != nil {
		made.within = s.declareRange(symbol.Stream.Bounds)
	}
	port := s.port(symbol.Name, "the stream `"+symbol.Name+"`", symbol.Pos, made.element, made.within)
	port.Input, port.Unused = symbol.Stream.Input, true
	s.streams, s.program.Interface.Streams = append(s.streams, made), append(s.program.Interface.Streams, port)
}

// streamValue gives the computation that reads stream n, or the function that writes it.
func (s *specializer) streamValue(pos diag.Pos, n int) typed.Expr {
	q, stream := s.sequence(), s.streams[n]
	port := s.program.Interface.Streams[n]
	if port.Unused = false; port.Input {
		return q.returning(pos, stream.within.confine(pos, s.receive(q, pos, prim.Read, n, stream.element)))
	}
	params := variables(pos, spread(stream.element))
	fields := s.flatten(q, stream.within.confine(pos, q.regroup(pos, each(params, local), 1)[0]))
	return s.lambda(pos, params, q.then(pos, s.effect(pos, prim.Write, n, s.unit, fields...)))
}

func (s *specializer) print(pos diag.Pos, value *typed.Var) typed.Expr {
	const name = "print"
	ports, n := &s.program.Interface.Streams, len(s.streams)
	if s.printed != value.Type {
		port := s.port(name, "what is printed", pos, value.Type, nil)
		if i := slices.IndexFunc(*ports, func(p *abi.Port) bool { return p.Name == name }); i >= 0 && !s.separate {
			s.log.Fatal(diag.Errorf(pos, "this prints `%s`, but the output `print` carries `%s` since %s", port.Type, (*ports)[i].Type, (*ports)[i].Pos).
				WithHint("a stream has one type; declare an `output` for the other"))
		}
		s.printed, *ports = value.Type, append(*ports, port)
	}
	q := s.sequence()
	q.run(s.effect(pos, prim.Write, n, s.unit, s.flatten(q, local(value))...))
	return q.returning(pos, local(value))
}
