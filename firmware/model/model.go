// Package model compiles linked blocks to freestanding C99.
//
// Each thread becomes one function, and each block a label in it. The function
// returns wherever it must wait, and a switch on a saved number takes the next
// call back there, as in Dunkels' protothreads (2006). A variable that is live at
// such a place is a member of the caller's struct; the others are locals. Threads
// take turns by the rule of package interp, and draw from its generator, so the
// model gives the interpreter's bits.
//
// An operator that C has is written as it is. Any other is a static function,
// made from its circuit in package arith by way of 64-bit limbs, with division
// and square root as loops.
//
// The public names come from the peripheral's description, so that they are the
// driver's with "_model" after the design's name. Of the private ones, only those
// that come from the source end in an underscore and a number.
package model

import (
	"embed"
	"fmt"
	"strings"
	"text/template"

	"samplec/closure/blocks"
	"samplec/firmware/regmap"
	"samplec/internal/files"
	"samplec/internal/rng"
	"samplec/rtl/names"
)

//go:embed *.tmpl
var layouts embed.FS

// unit is the C program under construction. The templates read its exported parts.
type unit struct {
	*face
	RNG       string
	Threaded  bool            // it needs a scheduler
	Uses      map[string]bool // the parts of the runtime that the code calls
	Members   []string        // declarations of the state that the program keeps
	Tables    []string
	Threads   []string
	Channels  []string // an enumerator for each
	RowLimbs  int      // the limbs that the widest channel holds
	LongLimbs int      // and the widest division or root

	program   *blocks.Program
	external  bool
	operators *operators
	needed    []bool    // by variable
	variables []operand // by variable, once declared
	tables    map[*blocks.Table]array
	cells     map[*blocks.Cell]operand
	columns   map[column]array
	channels  map[*blocks.Channel]string
	named     int
}

// Files gives NAME_model.h and NAME_model.c for a linked program, whose variables
// it renumbers. The description is that of the program's hardware.
func Files(program *blocks.Program, description *regmap.Map, generator rng.Kind) ([]files.File, error) {
	u := &unit{
		face: newFace(description, program.Interface), RNG: generator.String(), RowLimbs: 1, Uses: map[string]bool{},
		Threaded: len(program.Threads) > 1 || len(program.Channels) > 0,
		program:  program, external: generator == rng.External, tables: map[*blocks.Table]array{},
		cells: map[*blocks.Cell]operand{}, columns: map[column]array{}, channels: map[*blocks.Channel]string{},
	}
	count := len(program.Renumber())
	u.needed, u.variables = findNeeded(program, count), make([]operand, count)
	u.operators = u.gatherOperators()
	for i, f := range program.Threads {
		u.Threads = append(u.Threads, u.thread(i, f))
	}
	return u.render()
}

func (u *unit) render() ([]files.File, error) {
	parsed, err := template.New("").Funcs(template.FuncMap{
		"name": func() string { return u.prefix }, "NAME": u.macroPrefix, "upper": strings.ToUpper,
		"mask": func(bit int) string { return fmt.Sprintf("0x%02Xu", 1<<bit) },
	}).ParseFS(layouts, "*.tmpl")
	if err != nil {
		return nil, err
	}
	var made []files.File
	for _, extension := range []string{".h", ".c"} {
		var text strings.Builder
		if err := parsed.ExecuteTemplate(&text, "model"+extension+".tmpl", u); err != nil {
			return nil, err
		}
		made = append(made, files.File{Name: u.prefix + extension, Data: []byte(text.String())})
	}
	return made, nil
}

// Operators gives the definitions of the operators' functions.
func (u *unit) Operators() []string { return u.operators.definitions }

// LinearImages gives, for each bit of the lut generator's state, the bits that it feeds.
func (u *unit) LinearImages() string {
	var images [rng.LinearBits + 1]uint64
	for bit, taps := range rng.LinearTaps(0) {
		for _, tap := range taps {
			images[tap] ^= 1 << bit
		}
	}
	var texts []string
	for _, image := range images[:rng.LinearBits] {
		texts = append(texts, limbLiteral(image))
	}
	return filled(texts, indent)
}

// fresh makes a private name out of one from the source.
func (u *unit) fresh(hint, filler string) string {
	u.named++
	if hint == "" {
		return fmt.Sprintf("%s%d", filler, u.named)
	}
	return fmt.Sprintf("%s_%d", strings.ToLower(names.Legal(hint, filler)), u.named)
}

// keep declares a member of the model, and gives the expression for it.
func (u *unit) keep(t cType, name, dimension string) string {
	u.Members = append(u.Members, t.String()+" "+t.declarator(name+dimension))
	return "model->kept." + name
}
