package diag

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// List is several messages. As an error it holds at least one that is no warning.
type List []*Message

// Error gives the messages, one a line.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, m := range l {
		lines[i] = m.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As find the first message.
func (l List) Unwrap() []error {
	all := make([]error, len(l))
	for i, m := range l {
		all[i] = m
	}
	return all
}

// Messages gives what err has to say, whatever kind of error it is.
func Messages(err error) List {
	if err == nil {
		return nil
	}
	if list, ok := errors.AsType[List](err); ok {
		return list
	}
	if one, ok := errors.AsType[*Message](err); ok {
		return List{one}
	}
	return List{{Text: err.Error()}}
}

// Errorf makes an error at pos.
func Errorf(pos Pos, format string, args ...any) *Message {
	return At(pos, fmt.Sprintf(format, args...))
}

// Warningf makes a warning at pos.
func Warningf(pos Pos, format string, args ...any) *Message {
	return &Message{Pos: pos, Text: fmt.Sprintf(format, args...), Warning: true}
}

// WithHint says how to mend the cause of m, and returns m.
func (m *Message) WithHint(hint string) *Message {
	m.Hint = hint
	return m
}

// The most messages that a Log keeps.
const (
	MaxErrors   = 20
	MaxWarnings = 50
)

// Log gathers the messages of one compilation, and drops repeats.
type Log struct {
	errors, warnings List
}

type abort struct{}

// Add records m. It must run under Guard, since too many errors end the work.
func (l *Log) Add(m *Message) {
	same := func(old *Message) bool { return old.Pos == m.Pos && old.Text == m.Text }
	switch {
	case m.Warning:
		if len(l.warnings) < MaxWarnings && !slices.ContainsFunc(l.warnings, same) {
			l.warnings = append(l.warnings, m)
		}
	case slices.ContainsFunc(l.errors, same):
	case len(l.errors) == MaxErrors:
		l.Fatal(At(Pos{}, "too many errors; the rest are not shown"))
	default:
		l.errors = append(l.errors, m)
	}
}

// Fatal records m and abandons the work that runs under Guard.
func (l *Log) Fatal(m *Message) {
	l.errors = append(l.errors, m)
	panic(abort{})
}

// Guard runs work, which Fatal may cut short, and gives the errors so far.
func (l *Log) Guard(work func()) (err error) {
	defer func() {
		if r := recover(); r != nil && r != (abort{}) {
			panic(r)
		}
		if l.Failed() {
			err = inSourceOrder(l.errors)
		}
	}()
	work()
	return nil
}

// Failed reports whether there has been an error.
func (l *Log) Failed() bool { return len(l.errors) > 0 }

// Full reports whether further warnings would be dropped.
func (l *Log) Full() bool { return len(l.warnings) == MaxWarnings }

// Warnings gives the warnings so far.
func (l *Log) Warnings() List { return inSourceOrder(l.warnings) }

// inSourceOrder sorts by file and position, with messages that have none last.
func inSourceOrder(l List) List {
	slices.SortStableFunc(l, func(a, b *Message) int {
		p, q := a.Pos, b.Pos
		switch {
		case !p.Known() || !q.Known():
			return int(min(q.Line, 1) - min(p.Line, 1))
		case p.File != q.File:
			return strings.Compare(p.File.Name, q.File.Name)
		case p.Line != q.Line:
			return int(p.Line - q.Line)
		}
		return int(p.Col - q.Col)
	})
	return l
}
