package models

import (
	"errors"
	"fmt"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Urgency says whether an order or a call brings a vessel, and on what terms.
type Urgency uint8

// The degrees of urgency. A failure that stops its asset is Urgent; any other, and a service, is Ordinary.
const (
	// Opportune work calls no vessel. It is done, after all other work, by one that is there anyway.
	Opportune Urgency = iota
	// Ordinary work calls its vessel.
	Ordinary
	// Urgent work calls it on expedited terms, unless it is already on its way.
	Urgent
)

// A Planner is a policy's means of acting. Its methods change no part: the work follows when the
// decider has returned. A request that makes no sense ends the run with an error.
type Planner struct {
	engine *des.Engine
	end    des.Time
	timer  *des.Kind[Opportunity]
	timers []des.Handle // by Signal, less 1
	repair *work.Order  // of the failure that the policy is being told about
}

// Now returns the simulated time.
func (p *Planner) Now() des.Time { return p.engine.Now() }

// Replace orders a part's preventive replacement.
func (p *Planner) Replace(part *Part, urgency Urgency) { p.Repair(part, 1, urgency) }

// Renew orders the preventive replacement of every part in a group.
func (p *Planner) Renew(g *Group, urgency Urgency) {
	for _, part := range g.parts {
		p.Replace(part, urgency)
	}
}

// Repair orders preventive work that takes away the given share of a part's age.
//
// Ordering twice is harmless: an open order is only ever made deeper or more urgent. A part whose
// failure will replace it gets no order, and an open order is dropped if the part so fails first.
func (p *Planner) Repair(part *Part, restores float64, urgency Urgency) {
	if part == nil || !part.work.Maintainable() || !(restores > 0 && restores <= 1) {
		p.refuseRepair(part, restores)
	} else {
		part.work.Maintain(restores, work.Urgency(urgency))
	}
}

func (p *Planner) refuseRepair(part *Part, restores float64) {
	switch {
	case part == nil:
		p.refuse(errors.New("it ordered work on no part"))
	case !part.work.Maintainable():
		p.refuse(fmt.Errorf("it ordered work on %s, which has no preventive task", part.Population().Name()))
	default:
		p.refuse(fmt.Errorf("it ordered work that restores %v; that must be above 0 and at most 1", restores))
	}
}

// Call asks for a [CrewOnSite] with the fleet, whatever its backlog. If none of its vessels is on
// hire or on its way, one is called; a campaign vessel comes on its own dates.
func (p *Planner) Call(f *Fleet, urgency Urgency) {
	if f == nil {
		p.refuse(errors.New("it called no fleet"))
		return
	}
	f.hire.Own.Ask(work.Urgency(urgency), 0)
}

// CallFor asks for a [CrewOnSite] with any fleet that can do a component's preventive work. Whether a
// vessel is called, and which, is decided as it is for an order, except that the vessel's CallAt does
// not hold it back.
//
// If the orders for that work all await spares, the vessel is called to arrive with the first. While that is
// further off than its lead time, CallFor asks nothing and returns false. For [Opportune] orders, a [WorkLeft]
// then says when to ask again.
func (p *Planner) CallFor(component *Population, urgency Urgency) (asked bool) {
	if component == nil || component.need == nil {
		p.refuse(errors.New("it called a vessel for a component that has no preventive task"))
		return false
	}
	from, early := component.firstSupplied()
	if !early {
		component.need.Ask(work.Urgency(urgency), from)
	}
	return !early
}

// firstSupplied is [work.Part.Supplied] for the first of the parts that have work on order.
func (p *Population) firstSupplied() (first des.Time, early bool) {
	if p.need.Task.Store == nil {
		return 0, false
	}
	first = des.Never
	for _, part := range p.parts {
		if at, tooEarly := part.work.Supplied(); part.Ordered() && at < first {
			first, early = at, tooEarly
		}
	}
	if first == des.Never {
		return 0, false
	}
	return first, early
}

// Defer puts off, until the given time, the repair of the failure that the policy is being told
// about. At any other opportunity it does nothing.
func (p *Planner) Defer(until des.Time) {
	if p.repair != nil {
		p.repair.Defer(until)
	}
}

// SetTimer asks for a [Timer] at the given time, in place of whatever the signal was set for.
// [des.Never] just clears it.
func (p *Planner) SetTimer(signal Signal, at des.Time) {
	p.remind(at, Opportunity{Kind: Timer, Signal: signal})
}

// AwaitWindow asks for a [Window] at the fleet's [Fleet.NextWindow] for the given time at work, in
// place of whatever the signal was set for.
func (p *Planner) AwaitWindow(signal Signal, f *Fleet, work des.Time) {
	p.remind(f.NextWindow(work), Opportunity{Kind: Window, Fleet: f, Signal: signal})
}

func (p *Planner) remind(at des.Time, o Opportunity) {
	if o.Signal < 1 || int(o.Signal) > len(p.timers) {
		p.refuse(errors.New("it used a signal that is not from Setup.NewSignal"))
		return
	}
	timer := &p.timers[o.Signal-1]
	p.engine.Cancel(*timer)
	if at < p.end {
		*timer = p.timer.At(at, o)
	}
}

func (p *Planner) refuse(err error) { p.engine.Stop(fmt.Errorf("the policy is at fault: %w", err)) }
