// Package progress shows on a terminal how far the reading of a large table has come.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	// Nothing is drawn for work that is done before a person would wonder.
	patience = 500 * time.Millisecond
	interval = 100 * time.Millisecond
	barWidth = 24
)

// Bar is one line that is redrawn in place. A nil Bar draws nothing.
type Bar struct {
	out     io.Writer
	columns int
	now     func() time.Time

	mu sync.Mutex
	// next is the earliest time to draw, and drawn the width of what is showing.
	next  time.Time
	drawn int
}

// New returns a Bar, or nil if out is not a terminal.
func New(out io.Writer) *Bar {
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns <= 0 {
		columns = 80
	}
	return &Bar{out: out, columns: columns, now: time.Now}
}

// Update shows that so many of a table's bytes have been read, and wipes the line when all have.
func (b *Bar) Update(table string, done, total int64) {
	if b == nil {
		return
	}
	if done >= total {
		b.Clear()
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	now := b.now()
	if b.next.IsZero() {
		b.next = now.Add(patience)
	}
	if now.Before(b.next) {
		return
	}
	b.next = now.Add(interval)
	full := int(barWidth * done / total)
	line := []rune(fmt.Sprintf("Reading %s [%s%s] %3d%% of %d MB",
		table, strings.Repeat("#", full), strings.Repeat("-", barWidth-full), 100*done/total, (total+500_000)/1_000_000))
	// A line that wrapped could not be redrawn.
	b.draw(line[:min(len(line), b.columns-1)])
}

// Clear wipes the line, so that a result or an error starts on a clean one.
func (b *Bar) Clear() {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.next = time.Time{}
	if b.drawn > 0 {
		b.draw(nil)
	}
}

// draw uses no escape codes, which an older Windows console would print.
func (b *Bar) draw(line []rune) {
	fmt.Fprintf(b.out, "\r%-*s\r", b.drawn, string(line))
	b.drawn = len(line)
}
