package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// A session is what a coordinator keeps on the server for one scenario.
type session struct {
	announcement
	link     *link
	scenario *scenario.Scenario
	files    int // that the scenario had read when it was sent

	store   jetstream.ObjectStore
	jobs    jetstream.Consumer
	results chan jetstream.Msg
	roster  *roster

	subscriptions []*nats.Subscription
	stop          context.CancelFunc
	running       sync.WaitGroup
}

func openSession(ctx context.Context, l *link, s *scenario.Scenario, pulse time.Duration) (*session, error) {
	se := &session{
		announcement: announcement{Session: sessionID(rand.Text()), Version: version.Program(), Name: s.Name},
		link:         l, scenario: s, files: len(s.Files()), results: make(chan jetstream.Msg), roster: newRoster(patience * pulse),
	}
	life, stop := context.WithCancel(context.Background()) // a session outlasts the call that opens it
	se.stop = stop
	err := se.subscribe(se.Session.subject("alive"), func(m *nats.Msg) { _ = m.Respond(nil) }) // silence, too, keeps a session from being swept
	if err == nil {
		sweep(ctx, l)
		err = se.queue(ctx, life, patience*pulse)
	}
	if err == nil {
		err = se.share(ctx)
	}
	if err == nil {
		err = se.advertise(life, pulse)
	}
	if err != nil {
		se.close()
		return nil, err
	}
	return se, nil
}

func (se *session) subscribe(subject string, handle nats.MsgHandler) error {
	subscription, err := se.link.Subscribe(subject, handle)
	if err == nil {
		se.subscriptions = append(se.subscriptions, subscription)
	}
	return err
}

// queue makes the stream and its two consumers, and starts to pass on results.
func (se *session) queue(ctx, life context.Context, ackWait time.Duration) error {
	id := se.Session
	stream, err := se.link.js.CreateStream(ctx, jetstream.StreamConfig{
		Name: id.stream(), Subjects: []string{id.subject(jobConsumer), id.subject(resultConsumer)},
		Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage,
	})
	if err != nil {
		return err
	}
	consumer := func(name string) (jetstream.Consumer, error) {
		return stream.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: name, FilterSubject: id.subject(name), AckPolicy: jetstream.AckExplicitPolicy, AckWait: ackWait,
			MaxAckPending: -1, MaxWaiting: 1 << 20, // the defaults would stop at a few hundred cores
		})
	}
	if se.jobs, err = consumer(jobConsumer); err != nil {
		return err
	}
	results, err := consumer(resultConsumer)
	if err != nil {
		return err
	}
	consuming, err := results.Consume(func(m jetstream.Msg) {
		select {
		case se.results <- m:
		case <-life.Done():
		}
	}, jetstream.PullMaxMessages(32))
	if err == nil {
		context.AfterFunc(life, consuming.Stop)
	}
	return err
}

// share puts the scenario and its data files in the object store, each under its hash.
func (se *session) share(ctx context.Context) (err error) {
	se.store, err = se.link.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: se.Session.bucket(), Storage: jetstream.MemoryStorage})
	if err != nil {
		return err
	}
	put := func(hash string, data []byte) error { return putObject(ctx, se.store, hash, data) }
	exported, err := portable.Export(se.scenario, put)
	if err != nil {
		return err
	}
	text := encode(exported)
	se.Study = portable.Hash(text)
	return put(se.Study, text)
}

// advertise announces the session every pulse and to each new worker, and hears their answers.
func (se *session) advertise(life context.Context, pulse time.Duration) error {
	answers, text := se.Session.subject("workers"), encode(se.announcement)
	announce := func() { _ = se.link.PublishRequest(studiesSubject, answers, text) } // there is another in a pulse
	err := errors.Join(
		se.subscribe(helloSubject, func(m *nats.Msg) { _ = se.link.PublishRequest(m.Reply, answers, text) }),
		se.subscribe(answers, func(m *nats.Msg) {
			var p presence
			if json.Unmarshal(m.Data, &p) == nil {
				se.roster.hear(p)
			}
		}))
	announce()
	se.running.Go(func() { every(life, pulse, announce) })
	return err
}

// close tells the workers to stop, and clears the server. What it cannot clear, the next session will.
func (se *session) close() {
	se.stop()
	se.running.Wait()
	for _, subscription := range se.subscriptions {
		_ = subscription.Unsubscribe()
	}
	if se.link.IsConnected() {
		_ = se.link.Publish(studiesSubject, encode(announcement{Session: se.Session, Over: true}))
		discard(context.Background(), se.link, se.Session)
	}
}

const tidyLimit = 5 * time.Second

// sweep clears away the sessions of coordinators that were killed.
func sweep(ctx context.Context, l *link) {
	ctx, cancel := context.WithTimeout(ctx, tidyLimit)
	defer cancel()
	for name := range l.js.StreamNames(ctx).Name() {
		text, ours := strings.CutPrefix(name, streamPrefix)
		if id := sessionID(text); ours && id.sound() {
			if _, err := l.RequestWithContext(ctx, id.subject("alive"), nil); errors.Is(err, nats.ErrNoResponders) {
				discard(ctx, l, id)
			}
		}
	}
}

func discard(ctx context.Context, l *link, id sessionID) {
	ctx, cancel := context.WithTimeout(ctx, tidyLimit)
	defer cancel()
	_ = l.js.DeleteObjectStore(ctx, id.bucket()) // first, as it is the stream that sweep finds
	_ = l.js.DeleteStream(ctx, id.stream())
}

// every calls do at intervals, until the context ends.
func every(ctx context.Context, interval time.Duration, do func()) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			do()
		}
	}
}
