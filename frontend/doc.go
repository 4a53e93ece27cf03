package frontend

import (
	"cmp"
	"slices"

	"samplec/frontend/builtin"
	"samplec/frontend/prelude"
	"samplec/frontend/resolve"
	"samplec/internal/diag"
)

// Entry documents a built-in or a definition of the prelude.
type Entry struct {
	Name      string
	Signature string // its type; "number" is int or double, the same throughout
	Text      string // one or more lines, without a final newline
}

// documented gives the text of each name that programs can use, in the manual's order.
func documented() ([]Entry, error) {
	var all []Entry
	for _, b := range builtin.All() {
		if !b.Intrinsic {
			all = append(all, Entry{Name: b.Name, Text: b.Doc})
		}
	}
	entries, err := prelude.Entries()
	for _, entry := range entries {
		if entry.IsPublic() {
			all = append(all, Entry{Name: entry.Name, Text: entry.Doc()})
		}
	}
	return all, err
}

// DocNames lists the names that Doc knows, in alphabetical order.
func DocNames() []string {
	all, _ := documented() // Doc reports a prelude that cannot be read
	names := make([]string, len(all))
	for i, entry := range all {
		names[i] = entry.Name
	}
	slices.Sort(names)
	return names
}

// Doc describes a built-in or a definition of the prelude.
func Doc(name string) (Entry, error) {
	all, err := documented()
	if err != nil {
		return Entry{}, err
	}
	i := slices.IndexFunc(all, func(entry Entry) bool { return entry.Name == name })
	if i < 0 {
		hint := cmp.Or(resolve.KnownElsewhere(name), diag.DidYouMean(name, DocNames()), "`samplec doc` lists the names that are")
		return Entry{}, diag.List{diag.Errorf(diag.Pos{}, "`%s` is neither built in nor in the prelude", name).WithHint(hint)}
	}
	var log diag.Log
	err = log.Guard(func() {
		const alias = "documented"
		info := analyze(alias, []byte(alias+" = "+name+";"), &log)
		all[i].Signature = info.Schemes[info.Definition(alias)].Type.String()
	})
	return all[i], err
}
