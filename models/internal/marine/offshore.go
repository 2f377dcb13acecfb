package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// A PortCall is an offshore vessel's stay in port, once in Every so long. The zero PortCall is none.
type PortCall struct{ Every, Stay des.Time }

// PortCalls returns when the vessel is away for them, if it is there from the start.
func (c *Class) PortCalls() timetable.Cycle {
	return timetable.Cycle{Every: c.PortCall.Every, Away: 2*c.Sail(c.Distance, false) + c.PortCall.Stay}
}

// callFrom counts the fleet's port calls from when its first boat came, or [des.Never]. Its boats go together.
func (f *Fleet) callFrom(t des.Time) {
	fleets := f.base.fleets[f.Backlog.Index:][:1]
	if f.family != nil {
		fleets = f.family.fleets
	}
	for _, kin := range fleets {
		kin.CatchUp()
	}
	f.calls.From = t
	for _, kin := range fleets {
		kin.findWindows()
	}
	if f.engine.Cancel(f.nextCall); t < des.Never {
		leaves, _ := f.calls.Next(t)
		f.nextCall = f.base.portCall.At(leaves, f)
	}
}

// sailToPort only keeps the books: the call is in the fleet's diary already.
func (f *Fleet) sailToPort() {
	for _, b := range f.Boats {
		if b.Present() {
			b.Log.PortCall(f.usual, f.PortCall.Stay)
		}
	}
	f.nextCall = f.base.portCall.After(f.PortCall.Every, f)
}

// sharePortCalls puts the wait in port calls, up to a time before which the fleet is not due, down to the vessel.
func (f *Fleet) sharePortCalls(until des.Time) {
	calls := &f.calls
	if f.family != nil {
		calls = &f.family.fleets[0].calls
	}
	for d := f.delays; d.SharedUntil() < until; {
		leaves, returns := calls.Next(d.SharedUntil())
		d.Share(min(leaves, until), books.ForShift)
		d.Share(min(returns, until), books.ForVessel)
	}
}

// A family is an offshore vessel and its daughter craft, whose teams all sleep aboard it.
type family struct {
	fleets  []*Fleet // the mother first
	working int      // technicians in teams
}

// Launch makes a fleet the daughter of another, with no windows while that is closed or on a port call.
func (f *Fleet) Launch(daughter *Fleet) {
	if f.family == nil {
		f.family = &family{fleets: []*Fleet{f}}
	}
	f.family.fleets, daughter.family = append(f.family.fleets, daughter), f.family
	if f.PortCall.Every > 0 {
		daughter.diary.AddBreak(&f.calls)
	}
	if f.Closed != nil {
		daughter.diary.AddBreak(f.Closed)
	}
}

// has reports whether the mother has n technicians who are in no team.
func (k *family) has(n int) bool {
	mother := k.fleets[0]
	return mother.Passengers == 0 || k.working+n <= mother.Passengers*mother.present
}

// takeBack returns a team to the family, which one of its fleets may be waiting for.
func (k *family) takeBack(n int, own *Fleet) {
	k.working -= n
	for _, f := range k.fleets {
		if (f != own || len(f.Boats) > 1) && k.fleets[0].Passengers > 0 && f.Backlog.Len() > 0 {
			f.Wake()
		}
	}
}
