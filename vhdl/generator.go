package vhdl

import (
	"fmt"
	"slices"

	"samplec/internal/rng"
	"samplec/rtl"
	v "samplec/vhdl/syntax"
)

// The names within a generator's entity.
const (
	genIndex   v.Name = "INDEX"
	genWidth   v.Name = "WIDTH"
	genAdvance v.Name = "advance"
	genBits    v.Name = "bits"
	genState   v.Name = "state"
	genStart   v.Name = "START"
)

// generators gives an instance for each generator.
func (e *emitter) generators(s sites) (body []v.Stmt) {
	if len(e.module.Generators) > 0 {
		e.section("Random bits")
	}
	for _, g := range e.module.Generators {
		bits := e.logic.wires.Get(g.Bits.Node)
		e.declare(g.Bits.Node)
		// A netlist names the instance's output after its label and the port.
		label := e.names.Family(fmt.Sprintf("generator_%d", g.Index), "", "_advance", "_bits", "_c_bits")
		advance := &wire{name: v.Name(label + "_advance"), shape: shape{width: 1, scalar: true}}
		body = append(body, e.drive(advance, e.enable(s.advances[g]))...)
		body = append(body, v.Instance{
			Label: v.Name(label), Entity: e.generatorName(g.Kind),
			Generics: []v.Pair{{Key: seed, Value: seed}, {Key: genIndex, Value: v.Int(g.Index)}, {Key: genWidth, Value: v.Int(bits.width)}},
			Ports: append([]v.Pair{
				{Key: clk, Value: clk}, {Key: rst, Value: rst}, {Key: genAdvance, Value: advance.name}, {Key: genBits, Value: bits.name},
			}, e.seeding.ports...),
		})
	}
	return body
}

func (e *emitter) generatorName(kind rng.Kind) v.Name {
	return v.Name(e.names.Entity + "_" + kind.String())
}

// generatorEntities gives an entity for each kind of generator that is used.
func (e *emitter) generatorEntities() (units []v.Unit) {
	if slices.ContainsFunc(e.module.Generators, func(g *rtl.Generator) bool { return g.Kind == rng.Trivium || e.module.Reseed }) {
		entity := triviumEntity(e.generatorName(rng.Trivium))
		if e.module.Reseed {
			entity = reseededTrivium(entity)
		}
		units = append(units,
			v.Comment("WIDTH bits a step, at most 64, of the keystream of Trivium (De Canniere and Preneel), with SEED as"),
			v.Comment("the key and INDEX as the initial value. The key schedule runs at elaboration. Not for secrets."),
			entity, v.Blank{})
	}
	recurrences := 0
	for _, g := range e.module.Generators {
		if g.Kind == rng.LUT {
			recurrences = max(recurrences, g.Index%rng.Recurrences+1)
		}
	}
	if recurrences > 0 {
		entity := linearEntity(e.generatorName(rng.LUT), recurrences)
		if e.module.Reseed {
			entity = reseededLinear(entity, e.generatorName(rng.Trivium))
		}
		units = append(units,
			v.Comment("A linear generator of period 2**64 - 1, with one LUT and one flip-flop for each bit. It starts from"),
			v.Comment("Trivium's first word for SEED and INDEX, which is found at elaboration. Not for secrets."),
			entity, v.Blank{})
	}
	return units
}

// generatorEntity makes an entity whose state has the given type, starts at
// START, moves on by the function step, and gives output.
func generatorEntity(name, stateType, step v.Name, decls []v.Decl, output v.Expr) v.Entity {
	return v.Entity{
		Name: name, Architecture: "rtl",
		Generics: []v.Object{
			{Name: seed, Type: v.Vector(v.LogicVector, 64)},
			{Name: genIndex, Type: v.Natural},
			{Name: genWidth, Type: v.Name("positive")},
		},
		Ports: []v.Object{
			{Name: clk, Mode: v.In, Type: v.Logic},
			{Name: rst, Mode: v.In, Type: v.Logic},
			{Name: genAdvance, Mode: v.In, Type: v.Logic, Comment: "the bits have been used"},
			{Name: genBits, Mode: v.Out, Type: lowBits(v.Unsigned, genWidth), Init: v.All(v.Low)},
		},
		Decls: append(decls, v.Object{Class: v.Signal, Name: genState, Type: stateType, Init: v.All(v.Low)}),
		Body: []v.Stmt{
			v.Clocked("registers", clk,
				v.IfThen(v.IsHigh(genAdvance), v.Drive(genState, step.Of(genState))),
				v.IfThen(v.IsHigh(rst), v.Drive(genState, genStart))),
			v.Blank{},
			v.Assign{Target: genBits, Value: v.Unsigned.Of(output)},
		},
	}
}

