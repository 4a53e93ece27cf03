// Package frontend turns a source file into the typed tree. It reads the file
// and its imports (syntax), binds names (resolve), infers types (infer), picks
// the top, and specialises all that the top reaches (specialize).
//
// Every error that it gives is a diag.List. A stage reports all that it can
// find, but types are not inferred after a syntax error, nor is a program with
// a type error specialised.
package frontend

import (
	"path/filepath"
	"slices"
	"strings"

	"samplec/frontend/infer"
	"samplec/frontend/literal"
	"samplec/frontend/resolve"
	"samplec/frontend/specialize"
	"samplec/frontend/syntax"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
)

// Options are the flags that bear on a program's meaning.
type Options struct {
	Top    string            // "" picks it by the language's rule
	Format num.Format        // of double; the zero Format is the default one
	Consts map[string]string // parameters to compile in, with their values as typed
}

func (o Options) specialization() specialize.Options {
	if o.Format == (num.Format{}) {
		o.Format = num.DefaultFormat()
	}
	return specialize.Options{Format: o.Format, Consts: o.Consts}
}

// Load compiles the file at path to the typed tree. It gives the warnings even
// if there is an error.
func Load(path string, options Options) (*typed.Program, diag.List, error) {
	source, err := ReadSource(path)
	if err != nil {
		return nil, nil, err
	}
	return LoadSource(path, source, options)
}

// LoadSource is Load for a file that has been read. Its imports are relative to name.
func LoadSource(name string, source []byte, options Options) (*typed.Program, diag.List, error) {
	return compile(name, source, func(info *infer.Info, log *diag.Log) *typed.Program {
		top, problem := selectTop(info.Program, options.Top)
		if problem != nil {
			log.Fatal(problem)
		}
		return specialize.Program(info, top, options.specialization(), log)
	})
}

// Check is Load, but it also looks at the definitions that the top does not
// reach, and accepts a file without a top, for which it gives no program.
func Check(path string, options Options) (*typed.Program, diag.List, error) {
	source, err := ReadSource(path)
	if err != nil {
		return nil, nil, err
	}
	return compile(path, source, func(info *infer.Info, log *diag.Log) (program *typed.Program) {
		top, problem := selectTop(info.Program, options.Top)
		switch {
		case problem != nil && options.Top != "":
			log.Fatal(problem)
		case problem == nil && (options.Top != "" || top.Name == "main" || specialize.CanBeTop(info.Schemes[top].Type)):
			program = specialize.Program(info, top, options.specialization(), log)
		default:
			top = nil
		}
		specialize.Check(info, top, options.specialization(), log)
		return program
	})
}

// compile has finish make the program, if the source has types.
func compile(name string, source []byte, finish func(*infer.Info, *diag.Log) *typed.Program) (*typed.Program, diag.List, error) {
	var log diag.Log
	var program *typed.Program
	if err := log.Guard(func() {
		if info := analyze(name, source, &log); !log.Failed() {
			program = finish(info, &log)
		}
	}); err != nil {
		return nil, log.Warnings(), err
	}
	return program, log.Warnings(), nil
}

// analyze gives the types of a file, which are of no use if log has failed.
func analyze(name string, source []byte, log *diag.Log) *infer.Info {
	root := newLoader(log).parse(name, source)
	if log.Failed() {
		return nil
	}
	return infer.Infer(resolve.Resolve(root, log), log)
}

// selectTop picks the definition that is asked for, else main, else the one
// named like the file, else the only one.
func selectTop(program *resolve.Program, asked string) (*resolve.Symbol, *diag.Message) {
	file := program.Root
	names := make([]string, len(file.Defs))
	for i, def := range file.Defs {
		names[i] = def.Name.Text
	}
	if asked != "" {
		if top := program.Definition(syntax.Canonical(asked)); top != nil {
			return top, nil
		}
		return nil, diag.Errorf(diag.Pos{}, "--top: %s does not define `%s`", file.Source.Name, asked).WithHint(topHint(asked, names))
	}
	base := filepath.Base(file.Source.Name)
	stem := syntax.Canonical(strings.TrimSuffix(base, filepath.Ext(base)))
	for _, fits := range []func(string) bool{
		func(name string) bool { return name == "main" },
		func(name string) bool { return name == stem },
		func(name string) bool { return strings.EqualFold(letters(name), letters(stem)) },
		func(string) bool { return len(names) == 1 },
	} {
		if i := slices.IndexFunc(names, fits); i >= 0 {
			return program.Definition(names[i]), nil
		}
	}
	start := diag.Pos{File: file.Source, Line: 1, Col: 1}
	if len(names) == 0 {
		return nil, diag.At(start, "the file defines nothing").WithHint("a least program is `main = sample;`")
	}
	return nil, diag.At(start, "there is no `main`, so it is not clear which definition is the top").
		WithHint("name one with --top; " + topHint("main", names))
}

// letters drops what a file's name and a definition's spell differently.
func letters(name string) string { return strings.NewReplacer("_", "", "-", "", " ", "").Replace(name) }

func topHint(asked string, names []string) string {
	const most = 12
	if hint := diag.DidYouMean(asked, names); hint != "" || len(names) == 0 {
		return hint
	}
	if len(names) > most {
		names = append(names[:most:most], "...")
	}
	return "the file defines " + strings.Join(names, ", ")
}

// ParseValue reads what --set gives for port, such as "-2.5", "true" or
// "(1, Some(0.5))", as a value for each field. Its messages name neither the
// flag nor the port, and have no position.
func ParseValue(port *abi.Port, text string) ([]abi.Value, diag.List, error) {
	values, warnings, problem := literal.Port(port, text)
	if problem != nil {
		return nil, nil, diag.List{problem}
	}
	return values, warnings, nil
}
