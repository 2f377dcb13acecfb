package work

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/life"
)

// An Order is one job, from when it is raised until it is done or dropped. Other rooms read its
// fields, and change it only through its methods.
type Order struct {
	office  *Office
	tickets []ticket // its places in backlogs, while it is queued
	details
}

type details struct {
	Serial    int
	Site      *Site
	Part      *Part // nil for a tow
	Task      *Task
	Remaining des.Time
	Urgency   Urgency
	Begun     bool
	Standing  Standing
	Watched   bool    // the Ranking sets this, to hear when the order leaves its backlogs
	Lane      int     // in which it waits,
	Worth     float64 // where the higher goes first
	Raised    des.Time

	state     state
	expected  bool        // its spare is near; unless it is opportune, it is among its task's Expected
	line      ledger.Line // Corrective, Replacement (for all preventive work), Service, or Logistics for a tow
	mode      *plant.Mode // the failure that it repairs
	routine   *routine    // the service that it is
	by        *books.Log  // the last boat to work on it
	restores  float64
	followUp  float64  // what was asked for when it was too late to deepen this job
	output    float64  // the share of the asset's output that it leaves
	notBefore des.Time // as the policy has asked
	spare     des.Time // when its spare is to hand, or unclaimed
	release   des.Handle
}

// unclaimed is the spare of an order that has claimed none.
const unclaimed des.Time = -1

type state uint8

const (
	deferred     state = iota // new, or put off by the policy
	awaitingPart              // its spare is on its way
	parked                    // it needs its turbine in port, or back from there
	queued                    // in the backlog of each fleet that can do it
	manned                    // a team is on it, or on its way
)

// maxOpenOrders is the most that one asset may have. Only faults that leave it running, and come
// faster than they are mended, can pile up so.
const maxOpenOrders = 2000

// IsTow reports whether the order is a tow to port or back.
func (o *Order) IsTow() bool { return o.Part == nil }

// IsPreventive reports whether the order is preventive work.
func (o *Order) IsPreventive() bool { return o.line == ledger.Replacement }

// IsService reports whether the order is a service.
func (o *Order) IsService() bool { return o.routine != nil }

// Output returns the share of its asset's output that the order leaves.
func (o *Order) Output() float64 { return o.output }

// CostsOutput reports whether the asset will produce more once the order is done.
func (o *Order) CostsOutput() bool { return o.output < 1 }

// UnbrokenTime returns the time at work that the order needs in one window at sea, if it cannot be broken off.
func (o *Order) UnbrokenTime() des.Time {
	if o.Task.Unbroken && !o.Task.Tow {
		return o.Remaining
	}
	return 0
}

// Technicians returns the size of the team that a boat must find for the order.
func (o *Order) Technicians() int {
	if o.IsTow() {
		return 0
	}
	return o.Task.Technicians
}

// newOrder raises an order. The caller fills in its details and then places it.
func (p *Part) newOrder(line ledger.Line, t *Task, durations *draw.Series) *Order {
	s, office := p.site, t.office
	o := s.blankOrder(line, t)
	o.Part, o.Remaining = p, t.constant
	if t.varies {
		o.Remaining = life.Draw(t.Duration, office.draws.Next(durations))
	}
	if s.orders = append(s.orders, o); len(s.orders) > maxOpenOrders {
		office.engine.Stop(fmt.Errorf("%s has over %d open orders by %v: its faults come faster than they can be repaired; add vessels or technicians",
			s.Name, maxOpenOrders, office.engine.Now()))
	}
	office.books.CountOrders(+1)
	o.note("order", nil, o.Remaining.In(des.Hour))
	return o
}

func (s *Site) blankOrder(line ledger.Line, t *Task) *Order {
	office := s.office
	if len(office.unused) == 0 {
		office.all = append(office.all, &Order{office: office})
		office.unused = append(office.unused, office.all[len(office.all)-1])
	}
	o := office.unused[len(office.unused)-1]
	office.unused = office.unused[:len(office.unused)-1]
	office.serial++
	o.tickets = o.tickets[:0]
	o.details = details{}
	o.Serial, o.line, o.Site, o.Task, o.output, o.spare = office.serial, line, s, t, 1, unclaimed
	o.Raised = office.engine.Now()
	return o
}

// drop closes an order whose work is no longer needed.
func (o *Order) drop() {
	s := o.Site
	if o.state == manned {
		o.recall()
	}
	o.wakeFleets()
	o.withdraw()
	if o.spare >= 0 {
		o.Task.Store.giveBack(o.spare)
	}
	o.note("drop", nil, 0)
	o.close()
	s.reviewTow()
	s.Refresh()
}

// close forgets an order that is in no backlog and has no team.
func (o *Order) close() {
	s, office := o.Site, o.office
	office.unused = append(office.unused, o)
	switch {
	case o.IsTow():
		s.tow = nil
		return
	case o.mode != nil:
		o.mode.Clear()
	case o.routine != nil:
		o.routine.open = false
	default:
		o.Part.preventive = nil
	}
	if office.books.CountOrders(-1); o.routine == nil && o.Urgency > Opportune {
		office.books.CountBacklog(-1)
	}
	last := len(s.orders) - 1
	for i := slices.Index(s.orders, o); i < last; i++ { // too few to be worth a call of copy
		s.orders[i] = s.orders[i+1]
	}
	s.orders = s.orders[:last]
}

// note is small enough to inline, so it costs one comparison while tracing is off.
func (o *Order) note(event string, by *books.Log, value float64) {
	if o.office.books.Trace != nil {
		o.record(event, by, value)
	}
}

func (o *Order) record(event string, by *books.Log, value float64) {
	r := books.Record{Event: event, Asset: o.Site.Name, Order: o.Serial, Detail: o.Task.Name, Value: value}
	switch berth := o.Site.berth; {
	case !o.IsTow():
		r.Component = o.Part.Label()
	case berth == onSite || berth == towedIn:
		r.Detail = "tow in"
	default:
		r.Detail = "tow out"
	}
	if by != nil {
		by.Sign(&r)
	}
	o.office.books.Record(r)
}
