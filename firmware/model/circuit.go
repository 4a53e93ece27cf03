package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/internal/word"
)

// circuit turns an operator's circuit into the body of its function. It is the
// operator's arith.Cores, and gives them as calls of the runtime.
type circuit struct {
	expressions
	unit     *unit
	words    word.Builder
	splitter limb.Splitter
	inputs   map[*word.Node]func() limb.Number
}

// defineFunction gives the definition of f, and notes in it whether it can fault after all.
func (u *unit) defineFunction(o *operators, f *function) string {
	c := &circuit{unit: u, inputs: map[*word.Node]func() limb.Number{}, expressions: newExpressions()}
	c.splitter = limb.Splitter{
		Builder: &c.limbs,
		Input:   func(n *word.Node) limb.Number { return c.splitter.Fit(c.inputs[n](), n.Range) },
		Lookup: func(table *word.Table, index limb.Number) limb.Number {
			return c.lookup(remember(o.tables, table, func() array { return u.table(table) }), table, index)
		},
	}
	args, params := c.parameters(f)
	built := o.evaluator.BuildWith(&c.words, c, f.operator, args...)
	value := c.spread(c.splitter.Split(built.Value), f.result.limbs())
	raised := c.limbs.Const(0)
	if f.faults {
		raised = c.limbs.Or(c.limbs.Shl(c.splitter.Truth(built.Overflow), int(prim.FaultOverflow)),
			c.limbs.Shl(c.splitter.Truth(built.Domain), int(prim.FaultDomain)))
	}
	f.faults = !raised.Is(0)
	c.count(append(slices.Clone(value), raised)...)
	declared := c.declare(params)
	if f.faults {
		declared = slices.Insert(declared, 0, "uint8_t *faults")
		c.line("*faults |= (uint8_t)%s;", c.operand(raised))
	}
	returns := f.result.String()
	if f.result.wide() {
		returns, declared = "void", append(declared, "uint64_t *result")
		for i, v := range value {
			c.line("result[%d] = %s;", i, c.text(v))
		}
	} else {
		c.line("return (%s)%s;", returns, c.operand(value[0]))
	}
	return fmt.Sprintf("%sstatic %s %s(%s)\n{\n%s}", heading(f.describe()), returns, f.name, cmp.Or(strings.Join(declared, ", "), "void"), c.String())
}

func (f *function) describe() string {
	var args []string
	for i, r := range f.args {
		if t := f.operator.In; r.Single() {
			args = append(args, fmt.Sprintf("%.6g", t.Real(r.Lo)))
		} else {
			args = append(args, fmt.Sprintf("%c in %.6g .. %.6g", 'a'+i, t.Real(r.Lo), t.Real(r.Hi)))
		}
	}
	return fmt.Sprintf("%s(%s) : %s", f.operator.Op, strings.Join(args, ", "), f.operator.Out)
}

// parameter is one scalar that a function takes.
type parameter struct {
	storage cType
	name    string
	value   *limb.Value
}

func (c *circuit) parameters(f *function) (args []*word.Node, params []parameter) {
	for i, r := range f.args {
		if r.Single() {
			args = append(args, c.words.Const(r.Lo))
			continue
		}
		storage, first := variableType(r), len(params)
		for k := range storage.limbs() {
			name := string(rune('a' + i))
			if storage.wide() {
				name += fmt.Sprint(k)
			}
			params = append(params, parameter{storage, name, c.leaf(nil, func() string { return "(uint64_t)" + name })})
		}
		args = append(args, c.input(r, func() limb.Number {
			return c.limbs.Number(r, func(k int) *limb.Value { return params[first+k].value })
		}))
	}
	return args, params
}

func (c *circuit) declare(params []parameter) (declared []string) {
	for _, p := range params {
		if declared = append(declared, p.storage.String()+" "+p.name); c.uses[p.value] == 0 {
			c.line("(void)%s;", p.name)
		}
	}
	return declared
}

func (c *circuit) input(r num.Range, value func() limb.Number) *word.Node {
	n := c.words.Input("", r)
	c.inputs[n] = value
	return n
}

