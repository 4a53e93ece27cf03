// Package explain writes one HTML page that follows a program from source to hardware.
//
// Everything on the page that comes from a source line carries that line's key, and
// a small script lights up all that share one. The drawings are laid out here and
// written as inline SVG. All text passes through html/template, and the page's
// content security policy lets it fetch nothing.
package explain

import (
	"bytes"
	_ "embed"
	"html/template"
	"slices"

	"samplec/frontend"
	"samplec/frontend/typed"
	"samplec/internal/diag"
	"samplec/internal/passes"
	"samplec/rtl"
	"samplec/rtl/cost"
	"samplec/rtl/diagram"
	"samplec/vhdl"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Options say what hardware to explain.
type Options struct {
	Passes passes.Options
	VHDL   vhdl.Options
}

// page is what the template shows.
type page struct {
	Name      string
	Rate      string
	Facts     []fact
	Files     []*sourceFile
	Reasons   []reasons
	Machines  []*stateDrawing
	Schedules []*scheduleDrawing
	Listings  []listing
	Costs     []lineCost
	Memories  []memory
	Values    []*value
	Registers []register

	Style  template.CSS
	Script template.JS
}

// Page compiles the program, and gives its page and the compiler's warnings.
func Page(program *typed.Program, options Options) ([]byte, []*diag.Message, error) {
	design, stages, err := passes.Trace(program, options.Passes)
	if err != nil {
		return nil, nil, err
	}
	if stages["ast"], err = frontend.ListAST(program.Interface.Source); err != nil {
		return nil, nil, err
	}
	stages["vhdl"] = listVHDL(design.Module, options.VHDL)
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return nil, nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, newPage(design, stages, options.VHDL.Name))
	return out.Bytes(), design.Warnings, err
}

func newPage(design *passes.Design, stages map[string]diag.Listing, entity string) *page {
	module := design.Module
	built, estimate, machines := rtl.Hardware(module), cost.Of(module), diagram.Machines(module, entity)
	s := newSources(module.Interface.Source)
	p := &page{
		Name: entity, Rate: module.Summary.Rate, Facts: facts(built, estimate),
		Listings: s.listings(stages), Values: s.values(design.Blocks),
		Style: template.CSS(style), Script: template.JS(script),
	}
	p.Registers, p.Memories = s.storage(module, built, entity)
	p.Reasons = s.reasons(design, machines, p.Memories)
	for _, machine := range machines {
		p.Machines = append(p.Machines, s.drawStates(machine))
		for _, schedule := range machine.Schedules {
			if drawing := s.drawSchedule(schedule, module.Summary.Notes); drawing != nil {
				p.Schedules = append(p.Schedules, drawing)
			}
		}
	}
	slices.SortStableFunc(p.Schedules, func(a, b *scheduleDrawing) int { return len(b.Columns) - len(a.Columns) })
	spent := expenses(built, estimate)
	p.Costs = s.costs(spent, estimate.Cells)
	p.Files = s.show(spent)
	return p
}
