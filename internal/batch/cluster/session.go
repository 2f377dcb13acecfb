package cluster

import (
	"cmp"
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
	"github.com/fulmar-sim/fulmar/internal/request"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// A session is what a coordinator keeps on the server for one scenario.
type session struct {
	announcement
	link     *link
	pulse    time.Duration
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
		link:         l, pulse: pulse, scenario: s, files: len(s.Files()), results: make(chan jetstream.Msg), roster: newRoster(patience * pulse),
	}
	life, stop := context.WithCancel(context.Background()) // a session outlasts the call that opens it
	se.stop = stop
	err := se.subscribe(se.Session.subject("alive"), func(m *nats.Msg) { _ = m.Respond(nil) }) // silence, too, keeps a session from being swept
	if err == nil {
		sweep(ctx, l)
		err = se.queue(ctx, life)
	}
	if err == nil {
		err = se.share(ctx)
	}
	if err == nil {
		err = se.advertise(life)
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
func (se *session) queue(ctx, life context.Context) error {
	id := se.Session
	stream, err := se.link.js.CreateStream(ctx, jetstream.StreamConfig{
		Name: id.stream(), Subjects: []string{id.subject(jobConsumer), id.subject(resultConsumer)},
		Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage,
	})
	if errors.Is(err, nats.ErrNoResponders) {
		return jetstream.ErrJetStreamNotEnabled
	} else if err != nil {
		return err
	}
	consumer := func(name string) (jetstream.Consumer, error) {
		return stream.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: name, FilterSubject: id.subject(name), AckPolicy: jetstream.AckExplicitPolicy, AckWait: patience * se.pulse,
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
	const ahead = 32 // results, unless the server's max_request_batch is less
	consuming, err := results.Consume(func(m jetstream.Msg) {
		select {
		case se.results <- m:
		case <-life.Done():
		}
	}, jetstream.PullMaxMessages(min(ahead, cmp.Or(results.CachedInfo().Config.MaxRequestBatch, ahead))))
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
	objects := map[string][]byte{}
	exported, err := portable.Export(se.scenario, func(hash string, data []byte) error {
		objects[hash] = data
		return nil
	})
	if err != nil {
		return request.Refuse("%v", err)
	}
	text := encode(exported)
	se.Study = portable.Hash(text)
	objects[se.Study] = text
	for hash, data := range objects {
		if err := se.link.putObject(ctx, se.store, hash, data); err != nil {
			return err
		}
	}
	return nil
}

// advertise announces the session every pulse and to each new worker, and hears their answers.
func (se *session) advertise(life context.Context) error {
	answers, text := se.Session.subject("workers"), encode(se.announcement)
	announce := func() error { return se.link.PublishRequest(studiesSubject, answers, text) }
	err := errors.Join(
		se.subscribe(helloSubject, func(m *nats.Msg) { _ = se.link.PublishRequest(m.Reply, answers, text) }),
		se.subscribe(answers, func(m *nats.Msg) {
			var p presence
			if json.Unmarshal(m.Data, &p) == nil {
				se.roster.hear(p)
			}
		}),
		announce())
	se.running.Go(func() { every(life, se.pulse, func() { _ = announce() }) }) // there is another in a pulse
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
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		// A link that has been denied one thing may yet be let clear up, but may never hear back.
		defer context.AfterFunc(se.link.life, func() { time.AfterFunc(se.pulse, cancel) })()
		discard(ctx, se.link, se.Session)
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
