// Package builtin lists the names that are neither the user's nor the prelude's.
package builtin

import (
	"strings"

	"samplec/internal/prim"
)

// Form says how a built-in is spelt out in the typed tree.
type Form uint8

// The forms. Those after Effect each stand for one built-in.
const (
	Operator Form = iota // applies Op
	Effect               // is, or builds, the computation Effect
	Pi
	Clamp
	Length
	Get
	Read
	Write
	Print
)

// Builtin is a predefined value. In its Signature "number" is any type of
// number, "real" is double or the prelude's wide, and "Sequence a" is a table or
// an array; each means the same type wherever it stands.
type Builtin struct {
	Name      string
	Signature string
	Doc       string
	Form      Form
	Op        prim.Op
	Effect    prim.Effect
	Intrinsic bool // only the prelude can name it
}

// All gives every built-in.
func All() []Builtin { return append(append(numbers(), computations()...), intrinsics()...) }

func numbers() []Builtin {
	op := func(name, signature string, op prim.Op, doc string) Builtin {
		return Builtin{Name: name, Signature: signature, Doc: doc, Op: op}
	}
	return []Builtin{
		op("toDouble", "int -> double", prim.Convert, "toDouble(n) is n as a double. It saturates if n does not fit."),
		op("floor", "real -> int", prim.Floor, "floor(x) is the greatest int that is not above x."),
		op("ceil", "real -> int", prim.Ceil, "ceil(x) is the least int that is not below x."),
		op("round", "real -> int", prim.Round, "round(x) is the int nearest to x."),
		op("abs", "number -> number", prim.Abs, "abs(x) is x without its sign."),
		op("min", "number * number -> number", prim.Min, "min(x, y) is the smaller of x and y."),
		op("max", "number * number -> number", prim.Max, "max(x, y) is the larger of x and y."),
		op("sqrt", "real -> real", prim.Sqrt, "sqrt(x) is the square root of x. A negative x is a domain fault."),
		op("log", "real -> real", prim.Log, "log(x) is the natural logarithm of x. An x of 0 or less is a domain fault."),
		op("exp", "real -> real", prim.Exp, "exp(x) is e to the power x."),
		op("pow", "real * real -> real", prim.Pow, "pow(x, y) is x to the power y."),
		op("sin", "real -> real", prim.Sin, "sin(x) is the sine of x radians."),
		op("cos", "real -> real", prim.Cos, "cos(x) is the cosine of x radians."),
		op("tan", "real -> real", prim.Tan, "tan(x) is the tangent of x radians."),
		op("atan2", "real * real -> real", prim.Atan2, "atan2(y, x) is the angle of the point (x, y), from -pi to pi."),
		{Name: "clamp", Signature: "number * number * number -> number", Form: Clamp,
			Doc: "clamp(x, lo, hi) is min(max(x, lo), hi). It raises no fault."},
		{Name: "pi", Signature: "real", Form: Pi, Doc: "pi is 3.14159..., rounded like a literal."},
		{Name: "length", Signature: "Sequence a -> int", Form: Length, Doc: "length(t) counts the elements of a table or an array."},
	}
}

func computations() []Builtin {
	effect := func(name, signature string, effect prim.Effect, doc string) Builtin {
		return Builtin{Name: name, Signature: signature, Doc: doc, Form: Effect, Effect: effect}
	}
	return []Builtin{
		effect("sample", "P double", prim.Sample, "sample is uniform on the odd multiples of one ulp between 0 and 1, so never 0 or 1."),
		effect("bits", "int -> P int", prim.Bits, "bits(n) draws n uniform bits. n is a constant from 1 to 31."),
		effect("raise", "Exception -> P a", prim.Raise, "raise(E) goes to the nearest try that catches E."),
		effect("newRef", "a -> P (Ref a)", prim.NewRef, "newRef(v) makes a reference that holds v."),
		effect("readRef", "Ref a -> P a", prim.ReadRef, "readRef(r) gives what r holds."),
		effect("writeRef", "Ref a * a -> P unit", prim.WriteRef, "writeRef(r, v) makes r hold v."),
		effect("newArray", "int * a -> P (Array a)", prim.NewArray, "newArray(n, v) makes an array of n copies of v. n is a constant."),
		effect("set", "Array a * int * a -> P unit", prim.Set, "set(a, i, v) makes v element i of a, counting from 0. A bad i is an index fault."),
		effect("fork", "P a -> P unit", prim.Fork, "fork(c) runs c in a new thread, and drops its result."),
		effect("newEmptyMVar", "P (MVar a)", prim.NewMVar, "newEmptyMVar makes an empty one-place channel between threads."),
		effect("putMVar", "MVar a * a -> P unit", prim.PutMVar, "putMVar(m, v) waits until m is empty, and fills it with v."),
		effect("readMVar", "MVar a -> P a", prim.TakeMVar, "readMVar(m) waits until m is full, empties it, and gives what it held."),
		{Name: "get", Signature: "Sequence a * int -> P a", Form: Get,
			Doc: "get(a, i) gives element i of an array or a table, counting from 0. A bad i is an index fault."},
		{Name: "read", Signature: "Input a -> P a", Form: Read, Doc: "read(s) waits for the next value of the input s."},
		{Name: "write", Signature: "Output a * a -> P unit", Form: Write, Doc: "write(s, x) waits until the output s takes x."},
		{Name: "print", Signature: "a -> P a", Form: Print,
			Doc: "print(x) writes x to the output print, and gives x. All that a program prints has one type."},
	}
}

func intrinsics() []Builtin {
	sorts := [...]string{prim.SortBool: "bool", prim.SortInt: "int", prim.SortDouble: "double", prim.SortWide: "wide"}
	all := []Builtin{{Name: "widen", Signature: "number -> wide", Op: prim.Convert, Intrinsic: true}}
	for _, i := range prim.Intrinsics() {
		params := strings.Repeat(sorts[i.In]+" * ", i.Op.Info().Arity-1) + sorts[i.In]
		all = append(all, Builtin{Name: i.Name, Signature: params + " -> " + sorts[i.Out], Op: i.Op, Intrinsic: true})
	}
	return all
}

// Arity counts the arguments of b; a value takes none.
func (b *Builtin) Arity() int {
	params, _, function := strings.Cut(b.Signature, "->")
	if !function {
		return 0
	}
	return strings.Count(params, "*") + 1
}
