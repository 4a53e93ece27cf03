package lower

import (
	"samplec/internal/abi"
	"samplec/internal/rng"
	"samplec/rtl/carve"
	"samplec/rtl/region"
	"samplec/rtl/schedule"
	"samplec/rtl/tune"
)

const (
	// The width of the one generator under --optimize area, and in a frugal plan.
	areaDrawBits    = 16
	frugalDrawBits  = 32
	miserlyInFlight = 5
	// maxPipelineRegisters keeps a huge program from needing quadratically many;
	// it is far more than any FPGA holds.
	maxPipelineRegisters = 100_000
	// maxPipelineROMRows does the same for ROMs, of which a pipeline has one for each lookup.
	maxPipelineROMRows = 1 << 19
)

// plan is a program's regions, scheduled for one clock.
type plan struct {
	clockMHz  float64
	threads   [][]*schedule.Schedule
	schedules []*schedule.Schedule // those of all threads, the top's entry first
	level     thrift
	fused     bool
}

// planner makes a plan.
type planner struct {
	*lowerer
	tuning tune.Options
	timing schedule.Options
	level  thrift
	serial bool // stepped regions share one serial multiplier
}

// thrift is how much speed a plan gives up in order to fit its device.
type thrift uint8

const (
	lavish thrift = iota
	// frugal has one generator, and shares the DSPs or, without any, a serial multiplier.
	frugal
	// miserly also overlaps fewer passes, and multiplies serially outside the loops
	// that the design spends its time in.
	miserly
)

func (l *lowerer) plan(clockMHz float64, level thrift) *plan {
	delays, dsps := l.Device.Delays, l.Device.DSPs/l.Lanes
	// What takes turns has multiplexers in front of it, and a full part has longer routes.
	budget := max(1000/clockMHz-delays.Register-float64(level)*delays.LUT, delays.LUT)
	p := &planner{
		lowerer: l, level: level,
		tuning: tune.Options{Device: l.Device, Budget: budget, DrawBits: rng.MaxWidth, DSPs: &dsps, ROMs: &tune.ROMs{}},
		timing: schedule.Options{Retimed: new(int), Delays: delays, Budget: budget, DrawBits: rng.MaxWidth, Interruptible: len(l.threads) > 1},
	}
	if l.RNG == rng.Trivium {
		p.timing.DrawDelay = 2 * delays.LUT
	}
	switch {
	case l.Area:
		p.serial, p.tuning.DrawBits, p.timing.DrawBits = true, areaDrawBits, areaDrawBits
	case level == miserly:
		p.timing.InFlight = miserlyInFlight
		fallthrough
	case level == frugal:
		p.timing.Frugal, p.timing.DSPs = true, dsps/len(l.threads)
		p.tuning.ShareDSPs, p.serial = p.timing.DSPs > 0, p.timing.DSPs == 0
		p.tuning.DrawBits, p.timing.DrawBits = frugalDrawBits, frugalDrawBits
	}
	made := &plan{clockMHz: clockMHz, level: level}
	for _, thread := range l.threads {
		schedules := p.fused(thread)
		if made.fused = schedules != nil; !made.fused {
			schedules = p.parts(thread)
		}
		made.threads, made.schedules = append(made.threads, schedules), append(made.schedules, schedules...)
	}
	return made
}

// fused schedules a whole thread as one loop, if that can go round every cycle.
func (p *planner) fused(thread *carve.Thread) []*schedule.Schedule {
	if p.Area || len(p.threads) > 1 || !thread.Fusable() {
		return nil
	}
	if s, _ := p.overlap(thread.Fused(), func(*region.Region) int { return 1 }); s != nil {
		return []*schedule.Schedule{s}
	}
	return nil
}

// parts schedules each part alone. Pipelines go first, to have the pick of the DSPs.
func (p *planner) parts(thread *carve.Thread) []*schedule.Schedule {
	schedules := make([]*schedule.Schedule, len(thread.Parts))
	for i, part := range thread.Parts {
		if !p.Area && thread.MayOverlap(part) && !p.slights(thread, part) {
			schedules[i] = p.loop(thread, part)
		}
	}
	for i, part := range thread.Parts {
		if schedules[i] == nil {
			schedules[i] = p.step(thread.Region(part, true), p.serial || p.slights(thread, part))
		}
	}
	return schedules
}

