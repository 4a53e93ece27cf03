package sim

import (
	"fmt"
	"math/rand/v2"

	"samplec/internal/num"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/sim/beat"
	"samplec/sim/plain"
)

const (
	batchBytes = 64 << 10 // about the size of a batch
	// entropyBeats is how many words of entropy are made from the seed at once.
	// A real source is read only one beat ahead, since it may be live.
	entropyBeats = 1024
)

// output is a stream out of the design, with its sink.
type output struct {
	*plain.Link
	sink  Sink
	sent  int64        // the values that the sink has had
	limit int64        // the most that it wants; 0 for no limit
	value *beat.Layout // of one value; a result's beat has one for each lane
}

// input is a stream into the design, with its source.
type input struct {
	*plain.Link
	source Source
	ahead  int // how many beats to fetch at once
	fields []num.Int
	buffer []byte
	ended  bool
	err    error // what ended it; it matters only if the design needs more
	// offered is the value of Last when valid went high, or -1 if it is low.
	offered int64
}

// streams is everything that a design is connected to.
type streams struct {
	links   []*plain.Link
	result  *output // nil for a unit top
	outputs []*output
	inputs  []*input
}

func connect(module *rtl.Module, config *Config) (*streams, error) {
	s := &streams{}
	if module.Result != nil {
		s.result = s.addOutput(module.Result, config.Result)
		s.result.value, s.result.limit = beat.LayoutOf(module.Interface.Result), config.Results
	}
	for _, stream := range module.Streams {
		port := stream.Port
		switch source := config.Inputs[port.Name]; {
		case !port.Input:
			s.addOutput(stream, config.Outputs[port.Name])
		case source == nil && port.Unused:
			s.addInput(stream, func([]num.Int) (bool, error) { return false, nil }, 1)
		case source == nil:
			return nil, fmt.Errorf("input %s has no data", port.Name)
		default:
			s.addInput(stream, source, 1)
		}
	}
	if entropy := module.Entropy; entropy != nil {
		if source := config.Inputs[entropy.Port.Name]; source != nil {
			s.addInput(entropy, source, 1)
		} else {
			s.addInput(entropy, Entropy(entropy, config.Seed), entropyBeats)
		}
	}
	return s, nil
}

// Entropy gives the words that stand in for a true random source on stream.
func Entropy(stream *rtl.Stream, seed uint64) Source {
	field := stream.Port.Fields[0]
	words, bits := rng.New(rng.External, seed, 0, field.Bits()), field.Bits()
	return func(fields []num.Int) (bool, error) {
		fields[0] = num.Of(int64(words.Next())).Wrap(bits, true)
		return true, nil
	}
}

func (s *streams) addOutput(stream *rtl.Stream, sink Sink) *output {
	o := &output{Link: plain.NewLink(stream), sink: sink}
	o.value = o.Layout
	s.outputs, s.links = append(s.outputs, o), append(s.links, o.Link)
	return o
}

func (s *streams) addInput(stream *rtl.Stream, source Source, ahead int) {
	in := &input{
		Link: plain.NewLink(stream), source: source, ahead: ahead,
		fields: make([]num.Int, len(stream.Port.Fields)), offered: -1,
	}
	s.inputs, s.links = append(s.inputs, in), append(s.links, in.Link)
}

// refill fetches beats if there are none left.
func (in *input) refill() {
	if len(in.Beats) > 0 {
		return
	}
	in.buffer = in.buffer[:0]
	for i := 0; i < in.ahead && !in.ended; i++ {
		var ok bool
		ok, in.err = in.source(in.fields)
		if in.ended = !ok || in.err != nil; !in.ended {
			in.buffer = in.Layout.Append(in.buffer, func(i int) int64 { return in.fields[i].Int64() })
		}
	}
	in.Beats = in.buffer
}

// dry reports whether the input will never offer another beat.
func (in *input) dry() bool { return in.ended && len(in.Beats) == 0 }

// count gives the values that the design has sent.
func (o *output) count() int64 { return o.sent + int64(len(o.Beats)/o.value.Size) }

func (o *output) satisfied() bool { return o.limit > 0 && o.count() >= o.limit }

// makeRoom lets the output fill a batch, but not pass its limit. The first beat
// comes alone, which times it.
func (o *output) makeRoom() {
	o.Room = max(batchBytes/o.Layout.Size, 1)
	if o.sent == 0 {
		o.Room = 1
	} else if lanes := int64(o.Layout.Size / o.value.Size); o.limit > 0 {
		o.Room = int(min(int64(o.Room), (o.limit-o.sent-1)/lanes+1))
	}
}

func (o *output) full() bool { return len(o.Beats) >= o.Room*o.Layout.Size }

func (o *output) flush() error {
	if o.satisfied() {
		o.Beats = o.Beats[:int(o.limit-o.sent)*o.value.Size]
	}
	batch := beat.Batch{Layout: o.value, Bytes: o.Beats}
	o.sent, o.Beats = o.count(), o.Beats[:0]
	if o.sink == nil || len(batch.Bytes) == 0 {
		return nil
	}
	return o.sink(batch)
}

// stall holds up each stream with this chance, but for a beat already offered.
func (s *streams) stall(chance float64, dice *rand.Rand) {
	for _, o := range s.outputs {
		o.Stalled = dice.Float64() < chance
	}
	for _, in := range s.inputs {
		if in.Stalled = in.offered != in.Last && dice.Float64() < chance; !in.Stalled {
			in.offered = in.Last
		}
	}
}
