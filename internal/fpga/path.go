package fpga

import (
	"regexp"
	"strings"

	"samplec/internal/diag"
)

// tracer leads from nextpnr's names back to the source. Yosys names each cell and
// net after a neighbouring net of GHDL's, so a step can be one signal out.
type tracer struct {
	origins map[string]diag.Pos // of each signal of the VHDL
	feeds   map[string]string   // for each net of the netlist, the first that is made from it
}

func newTracer(netlist string, origins map[string]diag.Pos) *tracer {
	t := &tracer{origins: origins, feeds: map[string]string{}}
	assignment, net := regexp.MustCompile(`(\w+)(\[\w+\])? <?= ([^;]*);`), regexp.MustCompile(`\b[A-Za-z]\w*`)
	for line := range strings.Lines(netlist) {
		parts := assignment.FindStringSubmatch(line)
		if parts == nil {
			continue
		}
		for _, used := range net.FindAllString(parts[2]+parts[3], -1) {
			if t.feeds[used] == "" {
				t.feeds[used] = parts[1]
			}
		}
	}
	return t
}

// step says which signal a cell or a net helps to drive, if that can be told.
func (t *tracer) step(name string) Step {
	name, _, _ = strings.Cut(name, "_SB_")
	if end := strings.IndexAny(name, "[$"); end >= 0 {
		name = name[:end]
	}
	name, _, inner := strings.Cut(strings.TrimSuffix(name, "_LC"), ".")
	if inner {
		return Step{Signal: name, Pos: t.origins[name]} // a generator or a memory
	}
	for seen := map[string]bool{"": true}; !seen[name]; name = t.feeds[name] {
		if pos, known := t.origins[name]; known {
			return Step{Signal: name, Pos: pos}
		}
		seen[name] = true
	}
	return Step{}
}

// continues reports whether s is more of the same operation, as along a carry chain.
func (s Step) continues(before Step) bool {
	return s.Signal == before.Signal || s.Pos.Known() && s.Pos == before.Pos
}

// steps gives a path as one step for each operation that it passes.
func (t *tracer) steps(path []hop) (steps []Step) {
	for _, h := range path {
		name := h.Net
		if name == "" {
			name = h.To.Cell
		}
		step := t.step(name)
		if len(steps) == 0 || step.Signal != "" && !step.continues(steps[len(steps)-1]) {
			steps = append(steps, step)
		}
		steps[len(steps)-1].Nanoseconds += h.Delay
	}
	return steps
}
