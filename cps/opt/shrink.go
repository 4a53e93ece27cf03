package opt

import (
	"slices"

	"samplec/cps"
	"samplec/internal/prim"
)

// queue is a first-in, first-out worklist.
type queue[T any] struct {
	items []T
	head  int
}

func (q *queue[T]) push(item T) { q.items = append(q.items, item) }
func (q *queue[T]) empty() bool { return q.head == len(q.items) }
func (q *queue[T]) reset()      { q.items, q.head = q.items[:0], 0 }

func (q *queue[T]) pop() T {
	item := q.items[q.head]
	if q.head++; q.empty() {
		q.reset()
	}
	return item
}

// enqueue puts a term, and what it defines, on the worklist.
func (o *optimizer) enqueue(t *cps.Term) {
	o.terms.push(t)
	for _, d := range t.Defs {
		o.defs.push(d)
	}
}

// shrink applies shrinking rewrites until the worklist is empty (Kennedy, section 4.1).
func (o *optimizer) shrink() {
	for {
		switch {
		case !o.terms.empty():
			if t := o.terms.pop(); !t.Removed() {
				o.reduce(t)
			}
		case !o.defs.empty():
			if d := o.defs.pop(); d.Group != nil {
				o.reduceDef(d)
			}
		default:
			return
		}
	}
}

// lost queues what may follow from v's having one occurrence fewer.
func (o *optimizer) lost(v *cps.Var) {
	switch {
	case v.Def != nil && v.Count() <= 1:
		o.defs.push(v.Def)
	case v.Term != nil && v.Count() == 0:
		o.terms.push(v.Term)
	}
}

// touch queues the definition whose body starts at or just before t, since a
// body of one or two terms may be an eta-redex.
func (o *optimizer) touch(t *cps.Term) {
	if t.Prev() != nil {
		t = t.Prev()
	}
	if t.Owner() != nil {
		o.defs.push(t.Owner())
	}
}

// substitute replaces v by w, and queues the terms that learn something by it.
func (o *optimizer) substitute(v, w *cps.Var) {
	if v.Def == nil && (w.Def != nil && w.Def.IsFunction() || informative(w)) {
		o.revisitUses(v)
	}
	v.ReplaceBy(w)
	o.lost(w)
}

func (o *optimizer) revisitUses(v *cps.Var) {
	for u := range v.Uses() {
		o.revealed = o.revealed || u.IsTarget()
		o.terms.push(u.Term)
	}
}

// informative reports whether some rewrite looks at the term that binds v.
func informative(v *cps.Var) bool {
	switch t := v.Term; {
	case t == nil:
		return false
	case t.Kind == cps.LetPrim:
		return t.Operator.Op == prim.Not
	case t.Kind == cps.LetEffect:
		return t.Action.Effect == prim.NewArray
	default:
		return t.Kind != cps.LetIndex && t.Kind != cps.LetLength
	}
}

// remove deletes a Let.
func (o *optimizer) remove(t *cps.Term) {
	next := t.Next
	t.Unlink()
	t.Release(o.lost)
	o.touch(next)
	o.rewrites++
}

// alias deletes a Let whose value is that of v.
func (o *optimizer) alias(t *cps.Term, v *cps.Var) {
	o.substitute(t.Var, v)
	o.remove(t)
}

// replace puts the terms from first onward in place of those from t onward.
func (o *optimizer) replace(t, first *cps.Term) {
	t.Supplant(first)
	t.ReleaseAll(o.lost)
	o.terms.push(first)
	o.touch(first)
	o.rewrites++
}

// detach takes d out of its group, and the group out of the program if that empties it.
func (o *optimizer) detach(d *cps.Def) {
	group := d.Group
	if d.Leave(); len(group.Defs) == 0 {
		o.remove(group)
	}
}

// discard deletes a definition that no live code mentions.
func (o *optimizer) discard(d *cps.Def) {
	o.detach(d)
	d.Body.ReleaseAll(o.lost)
	o.rewrites++
}

// reduceDef applies DEAD-CONT and DEAD-VAL, the linear beta rules, ETA-CONT and ETA-FUN.
func (o *optimizer) reduceDef(d *cps.Def) {
	v := d.Var
	switch {
	case v.Count() == 0:
		o.discard(d)
	case d.Recursive:
	case v.Count() == 1 && v.First().IsTarget():
		o.detach(d)
		o.beta(d, v.First().Term)
	case etaTarget(d) != nil:
		branch := v.First().Term
		o.substitute(v, etaTarget(d))
		o.discard(d)
		o.terms.push(branch)
	case v.Count() == 1:
		o.terms.push(v.First().Term) // an arm that changed may complete an ETA-CASE
	}
}

// beta moves the body of d, which is in no group, to the place of the jump or call at.
func (o *optimizer) beta(d *cps.Def, at *cps.Term) {
	for i, arg := range arguments(at) {
		o.substitute(d.Params[i], arg.Var())
	}
	if d.IsFunction() {
		o.substitute(d.Return, at.Cont(0))
		if at.Handler() != nil {
			o.substitute(d.Handler, at.Handler())
		} else if d.Handler.Count() > 0 {
			at.Precede(cps.NewGroup(cps.LetCont, o.unreachableHandler(d)))
		}
	}
	o.replace(at, d.Body)
}

// unreachableHandler takes the place of the handler of a function that is known
// not to raise, though it still mentions its handler.
func (o *optimizer) unreachableHandler(f *cps.Def) *cps.Def {
	pos := f.Var.Pos
	h := o.NewCont("", pos, o.NewVar("", pos))
	body := h.Start()
	body.Append(cps.NewHalt(pos, prim.FaultException))
	f.Handler.ReplaceBy(h.Var)
	return h
}

// arguments gives what a Jump or a Call passes to the parameters of its target.
func arguments(t *cps.Term) []*cps.Use {
	if t.Kind == cps.Call {
		return t.Args[1:]
	}
	return t.Args
}

// target gives the known function or continuation that t calls or jumps to, or nil.
func target(t *cps.Term) *cps.Def {
	switch t.Kind {
	case cps.Call:
		return t.Arg(0).Def
	case cps.Jump:
		return t.Cont(0).Def
	default:
		return nil
	}
}

// escapes reports whether d has any mention but as the target of a call or jump.
func escapes(d *cps.Def) bool {
	for u := range d.Var.Uses() {
		if !u.IsTarget() {
			return true
		}
	}
	return false
}

func mentionsExactly(uses []*cps.Use, vars []*cps.Var) bool {
	return slices.EqualFunc(uses, vars, func(u *cps.Use, v *cps.Var) bool { return u.Var() == v })
}

// etaTarget gives the function or continuation that d only passes its parameters to, or nil.
func etaTarget(d *cps.Def) *cps.Var {
	switch t := d.Body; {
	case !t.Ends() || !mentionsExactly(arguments(t), d.Params):
		return nil
	case d.IsFunction() && t.IsTailCall(d) && t.Arg(0).Owner != d:
		return t.Arg(0)
	case !d.IsFunction() && t.Kind == cps.Jump:
		return t.Cont(0)
	default:
		return nil
	}
}
