package testbench

import (
	"fmt"
	"slices"

	"samplec/internal/num"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// The bench's own names. No port is called any of these.
const (
	clk         v.Name = "clk"
	vectorsPath v.Name = "VECTORS"
	cycleCount  v.Name = "CYCLES"
	digitNames  v.Name = "DIGITS"
	recording   v.Name = "recording"
	status      v.Name = "status"
	row         v.Name = "row"
	cycle       v.Name = "cycle"
	nextRow     v.Name = "next_row"
	nextField   v.Name = "next_field"
	hex         v.Name = "hex"
	expect      v.Name = "expect"
	stringType  v.Name = "string"
)

const halfPeriod v.Nanoseconds = 5

func (b *Bench) text(seed uint64) []byte {
	entity, vectors := b.Name, b.Vectors
	decls := []v.Decl{
		v.Object{Class: v.Constant, Name: cycleCount, Type: v.Natural, Init: v.Int(len(vectors.Rows))},
		v.Object{Class: v.Signal, Name: clk, Type: v.Logic, Init: v.Low},
	}
	under := v.Instance{
		Label: "under_test", Entity: v.Name(entity), Ports: []v.Pair{{Key: clk, Value: clk}},
		Generics: []v.Pair{{Key: v.Name("SEED"), Value: v.Bits{Value: num.OfUint(seed), Width: 64}}},
	}
	for _, port := range vectors.Ports {
		signal := v.Object{Class: v.Signal, Name: v.Name(port.Name), Type: v.Logic, Init: v.Low}
		if port.Bits > 1 {
			signal.Type, signal.Init = v.Vector(v.LogicVector, port.Bits), v.All(v.Low)
		}
		decls, under.Ports = append(decls, signal), append(under.Ports, v.Pair{Key: signal.Name, Value: signal.Name})
	}
	return v.Print(
		v.Comment(names.Generated+". Do not edit."),
		v.Comment(""),
		v.Comment(fmt.Sprintf("Checks every output of %s in every cycle against the simulator's values, which are in", entity)),
		v.Comment(vectorFile(entity)+". The run has random stalls and a reset part way. It prints PASS, or fails."),
		v.Blank{},
		v.Entity{
			Name: v.Name(entity + "_tb"), Architecture: "replay", Uses: []v.Name{"std.textio"},
			Generics: []v.Object{{Name: vectorsPath, Type: stringType, Init: v.String(vectorFile(entity))}},
			Decls:    decls, Body: []v.Stmt{under, v.Blank{}, b.checker()},
		})
}

func call(procedure v.Name, args ...v.Expr) v.Stmt { return v.Call{Procedure: procedure.Of(args...)} }
func message(parts ...v.Expr) v.Expr               { return v.Join("&", parts...) }
func image(n v.Expr) v.Expr                        { return v.Name("integer'image").Of(n) }
func attribute(x v.Expr, name v.Name) v.Expr       { return v.Attribute{Of: x, Name: name} }

func variable(name v.Name, subtype, init v.Expr) v.Decl {
	return v.Object{Class: v.Variable, Name: name, Type: subtype, Init: init}
}

// coverage gives what follows the count of cycles in the verdict.
func (b *Bench) coverage() string {
	text := fmt.Sprintf(" cycles, %d beats", b.Vectors.Beats)
	if b.Gap != "" {
		text += "; INCOMPLETE: " + b.Gap
	}
	return text
}

func (b *Bench) checker() v.Stmt {
	const verdict v.Name = "verdict"
	atEnd := v.Name("endfile").Of(recording)
	return v.Process{
		Label: "check",
		Decls: []v.Decl{
			v.Object{Class: v.Constant, Name: digitNames, Type: stringType.Of(v.To(v.Int(1), v.Int(16))), Init: v.String(hexDigits)},
			v.Object{Class: v.File, Name: recording, Type: v.Name("text")},
			variable(status, v.Name("file_open_status"), nil),
			variable(row, v.Name("line"), nil),
			variable(verdict, v.Name("line"), nil),
			variable(cycle, v.Natural, v.Int(0)),
			v.Blank{},
			v.Subprogram{Name: nextRow, Body: []v.Stmt{
				v.Assert{Cond: v.Not(atEnd), Message: message(vectorsPath, v.String(" is cut short"))},
				call("readline", recording, row),
			}},
			v.Blank{}, fieldReader(), v.Blank{}, hexWriter(), v.Blank{}, comparer(),
		},
		Body: []v.Stmt{
			call("file_open", status, recording, vectorsPath, v.Name("read_mode")),
			v.Assert{Cond: v.Equal(status, v.Name("open_ok")), Message: message(v.String("cannot open "), vectorsPath)},
			v.Call{Procedure: nextRow},
			v.Assert{Cond: v.Equal(row+".all", v.String(formatLine)), Message: message(vectorsPath, v.String(" does not begin with "+formatLine))},
			v.For{Var: "comment", In: v.To(v.Int(1), v.Int(commentLines)), Body: []v.Stmt{v.Call{Procedure: nextRow}}},
			v.For{Var: "i", In: v.To(v.Int(1), cycleCount), Body: oneCycle(b.Vectors.Ports)},
			v.Assert{Cond: atEnd, Message: message(vectorsPath, v.String(" is longer than this bench"))},
			call("write", verdict, message(v.String("PASS: "), image(cycle), v.String(b.coverage()))),
			call("writeline", v.Name("output"), verdict),
			v.Wait{},
		},
	}
}

func oneCycle(ports []names.Port) []v.Stmt {
	drive, compare := []v.Stmt{v.Call{Procedure: nextRow}}, []v.Stmt{v.Wait{For: halfPeriod}}
	for _, port := range ports {
		signal := v.Name(port.Name)
		given, got := nextField.Of(v.Int(port.Bits)), v.Expr(signal)
		if port.Bits == 1 {
			given, got = v.Index(given, 0), v.Aggregate{v.Pair{Key: v.Int(0), Value: signal}}
		}
		if port.Input {
			drive = append(drive, v.Assign{Target: signal, Value: given})
		} else {
			compare = append(compare, call(expect, v.String(port.Name), got))
		}
	}
	return slices.Concat(drive, compare, []v.Stmt{
		v.Assign{Target: clk, Value: v.High},
		v.Wait{For: halfPeriod},
		v.Assign{Target: clk, Value: v.Low},
		v.Set{Target: cycle, Value: v.Plus(cycle, v.Int(1))},
	})
}

// digitsFor gives the hexadecimal digits that so many bits take.
func digitsFor(bits v.Expr) v.Expr {
	return v.Binary{Op: "/", X: v.Plus(bits, v.Int(3)), Y: v.Int(4)}
}

// nibbles gives the range of the bits of the hexadecimal digits from first down to last.
func nibbles(first, last v.Expr) v.Expr {
	four := func(x v.Expr) v.Expr { return v.Binary{Op: "*", X: v.Int(4), Y: x} }
	return v.Downto(v.Plus(four(first), v.Int(3)), four(last))
}

func less1(x v.Expr) v.Expr { return v.Minus(x, v.Int(1)) }

// fieldReader takes the next field from the row, and the space after it.
func fieldReader() v.Decl {
	const bits, top, value, digit, found, ok, i, k v.Name = "bits", "TOP", "value", "digit", "found", "ok", "i", "k"
	return v.Subprogram{
		Name: nextField, Impure: true, Params: []v.Object{{Name: bits, Type: v.Natural}}, Result: v.LogicVector,
		Decls: []v.Decl{
			v.Object{Class: v.Constant, Name: top, Type: v.Natural, Init: less1(digitsFor(bits))},
			variable(value, v.LogicVector.Of(nibbles(top, v.Int(0))), nil),
			variable(digit, v.Name("character"), nil), variable(ok, v.Boolean, nil), variable(found, v.Boolean, nil),
		},
		Body: []v.Stmt{
			v.For{Var: i, In: v.Downto(top, v.Int(0)), Body: []v.Stmt{
				call("read", row, digit, ok),
				v.Set{Target: found, Value: v.False},
				v.For{Var: k, In: attribute(digitNames, "range"), Body: v.Guard(v.Equal(digit, digitNames.Of(k)),
					v.Set{Target: value.Of(nibbles(i, i)), Value: v.LogicVector.Of(v.Name("to_unsigned").Of(less1(k), v.Int(4)))},
					v.Set{Target: found, Value: v.True})},
				v.Assert{Cond: v.Join("and", ok, found), Message: message(vectorsPath, v.String(" is damaged or cut short at cycle "), image(cycle))},
			}},
			call("read", row, digit, ok),
			v.Return{Value: value.Of(v.Downto(less1(bits), v.Int(0)))},
		},
	}
}

// hexWriter shows a digit that holds a metavalue as X.
func hexWriter() v.Decl {
	const value, count, padded, shown, i v.Name = "value", "COUNT", "padded", "shown", "i"
	nibble, place := padded.Of(nibbles(i, i)), shown.Of(v.Minus(count, i))
	number := v.Name("to_integer").Of(v.Unsigned.Of(nibble))
	return v.Subprogram{
		Name: hex, Params: []v.Object{{Name: value, Type: v.LogicVector}}, Result: stringType,
		Decls: []v.Decl{
			v.Object{Class: v.Constant, Name: count, Type: v.Natural, Init: digitsFor(attribute(value, "length"))},
			variable(padded, v.LogicVector.Of(nibbles(less1(count), v.Int(0))), v.All(v.Low)),
			variable(shown, stringType.Of(v.To(v.Int(1), count)), v.All(v.Char('X'))),
		},
		Body: []v.Stmt{
			v.Set{Target: padded.Of(v.Downto(less1(attribute(value, "length")), v.Int(0))), Value: value},
			v.For{Var: i, In: v.To(v.Int(0), less1(count)), Body: v.Guard(v.Not(v.Name("is_x").Of(nibble)),
				v.Set{Target: place, Value: digitNames.Of(v.Plus(number, v.Int(1)))})},
			v.Return{Value: shown},
		},
	}
}

func comparer() v.Decl {
	const name, got, want v.Name = "name", "got", "WANT"
	return v.Subprogram{
		Name: expect, Params: []v.Object{{Name: name, Type: stringType}, {Name: got, Type: v.LogicVector}},
		Decls: []v.Decl{v.Object{Class: v.Constant, Name: want, Type: v.LogicVector, Init: nextField.Of(attribute(got, "length"))}},
		Body: []v.Stmt{v.Assert{Cond: v.Equal(got, want), Message: message(
			v.String(mismatchMark), image(cycle), v.String(": "), name, v.String(" is "), hex.Of(got),
			v.String(", but the simulator has "), hex.Of(want))}},
	}
}
