package verify

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"samplec/frontend/interp"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/testbench/verify/goodness"
)

// An episode is sized by a survey of so many beats, and cut off after many times
// that, in case a channel has fallen silent.
const (
	surveyBeats = 256
	cutoffBeats = 64 * surveyBeats
)

var errEnough = errors.New("the episode is over")

// actor plays episodes on the interpreter.
type actor struct {
	*study
	machine *interp.Machine
	float   bool
	cutoff  int

	episode episode
	beats   int
	read    []int // how many beats of each stream
}

func (s *study) newActor(float bool, draws *tape) *actor {
	ports := s.program.Interface
	a := &actor{study: s, float: float, cutoff: cutoffBeats, episode: s.newEpisode(), read: make([]int, len(ports.Streams))}
	options := interp.Options{
		Float: float, Draws: draws, Seed: draws.fresh.Uint64(), Read: a.reading,
		Write: func(stream int, fields []abi.Value) error { return a.take(ports.Streams[stream], fields) },
	}
	for i, port := range ports.Params {
		options.Params = append(options.Params, asDriven(port, s.params[i]))
	}
	a.machine = interp.New(s.program, options)
	return a
}

// asDriven gives float64 the very values that are on a port, not those that the user typed.
func asDriven(port *abi.Port, fields []num.Int) []abi.Value {
	values := make([]abi.Value, len(fields))
	for i, raw := range fields {
		values[i] = abi.Value{Raw: raw, Real: port.Fields[i].Type.Real(raw)}
	}
	return values
}

func (a *actor) reading(stream int) ([]abi.Value, error) {
	port := a.program.Interface.Streams[stream]
	beats := a.inputs[port.Name]
	if a.read[stream] == len(beats) {
		return nil, io.EOF
	}
	a.read[stream]++
	return asDriven(port, beats[a.read[stream]-1]), nil
}

func (a *actor) take(port *abi.Port, fields []abi.Value) error {
	if channel := slices.Index(a.channels, port); channel >= 0 && a.episode[channel].Len() < a.quota[channel] {
		for i, field := range fields {
			x := field.Real
			if a.float && math.Abs(x) > 1 { // as the port would saturate
				r := port.Fields[i].Range()
				x = min(max(x, port.Fields[i].Type.Real(r.Lo)), port.Fields[i].Type.Real(r.Hi))
			}
			a.episode[channel][i] = append(a.episode[channel][i], x)
		}
	}
	if a.beats++; a.beats >= a.cutoff || a.filled(a.episode) {
		return errEnough
	}
	return nil
}

// play gives an episode, which is good until the next.
func (a *actor) play(ctx context.Context) (episode, error) {
	for _, beats := range a.episode {
		beats.Truncate(0)
	}
	clear(a.read)
	a.beats = 0
	for {
		outcome, err := a.machine.Next(ctx)
		result := a.program.Interface.Result
		more := err == nil && result != nil && outcome.End == interp.Finished
		if more {
			err = a.take(result, outcome.Result)
		}
		var stuck *interp.StuckError
		switch {
		case errors.Is(err, errEnough):
			return a.episode, nil
		case a.float && errors.As(err, &stuck):
			return nil, untestable("in float64, " + err.Error())
		case err != nil || !more:
			return a.episode, err
		}
	}
}

// survey sets the quotas, and how many episodes there is time for.
func (s *study) survey(ctx context.Context) error {
	if s.program.Interface.Result != nil && !s.reads() {
		s.quota = []int{1}
		return nil
	}
	s.quota = slices.Repeat([]int{surveyBeats}, len(s.channels))
	a := s.newActor(false, s.newTape(surveyTape))
	a.cutoff = surveyBeats
	e, err := a.play(ctx)
	if err != nil {
		return err
	}
	if a.beats == surveyBeats {
		for i, beats := range e {
			s.quota[i] = (beats.Len() + 1) / 2
		}
	}
	if !s.episodic {
		return nil
	}
	return s.sizeEpisodes(ctx, a.beats)
}

// pairCount gives how many rows measure the rounding. What is too rare to show
// in them is then well below the noise of the tests.
func pairCount(rows int64) int64 { return min(rows, max(20_000, int64(20*math.Sqrt(float64(rows))))) }

// pairs plays episodes in both number systems on the same draws, and reports on
// the precision of each channel. It says whether the program drew at all.
func (s *study) pairs(ctx context.Context) (_ goodness.Pairs, drew bool, _ error) {
	draws, count := s.newTape(pairsTape), pairCount(s.rows)
	actors := [2]*actor{s.newActor(false, draws), s.newActor(true, draws)}
	rows, beats := [2]goodness.Sample{s.newRows(), s.newRows()}, [2]episode{s.newEpisode(), s.newEpisode()}
	advance := s.meter("fixed point against float64", count)
	defer advance(int(count))
	for tries := int64(0); int64(rows[0].Len()) < count && tries < count && (tries == 0 || draws.drew); tries++ {
		before := rows[0].Len()
		draws.erase()
		for side, a := range actors {
			draws.rewind()
			e, err := a.play(ctx)
			if err != nil {
				return goodness.Pairs{}, false, err
			}
			s.addRows(rows[side], e)
			for channel := range e {
				beats[side][channel].Extend(e[channel])
			}
		}
		align(rows[0], rows[1])
		for channel := range s.channels {
			align(beats[0][channel], beats[1][channel])
		}
		advance(rows[0].Len() - before)
	}
	if rows[0].Len() == 0 {
		return goodness.Pairs{}, false, untestable("the interpreter gives no output")
	}
	s.raced = actors[0].machine.Raced()
	for channel, port := range s.channels {
		s.report.addPrecision(port, goodness.Pairs{Fixed: beats[0][channel], Float: beats[1][channel], Ulp: s.ulp()})
	}
	return goodness.Pairs{Fixed: rows[0], Float: rows[1], Ulp: s.ulp(), Granular: draws.sampled}, draws.drew, nil
}

// align drops the rows that have no partner.
func align(a, b goodness.Sample) {
	a.Truncate(b.Len())
	b.Truncate(a.Len())
}

// maxReference bounds the rows from the float64 interpreter, which is far slower than the simulator.
const maxReference = 2_000_000

func (s *study) reference(ctx context.Context, rows int64) (goodness.Sample, error) {
	parts := make([]goodness.Sample, s.Jobs)
	err := s.inJobs(ctx, "float64 reference", min(rows, maxReference), func(ctx context.Context, job int, count int64, advance func(int)) error {
		draws, own := s.newTape(referenceTape+job), s.newRows()
		a := s.newActor(true, draws)
		for tries := int64(0); int64(own.Len()) < count && tries < count; tries++ {
			before := own.Len()
			// A program that draws nothing would only repeat itself.
			if tries == 0 || draws.drew {
				draws.erase()
				if _, err := a.play(ctx); err != nil {
					return err
				}
			}
			s.addRows(own, a.episode)
			advance(own.Len() - before)
		}
		parts[job] = own
		return nil
	})
	all := s.newRows()
	for _, part := range parts {
		all.Extend(part)
	}
	if err == nil && all.Len() == 0 {
		err = untestable("the float64 interpreter gives no output")
	}
	return all, err
}
