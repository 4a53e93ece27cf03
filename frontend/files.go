package frontend

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"samplec/frontend/resolve"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
	"samplec/internal/files"
	"samplec/internal/textfile"
)

// Limits on imports. All the files together count against syntax.MaxFileSize.
const (
	MaxImportDepth = 100
	MaxFiles       = 1000
)

// intrinsicsPath is the import that names no file, but gives the importer the
// prelude's view. Printed programs need it, since they hold prelude code.
const intrinsicsPath = "intrinsics"

// ReadSource reads a source file, but no more of it than shows that it is too large.
func ReadSource(path string) ([]byte, error) {
	source, err := readAtMost(path, syntax.MaxFileSize+1)
	if err != nil {
		return nil, diag.List{unreadable(diag.Pos{}, path, err)}
	}
	return source, nil
}

func readAtMost(path string, size int64) (data []byte, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err = io.ReadAll(io.LimitReader(file, size))
	return data, errors.Join(err, file.Close())
}

func unreadable(pos diag.Pos, path string, err error) *diag.Message {
	message := diag.Errorf(pos, "cannot read %s: %v", path, files.Cause(err))
	if errors.Is(err, fs.ErrNotExist) {
		var neighbours []string
		entries, _ := os.ReadDir(filepath.Dir(path)) // without them there is just no hint
		for _, entry := range entries {
			neighbours = append(neighbours, entry.Name())
		}
		name := filepath.Base(path)
		if message.Hint = diag.DidYouMean(name, neighbours); slices.Contains(neighbours, name+".smp") {
			message.Hint = "did you mean `" + name + ".smp`?"
		}
	}
	return message
}

func tooLarge(what string) *diag.Message {
	return diag.At(diag.Pos{}, fmt.Sprintf("%s is larger than %d MiB, which is the limit", what, syntax.MaxFileSize>>20))
}

func parseFile(name string, source []byte, log *diag.Log) *syntax.File {
	if len(source) > syntax.MaxFileSize {
		log.Fatal(tooLarge(name))
	}
	text := textfile.Decode(source)
	file := syntax.NewSource(name, text)
	if inCodePage(source) {
		warnOfGuess(syntax.Lex(file, text, 1, log), log)
	}
	return syntax.Parse(file, text, 1, log)
}

// inCodePage reports whether source is in no form of Unicode, so that all but
// its ASCII characters are a guess. UTF-16 and UTF-32 have zero bytes.
func inCodePage(source []byte) bool { return !utf8.Valid(source) && !slices.Contains(source, 0) }

// warnOfGuess points at the first guess that bears on the program.
func warnOfGuess(tokens []syntax.Token, log *diag.Log) {
	for _, token := range tokens {
		if token.Kind != syntax.Comment && utf8.RuneCountInString(token.Text) < len(token.Text) {
			log.Add(diag.Warningf(token.Pos, "the file is not UTF-8, so this was read as Windows-1252, which gives `%s`", token.Text).
				WithHint("save it as UTF-8"))
			return
		}
	}
}

// loader reads each file of a program once.
type loader struct {
	log   *diag.Log
	units map[string]*resolve.Unit // by identity
	chain []*resolve.Unit          // the files being read, each imported by the one before
	size  int
}

func newLoader(log *diag.Log) *loader { return &loader{log: log, units: map[string]*resolve.Unit{}} }

// identity gives one name to all the paths of a file.
func identity(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}

func (l *loader) parse(name string, source []byte) *resolve.Unit {
	if l.size += len(source); l.size > syntax.MaxFileSize && len(l.chain) > 0 {
		l.log.Fatal(tooLarge(l.chain[0].File.Source.Name + " with its imports"))
	}
	unit := &resolve.Unit{File: parseFile(name, source, l.log)}
	l.units[identity(name)], l.chain = unit, append(l.chain, unit)
	followed := map[string]bool{}
	for _, imp := range unit.File.Imports {
		if followed[imp.Path] {
			continue
		}
		if followed[imp.Path] = true; imp.Path == intrinsicsPath {
			unit.Intrinsics = true
		} else if imported := l.follow(name, imp); imported != nil {
			unit.Imports = append(unit.Imports, imported)
		}
	}
	l.chain = l.chain[:len(l.chain)-1]
	return unit
}

// follow gives the unit that the file called from imports, or nil after an error.
func (l *loader) follow(from string, imp *syntax.Import) *resolve.Unit {
	path := filepath.FromSlash(strings.ReplaceAll(imp.Path, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from), path)
	}
	known := l.units[identity(path)]
	switch start := slices.Index(l.chain, known); {
	case start >= 0:
		var names []string
		for _, unit := range slices.Concat(l.chain[start:], []*resolve.Unit{known}) {
			names = append(names, unit.File.Source.Name)
		}
		l.log.Add(diag.At(imp.Pos, "these imports form a cycle: "+strings.Join(names, " -> ")).WithHint("move what they share to a file of its own"))
		return nil
	case known != nil:
		return known
	case len(l.chain) > MaxImportDepth:
		l.log.Fatal(diag.Errorf(imp.Pos, "imports are nested more than %d deep, which is the limit", MaxImportDepth))
	case len(l.units) == MaxFiles:
		l.log.Fatal(diag.Errorf(imp.Pos, "the program has more than %d files, which is the limit", MaxFiles))
	}
	source, err := readImport(path)
	if err != nil {
		l.log.Add(unreadable(imp.Pos, path, err))
		return nil
	}
	return l.parse(path, source)
}

// readImport refuses a pipe or a device, on which it could wait for ever.
func readImport(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not an ordinary file")
	}
	return readAtMost(path, syntax.MaxFileSize+1)
}
