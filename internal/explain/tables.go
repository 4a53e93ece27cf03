package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"samplec/closure/blocks"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/prim"
	"samplec/rtl"
	"samplec/rtl/cost"
	"samplec/rtl/diagram"
	"samplec/rtl/names"
)

type fact struct{ Label, Value string }

func facts(built *rtl.Module, estimate cost.Estimate) []fact {
	registers, random, latency := 0, 0, "varies"
	for _, signal := range built.Signals {
		switch signal.Kind {
		case rtl.Register:
			registers += signal.Node.Width()
		case rtl.Random:
			random += signal.Node.Width()
		default:
		}
	}
	if built.Summary.Latency > 0 {
		latency = strconv.Itoa(built.Summary.Latency)
	}
	return []fact{
		{"cycles of latency", latency},
		{"MHz, scheduled", fmt.Sprintf("%.4g", built.Summary.ClockMHz)},
		{"iCE40 cells", fmt.Sprintf("≈%.0f", estimate.Cells)},
		{"register bits", strconv.Itoa(registers)},
		{"multipliers", strconv.Itoa(estimate.Multipliers)},
		{"4-kbit RAMs", strconv.Itoa(estimate.RAMs)},
		{"generator bits", strconv.Itoa(random)},
	}
}

// reasons are the notes under one heading. None stands in for them if there are none.
type reasons struct {
	Title, None string
	Notes       []note
}

type note struct {
	place
	Text    string
	Signals string
}

func (s *sources) note(pos diag.Pos, text string) note { return note{place: s.place(pos), Text: text} }

func (s *sources) reasons(design *passes.Design, machines []*diagram.Machine, memories []memory) []reasons {
	rate := reasons{Title: "Rate", Notes: []note{{Text: design.Module.Summary.Rate}}}
	storage := reasons{Title: "Stack, heap and threads", None: "The design needs no stack and no heap."}
	stalls := reasons{Title: "Stalls", None: "No state ever waits."}
	warnings := reasons{Title: "Warnings"}
	for _, n := range design.Module.Summary.Notes {
		under := &rate
		if slices.ContainsFunc(design.Blocks.Notes, func(linked blocks.Note) bool { return linked.Text == n.Text }) {
			under = &storage
		}
		under.Notes = append(under.Notes, s.note(n.Pos, n.Text))
	}
	for _, m := range memories {
		if m.linked {
			storage.Notes = append(storage.Notes, note{m.place, fmt.Sprintf("%s takes %d rows of %d bits", m.Use, m.Rows, m.Bits), m.Name})
		}
	}
	for _, machine := range machines {
		for _, state := range machine.States {
			for _, n := range state.Stalls {
				stalls.Notes = append(stalls.Notes, note{s.place(n.Pos), state.Name + " waits " + n.Text, strings.Join(state.Holds, ", ")})
			}
		}
	}
	for _, w := range design.Warnings {
		warnings.Notes = append(warnings.Notes, s.note(w.Pos, w.Text))
	}
	if len(warnings.Notes) == 0 {
		return []reasons{rate, storage, stalls}
	}
	return []reasons{warnings, rate, storage, stalls}
}

// value is a variable of the blocks, with all the copies that inlining made of it.
type value struct {
	place
	Name  string
	Named bool
	Type  prim.Type
	pos   diag.Pos
	span  num.Range
}

func (v *value) Bits() int { return v.span.Width() }

func (v *value) TypeBits() int { return v.Type.Range().Width() }

func (v *value) Percent() int { return 100 * v.Bits() / v.TypeBits() }

func (v *value) Range() string {
	if v.Type.Kind == prim.KindFixed {
		return fmt.Sprintf("%.10g .. %.10g", v.Type.Real(v.span.Lo), v.Type.Real(v.span.Hi))
	}
	return fmt.Sprintf("%v .. %v", v.span.Lo, v.span.Hi)
}

func (s *sources) values(p *blocks.Program) (rows []*value) {
	type identity struct {
		name string
		pos  diag.Pos
		of   prim.Type
	}
	found := map[identity]*value{}
	add := func(v *blocks.Var, maker string, made diag.Pos) {
		id := identity{cmp.Or(v.Name, "("+maker+")"), cmp.Or(v.Pos, made), v.Type}
		if found[id] == nil {
			found[id] = &value{s.place(id.pos), id.name, v.Name != "", v.Type, id.pos, v.Range}
			rows = append(rows, found[id])
		}
		found[id].span = found[id].span.Union(v.Range)
	}
	for _, thread := range p.Threads {
		for _, b := range thread.Blocks {
			eachVariable(b, add)
		}
	}
	slices.SortStableFunc(rows, func(a, b *value) int { return s.compare(a.pos, b.pos) })
	return rows
}

// eachVariable visits the variables that a block defines, with what makes them.
func eachVariable(b *blocks.Block, visit func(v *blocks.Var, maker string, made diag.Pos)) {
	for _, v := range b.Params {
		visit(v, "join", b.Pos)
	}
	for _, in := range b.Instrs {
		maker := in.Op.String()
		if in.Op == blocks.OpPrim {
			maker = in.Operator.Op.String()
		}
		for _, v := range in.Results {
			if in.Op != blocks.OpConst && in.Op != blocks.OpNarrow {
				visit(v, maker, in.Pos)
			}
		}
	}
}

type register struct {
	place
	Name, Range string
	Bits        int
}

type memory struct {
	place
	Name, Use  string
	Rows, Bits int
	linked     bool // the compiler added it
}

// storage lists the registers and memories that are built, by their names in the VHDL.
func (s *sources) storage(module, built *rtl.Module, entity string) (registers []register, memories []memory) {
	table := names.Of(module, entity)
	for _, signal := range built.Signals {
		if n := signal.Node; signal.Kind == rtl.Register {
			registers = append(registers, register{s.place(n.Pos), table.Signals[signal], n.Range.String(), n.Width()})
		}
	}
	uses := [...]string{
		rtl.UseArray: "arrays and references", rtl.UseStack: "the stack", rtl.UseHeap: "the heap",
		rtl.UseCollector: "the collector", rtl.UseROM: "a constant table",
	}
	for _, m := range built.Memories {
		row := memory{place: s.place(m.Pos), Name: table.Memories[m], Use: uses[m.Use], Rows: m.Rows}
		row.linked = m.Use != rtl.UseArray && m.Use != rtl.UseROM
		for _, column := range m.Columns {
			row.Bits += column.Node.Width()
		}
		memories = append(memories, row)
	}
	return registers, memories
}
