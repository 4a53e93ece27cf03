package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"samplec/rtl/diagram"
)

// A machine is drawn as a column of states in program order, beside their source
// lines. A step to the next state goes straight down. Other edges run in lanes, back
// on the left and forward on the right, with short ones inside long ones.

// Sizes in the drawing of states, in pixels.
const (
	stateWidth, stateHeight, statePitch = 210, 30, 50
	stateTop, laneWidth, firstLane      = 26, 14, 26
	captionWidth                        = 520
)

type stateDrawing struct {
	Name          string
	Width, Height int
	Left, Caption int // where the states start, and their captions
	States        []stateBox
	Edges         []arrow
}

type stateBox struct {
	place
	Y                   int
	Name, FullName      string
	Class, Source, Note string
	Also                string // the keys of the lines that work in it
}

type arrow struct {
	Key, Path, Title string
	Conditional      bool
}

func (s *sources) drawStates(m *diagram.Machine) *stateDrawing {
	back, backLanes := assignLanes(m.Edges, func(e diagram.Edge) bool { return e.To < e.From })
	forward, forwardLanes := assignLanes(m.Edges, func(e diagram.Edge) bool { return e.To > e.From+1 })
	d := &stateDrawing{Name: m.Name, Height: stateTop + len(m.States)*statePitch, Left: firstLane + backLanes*laneWidth}
	d.Caption = d.Left + stateWidth + firstLane + forwardLanes*laneWidth
	d.Width = d.Caption + captionWidth
	working := s.linesAtWork(m)
	for i, state := range m.States {
		box := s.stateBox(state, rowTop(i))
		box.Also = strings.Join(working[state.Name], " ")
		d.States = append(d.States, box)
	}
	d.Edges = []arrow{{Path: fmt.Sprintf("M%d 4V%d", d.Left+stateWidth/2, stateTop), Title: "reset"}}
	for _, e := range m.Edges {
		title := m.States[e.From].Name + " to " + m.States[e.To].Name
		if e.Pos.Known() {
			title += ", decided at " + s.place(e.Pos).Label
		}
		d.Edges = append(d.Edges, arrow{s.key(e.Pos), d.route(e, max(back[e], forward[e])), title, e.Conditional})
	}
	return d
}

// linesAtWork gives, by the name of a state, the keys of the lines with an operation there.
func (s *sources) linesAtWork(m *diagram.Machine) map[string][]string {
	keys, seen := map[string][]string{}, map[[2]string]bool{}
	for _, schedule := range m.Schedules {
		for _, stage := range schedule.Stages {
			for _, o := range stage.Operations {
				if pair := [2]string{stage.State, s.key(o.Pos)}; !seen[pair] {
					seen[pair], keys[stage.State] = true, append(keys[stage.State], pair[1])
				}
			}
		}
	}
	return keys
}

func rowTop(row int) int { return stateTop + row*statePitch }

func (s *sources) stateBox(state *diagram.State, y int) stateBox {
	box := stateBox{place: s.place(state.Pos), Y: y, Name: shorten(state.Name, 26), FullName: state.Name, Source: excerpt(state.Pos, 60)}
	var notes []string
	switch {
	case state.Final:
		box.Class, notes = "final", []string{"stays here until reset"}
	case state.Stages > 1:
		box.Class, notes = "pipeline", []string{fmt.Sprintf("pipeline of %d stages", state.Stages)}
	}
	for _, stall := range state.Stalls {
		notes = append(notes, "waits "+stall.Text)
	}
	if len(state.Stalls) > 0 {
		box.Class += " waits"
	}
	box.Note = shorten(strings.Join(slices.Compact(notes), "; "), 90)
	return box
}

// assignLanes gives each chosen edge the innermost lane that is free along its length.
func assignLanes(edges []diagram.Edge, chosen func(diagram.Edge) bool) (lanes map[diagram.Edge]int, count int) {
	span := func(e diagram.Edge) (top, bottom int) { return min(e.From, e.To), max(e.From, e.To) }
	length := func(e diagram.Edge) int { top, bottom := span(e); return bottom - top }
	edges = slices.DeleteFunc(slices.Clone(edges), func(e diagram.Edge) bool { return !chosen(e) })
	slices.SortStableFunc(edges, func(a, b diagram.Edge) int { return cmp.Compare(length(a), length(b)) })
	type slot struct{ lane, row int }
	lanes, taken := map[diagram.Edge]int{}, map[slot]bool{}
	for _, e := range edges {
		top, bottom := span(e)
		lane := 0
		for row := top; row <= bottom; row++ {
			if taken[slot{lane, row}] {
				lane, row = lane+1, top-1
			}
		}
		for row := top; row <= bottom; row++ {
			taken[slot{lane, row}] = true
		}
		lanes[e], count = lane, max(count, lane+1)
	}
	return lanes, count
}

// route gives the SVG path of an edge. It leaves a state low and arrives high.
func (d *stateDrawing) route(e diagram.Edge, lane int) string {
	const radius = 6
	from, to, out := rowTop(e.From)+stateHeight-7, rowTop(e.To)+7, firstLane+lane*laneWidth-radius
	switch {
	case e.To == e.From+1:
		return fmt.Sprintf("M%d %dV%d", d.Left+stateWidth/2, rowTop(e.From)+stateHeight, rowTop(e.To))
	case e.To == e.From:
		return fmt.Sprintf("M%d %dc0 19 26 19 26 0", d.Left+stateWidth-56, rowTop(e.From)+stateHeight)
	case e.To < e.From:
		return fmt.Sprintf("M%d %dh-%dq-6 0 -6 -6V%dq0 -6 6 -6h%[3]d", d.Left, from, out, to+radius)
	}
	return fmt.Sprintf("M%d %dh%dq6 0 6 6V%dq0 6 -6 6h-%[3]d", d.Left+stateWidth, from, out, to-radius)
}
