package direct

import (
	"slices"
	"strconv"

	"samplec/cps"
	"samplec/internal/prim"
)

// scope says which function is being written, and which continuation "return" means.
type scope struct {
	function *cps.Def
	ret      *cps.Var
}

// block writes the statements of d. What can follow at the same depth is written
// by the loop, so a long block does not nest.
func (w *writer) block(d *cps.Def, s scope) {
	if d != nil {
		w.statements(d.Body, s)
	}
}

func (w *writer) statements(t *cps.Term, s scope) {
	for t != nil {
		if w.pos = t.Pos; len(t.Defs) > 0 {
			w.pos = t.Defs[0].Var.Pos
		}
		switch {
		case t.Ends():
			next := w.leave(t, s)
			if t = nil; next != nil {
				t = next.Body
			}
			continue
		case t.Kind == cps.LetCont && w.styles[t.Defs[0].Var.ID] == sequel:
			k := t.Defs[0]
			w.braces(w.execInto(k), ";", func() { w.statements(t.Next, scope{s.function, k.Var}) })
			t = k.Body
			continue
		case t.Kind == cps.LetCont:
			w.continuations(t, s)
		case t.Kind == cps.LetFun:
			w.functions(t)
		default:
			w.let(t)
		}
		t = t.Next
	}
}

// execInto starts a statement that binds the parameters of k.
func (w *writer) execInto(k *cps.Def) string {
	if !slices.ContainsFunc(k.Params, func(v *cps.Var) bool { return v.Count() > 0 }) {
		return "exec "
	}
	return tuple(w.patterns(k.Params...)) + " = exec "
}

func (w *writer) continuations(group *cps.Term, s scope) {
	switch k := group.Defs[0]; {
	case len(group.Defs) > 1:
		w.dispatcher(group, s)
	case w.styles[k.Var.ID] == local:
		w.braces(apply(w.name(k.Var), w.patterns(k.Params...)...)+" ", "", func() { w.block(k, s) })
	}
}

// dispatcher writes mutually recursive continuations as one function, whose
// argument says which to enter.
func (w *writer) dispatcher(group *cps.Term, s scope) {
	name, entry := w.fresh("loop"), w.fresh("entry")
	constructors := w.declareChoice(len(group.Defs))
	for i, k := range group.Defs {
		w.entries[k] = [2]string{name, constructors[i]}
	}
	w.braces(apply(name, entry)+" = match ("+entry+") ", ";", func() {
		for i, k := range group.Defs {
			w.braces(apply(constructors[i], tuple(w.patterns(k.Params...)))+" => ", ",", func() { w.block(k, s) })
		}
	})
}

// placed gives k's definition if that is to be written where k is mentioned.
func (w *writer) placed(k *cps.Var) *cps.Def {
	if w.styles[k.ID] == inPlace {
		return k.Def
	}
	return nil
}

// pass gives the last statement that sends args to k, which is not placed.
func (w *writer) pass(k *cps.Var, args []string, s scope) string {
	switch entry, dispatched := w.entries[k.Def]; {
	case k == s.ret:
		return "return " + tuple(args)
	case k == s.function.Handler:
		return apply("raise", apply(w.raised(), args...))
	case dispatched:
		return apply(entry[0], apply(entry[1], tuple(args)))
	default:
		return apply(w.name(k), args...)
	}
}

// delayed is pass as an expression.
func (w *writer) delayed(k *cps.Var, arg string, s scope) string {
	return "{ " + w.pass(k, []string{arg}, s) + " }"
}

// leave writes a transfer of control, and gives the block that follows it, if any.
func (w *writer) leave(t *cps.Term, s scope) *cps.Def {
	switch t.Kind {
	case cps.Jump:
		return w.jump(t.Cont(0), w.values(t.Args), s)
	case cps.Call:
		return w.call(t, s)
	case cps.If:
		return w.branch(t, s)
	case cps.Case:
		w.match(t, s)
	default:
		w.exit(t)
	}
	return nil
}

func (w *writer) jump(k *cps.Var, args []string, s scope) *cps.Def {
	next := w.placed(k)
	if next == nil {
		w.line(w.pass(k, args, s))
	} else if len(args) > 0 {
		w.line(tuple(w.patterns(next.Params...)) + " = " + tuple(args) + ";")
	}
	return next
}

