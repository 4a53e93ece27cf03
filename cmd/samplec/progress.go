package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// A quick run shows no bar, and a long one redraws it at a readable rate.
const (
	barDelay    = 500 * time.Millisecond
	barInterval = 100 * time.Millisecond
	barWidth    = 30
)

// progressBar is one line on a terminal, safe for concurrent use.
type progressBar struct {
	to io.Writer // nil if there is no terminal

	mutex       sync.Mutex
	stage       string
	began, next time.Time
	drawn       bool
}

// show says how far a stage has come. A total of 0 is unknown.
func (b *progressBar) show(stage string, done, total int64) {
	if b.to == nil {
		return
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	now := time.Now()
	if b.began.IsZero() {
		b.next = now.Add(barDelay)
	}
	if stage != b.stage {
		b.stage, b.began = stage, now
	}
	if now.After(b.next) {
		b.next, b.drawn = now.Add(barInterval), true
		_, _ = fmt.Fprintf(b.to, "\r%s\x1b[K", barText(stage, done, total, now.Sub(b.began)))
	}
}

func barText(stage string, done, total int64, spent time.Duration) string {
	switch {
	case done == 0:
		return stage + "..."
	case total == 0:
		return fmt.Sprintf("%s: %d", stage, done)
	}
	share := min(float64(done)/float64(total), 1)
	left := time.Duration(min(spent.Seconds()*(1-share)/share, 1e9)) * time.Second
	return fmt.Sprintf("%s [%-*s] %3.0f%%, %v left", stage, barWidth, strings.Repeat("=", int(share*barWidth)), 100*share, left)
}

func (b *progressBar) clear() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.drawn {
		b.drawn = false
		_, _ = io.WriteString(b.to, "\r\x1b[K")
	}
}
