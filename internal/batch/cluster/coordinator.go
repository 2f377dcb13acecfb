package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// A Coordinator is the executor that has workers run the batches. It takes one call at a time.
type Coordinator struct {
	link  *link
	note  Note
	pulse time.Duration

	session  *session
	pace     pace
	serial   int
	setbacks int  // sessions lost since the last result
	failed   bool // whether a call has returned the link's failure

	nextCheck time.Time
	vacant    int    // pulses with no worker
	status    string // as it was last told
}

// Connect returns a coordinator on the server at a URL.
func Connect(url string, a Access, note Note) (*Coordinator, error) {
	return coordinate(url, a, note)
}

// Connect returns a coordinator on this server.
func (s *Server) Connect(note Note) (*Coordinator, error) {
	c, err := coordinate("nats://127.0.0.1", Access{Token: s.token}, note, nats.InProcessServer(s.nats)) // nothing is dialled
	if err == nil {
		c.link.address = s.URL
	}
	return c, err
}

func coordinate(url string, a Access, note Note, extra ...nats.Option) (*Coordinator, error) {
	l, err := dial(url, a, extra...)
	if err != nil {
		return nil, err
	}
	return &Coordinator{link: l, note: note, pulse: defaultPulse, pace: pace{}}, nil
}

// Close lets the workers go.
func (c *Coordinator) Close() error {
	c.endSession()
	if err := c.link.failure(); err != nil && !c.failed {
		c.note("the study's streams may be left on the server: %v", err)
	}
	c.link.hangUp()
	return nil
}

func (c *Coordinator) endSession() {
	if c.session != nil {
		c.session.close()
		c.session = nil
	}
}

// A setback is a failure of the server or the network, which a new session may mend, unless it is a refusal.
type setback struct{ error }

// Execute implements [experiments.Executor].
func (c *Coordinator) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	bound, release := c.link.bind(ctx)
	defer release()
	err := c.persist(bound, s, newBacklog(batches), deliver)
	if errors.Is(err, context.Canceled) && ctx.Err() == nil && c.link.failure() != nil {
		c.failed = true
		return c.link.failure()
	}
	return err
}

// persist works through the backlog, in as many sessions as it takes.
func (c *Coordinator) persist(ctx context.Context, s *scenario.Scenario, work *backlog, deliver func(int, *experiments.Sample) error) error {
	const mostSetbacks = 5
	if c.session != nil && (c.session.scenario != s || c.session.files != len(s.Files())) {
		c.endSession()
	}
	for {
		err := c.attempt(ctx, s, work, deliver)
		lost, ok := errors.AsType[setback](err)
		refusal := c.link.refusal(lost.error)
		switch c.setbacks++; {
		case !ok:
			c.setbacks = 0
			return err
		case ctx.Err() != nil:
			return ctx.Err()
		case refusal != nil:
			return refusal
		case c.setbacks == mostSetbacks:
			return fmt.Errorf("the queue at %s keeps failing: %w", c.link.address, lost.error)
		}
		c.note("the queue at %s failed (%v); its jobs will be sent again", c.link.address, lost.error)
		c.endSession()
		work.recall()
		for first := true; first || !c.link.IsConnected(); first = false {
			if err := pause(ctx, c.pulse); err != nil {
				return err
			}
		}
	}
}

// attempt works through the backlog in one session.
func (c *Coordinator) attempt(ctx context.Context, s *scenario.Scenario, work *backlog, deliver func(int, *experiments.Sample) error) (err error) {
	if c.session == nil && !work.done() {
		if c.session, err = openSession(ctx, c.link, s, c.pulse); err != nil {
			return setback{err}
		}
		c.nextCheck = time.Now().Add(c.pulse)
	}
	for !work.done() && err == nil {
		if err := c.dispatch(ctx, work); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			err = ctx.Err()
		case m := <-c.session.results:
			err = c.collect(ctx, m, work, deliver)
		case <-c.session.roster.changed:
			for _, p := range c.session.roster.newRefusals() {
				c.note("the worker %s refuses the study: %s", p.Worker, p.Refusal)
			}
		case <-time.After(time.Until(c.nextCheck)):
			err = c.check(ctx)
		}
	}
	return err
}

