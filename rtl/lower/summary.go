package lower

import (
	"fmt"
	"slices"
	"strings"

	"samplec/internal/diag"
	"samplec/rtl"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
)

// summarize says how fast the design is, and what holds it back.
func (l *lowerer) summarize(c *candidate) rtl.Summary {
	s := &summary{ClockMHz: c.clockMHz}
	latency, interval, steady := c.steady(l.program.Interface)
	switch only := c.schedules[0]; {
	case steady:
		s.Latency, s.Interval, s.Rate = latency, interval, "one result "+every(interval)
		if l.Lanes > 1 {
			s.Rate = fmt.Sprintf("%d results %s", l.Lanes, every(interval))
		}
	case c.fused:
		if s.Rate = "one step of a loop " + every(only.Round()); l.program.Interface.Result != nil {
			s.Rate += "; a result when the run's last loop ends"
		}
		for _, loop := range l.threads[0].Loops() {
			s.note(loop.Pos, "each further trip round "+named(loop)+" costs one cycle")
		}
	case c.schedules[len(c.schedules)-1].Intake != nil && len(c.threads) == 1:
		s.Rate = "one reading a clock"
	case len(c.schedules) == 1 && (only.Interval > 0 || only.Stages == 1) && l.program.Interface.Result != nil:
		s.Rate = "one trial " + every(only.Round()) + "; a result for each that is accepted"
	case len(c.threads) > 1:
		s.Rate = fmt.Sprintf("depends on the data: %d state machines, one for each thread", len(c.threads))
	default:
		s.Rate = "depends on the data: a state machine, one run at a time"
	}
	for _, head := range l.threads[0].Restarted {
		s.note(head.Pos, "a trial that is rejected here gives no result, and the next follows at once")
	}
	if !c.fused {
		for _, scheduled := range c.schedules {
			s.explain(scheduled, len(c.schedules) > 1)
		}
	}
	for _, note := range l.program.Notes {
		s.note(note.Pos, note.Text)
	}
	if !c.size.Fits(l.Device) {
		s.note(diag.Pos{}, fmt.Sprintf("about %.0f logic cells and %d RAMs may not fit %s; try --optimize area or fewer bits",
			c.size.Cells, c.size.RAMs, l.Device.Name))
	}
	return rtl.Summary(*s)
}

type summary rtl.Summary

// note adds a note, unless it repeats the last one on the same line.
func (s *summary) note(pos diag.Pos, text string) {
	if n := len(s.Notes); n == 0 || s.Notes[n-1].Text != text || s.Notes[n-1].Pos.Line != pos.Line {
		s.Notes = append(s.Notes, rtl.Note{Pos: pos, Text: text})
	}
}

func every(cycles int) string {
	if cycles == 1 {
		return "a clock"
	}
	return fmt.Sprintf("every %d clocks", cycles)
}

func named(label *region.Label) string {
	if label.Name == "" || label.Name == "for" {
		return "this loop"
	}
	if strings.HasSuffix(label.Name, "_thread_idle") {
		return "this thread"
	}
	if callee, ok := strings.CutPrefix(label.Name, "after_"); ok {
		return "the loop that returns from " + callee
	}
	return "the loop " + label.Name
}

// explain notes what a region costs in time, where that can limit the rate.
func (s *summary) explain(scheduled *schedule.Schedule, nested bool) {
	r := scheduled.Region
	if slices.ContainsFunc(r.Effects, func(e *region.Effect) bool { return e.Memory != nil && e.Memory.Use == rtl.UseCollector }) {
		return // the user cannot change the collector's loops
	}
	switch {
	case !nested && scheduled.Round() == 1:
	case scheduled.Stages == 1 && r.Loops():
		s.note(r.Label.Pos, named(r.Label)+" makes one trip a clock")
	case scheduled.Interval > 0 && nested:
		s.note(r.Label.Pos, fmt.Sprintf("%s starts one trip %s, and its last takes %d clocks",
			named(r.Label), every(scheduled.Interval), scheduled.Stages))
	case scheduled.Interval == 0 && r.Loops():
		s.note(r.Label.Pos, fmt.Sprintf("%s runs one trip at a time, of up to %d states", named(r.Label), scheduled.Round()))
	}
	if scheduled.Interval > 1 && scheduled.Limit.Cause != "" {
		s.note(scheduled.Limit.Pos, "trips cannot start more often, because "+scheduled.Limit.Cause)
	}
	for _, e := range r.Effects {
		if e.Kind == region.Compute && e.Unit != region.DSP {
			unit := [...]string{region.Multiplier: "multiplier", region.Divider: "divider", region.Rooter: "square root"}[e.Unit]
			s.note(e.Pos, "this waits for the shared "+unit+", which makes one bit a clock")
		}
	}
}
