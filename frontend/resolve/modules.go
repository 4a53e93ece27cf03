package resolve

import (
	"slices"

	"samplec/frontend/builtin"
	"samplec/frontend/prelude"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

// module is the top-level names of a file, or of the whole prelude.
type module struct {
	values     map[string]*Symbol
	types      map[string]*Data
	imports    []*module
	intrinsics bool

	// What visible has found, since a search may pass through every file.
	seenValues map[string][]*Symbol
	seenTypes  map[string][]*Data
}

func newModule(definitions int) *module {
	return &module{
		values: make(map[string]*Symbol, definitions), types: map[string]*Data{},
		seenValues: map[string][]*Symbol{}, seenTypes: map[string][]*Data{},
	}
}

func (m *module) valuesNamed(name string) []*Symbol {
	return visible(m, name, m.seenValues, func(m *module) map[string]*Symbol { return m.values })
}

func (m *module) typesNamed(name string) []*Data {
	return visible(m, name, m.seenTypes, func(m *module) map[string]*Data { return m.types })
}

// reach visits m and, wherever visit says to go on, what it imports.
func reach(m *module, visit func(*module) bool) {
	seen := map[*module]bool{m: true}
	for queue := []*module{m}; len(queue) > 0; queue = queue[1:] {
		if !visit(queue[0]) {
			continue
		}
		for _, next := range queue[0].imports {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
}

// visible gives the declarations of name that m sees; a file's own hides those
// that it imports.
func visible[T any](m *module, name string, seen map[string][]*T, table func(*module) map[string]*T) []*T {
	found, known := seen[name]
	if known {
		return found
	}
	reach(m, func(next *module) bool {
		declared := table(next)[name]
		if declared != nil {
			found = append(found, declared)
		}
		return declared == nil
	})
	seen[name] = found
	return found
}

type resolver struct {
	*Program
	log      *diag.Log
	modules  map[*Unit]*module
	prelude  *module
	unparsed map[string]prelude.Entry
	builtins map[string]*Symbol
	globals  []*Symbol
	walk
}

// Resolve binds the names of root and of all that it imports or needs from the
// prelude. It reports unknown and doubled names, and warns of unused ones.
func Resolve(root *Unit, log *diag.Log) *Program {
	r := &resolver{log: log, modules: map[*Unit]*module{}, prelude: newModule(0), builtins: map[string]*Symbol{}}
	r.Program = &Program{Root: root.File, Symbols: make(map[*syntax.Name]*Symbol, root.File.Names), TypeNames: map[*syntax.Type]*Data{}}
	r.locals = map[string]*Symbol{}
	r.predeclare()
	r.root = r.declareUnit(root)
	for _, data := range r.Data {
		for _, c := range data.Constructors {
			r.module = c.module
			r.types(c.Constructor.Fields...)
		}
	}
	for _, stream := range r.Streams {
		r.module, r.current = stream.module, stream
		r.types(stream.Stream.Type)
		r.bounds(stream.Stream.Bounds)
	}
	for i := 0; i < len(r.globals); i++ { // the list grows as the prelude is reached
		r.definition(r.globals[i])
	}
	r.group()
	r.refuseCircularValues()
	return r.Program
}

func (r *resolver) predeclare() {
	r.prelude.intrinsics = true
	all := builtin.All()
	for i, b := range all {
		r.builtins[b.Name] = &Symbol{Kind: Builtin, Name: b.Name, Builtin: &all[i]}
	}
	r.Exception = &Data{Name: "Exception"}
	r.Data = []*Data{r.Exception}
	r.declareConstructor(r.prelude, r.Exception, &syntax.Constructor{Name: "Reject"})
	r.builtins["Reject"] = r.Exception.Constructors[RejectTag]

	entries, err := prelude.Entries()
	if err != nil {
		r.log.Fatal(diag.Errorf(diag.Pos{}, "cannot read the prelude: %v", err))
	}
	r.unparsed = make(map[string]prelude.Entry, len(entries))
	for _, entry := range entries {
		if entry.IsDefinition() {
			r.unparsed[entry.Name] = entry
		} else {
			r.declare(r.prelude, entry.Parse(r.log))
		}
	}
}

func (r *resolver) declareUnit(unit *Unit) *module {
	if m := r.modules[unit]; m != nil {
		return m
	}
	m := newModule(len(unit.File.Defs))
	m.intrinsics = unit.Intrinsics
	r.modules[unit] = m
	for _, imported := range unit.Imports {
		m.imports = append(m.imports, r.declareUnit(imported))
	}
	r.declare(m, unit.File)
	return m
}

func (r *resolver) declare(m *module, file *syntax.File) {
	for _, decl := range file.Types {
		r.declareData(m, decl)
	}
	for _, c := range file.Exceptions {
		if c.Name != "Reject" || len(c.Fields) > 0 { // declaring it again changes nothing
			r.declareConstructor(m, r.Exception, c)
		}
	}
	for _, stream := range file.Streams {
		r.declareStream(m, stream)
	}
	for _, def := range file.Defs {
		symbol := &Symbol{Kind: Global, Name: def.Name.Text, Pos: def.Name.Pos, Def: def, Prelude: m == r.prelude}
		r.enter(m, symbol)
		r.Symbols[def.Name], r.globals = symbol, append(r.globals, symbol)
	}
}

func (r *resolver) declareData(m *module, decl *syntax.TypeDecl) {
	data := &Data{Name: decl.Name, Pos: decl.Pos, Params: decl.Params, Prelude: m == r.prelude}
	if old := m.types[decl.Name]; old != nil {
		r.log.Add(diag.Errorf(decl.Pos, "the type `%s` is already declared on line %d", decl.Name, old.Pos.Line))
	} else {
		m.types[decl.Name] = data
	}
	r.Data = append(r.Data, data)
	for _, c := range decl.Constructors {
		r.declareConstructor(m, data, c)
	}
}

func (r *resolver) declareConstructor(m *module, data *Data, c *syntax.Constructor) {
	symbol := &Symbol{Kind: Constructor, Name: c.Name, Pos: c.Pos, Constructor: c, Data: data, Index: len(data.Constructors)}
	data.Constructors = append(data.Constructors, symbol)
	r.enter(m, symbol)
}

func (r *resolver) declareStream(m *module, stream *syntax.Stream) {
	symbol := &Symbol{Kind: Stream, Name: stream.Name.Text, Pos: stream.Name.Pos, Stream: stream, Index: len(r.Streams)}
	if len(r.Streams) == MaxStreams {
		r.log.Fatal(diag.Errorf(symbol.Pos, "there are more than %d streams, which is the limit", MaxStreams))
	}
	if i := slices.IndexFunc(r.Streams, func(s *Symbol) bool { return s.Name == symbol.Name && s.module != m }); i >= 0 {
		r.log.Add(diag.Errorf(symbol.Pos, "the stream `%s` is already declared at %s", symbol.Name, r.Streams[i].Pos))
	}
	r.enter(m, symbol)
	r.Streams = append(r.Streams, symbol)
}

// MaxStreams is the most streams that a program may declare.
const MaxStreams = 1000

func (r *resolver) enter(m *module, symbol *Symbol) {
	symbol.module = m
	old := m.values[symbol.Name]
	if old == nil {
		m.values[symbol.Name] = symbol
		return
	}
	if symbol.Pos.Line < old.Pos.Line {
		symbol, old = old, symbol
	}
	message := diag.Errorf(symbol.Pos, "`%s` is already defined on line %d", symbol.Name, old.Pos.Line)
	if symbol.Kind == Global && symbol.Def.HasParams {
		message.Hint = "a function has one definition; choose between cases with `if` or `match`"
	}
	r.log.Add(message)
}

// lookup finds a name that is not local, or gives nil.
func (r *resolver) lookup(name *syntax.Name) *Symbol {
	if own := r.module.values[name.Text]; own != nil {
		return own
	}
	if len(r.module.imports) > 0 {
		if found := r.module.valuesNamed(name.Text); len(found) > 0 {
			if len(found) > 1 {
				r.ambiguous(name.Pos, name.Text, found[0].Pos, found[1].Pos)
			}
			return found[0]
		}
	}
	inPrelude := r.module == r.prelude
	if entry, ok := r.unparsed[name.Text]; ok && (inPrelude || entry.IsPublic()) {
		if r.prelude.values[name.Text] == nil {
			r.declare(r.prelude, entry.Parse(r.log))
		}
		return r.prelude.values[name.Text]
	}
	if b := r.builtins[name.Text]; b != nil && (r.module.intrinsics || b.Kind != Builtin || !b.Builtin.Intrinsic) {
		return b
	}
	return nil
}

func (r *resolver) ambiguous(pos diag.Pos, name string, first, second diag.Pos) {
	r.log.Add(diag.Errorf(pos, "`%s` is defined both at %s and at %s", name, first, second).WithHint("rename one of them"))
}

// types notes the declared types that the written ones mention. The rest are
// built in or unknown, and are left to inference.
func (r *resolver) types(written ...*syntax.Type) {
	for _, t := range written {
		if t == nil {
			continue
		}
		if found := r.module.typesNamed(t.Name); len(found) > 0 {
			if len(found) > 1 {
				r.ambiguous(t.Pos, t.Name, found[0].Pos, found[1].Pos)
			}
			r.TypeNames[t] = found[0]
		}
		r.types(t.Args...)
	}
}
