package approx

import (
	"fmt"
	"slices"

	"samplec/internal/num"
	"samplec/internal/word"
)

// quantize rounds fits to p.Frac bits, fills in p's terms, and bounds the whole error.
func (p *Polynomial) quantize(fits []fit) num.Int {
	p.terms = make([]term, len(fits[0].series))
	q := quantizer{
		Polynomial: p, fits: fits, drop: p.Spec.Frac + workingGuard - p.Frac,
		sums: make([]num.Range, len(fits)), errors: make([]num.Range, len(fits)),
	}
	for k := p.Degree(); k >= 0; k-- {
		q.addTerm(k)
	}
	var worst num.Int
	for i, e := range q.errors {
		worst = num.Max(worst, num.Max(e.Lo.Abs(), e.Hi.Abs()).Add(fits[i].error))
	}
	return worst
}

// quantizer follows Horner's rule on all segments at once.
type quantizer struct {
	*Polynomial
	fits []fit
	drop int // the working bits that a coefficient loses
	// For each segment: the values that the circuit's sum can take, and how far it
	// can lie above the exact sum, in working units.
	sums, errors []num.Range
}

func (q *quantizer) addTerm(k int) {
	t := &q.terms[k]
	t.negated = k > 0 && !slices.ContainsFunc(q.fits, func(f fit) bool { return f.series[k].Sign() > 0 })
	t.table = &word.Table{Name: fmt.Sprintf("%s_c%d", q.Spec.Function, k), Values: make([]num.Int, len(q.fits))}
	for i := range q.fits {
		if k < q.Degree() {
			q.multiply(i, q.terms[k+1])
		}
		coefficient := q.add(i, k)
		sums := q.sums[i]
		if t.negated {
			coefficient, sums = coefficient.Neg(), num.Range{}.Sub(sums)
		}
		if i == 0 {
			t.sums = sums
		}
		t.table.Values[i], t.sums = coefficient, t.sums.Union(sums)
	}
	largest := num.Max(t.sums.Lo.Abs(), t.sums.Hi.Abs())
	t.operandBits = min(largest.BitLen(), q.Spec.InputBits-q.Spec.SegmentBits)
}

// multiply takes segment i through the product with t, which is truncated, as is the product.
func (q *quantizer) multiply(i int, by term) {
	var zero num.Range
	q.sums[i] = q.sums[i].Union(zero)
	operandError := zero.Sub(q.sums[i]).Shl(q.drop).Shr(by.operandBits)
	productError := num.Range{Lo: num.Pow2(q.drop).Neg()}
	if by.negated {
		productError = zero.Sub(productError)
	}
	q.errors[i] = q.errors[i].Union(zero).Add(operandError).Add(productError)
}

// add rounds coefficient k of segment i and adds it to the sum. The constant
// term also takes up the middle of the error so far.
func (q *quantizer) add(i, k int) num.Int {
	exact := q.fits[i].series[k]
	if k == 0 && q.Spec.AddHalf {
		exact = exact.Add(num.Pow2(workingGuard - 1))
	}
	wanted := exact
	if k == 0 {
		wanted = exact.Sub(q.errors[i].Lo.Add(q.errors[i].Hi).Shr(1))
	}
	rounded := nearest(wanted, q.drop)
	q.sums[i] = q.sums[i].Add(num.Only(rounded))
	q.errors[i] = q.errors[i].Add(num.Only(rounded.Shl(q.drop).Sub(exact)))
	return rounded
}
