package policies

import (
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// A need is what a policy requires of a component, beyond a preventive task.
type need struct {
	what string
	met  func(*models.Population) bool
}

func anyComponent() need {
	return need{"a preventive task", func(*models.Population) bool { return true }}
}

func wearingOut() need {
	return need{"a preventive task and a failure with a life", func(p *models.Population) bool { return p.MeanLife() < des.Never }}
}

// A scope is the components that a policy looks after.
type scope []*models.Population

// scope returns the named components, or with no names all that meet the need. key is where the
// names are in the policy's block.
func (n need) scope(setup *models.Setup, key string, names []string) (scope, error) {
	var (
		chosen scope
		faults models.Faults
	)
	for _, p := range setup.Populations() {
		switch named, fit := slices.Contains(names, p.Name()), p.Component().Preventive != nil && n.met(p); {
		case fit && (named || len(names) == 0):
			chosen = append(chosen, p)
		case named:
			faults.Add(key, "this policy needs %s, which %q lacks", n.what, p.Name())
		}
	}
	for _, name := range names {
		_, err := setup.Population(name)
		faults.Include(key, err)
	}
	if len(names) == 0 && len(chosen) == 0 {
		faults.Add("", "this policy needs a component with %s, and the farm has none", n.what)
	}
	slices.SortFunc(chosen, func(a, b *models.Population) int { return strings.Compare(a.Name(), b.Name()) }) // so that their order in the file breaks no tie
	return chosen, faults.Err()
}

func (s scope) has(part *models.Part) bool { return slices.Contains(s, part.Population()) }

// byVessel splits the scope into the sets of components whose preventive work has a vessel in common.
func (s scope) byVessel() (scopes []scope) {
	for _, p := range s {
		joined := scope{p}
		scopes = slices.DeleteFunc(scopes, func(other scope) bool {
			shared := slices.ContainsFunc(p.Fleets(), other.servedBy)
			if shared {
				joined = append(slices.Clone(other), joined...)
			}
			return shared
		})
		scopes = append(scopes, joined)
	}
	return scopes
}

// servedBy reports whether a fleet can do the preventive work of any of the components.
func (s scope) servedBy(f *models.Fleet) bool {
	return slices.ContainsFunc(s, func(p *models.Population) bool { return slices.Contains(p.Fleets(), f) })
}

// callFor brings a vessel for some work on a component, unless it reports that the time has not come.
func callFor(plan *models.Planner, component *models.Population, jobs []job) (called bool) {
	orderAhead(plan, component, jobs)
	return len(jobs) > 0 && plan.CallFor(component, models.Ordinary)
}

// orderAhead orders work that may need a spare now, not at the visit, so that the vessel can arrive with that.
func orderAhead(plan *models.Planner, component *models.Population, jobs []job) {
	if component.Component().Preventive.Spare != "" {
		for _, j := range jobs {
			plan.Repair(j.part, j.restores, models.Opportune)
		}
	}
}

// replaceAtThresholds is the decider that replaces a part when it crosses one of the given watches.
func replaceAtThresholds(signals []models.Signal) models.Decider {
	return func(o models.Opportunity, plan *models.Planner) {
		if o.Kind == models.Threshold && slices.Contains(signals, o.Signal) {
			plan.Replace(o.Part, models.Ordinary)
		}
	}
}

func checkSpan(faults *models.Faults, key string, t des.Time) {
	if t < des.Minute || t > models.MaxSpan {
		faults.Add(key, "must be a time from 1min to %v", models.MaxSpan)
	}
}
