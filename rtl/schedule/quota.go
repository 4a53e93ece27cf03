package schedule

import "samplec/rtl/region"

// quota shares out, cycle by cycle, something of which there is only so much:
// random bits, or the DSPs that all regions share.
type quota struct {
	capacity int
	period   int // stages this far apart act in the same cycle; 0 if none do
	used     map[int]int
	full     int  // without a period, the stages before this have no room
	binds    bool // some task was put off
}

func newQuota(capacity, period int) *quota {
	return &quota{capacity: capacity, period: period, used: map[int]int{}}
}

// grant places t in its earliest stage that has room for amount. If no cycle of
// the period has, it takes the emptiest.
func (q *quota) grant(p *planner, t *task, amount int) {
	p.place(t, q.full)
	best, used := t.stage, func(stage int) int { return q.used[q.cycle(stage)] }
	for next := best + 1; used(best)+amount > q.capacity && (q.period == 0 || next < t.stage+q.period); next++ {
		if q.binds = true; q.period == 0 && best == q.full {
			q.full++
		}
		if q.period == 0 || used(next) < used(best) {
			best = next
		}
	}
	p.place(t, best)
	q.used[q.cycle(best)] += amount
}

func (q *quota) cycle(stage int) int {
	if q.period == 0 {
		return stage
	}
	return stage % q.period
}

func (t *task) usesDSP() bool {
	return t.effect != nil && t.effect.Kind == region.Compute && t.effect.Unit == region.DSP
}
