package kernel

import (
	"math/bits"

	"samplec/internal/limb"
	"samplec/sim/wasm"
)

// bodyWriter writes the code of one body.
type bodyWriter struct {
	*function
	*plan
	stage int
}

func (w *bodyWriter) write() {
	waits := !w.Wait.Is(0)
	if waits {
		w.test(w.Wait, false)
		w.Open(wasm.If, wasm.Void)
	}
	for _, g := range w.groups {
		switch {
		case g.when.Is(1):
			w.effects(g.effects, nil)
		case g.branches():
			w.branch(g)
		default:
			w.values[g.when].uses += len(g.effects) - 1
			w.effects(g.effects, g.when)
		}
	}
	if waits {
		w.Op(wasm.End)
	}
}

func (w *bodyWriter) branch(g *group) {
	inside := map[*limb.Value]int{}
	for _, effect := range g.effects {
		w.prepare(effect.Value, g.scope, inside)
		w.prepare(effect.Address, g.scope, inside)
	}
	w.test(g.when, true)
	for _, effect := range g.effects {
		if effect.Address == nil {
			w.save(effect.Slot, inside[w.reads[effect.Slot]])
		}
	}
	w.Open(wasm.If, wasm.Void)
	w.effects(g.effects, nil)
	w.Op(wasm.End)
}

// prepare computes what v needs from outside scope s, ahead of a branch into s.
// It counts the uses of each value that are left for inside.
func (w *bodyWriter) prepare(v *limb.Value, s *scope, inside map[*limb.Value]int) {
	if v == nil {
		return
	}
	inside[v]++
	switch at := w.values[v]; {
	case inside[v] > 1 || len(v.Args) == 0 || at.local != 0:
	case at.scope.within(s):
		for _, arg := range v.Args {
			w.prepare(arg, s, inside)
		}
	default:
		w.compute(v)
		w.keep(v, wasm.LocalSet)
	}
}

// effects writes effects without a branch. If when is not nil and does not hold,
// their slots keep their values.
func (w *bodyWriter) effects(effects []Effect, when *limb.Value) {
	for _, effect := range effects {
		if effect.Address != nil {
			w.value(effect.Address)
			w.value(effect.Value)
			stores := [...]wasm.Opcode{wasm.I64Store8, wasm.I64Store16, wasm.I64Store32, wasm.I64Store}
			w.Access(stores[bits.TrailingZeros(uint(effect.Size))], effect.Offset)
			continue
		}
		w.set(w.home(effect.Slot), func() {
			w.value(effect.Value)
			if when != nil {
				w.get(w.home(effect.Slot))
				w.test(when, true)
				w.Op(wasm.Select)
			}
			w.save(effect.Slot, 0)
		})
	}
}

// save keeps the old value of a slot that is about to be written, if it has more
// than so many uses to come.
func (w *bodyWriter) save(slot Slot, uses int) {
	if v := w.reads[slot]; v != nil && w.values[v].local == 0 && w.values[v].uses > uses {
		w.get(w.oldValue(slot, w.stage))
		w.keep(v, wasm.LocalSet)
	}
}

// keep puts v, which is on the stack, in a local.
func (w *bodyWriter) keep(v *limb.Value, how wasm.Opcode) {
	kind := wasm.I64
	if v.Op == limb.Address {
		kind = wasm.I32
	}
	w.values[v].local = w.Local(kind)
	w.Op(how, w.values[v].local)
}

// value pushes v.
func (w *bodyWriter) value(v *limb.Value) {
	at := w.values[v]
	at.uses--
	switch {
	case v.IsConst():
		w.Const(int64(v.N))
	case at.local != 0:
		w.Op(wasm.LocalGet, at.local)
	case v.Op == limb.Var:
		w.get(w.oldValue(Slot(v.N), w.stage))
	default:
		w.compute(v)
		if at.uses > 0 {
			w.keep(v, wasm.LocalTee)
		}
	}
}

// test pushes, as an i32, whether the truth value v equals want.
func (w *bodyWriter) test(v *limb.Value, want bool) {
	at := w.values[v]
	if at.uses == 1 && at.local == 0 && isTest(v) {
		at.uses--
		w.compare(v, want)
		return
	}
	w.value(v)
	w.Const(0)
	w.Op(choose(want, wasm.I64Ne, wasm.I64Eq))
}

