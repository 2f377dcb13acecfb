package dispatch

import (
	"math"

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
	weigh func(*work.Order) float64 // nil if all orders are worth the same
	own   bool                      // it is the policy's
	worth []func() float64          // by part
}

// Rank implements [work.Ranking].
func (r *ranking) Rank(o *work.Order) (lane int, worth float64) {
	if r.weigh != nil {
		worth = r.weigh(o)
	}
	switch before := lanesPerPriority * o.Task.Rank; {
	case o.Begun && o.Task.Stop == work.UntilDone || o.IsTow() && o.Site.AtQuay() || o.Standing == work.WithKeptOff:
		return keptOffLane, worth
	case o.CostsOutput():
		return before + restoringLane, worth
	case o.Urgency == work.Opportune:
		return before + opportuneLane, worth
	case r.own || r.BegunFirst && (o.Begun || o.Standing > work.InTurn):
		return before + restoringLane, worth
	default:
		return before + routineLane, worth
	}
}

// value returns the capacity that an order brings back for each hour of work. All energy sells at one price, so
// that ranks as revenue would. Faults that stop one asset count together if the same vessels can mend them; if
// not, or if the asset is cut off, mending one brings nothing back.
func (r *ranking) value(o *work.Order) float64 {
	if !o.CostsOutput() && o.Begun && r.BegunFirst {
		return math.Inf(1)
	}
	saved, hours := o.Site.Carries()*o.Site.Carried()*(1-o.Output()), o.Remaining
	if o.IsTow() {
		return saved / max(o.Site.PortWork(), 1).In(des.Hour)
	}
	for other := range o.Site.Orders {
		switch {
		case other == o:
		case o.Output() == 0 && other.Output() == 0 && sharesFleet(o, other):
			hours += other.Remaining
		default:
			saved *= other.Output()
		}
	}
	return saved / max(hours, 1).In(des.Hour)
}

func sharesFleet(o, other *work.Order) bool {
	for backlog := range o.Backlogs {
		if waitsIn(other, backlog) {
			return true
		}
	}
	return false
}

// RankBy implements [Rule].
func (r *ranking) RankBy(worth func(*work.Order) float64) {
	if r.weigh, r.own = worth, worth != nil; !r.own && r.ByValue {
		r.weigh = r.value
	}
}

// rerank brings a backlog up to date, since worth changes as the farm does.
func (r *ranking) rerank(b *work.Backlog) {
	if r.weigh != nil {
		b.Rerank()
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
