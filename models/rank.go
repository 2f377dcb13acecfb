package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Job is an order that waits for a vessel, as a ranking sees it.
type Job struct {
	Asset       *Asset
	Part        *Part  // nil for a tow
	Task        string // the name of the failure or the service, or "preventive"
	Technicians int
	Work        des.Time // that is left to do
	Raised      des.Time
	Output      float64 // the share of the asset's output that it leaves meanwhile
	Urgency     Urgency
	Begun       bool
}

// Rank makes vessels take jobs in falling order of worth, in place of the farm's [Dispatch] order and of
// repairs before services. Jobs that keep a turbine off between spells still come first, a task's Priority next,
// and [Opportune] work last. Of equals, those that are begun go first, and then the oldest.
//
// A job's worth is asked for whenever one of its fleets looks for work, so it may change. NaN counts as 0, and a nil worth undoes the call.
func (s *Setup) Rank(worth func(Job) float64) {
	if worth == nil {
		s.dispatcher.RankBy(nil)
		return
	}
	views := s.operator.views
	s.dispatcher.RankBy(func(o *work.Order) float64 {
		job := Job{
			Asset: views.assets[o.Site.Index], Task: o.Task.Name, Technicians: o.Technicians(), Work: o.Remaining,
			Raised: o.Raised, Output: o.Output(), Urgency: Urgency(o.Urgency), Begun: o.Begun,
		}
		if !o.IsTow() {
			job.Part = views.parts[o.Part.Index]
		}
		if w := worth(job); !math.IsNaN(w) {
			return w
		}
		return 0
	})
}
