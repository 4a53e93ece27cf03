package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strconv"
	"syscall"

	"golang.org/x/term"

	"samplec/internal/diag"
	"samplec/internal/files"
	"samplec/internal/tool"
)

// status is an exit status. As an error, it says that the cause has been printed.
type status int

const (
	statusWrong       status = 1
	statusUsage       status = 2
	statusFault       status = 3
	statusInternal    status = 70
	statusInterrupted status = 130
)

func (s status) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// usageError is a mistake in the command line.
type usageError struct{ error }

func (u usageError) Unwrap() error { return u.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// console is the process's standard streams.
type console struct {
	stdin  io.Reader
	stdout *bufio.Writer
	stderr io.Writer

	stdoutIsTerminal, stderrIsTerminal, color bool
	bar                                       progressBar
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: bufio.NewWriterSize(standardOutput{stdout}, 1<<16), stderr: stderr}
	c.stdoutIsTerminal, c.stderrIsTerminal = isTerminal(stdout), isTerminal(stderr)
	widenPipe(stdout)
	c.color = c.stderrIsTerminal && os.Getenv("NO_COLOR") == ""
	if c.stderrIsTerminal {
		c.bar.to = stderr
	}
	return c
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// errClosedPipe says that the reader of standard output has had enough.
var errClosedPipe = errors.New("standard output is closed")

// standardOutput words the failures of standard output.
type standardOutput struct{ io.Writer }

func (s standardOutput) Write(data []byte) (int, error) {
	n, err := s.Writer.Write(data)
	switch {
	case errors.Is(err, syscall.EPIPE):
		return n, errClosedPipe
	case err != nil:
		return n, fmt.Errorf("cannot write to standard output: %w", files.Cause(err))
	}
	return n, nil
}

// printf writes to standard output. A failure shows when that is flushed.
func (c *console) printf(format string, args ...any) { _, _ = fmt.Fprintf(c.stdout, format, args...) }

// say writes to standard error, after all that has been printed so far.
func (c *console) say(text string) {
	c.bar.clear()
	_ = c.stdout.Flush()
	_, _ = io.WriteString(c.stderr, text)
}

// report shows messages, each with its source line or else the command's name.
func (c *console) report(messages ...*diag.Message) {
	for _, m := range messages {
		text := diag.Render(diag.List{m}, c.color)
		if !m.Pos.Known() {
			text = "samplec: " + text
		}
		c.say(text)
	}
}

func (c *console) warnf(format string, args ...any) {
	c.report(diag.Warningf(diag.Pos{}, format, args...))
}

// guard does the work, reports how it ended, and gives the exit status.
func (c *console) guard(ctx context.Context, work func() error) (code int) {
	defer func() {
		if cause := recover(); cause != nil {
			c.say(fmt.Sprintf("samplec: internal error: %.300v\n"+
				"This is a bug in samplec. Please report it with the program and the command; SAMPLEC_TRACE=1 shows where.\n", cause))
			if os.Getenv("SAMPLEC_TRACE") != "" {
				c.say(string(debug.Stack()))
			}
			code = int(statusInternal)
		}
	}()
	err := work()
	c.bar.clear()
	if flushed := c.stdout.Flush(); err == nil {
		err = flushed
	}
	return int(c.conclude(ctx, err))
}

// exitOnInterrupt covers work that never looks at the context and leaves nothing
// to tidy, until the function that it gives is called.
func (c *console) exitOnInterrupt(ctx context.Context) (stop func() bool) {
	return context.AfterFunc(ctx, func() {
		_, _ = io.WriteString(c.stderr, interrupted)
		os.Exit(int(statusInterrupted))
	})
}

const interrupted = "samplec: interrupted\n"

func (c *console) conclude(ctx context.Context, err error) status {
	if code, reported := errors.AsType[status](err); reported {
		return code
	}
	switch {
	case ctx.Err() != nil:
		c.say(interrupted)
		return statusInterrupted
	case err == nil, errors.Is(err, errClosedPipe):
		return 0
	}
	c.report(diag.Messages(err)...)
	if errors.As(err, new(usageError)) || errors.As(err, new(*tool.MissingError)) {
		return statusUsage
	}
	return statusWrong
}