// spread gives the low count limbs of x.
func (c *circuit) spread(x limb.Number, count int) []*limb.Value {
	limbs := make([]*limb.Value, count)
	for i := range limbs {
		limbs[i] = c.limbs.Limb(x, i)
	}
	return limbs
}

func (c *circuit) lookup(a array, table *word.Table, index limb.Number) limb.Number {
	bounds := table.Bounds(0, a.length-1).Union(num.Range{}) // outside the table it gives zero
	inside := c.limbs.Smaller(index, c.limbs.Constant(num.Of(int64(a.length))))
	at := c.limbs.Select(inside, index.Limbs[0], c.limbs.Const(0))
	return c.limbs.Number(bounds, func(i int) *limb.Value {
		element := c.leaf([]*limb.Value{at}, func() string { return a.at(c.text(at)).as(cType{bits: limbBits * (i + 1)})[i] })
		return c.limbs.Select(inside, element, c.limbs.Const(0))
	})
}

// Divide is part of arith.Cores.
func (c *circuit) Divide(dividend, divisor *word.Node, _ int) (quotient, remainder *word.Node) {
	if dividend.Width() <= limbBits && divisor.Width() <= limbBits {
		return c.native(dividend, "/", divisor), c.native(dividend, "%", divisor)
	}
	// The remainder needs a bit to spare while it is shifted.
	count := max(limb.Count(dividend.Range), divisor.Width()/limbBits+1)
	outputs := c.loop("long_divide", count, []*word.Node{dividend, divisor}, dividend.Range.Full(), divisor.Range.Full())
	return outputs[0], outputs[1]
}

// native divides as C does. The divisor is zero only if the result does not matter.
func (c *circuit) native(dividend *word.Node, symbol string, divisor *word.Node) *word.Node {
	r := dividend.Range.Full()
	return c.input(r, func() limb.Number {
		n, d := c.splitter.Split(dividend).Limbs[0], c.splitter.Split(divisor).Limbs[0]
		d = c.limbs.Or(d, c.limbs.Eq(d, c.limbs.Const(0)))
		cast := ""
		if max(dividend.Width(), divisor.Width()) <= 32 {
			cast = "(uint32_t)"
		}
		divided := c.leaf([]*limb.Value{n, d}, func() string { return cast + c.operand(n) + " " + symbol + " " + cast + c.operand(d) })
		return c.limbs.Number(r, func(int) *limb.Value { return divided })
	})
}

// Root is part of arith.Cores.
func (c *circuit) Root(x *word.Node) *word.Node {
	r := num.Bits((x.Width()+1)/2, false)
	if x.Width() > limbBits {
		return c.loop("long_root", limb.Count(x.Range), []*word.Node{x}, r)[0]
	}
	return c.input(r, func() limb.Number {
		square := c.splitter.Split(x).Limbs[0]
		root := c.leaf([]*limb.Value{square}, func() string {
			c.unit.Uses["root"] = true
			return fmt.Sprintf("root(%s, %d)", c.text(square), r.Width())
		})
		return c.limbs.Number(r, func(int) *limb.Value { return root })
	})
}

// loop calls a function of the runtime that works in place on arrays of count
// limbs, one for each operand, and leaves results within the given ranges in them.
func (c *circuit) loop(name string, count int, operands []*word.Node, results ...num.Range) (outputs []*word.Node) {
	var limbs []*limb.Value
	var work string
	run := func() string {
		if work == "" {
			c.unit.Uses[name], c.unit.LongLimbs = true, max(c.unit.LongLimbs, count)
			work = c.fresh()
			c.line("uint64_t %s[%d];", work, len(limbs))
			for i, v := range limbs {
				c.line("%s[%d] = %s;", work, i, c.text(v))
			}
			c.line("%s(%s, %d);", name, work, count)
		}
		return work
	}
	for k, r := range results {
		outputs = append(outputs, c.input(r, func() limb.Number {
			for _, n := range operands[len(limbs)/count:] {
				limbs = append(limbs, c.spread(c.splitter.Split(n), count)...)
			}
			whole := num.Bits(limb.Count(r)*limbBits, false)
			return c.limbs.Number(whole, func(i int) *limb.Value {
				return c.leaf(limbs, func() string { return fmt.Sprintf("%s[%d]", run(), k*count+i) })
			})
		}))
	}
	return outputs
}
