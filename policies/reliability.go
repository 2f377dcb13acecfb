package policies

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models"
)

// Reliability gives each part, at any visit, the repair for the band of reliability that it is in.
// Failures and alarms bring visits, and so does the farm's mean reliability falling to
// DispatchBelow, up to MaxDispatches times in any Period.
type Reliability struct {
	Bands         map[string][]ReliabilityBand // by component
	DispatchBelow float64                      // 0 is never
	MaxDispatches int                          // 0 is any number
	Period        des.Time
}

// A ReliabilityBand is the work for a part whose [models.Part.Reliability] is at or below a level.
// Where several apply, the lowest does.
type ReliabilityBand struct{ Below, Restores float64 }

// Prepare implements [models.Policy].
func (p Reliability) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	scope, err := wearingOut().scope(setup, "bands", slices.Sorted(maps.Keys(p.Bands)))
	if err != nil {
		return nil, err
	}
	crew := &opportunist{scope: scope, wear: func(part *models.Part) float64 { return 1 - part.Reliability(0) }}
	for _, component := range scope {
		crew.ladders = append(crew.ladders, reliabilityLadder(p.Bands[component.Name()]))
	}
	crew.prepare(setup, unreliability)
	trigger := newReliabilityTrigger(p, crew, setup)

	return func(o models.Opportunity, plan *models.Planner) {
		crew.decide(o, plan)
		if p.DispatchBelow > 0 {
			trigger.decide(o, plan)
		}
	}, nil
}

// unreliability is the level at which a part of the component would have failed with the given probability.
func unreliability(c *models.Population, probability float64) models.Level {
	return models.AgeReaches(firstTime(func(age des.Time) bool { return threshold.Reached(1-c.Reliability(age), probability) }))
}

func reliabilityLadder(bands []ReliabilityBand) (l ladder) {
	for _, b := range bands {
		l = append(l, band{1 - b.Below, b.Restores})
	}
	slices.SortFunc(l, func(a, b band) int { return cmp.Compare(a.from, b.from) })
	return l
}

// Check says what is wrong with the policy on any farm.
func (p Reliability) Check() error {
	var faults models.Faults
	if len(p.Bands) == 0 {
		faults.Add("bands", "give the bands of at least one component")
	}
	for _, name := range slices.Sorted(maps.Keys(p.Bands)) {
		if len(p.Bands[name]) == 0 {
			faults.Add("bands."+name, "needs at least one band")
		}
		for _, b := range p.Bands[name] {
			checkRestores(&faults, "bands."+name, b.Restores)
			if !(b.Below > 0 && b.Below < 1) {
				faults.Add("bands."+name, "%g is out of range; below must lie between 0 and 1", b.Below)
			}
		}
	}
	if !(p.DispatchBelow >= 0 && p.DispatchBelow < 1) {
		faults.Add("dispatch_below", "must be at least 0 and below 1")
	}
	if p.MaxDispatches < 0 {
		faults.Add("max_dispatches", "must be a count above zero")
	} else if p.MaxDispatches > 0 {
		checkSpan(&faults, "period", p.Period)
	}
	return faults.Err()
}
