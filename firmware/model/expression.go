package model

import (
	"fmt"
	"math"
	"strings"

	"samplec/internal/limb"
	"samplec/internal/num"
)

// maxInlined is the longest expression that is written within another.
const maxInlined = 48

// expressions writes limb values as straight-line C on uint64_t, where nothing
// is undefined. A value gets a name if it is used twice or is long.
type expressions struct {
	code
	limbs  limb.Builder
	leaves []leaf // by the number of a limb.Var
	uses   map[*limb.Value]int
	names  map[*limb.Value]string
	named  int
}

// leaf is a value that limbs have no operation for.
type leaf struct {
	args []*limb.Value
	text func() string
}

func newExpressions() expressions {
	return expressions{uses: map[*limb.Value]int{}, names: map[*limb.Value]string{}}
}

func (e *expressions) leaf(args []*limb.Value, text func() string) *limb.Value {
	e.leaves = append(e.leaves, leaf{args, text})
	return e.limbs.Var(len(e.leaves)-1, limbBits)
}

// count notes a use of each value. All are counted before any is written.
func (e *expressions) count(values ...*limb.Value) {
	for _, v := range values {
		switch e.uses[v]++; {
		case e.uses[v] > 1:
		case v.Op == limb.Var:
			e.count(e.leaves[v.N].args...)
		default:
			e.count(v.Args...)
		}
	}
}

func (e *expressions) fresh() string {
	e.named++
	return fmt.Sprintf("t%d", e.named)
}

func (e *expressions) bind(v *limb.Value, text string) string {
	e.names[v] = e.fresh()
	e.line("const uint64_t %s = %s;", e.names[v], text)
	return e.names[v]
}

// text gives an expression for v, of type uint64_t unless v is a comparison or a small constant.
func (e *expressions) text(v *limb.Value) string {
	switch {
	case v.IsConst() && v.N <= math.MaxUint16:
		return fmt.Sprintf("%du", v.N)
	case v.IsConst():
		return limbLiteral(v.N)
	case e.names[v] != "":
		return e.names[v]
	}
	text := e.spell(v)
	if e.uses[v] > 1 || v.Op == limb.Var || len(text) > maxInlined {
		return e.bind(v, text)
	}
	return text
}

// name gives v as a name or a constant. C compilers warn of some tests whose operands they can see into.
func (e *expressions) name(v *limb.Value) string {
	text := e.text(v)
	if v.IsConst() || e.names[v] != "" {
		return text
	}
	return e.bind(v, text)
}

// operand gives v so that it can stand beside any operator.
func (e *expressions) operand(v *limb.Value) string {
	text := e.text(v)
	switch {
	case !strings.Contains(text, " ") || v.Op == limb.Sar || v.Op == limb.Extend:
		return text
	case isComparison(v):
		return "(uint64_t)(" + text + ")"
	}
	return "(" + text + ")"
}

func isComparison(v *limb.Value) bool {
	return v.Op == limb.Eq || v.Op == limb.Below || v.Op == limb.Less
}

func (e *expressions) signed(v *limb.Value) string {
	if v.IsConst() {
		return cType{limbBits, true}.literal(num.OfUint(v.N))[0]
	}
	return "(int64_t)" + e.name(v)
}

func (e *expressions) spell(v *limb.Value) string {
	switch v.Op {
	case limb.Var:
		return e.leaves[v.N].text()
	case limb.Shl:
		return fmt.Sprintf("%s << %d", e.operand(v.Args[0]), v.N)
	case limb.Shr:
		return fmt.Sprintf("%s >> %d", e.operand(v.Args[0]), v.N)
	case limb.Sar:
		return fmt.Sprintf("SAR(%s, %d)", e.text(v.Args[0]), v.N)
	case limb.Extend:
		return fmt.Sprintf("EXTEND(%s, %d)", e.text(v.Args[0]), v.N)
	case limb.Eq:
		return e.name(v.Args[0]) + " == " + e.name(v.Args[1])
	case limb.Below:
		return e.name(v.Args[0]) + " < " + e.name(v.Args[1])
	case limb.Less:
		return e.signed(v.Args[0]) + " < " + e.signed(v.Args[1])
	case limb.Select:
		return e.choice(v.Args[0], v.Args[1], v.Args[2])
	}
	symbol := [...]string{limb.Add: "+", limb.Sub: "-", limb.Mul: "*", limb.And: "&", limb.Or: "|", limb.Xor: "^"}[v.Op]
	return e.operand(v.Args[0]) + " " + symbol + " " + e.operand(v.Args[1])
}

func (e *expressions) choice(condition, yes, no *limb.Value) string {
	test := e.name
	if isComparison(condition) {
		test = e.text
	}
	if yes.IsConst() && no.IsConst() {
		return test(condition) + " ? " + limbLiteral(yes.N) + " : " + e.text(no)
	}
	return test(condition) + " ? " + e.operand(yes) + " : " + e.operand(no)
}
