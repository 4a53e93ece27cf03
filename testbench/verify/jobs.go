package verify

import (
	"context"
	"sync"

	"samplec/sim"
)

// inJobs shares total among the jobs, which tell advance of what they have done.
// It gives the first job's error.
func (s *study) inJobs(ctx context.Context, stage string, total int64, work func(ctx context.Context, job int, count int64, advance func(int)) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	advance, jobs := s.meter(stage, total), int64(s.Jobs)
	var group sync.WaitGroup
	for job := range min(jobs, total) {
		group.Go(func() {
			if err := work(ctx, int(job), sim.Share(total, job, jobs), advance); err != nil {
				cancel(err)
			}
		})
	}
	group.Wait()
	return context.Cause(ctx)
}

// meter gives a function that adds to a stage's progress, from any goroutine.
func (s *study) meter(stage string, total int64) func(int) {
	const steps = 1000
	var lock sync.Mutex
	var done int64
	s.Progress(stage, 0, total)
	return func(more int) {
		lock.Lock()
		defer lock.Unlock()
		before := done
		if done = min(done+int64(more), total); done*steps/total > before*steps/total {
			s.Progress(stage, done, total)
		}
	}
}