func isTest(v *limb.Value) bool {
	return v.Op == limb.Eq || v.Op == limb.Below || v.Op == limb.Less || v.Negated() != nil
}

// compare is test for a v that is a comparison or a negation.
func (w *bodyWriter) compare(v *limb.Value, want bool) {
	if v.Op == limb.Xor {
		w.test(v.Args[0], !want)
		return
	}
	w.value(v.Args[0])
	w.value(v.Args[1])
	switch v.Op {
	case limb.Eq:
		w.Op(choose(want, wasm.I64Eq, wasm.I64Ne))
	case limb.Below:
		w.Op(choose(want, wasm.I64LtU, wasm.I64GeU))
	default:
		w.Op(choose(want, wasm.I64LtS, wasm.I64GeS))
	}
}

func choose(first bool, yes, no wasm.Opcode) wasm.Opcode {
	if first {
		return yes
	}
	return no
}

// compute pushes v, working it out from its arguments.
func (w *bodyWriter) compute(v *limb.Value) {
	switch v.Op {
	case limb.Eq, limb.Below, limb.Less:
		w.compare(v, true)
		w.Op(wasm.I64ExtendI32U)
	case limb.Select:
		w.selection(v)
	case limb.Add, limb.Sub, limb.Mul, limb.And, limb.Or, limb.Xor:
		w.binary(v)
	default:
		w.value(v.Args[0])
		w.unary(v)
	}
}

func (w *bodyWriter) binary(v *limb.Value) {
	w.value(v.Args[0])
	if y := v.Args[1]; v.Op == limb.Add && y.IsConst() && int64(y.N) < 0 {
		// wazero makes an immediate operand only of a constant that is not negative.
		w.Const(-int64(y.N))
		w.Op(wasm.I64Sub)
		return
	}
	w.value(v.Args[1])
	w.Op([...]wasm.Opcode{
		limb.Add: wasm.I64Add, limb.Sub: wasm.I64Sub, limb.Mul: wasm.I64Mul,
		limb.And: wasm.I64And, limb.Or: wasm.I64Or, limb.Xor: wasm.I64Xor,
	}[v.Op])
}

// unary turns v's argument, which is on the stack, into v.
func (w *bodyWriter) unary(v *limb.Value) {
	size := bits.TrailingZeros(uint(v.Size))
	switch v.Op {
	case limb.Shl:
		w.shift(wasm.I64Shl, v.N)
	case limb.Shr:
		w.shift(wasm.I64ShrU, v.N)
	case limb.Sar:
		w.shift(wasm.I64ShrS, v.N)
	case limb.Extend:
		w.extend(v.N)
	case limb.Address:
		w.Op(wasm.I32WrapI64)
	case limb.Load:
		w.Access([...]wasm.Opcode{wasm.I64Load8U, wasm.I64Load16U, wasm.I64Load32U, wasm.I64Load}[size], int(v.N))
	case limb.LoadSigned:
		w.Access([...]wasm.Opcode{wasm.I64Load8S, wasm.I64Load16S, wasm.I64Load32S}[size], int(v.N))
	}
}

func (w *bodyWriter) shift(op wasm.Opcode, n uint64) {
	w.Const(int64(n))
	w.Op(op)
}

func (w *bodyWriter) extend(width uint64) {
	switch width {
	case 8:
		w.Op(wasm.I64Extend8S)
	case 16:
		w.Op(wasm.I64Extend16S)
	case 32:
		w.Op(wasm.I64Extend32S)
	default:
		w.shift(wasm.I64Shl, 64-width)
		w.shift(wasm.I64ShrS, 64-width)
	}
}

func (w *bodyWriter) selection(v *limb.Value) {
	cond, yes, no := v.Args[0], v.Args[1], v.Args[2]
	at := w.values[v]
	if !at.branches(cond) {
		w.value(yes)
		w.value(no)
		w.test(cond, true)
		w.Op(wasm.Select)
		return
	}
	w.prepare(yes, at.arms[0], map[*limb.Value]int{})
	w.prepare(no, at.arms[1], map[*limb.Value]int{})
	w.test(cond, true)
	w.Open(wasm.If, wasm.I64)
	w.value(yes)
	w.Op(wasm.Else)
	w.value(no)
	w.Op(wasm.End)
}
