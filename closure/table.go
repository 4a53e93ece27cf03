package closure

import (
	"slices"

	"samplec/closure/blocks"
	"samplec/closure/flow"
	"samplec/cps"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// byVariant gives a number that depends only on which variant a value is.
func (c *converter) byVariant(name string, shape *flow.Shape, slots value, of func(*flow.Variant) int) *blocks.Var {
	table := &blocks.Table{Name: name}
	for _, v := range shape.Variants {
		table.Values = append(table.Values, num.Of(int64(of(v))))
	}
	return c.Lookup(table, prim.Int(), c.tag(shape, slots))
}

// length gives the length of a table or an array.
func (c *converter) length(shape *flow.Shape, slots value) *blocks.Var {
	if array := shape.Variant(flow.Key{Kind: flow.Mutable}); array != nil && array.Shortest < array.Longest {
		return c.unpack(shape, array, slots)[1]
	}
	return c.byVariant("length", shape, slots, func(v *flow.Variant) int { return v.Longest })
}

// checkedIndex halts unless index lies within the table or array.
func (c *converter) checkedIndex(shape *flow.Shape, slots value, index *cps.Var) *blocks.Var {
	i, length := c.scalar(index, prim.Int()), c.length(shape, slots)
	c.Require(c.Test(prim.And, c.Test(prim.Ge, i, c.Int(0)), c.Test(prim.Lt, i, length)), prim.FaultIndex)
	return c.Narrow(i, blocks.Counter(0, int(length.Range.Hi.Int64())-1))
}

// index takes an element of a table, which may be one of several.
func (c *converter) index(t *cps.Term) value {
	shape, table := c.flow.Shape(t.Arg(0)), c.value(t.Arg(0))
	i := c.checkedIndex(shape, table, t.Arg(1))
	// Tables that are not constant lie over each other, element for element.
	var longest *flow.Variant
	for _, v := range shape.Variants {
		if !v.Constant && (longest == nil || v.Longest > longest.Longest) {
			longest = v
		}
	}
	switch {
	case longest == nil:
		return c.lookUp(shape, table, i)
	case !slices.ContainsFunc(shape.Variants, func(v *flow.Variant) bool { return v.Constant }):
		return c.pick(shape, longest, table, i)
	}
	join := c.NewBlock("", shape.Element.Slots...)
	constant := c.byVariant("constant", shape, table, func(v *flow.Variant) int { return int(num.OfBool(v.Constant).Int64()) })
	c.Cases(constant, 2, func(arm int) {
		if arm == 0 {
			c.Jump(join, c.pick(shape, longest, table, i)...)
		} else {
			c.Jump(join, c.lookUp(shape, table, i)...)
		}
	})
	c.Block = join
	return slices.Clone(join.Params)
}

func (c *converter) lookUp(shape *flow.Shape, table value, i *blocks.Var) value {
	if len(shape.Columns) == 0 {
		return nil
	}
	base := c.byVariant("start", shape, table, func(v *flow.Variant) int { return v.Base })
	row := c.Arith(prim.Add, base, i, blocks.Counter(0, len(shape.Columns[0].Values)-1))
	element := make(value, len(shape.Columns))
	for k, column := range shape.Columns {
		element[k] = c.Lookup(column, shape.Element.Slots[k].Type, row)
	}
	return element
}

// pick chooses an element with a tree of selects, a level for each bit of i.
func (c *converter) pick(shape *flow.Shape, variant *flow.Variant, table value, i *blocks.Var) value {
	slots := shape.Element.Slots
	if len(slots) == 0 {
		return nil
	}
	level := slices.Collect(slices.Chunk(c.unpack(shape, variant, table), len(slots)))
	for bit := 1; len(level) > 1; bit *= 2 {
		odd := c.Test(prim.Ne, c.Arith(prim.And, i, c.Int(bit), blocks.Counter(0, bit)), c.Int(0))
		var next []value
		for pair := range slices.Chunk(level, 2) {
			for k := 0; k < len(slots) && len(pair) == 2; k++ {
				pair[0][k] = c.Select(odd, pair[1][k], pair[0][k], slots[k])
			}
			next = append(next, pair[0])
		}
		level = next
	}
	return level[0]
}
