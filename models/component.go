package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/health"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Component is a kind of part. An asset is its parts in series.
type Component struct {
	Name   string
	On     []string // the asset types that have it; none is every type of turbine
	Count  int      // parts on each asset; 0 is 1
	Ageing Clock

	Failures   []FailureMode
	Damage     *Damage
	Health     *Health
	Monitoring *Monitoring
	Services   []Service
	Preventive *Task // the work that policies may order
}

// A Clock says which time counts.
type Clock int

// The clocks by which a part may age.
const (
	// Operating counts only the time for which the asset is running.
	Operating Clock = iota
	// Calendar counts all time.
	Calendar
)

// A FailureMode is one way in which a part fails. It has a Life or a Rate.
type FailureMode struct {
	Name   string
	Life   life.Distribution // the age at which it strikes
	Rate   life.Rate         // or how often it strikes, whatever the age
	Output float64           // the share of output left until the repair; 0 stops the asset
	// Restores is the share of the part's age, and of its lost health, that the repair takes away. Nil
	// renews the part if the failure has a Life, and restores only its health if it has a Rate.
	Restores *float64
	Repair   Task
}

// Damage strikes a part as a Poisson process in its age. Minor damages are counted and paid for;
// a major one stops the asset until the part is replaced.
type Damage struct {
	Arrivals  life.Arrivals
	Major     float64 // the probability that a damage is major
	MinorCost Money
	Repair    Task
}

// Health gives a turbine's part an index that falls day by day and scales the turbine's output.
// The part fails when the index gives out, and work gives back the share of the loss that it
// restores; all of it, if the work states no share.
type Health struct {
	Index  health.Index
	Repair Task
}

// Monitoring is a condition monitor that a [Strategy] may buy for a component. Its alarm orders the
// component's preventive replacement.
type Monitoring struct {
	Investment    Money     // for each asset, at the start
	RunningCost   Money     // for each asset, a year
	Detectability float64   // the probability that a coming failure is detected
	Efficiency    float64   // the share of the Interval by which the alarm precedes the failure
	Interval      des.Time  // from the first detectable sign to the failure (P-F)
	FalseAlarms   life.Rate // for each part
	Detects       []string  // the failures that it can see; none is all that have a Life
}

// A Service is routine work on each part of a component. It falls due Every so often, or On fixed
// dates. One that falls due while the last is still open is missed.
type Service struct {
	Name     string
	Every    des.Time
	First    *des.Time // when it first falls due; nil is after one interval
	Pauses   bool      // the interval counts only operating time
	On       []Date
	Restores float64 // the share of the part's age, and of its lost health, that it takes away
	Task     Task
	// KeepsHealth says that a Restores of 0 is meant for health too, which is otherwise restored in full.
	KeepsHealth bool
}

// A Task is the work, the people and the money that a job takes.
type Task struct {
	Duration    life.Distribution // hands-on time; nil is none
	Technicians int
	Vessels     []string       // any one of them will do; none is the farm's only vessel
	Remote      bool           // it needs no vessel
	Tow         bool           // it is done in port, and Vessels are the tugs
	Unbroken    bool           // it cannot be left and taken up again
	Limits      weather.Limits // for this work alone, besides its vessel's
	Stop        Stop
	Priority    int // the higher goes first
	Spare       string
	Cost        Money
	FixedCost   Money // the part of the cost that a partial repair does not scale
}

// A Stop says when work keeps its asset from running.
type Stop int

// The ways in which work stops an asset.
const (
	// WhileWorking stops it only while a team is on it.
	WhileWorking Stop = iota
	// UntilDone leaves it off from the first team's arrival until the job is finished.
	UntilDone
	// NoStop lets it run.
	NoStop
)

// tasks calls visit with each of the component's tasks and its path within the component.
func (c *Component) tasks(visit func(path string, t *Task)) {
	for i := range c.Failures {
		visit("failures."+c.Failures[i].Name, &c.Failures[i].Repair)
	}
	if c.Damage != nil {
		visit("damage.repair", &c.Damage.Repair)
	}
	if c.Health != nil {
		visit("health.repair", &c.Health.Repair)
	}
	for i := range c.Services {
		visit("services."+c.Services[i].Name, &c.Services[i].Task)
	}
	if c.Preventive != nil {
		visit("preventive", c.Preventive)
	}
}
