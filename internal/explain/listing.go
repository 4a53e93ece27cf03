package explain

import (
	"strings"
	"unicode"

	"samplec/internal/diag"
	"samplec/rtl"
	"samplec/rtl/names"
	"samplec/vhdl"
)

// listing is one stage's text, in runs of lines that come from one source line.
type listing struct {
	Stage, Title string
	Open         bool
	Runs         []run
}

type run struct{ Key, Text string }

func (s *sources) listings(stages map[string]diag.Listing) []listing {
	all := []listing{
		{Stage: "ast", Title: "Syntax tree"},
		{Stage: "cps", Title: "CPS"},
		{Stage: "opt", Title: "Optimized CPS"},
		{Stage: "direct", Title: "Optimized, as source", Open: true},
		{Stage: "closure", Title: "Blocks"},
		{Stage: "rtl", Title: "RTL"},
		{Stage: "vhdl", Title: "VHDL", Open: true},
	}
	for i := range all {
		for lines := stages[all[i].Stage]; len(lines) > 0; {
			n := 1
			for n < len(lines) && lineOf(lines[n].Pos) == lineOf(lines[0].Pos) {
				n++
			}
			all[i].Runs, lines = append(all[i].Runs, run{s.key(lines[0].Pos), lines[:n].String()}), lines[n:]
		}
	}
	return all
}

// listVHDL gives each line the position that its comment cites, or else that of the
// first signal it names. A folded statement keeps the position of its first line.
func listVHDL(module *rtl.Module, options vhdl.Options) (lines diag.Listing) {
	text, origins := vhdl.EmitWithOrigins(module, options)
	cited := citations(module, origins)
	var pos diag.Pos
	folded, inDesign := false, false
	for line := range strings.Lines(string(text)) {
		line = strings.TrimSuffix(line, "\n")
		code, comment, _ := strings.Cut(line, "--")
		inDesign = inDesign || line == "entity "+options.Name+" is" // a generator's names are its own
		if !folded {
			if pos = firstKnown(comment, cited, isSeparator); !pos.Known() && inDesign {
				pos = firstKnown(code, origins, endsIdentifier)
			}
		}
		lines.Add(pos, line)
		code = strings.TrimSpace(code)
		folded = (folded || strings.Contains(code, "<=") && !strings.HasSuffix(code, " then")) && !strings.HasSuffix(code, ";")
	}
	return lines
}

// citations maps each file:line that a comment may hold to its position. A name that
// two files share cites neither.
func citations(module *rtl.Module, origins map[string]diag.Pos) map[string]diag.Pos {
	cited := map[string]diag.Pos{}
	add := func(pos diag.Pos) {
		if other, taken := cited[names.Cite(pos)]; taken && other.File != pos.File {
			cited[names.Cite(pos)] = diag.Pos{}
		} else {
			cited[names.Cite(pos)] = pos
		}
	}
	for _, pos := range origins {
		add(pos)
	}
	module.EachAction(func(a *rtl.Action) { add(a.Pos) })
	for _, machine := range module.Machines {
		for _, state := range machine.States {
			add(state.Pos)
		}
	}
	for _, note := range module.Summary.Notes {
		add(note.Pos)
	}
	return cited
}

func firstKnown(text string, positions map[string]diag.Pos, separates func(rune) bool) diag.Pos {
	for word := range strings.FieldsFuncSeq(text, separates) {
		if pos := positions[strings.TrimSuffix(word, ":")]; pos.Known() {
			return pos
		}
	}
	return diag.Pos{}
}

func isSeparator(r rune) bool { return r == ' ' || r == ',' }

func endsIdentifier(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
