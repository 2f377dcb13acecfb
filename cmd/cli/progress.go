package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/fulmar-sim/fulmar/experiments"
)

// A progress shows how long work is going: as a bar on a terminal, and as an occasional line in a
// log. Work that is over quickly shows nothing.
type progress struct {
	to       io.Writer
	terminal bool
	began    time.Time
	due      time.Time // for the next showing
	bar      *progressbar.ProgressBar
}

const (
	barDelay    = 500 * time.Millisecond
	barInterval = 100 * time.Millisecond
	logInterval = 10 * time.Second
)

func newProgress(to io.Writer) *progress {
	p := &progress{to: to, began: time.Now()}
	p.due = p.began.Add(logInterval)
	if f, ok := to.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.terminal, p.due = true, p.began.Add(barDelay)
	}
	return p
}

func (p *progress) update(at experiments.Progress) {
	now := time.Now()
	if now.Before(p.due) || at.Done == 0 {
		return
	}
	left := time.Duration(float64(now.Sub(p.began)) * float64(at.Total-at.Done) / float64(at.Done)).Round(time.Second)
	status := fmt.Sprintf("%d of %d replications, about %v left", at.Done, at.Total, left)
	if !p.terminal {
		p.due = now.Add(max(logInterval, now.Sub(p.began)/10))
		fmt.Fprintln(p.to, status)
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(1000, progressbar.OptionSetWriter(p.to), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
	}
	p.due = now.Add(barInterval)
	p.bar.Describe(status)
	_ = p.bar.Set(min(1000*at.Done/at.Total, 999)) // never full, as the total may yet grow; a bar that fails to draw harms nothing
}

func (p *progress) finish() {
	if p.bar != nil {
		_ = p.bar.Clear() // as above
	}
}
