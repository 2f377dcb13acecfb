package main

import (
	"strconv"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/internal/batch/cluster"
)

const (
	token     = "open sesame"
	listening = `listening for workers at (nats://127\.0\.0\.1:\d+)\n`
)

// serve starts a server that outlives any coordinator, and connects to it.
func (s site) serve() (url string, conn *nats.Conn) {
	server, err := cluster.Listen("0", cluster.Access{Token: token})
	s.check(err)
	s.Cleanup(func() { s.check(server.Close()) })
	conn, err = nats.Connect(server.URL, nats.Token(token), nats.Timeout(time.Minute))
	s.check(err)
	s.Cleanup(conn.Close)
	return server.URL, conn
}

func TestAWorkerKilledMidBatch(t *testing.T) {
	s := newSite(t)
	coordinator := s.start(never, with(sweep, "--listen", "0", "--out", "results")...)
	url := coordinator.await(listening)
	coordinator.await("there are no workers")
	doomed := s.worker(20, url)
	doomed.await("stalled")
	doomed.kill()
	s.worker(never, url)
	coordinator.sameAsLocal("results", sweep)
}

func TestABatchDeliveredTwice(t *testing.T) {
	s := newSite(t)
	url, conn := s.serve()
	jobs, err := conn.SubscribeSync("fulmar.*.jobs")
	s.check(err)
	results, err := conn.SubscribeSync("fulmar.*.results")
	s.check(err)
	s.check(conn.Flush())
	// With no ID, a copy gets past JetStream's own check for duplicates.
	repeat := func(overheard *nats.Subscription) {
		m, err := overheard.NextMsgWithContext(s.Context())
		s.check(err)
		_, err = conn.RequestWithContext(s.Context(), m.Subject, m.Data)
		s.check(err)
	}
	worker, coordinator := s.worker(12, url), s.start(never, with(run, "--cluster", url)...)
	worker.await("stalled")
	repeat(jobs)
	repeat(results)
	s.check(worker.release.Close())
	coordinator.sameAsLocal("", run)
	if ran, _ := strconv.Atoi(worker.await(`(\d+) replications ran here`)); ran <= 200 {
		t.Errorf("the worker ran %d replications, and so none of the 200 twice", ran)
	}
}

func TestTheCoordinatorKilledAndResumed(t *testing.T) {
	s := newSite(t)
	url, conn := s.serve()
	command := with(run, "--cluster", url, "--out", "results")
	worker, first := s.worker(20, url), s.start(never, command...)
	worker.await("stalled") // in its third job, which was sent only when the first had been saved
	first.kill()
	s.check(worker.release.Close())
	second := s.start(never, command...)
	second.await("resuming from")
	second.sameAsLocal("results", run)

	js, err := jetstream.New(conn)
	s.check(err)
	for name := range js.StreamNames(s.Context()).Name() {
		t.Errorf("the server still has the stream %s", name)
	}
}

func TestTheCoordinatorKilledWithItsServer(t *testing.T) {
	s, command := newSite(t), with(sweep, "--listen", "0", "--out", "results")
	first := s.start(never, command...)
	worker := s.worker(20, first.await(listening))
	worker.await("stalled")
	worker.kill()
	first.kill()
	second := s.start(never, command...)
	s.worker(never, second.await(listening))
	second.await("resuming from")
	second.sameAsLocal("results", sweep)
}

func TestSearchesRunOnWorkers(t *testing.T) {
	s := newSite(t)
	url, _ := s.serve()
	s.worker(never, url)
	for _, command := range []string{"optimize", "sensitivity"} {
		study := []string{command, "farm.yaml", "--policy", "aged", "--vary", "policies.aged.age=50d..400d", "-n", "8", "--json"}
		s.start(never, with(study, "--cluster", url, "--out", command)...).sameAsLocal(command, study)
	}
}

func TestAWrongTokenIsRefused(t *testing.T) {
	s := newSite(t)
	url, _ := s.serve()
	for _, p := range []*process{s.worker(never, url, "--token", "guess"), s.start(never, with(run, "--cluster", url, "--token", "guess")...)} {
		p.end(2)
		p.await("refused the token")
	}
	s.worker(never, url, "--idle", "1ms").end(0)
}
