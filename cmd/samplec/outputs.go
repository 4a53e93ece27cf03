package main

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"samplec/internal/abi"
	"samplec/internal/files"
	"samplec/internal/results"
)

// The values of --format.
const (
	formatSummary = "summary"
	formatCSV     = "csv"
	formatJSON    = "json"
	formatRaw     = "raw"
	formatText    = "text"
)

// outputs is where a run's beats go. Its files appear only when it is committed.
type outputs struct {
	sinks   map[*abi.Port]results.Tee
	tallies []*results.Tally // for summary and json
	shown   *abi.Port        // the port on standard output, if there is one

	set     files.Set
	buffers []*bufio.Writer
	spared  []string // the files that the run reads
}

// connect opens the --output files, and sets up standard output.
func (o *outputs) connect(c *console, ports *abi.Interface, format string, wanted []pair) error {
	streams := streamsOf(ports, false)
	if ports.Result != nil {
		streams = slices.Insert(streams, 0, ports.Result)
	}
	o.sinks = map[*abi.Port]results.Tee{}
	for _, output := range wanted {
		at, err := findPort(streams, output.name, "--output", "output stream")
		if err != nil {
			return err
		}
		if err := o.redirect(streams[at], output.value); err != nil {
			return err
		}
	}
	// A file with several tops may declare streams that this one never writes.
	used := slices.DeleteFunc(slices.Clone(streams), func(port *abi.Port) bool { return port.Unused && port != o.shown })
	if len(used) > 0 {
		streams = used
	}
	unfiled := slices.DeleteFunc(slices.Clone(streams), func(port *abi.Port) bool { return o.sinks[port] != nil })
	switch {
	case o.shown != nil:
	case ports.Result != nil || len(streams) == 1:
		o.shown = streams[0]
	case len(unfiled) == 1:
		o.shown = unfiled[0]
	}
	if format == formatSummary || format == formatJSON {
		o.tally(streams)
		return nil
	}
	return o.stream(c, format, unfiled)
}

func (o *outputs) redirect(port *abi.Port, path string) error {
	if path == "-" {
		if o.shown != nil {
			return usagef("only one --output can be standard output")
		}
		o.shown = port
		return nil
	}
	w, err := o.create(path)
	if err != nil {
		return err
	}
	sink, err := results.NewCSV(w, port)
	o.sinks[port] = results.Tee{sink}
	return err
}

// create adds a file, unless it is source or one that the run reads.
func (o *outputs) create(path string) (io.Writer, error) {
	if target, err := os.Stat(path); err == nil && target.Mode().IsRegular() {
		isTarget := func(info fs.FileInfo, err error) bool { return err == nil && os.SameFile(info, target) }
		for _, spared := range o.spared {
			if isTarget(os.Stat(spared)) {
				return nil, usagef("will not write over %s, which this command reads", spared)
			}
		}
		if strings.EqualFold(filepath.Ext(path), ".smp") {
			return nil, usagef("will not write over the source file %s", path)
		}
		// To replace the file behind /dev/stdout would lose all else that is written to it.
		for _, standard := range []*os.File{os.Stdout, os.Stderr} {
			if isTarget(standard.Stat()) {
				return o.buffered(standard), nil
			}
		}
	}
	w, err := o.set.Create(path)
	if err != nil {
		return nil, err
	}
	return o.buffered(w), nil
}

func (o *outputs) buffered(w io.Writer) io.Writer {
	o.buffers = append(o.buffers, bufio.NewWriterSize(w, 1<<16))
	return o.buffers[len(o.buffers)-1]
}

// tally keeps statistics of every port, the shown one first.
func (o *outputs) tally(streams []*abi.Port) {
	for _, port := range streams {
		tally, at := results.NewTally(port), len(o.tallies)
		if port == o.shown {
			at = 0
		}
		o.tallies = slices.Insert(o.tallies, at, tally)
		o.sinks[port] = append(o.sinks[port], tally)
	}
}

// stream sends the shown port to standard output, as csv or raw.
func (o *outputs) stream(c *console, format string, unfiled []*abi.Port) (err error) {
	var lost []string
	for _, port := range unfiled {
		if port != o.shown {
			lost = append(lost, port.Name)
		}
	}
	switch {
	case o.shown == nil && len(lost) > 0:
		return usagef("standard output carries one stream, but the design has %s; send the others to files with --output NAME=FILE", strings.Join(lost, ", "))
	case o.shown == nil:
		return nil
	case len(lost) > 0:
		c.warnf("what is written to %s is dropped; keep it with --output %s=FILE", strings.Join(lost, ", "), lost[0])
	}
	var sink results.Sink = results.Raw{To: c.stdout}
	if format == formatCSV {
		sink, err = results.NewCSV(c.stdout, o.shown)
	}
	o.sinks[o.shown] = append(o.sinks[o.shown], sink)
	return err
}

func (o *outputs) commit() error {
	var errs []error
	for _, buffer := range o.buffers {
		errs = append(errs, buffer.Flush())
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	return o.set.Commit()
}
