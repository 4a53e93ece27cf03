package model

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"samplec/closure/blocks"
	"samplec/internal/diag"
)

// thread is the function of one thread, under construction.
type thread struct {
	*unit
	code
	order  []*blocks.Block
	loops  map[*blocks.Block]bool // every cycle has one of these
	labels map[*blocks.Block]string
	kept   map[*blocks.Var]bool
	locals map[string][]string // declarators, by type
	points int                 // the places so far where it can resume
	quoted diag.Pos            // the line that was last quoted
}

// thread gives the definition of the function of thread number i.
func (u *unit) thread(i int, f *blocks.Func) string {
	t := &thread{
		unit: u, order: f.ReversePostorder(),
		loops: map[*blocks.Block]bool{}, labels: map[*blocks.Block]string{}, locals: map[string][]string{},
	}
	t.findLabels()
	t.kept, t.depth = t.findKept(), 1
	for at, b := range t.order {
		t.block(b, t.after(at))
	}
	var head code
	head.line("%s_thread_ *const self = &model->threads[%d];", u.prefix, i)
	for _, name := range slices.Sorted(maps.Keys(t.locals)) {
		head.line("%s %s;", name, strings.TrimSpace(filled(t.locals[name], indent+indent)))
	}
	return fmt.Sprintf("%sstatic %s_code thread%d(struct %[2]s *model)\n{\n%[4]s\n%[5]sswitch (self->resume) {\n%[5]sdefault:\n%[6]s%[5]s}\n}",
		heading("The thread "+f.Name+"."), u.prefix, i, head.String(), indent, t.String())
}

func (t *thread) after(at int) *blocks.Block {
	if at+1 == len(t.order) {
		return nil
	}
	return t.order[at+1]
}

// findLabels names the blocks that some goto leads to.
func (t *thread) findLabels() {
	passed := map[*blocks.Block]bool{}
	for at, b := range t.order {
		passed[b] = true
		through := fallsThrough(&b.End, t.after(at))
		for i, edge := range b.End.Edges {
			t.loops[edge.To] = t.loops[edge.To] || passed[edge.To]
			if i != through && t.labels[edge.To] == "" {
				t.labels[edge.To] = t.fresh(edge.To.Name, "block")
			}
		}
	}
}

// fallsThrough gives the number of the edge that needs no goto, or -1.
func fallsThrough(end *blocks.End, next *blocks.Block) int {
	if len(end.Edges) > 2 {
		return -1
	}
	return slices.IndexFunc(end.Edges, func(edge blocks.Edge) bool { return edge.To == next })
}

// instructions gives those of b that are written. Parameters are read first, so
// that a run has them all before it can wait.
func (t *thread) instructions(b *blocks.Block) []*blocks.Instr {
	var params, others []*blocks.Instr
	for _, in := range b.Instrs {
		switch {
		case !t.isWritten(in):
		case in.Op == blocks.OpParam:
			params = append(params, in)
		default:
			others = append(others, in)
		}
	}
	return append(params, others...)
}

func (t *thread) block(b, next *blocks.Block) {
	if label := t.labels[b]; label != "" {
		t.WriteString("\n" + indent + label + ":\n")
		t.quoted = diag.Pos{}
	}
	if t.loops[b] {
		t.line("if (spent(model))")
		t.line(indent+"%s", t.suspension(t.macro("again")))
	}
	for _, in := range t.instructions(b) {
		t.quote(in.Pos)
		t.instruction(in)
	}
	t.end(&b.End, next)
}

// quote shows the line of source that the next statements come from.
func (t *thread) quote(pos diag.Pos) {
	if pos.Col = 0; !pos.Known() || pos == t.quoted {
		return
	}
	t.quoted = pos
	place := fmt.Sprint(pos.Line)
	if pos.File != t.program.Interface.Source {
		place = filepath.Base(pos.File.Name) + ":" + place
	}
	t.line("%s", comment(place+": "+pos.SourceLine()))
}

// suspension gives the statement that returns outcome, and after which the next call goes on.
func (t *thread) suspension(outcome string) string {
	t.points++
	return fmt.Sprintf("SUSPEND(%d, %s);", t.points, outcome)
}

