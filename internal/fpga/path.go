package fpga

import (
	"regexp"
	"strconv"
	"strings"

	"samplec/internal/diag"
)

// tracer leads from nextpnr's names back to the source. Yosys names each cell and
// net after a neighbouring net of GHDL's, so a step can be one signal out.
type tracer struct {
	origins map[string]diag.Pos // of each signal of the VHDL
	signals map[string]string   // for each of GHDL's own nets, the signal that it helps to drive
}

func newTracer(design, netlist string, origins map[string]diag.Pos) *tracer {
	t := &tracer{origins: origins, signals: map[string]string{}}
	targets := lineTargets(design)
	place := regexp.MustCompile(`^\s*/\* \S+\.vhd:(\d+):`)
	driven := regexp.MustCompile(`^\s*(?:assign )?(\w+) <?= (\w*)(; // \(i?signal\))?`)
	target := ""
	for line := range strings.Lines(netlist) {
		if cited := place.FindStringSubmatch(line); cited != nil {
			number, _ := strconv.Atoi(cited[1])
			target = targets[number]
		} else if net := driven.FindStringSubmatch(line); net != nil && net[3] != "" {
			t.signals[net[2]] = net[1]
		} else if net != nil && t.signals[net[1]] == "" {
			t.signals[net[1]] = target
		}
	}
	return t
}

// lineTargets gives, by number, the signal that each line of the VHDL helps to assign.
func lineTargets(design string) map[int]string {
	targets, target := map[int]string{}, ""
	for i, line := range strings.Split(design, "\n") {
		code, _, _ := strings.Cut(line, "--")
		if words := strings.Fields(code); len(words) > 1 && words[1] == "<=" {
			target, _, _ = strings.Cut(words[0], "(")
		}
		if targets[i+1] = target; strings.Contains(code, ";") {
			target = ""
		}
	}
	return targets
}

// step says where a cell or a net comes from.
func (t *tracer) step(name string) Step {
	name, _, _ = strings.Cut(name, "_SB_")
	if end := strings.IndexAny(name, "[$."); end >= 0 {
		name = name[:end]
	}
	name = strings.TrimSuffix(name, "_LC")
	if _, known := t.origins[name]; !known {
		if signal, generated := t.signals[name]; generated {
			name = signal
		}
	}
	return Step{Signal: name, Pos: t.origins[name]}
}

// steps gives a path as one step for each signal that it passes.
func (t *tracer) steps(path []hop) (steps []Step) {
	for _, h := range path {
		name := h.Net
		if name == "" {
			name = h.To.Cell
		}
		step := t.step(name)
		if len(steps) == 0 || step.Signal != "" && step.Signal != steps[len(steps)-1].Signal {
			steps = append(steps, step)
		}
		steps[len(steps)-1].Nanoseconds += h.Delay
	}
	return steps
}
