package direct

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"samplec/cps"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// An expression is written where it is used only if it is short, and that is near.
const (
	maxInlineLength   = 60
	maxInlineDistance = 32
)

func (w *writer) let(t *cps.Term) {
	switch t.Kind {
	case cps.LetConst:
	case cps.LetFault:
		w.line("_ = " + w.faulting(t.Fault) + "; // the " + t.Fault.String() + " fault")
	case cps.LetEffect:
		w.run(t)
	case cps.LetMember:
		w.member(t)
	default:
		if text := w.expression(t); len(text) <= maxInlineLength && movesToUse(t) {
			w.text[t.Var.ID] = text
		} else {
			w.line(w.patterns(t.Var)[0] + " = " + text + ";")
		}
	}
}

func (w *writer) run(t *cps.Term) {
	switch t.Action.Effect {
	case prim.Param:
		port := w.Interface.Params[t.Action.N]
		w.text[t.Var.ID] = w.receive(port, w.ports[port])
	case prim.Read:
		port, beat := w.Interface.Streams[t.Action.N], w.fresh("beat")
		w.line(beat + " = exec " + apply("read", w.ports[port]) + ";")
		w.text[t.Var.ID] = w.receive(port, beat)
	default:
		if t.Var.Count() == 0 {
			w.line("exec " + w.effect(t) + ";")
		} else {
			w.line(w.name(t.Var) + " = exec " + w.effect(t) + ";")
		}
	}
}

// member binds one member of a tuple. A port's only field is the port's own value.
func (w *writer) member(t *cps.Term) {
	if t.Size == 1 && t.Arg(0).Count() == 1 {
		w.text[t.Var.ID] = w.value(t.Arg(0))
		return
	}
	pattern := slices.Repeat([]string{"_"}, t.Size)
	pattern[t.N] = w.name(t.Var)
	w.line(tuple(pattern) + " = " + w.value(t.Arg(0)) + ";")
}

// movesToUse reports whether t can be evaluated at its only use instead. Faults
// that do not halt commute, so it may pass only terms that have no other effect.
func movesToUse(t *cps.Term) bool {
	if t.Var.Name != "" || t.Var.Count() != 1 || t.Kind == cps.LetIndex {
		return false
	}
	use := t.Var.First().Term
	if isLazy(use) || use.Kind == cps.LetMember {
		return false
	}
	for range maxInlineDistance {
		if t = t.Next; t == use {
			return true
		}
		if t.Ends() || t.Kind == cps.LetEffect || t.Kind == cps.LetIndex {
			break
		}
	}
	return false
}

// isLazy reports whether the source form of t may skip an operand.
func isLazy(t *cps.Term) bool {
	return t.Kind == cps.LetPrim && t.Operator.In.Kind == prim.KindBool && (t.Operator.Op == prim.And || t.Operator.Op == prim.Or)
}

func (w *writer) value(v *cps.Var) string {
	switch {
	case v.Is(cps.LetConst):
		return w.constant(v.Term.Type, v.Term.Value)
	case len(w.lifted[v.Def]) > 0:
		return w.closure(v)
	default:
		return w.name(v)
	}
}

func (w *writer) values(uses []*cps.Use) []string {
	texts := make([]string, len(uses))
	for i, u := range uses {
		texts[i] = w.value(u.Var())
	}
	return texts
}

// operand is value, in brackets if an operator is outermost.
func (w *writer) operand(v *cps.Var) string {
	text, depth := w.value(v), 0
	for _, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case depth == 0 && strings.ContainsRune(" -!", r):
			return "(" + text + ")"
		}
	}
	return text
}

func (w *writer) expression(t *cps.Term) string {
	switch t.Kind {
	case cps.LetPrim:
		return w.operation(t)
	case cps.LetTuple:
		return tuple(w.values(t.Args))
	case cps.LetConstruct:
		return construct(w.dataType(t.Data).constructors[t.N], w.values(t.Args))
	case cps.LetTable:
		return "[" + list(w.values(t.Args)) + "]"
	case cps.LetIndex:
		return w.operand(t.Arg(0)) + "[" + w.value(t.Arg(1)) + "]"
	default:
		return apply("length", w.values(t.Args)...)
	}
}

func (w *writer) operation(t *cps.Term) string {
	o := t.Operator
	for _, intrinsic := range prim.Intrinsics() {
		if intrinsic.Operator(w.format) == o {
			return apply(w.intrinsic(intrinsic.Name), w.values(t.Args)...)
		}
	}
	switch sign := symbol(o); {
	case sign != "" && len(t.Args) == 1:
		return sign + w.operand(t.Arg(0))
	case sign != "":
		return w.operand(t.Arg(0)) + " " + sign + " " + w.operand(t.Arg(1))
	case o.Op == prim.Confine:
		return apply(w.confine(), w.values(t.Args)...)
	case o.Op == prim.Convert && o.Out.Format == w.format:
		return apply("toDouble", w.values(t.Args)...)
	case o.Op == prim.Convert:
		return apply(w.intrinsic("widen"), w.values(t.Args)...)
	default:
		return apply(o.Op.String(), w.values(t.Args)...)
	}
}

// symbol gives the operator's sign, or "" if it is written as a call.
func symbol(o prim.Operator) string {
	signs := [...]string{
		prim.Add: "+", prim.Sub: "-", prim.Mul: "*", prim.Div: "/", prim.Rem: "%", prim.Neg: "-",
		prim.And: "&", prim.Or: "|", prim.Xor: "^", prim.Not: "!", prim.Shl: "<<", prim.Shr: ">>",
		prim.Eq: "==", prim.Ne: "!=", prim.Lt: "<", prim.Le: "<=", prim.Gt: ">", prim.Ge: ">=",
	}
	if o.In.Kind == prim.KindBool {
		signs[prim.And], signs[prim.Or], signs[prim.Xor] = "&&", "||", "!="
	}
	if int(o.Op) >= len(signs) {
		return ""
	}
	return signs[o.Op]
}

// faulting gives an expression that raises the fault and no other.
func (w *writer) faulting(fault prim.Fault) string {
	if fault == prim.FaultDomain {
		return "1 % 0"
	}
	return "abs(" + w.constant(prim.Fixed(w.format), w.format.Range().Lo) + ")"
}

func (w *writer) constant(t prim.Type, raw num.Int) string {
	switch {
	case t.Kind == prim.KindBool:
		return strconv.FormatBool(!raw.Is(0))
	case t.Kind == prim.KindInt:
		return raw.String()
	case t.Format == w.format:
		return decimal(t.Format, raw)
	default:
		return apply(w.asWide(), decimal(t.Format, raw))
	}
}

// decimal gives the shortest literal that rounds to raw and draws no warning.
func decimal(format num.Format, raw num.Int) string {
	exact := new(big.Rat).SetFrac(raw.Big(), num.Pow2(format.Frac).Big())
	tolerance := new(big.Rat).Mul(new(big.Rat).Abs(exact), big.NewRat(1, 1000))
	for digits := 1; ; digits++ {
		text := exact.FloatString(digits)
		written, _ := new(big.Rat).SetString(text)
		if off := new(big.Rat).Sub(written, exact); format.Round(written).Equal(raw) && off.Abs(off).Cmp(tolerance) <= 0 {
			return text
		}
	}
}
