// Package tool runs outside programs, such as GHDL, in a temporary folder.
package tool

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"samplec/internal/files"
)

// MissingError says that a program is not installed.
type MissingError struct{ Tool string }

// Error says how to get the program; Debian names each package after it.
func (e *MissingError) Error() string {
	return fmt.Sprintf("%s is not on the PATH; on Debian or Ubuntu, install it with: sudo apt-get install %s", e.Tool, e.Tool)
}

// FailedError says that a program ended with a status other than 0.
type FailedError struct {
	Tool   string
	Output string // standard output and then standard error
}

// Error gives the end of what the program said.
func (e *FailedError) Error() string {
	const shown = 8
	lines := strings.Split(strings.TrimSpace(e.Output), "\n")
	return e.Tool + " failed:\n  " + strings.Join(lines[max(len(lines)-shown, 0):], "\n  ")
}

// Need gives a MissingError for the first of the programs that is not installed.
func Need(tools ...string) error {
	for _, name := range tools {
		if _, err := exec.LookPath(name); err != nil {
			return &MissingError{Tool: name}
		}
	}
	return nil
}

// File is a file's name, without a folder, and its contents.
type File = files.File

// Folder is a temporary folder.
type Folder struct{ path string }

// NewFolder makes a folder that holds the files. Remove it when done.
func NewFolder(contents ...File) (*Folder, error) {
	path, err := os.MkdirTemp("", "samplec-")
	if err != nil {
		return nil, noRoom(err)
	}
	f := &Folder{path}
	if err := f.Write(contents...); err != nil {
		f.Remove()
		return nil, err
	}
	return f, nil
}

// Write adds files to the folder.
func (f *Folder) Write(contents ...File) error {
	for _, file := range contents {
		if err := os.WriteFile(filepath.Join(f.path, file.Name), file.Data, 0o600); err != nil {
			return noRoom(err)
		}
	}
	return nil
}

// ErrNoRoom says that a folder or its files could not be made.
var ErrNoRoom = errors.New("cannot write temporary files")

func noRoom(err error) error {
	return fmt.Errorf("%w in %s: %w; TMPDIR names another folder", ErrNoRoom, os.TempDir(), files.Cause(err))
}

// Read gives a file of the folder.
func (f *Folder) Read(name string) ([]byte, error) { return os.ReadFile(filepath.Join(f.path, name)) }

// Remove deletes the folder, as far as it can.
func (f *Folder) Remove() { _ = os.RemoveAll(f.path) }

// Output is what a program wrote.
type Output struct{ Stdout, Stderr string }

// Both gives standard output and then standard error.
func (o Output) Both() string { return o.Stdout + o.Stderr }

// Run runs a program in the folder. If ctx ends first, it kills the program and gives ctx's error.
func (f *Folder) Run(ctx context.Context, name string, args ...string) (Output, error) {
	if err := Need(name); err != nil {
		return Output{}, err
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = f.path, &stdout, &stderr, time.Second
	err := cmd.Run()
	out := Output{stdout.String(), stderr.String()}
	var exit *exec.ExitError
	switch {
	case ctx.Err() != nil:
		return out, ctx.Err()
	case errors.As(err, &exit):
		return out, &FailedError{Tool: name, Output: out.Both()}
	}
	return out, err
}
