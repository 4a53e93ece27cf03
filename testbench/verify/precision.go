package verify

import (
	"fmt"
	"math"

	"samplec/internal/abi"
	"samplec/internal/prim"
	"samplec/testbench/verify/goodness"
)

// Precision is how far a field in fixed point is from float64 on the same draws.
type Precision struct {
	Column   string `json:"column"`
	Discrete bool   `json:"discrete"`
	Pairs    int    `json:"pairs"`
	// Median, P99 and Max are errors, in the field's own units; Ulp is too.
	Median float64 `json:"median"`
	P99    float64 `json:"p99"`
	Max    float64 `json:"max"`
	Ulp    float64 `json:"ulp"`
	Differ float64 `json:"differ"` // the share of values with any error
	// Distance is the Lévy distance between the distributions, in units of their spread.
	Distance float64 `json:"distance"`
}

// noticeable is the Distance that about a million samples would show.
const noticeable = 0.002

// Describe says it in words.
func (p Precision) Describe() string {
	switch {
	case p.Differ == 0:
		return fmt.Sprintf("equal in all %d values", p.Pairs)
	case p.Discrete:
		return fmt.Sprintf("%.0f of %d values differ; distance %.2g", p.Differ*float64(p.Pairs), p.Pairs, p.Distance)
	}
	return fmt.Sprintf("median error %.2g (%s ulp), 99%% within %.2g, largest %.2g; distance %.2g",
		p.Median, showUlps(p.Median/p.Ulp), p.P99, p.Max, p.Distance)
}

func showUlps(ulps float64) string {
	if ulps < 10 {
		return fmt.Sprintf("%.1f", ulps)
	}
	return fmt.Sprintf("%.0f", ulps)
}

func (r *Report) addPrecision(port *abi.Port, pairs goodness.Pairs) {
	if pairs.Fixed.Len() == 0 {
		return
	}
	var worst Precision
	for i, column := range fieldColumns(port) {
		m := pairs.Rounding(i, column)
		p := Precision{column.Name, column.Discrete, pairs.Fixed.Len(), m.Median, m.Most, m.Max, pairs.Ulp, m.Differ, m.Distance}
		if r.Precision = append(r.Precision, p); p.Distance > worst.Distance {
			worst = p
		}
	}
	if worst.Distance > noticeable {
		r.advise(worst)
	}
}

// advise names a remedy. Each fraction bit halves the errors of rounding, but
// does nothing for those of saturation.
func (r *Report) advise(p Precision) {
	effect := fmt.Sprintf("fixed point moves %s by %.2g%% of its spread", p.Column, 100*p.Distance)
	if r.raised(prim.FaultOverflow) {
		r.note("%s, and values saturate; more --int-bits would help", effect)
		return
	}
	format := r.ports.Format
	frac := format.Frac + int(math.Ceil(math.Log2(p.Distance/noticeable))) + 2
	if frac+format.Int > 64 {
		r.note("%s; more fraction bits would help, but need fewer --int-bits", effect)
		return
	}
	r.note("%s; more fraction bits would help: try --frac-bits %d", effect, frac)
}
