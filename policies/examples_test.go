package policies_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
	"github.com/fulmar-sim/fulmar/models"
)

func TestEveryPolicyRunsOnEveryExampleThatSupportsItAndIsRefusedElsewhere(t *testing.T) {
	var (
		anything = func(models.Component) bool { return true }
		wears    = func(c models.Component) bool {
			return slices.ContainsFunc(c.Failures, func(f models.FailureMode) bool { return f.Life != nil })
		}
		damaged = func(c models.Component) bool { return c.Damage != nil }
		indexed = func(c models.Component) bool { return c.Health != nil }
	)
	for _, name := range scenario.Examples() {
		example, err := scenario.Load(name, scenario.Setting{Path: "horizon", Value: "12y"}, scenario.Setting{Path: "warm_up", Value: "0"})
		if err != nil {
			t.Fatal(err)
		}
		components := example.Model.Farm().Components
		for _, p := range []struct {
			kind, keys, needs string
			suits             func(models.Component) bool
		}{
			{"age-replacement", "age: 45d", "a preventive task", anything},
			{"periodic", "every: 45d", "a preventive task", anything},
			{"aged-count", "repair_from: 0.1, restores: 0.5, replace_from: 0.2, dispatch_at: 2%", "a failure with a life", wears},
			{"opportunistic", "repair_from: 0.1, restores: 0.5, replace_from: 0.2", "a failure with a life", wears},
			{"reliability", "dispatch_below: 0.9, max_dispatches: 2, bands: {NAME: [{below: 0.95, restores: 0.5}]}", "a failure with a life", wears},
			{"damage-count", "dispatch_at: 2", "a damage block", damaged},
			{"condition", "below: 9.8", "a health index", indexed},
			{"hybrid", "below: 9.8, every: 1y", "a health index", indexed},
		} {
			t.Run(name+"/"+p.kind, func(t *testing.T) {
				suited := slices.IndexFunc(components, func(c models.Component) bool { return c.Preventive != nil && p.suits(c) })
				keys := strings.ReplaceAll(p.keys, "NAME", components[max(suited, 0)].Name)
				s, err := example.With(scenario.Setting{Path: "policies", Value: fmt.Sprintf("{p: {kind: %s, %s}}", p.kind, keys)})
				switch {
				case suited < 0 && (err == nil || !strings.Contains(err.Error(), p.needs) || !strings.Contains(err.Error(), "policies.p")):
					t.Errorf("want a refusal for the lack of %s, but the error is: %v", p.needs, err)
				case suited < 0:
				case err != nil:
					t.Error(err)
				case farmtest.Run(t, s, 1).Metrics["preventive_tasks_per_year"].Mean == 0:
					t.Error("it did no preventive work")
				}
			})
		}
	}
}

func TestABadPolicyIsRefusedWithTheKeyAndTheCause(t *testing.T) {
	for _, c := range []struct{ policy, want string }{
		{"aged-count, repair_from: 0.9, restores: 0.5, replace_from: 0.5", "repair_from: 0.9 is above replace_from"},
		{"aged-count, repair_from: 0.1, restores: 1.5, replace_from: 0.5", "restores: 1.5 is out of range"},
		{"aged-count, replace_from: 0", "a new part would be aged"},
		{"aged-count, replace_from: 0.9, dispatch_at: 120%", "dispatch_at: must be a count above zero, or a share"},
		{"aged-count, replace_from: 0.9, components: blade", `a failure with a life, which "blade" lacks`},
		{"opportunistic", "the policy would do nothing"},
		{"opportunistic, repair_from: 0.5", "restores: is missing"},
		{"age-replacement, ages: {gearbx: 5y}", `did you mean "gearbox"`},
		{"age-replacement, ages: {gearbox: 5y}, components: generator", "is not among the policy's components"},
		{"periodic, every: 0", "every: must be a time"},
		{"condition, below: 9.99", "maintained without end"},
		{"hybrid, below: 1, every: 1y", "below: must lie between 1"},
		{"damage-count, dispatch_at: 0", "dispatch_at: must be a count above zero"},
		{"reliability, bands: {gearbox: [{below: 1, restores: 1}]}", "below must lie between 0 and 1"},
		{"reliability, bands: {gearbox: [{below: 0.5, restores: 1}]}, dispatch_below: 1", "dispatch_below: must be at least 0 and below 1"},
		{"combined, of: {edges: {kind: condition, below: 0}}", "policies.p.of.edges.below"},
		{"corrective, monitors: generator", `no component "generator" with a monitoring block`},
	} {
		_, err := scenario.Load("north-sea", scenario.Setting{Path: "policies.p", Value: "{kind: " + c.policy + "}"})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s, the error is: %v", c.policy, err)
		}
	}
}

func TestAShareOfThePartsIsTheSameAsItsCount(t *testing.T) {
	s, err := scenario.Load("li2021", scenario.Setting{Path: "policies", Value: `{count: {kind: aged-count, replace_from: 0.9, dispatch_at: 3}, share: {kind: aged-count, replace_from: 0.9, dispatch_at: 1.2%}}`})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(farmtest.Trace(t, s, "count", 0), farmtest.Trace(t, s, "share", 0)) {
		t.Error("1.2% of 250 parts does not act as 3 do")
	}
}

func TestThePoliciesInTheManualAreSound(t *testing.T) {
	page, err := os.ReadFile("../docs/policies.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllSubmatch(page, -1)
	if len(blocks) == 0 {
		t.Error("the page has no YAML")
	}
	for _, block := range blocks {
		if _, err := scenario.Load("north-sea", scenario.Setting{Path: "policies", Value: string(block[1])}); err != nil {
			t.Errorf("%s%v", block[1], err)
		}
	}
}
