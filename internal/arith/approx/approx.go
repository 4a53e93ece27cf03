// Package approx fits piecewise polynomials to functions on [0, 1), and builds
// the circuits that evaluate them.
//
// Each function solves a differential equation of second order, so its Taylor
// series on one segment follows from the value and slope at which the segment
// before it ended. Chebyshev economization (Lanczos, "Applied Analysis", 1956)
// then drops terms for as long as half the error budget allows, which leaves a
// nearly minimax polynomial and a bound on its error. The other half goes to
// rounding: interval analysis of Horner's rule on every segment finds the fewest
// bits for coefficients and operands that keep the sum within the budget.
//
// All of it is integer arithmetic, so every platform gets the same tables.
package approx

import (
	"fmt"

	"samplec/internal/num"
	"samplec/internal/word"
)

// Spec asks for an approximation.
type Spec struct {
	Function Function
	// Frac sets the unit of error: one ulp is 2^-Frac.
	Frac int
	// Budget is the error allowed, in 64ths of an ulp.
	Budget int
	// InputBits is how many leading bits of the argument the circuit is given.
	// The budget holds whatever the bits after them are.
	InputBits int
	// SegmentBits of those choose the segment.
	SegmentBits int
	// AddHalf adds half an ulp to the function, so that truncating rounds it.
	AddHalf bool
}

// Polynomial is an approximation that meets its Spec.
type Polynomial struct {
	Spec Spec
	// Frac is the fraction bits of the result and of every coefficient.
	Frac  int
	terms []term // by rising power
}

// term is one step of Horner's rule: sum = coefficient + t * the next term's sum.
type term struct {
	table *word.Table
	// negated means that table and sum hold the negatives, which spares the
	// multiplier a sign.
	negated bool
	sums    num.Range
	// operandBits is how many leading bits of t multiply this term's sum.
	operandBits int
}

const (
	// workingGuard is how many bits below an ulp the series are worked out to.
	workingGuard = 36
	// seriesError is allowed for rounding in the series. Every walk checks it.
	seriesError = 1 << (workingGuard - 12)
	// mostGuard is the most bits below an ulp that the circuit may use.
	mostGuard = 12
)

// Fit makes the approximation. It panics if spec leaves too few input bits for
// its budget, which is a mistake in the compiler.
func Fit(spec Spec) *Polynomial {
	budget := num.Of(int64(spec.Budget)).Shl(workingGuard - 6)
	segments := spec.Function.expand(precision(spec.Frac+workingGuard), spec.SegmentBits)
	fits := economize(segments, budget.Shr(1))
	for guard := 2; guard <= mostGuard; guard++ {
		p := &Polynomial{Spec: spec, Frac: spec.Frac + guard}
		if !budget.Less(p.quantize(fits)) {
			return p
		}
	}
	panic(fmt.Sprintf("approx: cannot meet %+v", spec))
}

// Degree gives the number of multiplications.
func (p *Polynomial) Degree() int { return len(p.terms) - 1 }

// Build evaluates p at x, which has Spec.InputBits bits. For a function of
// several pieces, the number of the piece stands above them.
func (p *Polynomial) Build(b *word.Builder, x *word.Node) *word.Node {
	offsetBits := p.Spec.InputBits - p.Spec.SegmentBits
	index := b.Shr(x, offsetBits)
	sum := b.Lookup(p.terms[p.Degree()].table, index)
	for k := p.Degree() - 1; k >= 0; k-- {
		this, next := p.terms[k], p.terms[k+1]
		t := b.Slice(x, offsetBits-next.operandBits, next.operandBits)
		coefficient, product := b.Lookup(this.table, index), b.Shr(b.Mul(sum, t), next.operandBits)
		if this.negated == next.negated {
			sum = b.Add(coefficient, product)
		} else {
			sum = b.Sub(coefficient, product)
		}
		sum = b.Assume(sum, this.sums)
	}
	return sum
}
