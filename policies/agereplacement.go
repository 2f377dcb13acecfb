package policies

import (
	"maps"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// AgeReplacement replaces a part when it reaches a set age, unless it fails first
// (Barlow and Hunter 1960).
type AgeReplacement struct {
	Age        des.Time            // 0 leaves alone the components that are not in Ages
	Ages       map[string]des.Time // by component, in place of Age
	Components []string
}

// Prepare implements [models.Policy].
func (p AgeReplacement) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	if _, err := anyComponent().scope(setup, "ages", slices.Sorted(maps.Keys(p.Ages))); err != nil {
		return nil, err
	}
	scope, err := anyComponent().scope(setup, "components", p.Components)
	var signals []models.Signal
	for _, component := range scope {
		age, own := p.Ages[component.Name()]
		if !own {
			age = p.Age
		}
		if age > 0 {
			signals = append(signals, setup.Watch(component, models.AgeReaches(age)))
		}
	}
	return replaceAtThresholds(signals), err
}

// Check says what is wrong with the policy on any farm.
func (p AgeReplacement) Check() error {
	var faults models.Faults
	if p.Age != 0 {
		checkSpan(&faults, "age", p.Age)
	} else if len(p.Ages) == 0 {
		faults.Add("age", "is missing; give one age for all components, or ages by component")
	}
	for _, name := range slices.Sorted(maps.Keys(p.Ages)) {
		checkSpan(&faults, "ages."+name, p.Ages[name])
		if len(p.Components) > 0 && !slices.Contains(p.Components, name) {
			faults.Add("ages."+name, "is not among the policy's components")
		}
	}
	return faults.Err()
}
