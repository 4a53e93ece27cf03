package verify

import (
	_ "embed"
	"html/template"
	"io"
	"strconv"

	"samplec/testbench/verify/chart"
	"samplec/testbench/verify/goodness"
)

//go:embed report.html
var page string

// section is what the page shows of one column.
type section struct {
	goodness.Fit
	Allowance Allowance
	Charts    []*chart.Chart
}

// setting is a parameter's field and its value.
type setting struct{ Name, Value string }

// WriteHTML writes the report as one page that needs no other file and no script.
func (r *Report) WriteHTML(w io.Writer) error {
	t, err := template.New("report").Funcs(template.FuncMap{
		"p":      showP,
		"figure": func(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) },
	}).Parse(page)
	if err != nil {
		return err
	}
	data := struct {
		*Report
		Settings []setting
		Sections []section
		Program  []string
	}{Report: r, Program: r.ports.Source.Lines}
	for i, port := range r.ports.Params {
		for j, value := range asDriven(port, r.params[i]) {
			data.Settings = append(data.Settings, setting{port.Fields[j].Name, strconv.FormatFloat(value.Real, 'g', -1, 64)})
		}
	}
	for i, allowance := range r.Allowances {
		fit := r.verdict.Fit(i)
		charts := []*chart.Chart{chart.Histogram(fit), chart.Quantiles(fit), chart.Tails(fit), chart.Autocorrelation(fit)}
		data.Sections = append(data.Sections, section{fit, allowance, charts})
	}
	return t.Execute(w, data)
}
