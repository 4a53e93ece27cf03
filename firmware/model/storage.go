package model

import (
	"fmt"
	"strings"

	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/internal/word"
)

const limbBits = 64

// cType is how C holds a number. One of more than 64 bits is an array of unsigned
// limbs in two's complement, the lowest first.
type cType struct {
	bits   int
	signed bool
}

func boolType() cType { return cType{bits: 1} }

// variableType gives the type to compute in. It is signed, so that C never mixes the two kinds.
func variableType(r num.Range) cType {
	width := r.Union(num.Between(-1, -1)).Width()
	if width <= 32 {
		return cType{32, true}
	}
	limbs := (width + limbBits - 1) / limbBits
	return cType{limbs * limbBits, limbs == 1}
}

// packedType gives the smallest type for the elements of an array.
func packedType(r num.Range) cType {
	for _, bits := range []int{8, 16, 32} {
		if r.Width() <= bits {
			return cType{bits, r.Signed()}
		}
	}
	return variableType(r)
}

func (t cType) limbs() int { return (t.bits + limbBits - 1) / limbBits }

func (t cType) wide() bool { return t.bits > limbBits }

// String names the type, or its limbs' type.
func (t cType) String() string {
	switch {
	case t == boolType():
		return "bool"
	case t.signed:
		return fmt.Sprintf("int%d_t", t.bits)
	}
	return fmt.Sprintf("uint%d_t", min(t.bits, limbBits))
}

func (t cType) declarator(name string) string {
	if t.wide() {
		return fmt.Sprintf("%s[%d]", name, t.limbs())
	}
	return name
}

func wider(a, b cType) cType {
	if a.bits < b.bits {
		return b
	}
	return a
}

// literal gives each limb of v.
func (t cType) literal(v num.Int) []string {
	if t.wide() || t == (cType{bits: limbBits}) {
		parts := make([]string, t.limbs())
		for i := range parts {
			parts[i] = limbLiteral(limb.Of(v, i))
		}
		return parts
	}
	switch v = v.Wrap(t.bits, t.signed); {
	case t.signed && t.bits >= 32 && v.Equal(num.Bits(t.bits, true).Lo):
		return []string{fmt.Sprintf("INT%d_MIN", t.bits)}
	case t.bits == limbBits:
		return []string{fmt.Sprintf("INT64_C(%s)", v)}
	}
	return []string{v.String()}
}

func limbLiteral(n uint64) string { return fmt.Sprintf("UINT64_C(0x%X)", n) }

// operand is a number in C: a constant, or an expression for each of its limbs.
type operand struct {
	cType
	parts    []string
	constant num.Int // if there are no parts
	remark   string  // a comment to go after the constant
}

// at gives the operand that an expression of type t stands for.
func (t cType) at(expression string) operand {
	if !t.wide() {
		return operand{cType: t, parts: []string{expression}}
	}
	return limbsOf(expression, 0, t.limbs())
}

// limbsOf gives the number in count elements of an array of limbs.
func limbsOf(array string, first, count int) operand {
	x := operand{cType: cType{bits: count * limbBits}}
	for i := range count {
		x.parts = append(x.parts, fmt.Sprintf("%s[%d]", array, first+i))
	}
	return x
}

// as gives each limb of x in the type t, which must hold its value.
func (x operand) as(t cType) []string {
	if x.parts == nil {
		parts := t.literal(x.constant)
		parts[0] += x.remark
		return parts
	}
	parts := make([]string, t.limbs())
	for i := range parts {
		switch {
		case i >= len(x.parts):
			parts[i] = fmt.Sprintf("SIGN(%s)", x.parts[len(x.parts)-1])
		case x.String() == t.String():
			parts[i] = x.parts[i]
		default:
			parts[i] = fmt.Sprintf("(%s)%s", t, x.parts[i])
		}
	}
	return parts
}

// scalar gives x in a type that is not wide.
func (x operand) scalar(t cType) string { return x.as(t)[0] }

// array is a table, or a column of a memory.
type array struct {
	element cType
	name    string
	length  int
}

func (a array) at(index string) operand { return a.element.at(a.name + "[" + index + "]") }

// table defines a constant array.
func (u *unit) table(t *word.Table) array {
	values := t.Values
	a := array{packedType(t.Bounds(0, len(values)-1)), fmt.Sprintf("table%d", len(u.Tables)), len(values)}
	texts := make([]string, len(values))
	for i, v := range values {
		if texts[i] = strings.Join(a.element.literal(v), ", "); a.element.wide() {
			texts[i] = "{" + texts[i] + "}"
		}
	}
	declarator := a.element.declarator(fmt.Sprintf("%s[%d]", a.name, a.length))
	u.Tables = append(u.Tables, fmt.Sprintf("%sstatic const %s %s = {\n%s\n};", heading(t.Name), a.element, declarator, filled(texts, indent)))
	return a
}
