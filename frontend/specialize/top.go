package specialize

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"samplec/frontend/infer"
	"samplec/frontend/literal"
	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// start is the first part of Main: it reads the parameters, and then has the top's computation.
type start struct {
	*sequence
	top         *resolve.Symbol
	names       []string // of the parameters so far
	consts      map[string]string
	computation typed.Expr
}

// CanBeTop reports whether t is P r, or a function to P r.
func CanBeTop(t *infer.Type) bool {
	if t = t.Resolved(); t.Kind == infer.Function {
		t = t.Args[1].Resolved()
	}
	return t.Kind == infer.Computation
}

// topType decides what the top's type leaves open. A parameter that could be
// anything is a double, which takes the most of what --set may give it.
func (s *specializer) topType(top *resolve.Symbol) *typed.Type {
	scheme := s.Schemes[top].Type.Resolved()
	if !CanBeTop(scheme) {
		s.log.Fatal(diag.Errorf(top.Pos, "the top must be a computation `P t`, or a function that gives one, but `%s` is `%s`", top.Name, scheme).
			WithHint("write its body as `{ return ... }`"))
	}
	var open func(*infer.Type)
	open = func(t *infer.Type) {
		if t = t.Resolved(); t.Kind == infer.Variable && t.Default() == infer.Tuple {
			s.chosen[t] = s.double
		}
		for _, arg := range t.Args {
			open(arg)
		}
	}
	if scheme.Kind == infer.Function {
		open(scheme.Args[0])
	}
	return s.typeOf(scheme, top.Pos)
}

func (s *specializer) enter(top *resolve.Symbol) *start {
	s.program.Interface.Top = top.Name
	r := &start{sequence: s.sequence(), top: top, consts: map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(s.options.Consts)) {
		r.consts[syntax.Canonical(name)] = s.options.Consts[name]
	}
	if t := s.topType(top); t.Kind == typed.KindFunction {
		r.computation = s.callGlobal(top.Pos, top, t, r.arguments(t))
	} else {
		r.computation = s.global(top, t, top.Pos)
	}
	r.refuseUnknownConsts()
	return r
}

// written gives the function whose parameters name the top's, if there is one.
func (r *start) written() (fn *syntax.Function, own bool) {
	for symbol := r.top; symbol != nil && symbol.Kind == resolve.Global; {
		if fn, ok := symbol.Def.Value.(*syntax.Function); ok {
			return fn, symbol == r.top
		}
		alias, _ := symbol.Def.Value.(*syntax.Name)
		symbol = r.s.Symbols[alias]
	}
	return nil, false
}

func (r *start) arguments(t *typed.Type) []typed.Expr {
	fn, own := r.written()
	if fn == nil {
		return each(paramsOf(t), func(t *typed.Type) typed.Expr { return r.argument(nil, t, nil) })
	}
	types := paramsOf(t)
	if len(fn.Params) == 1 {
		types = []*typed.Type{r.s.argument(t)}
	}
	args := make([]typed.Expr, len(types))
	for i, param := range fn.Params {
		var within *declared
		if own && param.Bounds != nil {
			within = r.s.declareRange(param.Bounds)
		}
		args[i] = r.argument(param.Pattern, types[i], within)
	}
	return args
}

// argument gives the value for a pattern, with a port for each of its names.
// The top confines its own parameters, so within only describes the port.
func (r *start) argument(p syntax.Pattern, t *typed.Type, within *declared) typed.Expr {
	s, pos, name := r.s, r.top.Pos, "arg"+strconv.Itoa(len(r.names)+1)
	switch p := p.(type) {
	case *syntax.TuplePattern:
		members := make([]typed.Expr, len(p.Members))
		for i, inner := range p.Members {
			members[i] = r.argument(inner, t.Args[i], nil)
		}
		return s.tuple(pos, members...)
	case *syntax.Name:
		if p.Text != syntax.Wildcard {
			name = p.Text
		}
		if p.Pos.File == pos.File {
			pos = p.Pos
		}
	}
	for slices.Contains(r.names, name) {
		name += "_"
	}
	r.names = append(r.names, name)
	port := s.port(name, "the top's parameter `"+name+"`", pos, t, within)
	port.Input = true
	held := &typed.Var{Name: name, Pos: pos, Type: t}
	r.bind(held, r.source(port, t))
	return local(held)
}

// source gives the value of a parameter: that of --const, or else its port's.
func (r *start) source(port *abi.Port, t *typed.Type) typed.Expr {
	s := r.s
	text, constant := r.consts[port.Name]
	if !constant && len(port.Fields) > 0 {
		params := &s.program.Interface.Params
		*params = append(*params, port)
		return s.receive(r.sequence, port.Pos, prim.Param, len(*params)-1, t)
	}
	values, messages, problem := literal.Port(port, text)
	if problem != nil {
		values, messages = make([]abi.Value, len(port.Fields)), diag.List{problem}
	}
	for _, m := range messages {
		m.Text = "--const " + port.Name + ": " + m.Text
		s.log.Add(m)
	}
	fields := make([]typed.Expr, len(values))
	for i, field := range s.fieldTypes(t) {
		fields[i] = &typed.Const{Node: node(port.Pos, field), Value: values[i]}
	}
	return (&assembler{s, port.Pos, fields}).value(t)
}

func (r *start) refuseUnknownConsts() {
	for _, name := range slices.Sorted(maps.Keys(r.consts)) {
		if slices.Contains(r.names, name) {
			continue
		}
		hint := diag.DidYouMean(name, r.names)
		if hint == "" && len(r.names) > 0 {
			hint = "it has " + strings.Join(r.names, ", ")
		}
		r.s.log.Add(diag.Errorf(diag.Pos{}, "--const %s: the top `%s` has no such parameter", name, r.top.Name).WithHint(hint))
	}
}

// finish completes Main.
func (s *specializer) finish(r *start) typed.Expr {
	pos, result := r.top.Pos, r.run(s.guard(r.computation))
	if result.Type != s.unit {
		s.program.Interface.Result = s.port("result", "the top's result", pos, result.Type, nil)
	}
	fields := s.flatten(r.sequence, local(result))
	return r.then(pos, s.effect(pos, prim.Finish, 0, s.unit, fields...))
}
