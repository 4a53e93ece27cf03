// Package datasheet writes a peripheral's datasheet in Markdown.
package datasheet

import (
	"bytes"
	_ "embed" // for the template
	"text/template"

	"samplec/firmware/regmap"
	"samplec/rtl"
)

//go:embed datasheet.md.tmpl
var layout string

// Sheet is what a datasheet tells.
type Sheet struct {
	*regmap.Map
	Entity, Bus string
	Summary     rtl.Summary
	WarmUp      int // the cycles that the generators take to be seeded
}

// Text gives the text of NAME.md.
func (s Sheet) Text() ([]byte, error) {
	parsed, err := template.New("datasheet").Parse(layout)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = parsed.Execute(&text, s)
	return text.Bytes(), err
}
