package checkpoint_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

// An odd executor stands for another version: its only metrics are total cost, which is the number of the
// replication, and one that this version does not have.
type odd struct{}

func (odd) Execute(_ context.Context, _ *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	for i, b := range batches {
		sample := &experiments.Sample{Metrics: []string{"total_cost_per_year", "gulls"}}
		for n := b.From; n < b.To; n++ {
			sample.Values = append(sample.Values, float64(n), 7)
		}
		if err := deliver(i, sample); err != nil {
			return err
		}
	}
	return nil
}

// storedRun saves batches that end at the given replications. It reads them back
// with no extension, so that the scenario is one that this version refuses.
func storedRun(t *testing.T, s *scenario.Scenario, arms []experiments.Arm, ends ...int) (*experiments.Result, error) {
	var batches []experiments.Batch
	for _, a := range arms {
		from := 0
		for _, to := range ends {
			batches, from = append(batches, experiments.Batch{Policy: a.Policy, Without: a.Without, From: from, To: to, Tables: true}), to
		}
	}
	k := keeper(t.TempDir(), odd{})
	check(t, k.Execute(t.Context(), s, batches, func(int, *experiments.Sample) error { return nil }))
	check(t, errors.Join(k.Finish(), k.Close()))
	shards := must(checkpoint.Gather([]string{k.Folder}))
	defer func() { check(t, shards.Close()) }()
	skimmed := must(scenario.Loader{}.Skim(s.Name, s.YAML()))
	sketch := func(yield func(*experiments.Outline, error) bool) {
		yield(experiments.NewOutline(skimmed, nil, experiments.Options{}))
	}
	return checkpoint.Stored{Shards: shards, Scenario: skimmed, Sketches: sketch}.Run(t.Context())
}

var bothPolicies = []experiments.Arm{{Policy: "corrective"}, {Policy: "aged"}}

func TestAStoredRunHasItsOwnBatchesAndMetrics(t *testing.T) {
	s := studytest.Load(t, func(*models.World) { t.Error("a replication was played") })
	r := must(storedRun(t, s, bothPolicies, 3, 4, 21))
	p := r.Policy("aged")
	if r.Version != "9" || r.Replications != 21 || len(p.Metrics) != 2 || p.Metrics["total_cost_per_year"].Mean != 10 || p.Metrics["gulls"].Mean != 7 {
		t.Errorf("got %+v", r)
	}
}

func TestAStoredRunUsesEveryBatchOrIsRefused(t *testing.T) {
	s := studytest.Load(t, nil)
	_, err := storedRun(t, s, append(bothPolicies, experiments.Arm{Policy: "unheard of"}), 4, 8)
	wantRefusal(t, err, "has no place for 2 of the saved batches")
	_, err = storedRun(t, s, bothPolicies[:1], 4)
	wantRefusal(t, err, "replications of policy aged are missing")
}

func TestAMonitorThatTheBooksDoNotBearOutHasNoReturn(t *testing.T) {
	s := studytest.Load(t, nil,
		scenario.Setting{Path: "components.gear.monitoring", Value: "{investment: 5, detectability: 1}"},
		scenario.Setting{Path: "policies.aged.monitors", Value: "gear"})
	r := must(storedRun(t, s, append(bothPolicies, experiments.Arm{Policy: "aged", Without: "gear"}), 4))
	if r.Policy("aged").Monitors != nil || !slices.Contains(r.LeftOut, "the return on the monitor of gear, whose cost was not saved") {
		t.Errorf("got %+v, leaving out %q", r.Policy("aged").Monitors, r.LeftOut)
	}
}
