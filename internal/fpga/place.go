package fpga

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"samplec/internal/tool"
	"samplec/rtl/device"
	"samplec/rtl/names"
)

// placements is how many seeds nextpnr is run with.
const placements = 3

// part is a device in the package that has the most pins.
type part struct {
	device.Device
	chip, pack string
	pins       int
}

func partFor(d device.Device) (p part, ok bool) {
	p, ok = map[string]part{"ice40-hx8k": {d, "hx8k", "ct256", 206}, "ice40-up5k": {d, "up5k", "sg48", 39}}[d.Name]
	return p, ok
}

// TooBigError says what a design needs more of than its device has.
type TooBigError struct {
	Device, Resource string
	Usage
}

// Error says what to try.
func (e *TooBigError) Error() string {
	advice := "try --optimize area, fewer --frac-bits or --int-bits, --const for parameters, or --rng lut"
	switch e.Resource {
	case ramResource:
		advice = "try a smaller --stack or --heap, smaller arrays, or fewer --frac-bits"
	case dspResource:
		advice = "try --optimize area, fewer --frac-bits or --int-bits, or --const for parameters"
	}
	if e.Used <= e.Available {
		advice = "so full a part cannot be placed and routed; " + advice
	}
	return fmt.Sprintf("the design does not fit the %s: it needs %d %s of %d; %s", e.Device, e.Used, e.Resource, e.Available, advice)
}

const (
	cellResource = "logic cells"
	ramResource  = "block RAMs"
	dspResource  = "DSPs"
)

// timing is the part of nextpnr's report that is used.
type timing struct {
	Fmax  map[string]struct{ Achieved float64 }
	Paths []struct {
		From, To string
		Path     []hop
	} `json:"critical_paths"`

	mhz float64
	log string
	err error
}

// hop is a cell or a net on a path.
type hop struct {
	Delay float64
	Net   string
	To    struct{ Cell string }
}

// implement maps, places and routes the netlist, fills in the report, and gives the critical path.
func (f *flow) implement(p part, ports []names.Port, report *Report) ([]hop, error) {
	f.announce("mapping with Yosys")
	var script string
	script, report.PortsInside = f.mapping(p, ports)
	if _, err := f.yosys(script); err != nil {
		return nil, err
	}
	f.announce("placing and routing with nextpnr")
	runs := make([]timing, placements)
	var group sync.WaitGroup
	for i := range runs {
		group.Go(func() { runs[i] = f.place(p, i+1) })
	}
	group.Wait()
	if err := readUsage(runs[0].log, p, report); err != nil {
		return nil, err
	}
	for _, run := range runs {
		if run.err != nil {
			return nil, explain(run.err, p, report)
		}
		report.Placements = append(report.Placements, run.mhz)
	}
	slices.SortStableFunc(runs, func(a, b timing) int { return cmp.Compare(a.mhz, b.mhz) })
	median := runs[placements/2]
	report.MHz = median.mhz
	for _, path := range median.Paths {
		if path.From == path.To && strings.Contains(path.From, "clk") {
			return path.Path, nil
		}
	}
	return nil, nil
}

// mapping gives Yosys's script. If pins are short, the data ports stop being ports
// after the logic is mapped, so that none of it is lost and none is added.
func (f *flow) mapping(p part, ports []names.Port) (script string, inside bool) {
	script = fmt.Sprintf("read_verilog %[1]s.v; synth_ice40 -top %[1]s", f.name)
	if p.DSPs > 0 {
		script += " -dsp"
	}
	pins := 1
	for _, port := range ports {
		pins += port.Bits
	}
	inside = pins > p.pins
	for pins, i := 1, 0; inside && i < len(ports); i++ {
		if port := ports[i]; port.Bits == 1 && pins < p.pins {
			pins++
		} else {
			script += fmt.Sprintf("; delete -port %s/w:%s", f.name, port.Name)
		}
	}
	return script + "; write_json mapped.json", inside
}

func (f *flow) place(p part, seed int) (t timing) {
	file := fmt.Sprintf("timing%d.json", seed)
	out, err := f.folder.Run(f.ctx, "nextpnr-ice40", "--"+p.chip, "--package", p.pack, "--json", "mapped.json",
		"--seed", strconv.Itoa(seed), "--freq", "100", "--timing-allow-fail", "--report", file)
	if t.log, t.err = out.Both(), err; err != nil {
		return t
	}
	data, err := f.folder.Read(file)
	if t.err = err; err == nil {
		t.err = json.Unmarshal(data, &t)
	}
	for clock, figure := range t.Fmax {
		if strings.HasPrefix(clock, "clk") {
			t.mhz = figure.Achieved
		}
	}
	return t
}

// readUsage reads nextpnr's log, which gives the usage even when the design does not fit.
func readUsage(log string, p part, report *Report) error {
	for _, resource := range []struct {
		cell, name string
		usage      *Usage
	}{{"LC", cellResource, &report.Cells}, {"RAM", ramResource, &report.RAMs}, {"DSP", dspResource, &report.DSPs}} {
		u, line := resource.usage, regexp.MustCompile("ICESTORM_"+resource.cell+`: +(\d+)/ *(\d+)`).FindStringSubmatch(log)
		if line == nil {
			continue
		}
		if _, err := fmt.Sscan(line[1]+" "+line[2], &u.Used, &u.Available); err != nil {
			return err
		}
		if u.Used > u.Available {
			return &TooBigError{Device: p.Name, Resource: resource.name, Usage: *u}
		}
	}
	return nil
}

// explain words nextpnr's failure on a design that nearly fills the part.
func explain(err error, p part, report *Report) error {
	var failed *tool.FailedError
	if cells := report.Cells; errors.As(err, &failed) && cells.Used*5 > cells.Available*4 {
		return &TooBigError{Device: p.Name, Resource: cellResource, Usage: cells}
	}
	return err
}
