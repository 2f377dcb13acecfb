package dispatch

import (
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

// A ranking puts orders in line by their priority and kind, and as the policy asks.
type ranking struct {
	worth []func() float64 // by part
}

// Lane implements [work.Ranking].
func (*ranking) Lane(o *work.Order) int {
	switch before := lanesPerPriority * o.Task.Rank; {
	case o.Begun && o.Task.Stop == work.UntilDone || o.IsTow() && o.Site.AtQuay() || o.Standing == work.WithKeptOff:
		return keptOffLane
	case o.CostsOutput():
		return before + restoringLane
	case o.Urgency == work.Opportune:
		return before + opportuneLane
	default:
		return before + routineLane
	}
}

// Prioritise implements [Rule].
func (r *ranking) Prioritise(p *work.Part, worth func() float64) {
	for len(r.worth) <= p.Index {
		r.worth = append(r.worth, nil)
	}
	r.worth[p.Index] = worth
}

func (r *ranking) worthOf(p *work.Part) (float64, bool) {
	if p.Index >= len(r.worth) || r.worth[p.Index] == nil {
		return 0, false
	}
	return r.worth[p.Index](), true
}
