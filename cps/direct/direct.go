// Package direct turns CPS back into source text that type-checks and, on the
// same draws, gives the same results and faults.
//
// It is the direct-style translation of Bieniusa and Thiemann (section 5 of "How
// to CPS Transform a Monad"), extended to named continuations. Every function
// becomes one that gives a computation, and a call becomes an exec. A continuation
// with one mention is written where it is mentioned. A join point that all the
// code before it must reach becomes "x = exec { ... }". Any other, and a loop,
// becomes a local function that is only tail-called. A call with a local handler
// becomes a try whose result is the computation to go on with.
//
// Local functions cannot be mutually recursive in the source, so such functions
// are lambda-lifted, and such continuations become the arms of one function.
//
// Ports keep their fields, but flat: data is an enumeration for the constructor,
// then the fields of every constructor.
package direct

import (
	"slices"
	"strconv"
	"strings"

	"samplec/cps"
	"samplec/internal/diag"
	"samplec/internal/num"
)

// maxIndent keeps the text linear in the program however deep it nests.
const maxIndent = 30

type writer struct {
	*cps.Program
	*declarations
	plan
	format num.Format
	text   []string // by variable: its name, or the expression that stands for it

	out         diag.Listing
	pos         diag.Pos // of the term that is being written
	depth       int
	definitions diag.Listing            // the finished top-level ones
	lifted      map[*cps.Def][]*cps.Var // the extra parameters of top-level functions
	entries     map[*cps.Def][2]string  // the function and constructor that enter a continuation
}

// List gives p as a program whose top is main, with the position in the original of each line.
func List(p *cps.Program) diag.Listing {
	w := &writer{
		Program: p, declarations: newDeclarations(p), plan: newPlan(p), format: p.Interface.Format,
		text: make([]string, p.Vars()), lifted: map[*cps.Def][]*cps.Var{}, entries: map[*cps.Def][2]string{},
	}
	w.define("main("+w.mainParams()+")", p.Main)
	var all diag.Listing
	for line := range strings.Lines(w.header()) {
		all.Add(diag.Pos{}, strings.TrimSuffix(line, "\n"))
	}
	all = append(all, w.definitions...)
	return all[slices.IndexFunc(all, func(line diag.Line) bool { return line.Text != "" }):]
}

// define writes a top-level function.
func (w *writer) define(head string, f *cps.Def) {
	out, depth := w.out, w.depth
	w.out, w.depth, w.pos = diag.Listing{{}}, 0, f.Var.Pos
	w.braces(head+" ", "", func() { w.block(f, scope{f, f.Return}) })
	w.definitions = append(w.definitions, w.out...)
	w.out, w.depth = out, depth
}

func (w *writer) line(text string) {
	w.out.Add(w.pos, strings.Repeat("  ", min(w.depth, maxIndent))+text)
}

func (w *writer) indented(body func()) {
	pos := w.pos
	w.depth++
	body()
	w.depth--
	w.pos = pos
}

func (w *writer) braces(before, after string, body func()) {
	w.line(before + "{")
	w.indented(body)
	w.line("}" + after)
}

// name gives v's name, which is chosen at its first mention.
func (w *writer) name(v *cps.Var) string {
	if w.text[v.ID] == "" {
		stem := v.Name
		switch {
		case stem != "":
		case v.Def == nil:
			stem = "t"
		case v.Def.IsFunction():
			stem = "f"
		default:
			stem = "k"
		}
		w.text[v.ID] = w.fresh(stem)
	}
	return w.text[v.ID]
}

// patterns gives the names that bind vars, with a wildcard for each that is dead.
func (w *writer) patterns(vars ...*cps.Var) []string {
	names := make([]string, len(vars))
	for i, v := range vars {
		if names[i] = "_"; v.Count() > 0 {
			names[i] = w.name(v)
		}
	}
	return names
}

func list(items []string) string { return strings.Join(items, ", ") }

func apply(function string, args ...string) string { return function + "(" + list(args) + ")" }

// tuple writes several items as a tuple, and one as itself.
func tuple(items []string) string {
	if len(items) == 1 {
		return items[0]
	}
	return apply("", items...)
}

// construct applies a constructor, which has no brackets if it has no fields.
func construct(name string, fields []string) string {
	if len(fields) == 0 {
		return name
	}
	return apply(name, fields...)
}

// namer gives out names that are neither taken nor reserved.
type namer map[string]int

const reserved = `type exception input output import exec return fn let if match try for else catch in true false
	main sample bits toDouble floor ceil round abs min max clamp sqrt log exp pow sin cos tan atan2 length
	raise read write print newRef readRef writeRef newArray get set fork newEmptyMVar putMVar readMVar widen
	P IO Table Array Ref MVar Input Output Exception Reject`

func (n namer) fresh(stem string) string {
	name := stem
	for n[name] > 0 {
		n[stem]++
		name = stem + "_" + strconv.Itoa(n[stem])
	}
	n[name] = 1
	return name
}