// value gives v, and declares it when it is first met.
func (t *thread) value(v *blocks.Var) operand {
	storage := variableType(v.Range)
	if v.Constant() {
		return operand{cType: storage, constant: v.Range.Lo, remark: realOf(v.Type, v.Range.Lo)}
	}
	if t.variables[v.ID].parts == nil {
		name := t.fresh(v.Name, "t")
		if t.kept[v] {
			t.variables[v.ID] = storage.at(t.keep(storage, name, ""))
		} else {
			t.variables[v.ID] = t.local(storage, name)
		}
	}
	return t.variables[v.ID]
}

func (t *thread) local(storage cType, name string) operand {
	t.locals[storage.String()] = append(t.locals[storage.String()], storage.declarator(name))
	return storage.at(name)
}

// own gives a variable that is not wide, in its own type.
func (t *thread) own(v *blocks.Var) string { return t.value(v).scalar(variableType(v.Range)) }

// define gives v a value, if it is needed.
func (t *thread) define(v *blocks.Var, from operand) {
	if t.needed[v.ID] {
		t.assign(t.value(v), from)
	}
}

func (t *thread) end(end *blocks.End, next *blocks.Block) {
	switch end.Kind {
	case blocks.EndFinish:
		t.finish(end)
	case blocks.EndRetry:
		t.line("restart(model);")
		t.line("return %s;", t.macro("ok"))
	case blocks.EndHalt:
		t.quote(end.Pos)
		t.line("model->faults |= %s;", t.fault(end.Fault))
		t.line("return %s;", t.macro("halted"))
	default:
		t.branch(end, fallsThrough(end, next))
	}
}

func (t *thread) finish(end *blocks.End) {
	switch {
	case t.result != nil:
		t.fill(t.result, end.Args)
		t.line("restart(model);")
		t.line("return %s;", t.result.Code)
	case t.Threaded:
		t.line("model->finished = true;")
		t.line("model->current = NOBODY;")
		t.line("return %s;", t.macro("ok"))
	default:
		t.line("return %s;", t.macro("done"))
	}
}

func (t *thread) branch(end *blocks.End, through int) {
	last := len(end.Edges) - 1
	if last > 1 {
		t.line("switch (%s) {", t.own(end.Args[0]))
		for i, edge := range end.Edges[:last] {
			t.guarded(fmt.Sprintf("case %d:", i), edge)
		}
		t.guarded("default:", end.Edges[last])
		t.line("}")
		t.line("return %s; /* not reached */", t.macro("halted"))
		return
	}
	rest := max(through, 0)
	switch {
	case last == 1:
		t.guarded(fmt.Sprintf("if (%s%s)", [...]string{"", "!"}[rest], t.own(end.Args[0])), end.Edges[1-rest])
	case len(end.Args) > 0:
		t.line("(void)%s;", t.own(end.Args[0]))
	}
	t.pass(end.Edges[rest])
	if through < 0 {
		t.line("goto %s;", t.labels[end.Edges[rest].To])
	}
}

// guarded takes an edge as the body of an if or of a case.
func (t *thread) guarded(head string, edge blocks.Edge) {
	if len(t.moves(edge)) == 0 {
		t.line("%s", head)
		t.line(indent+"goto %s;", t.labels[edge.To])
		return
	}
	t.nested(head, func() {
		t.pass(edge)
		t.line("goto %s;", t.labels[edge.To])
	})
}

type move struct{ to, from *blocks.Var }

func (t *thread) moves(edge blocks.Edge) (moves []move) {
	for i, param := range edge.To.Params {
		if t.needed[param.ID] {
			moves = append(moves, move{param, edge.Args[i]})
		}
	}
	return moves
}

// pass sets an edge's parameters as if all at once, by first copying any argument
// that an earlier one would overwrite.
func (t *thread) pass(edge blocks.Edge) {
	moves := slices.DeleteFunc(t.moves(edge), func(m move) bool { return m.to == m.from })
	values, overwritten := make([]operand, len(moves)), map[*blocks.Var]bool{}
	for i, m := range moves {
		if values[i] = t.value(m.from); overwritten[m.from] {
			values[i] = t.local(values[i].cType, t.fresh(m.from.Name, "t"))
			t.assign(values[i], t.value(m.from))
		}
		overwritten[m.to] = true
	}
	for i, m := range moves {
		t.define(m.to, values[i])
	}
}
