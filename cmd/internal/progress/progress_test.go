package progress

import (
	"strings"
	"testing"
	"time"
)

func TestBarWaitsDrawsAndWipes(t *testing.T) {
	var out strings.Builder
	clock := time.Unix(0, 0)
	bar := &Bar{out: &out, columns: 80, now: func() time.Time { return clock }}
	const half = "Reading claims [############------------]  50% of 528 MB"
	for _, step := range []struct {
		after time.Duration
		done  int64
		want  string
	}{
		{0, 1e6, ""},
		{patience / 2, 100e6, ""},
		{patience / 2, 264e6, "\r" + half + "\r"},
		{interval / 2, 300e6, ""},
		{0, 528e6, "\r" + strings.Repeat(" ", len(half)) + "\r"},
		{time.Minute, 1e6, ""},
		{0, 528e6, ""},
	} {
		out.Reset()
		clock = clock.Add(step.after)
		if bar.Update("claims", step.done, 528e6); out.String() != step.want {
			t.Errorf("at %d bytes: got %q, want %q", step.done, out.String(), step.want)
		}
	}
}

func TestNoBarWithoutATerminal(t *testing.T) {
	var out strings.Builder
	bar := New(&out)
	bar.Update("claims", 1, 2)
	bar.Clear()
	if bar != nil || out.Len() > 0 {
		t.Errorf("got %v and %q", bar, out.String())
	}
}