// dispatch keeps a job waiting for each one that is running, so that no core waits on the coordinator.
// It sends no more, since later jobs are better sized.
func (c *Coordinator) dispatch(ctx context.Context, work *backlog) error {
	for cores := c.session.roster.capacity(); len(work.waiting) > 0 && len(work.out) < 2*cores; {
		c.serial++
		j := job{Study: c.session.Study, Serial: c.serial, Batches: work.take(c.serial, cores, c.link.room(), c.pace)}
		err := c.link.enqueue(ctx, c.pulse, c.session.Session.subject(jobConsumer), j.id("job"), encode(j))
		if errors.Is(err, nats.ErrMaxPayload) {
			return request.Refuse("the settings of one point are more than %s takes in a message; put long tables in files, or raise its max_payload", c.link.address)
		} else if err != nil {
			return setback{err}
		}
	}
	return nil
}

// collect delivers the samples of a result, unless its job has been answered already.
func (c *Coordinator) collect(ctx context.Context, m jetstream.Msg, work *backlog, deliver func(int, *experiments.Sample) error) error {
	_ = m.Ack() // if this is lost, the result comes again and is passed over
	var r result
	if err := json.Unmarshal(m.Data(), &r); err != nil {
		return fmt.Errorf("a worker's result cannot be read: %w", err)
	}
	indices, wanted := work.out[r.Serial]
	if !wanted {
		return nil
	}
	if name := r.Object; name != "" {
		if err := getJSON(ctx, c.session.store, name, &r); err != nil {
			return setback{err}
		}
		_ = c.session.store.Delete(ctx, name) // or else it goes with the session
	}
	switch {
	case r.BadInput:
		return request.Refuse("%s", r.Failure)
	case r.Failure != "":
		return fmt.Errorf("a batch keeps failing, last on the worker %s: %s", r.Worker, r.Failure)
	case len(r.Samples) != len(indices):
		return fmt.Errorf("the worker %s answered %d batches of %d", r.Worker, len(r.Samples), len(indices))
	}
	delete(work.out, r.Serial)
	c.setbacks = 0
	for n, i := range indices {
		b, answer := work.batches[i], r.Samples[n]
		sample, err := r.Shapes.Unpack(answer.Figures, b)
		if err != nil || answer.Key != portable.KeyOf(b) {
			return fmt.Errorf("the worker %s sent something other than replications %d to %d of policy %s", r.Worker, b.From, b.To-1, b.Policy)
		}
		c.pace.learn(b, answer.Took)
		if err := deliver(i, sample); err != nil {
			return err
		}
	}
	return nil
}

// check makes sure that the queue is still there, and tells the user of any change in who serves it.
func (c *Coordinator) check(ctx context.Context) error {
	const grace = 2 // pulses, for workers to load the scenario
	c.nextCheck = time.Now().Add(c.pulse)
	if !c.link.IsConnected() {
		c.tell(fmt.Sprintf("the server at %s has gone; waiting for it", c.link.address))
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, answerLimit*c.pulse)
	defer cancel()
	if _, err := c.session.jobs.Info(ctx); err != nil {
		return setback{err}
	}
	if workers := c.session.roster.call(); workers > 0 {
		c.vacant = 0
		c.tell(fmt.Sprintf("%s, with %s", display.Plural(workers, "worker"), display.Plural(c.session.roster.capacity(), "core")))
	} else if c.vacant++; c.vacant >= grace {
		c.tell("there are no workers; waiting for one. On each machine, run: fulmar worker --cluster " + c.link.address)
	}
	return nil
}

func (c *Coordinator) tell(status string) {
	if status != c.status {
		c.status = status
		c.note("%s", status)
	}
}
