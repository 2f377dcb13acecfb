package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// A shift is a worker's part in one session.
type shift struct {
	*crew
	announcement
	answers string // the subject for presences
	heard   time.Time
	stop    context.CancelCauseFunc // with a refusal, if the worker gives up the study

	answering sync.Mutex // so that an old answer never follows a new one
	standing  presence

	scenario     *scenario.Scenario
	store        jetstream.ObjectStore
	jobs         jetstream.Consumer
	replications atomic.Int64
}

// answer tells the coordinator where the worker stands.
func (s *shift) answer() presence {
	s.answering.Lock()
	defer s.answering.Unlock()
	_ = s.link.Publish(s.answers, encode(s.standing)) // there is another in a pulse
	return s.standing
}

// stand changes the worker's answer, and reports whether it is new.
func (s *shift) stand(cores int, refusal string) (changed bool) {
	s.answering.Lock()
	p := presence{Worker: s.name, Cores: cores, Refusal: refusal}
	changed, s.standing = p != s.standing, p
	s.answering.Unlock()
	s.answer()
	return changed
}

func (s *shift) refuse(why error) {
	if s.stand(0, why.Error()) {
		s.Note("refusing the study of %q: %v", s.Name, why)
	}
}

func (s *shift) serve(ctx context.Context) {
	defer func() {
		if err := s.link.failure(); err != nil {
			s.stand(0, err.Error()) // the coordinator's user may be the only one who is watching
		} else if err := context.Cause(ctx); errors.Is(err, request.Err) {
			s.refuse(err)
		}
	}()
	if !s.join(ctx) {
		return
	}
	s.Note("working on %q", s.Name)
	s.stand(s.Cores, "")
	var cores sync.WaitGroup
	for range s.Cores {
		cores.Go(func() {
			for ctx.Err() == nil {
				s.pull(ctx)
			}
		})
	}
	cores.Wait()
}

// join loads the study, or tells the coordinator why it cannot. A worker that refuses a study takes
// none of its jobs, and so cannot fail them.
func (s *shift) join(ctx context.Context) bool {
	for {
		err := s.load(ctx)
		if err == nil || ctx.Err() != nil {
			return err == nil
		}
		if refusal := s.link.refusal(err); refusal != nil || scenario.IsFault(err) {
			s.refuse(cmp.Or(refusal, err))
			return false
		}
		if pause(ctx, s.pulse) != nil { // most likely the study had just ended
			return false
		}
		s.refuse(err)
	}
}

func (s *shift) load(ctx context.Context) (err error) {
	if s.Version != s.version {
		return request.Refuse("the study is of version %s, and the worker of version %s", s.Version, s.version)
	}
	if s.jobs, err = s.link.js.Consumer(ctx, s.Session.stream(), jobConsumer); err != nil {
		return err
	}
	if s.store, err = s.link.js.ObjectStore(ctx, s.Session.bucket()); err != nil {
		return err
	}
	var sent portable.Scenario
	if err := getJSON(ctx, s.store, s.Study, &sent); err != nil {
		return err
	}
	s.scenario, err = sent.Load(s.Loader, func(hash string) ([]byte, error) { return getObject(ctx, s.store, hash) })
	return err
}

// pull waits a while for a job, and does it.
func (s *shift) pull(ctx context.Context) {
	waiting, cancel := context.WithTimeout(ctx, patience*s.pulse)
	m, err := s.jobs.Next(jetstream.FetchContext(waiting))
	cancel()
	switch {
	case err == nil:
		s.handle(ctx, m)
	case !errors.Is(err, nats.ErrTimeout) && !errors.Is(err, context.DeadlineExceeded):
		_ = pause(ctx, s.pulse) // the caller sees why it ended
	}
}

// handle acknowledges a job only once the server has its result. Whatever is lost on the way, the
// job is handed out again, so the errors of acknowledgements are not looked at.
func (s *shift) handle(ctx context.Context, m jetstream.Msg) {
	var j job
	about, err := m.Metadata()
	if err != nil || json.Unmarshal(m.Data(), &j) != nil || j.Study != s.Study {
		_ = m.Term() // no coordinator is waiting for it
		return
	}
	working, stop := context.WithCancel(ctx)
	defer stop()
	s.running.Go(func() { every(working, s.pulse, func() { _ = m.InProgress() }) })
	r := result{Serial: j.Serial, Worker: s.name}
	if about.NumDelivered > mostDeliveries {
		err = fmt.Errorf("%s was handed out %d times and never came back; it may be what stops the workers", j.describe(), mostDeliveries)
	} else {
		err = s.run(ctx, j, &r)
	}
	tries := uint64(mostFailures)
	if err == nil {
		if err = s.send(ctx, j, r); err == nil {
			_ = m.Ack()
			return
		} else if !errors.Is(err, request.Err) {
			tries = mostDeliveries // the job is sound, and the network may mend
		}
	}
	if ctx.Err() == nil && about.NumDelivered >= tries {
		err = s.send(ctx, j, result{Serial: j.Serial, Worker: s.name, Failure: err.Error(), BadInput: scenario.IsFault(err) || errors.Is(err, request.Err)})
		if err == nil {
			_ = m.Ack()
			return
		} else if errors.Is(err, request.Err) {
			s.stop(err)
		}
	}
	_ = m.Nak()
}

func (j job) describe() string {
	if len(j.Batches) == 0 {
		return "an empty job"
	}
	return fmt.Sprintf("the job that starts at replication %d of policy %s", j.Batches[0].From, j.Batches[0].Policy)
}

func (s *shift) run(ctx context.Context, j job, r *result) error {
	if slices.ContainsFunc(j.Batches, func(b experiments.Batch) bool {
		return b.From < 0 || b.To <= b.From || b.To-b.From > experiments.MaxReplications
	}) {
		return errors.New("a batch's range of replications is out of bounds")
	}
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	case <-ctx.Done():
		return ctx.Err()
	}
	r.Samples = make([]packed, len(j.Batches))
	began := time.Now()
	return experiments.Local{Workers: 1}.Execute(ctx, s.scenario, j.Batches, func(i int, sample *experiments.Sample) error {
		b := j.Batches[i]
		r.Samples[i] = packed{Key: portable.KeyOf(b), Figures: r.Shapes.Pack(nil, sample), Took: time.Since(began)}
		s.replications.Add(int64(b.To - b.From))
		began = time.Now()
		return nil
	})
}

// send publishes a result, or tells the user why it cannot. A lasting error is a refusal.
func (s *shift) send(ctx context.Context, j job, r result) error {
	err := s.publish(ctx, j, r)
	if err == nil || ctx.Err() != nil {
		return err
	}
	err = fmt.Errorf("the worker %s cannot send a result: %w", s.name, cmp.Or(s.link.refusal(err), err))
	s.Note("%v", err)
	return err
}

// publish goes by way of the object store if the result is too large for a message.
func (s *shift) publish(ctx context.Context, j job, r result) error {
	text := encode(r)
	if len(text) > s.link.room() {
		name := rand.Text()
		if err := s.link.putObject(ctx, s.store, name, text); err != nil {
			return err
		}
		text = encode(result{Serial: r.Serial, Object: name})
	}
	return s.link.enqueue(ctx, s.pulse, s.Session.subject(resultConsumer), j.id("result"), text)
}
