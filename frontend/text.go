package frontend

import (
	"strings"

	"samplec/frontend/format"
	"samplec/frontend/syntax"
	"samplec/internal/diag"
	"samplec/internal/textfile"
)

// PrintAST gives the syntax tree of the file at path, without its imports'.
func PrintAST(path string) (string, error) {
	source, err := ReadSource(path)
	if err != nil {
		return "", err
	}
	var log diag.Log
	var file *syntax.File
	if err := log.Guard(func() { file = parseFile(path, source, &log) }); err != nil {
		return "", err
	}
	return syntax.Print(file), nil
}

// ListAST gives the syntax tree of a file that has been loaded, with positions in it.
func ListAST(loaded *diag.File) (listing diag.Listing, err error) {
	var log diag.Log
	err = log.Guard(func() { listing = syntax.List(parseFile(loaded.Name, []byte(strings.Join(loaded.Lines, "\n")), &log)) })
	for i := range listing {
		listing[i].Pos.File = loaded
	}
	return listing, err
}

// Format gives source in the standard layout, as UTF-8 with "\n" line ends. The
// source must parse, but need not type-check.
func Format(name string, source []byte) (formatted []byte, err error) {
	if inCodePage(source) {
		return nil, diag.List{diag.Errorf(diag.Pos{}, "%s is not UTF-8, and to guess its code page could garble it", name).WithHint("save it as UTF-8")}
	}
	var log diag.Log
	err = log.Guard(func() {
		if file := parseFile(name, source, &log); !log.Failed() {
			// Zero bytes in a comment could make the result pass for UTF-16.
			text := strings.ReplaceAll(textfile.Decode(source), "\x00", " ")
			formatted = []byte(format.Tokens(syntax.Lex(file.Source, text, 1, &log)))
		}
		if len(formatted) > syntax.MaxFileSize {
			formatted = nil
			log.Fatal(tooLarge("once formatted, " + name))
		}
	})
	return formatted, err
}
