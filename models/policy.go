package models

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/dispatch"
)

// A Strategy is one way of maintaining a farm: a policy, and the monitors that it buys.
// Failures are repaired and services done under every strategy.
type Strategy struct {
	Name     string
	Policy   Policy   // nil orders nothing
	Monitors []string // the components whose Monitoring is bought
}

func (s Strategy) check(f *Farm) error {
	for i, name := range s.Monitors {
		if !slices.ContainsFunc(f.Components, func(c Component) bool { return c.Name == name && c.Monitoring != nil }) {
			return Faults{{"monitors", fmt.Sprintf("there is no component %q with a monitoring block; add one, or take it off the list", name)}}
		}
		if slices.Index(s.Monitors, name) < i {
			return Faults{{"monitors", fmt.Sprintf("%q is listed twice", name)}}
		}
	}
	return nil
}

// A Policy decides what preventive work is done, and when. It is an immutable description, shared
// by all workers.
//
// A policy may also have a method Check() error, for what would be wrong with it on any farm. A
// scenario then reports those faults even when the farm is too unsound to prepare the policy on.
type Policy interface {
	// Prepare returns the decider for one simulation, or says what the farm lacks for this policy.
	// It is called once for each simulation, which then plays many replications: a decider that
	// keeps state clears it at [Start]. An error that is [Faults] names the policy's keys at fault.
	Prepare(*Setup) (Decider, error)
}

// A Decider is called at each opportunity, and acts through the planner.
type Decider func(Opportunity, *Planner)

// An Opportunity is a moment at which a policy may act.
type Opportunity struct {
	Kind   OpportunityKind
	Part   *Part  // that has failed, been damaged, raised an alarm or crossed a threshold
	Fleet  *Fleet // whose crew is on site, whose window has opened, or that has left work
	Signal Signal // of the threshold, timer or window
}

// An OpportunityKind says what has happened. More may be added, so ignore those you do not know.
type OpportunityKind int

// The kinds of opportunity.
const (
	// Start begins a replication.
	Start OpportunityKind = iota
	// Failure is a part's failure by wear, chance or loss of health.
	Failure
	// Incident is a failure that a [Process] has caused, such as a critical shock.
	Incident
	// MinorDamage has been added to the count of the part's [Group].
	MinorDamage
	// MajorDamage has broken the part.
	MajorDamage
	// Alarm is a monitor's warning. The part's replacement has been ordered.
	Alarm
	// Threshold is a crossing that the policy asked for with [Setup.Watch].
	Threshold
	// Timer is a time that the policy asked for with [Planner.SetTimer].
	Timer
	// Window is weather that the policy asked for with [Planner.AwaitWindow].
	Window
	// CrewOnSite comes once for each call, campaign or batch of new work, when the fleet is about
	// to choose its jobs: on arrival, or for a day boat as it leaves port. Work ordered now joins in.
	CrewOnSite
	// WorkLeft is the end of a hire, with orders still in the fleet's backlog and no vessel called for them;
	// or the start of its closed season, with orders that a vessel on request might take over; or the time
	// to call one for [Opportune] work that has been awaiting its spare.
	WorkLeft
)

// String returns the kind's name in lower case.
func (k OpportunityKind) String() string {
	return [...]string{"start", "failure", "incident", "minor damage", "major damage", "alarm", "threshold", "timer", "window", "crew on site", "work left"}[k]
}

// A Signal tells a policy's thresholds and timers apart. The zero Signal is none of them.
type Signal int

// A Setup lets a policy look at a farm and ask for the thresholds and timers that it needs.
// It is good only during [Policy.Prepare].
type Setup struct {
	operator   *operator
	dispatcher dispatch.Rule
}

// Populations returns the farm's components. The slice must not be changed.
func (s *Setup) Populations() []*Population { return s.operator.views.populations }

// Population returns the named component, or an error that suggests what was meant.
func (s *Setup) Population(name string) (*Population, error) {
	return s.operator.views.population(name)
}

// Turbines returns the farm's turbines.
func (s *Setup) Turbines() []*Asset { return s.operator.views.turbines() }

// NewSignal returns a signal for a timer or a window.
func (s *Setup) NewSignal() Signal {
	p := &s.operator.planner
	p.timers = append(p.timers, des.Handle{})
	return Signal(len(p.timers))
}

// Prioritise makes vessels take a component's preventive orders most urgent first, not oldest first.
func (s *Setup) Prioritise(p *Population, urgency func(*Part) float64) {
	for _, part := range p.parts {
		var worth func() float64
		if urgency != nil {
			worth = func() float64 { return urgency(part) }
		}
		s.dispatcher.Prioritise(part.work, worth)
	}
}
