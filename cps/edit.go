package cps

import (
	"slices"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/prim"
)

// NewProgram makes a program whose Main has no body yet.
func NewProgram(ports *abi.Interface) *Program {
	p := &Program{Interface: ports}
	p.Main = p.NewFunction("main", diag.Pos{})
	return p
}

// NewCont makes a continuation with no body yet.
func (p *Program) NewCont(name string, pos diag.Pos, params ...*Var) *Def {
	d := &Def{Var: p.NewVar(name, pos)}
	d.Var.Def = d
	d.SetParams(params)
	return d
}

// NewFunction makes a function with no body yet.
func (p *Program) NewFunction(name string, pos diag.Pos, params ...*Var) *Def {
	d := p.NewCont(name, pos, params...)
	d.Return, d.Handler = p.NewVar("", pos), p.NewVar("", pos)
	d.Return.Owner, d.Handler.Owner = d, d
	return d
}

// SetParams makes d the binder of params.
func (d *Def) SetParams(params []*Var) {
	d.Params = params
	for _, v := range params {
		v.Owner = d
	}
}

// NewLet makes a term that binds v, and is in no body yet.
func NewLet(kind Kind, pos diag.Pos, v *Var, detail *Detail, args ...*Var) *Term {
	t := &Term{Kind: kind, Pos: pos, Var: v, Detail: detail}
	if v != nil {
		v.Term = t
	}
	t.SetArgs(args)
	return t
}

// NewEnd makes a transfer of control that is in no body yet.
func NewEnd(kind Kind, pos diag.Pos, detail *Detail, args []*Var, conts ...*Var) *Term {
	t := NewLet(kind, pos, nil, detail, args...)
	t.SetConts(conts)
	return t
}

// NewJump makes a Jump that is in no body yet.
func NewJump(pos diag.Pos, to *Var, args ...*Var) *Term { return NewEnd(Jump, pos, nil, args, to) }

// NewHalt makes an Exit that stops the design, and is in no body yet.
func NewHalt(pos diag.Pos, fault prim.Fault) *Term {
	return NewEnd(Exit, pos, &Detail{Action: prim.Action{Effect: prim.Halt, N: int(fault)}}, nil)
}

// NewGroup makes a LetFun or a LetCont that is in no body yet.
func NewGroup(kind Kind, defs ...*Def) *Term {
	t := &Term{Kind: kind, Defs: defs}
	for _, d := range defs {
		d.Group, t.Pos = t, d.Var.Pos
	}
	return t
}

// Add puts d in the group t.
func (t *Term) Add(d *Def) {
	t.Defs, d.Group, t.Pos = append(t.Defs, d), t, d.Var.Pos
}

// Leave takes d out of its group, which may be left empty.
func (d *Def) Leave() {
	i := slices.Index(d.Group.Defs, d)
	d.Group.Defs, d.Group = slices.Delete(d.Group.Defs, i, i+1), nil
}

// SetArgs replaces t's arguments.
func (t *Term) SetArgs(args []*Var) { t.Args = t.mention(t.Args, args) }

// SetConts replaces t's continuations.
func (t *Term) SetConts(conts []*Var) { t.Conts = t.mention(t.Conts, conts) }

func (t *Term) mention(old []*Use, vars []*Var) []*Use {
	for _, u := range old {
		u.unlink()
	}
	if len(vars) == 0 {
		return nil
	}
	store, uses := make([]Use, len(vars)), make([]*Use, len(vars))
	for i, v := range vars {
		uses[i] = &store[i]
		uses[i].Term = t
		uses[i].link(v)
	}
	return uses
}

// Cursor is the open end of a body that is being built.
type Cursor struct {
	def  *Def
	last *Term
}

// Start gives a cursor that writes d's body from the beginning.
func (d *Def) Start() Cursor { return Cursor{def: d} }

// Append adds t to the body, and gives it.
func (c *Cursor) Append(t *Term) *Term {
	if c.last == nil {
		c.def.Body, t.owner = t, c.def
	} else {
		c.last.Next, t.prev = t, c.last
	}
	c.last = t
	return t
}

// handOver gives t's place, as the successor of what is before it, to other.
func (t *Term) handOver(other *Term) {
	prev, owner := t.prev, t.owner
	t.prev, t.owner = nil, nil
	other.prev, other.owner = prev, owner
	if prev != nil {
		prev.Next = other
	} else {
		owner.Body = other
	}
}

// Precede puts the Let term let just before t.
func (t *Term) Precede(let *Term) {
	t.handOver(let)
	let.Next, t.prev = t, let
}

// Unlink takes a Let out of its body, to be put elsewhere or released.
func (t *Term) Unlink() {
	t.handOver(t.Next)
	t.Next = nil
}

// Supplant puts the terms from first onward in place of those from t onward.
// The old terms are still to be released.
func (t *Term) Supplant(first *Term) { t.handOver(first) }

// Release deletes the occurrences in t itself, which has left its body, and
// tells lost of each variable that had one.
func (t *Term) Release(lost func(*Var)) {
	t.removed = true
	for _, uses := range [...][]*Use{t.Args, t.Conts} {
		for _, u := range uses {
			u.unlink()
			lost(u.Var())
		}
	}
}

// ReleaseAll releases the terms from t onward, and everything under them.
func (t *Term) ReleaseAll(lost func(*Var)) {
	for ; t != nil; t = t.Next {
		t.Release(lost)
		for _, d := range t.Defs {
			d.Group = nil
			d.Body.ReleaseAll(lost)
		}
	}
}
