package verify

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"samplec/frontend/interp"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/testbench/verify/goodness"
)

// Status is how a check came out.
type Status string

// The statuses. A check is skipped when it has nothing to work on.
const (
	Pass Status = "PASS"
	Fail Status = "FAIL"
	Skip Status = "SKIP"
)

// Check is the verdict of one check.
type Check struct {
	Name   string `json:"name"`
	Status Status `json:"status"`
	Detail string `json:"detail"`
}

// Allowance is the rounding that the tests of a column put up with: each value
// may move by Shift, and a share Mass of them by any distance.
type Allowance struct {
	Column string  `json:"column"`
	Shift  float64 `json:"shift"`
	Mass   float64 `json:"mass"`
}

// Report is the outcome of a verification.
type Report struct {
	Source string `json:"source"`
	Top    string `json:"top"`
	Format string `json:"format"`
	Seed   uint64 `json:"seed"`

	Checks []Check        `json:"checks"`
	Faults []interp.Fault `json:"-"` // those that the design raised

	Samples    int64           `json:"samples"`
	FalseAlarm float64         `json:"falseAlarm"`
	Threshold  float64         `json:"threshold"` // a test fails if its p is below this
	Tests      []goodness.Test `json:"tests"`
	Allowances []Allowance     `json:"allowances"`
	Precision  []Precision     `json:"precision"`
	Notes      []string        `json:"notes"`

	ports   *abi.Interface
	params  [][]num.Int
	verdict *goodness.Verdict
}

// Passed reports whether no check failed.
func (r *Report) Passed() bool {
	return !slices.ContainsFunc(r.Checks, func(c Check) bool { return c.Status == Fail })
}

// MarshalJSON adds the verdict and the names of the faults to the fields.
func (r *Report) MarshalJSON() ([]byte, error) {
	type fields Report
	return json.Marshal(struct {
		Passed bool     `json:"passed"`
		Faults []string `json:"faults"`
		*fields
	}{r.Passed(), r.faultNames(), (*fields)(r)})
}

func (r *Report) add(name string, status Status, format string, args ...any) {
	r.Checks = append(r.Checks, Check{name, status, fmt.Sprintf(format, args...)})
}

func (r *Report) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

func (r *Report) raised(fault prim.Fault) bool {
	return slices.ContainsFunc(r.Faults, func(f interp.Fault) bool { return f.Fault == fault })
}

func (r *Report) faultNames() []string {
	names := []string{}
	for _, f := range r.Faults {
		names = append(names, f.Fault.String())
	}
	return names
}

func (r *Report) failedTests() []goodness.Test {
	return slices.DeleteFunc(slices.Clone(r.Tests), func(t goodness.Test) bool { return !t.Failed })
}

// Verdict sums the report up in a line.
func (r *Report) Verdict() string {
	var failed []string
	for _, check := range r.Checks {
		if check.Status == Fail {
			failed = append(failed, check.Name)
		}
	}
	switch {
	case len(failed) > 0:
		return "FAIL: " + strings.Join(failed, "; ")
	case len(r.Faults) > 0:
		return "No check failed, but the design raised faults: " + list(r.faultNames())
	}
	return "PASS"
}

// Significance says what the p-values of the tests mean.
func (r *Report) Significance() string {
	return fmt.Sprintf("A test fails at p < %.2g, so a right design fails for at most 1 seed in %.0f.", r.Threshold, 1/r.FalseAlarm)
}

// maxListed is the most tests that the text lists, if they all passed.
const maxListed = 24

// WriteText writes the report for a terminal.
func (r *Report) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, check := range r.Checks {
		_, _ = fmt.Fprintf(out, "%s  %s: %s\n", check.Status, check.Name, check.Detail)
	}
	r.writeTests(out)
	lines := []string{""}
	for _, p := range r.Precision {
		lines = append(lines, "Fixed point against float64, "+p.Column+": "+p.Describe())
	}
	for _, note := range r.Notes {
		lines = append(lines, "Note: "+note)
	}
	if len(lines) > 1 {
		lines = append(lines, "")
	}
	_, _ = fmt.Fprintln(out, strings.Join(append(lines, r.Verdict()), "\n"))
	return out.Flush()
}

// writeTests leaves errors to out, which keeps the first.
func (r *Report) writeTests(out *bufio.Writer) {
	tests := r.Tests
	if len(tests) == 0 {
		return
	}
	if len(tests) > maxListed {
		tests = r.failedTests()
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, t := range tests {
		status := "ok"
		if t.Failed {
			status = string(Fail)
		}
		_, _ = fmt.Fprintf(table, "      %s\t%s\t%s\tp %s\t%s\n", status, t.Column, t.Name, showP(t.P), t.Detail)
	}
	_ = table.Flush()
	_, _ = fmt.Fprintf(out, "      %s\n", r.Significance())
}

func showP(p float64) string {
	if p < 1e-300 || math.IsNaN(p) {
		return "< 1e-300"
	}
	return fmt.Sprintf("= %.2g", p)
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func list(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}
