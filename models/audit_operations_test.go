package models_test

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/daylight"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// The audit's rules on weather, light, port calls, daughters, daily plans and working hours.

func (a *audit) onDuty() int {
	t := a.farm.Technicians
	if t.Rota.Work == 0 {
		return t.Count
	}
	return int(math.Floor(float64(t.Count) * float64(t.Rota.Work) / float64(t.Rota.Work+t.Rota.Leave)))
}

func (a *audit) plansDaily(v *models.Vessel) bool {
	return a.farm.Dispatch.Daily && !v.StaysOffshore && v.Mother == "" && v.Towing == nil && v.Name != "port" && v.Name != "remote"
}

func (a *audit) fallible() bool { return a.farm.Forecast != weather.Forecast{} }

// requireOperations holds a team that is being sent to the rules.
func (a *audit) requireOperations(o *auditedOrder, v *models.Vessel, r models.Record) {
	if a.plansDaily(v) {
		began := r.Time - (r.Time+day-v.Shift.Start)%day
		a.require(o.Time <= began || o.Time == r.Time && o.Detail == "preventive", r, "a daily plan took an order that was raised in its shift")
		last, planned := a.plans[v.Name]
		a.require(!planned || last == r.Time || last < began, r, "a fleet planned twice in a day")
		a.plans[v.Name] = r.Time
	}
	mother := cmp.Or(v.Mother, v.Name)
	aboard, seats := 0, 0
	for id, kin := range a.boats {
		if id.vessel == mother || a.vessel(id.vessel).Mother == mother {
			aboard += kin.technicians
		}
		if id.vessel == mother && kin.hired {
			a.require(r.Time >= kin.back || r.Time < kin.away, r, "a team was sent during a port call")
			seats += cmp.Or(a.vessel(mother).Passengers, math.MaxInt32)
		}
	}
	a.require(v.Mother == "" || seats > 0 && aboard <= seats || o.technicians == 0 && seats > 0, r, "a daughter worked without its mother, or with more people than that has")
}

func (a *audit) endTrip(b *auditedBoat, v *models.Vessel, r models.Record) {
	if a.fallible() && v.Towing != nil { // a tow rides out the weather, however late that makes it
		return
	}
	a.requireHours(v, b.setOut, r)
	if a.requireLight(v.Limits, b.setOut, r); !a.fallible() {
		a.requireCalm(v.Limits, b.setOut, r)
	}
	if hours := a.farm.Technicians.Hours; hours > 0 && b.passage > 0 && b.staffed {
		a.require(r.Time-b.setOut <= hours, r, "a trip outlasted the technicians' hours")
	}
	b.staffed = false
}

// endSpell holds a team's time on an asset to the true weather, whatever was forecast.
func (a *audit) endSpell(o *auditedOrder, b *auditedBoat, v *models.Vessel, r models.Record) {
	from, worked := o.started, o.started >= 0 && o.started < r.Time || r.Event == "done"
	if from < 0 {
		from = r.Time
	}
	if o.task != nil && v.Name != "port" && v.Name != "remote" && r.Event != "" && (o.started >= 0 && (worked || r.Event == "drop") || r.Event == "done") {
		a.transfers += 2
	}
	if o.task == nil && a.fallible() {
		return
	}
	a.requireHours(v, o.sent, r)
	if worked {
		a.requireCalm(v.Limits, from, r)
	}
	if worked && o.task != nil && v.Name != "port" {
		a.requireCalm(o.task.Limits, from, r)
		a.requireLight(o.task.Limits, from, r)
	}
	if !v.OwnCrew && o.technicians > 0 {
		b.staffed = true
		a.shifts = append(a.shifts, auditedShift{o.sent, r.Time, o.technicians})
	}
}

// steps yields a time, and each whole hour after it and before the record's.
func steps(from des.Time, r models.Record) func(func(des.Time) bool) {
	return func(yield func(des.Time) bool) {
		for t := from; t == from || t < r.Time; t = (t/hour + 1) * hour {
			if !yield(t) {
				return
			}
		}
	}
}

