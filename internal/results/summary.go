package results

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"samplec/internal/abi"
	"samplec/internal/prim"
	"samplec/sim/stats"
)

// The size of a histogram, in lines and characters.
const (
	maxBins  = 20
	barWidth = 48
)

// WriteSummary writes the summary format.
func (r Report) WriteSummary(to io.Writer) error {
	var text strings.Builder
	fmt.Fprintf(&text, "samples  %d\n", r.samples())
	if r.Timing != nil {
		r.Timing.write(&text, r.samples())
	}
	if r.Faults != 0 {
		fmt.Fprintf(&text, "faults   %s\n", strings.Join(r.faultNames(), ", "))
	}
	for i, tally := range r.Tallies {
		if i > 0 {
			fmt.Fprintf(&text, "\nstream %s: %d samples\n", tally.port.Name, tally.beats)
		}
		for j, field := range tally.port.Fields {
			if tally.beats > 0 {
				writeColumn(&text, field, &tally.columns[j])
			}
		}
	}
	_, err := io.WriteString(to, text.String())
	return err
}

func (t *Timing) write(text *strings.Builder, samples int64) {
	if samples == 0 {
		fmt.Fprintf(text, "cycles   %d\n", t.Cycles)
		return
	}
	fmt.Fprintf(text, "cycles   %d (%.3f a sample)\n", t.Cycles, float64(t.Cycles)/float64(samples))
	fmt.Fprintf(text, "latency  %d\n", t.Latency)
}

func writeColumn(text *strings.Builder, field abi.Field, s *stats.Summary) {
	fmt.Fprintf(text, "\n%s\n", field.Name)
	if s.NonFinite() > 0 {
		fmt.Fprintf(text, "  %d samples are not finite, and are left out\n", s.NonFinite())
	}
	switch {
	case s.Count() == 0:
	case len(field.Constructors) > 0:
		writeBars(text, namedBars(field.Constructors, s), s.Count())
	case field.Type.Kind == prim.KindBool:
		writeBars(text, namedBars([]string{"false", "true"}, s), s.Count())
	case s.Min() == s.Max():
		fmt.Fprintf(text, "  always %s\n", strconv.FormatFloat(s.Min(), 'g', 10, 64))
	default:
		writeFigures(text, s)
		writeBars(text, binnedBars(field, s), s.Count())
	}
}

func writeFigures(text *strings.Builder, s *stats.Summary) {
	// Places are given to a thousandth of the spread, however far they are from zero.
	decimals := max(3-int(math.Floor(math.Log10(s.Max()-s.Min())))+1, 0)
	place := func(x float64) string { return decimal(x, decimals) }
	fmt.Fprintf(text, "  mean %s   sd %.5g   variance %.5g   skewness %.3f   excess kurtosis %.3f\n",
		place(s.Mean()), s.StdDev(), s.Variance(), s.Skewness(), s.Kurtosis())
	fmt.Fprintf(text, "  min %s", place(s.Min()))
	for _, percent := range []float64{1, 25, 50, 75, 99} {
		fmt.Fprintf(text, "   %g%% %s", percent, place(s.Quantile(percent/100)))
	}
	fmt.Fprintf(text, "   max %s\n", place(s.Max()))
}

// decimal rounds x to so many decimals, and drops the zeros at the end.
func decimal(x float64, decimals int) string {
	if math.Abs(x) >= 1e15 || decimals > 20 {
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	if text == "-0" {
		return "0"
	}
	return text
}

type bar struct {
	label string
	count int64
}

func namedBars(names []string, s *stats.Summary) []bar {
	bars := make([]bar, len(names))
	for i, name := range names {
		below, above := s.Tails(float64(i)-0.5, float64(i)+0.5)
		bars[i] = bar{name, s.Count() - below - above}
	}
	return bars
}

func binnedBars(field abi.Field, s *stats.Summary) []bar {
	whole := field.Type.Kind == prim.KindInt
	h := s.Histogram(maxBins, math.Ldexp(1, -field.Type.Format.Frac))
	decimals := max(2-int(math.Floor(math.Log10(h.Width))), 0)
	edge := func(bin int, less float64) string { return decimal(h.Start+float64(bin)*h.Width-less, decimals) }
	var bars []bar
	if h.Below > 0 {
		bars = append(bars, bar{"< " + edge(0, 0), h.Below})
	}
	for i, count := range h.Counts {
		label := edge(i, 0)
		if !whole {
			label += " .. " + edge(i+1, 0)
		} else if h.Width > 1 {
			label += " .. " + edge(i+1, 1)
		}
		bars = append(bars, bar{label, count})
	}
	if h.Above > 0 {
		bars = append(bars, bar{">= " + edge(len(h.Counts), 0), h.Above})
	}
	return bars
}

func writeBars(text *strings.Builder, bars []bar, total int64) {
	width := 0
	for _, b := range bars {
		width = max(width, utf8.RuneCountInString(b.label))
	}
	tallest := slices.MaxFunc(bars, func(a, b bar) int { return int(a.count - b.count) }).count
	for _, b := range bars {
		drawn := strings.Repeat("#", int(math.Round(barWidth*float64(b.count)/float64(tallest))))
		if drawn == "" && b.count > 0 {
			drawn = "."
		}
		line := fmt.Sprintf("  %*s %6.2f%% %s", width, b.label, 100*float64(b.count)/float64(total), drawn)
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}
