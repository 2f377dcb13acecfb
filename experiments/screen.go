package experiments

import (
	"errors"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/policyname"
	"github.com/fulmar-sim/fulmar/internal/keypath"
	"github.com/fulmar-sim/fulmar/internal/request"
)

// checkPaths refuses paths whose variation the study could not show.
func (st *study) checkPaths(variables []Variable) error {
	if len(variables) == 0 {
		return request.Refuse("there is nothing to vary; name a path and its values")
	}
	for i, v := range variables {
		if slices.Contains([]string{"format", "name", "currency", "replications"}, v.Path) {
			return request.Refuse("%s changes nothing in the farm, and cannot be varied", v.Path)
		}
		if owner := policyname.At(st.scenario, v.Path); owner != "" && !slices.Contains(st.Policies, owner) {
			return request.Refuse("%s belongs to the policy %s, which is not being run", v.Path, owner)
		}
		for _, earlier := range variables[:i] {
			if keypath.Within(earlier.Path, v.Path) {
				return request.Refuse("%s is varied twice, or would undo %s", v.Path, earlier.Path)
			}
		}
	}
	return nil
}

// rejection returns why the scenario, or one of the study's policies, cannot be run with some settings.
func (st *study) rejection(settings []scenario.Setting) error {
	_, err := st.admit(settings)
	return err
}

// admit returns the variant that some settings make, or its rejection.
func (st *study) admit(settings []scenario.Setting) (*scenario.Scenario, error) {
	variant, err := st.scenario.With(settings...)
	for i := 0; err == nil && i < len(st.Policies); i++ {
		_, err = variant.Strategy(st.Policies[i])
	}
	if err != nil || len(variant.Uncertain()) == 0 {
		return variant, err
	}
	// Settings that suit the medians may not suit the draws. Trying some finds all but the rare misfit.
	const tried = 64
	w := worker{variant: variant}
	for n := range tried {
		for _, policy := range st.Policies {
			if _, err := w.simulation(Batch{Policy: policy, Seed: st.Seed}, st.First+n); err != nil {
				return nil, err
			}
		}
	}
	return variant, nil
}

// reason words a rejection in one line, and with no file name: a result must not depend on where its scenario was.
func reason(rejection error) string {
	faults, ok := errors.AsType[*scenario.Error](rejection)
	if !ok {
		return rejection.Error()
	}
	var reasons []string
	for _, p := range faults.Problems {
		reasons = append(reasons, strings.TrimPrefix(p.Path+": "+p.Message, ": "))
	}
	return strings.Join(reasons, "; ")
}
