package goodness

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"samplec/sim/stats"
)

// Lags is how far apart two rows may stand and have their correlation tested.
const Lags = 16

// Tally is what the tests need to know of a sequence of rows.
type Tally struct {
	plan    *Plan
	rows    int64
	columns []columnTally
	links   []products
}

type columnTally struct {
	summary stats.Summary
	counts  []int64 // for each bin
	// scores are those of the latest batch, after as many as Lags from before it.
	scores []float64
	lagged [Lags]products
}

// products sums the products of two scores.
type products struct{ n, sum, squares float64 }

func (p *products) merge(q products) {
	p.n, p.sum, p.squares = p.n+q.n, p.sum+q.sum, p.squares+q.squares
}

// NewTally gives an empty tally.
func (p *Plan) NewTally() *Tally {
	t := &Tally{plan: p, columns: make([]columnTally, len(p.scales)), links: make([]products, len(p.links))}
	for i, s := range p.scales {
		t.columns[i].counts = make([]int64, len(s.scores))
	}
	return t
}

// Rows counts the rows so far.
func (t *Tally) Rows() int64 { return t.rows }

// Add takes the next rows.
func (t *Tally) Add(batch Sample) {
	n := batch.Len()
	t.rows += int64(n)
	for i := range t.columns {
		t.columns[i].add(t.plan.scales[i], batch[i])
	}
	latest := func(column int) []float64 { return t.columns[column].scores[len(t.columns[column].scores)-n:] }
	for i, l := range t.plan.links {
		b := latest(l.b)
		for row, a := range latest(l.a) {
			product := a * b[row]
			t.links[i].merge(products{1, product, product * product})
		}
	}
}

func (c *columnTally) add(s *scale, xs []float64) {
	c.summary.AddBatch(xs)
	c.scores = slices.Delete(c.scores, 0, max(len(c.scores)-Lags, 0))
	kept := len(c.scores)
	for _, x := range xs {
		bin := countBelow(s.edges, x)
		c.counts[bin]++
		c.scores = append(c.scores, s.scores[bin])
	}
	for i := range c.lagged {
		if lag := i + 1; lag < len(c.scores) {
			later := c.scores[max(kept, lag):]
			earlier := c.scores[max(kept, lag)-lag:][:len(later)]
			c.lagged[i].merge(products{n: float64(len(later)), sum: floats.Dot(earlier, later)})
		}
	}
}

// Merge adds another sequence, which is independent of this one.
func (t *Tally) Merge(other *Tally) {
	t.rows += other.rows
	for i := range t.columns {
		c, d := &t.columns[i], &other.columns[i]
		c.summary.Merge(&d.summary)
		for bin, count := range d.counts {
			c.counts[bin] += count
		}
		for lag, sums := range d.lagged {
			c.lagged[lag].merge(sums)
		}
	}
	for i, sums := range other.links {
		t.links[i].merge(sums)
	}
}
