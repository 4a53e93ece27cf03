package replay

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/plain"
)

const hardwareLimits prim.Faults = 1<<prim.FaultStack | 1<<prim.FaultHeap | 1<<prim.FaultThreads

// These stop the interpreter without being wrong.
var (
	errTraceEnded = errors.New("the trace has ended")
	errNextTrial  = errors.New("the design starts the run again for its next trial")
)

// player feeds one lane's trace to an interpreter.
type player struct {
	rec     *recording
	ports   *abi.Interface
	machine *interp.Machine
	tally   *Result

	*strand            // of the thread that is running
	strands  []*strand // of each thread of this run
	failure  error     // found where it could not be returned
	run      int       // counts attempts from 1
	draws    int
	reads    []int // for each stream
	designed []interp.Fault
	results  Beats
	outputs  []Beats
}

func newPlayer(program *typed.Program, rec *recording, events []plain.Event, tally *Result) *player {
	ports := program.Interface
	p := &player{
		rec: rec, ports: ports, tally: tally, strands: []*strand{{events}},
		reads: make([]int, len(ports.Streams)), outputs: make([]Beats, len(ports.Streams)),
	}
	options := interp.Options{Draws: p, Read: p.read, Write: p.write}
	if rec.threaded() || usesMVars(events) {
		options.Allow = newConductor(p).allow
	}
	for _, fields := range rec.params {
		options.Params = append(options.Params, values(fields))
	}
	p.machine = interp.New(program, options)
	return p
}

func (p *player) play(ctx context.Context) error {
	for more := true; more; {
		p.run++
		p.strand, p.strands = p.strands[0], p.strands[:1]
		if len(p.events) > 0 && p.events[0].Kind == rtl.EventStart {
			p.events = p.events[1:]
		}
		outcome, err := p.machine.Attempt(ctx)
		if more, err = p.conclude(outcome, cmp.Or(p.failure, err)); err != nil {
			return err
		}
	}
	return nil
}

// conclude holds the end of an attempt to the trace, and reports whether another follows.
func (p *player) conclude(outcome interp.Outcome, err error) (more bool, _ error) {
	var stuck *interp.StuckError
	switch {
	case errors.Is(err, errNextTrial):
		outcome.End = interp.Retried
	case errors.Is(err, errTraceEnded), errors.As(err, &stuck) && p.peek() == nil:
		return false, p.compareFaults(false)
	case err != nil:
		return false, err
	}
	if outcome.End == interp.Retried && p.strand != p.strands[0] {
		return p.threadRejected()
	}
	if err := p.leftOver(outcome, p.strands[1:]); err != nil {
		return false, err
	}
	p.strand = p.strands[0]
	switch outcome.End {
	case interp.Finished:
		err = p.finish(outcome.Result)
	case interp.Retried:
		if _, err = p.expect(rtl.Event{Kind: rtl.EventRetry}); err == nil {
			p.tally.Retries++
		}
	default:
		return false, p.stop(outcome)
	}
	if errors.Is(err, errTraceEnded) {
		return false, p.compareFaults(false)
	}
	if err == nil {
		err = p.compareFaults(true)
	}
	return p.ports.Result != nil || outcome.End == interp.Retried, err
}

func (p *player) finish(result []abi.Value) error {
	event, err := p.expect(rtl.Event{Kind: rtl.EventFinish})
	if err != nil || p.ports.Result == nil {
		return err
	}
	p.tally.Results++
	p.results = append(p.results, raws(result))
	return p.compare(p.ports.Result, event, result)
}

// stop ends the replay where the interpreter halts or blocks.
func (p *player) stop(outcome interp.Outcome) error {
	// A unit top may return before one of its threads halts.
	if next := p.peek(); next != nil && next.Kind == rtl.EventFinish && p.ports.Result == nil && p.rec.threaded() {
		p.events = p.events[1:]
	}
	if err := p.leftOver(outcome, p.strands[:1]); err != nil {
		return err
	}
	return p.compareFaults(p.rec.whole && !p.outOfRoom())
}

// leftOver checks that threads do no more in the design than in the interpreter.
// They may still draw, for the passes that follow in a pipeline.
func (p *player) leftOver(outcome interp.Outcome, strands []*strand) error {
	for _, p.strand = range strands {
		for ; p.peek() != nil; p.events = p.events[1:] {
			// Another thread may end the run in the cycle in which this one rejects it.
			if event := p.events[0]; !isPrivate(event.Kind) && (event.Kind != rtl.EventRetry || p.strand == p.strands[0]) {
				return p.differ(event.Pos, "the interpreter has %s, but the design goes on to %s", outcome.End, p.describe(event.Event))
			}
		}
	}
	return nil
}

// peek gives the next event that is no fault, or nil, and notes the faults before it.
func (p *player) peek() *plain.Event {
	for ; len(p.events) > 0; p.events = p.events[1:] {
		event := &p.events[0]
		if event.Kind != rtl.EventFault {
			return event
		}
		fault := prim.Fault(event.N)
		if !faultSet(p.designed).Has(fault) {
			p.designed = append(p.designed, interp.Fault{Fault: fault, Pos: event.Pos})
		}
		if hardwareLimits.Has(fault) {
			p.events = nil
			break
		}
	}
	return nil
}

func (p *player) outOfRoom() bool { return p.rec.report.Faults&hardwareLimits != 0 }

