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

func increment(x v.Expr) v.Expr { return v.Plus(x, v.Int(1)) }
func decrement(x v.Expr) v.Expr { return v.Minus(x, v.Int(1)) }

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
					v.Drive(fetched, at(first)),
					v.IfThen(v.IsHigh(fifoPush), v.Drive(at(free), fifoTail)),
					v.IfThen(and(v.IsHigh(fifoPush), v.Equal(first, free)),
						v.Assign{Target: fetched, Value: v.All(v.Char('X')), Comment: "not offered yet; saying so saves a bypass"})),
				v.Blank{},
				v.Clocked("places", fifoClock,
					v.Drive(fresh, v.Low),
					v.IfThen(and(v.Binary{Op: "/=", X: held, Y: v.Int(0)}, v.IsLow(fifoPop), v.IsLow(fifoClear)), v.Drive(fresh, v.High)),
					v.IfThen(v.IsHigh(fifoPush), v.Drive(free, increment(free))),
					v.IfThen(v.IsHigh(fifoPop), v.Drive(first, increment(first))),
					v.IfThen(and(v.IsHigh(fifoPush), v.IsLow(fifoPop)), v.Drive(held, increment(held))),
					v.IfThen(and(v.IsLow(fifoPush), v.IsHigh(fifoPop)), v.Drive(held, decrement(held))),
					v.IfThen(v.IsHigh(fifoClear), v.Drive(first, v.All(v.Low)), v.Drive(free, v.All(v.Low)), v.Drive(held, v.All(v.Low)))),
				v.Blank{},
				v.Drive(fifoOffered, fresh),
				v.Drive(fifoHead, v.When{Then: fetched, Cond: v.IsHigh(fresh), Else: v.All(v.Low)}),
				v.Drive(fifoCount, v.LogicVector.Of(v.Name("resize").Of(held, v.Int(regmap.LevelBits)))),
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
