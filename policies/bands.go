package policies

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models"
)

// A band is the work that a part gets once its wear has reached some level.
type band struct{ from, restores float64 }

// A ladder is bands in order of rising wear.
type ladder []band

// restores returns the depth of work for a part with the given wear, or 0 for none.
func (l ladder) restores(wear float64) (q float64) {
	for _, b := range l {
		if wear >= b.from {
			q = b.restores
		}
	}
	return q
}

// An opportunist uses each visit to work on the parts that are worn, as deeply as their band says.
// Three published policies are this with a measure of wear and a trigger for visits.
type opportunist struct {
	scope  scope
	wear   func(*models.Part) float64
	ladder func(*models.Part) ladder
}

// prioritise has vessels take the most worn parts first, as a visit may be too short for all.
func (o *opportunist) prioritise(setup *models.Setup) {
	for _, p := range o.scope {
		setup.Prioritise(p, o.wear)
	}
}

// due returns the depth of work that a part should get now, or 0 for none.
func (o *opportunist) due(part *models.Part) float64 {
	if part.Failed() {
		return 0
	}
	return o.ladder(part).restores(o.wear(part))
}

// visit orders the work that the fleet on site can do.
func (o *opportunist) visit(fleet *models.Fleet, plan *models.Planner) {
	for _, p := range o.scope {
		if !slices.Contains(p.Fleets(), fleet) {
			continue
		}
		for _, part := range p.Parts() {
			if q := o.due(part); q > 0 {
				plan.Repair(part, q, models.Opportune)
			}
		}
	}
}

func checkRestores(faults *models.Faults, key string, q float64) {
	if !(q > 0 && q <= 1) {
		faults.Add(key, "%g is out of range; work restores a share of the age above 0 and at most 1", q)
	}
}

// checkThresholds checks a pair of thresholds, whose keys start with prefix.
func checkThresholds(faults *models.Faults, prefix string, repairFrom, replaceFrom float64) {
	switch {
	case !(repairFrom >= 0):
		faults.Add(prefix+"repair_from", "must be zero or more")
	case !(replaceFrom >= 0):
		faults.Add(prefix+"replace_from", "must be zero or more")
	case repairFrom > replaceFrom:
		faults.Add(prefix+"repair_from", "%g is above replace_from, %g; partial repair is for the younger parts", repairFrom, replaceFrom)
	}
}
