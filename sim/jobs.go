package sim

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"samplec/internal/rng"
	"samplec/rtl"
)

// JobSeed gives the seed of a job. Job 0 keeps the design's own. The others pass
// through a cipher, so the jobs of neighbouring seeds do not overlap.
func JobSeed(seed uint64, job int) uint64 {
	if job == 0 {
		return seed
	}
	const jobIndices = 1 << 30 // far above the index of any generator
	return rng.New(rng.Trivium, seed, jobIndices+job, rng.MaxWidth).Next()
}

// RunJobs shares config's Results and Cycles among independent runs, one for each
// sink, which gets that job's results in a goroutine of its own. For a given
// number of jobs, every job gives the same values every time.
//
// The report adds up the jobs' results, cycles and profiles. Its reason is that
// of the first job that ended for another than having enough results.
func RunJobs(ctx context.Context, module *rtl.Module, config Config, sinks []Sink) (*Report, error) {
	if len(sinks) == 1 {
		config.Result = sinks[0]
		return Run(ctx, module, config)
	}
	if err := checkJobs(module, &config); err != nil {
		return &Report{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	jobs := int64(len(sinks))
	for _, limit := range []int64{config.Results, config.Cycles} {
		if limit > 0 {
			jobs = min(jobs, limit)
		}
	}
	reports, errs := make([]*Report, jobs), make([]error, jobs)
	var group sync.WaitGroup
	for job := range jobs {
		own := config
		own.Seed, own.Result = JobSeed(config.Seed, int(job)), sinks[job]
		own.Results, own.Cycles = Share(config.Results, job, jobs), Share(config.Cycles, job, jobs)
		group.Go(func() {
			if reports[job], errs[job] = Run(ctx, module, own); errs[job] != nil {
				cancel()
			}
		})
	}
	group.Wait()
	for _, report := range reports[1:] {
		reports[0].add(report)
	}
	return reports[0], cmp.Or(errs...)
}

func checkJobs(module *rtl.Module, config *Config) error {
	switch {
	case module.Result == nil:
		return errors.New("a unit top runs once, so it cannot be shared among jobs")
	case len(config.Inputs) > 0 || len(config.Outputs) > 0:
		return errors.New("several jobs cannot share a stream")
	case config.Waveform != nil || config.Events != nil:
		return errors.New("a waveform or a trace shows only one job")
	}
	return nil
}

// Share gives one job's part of total.
func Share(total, job, jobs int64) int64 { return (total + jobs - 1 - job) / jobs }

// add counts a later job in r.
func (r *Report) add(job *Report) {
	r.Results += job.Results
	r.Cycles += job.Cycles
	for _, raised := range job.Raised {
		if !r.Faults.Has(raised.Fault) {
			r.Faults |= raised.Fault.Set()
			r.Raised = append(r.Raised, raised)
		}
	}
	if r.Reason == Enough {
		r.Reason, r.Waits, r.Loop, r.Idle, r.Endless = job.Reason, job.Waits, job.Loop, job.Idle, job.Endless
	}
	if r.Profile != nil && job.Profile != nil {
		r.Profile.add(job.Profile)
	}
}
