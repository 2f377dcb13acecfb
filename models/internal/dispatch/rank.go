package dispatch

import (
	"github.com/fulmar-sim/fulmar/des"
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

// An Order is the choices in how work ranks. Package models describes them.
type Order struct{ BegunFirst, ByValue bool }

// A ranking puts orders in line by their priority and kind, and as the policy asks.
type ranking struct {
	Order
	own   func(*work.Order) float64
	worth []func() float64 // by part
}

// Rank implements [work.Ranking].
func (r *ranking) Rank(o *work.Order) (lane int, worth float64) {
	switch {
	case r.own != nil:
		worth = r.own(o)
	case r.ByValue && o.CostsOutput():
		worth = value(o)
	}
	switch before := lanesPerPriority * o.Task.Rank; {
	case o.Begun && o.Task.Stop == work.UntilDone || o.IsTow() && o.Site.AtQuay() || o.Standing == work.WithKeptOff:
		return keptOffLane, worth
	case o.CostsOutput():
		return before + restoringLane, worth
	case o.Urgency == work.Opportune:
		return before + opportuneLane, worth
	case r.own != nil || r.BegunFirst && (o.Begun || o.Standing > work.InTurn):
		return before + restoringLane, worth
	default:
		return before + routineLane, worth
	}
}

// value returns the capacity that an order brings back for each hour of the work that is left. All energy
// sells at one price, so that ranks as revenue would.
func value(o *work.Order) float64 {
	left := o.Remaining
	if o.IsTow() {
		left = o.Site.PortWork()
	}
	return o.Site.Carries() * (1 - o.Output()) / max(left, 1).In(des.Hour)
}

// RankBy implements [Rule].
func (r *ranking) RankBy(worth func(*work.Order) float64) { r.own = worth }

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