// loop overlaps a part's passes. Failing that it steps them, if it has already
// tuned the very region that step would, or else gives nil.
func (p *planner) loop(thread *carve.Thread, part *carve.Part) *schedule.Schedule {
	r := thread.Region(part, true)
	usesUnits := r.Has(region.Compute)
	if usesUnits {
		r = thread.Region(part, false)
	}
	s, tuned := p.overlap(r, p.worthOverlapping)
	if s == nil && tuned != nil && !usesUnits && !p.serial {
		return schedule.Stepped(tuned, p.timing)
	}
	return s
}

// slights reports whether the part is to be as small as can be, however slow.
func (p *planner) slights(thread *carve.Thread, part *carve.Part) bool {
	return p.level == miserly && (thread.SetsUp(part) || !thread.MayOverlap(part))
}

// worthOverlapping gives the longest interval that repays a pipeline's registers.
func (p *planner) worthOverlapping(r *region.Region) int {
	const short = 8 // a loop of no more states has few registers to add
	round := schedule.SteppedRound(r, p.timing)
	return max(1, round*2/3, min(round, short)-1)
}

// overlap gives a pipeline for r. If there is none it gives r as tuned, unless that took DSPs.
func (p *planner) overlap(r *region.Region, longest func(*region.Region) int) (*schedule.Schedule, *region.Region) {
	free := *p.tuning.DSPs
	if r = tune.Tune(r, p.tuning); r.Loops() {
		switch s := schedule.Overlapped(r, p.timing, longest); {
		// There is nothing to overlap, unless stepping would spread wide draws or writes over cycles.
		case s != nil && s.Stages == 1 && s.Intake == nil && schedule.SteppedRound(r, p.timing) == 1:
			return schedule.Stepped(r, p.timing), nil
		case s != nil && s.Registers() <= maxPipelineRegisters && romRows(r) <= maxPipelineROMRows:
			return s, nil
		}
	}
	if *p.tuning.DSPs == free {
		return nil, r
	}
	*p.tuning.DSPs = free
	return nil, nil
}

func romRows(r *region.Region) (rows int) {
	for _, e := range r.Effects {
		if e.Memory != nil && e.Pure() {
			rows += e.Memory.Rows
		}
	}
	return rows
}

// step schedules a part as states. It holds one pass at a time, so an unrolled
// divider would be no quicker than a shared one.
func (p *planner) step(r *region.Region, serial bool) *schedule.Schedule {
	tuning := p.tuning
	tuning.Serial = serial
	return schedule.Stepped(tune.Tune(r, tuning), p.timing)
}

func (p *plan) nodes() int {
	total := 0
	for _, s := range p.schedules {
		total += s.Region.Logic.Count()
	}
	return total
}

// flatOut reports whether the plan is one pipeline that starts a pass every cycle.
func (p *plan) flatOut() bool { return len(p.schedules) == 1 && p.schedules[0].Round() == 1 }

// speed guesses the runs in a microsecond, taking the slowest loop to go round
// a few times.
func (p *plan) speed() float64 {
	const trips = 4
	cycles, slowest := 0, 0
	for _, s := range p.schedules {
		if s.Region.Loops() {
			slowest = max(slowest, s.Round())
		}
		if len(p.schedules) > 1 {
			cycles += s.Stages
		}
	}
	return p.clockMHz / float64(max(cycles+trips*slowest, 1))
}

// steady gives the cycles to the first result and between results, if the data
// cannot change them.
func (p *plan) steady(iface *abi.Interface) (latency, interval int, ok bool) {
	s := p.schedules[0]
	if len(p.schedules) > 1 || len(s.Region.Exits) > 1 || s.Region.Waits() || s.Interval == 0 && s.Region.Has(region.Compute) {
		return 0, 0, false
	}
	for _, e := range s.Region.Effects {
		if e.Kind == region.Send && e.Port == iface.Result && e.When.Is(1) {
			return s.EffectStage(e) + 1, s.Round(), true
		}
	}
	return 0, 0, false
}
