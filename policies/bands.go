package policies

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/threshold"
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

// lenient returns the ladder with each band starting a hair early, so that none is missed by rounding.
func (l ladder) lenient() ladder {
	l = slices.Clone(l)
	for i := range l {
		l[i].from = threshold.Least(l[i].from)
	}
	return l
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
	scope      scope
	wear       func(*models.Part) float64
	ladders    []ladder // for each component of the scope
	onFailed   ladder   // if not nil, in their place on a turbine that has failed
	latecomers []latecomer
	jobs       []job // scratch
}

// A latecomer is the watch on a component's deepest band, and the work of that band.
type latecomer struct {
	signal   models.Signal
	restores float64
}

type job struct {
	part     *models.Part
	restores float64
}

// prepare has vessels take the most worn parts first, as a visit may be too short for all. Where a
// vessel stays for a set time, it also watches for parts that reach their deepest band meanwhile.
// level says when a part of a component has a given wear.
func (o *opportunist) prepare(setup *models.Setup, level func(p *models.Population, wear float64) models.Level) {
	for i, p := range o.scope {
		setup.Prioritise(p, o.wear)
		bands := o.ladders[i][:o.ladders[i].reached(math.MaxFloat64)]
		if last := len(bands) - 1; last >= 0 && bands[last].from > 0 && slices.ContainsFunc(p.Fleets(), stays) {
			o.latecomers = append(o.latecomers, latecomer{setup.Watch(p, level(p, bands[last].from)), bands[last].restores})
		}
		o.ladders[i] = o.ladders[i].lenient()
	}
	o.onFailed = o.onFailed.lenient()
}

func stays(f *models.Fleet) bool { return f.Vessel().SetTerm() }

// decide orders what a vessel that is there anyway can do.
func (o *opportunist) decide(at models.Opportunity, plan *models.Planner) {
	if at.Kind == models.CrewOnSite {
		o.visit(at.Fleet, plan)
	}
	for _, l := range o.latecomers {
		chartered := func(f *models.Fleet) bool { return stays(f) && f.OnHire() > 0 }
		if at.Signal == l.signal && slices.ContainsFunc(at.Part.Population().Fleets(), chartered) {
			plan.Repair(at.Part, l.restores, models.Opportune)
		}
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
	const mostLives, neverReached = 10, "%g lives would never be reached; for eighty per cent, write 80%% or 0.8"
	switch {
	case !(repairFrom >= 0):
		faults.Add(prefix+"repair_from", "must be zero or more")
	case !(replaceFrom >= 0):
		faults.Add(prefix+"replace_from", "must be zero or more")
	case replaceFrom > mostLives && !math.IsInf(replaceFrom, 0):
		faults.Add(prefix+"replace_from", neverReached, replaceFrom)
	case repairFrom > mostLives && !math.IsInf(repairFrom, 0):
		faults.Add(prefix+"repair_from", neverReached, repairFrom)
	case repairFrom > replaceFrom:
		faults.Add(prefix+"repair_from", "%g is above replace_from, %g; partial repair is for the younger parts", repairFrom, replaceFrom)
	}
}
