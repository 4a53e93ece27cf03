package testbench

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/rtl"
	"samplec/rtl/names"
	"samplec/sim/plain"
)

const (
	// defaultWork bounds the simulator's work on a bench of the default length.
	defaultWork = 2_000_000
	// defaultBits likewise bounds its vectors, which only very wide ports reach.
	defaultBits = 8_000_000
	// leastCycles follow each reset, however much work they are.
	leastCycles = 4
	// rateBeats and rateWork bound the run that measures the rate.
	rateBeats, rateWork = 20_000, 100_000_000
	// spell is how many cycles pass before the chance of a stall changes.
	spell = 48
	// restCycles is how long a design that can go no further is still watched.
	restCycles = 32
)

// recorder drives a simulation and records its ports.
type recorder struct {
	*plain.Evaluator
	vectors *Vectors
	dice    *rand.Rand
	feeds   []*feed
	outputs []*rtl.Stream
	data    map[*rtl.Stream]num.Int // the tdata of each input
	params  map[*rtl.Param]num.Int
	seed    *uint64              // on offer on the seed stream
	resting int                  // the cycles for which the design could go no further
	sent    map[*rtl.Stream]bool // the outputs that have given a beat
	ended   bool                 // done has been high
}

// limit says when a part of the run ends; all count from the start of the first.
type limit struct {
	beats, cycles int
	work          int64
}

// length gives the limit of a whole run.
func (r *recorder) length(options Options) limit {
	whole := limit{cmp.Or(options.Beats, DefaultBeats), cmp.Or(options.Cycles, DefaultCycles), math.MaxInt64 / 2}
	if options.Cycles == 0 {
		whole.work, whole.cycles = defaultWork, min(whole.cycles, max(defaultBits/r.vectors.rowBits(), 8*leastCycles))
	}
	return whole
}

func (r *recorder) record(options Options) error {
	whole := r.length(options)
	// The first part is short, which leaves a slow design time for a result in the second.
	part := limit{(whole.beats + 3) / 4, whole.cycles / 8, whole.work / 8}
	r.reset()
	if err := r.run(part, false); err != nil {
		return err
	}
	if r.Module.Reseed {
		if err := r.reseed(part, &whole); err != nil {
			return err
		}
	}
	r.reset()
	return r.run(whole, options.VaryParams)
}

// reseed sends a seed and runs for one more part, by which it lengthens the whole.
func (r *recorder) reseed(part limit, whole *limit) error {
	before := r.spent()
	r.hush()
	seed := r.dice.Uint64()
	for r.seed = &seed; !r.SeedReady(); r.step() {
		r.sample(false)
	}
	r.sample(false)
	r.seed = nil
	r.Reseed(seed, func() { r.sample(false) })
	err := r.run(r.spent().plus(part), false)
	*whole = limit{whole.beats - before.beats, whole.cycles - before.cycles, whole.work - before.work}.plus(r.spent())
	return err
}

func (r *recorder) spent() limit { return limit{r.vectors.Beats, len(r.vectors.Rows), r.Work} }

func (l limit) plus(m limit) limit {
	return limit{l.beats + m.beats, l.cycles + m.cycles, l.work + m.work}
}

// rate runs the design again, unrecorded and never stalled, and times its first output.
func (r *recorder) rate(options Options) (float64, error) {
	r.setParams(options.Params, ones)
	r.hush()
	r.Reset()
	r.vectors = &Vectors{} // the bench has the old ones, whose counts must stand
	var beats, first, last int64
	for end := r.Work + rateWork; len(r.outputs) > 0 && beats < rateBeats && r.Work < end && r.resting < restCycles; r.step() {
		if err := r.offer(0); err != nil {
			return 0, err
		}
		if r.High(r.outputs[0].Valid) {
			if beats, last = beats+1, r.Cycle; beats == 1 {
				first = last
			}
		}
	}
	if beats < 2 {
		return 0, nil
	}
	return float64(beats-1) / float64(last-first), nil
}

func newRecorder(module *rtl.Module, ports []names.Port, options Options) *recorder {
	r := &recorder{
		Evaluator: plain.New(module, plain.Options{Seed: options.Seed}), vectors: &Vectors{},
		dice: rand.New(rand.NewPCG(options.Seed, 0)), data: map[*rtl.Stream]num.Int{}, params: map[*rtl.Param]num.Int{},
		sent: map[*rtl.Stream]bool{},
	}
	for _, input := range []bool{true, false} {
		for _, port := range ports {
			if port.Input == input && port.Role != names.RoleClock {
				r.vectors.Ports = append(r.vectors.Ports, port)
			}
		}
	}
	r.setParams(options.Params, ones)
	for _, s := range module.AllStreams() {
		switch source := options.Inputs[s.Port.Name]; {
		case !s.Port.Input:
			r.outputs = append(r.outputs, s)
		case source != nil:
			r.feeds = append(r.feeds, &feed{Stream: s, source: source})
		case s == module.Entropy:
			r.feeds = append(r.feeds, &feed{Stream: s, source: randomSource(r.dice, s.Port, noise)})
		default:
			r.feeds = append(r.feeds, &feed{Stream: s, source: randomSource(r.dice, s.Port, plausible)})
		}
	}
	return r
}

