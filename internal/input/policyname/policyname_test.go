package policyname_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/policyname"
	"github.com/fulmar-sim/fulmar/models"
)

func TestAPathBelongsToTheLongestNameThatFits(t *testing.T) {
	s := &scenario.Scenario{Strategies: []models.Strategy{{Name: "age"}, {Name: "age.5"}}}
	for path, want := range map[string]struct{ at, above string }{
		"policies.age.limit":   {"age", "age"},
		"policies.age.5.limit": {"age.5", "age.5"},
		"policies.age":         {"age", ""},
		"policies.age.5":       {"age.5", "age"},
		"policies.aged.limit":  {},
		"horizon":              {},
	} {
		if at, above := policyname.At(s, path), policyname.Above(s, path); at != want.at || above != want.above {
			t.Errorf("%s is at %q and below %q, want %q", path, at, above, want)
		}
	}
}
