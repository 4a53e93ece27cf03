package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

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
