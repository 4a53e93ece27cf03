package specialize

import (
	"samplec/frontend/infer"
	"samplec/frontend/resolve"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// types makes each monomorphic type once.
type types struct {
	boolean, integer, double, wide, unit *typed.Type

	lists map[listKey]int
	made  map[typeKey]*typed.Type
	steps int
}

// listKey is a list of types: the number of a shorter list, and one type more.
type listKey struct {
	front int
	last  *typed.Type
}

type typeKey struct {
	kind typed.Kind
	data *resolve.Data
	args listKey
}

// maxTypeSteps bounds the work on types over the whole program.
const maxTypeSteps = 8_000_000

func newTypes(format num.Format) types {
	t := types{
		boolean: &typed.Type{Scalar: prim.Bool()}, integer: &typed.Type{Scalar: prim.Int()},
		double: &typed.Type{Scalar: prim.Fixed(format)}, wide: &typed.Type{Scalar: prim.Fixed(format.Wide())},
		lists: map[listKey]int{}, made: map[typeKey]*typed.Type{},
	}
	t.unit = t.compound(typed.KindTuple)
	return t
}

func (t *types) intern(kind typed.Kind, data *resolve.Data, args []*typed.Type) (made *typed.Type, fresh bool) {
	key := typeKey{kind: kind, data: data}
	for _, arg := range args {
		key.args = listKey{t.listNumber(key.args), arg}
	}
	if made = t.made[key]; made != nil {
		return made, false
	}
	made = &typed.Type{Kind: kind, Args: append([]*typed.Type(nil), args...), Size: sizeOf(args)}
	t.made[key] = made
	return made, true
}

// listNumber gives each list a number of its own, and the empty one 0.
func (t *types) listNumber(list listKey) int {
	if list.last == nil {
		return 0
	}
	number := t.lists[list]
	if number == 0 {
		number = len(t.lists) + 1
		t.lists[list] = number
	}
	return number
}

func sizeOf(parts []*typed.Type) int {
	total := 0
	for _, part := range parts {
		total += 1 + part.Size
	}
	return total
}

func (t *types) compound(kind typed.Kind, args ...*typed.Type) *typed.Type {
	made, _ := t.intern(kind, nil, args)
	return made
}

func (t *types) computation(result *typed.Type) *typed.Type {
	return t.compound(typed.KindComputation, result)
}

func (t *types) function(params []*typed.Type, result *typed.Type) *typed.Type {
	return t.compound(typed.KindFunction, append(params[:len(params):len(params)], result)...)
}

// spread gives the parameters of a function whose argument has type arg.
func spread(arg *typed.Type) []*typed.Type {
	if arg.Kind == typed.KindTuple {
		return arg.Args
	}
	return []*typed.Type{arg}
}

func paramsOf(fn *typed.Type) []*typed.Type { return fn.Args[:len(fn.Args)-1] }

// argument undoes spread.
func (t *types) argument(fn *typed.Type) *typed.Type {
	if params := paramsOf(fn); len(params) != 1 {
		return t.compound(typed.KindTuple, params...)
	}
	return fn.Args[0]
}

// choose makes the variables of scheme stand for the matching parts of t.
func (s *specializer) choose(scheme *infer.Type, t *typed.Type) {
	switch scheme = scheme.Resolved(); scheme.Kind {
	case infer.Function:
		s.choose(scheme.Args[0], s.argument(t))
		s.choose(scheme.Args[1], t.Result())
		return
	case infer.Output:
		s.choose(scheme.Args[0], s.argument(t))
		return
	case infer.Variable:
		s.chosen[scheme] = t
	}
	for i, arg := range scheme.Args {
		s.choose(arg, t.Args[i])
	}
}

// typeOf gives what t stands for in the current instance.
func (s *specializer) typeOf(t *infer.Type, pos diag.Pos) *typed.Type {
	t = t.Resolved()
	kind := t.Kind
	if kind == infer.Variable {
		if chosen := s.chosen[t]; chosen != nil {
			return chosen
		}
		kind = t.Default()
	}
	args := make([]*typed.Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = s.typeOf(arg, pos)
	}
	if s.steps += len(args); s.steps > maxTypeSteps {
		s.log.Fatal(diag.Errorf(pos, "once specialised, the program's types have more than %d parts in all, which is the limit", maxTypeSteps))
	}
	if kind == infer.Data {
		return s.data(t.Data, args, pos)
	}
	return s.bounded(s.represent(kind, args), pos)
}

func (s *specializer) bounded(t *typed.Type, pos diag.Pos) *typed.Type {
	if t.Size > infer.MaxTypeSize {
		s.log.Fatal(infer.TooLarge(pos))
	}
	return t
}

// represent gives the type for a kind. An input stream is the computation that
// reads it, and an output stream the function that writes it.
func (t *types) represent(kind infer.Kind, args []*typed.Type) *typed.Type {
	switch kind {
	case infer.Bool, infer.Int, infer.Double, infer.Wide:
		return [...]*typed.Type{infer.Bool: t.boolean, infer.Int: t.integer, infer.Double: t.double, infer.Wide: t.wide}[kind]
	case infer.Function:
		return t.function(spread(args[0]), args[1])
	case infer.Output:
		return t.function(spread(args[0]), t.computation(t.unit))
	}
	return t.compound([...]typed.Kind{
		infer.Tuple: typed.KindTuple, infer.Computation: typed.KindComputation, infer.Input: typed.KindComputation,
		infer.Table: typed.KindTable, infer.Array: typed.KindArray, infer.Ref: typed.KindRef, infer.MVar: typed.KindMVar,
	}[kind], args...)
}

func (s *specializer) data(data *resolve.Data, args []*typed.Type, pos diag.Pos) *typed.Type {
	made, fresh := s.intern(typed.KindData, data, args)
	if !fresh {
		return made
	}
	s.bounded(made, pos) // ends a type whose fields apply it to ever larger arguments
	shape, outer := s.Shapes[data], s.chosen
	s.chosen = map[*infer.Type]*typed.Type{}
	for i, param := range shape.Params {
		s.chosen[param] = args[i]
	}
	made.Name = data.Name
	size := made.Size
	for tag, symbol := range data.Constructors {
		fields := make([]*typed.Type, len(shape.Fields[tag]))
		for i, field := range shape.Fields[tag] {
			fields[i] = s.typeOf(field, pos)
		}
		size += sizeOf(fields)
		made.Constructors = append(made.Constructors, typed.Constructor{Name: symbol.Name, Fields: fields})
	}
	s.spend(pos, len(data.Constructors))
	s.chosen, made.Size = outer, size
	return s.bounded(made, pos)
}
