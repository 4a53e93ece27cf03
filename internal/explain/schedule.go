package explain

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"samplec/internal/diag"
	"samplec/rtl"
	"samplec/rtl/diagram"
)

// A schedule is drawn as a chart with a column for each cycle and a row for each
// source line. Under it, a bar for each cycle shows the register bits that it writes.

// Sizes in the drawing of a schedule, in pixels.
const (
	labelWidth, columnWidth, rowHeight = 250, 38, 24
	chartTop, barHeight                = 30, 34
)

type scheduleDrawing struct {
	place
	Name, Kind    string
	Notes         []string
	Width, Height int
	Floor         int // of the bars
	Columns       []column
	Rows          []row
}

type column struct {
	X, Number    int
	Title        string
	Bits         int
	Top, Tallest int // of its bar
}

type row struct {
	place
	Y      int
	Source string
	Cells  []cell
}

// cell shows the scarcest operation of a line in a cycle, and lists them all.
type cell struct {
	X                    int
	Class, Symbol, Title string
}

// drawSchedule gives nil for a single cycle that does nothing worth a drawing.
func (s *sources) drawSchedule(schedule *diagram.Schedule, notes []rtl.Note) *scheduleDrawing {
	byLine := map[diag.Pos]map[int][]diagram.Operation{}
	for i, stage := range schedule.Stages {
		for _, o := range stage.Operations {
			if byLine[lineOf(o.Pos)] == nil {
				byLine[lineOf(o.Pos)] = map[int][]diagram.Operation{}
			}
			byLine[lineOf(o.Pos)][i] = append(byLine[lineOf(o.Pos)][i], o)
		}
	}
	if len(byLine) == 0 && len(schedule.Stages) == 1 {
		return nil
	}
	d := &scheduleDrawing{place: s.place(schedule.Pos), Name: schedule.Name, Kind: kindOf(schedule)}
	for _, n := range notes {
		if n.Pos.Known() && n.Pos == schedule.Pos && !slices.Contains(d.Notes, n.Text) {
			d.Notes = append(d.Notes, n.Text)
		}
	}
	for i, pos := range slices.SortedFunc(maps.Keys(byLine), s.compare) {
		d.Rows = append(d.Rows, s.drawRow(pos, chartTop+i*rowHeight, byLine[pos]))
	}
	d.Floor = chartTop + len(d.Rows)*rowHeight + 6 + barHeight
	d.Width, d.Height = columnLeft(len(schedule.Stages))+4, d.Floor+16
	d.drawColumns(schedule.Stages)
	return d
}

func kindOf(schedule *diagram.Schedule) string {
	switch n := len(schedule.Stages); {
	case schedule.Overlapped:
		return fmt.Sprintf("a pipeline of %d stages", n)
	case n > 1:
		return fmt.Sprintf("%d states, one pass at a time", n)
	}
	return "one cycle"
}

func columnLeft(stage int) int { return labelWidth + stage*columnWidth }

func (d *scheduleDrawing) drawColumns(stages []diagram.Stage) {
	most := 1
	for _, stage := range stages {
		most = max(most, stage.Bits)
	}
	for i, stage := range stages {
		tall := barHeight * stage.Bits / most
		title := fmt.Sprintf("cycle %d, in %s: writes %d register bits", i, stage.State, stage.Bits)
		d.Columns = append(d.Columns, column{columnLeft(i), i, title, stage.Bits, d.Floor - tall, tall})
	}
}

func (s *sources) drawRow(pos diag.Pos, y int, byStage map[int][]diagram.Operation) row {
	r := row{place: s.place(pos), Y: y, Source: "control and ports"}
	if pos.Known() {
		r.Source = shorten(strings.TrimPrefix(r.Label, "line ")+" "+excerpt(pos, 36), 36)
	}
	for _, stage := range slices.Sorted(maps.Keys(byStage)) {
		r.Cells = append(r.Cells, drawCell(stage, byStage[stage]))
	}
	return r
}

func drawCell(stage int, operations []diagram.Operation) cell {
	slices.SortStableFunc(operations, func(a, b diagram.Operation) int {
		return cmp.Or(cmp.Compare(b.Class, a.Class), cmp.Compare(a.Text, b.Text))
	})
	top, counts, alike := operations[0], map[string]int{}, 0
	for _, o := range operations {
		if counts[o.Text]++; o.Symbol == top.Symbol {
			alike++
		}
	}
	c := cell{X: columnLeft(stage), Class: top.Class.String(), Symbol: top.Symbol, Title: fmt.Sprint("cycle ", stage)}
	if alike > 1 && len([]rune(top.Symbol)) == 1 {
		c.Symbol = fmt.Sprint(alike, " ", top.Symbol)
	}
	for _, o := range slices.CompactFunc(operations, func(a, b diagram.Operation) bool { return a.Text == b.Text }) {
		if c.Title += "\n" + o.Text; counts[o.Text] > 1 {
			c.Title += fmt.Sprintf(", %d times", counts[o.Text])
		}
	}
	return c
}
