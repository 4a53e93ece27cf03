// Package files writes sets of files whole or not at all.
//
// Each file grows under a hidden name beside its target. Only when all of them
// are safely written are they renamed into place, and if one rename fails the
// others are undone. So a full disk or an interrupt leaves the old files as they
// were, and nothing new.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// Set is a group of files that appear together. The zero Set is empty. Defer
// Discard, and call Commit when all is written.
type Set struct {
	drafts  []*draft
	folders []string // those that the set made, outermost first
}

// draft is a file on its way.
type draft struct {
	name   string // as the user gave it
	target string // with links followed; empty for a device or a pipe, which is written in place
	file   *os.File
	backup string // where the old target waits while the set is committed
}

// Write passes data on, and words a failure by the name that the user knows.
func (d *draft) Write(data []byte) (int, error) {
	n, err := d.file.Write(data)
	return n, cannotWrite(d.name, err)
}

// Create adds a file that will replace whatever is at path.
func (s *Set) Create(path string) (io.Writer, error) {
	d, err := s.open(path)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	s.drafts = append(s.drafts, d)
	return d, nil
}

func (s *Set) open(path string) (*draft, error) {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &draft{name: path, file: file}, err
	}
	if path != "" && os.IsPathSeparator(path[len(path)-1]) {
		return nil, errors.New("it names a folder, not a file")
	}
	if exists && old.Mode().Perm()&0o222 == 0 {
		return nil, errors.New("it is read-only")
	}
	if err := s.makeFolder(filepath.Dir(path)); err != nil {
		return nil, err
	}
	target, err := resolve(path)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(s.drafts, func(d *draft) bool { return d.target == target }) {
		return nil, errors.New("it is named twice")
	}
	mode := fs.FileMode(0o666)
	if exists {
		mode = old.Mode().Perm()
	}
	file, err := os.OpenFile(hiddenBeside(target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && exists {
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	return &draft{name: path, target: target, file: file}, err
}

// resolve gives the one absolute name of a file whose folder exists.
func resolve(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target, nil
	}
	folder, err := filepath.EvalSymlinks(filepath.Dir(path))
	if err != nil {
		return "", err
	}
	link, err := os.Readlink(path)
	if err != nil {
		return filepath.Join(folder, filepath.Base(path)), nil //nolint:nilerr // it is no link
	}
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return "", err // as when links form a loop
	}
	if !filepath.IsAbs(link) {
		link = filepath.Join(folder, link)
	}
	return resolve(link)
}

func hiddenBeside(target string) string {
	return filepath.Join(filepath.Dir(target), fmt.Sprintf(".samplec-%016x", rand.Uint64()))
}

func (s *Set) makeFolder(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, not a folder", path)
	}
	if err == nil || filepath.Dir(path) == path {
		return err
	}
	if err := s.makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	if err := os.Mkdir(path, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	s.folders = append(s.folders, path)
	return nil
}

// Commit puts every file in its place, or none.
func (s *Set) Commit() error {
	for _, d := range s.drafts {
		// Some file systems report a full disk only now.
		if err := d.file.Close(); err != nil {
			return cannotWrite(d.name, err)
		}
	}
	for i, d := range s.drafts {
		if err := d.place(i < len(s.drafts)-1); err != nil {
			for _, placed := range s.drafts[:i] {
				placed.undo()
			}
			return cannotWrite(d.name, err)
		}
	}
	for _, d := range s.drafts {
		remove(d.backup)
	}
	*s = Set{}
	return nil
}

func (d *draft) place(undoable bool) error {
	if d.target == "" {
		return nil
	}
	if _, err := os.Lstat(d.target); err == nil && undoable {
		d.backup = hiddenBeside(d.target)
		if err := os.Rename(d.target, d.backup); err != nil {
			return err
		}
	}
	err := os.Rename(d.file.Name(), d.target)
	if err != nil && d.backup != "" {
		d.undo()
	}
	return err
}

func (d *draft) undo() {
	if d.backup == "" {
		remove(d.target)
		return
	}
	_ = os.Rename(d.backup, d.target) // if this fails too, the backup stays
}

// Discard removes all that the set has made. After Commit it does nothing.
func (s *Set) Discard() {
	for _, d := range s.drafts {
		_ = d.file.Close()
		if d.target != "" {
			remove(d.file.Name())
		}
	}
	for _, folder := range slices.Backward(s.folders) {
		remove(folder)
	}
	*s = Set{}
}

// remove tidies up. A failure here must not hide the one that led here.
func remove(path string) {
	if path != "" {
		_ = os.Remove(path)
	}
}

func cannotWrite(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", name, Cause(err))
}

// Cause strips the system call and the path from a file system's error.
func Cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return link.Err
	}
	return err
}

// Replace writes one file, whole or not at all.
func Replace(path string, data []byte) error {
	var set Set
	defer set.Discard()
	w, err := set.Create(path)
	if err != nil {
		return err
	}
	if _, err := w.Write(data); err != nil {
		return err
	}
	return set.Commit()
}
