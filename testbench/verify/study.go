package verify

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/testbench/verify/goodness"
	"samplec/testbench/verify/law"
)

// study is the statistical check. It needs rows that are independent. The
// results of a top are, unless it reads. A filter's outputs are not: so it is
// run from reset many times on the same readings, and each such episode is
// boiled down to one row.
type study struct {
	*verifier
	channels []*abi.Port // the outputs that are studied
	episodic bool
	quota    []int // how many beats of each channel an episode takes
	columns  []goodness.Column
	rows     int64 // how many to test
	raced    bool  // the program's threads race, so it has no one distribution
	cycles   int64 // about what an episode takes
}

// episode is the beats of each channel.
type episode []goodness.Sample

func (v *verifier) newStudy() (*study, error) {
	s, ports := &study{verifier: v, rows: v.N}, v.program.Interface
	if ports.Result != nil {
		s.channels = append(s.channels, ports.Result)
	}
	s.episodic = v.Against == "" && (ports.Result == nil || s.reads())
	for _, port := range ports.Streams {
		if !port.Input && (s.episodic || ports.Result == nil) {
			s.channels = append(s.channels, port)
		}
	}
	s.channels = slices.DeleteFunc(s.channels, func(port *abi.Port) bool { return len(port.Fields) == 0 })
	for _, port := range s.channels {
		if s.episodic {
			s.columns = append(s.columns, s.featureColumns(port)...)
		} else {
			s.columns = append(s.columns, fieldColumns(port)...)
		}
	}
	if v.Against == "" {
		return s, nil
	}
	return s, s.assignLaws()
}

func (s *study) reads() bool {
	return slices.ContainsFunc(s.program.Interface.Streams, func(port *abi.Port) bool { return port.Input })
}

func (s *study) assignLaws() error {
	laws, err := law.Parse(s.Against)
	switch {
	case err != nil:
		return err
	case len(s.channels) != 1:
		return fmt.Errorf("--against needs a result or one output stream, but %s has %s",
			s.program.Interface.Top, plural(int64(len(s.channels)), "output stream"))
	case len(laws) != 1 && len(laws) != len(s.columns):
		return fmt.Errorf("--against names %d distributions, but there is %s; name one for all, or one for each",
			len(laws), plural(int64(len(s.columns)), "column"))
	}
	for i := range s.columns {
		s.columns[i].Law = laws[i%len(laws)]
	}
	return nil
}

func fieldColumns(port *abi.Port) []goodness.Column {
	var columns []goodness.Column
	for _, field := range port.Fields {
		columns = append(columns, goodness.Column{
			Name: field.Name, Lo: field.Type.Real(field.Range().Lo), Hi: field.Type.Real(field.Range().Hi),
			Step: field.Type.Real(num.Of(1)), Discrete: field.Type.Kind != prim.KindFixed,
		})
	}
	return columns
}

func (s *study) ulp() float64 { return s.program.Interface.Format.Real(num.Of(1)) }

// featureColumns describes what features gives for a channel.
func (s *study) featureColumns(port *abi.Port) []goodness.Column {
	columns := []goodness.Column{{Name: port.Name + ", beats", Hi: math.MaxInt32, Step: 1, Discrete: true}}
	for _, field := range fieldColumns(port) {
		first, last := field, field
		first.Name, last.Name = field.Name+", first", field.Name+", last"
		columns = append(columns, first, last,
			goodness.Column{Name: field.Name + ", mean", Lo: field.Lo, Hi: field.Hi, Step: s.ulp()},
			goodness.Column{Name: field.Name + ", mean step", Hi: field.Hi - field.Lo, Step: s.ulp()})
	}
	return columns
}

// features boils a channel's beats down. The mean step between beats shows how they depend on each other.
func features(beats goodness.Sample) []float64 {
	row := []float64{float64(beats.Len())}
	for _, xs := range beats {
		if len(xs) == 0 {
			xs = []float64{0}
		}
		var sum, steps float64
		for i, x := range xs {
			sum, steps = sum+x, steps+math.Abs(x-xs[max(i-1, 0)])
		}
		row = append(row, xs[0], xs[len(xs)-1], sum/float64(len(xs)), steps/float64(max(len(xs)-1, 1)))
	}
	return row
}

