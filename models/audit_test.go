package models_test

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// An audit follows a replication's trace, holds each step to the rules, and keeps books of its own.
type audit struct {
	*rapid.T
	farm *models.Farm
	sim  *models.Simulation

	now     des.Time
	orders  map[int]*auditedOrder
	boats   map[boatID]*auditedBoat
	teams   map[string]int // by asset: the order that has a team
	outputs map[string]models.Record
	causes  map[string]float64 // turbine-hours stopped
	moored  int
	plans   map[string]des.Time // by vessel: the last daily plan
	shifts  []auditedShift      // of the farm's technicians

	transfers, aborted int

	technicians                          int // the farm's own, in teams
	taskCosts, logistics, labour, others float64
	downtime, lostMWh, potentialMWh      float64
}

type boatID struct {
	vessel string
	number int
}

type auditedBoat struct {
	hired, out         bool
	teams, technicians int
	setOut, passage    des.Time
	aborted            bool // on this trip
	cutAt              des.Time
	staffed            bool     // it has carried the farm's technicians on this trip
	away, back         des.Time // its latest port call
}

type auditedOrder struct {
	models.Record
	task          *models.Task // nil for a tow
	left          float64      // hours
	boat          boatID
	technicians   int
	sent, started des.Time // -1 if not
}

func newAudit(t *rapid.T, model *models.Model, sim *models.Simulation) *audit {
	return &audit{
		T: t, farm: model.Farm(), sim: sim,
		orders: map[int]*auditedOrder{}, boats: map[boatID]*auditedBoat{}, teams: map[string]int{}, outputs: map[string]models.Record{}, causes: map[string]float64{},
		plans: map[string]des.Time{},
	}
}

func (a *audit) require(ok bool, r models.Record, rule string) {
	if !ok {
		a.Fatalf("%s: %+v", rule, r)
	}
}

func (a *audit) vessel(name string) *models.Vessel {
	switch i := slices.IndexFunc(a.farm.Vessels, func(v models.Vessel) bool { return v.Name == name }); name {
	case "port":
		return &models.Vessel{Name: name, Teams: a.farm.Port.Crews, Shift: a.farm.Port.Shift, OwnCrew: true, CrewHourlyRate: a.farm.Port.CrewHourlyRate}
	case "remote":
		return &models.Vessel{Name: name}
	default:
		return &a.farm.Vessels[i]
	}
}

func (a *audit) boat(id boatID) *auditedBoat {
	if a.boats[id] == nil {
		ashore := id.vessel == "port" || id.vessel == "remote"
		a.boats[id] = &auditedBoat{hired: ashore, out: ashore}
	}
	return a.boats[id]
}

func (a *audit) follow(r models.Record) {
	if r.Event == "delay" {
		return
	}
	a.require(r.Time >= a.now, r, "time ran backwards")
	a.accrue(r.Time)
	switch o := a.orders[r.Order]; r.Event {
	case "order":
		a.require(o == nil, r, "an order was raised twice")
		a.orders[r.Order] = &auditedOrder{Record: r, task: a.task(r), left: r.Value, sent: -1, started: -1}
	case "send", "start", "pause", "done", "drop":
		a.require(o != nil, r, "an order that is not open was worked on")
		a.followOrder(o, r)
	case "hold":
		a.require(o.task == nil && a.farm.Forecast != weather.Forecast{}, r, "something other than a tow under a forecast was held up")
		o.left += r.Value
	case "call", "hire", "release", "set out", "back", "abort", "port call", "extend":
		a.followBoat(a.boat(boatID{r.Vessel, r.Boat}), a.vessel(r.Vessel), r)
	case "output":
		a.outputs[r.Asset] = r
		a.require((r.Value == 0) == (r.Detail != ""), r, "a stop must have a cause, and nothing else may")
	case "mischief":
		a.others += r.Value
	case "reorder", "delivery":
		a.require(r.Value >= 0, r, "a spare was fitted before it came")
	}
}

