package model

import (
	"fmt"
	"strings"

	"samplec/closure/blocks"
	"samplec/internal/num"
)

func (t *thread) instruction(in *blocks.Instr) {
	switch in.Op {
	case blocks.OpConst:
		t.define(in.Results[0], operand{constant: in.Value})
	case blocks.OpPrim:
		t.operate(in)
	case blocks.OpSelect:
		t.choose(in.Results[0], t.own(in.Args[0]), in.Args[1], in.Args[2])
	case blocks.OpNarrow:
		t.define(in.Results[0], t.value(in.Args[0]))
	case blocks.OpLookup:
		table := remember(t.tables, in.Table, func() array { return t.table(in.Table) })
		t.define(in.Results[0], table.at(t.own(in.Args[0])))
	case blocks.OpDraw, blocks.OpSample:
		t.draw(in)
	case blocks.OpFault:
		t.line("model->faults |= %s;", t.fault(in.Fault))
	case blocks.OpParam:
		t.unpack(in.Results, t.params[in.Port])
	case blocks.OpRead:
		t.read(t.streams[in.Port], in.Results)
	case blocks.OpWrite:
		t.fill(t.streams[in.Port], in.Args)
		t.line("%s", t.suspension(t.yielding(t.streams[in.Port].Code)))
	case blocks.OpGet, blocks.OpSet, blocks.OpLoad, blocks.OpStore:
		t.access(in)
	default:
		t.communicate(in)
	}
}

// remember gives what known has for key, which it makes the first time.
func remember[K comparable, V any](known map[K]V, key K, create func() V) V {
	value, found := known[key]
	if !found {
		value = create()
		known[key] = value
	}
	return value
}

func (t *thread) choose(result *blocks.Var, condition string, yes, no *blocks.Var) {
	to := t.value(result)
	first, second := t.value(yes).as(to.cType), t.value(no).as(to.cType)
	for i, part := range to.parts {
		t.line("%s = %s ? %s : %s;", part, condition, first[i], second[i])
	}
}

func (t *thread) draw(in *blocks.Instr) {
	word, result := "draw(model)", in.Results[0]
	switch {
	case !t.external:
		t.Uses["draw"] = true
	case t.entropy == nil: // lowering has shown that no run comes to a draw
		word = "0u"
	default:
		t.await(t.entropy)
		word = t.entropy.Fields[0].Inside
	}
	if !t.needed[result.ID] {
		t.line("(void)%s;", word)
		return
	}
	to := t.value(result)
	bits := fmt.Sprintf("(%s)(%s & 0x%Xu)", to.cType, word, num.Mask(in.N).Uint64())
	if in.Op == blocks.OpSample {
		bits = "2 * " + bits + " + 1"
	}
	t.assign(to, to.at(bits))
}

// await waits for a beat of an input, and frees its place.
func (t *thread) await(s *stream) {
	t.Uses["starve"] = true
	t.line("while (!%s.state.full)", s.Place())
	t.line(indent+"%s", t.suspension(fmt.Sprintf("starve(%s&%s.state, %s)", t.scheduler(), s.Place(), s.Code)))
	t.line("%s.state.full = false;", s.Place())
}

// scheduler gives the first argument of a function that needs the model only if there are threads.
func (t *thread) scheduler() string {
	if t.Threaded {
		return "model, "
	}
	return ""
}

func (t *thread) read(s *stream, results []*blocks.Var) {
	t.await(s)
	t.unpack(results, s.Fields)
	if t.Threaded {
		t.line("%s", t.suspension(t.yielding(t.macro("ok"))))
	}
}

// yielding gives outcome, having ended the thread's turn if there are threads.
func (t *thread) yielding(outcome string) string {
	if !t.Threaded {
		return outcome
	}
	t.Uses["yield"] = true
	return "yield(model, " + outcome + ")"
}

func (t *thread) unpack(results []*blocks.Var, fields []field) {
	for i, v := range results {
		t.define(v, fields[i].operand())
	}
}

func (t *thread) fill(s *stream, args []*blocks.Var) {
	for i, v := range args {
		t.assign(s.Fields[i].operand(), t.value(v))
	}
}

// column is one of a memory's. Each is an array of its own, which wastes no padding.
type column struct {
	memory *blocks.Memory
	number int
}

func (t *thread) element(m *blocks.Memory, number int, address *blocks.Var) operand {
	return remember(t.columns, column{m, number}, func() array {
		element := packedType(m.Columns[number])
		return array{element, t.keep(element, t.fresh(m.Name, "memory"), fmt.Sprintf("[%d]", m.Rows)), m.Rows}
	}).at(t.own(address))
}

func (t *thread) cell(c *blocks.Cell) operand {
	return remember(t.cells, c, func() operand {
		storage := variableType(c.Range)
		return storage.at(t.keep(storage, t.fresh(c.Name, "cell"), ""))
	})
}

func (t *thread) access(in *blocks.Instr) {
	switch in.Op {
	case blocks.OpGet:
		t.define(in.Results[0], t.cell(in.Cell))
	case blocks.OpSet:
		t.assign(t.cell(in.Cell), t.value(in.Args[0]))
	case blocks.OpLoad:
		for i, v := range in.Results {
			t.define(v, t.element(in.Memory, i, in.Args[0]))
		}
	default:
		for i, v := range in.Args[1:] {
			t.assign(t.element(in.Memory, i, in.Args[0]), t.value(v))
		}
	}
}

// parcel lays a row of the channel out in the thread's own parcel.
func (t *thread) parcel(c *blocks.Channel) (row []operand) {
	used := 0
	for _, r := range c.Columns {
		limbs := variableType(r).limbs()
		row, used = append(row, limbsOf("self->parcel", used, limbs)), used+limbs
	}
	t.RowLimbs = max(t.RowLimbs, used)
	return row
}

func (t *thread) communicate(in *blocks.Instr) {
	channel := remember(t.channels, in.Channel, func() string {
		t.Channels = append(t.Channels, "CHANNEL_"+strings.ToUpper(t.fresh(in.Channel.Name, "c")))
		return t.Channels[len(t.Channels)-1]
	})
	row, verb := t.parcel(in.Channel), "give"
	if in.Op == blocks.OpTake || in.Op == blocks.OpEmpty {
		verb = "take"
	}
	for i, v := range in.Args {
		t.assign(row[i], t.value(v))
	}
	t.Uses[verb] = true
	call, full := verb+"(model, "+channel+")", "model->channels["+channel+"].full"
	switch {
	case in.Op == blocks.OpOffer:
		t.define(in.Results[0], variableType(in.Results[0].Range).at("!"+full))
		t.line("if (!%s)", full)
		t.line(indent+"(void)%s;", call)
		return
	case in.Op == blocks.OpEmpty:
		t.line("if (%s)", full)
		t.line(indent+"(void)%s;", call)
	case in.Channel.Use == blocks.ChannelMVar && !in.Hidden:
		ok := t.macro("ok")
		t.line("%s", t.suspension(call+" ? "+t.yielding(ok)+" : "+ok))
	default: // the source does not show this channel, so it ends a turn only if it must
		t.line("if (!%s)", call)
		t.line(indent+"%s", t.suspension(t.macro("ok")))
	}
	for i, v := range in.Results {
		t.define(v, row[i])
	}
}
