package arith

import (
	"sync"

	"samplec/internal/arith/approx"
	"samplec/internal/num"
	"samplec/internal/word"
)

// inputGuard is how many bits below an ulp of the result a reduced argument keeps.
const inputGuard = 4

// specFor asks for f within 28/64 of an ulp. That leaves a sixteenth for the
// argument reduction, and half for rounding.
func specFor(f approx.Function, frac int) approx.Spec {
	const ramIndexBits = 8 // a block RAM is no cheaper for being less than 256 deep
	segmentBits := min(max(frac/2+2, 3), ramIndexBits)
	return approx.Spec{Function: f, Frac: frac, Budget: 28, InputBits: frac + inputGuard, SegmentBits: segmentBits}
}

// fitted holds the tables made so far. Each takes milliseconds, several passes ask
// for it, and it depends on its key alone and never changes, so a process shares them.
var fitted sync.Map

// remember gives the value that create makes for key, the same one every time.
func remember[K comparable, V any](key K, create func() V) V {
	v, known := fitted.Load(key)
	if !known {
		v, _ = fitted.LoadOrStore(key, create())
	}
	return v.(V)
}

// approximate evaluates spec's function at x, which has frac fraction bits, and
// gives the fraction bits of the result too.
func (c *circuit) approximate(spec approx.Spec, x *word.Node, frac int) (*word.Node, int) {
	p := remember(spec, func() *approx.Polynomial { return approx.Fit(spec) })
	return p.Build(c.Builder, c.Shr(x, frac-spec.InputBits)), p.Frac
}

// rounded is approximate, rounded to spec.Frac bits at no cost.
func (c *circuit) rounded(spec approx.Spec, x *word.Node, frac int) *word.Node {
	spec.AddHalf = true
	value, valueFrac := c.approximate(spec, x, frac)
	return c.Shr(value, valueFrac-spec.Frac)
}

// ln2Multiples names the table of (first + i * step) log 2 for i below count.
// Its entries have frac + guard fraction bits, and half of 2^-frac added.
type ln2Multiples struct{ first, step, count, frac, guard int }

func (m ln2Multiples) table() *word.Table {
	const extra = 16
	ln2 := approx.Ln2(m.frac + m.guard + extra)
	t := &word.Table{Name: "ln2_times", Values: make([]num.Int, m.count)}
	for i := range t.Values {
		t.Values[i] = nearestEven(ln2.Mul(num.Of(int64(m.first+i*m.step))), extra).Add(num.Pow2(m.guard - 1))
	}
	return t
}

// addLn2Multiple adds entry i of m to x, which has xFrac fraction bits, and
// rounds to m.frac bits. Before rounding it adds an error of 1/32 ulp at most.
func (c *circuit) addLn2Multiple(x *word.Node, xFrac int, m ln2Multiples, i *word.Node) *word.Node {
	m.guard = max(xFrac-m.frac, 4)
	multiple := c.Lookup(remember(m, m.table), i)
	return c.Shr(c.Add(c.Shl(x, m.frac+m.guard-xFrac), multiple), m.guard)
}
