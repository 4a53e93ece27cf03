// Package chart lays out the plots of a verification report, as the paths and
// labels of an SVG drawing. The page's style sheet gives them their colours.
//
// It does without gonum/plot, whose fonts would be loaded at every start of the command.
package chart

import (
	"fmt"
	"math"
	"strconv"
)

// Chart is one plot.
type Chart struct {
	Title, Caption string
	Width, Height  int
	// Grid, Bars, Dots and Line are SVG paths. Bars and dots show the design, and
	// the line its reference.
	Grid, Bars, Dots, Line string
	Labels                 []Label

	x, y axis
}

// Label is a text at a point.
type Label struct {
	X, Y         int
	Anchor, Text string
}

// axis maps the values from lo to hi onto the pixels from start to end.
type axis struct {
	lo, hi, start, end float64
	whole              bool // ticks are at whole numbers only
	powers             bool // values are exponents of ten
}

// The size of a chart, and the margins of its plot.
const (
	width, height            = 480, 280
	left, right, top, bottom = 58, 16, 10, 24
)

// span gives an axis that covers the values, with a little to spare.
func span(values ...float64) axis {
	a := axis{lo: math.Inf(1), hi: math.Inf(-1)}
	for _, v := range values {
		a.lo, a.hi = min(a.lo, v), max(a.hi, v)
	}
	spare := (a.hi - a.lo) / 40
	if len(values) == 0 {
		return axis{hi: 1}
	}
	if spare <= math.Abs(a.lo)*1e-12 {
		spare = max(math.Abs(a.lo)/10, 1)
	}
	return axis{lo: a.lo - spare, hi: a.hi + spare}
}

func (a axis) pixel(v float64) float64 {
	return a.start + (a.end-a.start)*(min(max(v, a.lo), a.hi)-a.lo)/(a.hi-a.lo)
}

// ticks calls mark for a few round values.
func (a axis) ticks(mark func(pixel float64, text string)) {
	const most = 7
	step := math.Pow(10, math.Floor(math.Log10((a.hi-a.lo)/most)))
	for i := 0; (a.hi-a.lo)/step > most; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	if a.whole {
		step = max(step, 1)
	}
	first := math.Ceil(a.lo / step)
	for i := 0.0; i <= most && (first+i)*step <= a.hi; i++ {
		v := (first + i) * step
		text := strconv.FormatFloat(v, 'g', 10, 64)
		if a.powers {
			text = strconv.FormatFloat(math.Pow(10, v), 'g', 1, 64)
		} else if v == 0 {
			text = "0"
		}
		mark(a.pixel(v), text)
	}
}

func newChart(title, caption string, x, y axis) *Chart {
	x.start, x.end, y.start, y.end = left, width-right, height-bottom, top
	c := &Chart{Title: title, Caption: caption, Width: width, Height: height, x: x, y: y}
	x.ticks(func(pixel float64, text string) {
		c.Grid += fmt.Sprintf("M%.1f %dV%d", pixel, top, height-bottom)
		c.Labels = append(c.Labels, Label{int(pixel), height - bottom + 15, "middle", text})
	})
	y.ticks(func(pixel float64, text string) {
		c.Grid += fmt.Sprintf("M%d %.1fH%d", left, pixel, width-right)
		c.Labels = append(c.Labels, Label{left - 6, int(pixel) + 4, "end", text})
	})
	return c
}

func (c *Chart) point(x, y float64) string {
	return fmt.Sprintf("%.1f %.1f", c.x.pixel(x), c.y.pixel(y))
}

func (c *Chart) bar(from, to, y float64) {
	c.Bars += "M" + c.point(from, 0) + "L" + c.point(from, y) + "L" + c.point(to, y) + "L" + c.point(to, 0) + "Z"
}

func (c *Chart) dot(x, y float64) { c.Dots += "M" + c.point(x, y) + "h0" }

// line draws through the points x0, y0, x1, y1...
func (c *Chart) line(coordinates ...float64) {
	for i, command := 0, "M"; i < len(coordinates); i, command = i+2, "L" {
		c.Line += command + c.point(coordinates[i], coordinates[i+1])
	}
}
