package tune

import (
	"slices"
	"strings"

	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/region"
)

// logicRows is the longest table that is built from LUTs.
const logicRows = 32

// maxTailoredRows is how many rows of ROM are cut to what their lookups can reach.
// Later ROMs hold whole tables, so that they are shared.
const maxTailoredRows = 1 << 18

// ROMs remembers the ROMs of a design, so that lookups of the same tables name
// the same one. The zero ROMs is ready to use.
type ROMs struct {
	byTable map[*word.Table][]*region.Memory // by their first
	rows    int
}

func (r *ROMs) holding(lookups []*word.Node) *region.Memory {
	rom := &region.Memory{Name: familyName(lookups), Pos: lookups[0].Pos, Use: rtl.UseROM}
	for _, lookup := range lookups {
		rom.Tables = append(rom.Tables, lookup.Table)
		rom.Columns = append(rom.Columns, lookup.Range)
	}
	rom.Rows = int(lookups[0].Args[0].Range.Hi.Int64()) + 1
	if r.rows > maxTailoredRows {
		rom.Rows = len(slices.MinFunc(rom.Tables, func(x, y *word.Table) int { return len(x.Values) - len(y.Values) }).Values)
		for i, table := range rom.Tables {
			rom.Columns[i] = table.Bounds(0, rom.Rows-1)
		}
	}
	first := rom.Tables[0]
	for _, known := range r.byTable[first] {
		if known.Rows == rom.Rows && slices.Equal(known.Tables, rom.Tables) && slices.EqualFunc(known.Columns, rom.Columns, num.Range.Equal) {
			return known
		}
	}
	if r.byTable == nil {
		r.byTable = map[*word.Table][]*region.Memory{}
	}
	r.byTable[first], r.rows = append(r.byTable[first], rom), r.rows+rom.Rows
	return rom
}

// familyName names a ROM for what its tables' names share, as exp_c0 and exp_c1 do, or else for the first.
func familyName(lookups []*word.Node) string {
	first := lookups[0].Table.Name
	family := first[:max(strings.LastIndexByte(first, '_'), 0)]
	if len(lookups) == 1 || family == "" ||
		slices.ContainsFunc(lookups, func(n *word.Node) bool { return !strings.HasPrefix(n.Table.Name, family+"_") }) {
		return first
	}
	return family + "_table"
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