func (w *writer) call(t *cps.Term, s scope) *cps.Def {
	call, k := w.invocation(t.Arg(0), w.values(t.Args[1:])), t.Cont(0)
	switch next := w.placed(k); {
	case catches(t, s.function) && w.Raised != nil: // if nothing raises, there is no type to catch
		result, caught, rest := w.fresh("result"), w.fresh("caught"), w.fresh("rest")
		w.line(rest + " = exec try { " + result + " = exec " + call + "; return " + w.delayed(k, result, s) + " }")
		w.line("  catch { " + apply(w.raised(), caught) + " => { return " + w.delayed(t.Handler(), caught, s) + " } };")
		w.line(rest)
	case next != nil:
		w.line(w.execInto(next) + call + ";")
		return next
	case k == s.ret:
		w.line(call)
	default:
		result := w.fresh("result")
		w.line(result + " = exec " + call + ";")
		w.line(w.pass(k, []string{result}, s))
	}
	return nil
}

// branch writes an If. An arm that aborts is a guard, and the other follows it.
func (w *writer) branch(t *cps.Term, s scope) *cps.Def {
	arm := func(i int) func() { return func() { w.block(w.jump(t.Cont(i), nil, s), s) } }
	switch cond := t.Arg(0); {
	case w.aborts[t.Cont(0).ID]:
		w.braces("if ("+w.value(cond)+") ", ";", arm(0))
		return w.jump(t.Cont(1), nil, s)
	case w.aborts[t.Cont(1).ID]:
		w.braces("if (!"+w.operand(cond)+") ", ";", arm(1))
		return w.jump(t.Cont(0), nil, s)
	default:
		w.line("if (" + w.value(cond) + ") {")
		w.indented(arm(0))
		w.braces("} else ", "", arm(1))
		return nil
	}
}

func (w *writer) match(t *cps.Term, s scope) {
	constructors := w.dataType(t.Data).constructors
	w.braces("match ("+w.value(t.Arg(0))+") ", "", func() {
		for i, tag := range t.Tags {
			w.arm(constructors[tag], t.Cont(i), s)
		}
		switch {
		case len(t.Tags) == len(constructors):
		case len(t.Conts) > len(t.Tags):
			w.arm("_", t.Cont(len(t.Tags)), s)
		default:
			w.line("_ => " + apply("raise", w.fatal()) + ", // cannot happen")
		}
	})
}

func (w *writer) arm(constructor string, k *cps.Var, s scope) {
	if body := w.placed(k); body != nil {
		w.braces(construct(constructor, w.patterns(body.Params...))+" => ", ",", func() { w.block(body, s) })
		return
	}
	fields := w.freshNames("field", k.Arity())
	w.line(construct(constructor, fields) + " => { " + w.pass(k, fields, s) + " },")
}

func (w *writer) exit(t *cps.Term) {
	switch t.Action.Effect {
	case prim.Finish:
		w.line("return " + w.send(w.Interface.Result, w.values(t.Args)))
	case prim.Retry:
		w.line("raise(Reject)")
	default:
		if prim.Fault(t.Action.N) == prim.FaultIndex {
			w.line("_ = [0][1]; // the index fault")
		}
		w.line(apply("raise", w.fatal()))
	}
}

func (w *writer) effect(t *cps.Term) string {
	args, n := w.values(t.Args), t.Action.N
	switch effect := t.Action.Effect; effect {
	case prim.Sample:
		return "sample"
	case prim.NewMVar:
		return "newEmptyMVar"
	case prim.TakeMVar:
		return apply("readMVar", args...)
	case prim.Bits, prim.NewArray:
		return apply(effect.String(), append([]string{strconv.Itoa(n)}, args...)...)
	case prim.Fork:
		return apply("fork", w.invocation(t.Arg(0), nil))
	case prim.Write:
		port := w.Interface.Streams[n]
		switch beat := w.send(port, args); {
		case !isPrint(port):
			return apply("write", w.ports[port], beat)
		case t.Var.Count() == 0:
			return apply("print", beat)
		default:
			return "{ exec " + apply("print", beat) + "; return () }"
		}
	default:
		return apply(effect.String(), args...)
	}
}
