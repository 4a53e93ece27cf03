package tune

import (
	"slices"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// logicRows is the longest table that is built from LUTs.
const logicRows = 32

// ROMs remembers the ROMs of a design, so that lookups of the same tables name
// the same one. The zero ROMs is ready to use.
type ROMs struct{ all []*region.Memory }

func (r *ROMs) holding(lookups []*word.Node) *region.Memory {
	rom := &region.Memory{Name: lookups[0].Table.Name, Pos: lookups[0].Pos, Use: rtl.UseROM}
	for _, lookup := range lookups {
		rom.Tables = append(rom.Tables, lookup.Table)
		rom.Columns = append(rom.Columns, lookup.Range)
	}
	rom.Rows = int(lookups[0].Args[0].Range.Hi.Int64()) + 1
	for _, known := range r.all {
		if known.Rows == rom.Rows && slices.Equal(known.Tables, rom.Tables) && slices.EqualFunc(known.Columns, rom.Columns, num.Range.Equal) {
			return known
		}
	}
	r.all = append(r.all, rom)
	return rom
}

func (s *shaper) findROMs() {
	s.lookups = map[*word.Node][]*word.Node{}
	for _, n := range s.cone {
		if n.Op == word.Lookup && s.demands[n.ID].top > 0 && !n.Args[0].Range.Hi.Less(num.Of(logicRows)) {
			s.lookups[n.Args[0]] = append(s.lookups[n.Args[0]], n)
		}
	}
}

// readROM gives a lookup as a column of the one load that serves its index.
func (s *shaper) readROM(n *word.Node) *word.Node {
	index := n.Args[0]
	lookups := s.lookups[index]
	if s.loads[index] == nil {
		load := s.pure(&region.Effect{Kind: region.Load, Memory: s.ROMs.holding(lookups)}, s.restore(s.node(index), index.Range))
		for _, lookup := range lookups {
			s.to.Result(load, lookup.Table.Name, lookup.Range)
		}
		s.loads[index] = load
	}
	return s.loads[index].Results[slices.Index(lookups, n)]
}