func (s *study) newEpisode() episode {
	e := make(episode, len(s.channels))
	for i, port := range s.channels {
		e[i] = make(goodness.Sample, len(port.Fields))
	}
	return e
}

func (s *study) newRows() goodness.Sample { return make(goodness.Sample, len(s.columns)) }

// addRows adds what an episode has to say to rows.
func (s *study) addRows(rows goodness.Sample, e episode) {
	if !s.episodic {
		rows.Extend(e[0])
		return
	}
	var row []float64
	for _, beats := range e {
		row = append(row, features(beats)...)
	}
	rows.Append(row)
}

// filled reports whether every channel has its quota.
func (s *study) filled(e episode) bool {
	for i, beats := range e {
		if beats.Len() < s.quota[i] {
			return false
		}
	}
	return true
}

func (s *study) name() string {
	if s.Against != "" {
		return "distribution against " + s.Against
	}
	return "distribution against float64"
}

func (s *study) check(ctx context.Context) error {
	err := s.run(ctx)
	var why untestable
	if errors.As(err, &why) {
		// A test that was asked for by name must not pass by default.
		status := Skip
		if s.Against != "" {
			status = Fail
		}
		s.report.add(s.name(), status, "%v", why)
		return nil
	}
	return err
}

func (s *study) run(ctx context.Context) error {
	if err := s.halted(); err != nil {
		return err
	}
	if len(s.channels) == 0 {
		return untestable("the design has no output")
	}
	if err := s.survey(ctx); err != nil {
		return err
	}
	pairs, drew, err := s.pairs(ctx)
	if err != nil {
		return err
	}
	if s.episodic && !drew {
		return untestable("the program draws nothing, so the replay has covered all that it does")
	}
	plan := goodness.NewPlan(s.columns, pairs, s.rows)
	tally, err := s.simulate(ctx, plan)
	if err != nil {
		return err
	}
	var reference goodness.Sample
	if plan.NeedsReference() {
		if reference, err = s.reference(ctx, tally.Rows()); err != nil {
			return err
		}
	}
	verdict := plan.Judge(tally, reference, s.FalseAlarm)
	if s.raced && s.Against == "" && !verdict.Passed() {
		return untestable("threads race, and the hardware's order gives another distribution than the interpreter's")
	}
	s.conclude(plan, verdict, tally.Rows(), reference.Len())
	return nil
}

func (s *study) conclude(plan *goodness.Plan, verdict *goodness.Verdict, rows int64, references int) {
	r := s.report
	r.Samples, r.Tests, r.Threshold, r.verdict = rows, verdict.Tests, verdict.Threshold, verdict
	for i, column := range s.columns {
		r.Allowances = append(r.Allowances, Allowance{column.Name, plan.Rounding(i).Shift, plan.Rounding(i).Mass})
	}
	what := plural(rows, "sample")
	if s.episodic {
		what = plural(rows, "run") + " from reset"
	}
	if s.Against == "" {
		what += fmt.Sprintf(" beside %d in float64", references)
	}
	if failed := len(r.failedTests()); failed > 0 {
		r.add(s.name(), Fail, "%d of %s failed, on %s", failed, plural(int64(len(r.Tests)), "test"), what)
	} else {
		r.add(s.name(), Pass, "%s on %s", plural(int64(len(r.Tests)), "test"), what)
	}
}

// inJobs shares total among the jobs, which tell advance of what they have done.
// It gives the first job's error.
func (s *study) inJobs(ctx context.Context, stage string, total int64, work func(ctx context.Context, job int, count int64, advance func(int)) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	advance, jobs := s.meter(stage, total), int64(s.Jobs)
	var group sync.WaitGroup
	for job := range min(jobs, total) {
		group.Go(func() {
			if err := work(ctx, int(job), (total+jobs-1-job)/jobs, advance); err != nil {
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
