package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"samplec/internal/abi"
	"samplec/internal/csvin"
	"samplec/internal/diag"
	"samplec/internal/files"
	"samplec/internal/num"
	"samplec/internal/rng"
)

// stimulusFlags say what drives a design.
type stimulusFlags struct {
	sets, inputs []pair
	decimal      string
}

func (s *stimulusFlags) flags() []cli.Flag {
	return []cli.Flag{
		pairsFlag("set", valuePair, "drive a parameter's port", &s.sets),
		pairsFlag("input", "NAME=FILE[:COLUMN]", "feed a stream from CSV; - is standard input", &s.inputs),
		choiceFlag("decimal", "settle the readings' decimal `MARK`", &s.decimal, csvin.Point.String(), csvin.Comma.String()),
	}
}

// filesRead lists the source and the tables, which no output may replace.
func (s *stimulusFlags) filesRead(ports *abi.Interface) []string {
	paths := []string{ports.Source.Name}
	for _, input := range s.inputs {
		path, _ := splitColumn(input.value)
		paths = append(paths, path)
	}
	return paths
}

// inputs is the open tables, by the name of their stream.
type inputs struct {
	readers map[string]*csvin.Reader
	stdin   bool // it is taken
	files   []*os.File
	live    bool // some input is a pipe or a terminal, so a read may wait
}

// openInputs opens the file of each --input. Close the result, even with an error.
func (s *stimulusFlags) openInputs(ctx context.Context, c *console, ports *abi.Interface, kind rng.Kind) (*inputs, error) {
	in := &inputs{readers: map[string]*csvin.Reader{}}
	streams := streamsOf(ports, true)
	if kind == rng.External {
		streams = append(streams, abi.EntropyPort(ports.Format))
	}
	options := csvin.Options{Warn: func(m *diag.Message) { c.report(m) }}
	options.Decimal = map[string]csvin.Mark{csvin.Point.String(): csvin.Point, csvin.Comma.String(): csvin.Comma}[s.decimal]
	for _, input := range s.inputs {
		at, err := findPort(streams, input.name, "--input", "input stream")
		if err != nil {
			return in, err
		}
		options.Name, options.Column = splitColumn(input.value)
		source, err := in.open(ctx, c, options.Name)
		if err != nil {
			return in, err
		}
		if options.Name == "-" {
			options.Name = "standard input"
		}
		if in.readers[input.name], err = csvin.NewReader(source, streams[at], options); err != nil {
			return in, err
		}
	}
	return in, nil
}

func streamsOf(ports *abi.Interface, input bool) []*abi.Port {
	return slices.DeleteFunc(slices.Clone(ports.Streams), func(port *abi.Port) bool { return port.Input != input })
}

// splitColumn takes FILE[:COLUMN] apart. Either may hold colons, so FILE is the
// longest part that exists, or else all before the last colon.
func splitColumn(text string) (path, column string) {
	path = text
	for end := len(text); end > 0; end-- {
		if end < len(text) && text[end] != ':' {
			continue
		}
		before, after := text[:end], text[min(end+1, len(text)):]
		if _, err := os.Stat(before); err == nil || before == "-" {
			return before, after
		}
		if path == text && end > 1 {
			path, column = before, after
		}
	}
	return path, column
}

func (in *inputs) open(ctx context.Context, c *console, path string) (io.Reader, error) {
	if path == "-" && in.stdin {
		return nil, usagef("only one --input can be standard input")
	}
	if path == "-" {
		in.live, in.stdin = true, true
		return interruptible(ctx, c.stdin), nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, files.Cause(err))
	}
	in.files = append(in.files, file)
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, fmt.Errorf("cannot read %s: it is a folder", path)
	} else if err == nil && info.Mode().IsRegular() {
		return file, nil
	}
	in.live = true
	return interruptible(ctx, file), nil
}

// interruptible gives a reader that stops waiting when the context ends.
func interruptible(ctx context.Context, source io.Reader) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, source)
		writer.CloseWithError(err)
	}()
	return reader
}

// sources adapts the tables to the simulator and the bench.
func sources[Source ~func([]num.Int) (bool, error)](in *inputs) map[string]Source {
	all := map[string]Source{}
	for name, reader := range in.readers {
		all[name] = func(fields []num.Int) (bool, error) {
			values, err := reader.Next()
			if errors.Is(err, io.EOF) {
				return false, nil
			}
			for i, value := range values {
				fields[i] = value.Raw
			}
			return err == nil, err
		}
	}
	return all
}

func (in *inputs) close() {
	for _, file := range in.files {
		_ = file.Close() // it was only read
	}
}

// requireAll names the input streams that the top may read, and that have no file.
func (in *inputs) requireAll(ports *abi.Interface) error {
	var missing diag.List
	for _, port := range streamsOf(ports, true) {
		if in.readers[port.Name] == nil && !port.Unused {
			missing = append(missing, diag.Errorf(port.Pos, "input %s has no readings", port.Name).
				WithHint(fmt.Sprintf("give them with --input %s=FILE[:COLUMN]", port.Name)))
		}
	}
	if len(missing) > 0 {
		return missing
	}
	return nil
}

// firstBeats reads the start of each --input, for the checks that go over it several times.
func (s *stimulusFlags) firstBeats(ctx context.Context, c *console, ports *abi.Interface, kind rng.Kind, most int) (map[string][][]abi.Value, error) {
	in, err := s.openInputs(ctx, c, ports, kind)
	defer in.close()
	if err != nil {
		return nil, err
	}
	all := map[string][][]abi.Value{}
	for _, input := range s.inputs {
		for len(all[input.name]) < most {
			beat, err := in.readers[input.name].Next()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				return nil, err
			}
			all[input.name] = append(all[input.name], beat)
		}
		if len(all[input.name]) == most {
			c.warnf("only the first %d readings of %s are used", most, input.name)
		}
	}
	return all, nil
}