func (a *audit) task(r models.Record) *models.Task {
	name, _, _ := strings.Cut(r.Component, " ")
	i := slices.IndexFunc(a.farm.Components, func(c models.Component) bool { return c.Name == name })
	if i < 0 {
		return nil
	}
	switch c := &a.farm.Components[i]; r.Detail {
	case "preventive":
		for _, o := range a.orders {
			a.require(o.Detail != r.Detail || o.Asset != r.Asset || o.Component != r.Component, r, "a part has two preventive orders")
		}
		return c.Preventive
	case "damage":
		return &c.Damage.Repair
	case "health":
		return &c.Health.Repair
	case "service":
		return &c.Services[0].Task
	default:
		return &c.Failures[slices.IndexFunc(c.Failures, func(m models.FailureMode) bool { return m.Name == r.Detail })].Repair
	}
}

func (a *audit) followOrder(o *auditedOrder, r models.Record) {
	switch r.Event {
	case "send":
		a.send(o, r)
	case "start":
		a.require(o.sent >= 0, r, "work started with no team")
		o.started = r.Time
		if o.task == nil {
			o.left = r.Value
		}
		if r.Detail == "tow out" {
			a.moored--
		}
	case "pause":
		b := a.boat(o.boat)
		cut := b.aborted && b.cutAt == r.Time || o.boat.vessel == "remote" && o.task.Limits != weather.Limits{} && a.farm.Forecast != weather.Forecast{}
		a.require(o.task != nil && (!o.task.Unbroken || o.boat.vessel == "port") || cut && (o.task != nil || o.started < 0), r, "unbroken work was broken off")
		before := o.left
		if a.recall(o, r); cut && o.task != nil && o.task.Unbroken {
			o.left = before
		}
		a.require(math.Abs(o.left-r.Value) < 1e-6 && (o.left > 0 || cut), r, "progress was not carried over")
	case "done":
		a.require(o.sent >= 0, r, "work was done with no team")
		a.recall(o, r)
		a.require(math.Abs(o.left) < 1e-6, r, "a job ended early or late")
		a.require(o.task == nil || !o.task.Tow || r.Vessel == "port", r, "work for the port was done at sea")
		a.taskCosts += r.Value
		if r.Detail == "tow in" {
			a.moored++
			a.require(a.farm.Port.Slots == 0 || a.moored <= a.farm.Port.Slots, r, "the quay is over-full")
		}
		delete(a.orders, r.Order)
	case "drop":
		if o.sent >= 0 {
			a.recall(o, r)
		}
		delete(a.orders, r.Order)
	}
}

func (a *audit) send(o *auditedOrder, r models.Record) {
	o.boat, o.technicians, o.sent = boatID{r.Vessel, r.Boat}, int(r.Value), r.Time
	b, v := a.boat(o.boat), a.vessel(r.Vessel)
	a.require(b.hired && b.out, r, "a team came from a boat that is not there")
	a.require(a.teams[r.Asset] == 0, r, "an asset has two teams")
	a.require(o.task == nil || r.Vessel == "port" || r.Vessel == "remote" && o.task.Remote || slices.Contains(o.task.Vessels, r.Vessel), r, "the wrong vessel came")
	a.teams[r.Asset] = r.Order
	b.teams, b.technicians = b.teams+1, b.technicians+o.technicians
	a.require(v.Teams == 0 || b.teams <= v.Teams, r, "a boat has too many teams")
	a.require(v.Passengers == 0 || b.technicians <= v.Passengers, r, "a boat has too many passengers")
	if !v.OwnCrew {
		a.technicians += o.technicians
		a.require(a.farm.Technicians.Count == 0 || a.technicians <= a.onDuty(), r, "technicians are double-booked")
	}
	a.requireOperations(o, v, r)
}

