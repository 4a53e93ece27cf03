package flow

import (
	"cmp"
	"slices"

	"samplec/cps"
	"samplec/internal/abi"
	"samplec/internal/prim"
)

// unify merges two shapes and, with them, their parts.
func unify(x, y *Shape) {
	if x, y = x.find(), y.find(); x == y {
		return
	}
	if len(x.Variants) < len(y.Variants) {
		x, y = y, x
	}
	y.merged = x
	// The parts are merged only once x is whole, since they may include x.
	var parts [][2]*Shape
	share := func(mine **Shape, theirs *Shape) {
		if *mine == nil {
			*mine = theirs
		} else if theirs != nil {
			parts = append(parts, [2]*Shape{*mine, theirs})
		}
	}
	shareAll := func(mine *[]*Shape, theirs []*Shape) {
		for i, shape := range theirs {
			if i == len(*mine) {
				*mine = append(*mine, nil)
			}
			share(&(*mine)[i], shape)
		}
	}
	share(&x.Element, y.Element)
	share(&x.Result, y.Result)
	shareAll(&x.Params, y.Params)
	for _, theirs := range y.Variants {
		if mine := x.Variant(theirs.Key); mine == nil {
			x.add(theirs)
		} else {
			shareAll(&mine.Fields, theirs.Fields)
			mine.absorb(theirs)
		}
	}
	*y = Shape{merged: x}
	for _, pair := range parts {
		unify(pair[0], pair[1])
	}
}

func (v *Variant) absorb(other *Variant) {
	switch {
	case v.built && other.built:
		v.Shortest, v.Longest = min(v.Shortest, other.Shortest), max(v.Longest, other.Longest)
	case other.built:
		v.built, v.Origin, v.Shortest, v.Longest = true, other.Origin, other.Shortest, other.Longest
	}
}

// require gives v's shape all that part has.
func (a *Analysis) require(v *cps.Var, part *Shape) {
	a.shapes = append(a.shapes, part)
	if a.ofVar[v.ID] == nil {
		a.ofVar[v.ID] = part
	}
	unify(a.Shape(v), part)
}

func built(origin *cps.Var, key Key, fields ...*Shape) *Shape {
	return &Shape{Variants: []*Variant{{Key: key, Fields: fields, Origin: origin, built: true}}}
}

func (a *Analysis) shapesOf(vars []*cps.Var) []*Shape {
	shapes := make([]*Shape, len(vars))
	for i, v := range vars {
		shapes[i] = a.Shape(v)
	}
	return shapes
}

// received gives the shapes that the continuation k takes.
func (a *Analysis) received(k *cps.Var) []*Shape {
	switch {
	case k.Def != nil:
		return a.shapesOf(k.Def.Params)
	case k == k.Owner.Handler:
		return []*Shape{a.Raised}
	}
	return []*Shape{a.Shape(k)}
}

func (a *Analysis) constrain(t *cps.Term) {
	args := a.shapesOf(cps.Vars(t.Args))
	switch t.Kind {
	case cps.LetConst, cps.LetTuple, cps.LetConstruct:
		a.require(t.Var, built(t.Var, KeyOf(t.Var), args...))
	case cps.LetPrim:
		a.require(t.Var, built(t.Var, Key{Type: t.Operator.Out}))
	case cps.LetLength:
		a.require(t.Var, built(t.Var, Key{Type: prim.Int()}))
	case cps.LetMember:
		unify(a.field(args[0], Key{Kind: Tuple}, t.N), a.Shape(t.Var))
	case cps.LetTable:
		a.sequence(t.Var, KeyOf(t.Var), len(args), args)
	case cps.LetIndex:
		a.require(t.Arg(0), &Shape{Element: a.Shape(t.Var)})
	case cps.LetEffect:
		a.effect(t, args)
	case cps.LetFun:
		for _, f := range t.Defs {
			function := built(f.Var, KeyOf(f.Var))
			function.Params, function.Result = a.shapesOf(f.Params), a.Shape(f.Return)
			a.require(f.Var, function)
		}
	default:
		a.transfer(t, args)
	}
}

