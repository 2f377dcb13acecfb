package cluster

import (
	"context"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

// brief makes replications quick, but still different from each other.
var brief = []scenario.Setting{{Path: "farm.turbines", Value: "1"}, {Path: "horizon", Value: "10d"}, {Path: "components.gear.failures.wear.life.weibull.scale", Value: "8d"}}

// sendLoad runs one batch, whose result and data file both take about 100 bytes for each replication.
func (r *rig) sendLoad(ctx context.Context, c *Coordinator, replications int) error {
	loader := r.worker(nil).Loader
	loader.ReadFile = func(string) ([]byte, error) {
		return []byte(studytest.Curve + strings.Repeat("\n", 100*replications)), nil
	}
	s, err := loader.Parse("farm.yaml", []byte(studytest.Farm), brief...)
	r.check(err)
	return c.Execute(ctx, s, []experiments.Batch{{Policy: "aged", To: replications}}, func(int, *experiments.Sample) error { return nil })
}

func account(settings string) string {
	return "jetstream: {}, no_auth_user: u, accounts: {A: {users: [{user: u, password: u}], " + settings + "}}"
}

func TestAStudyKeepsWithinTheServersLimits(t *testing.T) {
	for name, config := range map[string]string{
		"max_payload of 64KB":     "jetstream: {}, max_payload: 64KB",
		"max_payload of account":  account("jetstream: {}, limits: {max_payload: 8KB}"),
		"small max_request_batch": "jetstream: {limits: {max_request_batch: 2}}",
	} {
		t.Run(name, func(t *testing.T) {
			r := ownRig(t, config)
			c := r.connect()
			r.hire(r.worker(nil))
			r.check(r.sendLoad(t.Context(), c, 1000))
			studytest.Same(t, studytest.Load(t, nil, brief...), 8, c)
		})
	}
}

func TestJobsAreCutToFitAMessage(t *testing.T) {
	r := ownRig(t, "jetstream: {}, max_payload: 1KB")
	c := r.connect()
	c.pace = pace{"aged": 0, "corrective": 0} // so that time does not cut them first
	r.hire(r.worker(nil))
	studytest.Same(t, studytest.Load(t, nil, brief...), 240, c)
}

func TestALimitThatLastsStopsTheStudyAtOnce(t *testing.T) {
	for want, config := range map[string]string{
		"start it with --jetstream":  "jetstream: false",
		"enable it for the account":  account("jetstream: disabled"),
		"requires max_bytes":         account("jetstream: {max_bytes_required: true}"),
		"maximum number of streams":  account("jetstream: {max_streams: 1}"),
		"maximum consumers limit":    account("jetstream: {max_consumers: 1}"),
		"resource limits exceeded":   account("jetstream: {max_mem: 4KB}"),
		"insufficient":               "jetstream: {max_mem: 4KB}",
		"raise its max_subscription": "jetstream: {}, max_subscriptions: 2",
		"takes only 200 bytes":       "jetstream: {}, max_payload: 200",
	} {
		t.Run(want, func(t *testing.T) {
			r := ownRig(t, config)
			wantRefusal(t, r.sendLoad(t.Context(), r.connect(), 1000), want)
		})
	}
}

func TestAWorkerSaysWhyItCannotSend(t *testing.T) {
	r := ownRig(t, strings.Replace(permitted(t), "jetstream: {}", "jetstream: {max_mem: 64KB}", 1))
	w := r.worker(nil)
	w.URL = r.as("worker")
	r.hire(w)
	err := r.connectTo(r.as("coordinator")).Execute(t.Context(), studytest.Load(t, nil, brief...), []experiments.Batch{{Policy: "aged", To: 1000}}, nil)
	const cause = "cannot send a result: JetStream at "
	wantRefusal(t, err, cause)
	r.await(cause)
}

func TestAWorkerThatCannotEvenSendAFailureGivesUpTheStudy(t *testing.T) {
	r := ownRig(t, account("jetstream: {max_mem: 16KB}"))
	c := r.connect()
	_, err := c.link.js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "other", Storage: jetstream.MemoryStorage})
	r.check(err)
	r.hire(r.worker(func(*models.World) {
		for full := error(nil); full == nil; {
			_, full = c.link.js.Publish(t.Context(), "other", make([]byte, 64))
		}
	}))
	r.runUntilSaid(c, "refuses the study: the worker ", "resource limits exceeded")
}
