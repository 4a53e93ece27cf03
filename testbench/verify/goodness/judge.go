package goodness

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// Test is the outcome of one test.
type Test struct {
	Column string `json:"column"`
	Name   string `json:"name"`
	Detail string `json:"detail"`
	// P bounds the chance that a right design does as badly in this test.
	P      float64 `json:"p"`
	Failed bool    `json:"failed"`
}

// Verdict is the outcome of all the tests.
type Verdict struct {
	Tests []Test
	// Threshold is the P below which a test fails: the false-alarm rate shared
	// equally among the tests, by Bonferroni's inequality.
	Threshold float64

	columns []*comparison
}

// Passed reports whether no test failed.
func (v *Verdict) Passed() bool {
	for _, test := range v.Tests {
		if test.Failed {
			return false
		}
	}
	return true
}

// Judge tests a tally that is not empty. If the plan needs a reference, that is
// independent of the tally and of the pairs. A right design fails with a chance
// of at most falseAlarm.
func (p *Plan) Judge(t *Tally, reference Sample, falseAlarm float64) *Verdict {
	v := &Verdict{}
	for i, s := range p.scales {
		var sample []float64
		if reference != nil {
			sample = reference[i]
		}
		c := compare(s, &t.columns[i], s.reference(sample), t.rows)
		v.Tests = append(v.Tests, c.tests()...)
		v.columns = append(v.columns, c)
	}
	if len(p.links) > 0 {
		v.Tests = append(v.Tests, p.crossCorrelation(t, p.scores(reference)))
	}
	v.Threshold = falseAlarm / float64(len(v.Tests))
	for i := range v.Tests {
		v.Tests[i].Failed = !(v.Tests[i].P >= v.Threshold)
	}
	return v
}

// unsurprising is what a two-sided bound comes to when there is no gap at all. Held
// to 1, it would tie with small gaps, and a test would not show its largest.
const unsurprising = 2

// worst keeps the least of several p-values, to stand for them all.
type worst struct {
	count  int
	p      float64
	detail string
}

func (w *worst) add(p float64, format string, args ...any) {
	if w.count++; w.count == 1 || p < w.p {
		w.p, w.detail = p, fmt.Sprintf(format, args...)
	}
}

func (w *worst) test(column, name string) Test {
	return Test{Column: column, Name: name, Detail: w.detail, P: min(w.p*float64(w.count), 1)}
}

// bernstein bounds the chance that a mean of n terms strays by gap either way,
// if each has this variance and strays by at most reach.
func bernstein(gap, n, variance, reach float64) float64 {
	if gap <= 0 || reach == 0 {
		return unsurprising
	}
	return 2 * math.Exp(-n*gap*gap/(2*variance+2*reach*gap/3))
}

// effectiveSize gives the size of one sample whose mean varies as the difference
// between the means of two does.
func effectiveSize(n, m float64) float64 { return 1 / (1/n + 1/m) }

// crossCorrelation compares the mean product of each two columns' ranks with the reference's.
func (p *Plan) crossCorrelation(t *Tally, ref Sample) Test {
	var w worst
	for i, l := range p.links {
		var theirs products
		for row, a := range ref[l.a] {
			product := a * ref[l.b][row]
			theirs.merge(products{1, product, product * product})
		}
		ours, pooled := t.links[i], theirs
		pooled.merge(ours)
		mean := pooled.sum / pooled.n
		variance := max(pooled.squares/pooled.n-mean*mean, 0)
		gap := math.Abs(ours.sum/ours.n-theirs.sum/theirs.n) - l.allowance - roundoff
		meanA, varianceA, _ := p.scales[l.a].ranks(t.columns[l.a].counts)
		meanB, varianceB, _ := p.scales[l.b].ranks(t.columns[l.b].counts)
		const reach = 0.5 // a product of two scores lies within 1/4 of zero
		w.add(bernstein(gap, effectiveSize(ours.n, theirs.n), variance, reach),
			"%s and %s: rank correlation %.4f, reference %.4f", p.scales[l.a].Name, p.scales[l.b].Name,
			defined((ours.sum/ours.n-meanA*meanB)/math.Sqrt(varianceA*varianceB)), defined(stat.Correlation(ref[l.a], ref[l.b], nil)))
	}
	return w.test("all", "cross-correlation")
}

// roundoff is more than summing scores in float64 can lose.
const roundoff = 1e-9

// defined gives 0 for the correlation of a constant.
func defined(r float64) float64 {
	if math.Abs(r) <= 1+roundoff {
		return r
	}
	return 0
}

// ranks describes the scores of a column: how far the farthest is from their mean, too.
func (s *scale) ranks(counts []int64) (mean, variance, reach float64) {
	weights := make([]float64, len(counts))
	for bin, count := range counts {
		weights[bin] = float64(count)
	}
	return describe(s.scores, weights)
}

func describe(values, weights []float64) (mean, variance, reach float64) {
	mean, variance = stat.PopMeanVariance(values, weights)
	for i, weight := range weights {
		if weight > 0 {
			reach = max(reach, math.Abs(values[i]-mean))
		}
	}
	return mean, max(variance, 0), reach
}