// lowBits gives x(width - 1 downto 0).
func lowBits(x v.Name, width v.Expr) v.Expr {
	return x.Of(v.Downto(v.Minus(width, v.Int(1)), v.Int(0)))
}

// The names that triviumFunctions declares.
const (
	cipherType v.Name = "cipher_type"
	wordType   v.Name = "word_type"
	keystream  v.Name = "keystream"
	stepCipher v.Name = "stepped"
	keyed      v.Name = "keyed"
)

func triviumEntity(name v.Name) v.Entity {
	decls := append(triviumFunctions(genWidth),
		v.Object{Class: v.Constant, Name: genStart, Type: cipherType, Init: keyed.Of(seed, genIndex)})
	return generatorEntity(name, cipherType, stepCipher, decls, keystream.Of(genState))
}

// triviumFunctions declares Trivium at width rounds a step, with its state
// numbered as in its specification.
func triviumFunctions(width v.Name) []v.Decl {
	const s, k, tapFunction v.Name = "s", "k", "tap"
	state := v.Object{Name: s, Type: cipherType}
	function := func(name, result v.Name, value v.Expr, params ...v.Object) v.Decl {
		return v.Subprogram{Name: name, Params: params, Result: result, Body: []v.Stmt{v.Return{Value: value}}}
	}
	tap := func(k int) v.Expr { return tapFunction.Of(s, v.Int(k)) }
	feedback := func(near, last, onward int) v.Expr {
		return v.Join("xor", tap(near), tap(last), v.Join("and", tap(last-2), tap(last-1)), tap(onward))
	}
	kept := func(first, last int) v.Expr { return s.Of(v.To(v.Int(first), v.Minus(v.Int(last), width))) }
	output := v.Join("xor", v.Join("xor", tap(66), tap(93)), v.Join("xor", tap(162), tap(177)), v.Join("xor", tap(243), tap(288)))
	return []v.Decl{
		v.Subtype{Name: cipherType, Is: v.LogicVector.Of(v.To(v.Int(1), v.Int(288)))},
		v.Subtype{Name: wordType, Is: lowBits(v.LogicVector, width)},
		v.Blank{},
		v.Comment("What position k holds in each round of a step; the first round is the lowest bit."),
		function(tapFunction, wordType, s.Of(v.To(v.Plus(v.Minus(k, width), v.Int(1)), k)), state, v.Object{Name: k, Type: v.Natural}),
		v.Blank{},
		function(keystream, wordType, output, state),
		v.Blank{},
		function(stepCipher, cipherType, v.Join("&",
			feedback(243, 288, 69), kept(1, 93), feedback(66, 93, 171), kept(94, 177), feedback(162, 177, 264), kept(178, 288)), state),
		v.Blank{},
		keySchedule(width),
		v.Blank{},
	}
}

func keySchedule(width v.Name) v.Decl {
	steps := v.Binary{Op: "/", X: v.Plus(v.Int(rng.WarmUp-1), width), Y: width}
	return keyLoader(keyed,
		v.For{Var: "i", In: v.To(v.Int(1), steps), Body: []v.Stmt{v.Set{Target: cipherState, Value: stepCipher.Of(cipherState)}}})
}

// cipherState is the variable that a keyLoader gives back.
const cipherState v.Name = "s"

