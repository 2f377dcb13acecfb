package policies

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models"
)

// A band is the work that a part gets once its wear has reached some level.
type band struct{ from, restores float64 }

// A ladder is bands in order of rising wear.
type ladder []band

// reached returns how many of the bands a part with the given wear is in or past.
func (l ladder) reached(wear float64) (n int) {
	for _, b := range l {
		n += oneIf(wear >= b.from)
	}
	return n
}

// oneIf compiles to no branch, which matters where the answer is a coin toss.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// An opportunist uses each visit to work on the parts that are worn, as deeply as their band says.
// Three published policies are this with a measure of wear and a trigger for visits.
type opportunist struct {
	scope    scope
	wear     func(*models.Part) float64
	ladders  []ladder // for each component of the scope
	onFailed ladder   // if not nil, in their place on a turbine that has failed
	jobs     []job    // scratch
}

type job struct {
	part     *models.Part
	restores float64
}

// prioritise has vessels take the most worn parts first, as a visit may be too short for all.
func (o *opportunist) prioritise(setup *models.Setup) {
	for _, p := range o.scope {
		setup.Prioritise(p, o.wear)
	}
}

// due returns the work that the parts of the scope's i-th component should get. It is good until
// the next call.
func (o *opportunist) due(i int) []job {
	parts := o.scope[i].Parts()
	o.jobs = slices.Grow(o.jobs[:0], len(parts))[:len(parts)]
	jobs, own, n := o.jobs, o.ladders[i], 0
	for _, part := range parts {
		bands := own
		if o.onFailed != nil && part.Asset().Failed() {
			bands = o.onFailed
		}
		if !part.Failed() {
			reached := bands.reached(o.wear(part))
			worn := oneIf(reached > 0)
			jobs[n] = job{part, bands[reached-worn].restores}
			n += worn
		}
	}
	return jobs[:n]
}

// visit orders the work that the fleet on site can do.
func (o *opportunist) visit(fleet *models.Fleet, plan *models.Planner) {
	for i, p := range o.scope {
		if slices.Contains(p.Fleets(), fleet) {
			for _, j := range o.due(i) {
				plan.Repair(j.part, j.restores, models.Opportune)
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
