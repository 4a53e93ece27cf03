package passes

import (
	"samplec/closure"
	"samplec/closure/link"
	"samplec/closure/ranges"
	"samplec/cps/convert"
	"samplec/cps/opt"
	"samplec/internal/diag"
)

// checkParameters refuses each distribution whose parameters are constant and invalid,
// unless ranges show that no run comes to it. It judges the design that the default
// options give, so that no flag decides whether a program compiles.
func checkParameters(d *Design) error {
	terms := d.terms
	if d.options.Area && opt.HasChecks(terms) {
		terms = convert.Convert(d.source)
		opt.Optimize(terms, opt.Options{})
	}
	if !opt.HasInvalid(terms) {
		return nil
	}
	p := closure.Convert(terms)
	ranges.AnalyzeCallers(p)
	if err := link.Link(p, link.Limits{}); err != nil {
		return err
	}
	ranges.Analyze(p)
	var log diag.Log
	return log.Guard(func() {
		for _, b := range p.AllBlocks() {
			for _, in := range b.Instrs {
				if in.Invalid {
					log.Add(diag.At(in.Pos, "invalid distribution parameter: this constant is outside the distribution's domain").
						WithHint("`samplec doc`, given the distribution's name, says what each parameter may be"))
				}
			}
		}
	})
}