func (a *audit) recall(o *auditedOrder, r models.Record) {
	b, v := a.boat(o.boat), a.vessel(o.boat.vessel)
	a.endSpell(o, b, v, r)
	hours := 0.0
	if o.started >= 0 {
		hours = (r.Time - o.started).In(hour)
	}
	o.left -= hours
	a.labour += hours * float64(v.CrewHourlyRate)
	if !v.OwnCrew {
		a.labour += hours * float64(o.technicians) * float64(a.farm.Technicians.HourlyRate)
		a.technicians -= o.technicians
	}
	b.teams, b.technicians, a.teams[r.Asset] = b.teams-1, b.technicians-o.technicians, 0
	o.sent, o.started = -1, -1
}

// within reports whether x is in a range that may wrap round.
func within[T cmp.Ordered](x, from, to T) bool {
	if from < to {
		return from <= x && x < to
	}
	return from <= x || x < to
}

func (a *audit) followBoat(b *auditedBoat, v *models.Vessel, r models.Record) {
	switch r.Event {
	case "call":
		a.require(!b.hired, r, "a boat was called while on hire")
		a.logistics += r.Value
	case "hire", "release":
		a.require(b.hired == (r.Event == "release") && !b.out, r, "a boat was hired twice, or let go at work")
		b.hired, b.back = !b.hired, 0
	case "set out", "back":
		a.require(b.hired && b.out == (r.Event == "back") && b.teams == 0, r, "a boat sailed twice, or left a team behind")
		if b.out {
			a.endTrip(b, v, r)
		} else {
			b.setOut, b.passage, b.aborted = r.Time, hour.Times(r.Value), false
		}
		if b.out = !b.out; b.out && v.Hire == models.Permanent && !v.StaysOffshore {
			a.logistics += float64(v.Terms.DispatchCost)
		}
	case "abort":
		a.require(b.out && a.farm.Forecast != weather.Forecast{}, r, "a trip was cut short under a perfect forecast, or in port")
		if !b.aborted {
			a.aborted++
		}
		b.aborted, b.cutAt = true, r.Time
	case "port call":
		a.require(b.hired && b.teams == 0, r, "a boat left its teams for a port call")
		b.away, b.back = r.Time, r.Time+hour.Times(r.Value)
	case "extend":
		a.require(b.hired && v.Extend > 0, r, "a charter was extended that may not be")
	}
}

// finish pays for the spells that the horizon has cut short.
func (a *audit) finish(horizon des.Time) {
	a.accrue(horizon)
	for _, o := range a.orders {
		if o.sent >= 0 && o.sent < horizon {
			a.recall(o, models.Record{Time: horizon, Asset: o.Asset})
		}
	}
	a.requireRest()
}

// accrue adds what runs with time, hour by hour, up to t.
func (a *audit) accrue(t des.Time) {
	days := (t - a.now).In(day)
	for id, b := range a.boats {
		if v := a.vessel(id.vessel); b.hired {
			a.logistics += days*float64(v.DayRate+24*v.Fuel.Sailing) + monthlyRates(v, a.now, t)
			a.labour += days * float64(v.CrewDayRate)
		}
	}
	if port := a.farm.Port; port != nil {
		a.logistics += days * (float64(port.DailyFee)*float64(a.moored) + float64(port.AnnualFee)/365.25)
	}
	missing := 0.0
	for _, p := range a.farm.Layout {
		if output, ok := a.outputs[p.Name]; ok && p.Type == models.DefaultType {
			missing += 1 - output.Value
			if output.Value == 0 {
				a.causes[output.Detail] += 24 * days
				a.downtime += 24 * days
			}
		}
	}
	for a.now < t {
		next := min((a.now/hour+1)*hour, t)
		each := (next - a.now).In(hour) * a.farm.Turbine.Power * a.farm.Turbine.Curve.Share(a.sim.Weather(a.now).Wind)
		a.potentialMWh, a.lostMWh, a.now = a.potentialMWh+each*float64(a.farm.Turbines), a.lostMWh+each*missing, next
	}
}
