package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
)

// The clock is synctest's, so the machine's speed plays no part.
func TestLogShowsProgressOnlyOfLongWork(t *testing.T) {
	for name, c := range map[string]struct {
		each time.Duration // of six replications
		want string
	}{
		"quick": {time.Second, ""},
		"long":  {4 * time.Second, "3 of 6 replications, about 12s left\n6 of 6 replications, about 0s left\n"},
	} {
		synctest.Test(t, func(t *testing.T) {
			var log strings.Builder
			p := newProgress(&log)
			for done := range 6 {
				time.Sleep(c.each)
				p.update(experiments.Progress{Done: done + 1, Total: 6})
			}
			if p.finish(); log.String() != c.want {
				t.Errorf("%s work showed %q, want %q", name, &log, c.want)
			}
		})
	}
}