// expect takes the next event, which must be of the kind that the interpreter has come to.
func (p *player) expect(want rtl.Event) (*plain.Event, error) {
	event := p.peek()
	switch {
	case event == nil && (!p.rec.whole || p.outOfRoom()):
		return nil, errTraceEnded
	case event == nil:
		return nil, p.differ(diag.Pos{}, "the interpreter goes on to %s, but the design has stopped (%s)", p.describe(want), p.rec.report.Reason)
	case event.Kind != want.Kind || event.N != want.N:
		return nil, p.differ(event.Pos, "the interpreter goes on to %s, but the design to %s", p.describe(want), p.describe(event.Event))
	}
	p.events = p.events[1:]
	return event, nil
}

// Draw gives the interpreter the design's next draw. From an entropy stream that
// no threads share it gives the word that was sent, so that their order is checked too.
func (p *player) Draw(bits int) (uint64, error) {
	external := p.rec.module.Entropy != nil && !p.rec.threaded()
	switch next := p.peek(); {
	case next != nil && next.Kind == rtl.EventRetry:
		return 0, errNextTrial
	case external && p.draws == len(p.rec.entropy):
		return 0, io.EOF
	case next == nil && p.rec.report.Reason == sim.Exhausted:
		// A pipeline that waits to read may not have reached an earlier draw's stage.
		return 0, errTraceEnded
	}
	event, err := p.expect(rtl.Event{Kind: rtl.EventDraw, N: bits})
	if err != nil {
		return 0, err
	}
	p.draws++
	p.tally.Draws++
	if external {
		return p.rec.entropy[p.draws-1], nil
	}
	return p.rec.filler.fill(event), nil
}

func (p *player) read(stream int) ([]abi.Value, error) {
	beats := p.rec.inputs[p.ports.Streams[stream].Name]
	if p.reads[stream] == len(beats) {
		return nil, io.EOF
	}
	if _, err := p.expect(rtl.Event{Kind: rtl.EventRead, N: stream}); err != nil {
		return nil, err
	}
	p.reads[stream]++
	p.tally.Reads++
	return values(beats[p.reads[stream]-1]), nil
}

func (p *player) write(stream int, fields []abi.Value) error {
	event, err := p.expect(rtl.Event{Kind: rtl.EventWrite, N: stream})
	if err != nil {
		return err
	}
	p.tally.Writes++
	p.outputs[stream] = append(p.outputs[stream], raws(fields))
	return p.compare(p.ports.Streams[stream], event, fields)
}

func (p *player) compare(port *abi.Port, event *plain.Event, want []abi.Value) error {
	if same(event.Values, raws(want)) {
		return nil
	}
	return p.differ(event.Pos, "the design gives %s %s, but the interpreter gives %s",
		port.Name, show(port, event.Values), show(port, raws(want)))
}

// compareFaults compares the faults so far, which are sticky. Unless both sides
// stand at the same place, the interpreter may be ahead; and it may take a thread
// past where the hardware cut it off.
func (p *player) compareFaults(abreast bool) error {
	abreast = abreast && (!p.rec.threaded() || p.ports.Result == nil && !p.rec.halted() && p.tally.Retries == 0 && p.rec.whole)
	designed, interpreted := faultSet(p.designed), faultSet(p.machine.Faults())
	for _, f := range p.designed {
		if !(interpreted | hardwareLimits).Has(f.Fault) {
			return p.differ(f.Pos, "the design raises the %s fault, but the interpreter does not", f.Fault)
		}
	}
	for _, f := range p.machine.Faults() {
		if abreast && !designed.Has(f.Fault) {
			return p.differ(f.Pos, "the interpreter raises the %s fault, but the design does not", f.Fault)
		}
	}
	p.tally.Faults |= designed
	return nil
}

func (p *player) differ(pos diag.Pos, format string, args ...any) error {
	return mismatch(pos, "in run %d %s", p.run, fmt.Sprintf(format, args...))
}

func (p *player) describe(event rtl.Event) string {
	switch event.Kind {
	case rtl.EventDraw:
		return fmt.Sprintf("draw %d bits", event.N)
	case rtl.EventRead:
		return "read " + p.ports.Streams[event.N].Name
	case rtl.EventWrite:
		return "write " + p.ports.Streams[event.N].Name
	case rtl.EventFork:
		return "fork"
	case rtl.EventPut:
		return "fill an MVar"
	case rtl.EventTake:
		return "empty an MVar"
	case rtl.EventFinish:
		return "finish the run"
	case rtl.EventRetry:
		return "reject the run"
	}
	return "start another run"
}

func faultSet(faults []interp.Fault) (set prim.Faults) {
	for _, f := range faults {
		set |= f.Fault.Set()
	}
	return set
}

func names(faults prim.Faults) string {
	var all []string
	for fault := range prim.FaultCount {
		if faults.Has(fault) {
			all = append(all, fault.String())
		}
	}
	return strings.Join(all, ", ")
}

func same(a, b []num.Int) bool { return slices.EqualFunc(a, b, num.Int.Equal) }

func values(fields []num.Int) []abi.Value {
	out := make([]abi.Value, len(fields))
	for i, raw := range fields {
		out[i].Raw = raw
	}
	return out
}

func raws(fields []abi.Value) []num.Int {
	out := make([]num.Int, len(fields))
	for i, field := range fields {
		out[i] = field.Raw
	}
	return out
}

func show(port *abi.Port, fields []num.Int) string {
	texts := make([]string, len(fields))
	for i, raw := range fields {
		texts[i] = raw.String()
		if i < len(port.Fields) && port.Fields[i].Type.Kind == prim.KindFixed {
			texts[i] = strconv.FormatFloat(port.Fields[i].Type.Real(raw), 'g', -1, 64)
		}
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
