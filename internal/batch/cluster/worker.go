package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// A Worker runs the jobs of every study on a server. It runs only simulations, on data files that
// come through the server: it reads no path that a scenario or a job names.
type Worker struct {
	URL    string
	Access Access
	Loader scenario.Loader
	Cores  int           // 0 is all
	Idle   time.Duration // with no study, after which it stops; 0 is never
	Note   Note          // called from any goroutine

	pulse   time.Duration
	version string
}

// A crew is a worker at work.
type crew struct {
	Worker
	name    string
	link    *link
	slots   chan struct{} // one for each core, shared by the studies
	shifts  map[sessionID]*shift
	running sync.WaitGroup
}

// Run works until the context ends or the worker has been idle too long, and then returns nil. It
// waits for a server that is not there, but not for one that refuses it or denies it a subject.
func (w Worker) Run(ctx context.Context) error {
	w.Cores, w.pulse, w.version = cmp.Or(w.Cores, runtime.GOMAXPROCS(0)), cmp.Or(w.pulse, defaultPulse), cmp.Or(w.version, version.Program())
	l, err := w.connect(ctx)
	if l == nil {
		return err
	}
	defer l.hangUp()
	host, _ := os.Hostname() // a name is only a help to the user
	c := &crew{Worker: w, name: fmt.Sprintf("%s/%d-%.4s", host, os.Getpid(), rand.Text()), link: l, slots: make(chan struct{}, w.Cores), shifts: map[sessionID]*shift{}}
	ctx, stop := l.bind(ctx)
	defer c.running.Wait()
	defer stop()
	return c.listen(ctx)
}

// connect returns neither a link nor an error if the context ends first.
func (w Worker) connect(ctx context.Context) (*link, error) {
	for began, first := time.Now(), true; ; first = false {
		l, err := dial(w.URL, w.Access)
		if err == nil || errors.Is(err, experiments.ErrRequest) || w.Idle > 0 && time.Since(began) > w.Idle {
			return l, err
		}
		if first {
			w.Note("%v; waiting for it", err)
		}
		if pause(ctx, w.pulse) != nil {
			return nil, nil
		}
	}
}

func (c *crew) listen(ctx context.Context) error {
	announcements, inbox := make(chan *nats.Msg, 256), c.link.NewInbox()
	for _, subject := range []string{studiesSubject, inbox} {
		if _, err := c.link.ChanSubscribe(subject, announcements); err != nil {
			return err
		}
	}
	if err := c.link.PublishRequest(helloSubject, inbox, nil); err != nil {
		return err
	}
	c.Note("the worker %s is ready at %s, with %s", c.name, c.link.address, display.Plural(c.Cores, "core"))
	ticker := time.NewTicker(c.pulse)
	defer ticker.Stop()
	for busy := time.Now(); ; {
		select {
		case <-ctx.Done():
			return c.link.failure()
		case m := <-announcements:
			if c.hear(ctx, m) {
				busy = time.Now()
			}
		case <-ticker.C:
			c.abandonSilent()
			if c.Idle > 0 && time.Since(busy) > max(c.Idle, 2*c.pulse) && len(c.slots) == 0 {
				c.Note("there has been no study for %v; stopping", c.Idle)
				return nil
			}
		}
	}
}

// hear answers an announcement, and reports whether it is of a study that the worker takes part in.
func (c *crew) hear(ctx context.Context, m *nats.Msg) bool {
	var a announcement
	if json.Unmarshal(m.Data, &a) != nil || !a.Session.sound() {
		return false
	}
	s := c.shifts[a.Session]
	switch {
	case a.Over && s != nil:
		c.end(s, "is over")
		return false
	case a.Over:
		return false
	case s == nil:
		s = &shift{crew: c, announcement: a, answers: m.Reply, standing: presence{Worker: c.name}}
		ctx, stop := context.WithCancelCause(ctx)
		c.shifts[a.Session], s.stop = s, stop
		c.running.Go(func() { s.serve(ctx) })
	}
	s.heard = time.Now()
	return s.answer().Refusal == ""
}

// abandonSilent ends the shifts whose coordinators have died. It is slower to judge than they are,
// as a mistake here throws work away.
func (c *crew) abandonSilent() {
	for _, s := range c.shifts {
		if time.Since(s.heard) > 3*patience*c.pulse {
			c.end(s, "has lost its coordinator")
		}
	}
}

func (c *crew) end(s *shift, why string) {
	s.stop(nil)
	delete(c.shifts, s.Session)
	c.Note("the study of %q %s; %s ran here", s.Name, why, display.Plural(int(s.replications.Load()), "replication"))
}
