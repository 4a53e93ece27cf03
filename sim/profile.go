package sim

import (
	"cmp"
	"slices"

	"samplec/internal/diag"
	"samplec/rtl"
)

// Profile says where the cycles went and how much memory was used.
type Profile struct {
	Lines    []Line  // the busiest first. Every machine counts its own cycles.
	Memories []Usage // each stack and heap
}

// Line is the cycles spent in the states that one source line became.
type Line struct {
	Pos    diag.Pos
	State  string // the name of the first of them
	Cycles int64
}

// Usage is the most of a stack or a heap that was in use at once.
type Usage struct {
	Name       string
	Pos        diag.Pos
	Use        rtl.MemoryUse
	Used, Rows int
}

// profile reads the evaluator's counts. Of the cycles after the first so many,
// which only proved the design to be at rest, it counts none.
func (r *run) profile(cycles int64) *Profile {
	p := &Profile{}
	for _, m := range r.state.Machines {
		for i, state := range m.States {
			visits := m.Visits[i]
			if i == m.At {
				visits -= r.state.Cycle - cycles
			}
			if visits > 0 && !dormant(state) {
				p.Lines = append(p.Lines, Line{Pos: r.posOf(state), State: state.Name, Cycles: visits})
			}
		}
	}
	p.gatherLines()
	for _, m := range r.state.Memories {
		if m.Use == rtl.UseStack || m.Use == rtl.UseHeap {
			p.Memories = append(p.Memories, Usage{Name: m.Name, Pos: m.Pos, Use: m.Use, Used: m.Used, Rows: m.Rows})
		}
	}
	return p
}

// gatherLines adds up the entries of each source line, and sorts them.
func (p *Profile) gatherLines() {
	var lines []Line
	index := map[diag.Pos]int{}
	for _, line := range p.Lines {
		key := diag.Pos{File: line.Pos.File, Line: line.Pos.Line}
		if i, seen := index[key]; seen {
			lines[i].Cycles += line.Cycles
		} else {
			index[key] = len(lines)
			lines = append(lines, line)
		}
	}
	slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(b.Cycles, a.Cycles) })
	p.Lines = lines
}

// add counts another run of the same module in p.
func (p *Profile) add(other *Profile) {
	p.Lines = append(p.Lines, other.Lines...)
	p.gatherLines()
	for i, usage := range other.Memories {
		p.Memories[i].Used = max(p.Memories[i].Used, usage.Used)
	}
}
