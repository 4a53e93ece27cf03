package approx

import (
	"fmt"

	"samplec/internal/num"
)

// Function is a function of x from 0 to 1.
type Function uint8

// The functions.
const (
	Log             Function = iota // log(1 + x)
	Log2                            // log(1 + x) / log 2
	Exp2                            // 2^x
	Sine                            // sin(x pi / 2)
	Atan                            // atan x
	ExponentialTail                 // -log(1 - x/2)
	// NormalTail has a piece for each k from 0 to prim.OctaveBits: the z for which
	// |Z| > z has probability 2^-k (1 - x/2).
	NormalTail
)

// String names f.
func (f Function) String() string {
	return [...]string{"log", "log2", "exp2", "sine", "atan", "exponential", "normal"}[f]
}

// recurrence is a differential equation: it gives the Taylor coefficient that
// follows a, of degree n >= 2, on the segment with the given number.
type recurrence func(a series, n, segment int) num.Int

// state is a value, and a slope measured over one segment.
type state struct{ value, slope num.Int }

// expand gives the series of f on each of 2^bits segments.
func (f Function) expand(p precision, bits int) []series {
	if f == NormalTail {
		return expandNormalTail(p, bits)
	}
	start, next, want := f.equation(p, bits)
	segments, end := walk(start, next, 1<<bits)
	f.checkEnd(end.value, want)
	return segments
}

// equation gives f's state at 0, its recurrence, and its value at 1.
func (f Function) equation(p precision, bits int) (start state, next recurrence, end num.Int) {
	count, one, ln2, pi := 1<<bits, p.of(1), Ln2(int(p)), Pi(int(p))
	step := one.Shr(bits)
	switch f {
	case Log:
		return state{slope: step}, logarithm(count), ln2
	case Log2:
		return state{slope: p.div(step, ln2)}, logarithm(count), one
	case ExponentialTail:
		return state{slope: step.Shr(1)}, logarithm(-2 * count), ln2
	case Exp2:
		return state{one, ln2.Shr(bits)}, func(a series, n, _ int) num.Int {
			return over(p.mul(a[n-1], ln2), n*count)
		}, p.of(2)
	case Sine:
		square := p.mul(pi, pi)
		return state{slope: pi.Shr(bits + 1)}, func(a series, n, _ int) num.Int {
			return over(p.mul(a[n-2], square), -4*count*count*n*(n-1))
		}, one
	default:
		return state{slope: step}, func(a series, n, i int) num.Int {
			return over(times(a[n-1], 2*i*(n-1)).Add(times(a[n-2], n-2)), -n*(count*count+i*i))
		}, pi.Shr(2)
	}
}

// logarithm is the equation of any logarithm of the distance to a pole, which
// lies that many segments before 0.
func logarithm(pole int) recurrence {
	return func(a series, n, i int) num.Int { return over(times(a[n-1], 1-n), n*(pole+i)) }
}

// walk continues a solution across count segments.
func walk(at state, next recurrence, count int) ([]series, state) {
	negligible := func(v num.Int) bool { return v.BitLen() <= 1 }
	segments := make([]series, count)
	for i := range segments {
		a := append(make(series, 0, 16), at.value, at.slope)
		at.value = at.value.Add(at.slope)
		for n := 2; !negligible(a[n-1]) || !negligible(a[n-2]); n++ {
			a = append(a, next(a, n, i))
			at = state{at.value.Add(a[n]), at.slope.Add(times(a[n], n))}
		}
		segments[i] = a
	}
	return segments, at
}

// checkEnd makes sure that the errors gathered on a walk are those allowed for.
func (f Function) checkEnd(got, want num.Int) {
	if num.Of(seriesError / 2).Less(got.Sub(want).Abs()) {
		panic(fmt.Sprintf("approx: the series of %s end at %s, not %s", f, got, want))
	}
}
