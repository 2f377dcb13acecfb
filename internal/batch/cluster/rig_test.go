package cluster

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

// A slow machine makes jobs come twice at this pulse, which must change no result.
const quickPulse = 100 * time.Millisecond

// A rig is a server on loopback, and a coordinator that reaches it as a worker would.
type rig struct {
	*testing.T
	server      *Server
	access      Access
	coordinator *Coordinator

	mutex sync.Mutex
	notes strings.Builder
}

func newRig(t *testing.T) *rig { return secureRig(t, Access{}, Access{}) }

func secureRig(t *testing.T, server, client Access) *rig {
	t.Parallel()
	r := &rig{T: t, access: client}
	var err error
	r.server, err = Listen("0", server)
	r.check(err)
	t.Cleanup(func() { r.check(r.server.Close()) })
	r.coordinator = r.connect()
	return r
}

// ownRig starts a server from the text of a configuration file, as a user would. It has no coordinator yet.
func ownRig(t *testing.T, config string) *rig {
	t.Parallel()
	r := &rig{T: t}
	r.start(config, server.RANDOM_PORT)
	return r
}

func (r *rig) options(config string, port int) *server.Options {
	options := &server.Options{}
	r.check(options.ProcessConfigString(config))
	options.Host, options.Port, options.StoreDir, options.NoSigs, options.NoLog, options.AuthTimeout = "127.0.0.1", port, r.TempDir(), true, true, 60
	return options
}

func (r *rig) start(config string, port int) {
	n, err := server.NewServer(r.options(config, port))
	r.check(err)
	n.Start()
	s := &Server{nats: n, URL: n.ClientURL()}
	r.Cleanup(func() { r.check(s.Close()) })
	if r.server = s; !n.ReadyForConnections(time.Minute) {
		r.Fatal("the server did not start")
	}
}

// as is the URL for a user whose password is its name.
func (r *rig) as(user string) string {
	return strings.Replace(r.server.URL, "//", "//"+user+":"+user+"@", 1)
}

func (r *rig) connect() *Coordinator { return r.connectTo(r.server.URL) }

func (r *rig) connectTo(url string) *Coordinator {
	c, err := Connect(url, r.access, r.note)
	r.check(err)
	c.pulse = quickPulse
	r.Cleanup(func() { r.check(c.Close()) })
	return c
}

func (r *rig) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) note(format string, args ...any) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	fmt.Fprintf(&r.notes, format+"\n", args...)
}

// await returns when a note has said something. The test's own time limit stands for never.
func (r *rig) await(text string) {
	for said := false; !said && r.Context().Err() == nil; time.Sleep(5 * time.Millisecond) {
		r.mutex.Lock()
		said = strings.Contains(r.notes.String(), text)
		r.mutex.Unlock()
	}
}

// runUntilSaid runs a study that cannot end, until notes have said some things.
func (r *rig) runUntilSaid(c *Coordinator, texts ...string) {
	ctx, stop := context.WithCancel(r.Context())
	r.meanwhile(func() {
		defer stop()
		for _, text := range texts {
			r.await(text)
		}
	})
	if err := r.sendLoad(ctx, c, 8); !errors.Is(err, context.Canceled) {
		r.Errorf("the study ended with %v", err)
	}
}

func (r *rig) worker(start func(*models.World)) Worker {
	loader := scenario.Loader{Extensions: []scenario.Extension{studytest.Hook(start)}}
	return Worker{URL: r.server.URL, Access: r.access, Loader: loader, Cores: 2, Note: r.note, pulse: quickPulse}
}

// hire runs a worker until the test ends, or until the function that it returns is called.
func (r *rig) hire(w Worker) (dismiss func()) {
	ctx, stop := context.WithCancel(r.Context())
	done := make(chan error)
	go func() { done <- w.Run(ctx) }()
	r.Cleanup(func() { r.check(<-done) })
	return stop
}

// meanwhile runs something beside the study, and waits for it when the test ends.
func (r *rig) meanwhile(do func()) {
	var running sync.WaitGroup
	running.Go(do)
	r.Cleanup(running.Wait)
}

func (r *rig) streams() (names []string) {
	for name := range r.coordinator.link.js.StreamNames(r.Context()).Name() {
		names = append(names, name)
	}
	return names
}

// wantRefusal is for an error that gives exit status 2.
func wantRefusal(t *testing.T, err error, text string) {
	t.Helper()
	if wantError(t, err, text); !errors.Is(err, experiments.ErrRequest) {
		t.Errorf("%v is not a refusal", err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v; want an error that says %q", err, text)
	}
}