func (a *audit) requireHours(v *models.Vessel, from des.Time, r models.Record) {
	for t := range steps(from, r) {
		a.require(v.Shift == models.Shift{} || within(t%day, v.Shift.Start, v.Shift.End), r, "work went on outside the shift")
		_, sinceNewYear := weather.Locate(t)
		a.require(v.Closed == nil || !within(models.Date(sinceNewYear/day), v.Closed.From, v.Closed.To+1), r, "work went on in the closed season")
	}
}

func (a *audit) requireLight(limits weather.Limits, from des.Time, r models.Record) {
	for _, t := range append(slices.Collect(steps(from, r)), max(from, r.Time-1)) {
		if _, sinceNewYear := weather.Locate(t); limits.Daylight {
			sunrise := des.Time(daylight.Sunrise(*a.farm.Latitude, int(sinceNewYear/day)).Milliseconds())
			a.require(t%day >= sunrise && t%day < day-sunrise, r, "work went on in the dark")
		}
	}
}

// requireCalm knows the periods and directions of northSea, and the two points of the dice's limits by them.
func (a *audit) requireCalm(limits weather.Limits, from des.Time, r models.Record) {
	for t := range steps(from, r) {
		_, sinceNewYear := weather.Locate(t)
		now, wave, h := a.sim.Weather(t), cmp.Or(limits.Wave, 99), int(sinceNewYear/hour)
		if p := limits.WaveByPeriod; p != nil {
			share := (4 + now.Wave + float64(h/30%4) - (*p)[0].At) / ((*p)[1].At - (*p)[0].At)
			wave = (*p)[0].Wave + ((*p)[1].Wave-(*p)[0].Wave)*min(max(share, 0), 1) + 1e-5
		}
		if p := limits.WaveByDirection; p != nil {
			wave = (*p)[0].Wave + ((*p)[1].Wave-(*p)[0].Wave)*math.Abs(math.Remainder(float64(h*3)-(*p)[0].At, 360))/180 + 1e-5
		}
		a.require(now.Wave <= wave && now.Wind <= cmp.Or(limits.Wind, 99) && now.Visibility >= limits.Visibility, r, "work went on outside the weather limits")
	}
}

// An auditedShift is a time for which so many of the farm's technicians were in a team.
type auditedShift struct {
	from, to    des.Time
	technicians int
}

// requireRest holds what follows from working hours, whoever was in which team. No spell outlasts them. And as
// each technician's days begin 24 h apart, nobody is at work at more instants, of some that are evenly spread
// over 24 h, than fit in the hours.
func (a *audit) requireRest() {
	hours := a.farm.Technicians.Hours
	if hours == 0 {
		return
	}
	const step = 30 * des.Minute
	atWork := make([]int, a.farm.Horizon/step+2)
	for _, s := range a.shifts {
		a.require(s.to-s.from <= hours, models.Record{Time: s.to}, "a team worked past its hours")
		for i := (s.from + step - 1) / step; i*step < s.to; i++ {
			atWork[i] += s.technicians
		}
	}
	for i, sum := 0, 0; i < len(atWork) && a.onDuty() > 0; i++ {
		if sum += atWork[i]; i >= 48 {
			sum -= atWork[i-48]
		}
		a.require(sum <= a.onDuty()*int(hours/step), models.Record{Time: des.Time(i) * step}, "the technicians worked more in 24 h than their hours allow")
	}
}

// monthlyRates adds up a vessel's monthly day rates, a day at a time.
func monthlyRates(v *models.Vessel, from, to des.Time) (cost float64) {
	for t := from; v.DayRates != nil && t < to; t = (t/day + 1) * day {
		_, sinceNewYear := weather.Locate(t)
		month := time.Date(2001, 1, 1+min(int(sinceNewYear/day), 364), 0, 0, 0, 0, time.UTC).Month()
		cost += float64(v.DayRates[month-1]) * (min((t/day+1)*day, to) - t).In(day)
	}
	return cost
}
