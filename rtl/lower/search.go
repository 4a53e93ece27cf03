package lower

// maxSearchedNodes is the size past which a program is scheduled only once.
const maxSearchedNodes = 20_000

// areaSlowdown sets the clock for --optimize area: fewer stages hold fewer values.
const areaSlowdown = 2.5

// search picks the design. If the user named no clock it tries several, since a
// slower one needs fewer registers and may let a loop go round in one cycle. If
// nothing fits the device, it tries again with more thrift.
func (l *lowerer) search() *candidate {
	best := l.bestOf(l.clocks(), lavish)
	for _, level := range []thrift{frugal, miserly} {
		if l.Area || best.size.Fits(l.Device) || best.nodes() > maxSearchedNodes {
			break
		}
		if smaller := l.bestOf(l.clocks(), level); l.better(smaller, best) {
			best = smaller
		}
	}
	return best
}

func (l *lowerer) clocks() []float64 {
	usual := l.Device.ClockMHz
	switch {
	case l.ClockMHz > 0:
		return []float64{l.ClockMHz}
	case l.Area:
		return []float64{usual / areaSlowdown}
	case l.Device.Generic():
		return []float64{usual, usual * 0.7, usual * 0.5}
	}
	return []float64{usual, usual * 0.85, usual * 0.7, usual * 0.55, usual * 0.42, usual * 0.32}
}

func (l *lowerer) bestOf(clocks []float64, level thrift) *candidate {
	var best *candidate
	for _, clock := range clocks {
		c := l.build(l.plan(clock, level))
		if best == nil || l.better(c, best) {
			best = c
		}
		if c.nodes() > maxSearchedNodes || l.Device.Generic() && c.flatOut() {
			break
		}
	}
	return best
}

// better compares by samples a second for each cell, among the designs that fit.
func (l *lowerer) better(c, best *candidate) bool {
	switch fits := c.size.Fits(l.Device); {
	case fits != best.size.Fits(l.Device):
		return fits
	case !fits:
		return c.size.Cells < best.size.Cells
	case l.Device.Generic():
		const worthASlowerClock = 1.25
		return c.speed() > worthASlowerClock*best.speed()
	}
	return c.speed()/c.size.Cells > best.speed()/best.size.Cells
}