// setParams sets the parameters that are given, and the others to what standIn gives.
func (r *recorder) setParams(given [][]num.Int, standIn func(*abi.Port) []num.Int) (missing bool) {
	for i, param := range r.Module.Params {
		if i < len(given) && given[i] != nil {
			r.setParam(param, given[i])
		} else {
			r.setParam(param, standIn(param.Port))
			missing = true
		}
	}
	return missing
}

func (r *recorder) setParam(param *rtl.Param, values []num.Int) {
	r.SetFields(param.Fields, values)
	r.params[param] = param.Port.Pack(values)
}

func (r *recorder) reset() {
	r.hush()
	r.sample(true)
	r.Reset()
}

// run runs the design up to the limit.
func (r *recorder) run(end limit, varyParams bool) error {
	for r.within(end) {
		for _, param := range r.Module.Params {
			if varyParams && r.dice.IntN(spell/2) == 0 {
				r.setParam(param, plausible(r.dice, param.Port))
			}
		}
		if err := r.cycle(); err != nil {
			return err
		}
	}
	return nil
}

// within reports whether the design can go further, and may.
func (r *recorder) within(end limit) bool {
	return r.resting < restCycles && r.vectors.Beats < end.beats && len(r.vectors.Rows) < end.cycles &&
		(r.Work < end.work || r.Cycle < leastCycles)
}

// cycle records one cycle, with stalls.
func (r *recorder) cycle() error {
	if err := r.offer([...]float64{0.5, 0, 0.85, 0.15}[r.Cycle/spell%4]); err != nil {
		return err
	}
	r.sample(false)
	r.step()
	return nil
}

// hush readies the inputs for a reset, after which they start again.
func (r *recorder) hush() {
	for _, f := range r.feeds {
		f.next, f.valid = 0, false
		r.SetBit(f.Valid, false)
	}
	r.resting = 0
}

// offer sets the streams' inputs for one cycle. Data that is not valid is noise.
func (r *recorder) offer(stall float64) error {
	for _, s := range r.outputs {
		r.SetBit(s.Ready, r.dice.Float64() >= stall)
	}
	for _, f := range r.feeds {
		beat, err := f.peek()
		if err != nil {
			return err
		}
		if f.valid = f.valid || beat != nil && r.dice.Float64() >= stall; !f.valid {
			beat = noise(r.dice, f.Port)
		}
		r.SetBit(f.Valid, f.valid)
		r.SetFields(f.Fields, beat)
		r.data[f.Stream] = f.Port.Pack(beat)
	}
	return nil
}

func (r *recorder) step() {
	pending, starved := false, false
	for _, s := range r.outputs {
		if pending = pending || r.High(s.Valid); r.High(s.Valid) && r.High(s.Ready) {
			r.vectors.Beats, r.sent[s] = r.vectors.Beats+1, true
		}
	}
	for _, f := range r.feeds {
		starved = starved || f.ended && f.next == len(f.beats)
		if f.valid && r.High(f.Ready) {
			f.next, f.valid = f.next+1, false
		}
	}
	r.ended = r.ended || r.Done()
	r.Step()
	r.vectors.Faults |= r.Faults
	busy := func(m *plain.Machine) bool { return !m.State().Final && (!m.Waited || !starved) }
	if r.resting++; pending || !r.Done() && slices.ContainsFunc(r.Machines, busy) {
		r.resting = 0
	}
}

// sample adds a row for the cycle that the next edge ends.
func (r *recorder) sample(reset bool) {
	row := make([]num.Int, len(r.vectors.Ports))
	for i, port := range r.vectors.Ports {
		row[i] = r.value(port, reset)
	}
	r.vectors.Rows = append(r.vectors.Rows, row)
}

func (r *recorder) value(port names.Port, reset bool) num.Int {
	switch s := port.Stream; port.Role {
	case names.RoleParam:
		return r.params[port.Param]
	case names.RoleValid:
		return r.Get(s.Valid)
	case names.RoleReady:
		return r.Get(s.Ready)
	case names.RoleData:
		if port.Input {
			return r.data[s]
		}
		return s.Port.Pack(r.Fields(s))
	case names.RoleSeedValid:
		return num.OfBool(r.seed != nil)
	case names.RoleSeedReady:
		return num.OfBool(r.SeedReady())
	case names.RoleSeedData:
		return num.OfUint(*cmp.Or(r.seed, new(r.dice.Uint64())))
	case names.RoleDone:
		return num.OfBool(r.Done())
	case names.RoleFault:
		return num.Of(int64(r.Faults))
	default:
		return num.OfBool(reset)
	}
}
