package peripheral

import (
	"samplec/firmware/regmap"
	v "samplec/vhdl/syntax"
)

// The FIFO's generic and ports.
const (
	fifoWidth   v.Name = "WIDTH"
	fifoClock   v.Name = "clk"
	fifoClear   v.Name = "clear"
	fifoPush    v.Name = "push"
	fifoTail    v.Name = "tail"
	fifoPop     v.Name = "pop"
	fifoHead    v.Name = "head"
	fifoOffered v.Name = "offered"
	fifoCount   v.Name = "count"
)

// depth gives the beats that a FIFO holds. The printer brackets ** wherever it is an operand.
func depth() v.Expr { return v.Binary{Op: "**", X: v.Int(2), Y: depthLog2} }

func increment(x v.Expr) v.Expr { return v.Binary{Op: "+", X: x, Y: v.Int(1)} }
func decrement(x v.Expr) v.Expr { return v.Binary{Op: "-", X: x, Y: v.Int(1)} }

func fifoEntity(name v.Name) []v.Unit {
	const size, rowsType, rows, first, free, held v.Name = "DEPTH", "rows_type", "rows", "first", "free", "held"
	const fetched, fresh v.Name = "fetched", "fresh"
	row := v.LogicVector.Of(v.Downto(decrement(fifoWidth), v.Int(0)))
	at := func(place v.Name) v.Expr { return rows.Of(v.Name("to_integer").Of(place)) }
	counter := func(name v.Name, top v.Expr) v.Decl {
		return v.Object{Class: v.Signal, Name: name, Type: v.Unsigned.Of(v.Downto(top, v.Int(0))), Init: v.All(v.Low)}
	}
	return []v.Unit{
		v.Comment("A FIFO that fits block RAM. Its head is offered a cycle after it has come to the front."),
		v.Entity{
			Name: name, Architecture: "rtl",
			Generics: []v.Object{{Name: fifoWidth, Type: v.Name("positive")}, {Name: depthLog2, Type: v.Name("positive")}},
			Ports:    fifoPorts(row),
			Decls: []v.Decl{
				v.Object{Class: v.Constant, Name: size, Type: v.Natural, Init: depth()},
				v.Array{Name: rowsType, Index: v.To(v.Int(0), decrement(size)), Element: row},
				v.Object{Class: v.Signal, Name: rows, Type: rowsType, Init: v.All(v.All(v.Low))},
				v.Object{Class: v.Signal, Name: fetched, Type: row}, bit(fresh),
				counter(first, decrement(depthLog2)), counter(free, decrement(depthLog2)), counter(held, depthLog2),
			},
			Body: []v.Stmt{
				v.Clocked("storage", fifoClock,
					set(fetched, at(first)),
					when(high(fifoPush), set(at(free), fifoTail)),
					when(and(high(fifoPush), v.Equal(first, free)),
						v.Assign{Target: fetched, Value: v.All(v.Char('X')), Comment: "not offered yet; saying so saves a bypass"})),
				v.Blank{},
				v.Clocked("places", fifoClock,
					set(fresh, v.Low),
					when(and(v.Binary{Op: "/=", X: held, Y: v.Int(0)}, low(fifoPop), low(fifoClear)), set(fresh, v.High)),
					when(high(fifoPush), set(free, increment(free))),
					when(high(fifoPop), set(first, increment(first))),
					when(and(high(fifoPush), low(fifoPop)), set(held, increment(held))),
					when(and(low(fifoPush), high(fifoPop)), set(held, decrement(held))),
					when(high(fifoClear), set(first, v.All(v.Low)), set(free, v.All(v.Low)), set(held, v.All(v.Low)))),
				v.Blank{},
				set(fifoOffered, fresh),
				set(fifoHead, v.When{Then: fetched, Cond: high(fresh), Else: v.All(v.Low)}),
				set(fifoCount, v.LogicVector.Of(v.Name("resize").Of(held, v.Int(regmap.LevelBits)))),
			},
		},
	}
}

func fifoPorts(row v.Expr) []v.Object {
	return []v.Object{
		{Name: fifoClock, Mode: v.In, Type: v.Logic},
		{Name: fifoClear, Mode: v.In, Type: v.Logic},
		{Name: fifoPush, Mode: v.In, Type: v.Logic, Comment: "only while there is room"},
		{Name: fifoTail, Mode: v.In, Type: row},
		{Name: fifoPop, Mode: v.In, Type: v.Logic, Comment: "only while the head is offered"},
		{Name: fifoHead, Mode: v.Out, Type: row, Init: v.All(v.Low), Comment: "0 unless it is offered"},
		{Name: fifoOffered, Mode: v.Out, Type: v.Logic, Init: v.Low},
		{Name: fifoCount, Mode: v.Out, Type: v.Vector(v.LogicVector, regmap.LevelBits), Init: v.All(v.Low)},
	}
}