func (a *Analysis) transfer(t *cps.Term, args []*Shape) {
	switch t.Kind {
	case cps.Jump:
		for i, param := range a.received(t.Cont(0)) {
			unify(param, args[i])
		}
	case cps.Call:
		a.require(t.Arg(0), &Shape{Params: args[1:], Result: a.received(t.Cont(0))[0]})
		if handler := t.Handler(); handler != nil {
			unify(a.Raised, a.received(handler)[0])
		}
	case cps.Case:
		for arm, tag := range t.Tags {
			for i, param := range a.received(t.Cont(arm)) {
				unify(a.field(args[0], Key{Kind: Constructor, N: tag}, i), param)
			}
		}
	}
}

// field gives the shape of a field that is read, of a variant that may never be built.
func (a *Analysis) field(s *Shape, key Key, i int) *Shape {
	s = s.find()
	v := s.Variant(key)
	if v == nil {
		v = &Variant{Key: key}
		s.add(v)
	}
	for len(v.Fields) <= i {
		v.Fields = append(v.Fields, a.newShape())
	}
	return v.Fields[i]
}

func (a *Analysis) sequence(v *cps.Var, key Key, length int, elements []*Shape) {
	s := built(v, key)
	s.Element, s.Variants[0].Shortest, s.Variants[0].Longest = elements[0], length, length
	a.require(v, s)
	for _, element := range elements[1:] {
		unify(elements[0], element)
	}
}

func (a *Analysis) effect(t *cps.Term, args []*Shape) {
	ports := a.program.Interface
	switch t.Action.Effect {
	case prim.Sample:
		a.require(t.Var, built(t.Var, Key{Type: prim.Fixed(ports.Format)}))
	case prim.Bits:
		a.require(t.Var, built(t.Var, Key{Type: prim.Int()}))
	case prim.Param:
		a.port(t.Var, ports.Params[t.Action.N])
	case prim.Read:
		a.port(t.Var, ports.Streams[t.Action.N])
	case prim.NewRef:
		a.sequence(t.Var, Key{Kind: Mutable}, 1, args)
	case prim.NewArray:
		a.sequence(t.Var, Key{Kind: Mutable}, t.Action.N, args)
	case prim.NewMVar:
		a.sequence(t.Var, Key{Kind: Mutable}, 1, []*Shape{a.newShape()})
	case prim.Fork:
		a.require(t.Arg(0), &Shape{Result: a.newShape()})
		a.require(t.Var, built(t.Var, Key{Kind: Tuple}))
	case prim.ReadRef, prim.Get, prim.TakeMVar:
		a.require(t.Arg(0), &Shape{Element: a.Shape(t.Var)})
	case prim.WriteRef, prim.Set, prim.PutMVar:
		a.require(t.Arg(0), &Shape{Element: args[len(args)-1]})
		fallthrough
	case prim.Write:
		a.require(t.Var, built(t.Var, Key{Kind: Tuple}))
	}
}

func (a *Analysis) port(v *cps.Var, port *abi.Port) {
	var fields []*Shape
	for _, field := range port.Fields {
		fields = append(fields, built(nil, Key{Type: field.Type}))
	}
	a.shapes = append(a.shapes, fields...)
	a.require(v, built(v, Key{Kind: Tuple}, fields...))
}

// settle keeps the shapes that unification left and the variants that are built,
// and makes them point straight at each other.
func (a *Analysis) settle() {
	a.Raised = a.Raised.find()
	a.shapes = slices.DeleteFunc(a.shapes, func(s *Shape) bool { return s.merged != nil })
	findAll := func(shapes []*Shape) {
		for i, s := range shapes {
			shapes[i] = s.find()
		}
	}
	for i, s := range a.shapes {
		s.index, s.Element, s.Result = i, s.Element.find(), s.Result.find()
		findAll(s.Params)
		all := s.Variants
		slices.SortStableFunc(all, func(x, y *Variant) int { return cmp.Or(cmp.Compare(x.Kind, y.Kind), x.N-y.N) })
		s.Variants, s.byKey = all[:0], nil
		for _, v := range all {
			if v.built {
				v.Tag = len(s.Variants)
				findAll(v.Fields)
				s.add(v)
			}
		}
	}
}