// keyLoader declares a function that loads a key and an initial value, and then does more.
func keyLoader(name v.Name, more ...v.Stmt) v.Decl {
	const s, key, initial v.Name = cipherState, "key", "iv"
	load := func(first, last int, value v.Expr) v.Stmt {
		return v.Set{Target: s.Of(v.To(v.Int(first), v.Int(last))), Value: value}
	}
	return v.Subprogram{
		Name: name, Result: cipherType,
		Params: []v.Object{{Name: key, Type: v.Vector(v.LogicVector, 64)}, {Name: initial, Type: v.Natural}},
		Decls:  []v.Decl{v.Object{Class: v.Variable, Name: s, Type: cipherType, Init: v.All(v.Low)}},
		Body: slices.Concat([]v.Stmt{
			load(17, 80, key),
			load(143, 173, v.LogicVector.Of(v.Name("to_unsigned").Of(initial, v.Int(31)))),
			load(286, 288, v.String("111")),
		}, more, []v.Stmt{v.Return{Value: s}}),
	}
}

// The functions that linearEntity declares.
const (
	stepLinear v.Name = "mixed"
	nonZero    v.Name = "not_zero"
)

func linearEntity(name v.Name, recurrences int) v.Entity {
	const size, taps, x, padded, y, i v.Name = "STATE_BITS", "TAPS", "x", "padded", "y", "i"
	tapped := make([]v.Expr, len(rng.Taps{}[0]))
	for k := range tapped {
		tapped[k] = padded.Of(v.Index(taps.Of(i), k))
	}
	param := []v.Object{{Name: x, Type: wordType}}
	decls := slices.Concat(
		[]v.Decl{v.Object{Class: v.Constant, Name: size, Type: v.Natural, Init: v.Int(rng.LinearBits)}},
		triviumFunctions(size), tapTables(taps, recurrences),
		[]v.Decl{
			v.Subprogram{
				Name: stepLinear, Params: param, Result: wordType,
				Decls: []v.Decl{
					v.Object{Class: v.Variable, Name: padded, Type: v.Vector(v.LogicVector, rng.LinearBits+1)},
					v.Object{Class: v.Variable, Name: y, Type: wordType},
				},
				Body: []v.Stmt{
					v.Set{Target: padded, Value: v.Join("&", v.Low, x)},
					v.For{Var: i, In: v.Attribute{Of: y, Name: "range"}, Body: []v.Stmt{v.Set{Target: y.Of(i), Value: v.Join("xor", tapped...)}}},
					v.Return{Value: y},
				},
			},
			v.Blank{},
			v.Subprogram{Name: nonZero, Params: param, Result: wordType, Body: []v.Stmt{v.If{
				Cond: v.Equal(x, v.Qualified{Type: wordType, X: v.All(v.Low)}),
				Then: []v.Stmt{v.Return{Value: v.Join("&", v.Slice(x, 1, rng.LinearBits-1), v.High)}},
				Else: []v.Stmt{v.Return{Value: x}},
			}}},
			v.Blank{},
			v.Object{Class: v.Constant, Name: genStart, Type: wordType, Init: nonZero.Of(keystream.Of(keyed.Of(seed, genIndex)))},
		})
	return generatorEntity(name, wordType, stepLinear, decls, lowBits(genState, genWidth))
}

// tapTables declares the first few recurrences, and taps as the one that INDEX picks.
func tapTables(taps v.Name, recurrences int) []v.Decl {
	const rowType, tapsType, allType, all v.Name = "row_type", "taps_type", "recurrences_type", "RECURRENCES"
	var tables v.Aggregate
	for index := range recurrences {
		var rows v.Aggregate
		for _, row := range rng.LinearTaps(index) {
			rows = append(rows, v.Aggregate{v.Int(row[0]), v.Int(row[1]), v.Int(row[2]), v.Int(row[3])})
		}
		tables = append(tables, v.Pair{Key: v.Int(index), Value: rows})
	}
	upTo := func(count int) v.Range { return v.To(v.Int(0), v.Int(count-1)) }
	return []v.Decl{
		v.Comment("For each bit, the four whose sum it takes. Bit 64 is a zero."),
		v.Array{Name: rowType, Index: upTo(4), Element: v.Natural},
		v.Array{Name: tapsType, Index: upTo(rng.LinearBits), Element: rowType},
		v.Array{Name: allType, Index: upTo(recurrences), Element: tapsType},
		v.Object{Class: v.Constant, Name: all, Type: allType, Init: tables},
		v.Object{Class: v.Constant, Name: taps, Type: tapsType, Init: all.Of(v.Binary{Op: "mod", X: genIndex, Y: v.Int(rng.Recurrences)})},
		v.Blank{},
	}
}
