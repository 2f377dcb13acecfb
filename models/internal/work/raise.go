package work

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
)

// A Part is one of the plant's parts, with the work that it may need.
type Part struct {
	*plant.Part
	preventive *Order
	atOnce     float64 // what the job that is noted for it restores; see atOnce
	task       *Task   // of preventive work, if there is one
	site       *Site
	jobs       []job // the repair of each mode, and then preventive work
}

type job struct {
	task      *Task
	durations draw.Series
}

// AddParts takes on a component's parts, which must come in the plant's order. There is a repair for
// each of the component's failures. The preventive task may be nil.
func (office *Office) AddParts(fitted []plant.Part, preventive *Task, repairs []*Task) []Part {
	parts := make([]Part, len(fitted))
	for i := range parts {
		p, key := &parts[i], fitted[i].Key
		*p = Part{Part: &fitted[i], task: preventive, site: office.sites[fitted[i].Asset.Index]}
		for _, t := range repairs {
			p.jobs = append(p.jobs, job{t, draw.Series{Key: key.Named(t.Name).Named("duration")}})
		}
		p.jobs = append(p.jobs, job{preventive, draw.Series{Key: key.Named("preventive")}})
		office.parts = append(office.parts, p)
	}
	return parts
}

// Part returns the office's record of a part.
func (office *Office) Part(p *plant.Part) *Part { return office.parts[p.Index] }

func (p *Part) reset() {
	p.preventive, p.atOnce = nil, 0
	for i := range p.jobs {
		p.jobs[i].durations.Rewind()
	}
}

// Maintainable reports whether the part has a preventive task.
func (p *Part) Maintainable() bool { return p.task != nil }

// Ordered reports whether preventive work on the part is open.
func (p *Part) Ordered() bool { return p.preventive != nil || p.atOnce > 0 }

// Supplied returns when the preventive work that is open will have its spare, and whether that is too far
// off for a vessel to be called yet.
func (p *Part) Supplied() (at des.Time, early bool) {
	if o := p.preventive; o != nil && o.state == awaitingPart {
		return o.spare, o.early()
	}
	return 0, false
}

// RaiseRepair raises the order for a failure. The caller may defer it, and must then place it.
func (office *Office) RaiseRepair(m *plant.Mode) *Order {
	p, failure, spare := office.Part(m.Part), m.Failure, unclaimed
	r := &p.jobs[m.Index]
	if stale := p.preventive; stale != nil && failure.Restores.Age == 1 {
		if stale.Task.Store == r.task.Store { // the repair inherits the spare that was meant for this part
			spare, stale.spare = stale.spare, unclaimed
		}
		stale.drop()
	}
	p.SettleHealth()
	o := p.newOrder(ledger.Corrective, r.task, &r.durations)
	o.mode, o.restores, o.output, o.Urgency = m, failure.Restores.Age, failure.Output, Ordinary
	if o.spare = spare; failure.Output == 0 {
		o.Urgency = Urgent
	}
	office.books.CountBacklog(+1)
	m.AwaitRepair()
	p.Asset.Refresh()
	return o
}

// Maintain orders preventive work that restores the share q of the part's age. It never makes a
// second order: one that is open is made deeper or more urgent, and a part that is to be replaced
// anyway gets none.
func (p *Part) Maintain(q float64, urgency Urgency) {
	o := p.preventive
	switch {
	case p.AwaitsReplacement():
		return
	case o == nil && p.noteAtOnce(q):
		return
	case o == nil:
		o = p.newOrder(ledger.Replacement, p.task, &p.jobs[len(p.jobs)-1].durations)
		p.preventive = o
	case q <= o.restores && urgency <= o.Urgency:
		return
	case o.state == manned && o.Task.Store != nil && o.spare < 0:
		o.followUp, q = max(o.followUp, q), o.restores // the team has no spare with it
	}
	if o.state != manned {
		o.withdraw()
	}
	if o.Urgency == Opportune && urgency > Opportune {
		o.office.books.CountBacklog(+1)
	}
	o.restores, o.Urgency = max(o.restores, q), max(o.Urgency, urgency)
	if o.state != manned {
		o.Place()
	}
}
