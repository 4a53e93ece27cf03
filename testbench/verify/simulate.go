package verify

import (
	"context"
	"errors"
	"slices"

	"samplec/sim"
	"samplec/sim/beat"
	"samplec/testbench/verify/goodness"
	"samplec/testbench/verify/replay"
)

// simulate tallies the hardware's rows.
func (s *study) simulate(ctx context.Context, plan *goodness.Plan) (*goodness.Tally, error) {
	tallies, runs := make([]*goodness.Tally, s.Jobs), make([][]*sim.Report, s.Jobs)
	err := s.inJobs(ctx, "simulator", s.rows, func(ctx context.Context, job int, count int64, advance func(int)) error {
		tallies[job] = plan.NewTally()
		w := &worker{study: s, tally: tallies[job], advance: advance, limit: s.cycles}
		defer func() { runs[job] = w.faulty }()
		if s.episodic {
			return w.episodes(ctx, job, count)
		}
		return w.stream(ctx, job, count)
	})
	for _, run := range slices.Concat(runs...) {
		s.noteFaults(run)
	}
	total := plan.NewTally()
	for _, tally := range tallies {
		if tally != nil {
			total.Merge(tally)
		}
	}
	if err == nil {
		err = s.halted()
	}
	if err == nil && total.Rows() == 0 {
		err = untestable("the design gives no output")
	}
	return total, err
}

// worker is one job of the simulation.
type worker struct {
	*study
	tally   *goodness.Tally
	advance func(int)
	limit   int64         // the cycles that an episode gets at first
	faulty  []*sim.Report // the runs that raised a fault which none before had
}

// run simulates from reset with a sink for each channel, until one has had enough.
func (w *worker) run(ctx context.Context, seed uint64, cycles int64, sink func(channel int, batch beat.Batch) error) (*sim.Report, error) {
	config := sim.Config{
		Seed: seed, Params: w.params, Cycles: cycles, Patience: w.Patience, Random: w.Random,
		Inputs: map[string]sim.Source{}, Outputs: map[string]sim.Sink{},
	}
	for _, port := range w.program.Interface.Streams {
		if port.Input {
			config.Inputs[port.Name] = replay.Feed(w.inputs[port.Name])
		}
	}
	for channel, port := range w.channels {
		own := func(batch beat.Batch) error { return sink(channel, batch) }
		if port != w.program.Interface.Result {
			config.Outputs[port.Name] = own
		} else if config.Result = own; !w.episodic {
			config.Results = ceilDiv(w.rows, int64(w.Jobs))
		}
	}
	report, err := sim.Run(ctx, w.module, config)
	if report.Faults != 0 && !slices.ContainsFunc(w.faulty, func(old *sim.Report) bool { return old.Faults == report.Faults }) {
		w.faulty = append(w.faulty, report)
	}
	switch {
	case errors.Is(err, errEnough):
		return report, nil
	case err == nil && report.Reason == sim.NoProgress:
		return report, report.Messages()[0]
	case err == nil:
		return report, ctx.Err()
	}
	return report, err
}

func appendBeats(rows goodness.Sample, batch beat.Batch) {
	for field := range rows {
		rows[field] = batch.Reals(rows[field], field)
	}
}

// stream tallies the beats of one long run.
func (w *worker) stream(ctx context.Context, job int, count int64) error {
	rows := w.newRows()
	_, err := w.run(ctx, sim.JobSeed(w.Seed, job), 0, func(_ int, batch beat.Batch) error {
		rows.Truncate(0)
		appendBeats(rows, batch)
		rows.Truncate(int(min(count-w.tally.Rows(), int64(rows.Len()))))
		w.tally.Add(rows)
		if w.advance(rows.Len()); w.tally.Rows() == count {
			return errEnough
		}
		return nil
	})
	return err
}

func (w *worker) episodes(ctx context.Context, job int, count int64) error {
	for i := range int(count) {
		e, _, err := w.episode(ctx, sim.JobSeed(w.Seed, i*w.Jobs+job))
		if err != nil {
			return err
		}
		rows := w.newRows()
		w.addRows(rows, e)
		w.tally.Add(rows)
		w.advance(1)
	}
	return nil
}

// episode plays one episode, and gives its cycles. Sinks see beats only in large
// batches, so a limit on cycles is what stops it, and one too low is raised.
func (w *worker) episode(ctx context.Context, seed uint64) (episode, int64, error) {
	for ; ; w.limit *= 2 {
		e, beats := w.newEpisode(), 0
		report, err := w.run(ctx, seed, w.limit, func(channel int, batch beat.Batch) error {
			appendBeats(e[channel], batch)
			e[channel].Truncate(w.quota[channel])
			beats += batch.Len()
			return nil
		})
		if err != nil || report.Reason != sim.CycleLimit || w.filled(e) || beats >= cutoffBeats {
			return e, report.Cycles, err
		}
	}
}

// Episodes give about as many beats in all as -n asks for, in at most so many
// cycles for each of those, but there are always a few.
const (
	cyclesPerSample = 200
	minEpisodes     = 32
)

func (s *study) sizeEpisodes(ctx context.Context, beats int) error {
	w := &worker{study: s, limit: surveyBeats}
	_, cycles, err := w.episode(ctx, ^s.Seed)
	s.cycles = w.limit
	const setUp = 100 // starting a simulation costs about as much as so many beats
	s.rows = max(min(s.N/int64(max(beats, setUp)), s.N*cyclesPerSample/max(cycles, 1)), minEpisodes)
	return err
}
