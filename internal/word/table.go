package word

import (
	"slices"
	"sync"

	"samplec/internal/num"
)

// Table is constant data.
type Table struct {
	Name   string
	Values []num.Int

	summarize sync.Once
	pages     []num.Range // the bounds of each pageRows values
}

const pageRows = 256

// At gives the value at index, or 0 past the end.
func (t *Table) At(index num.Int) num.Int {
	if !index.Less(num.Of(int64(len(t.Values)))) {
		return num.Int{}
	}
	return t.Values[index.Int64()]
}

// Bounds covers the values from row first to row last, without reading them all.
func (t *Table) Bounds(first, last int) num.Range {
	t.summarize.Do(func() {
		for page := range slices.Chunk(t.Values, pageRows) {
			t.pages = append(t.pages, num.Range{Lo: slices.MinFunc(page, num.Int.Cmp), Hi: slices.MaxFunc(page, num.Int.Cmp)})
		}
	})
	r := num.Only(t.Values[first])
	for row := first; row <= last; {
		if row%pageRows == 0 && min(row+pageRows, len(t.Values))-1 <= last {
			r, row = r.Union(t.pages[row/pageRows]), row+pageRows
		} else {
			r, row = r.Union(num.Only(t.Values[row])), row+1
		}
	}
	return r
}
