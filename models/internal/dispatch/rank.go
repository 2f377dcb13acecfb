package dispatch

import (
	"cmp"

	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// The first lane is for jobs that keep a turbine off until they are done, and for tows back from the
// quay. After it, each task priority has three lanes, highest priority first.
const (
	keptOffLane = iota

	restoringLane // work that brings back output
	routineLane
	opportuneLane // work that is only done because a vessel is there

	lanesPerPriority = 3
)

// Lane implements [work.Ranking].
func (*Rolling) Lane(o *work.Order) int {
	switch before := lanesPerPriority * o.Task.Rank; {
	case o.Begun && o.Task.Stop == work.UntilDone || o.IsTow() && o.Site.AtQuay():
		return keptOffLane
	case o.CostsOutput():
		return before + restoringLane
	case o.Urgency == work.Opportune:
		return before + opportuneLane
	default:
		return before + routineLane
	}
}

// outranks reports whether a is in an earlier lane than b, or is older and in the same one.
func (r *Rolling) outranks(a, b *work.Order) bool {
	return cmp.Or(r.Lane(a)-r.Lane(b), a.Serial-b.Serial) < 0
}

// Prioritise makes a part's preventive orders go in falling order of worth, among those that have one.
func (r *Rolling) Prioritise(p *work.Part, worth func() float64) {
	for len(r.worth) <= p.Index {
		r.worth = append(r.worth, nil)
	}
	r.worth[p.Index] = worth
}

func (r *Rolling) worthOf(p *work.Part) (float64, bool) {
	if p.Index >= len(r.worth) || r.worth[p.Index] == nil {
		return 0, false
	}
	return r.worth[p.Index](), true
}
