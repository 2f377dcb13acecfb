package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Money is an amount in the scenario's currency.
type Money float64

// A Farm describes a wind farm and the means of maintaining it. Only Horizon, the turbines and one
// component are needed: whatever is left at its zero value costs nothing and limits nothing.
type Farm struct {
	Horizon des.Time // the span that is measured
	WarmUp  des.Time // simulated before it, and not measured

	Turbines int         // how many, where there is no Layout
	Turbine  Rating      // of the turbines that have no other type
	Types    []AssetType // further types, for a Layout to use
	Layout   []Placement

	PortDistance float64  // km
	Latitude     *float64 // degrees north, for limits of daylight
	Weather      *weather.Record
	WeatherOrder weather.Order
	Forecast     weather.Forecast // by which decisions are made
	WindShear    float64          // the exponent that scales the record's wind to hub height
	Losses       float64          // the share of output lost to wakes and in cables, at all times

	EnergyPrice     power.Price
	DowntimePenalty Money // for each hour that a turbine is stopped
	FixedCosts      []FixedCost
	DiscountRate    float64 // a year
	Inflation       float64 // of costs, a year

	Technicians Technicians
	Dispatch    Dispatch
	Vessels     []Vessel
	Port        *Port
	Spares      []Spare

	Components    []Component
	PartialRepair PartialRepair
	Prognosis     Prognosis
	Processes     []Process
}

// A Rating says what a turbine produces. Without Power, a farm has no energy figures; with it, it
// needs either a Curve or a CapacityFactor.
type Rating struct {
	Power          float64 // MW
	Curve          power.Curve
	CapacityFactor float64
	HubHeight      float64 // m; 0 takes the wind as recorded
}

// An AssetKind is the role of an asset in the plant.
type AssetKind int

// Turbines produce. Substations and cables carry the output of everything behind them.
const (
	Turbine AssetKind = iota
	Substation
	Cable
)

// String returns the kind's name in lower case.
func (k AssetKind) String() string { return [...]string{"turbine", "substation", "cable"}[k] }

// DefaultType is the name of the type of turbine that [Farm.Turbine] rates.
const DefaultType = "turbine"

// An AssetType is a make of turbine, substation or cable.
type AssetType struct {
	Name   string
	Kind   AssetKind
	Rating Rating // of a turbine
}

// A Placement puts one asset in the layout.
type Placement struct {
	Name  string
	Type  string  // "" is the DefaultType
	X, Y  float64 // km east and north of any origin
	Feeds string  // the next asset towards the grid; "" is the grid itself
}

// A FixedCost is paid whatever happens.
type FixedCost struct {
	Name    string
	PerYear Money
}

// Technicians are the farm's own, shared by all vessels that have no crew of their own.
type Technicians struct {
	Count      int      // 0 is as many as are ever needed
	Salary     Money    // each, a year
	HourlyRate Money    // each, for an hour of work on an asset
	Hours      des.Time // the longest working day, travel included; rest follows until a day after its start. 0 is any
	Rota       Rota
}

// A Rota is a time at work and then a time on leave, in turns. All are paid. The zero Rota has no leave.
type Rota struct{ Work, Leave des.Time }

// onDuty returns how many of the technicians are not on leave; 0 is any number.
func (t Technicians) onDuty() int {
	if t.Rota.Work <= 0 {
		return t.Count
	}
	return int(des.Time(t.Count) * t.Rota.Work / (t.Rota.Work + t.Rota.Leave))
}

// Dispatch says how work is given out. With the zero value teams move on as they finish, a service that is
// begun waits for repairs, and the oldest order goes first. See also [Setup.Rank].
type Dispatch struct {
	Daily      bool // a fleet that commutes plans once a day, from the orders raised before its shift, and each team does one job
	BegunFirst bool // a service or preventive job that is begun ranks with repairs
	ByValue    bool // of the repairs, the one that saves the most revenue for an hour of work goes first
}

// A Spare is a kind of part that is kept in stock. Its price is in the cost of the task that fits it.
type Spare struct {
	Name        string
	Stock       int  // at the start
	ReorderAt   *int // more are ordered when those unclaimed, in stock or on order, fall to this; nil replaces each one used
	Batch       int  // how many are ordered at once; 0 is 1
	LeadTime    des.Time
	HoldingCost Money // for each one in stock, a year
}

// A Port repairs the floating turbines that are towed to it.
type Port struct {
	Distance       float64 // km; 0 is the farm's PortDistance
	Slots          int     // turbines at the quay, or on their way to it, at once; 0 is any number
	Crews          int     // jobs at once; 0 is any number
	Shift          Shift
	AnnualFee      Money
	DailyFee       Money // for each turbine at the quay
	CrewHourlyRate Money // for each crew at work
}

// A FailureAge is a rule for what a partial repair does to the age at which a part will fail.
type FailureAge int

// The rules, for a repair that restores the share q of a part's age.
const (
	// Redraw makes it that of a part which has survived to the new age. The part keeps the cumulative
	// hazard that it had left, so slight work moves it only slightly.
	Redraw FailureAge = iota
	// Keep leaves it.
	Keep
	// Blend makes it q times a fresh life plus 1-q times the old failure age.
	Blend
)

// PartialRepair says how preventive work that is less than a replacement acts and is priced.
type PartialRepair struct {
	CostExponent float64 // work that restores q costs FixedCost + Cost * q^CostExponent; 0 is 1
	FailureAge   FailureAge
}

// Prognosis is what policies know of the age at which a part will fail. With the zero value they
// know only the mean life.
type Prognosis struct {
	Known bool    // they see the true failure age,
	Error float64 // times a log-normal error with median 1 and this sigma
}
