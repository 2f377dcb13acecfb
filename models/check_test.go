package models_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestABadFarmIsRefusedWithThePathAndTheCause(t *testing.T) {
	type farm = *models.Farm
	mode := func(f farm) *models.FailureMode { return &f.Components[0].Failures[0] }
	for want, spoil := range map[string]func(farm){
		"horizon: must be a time above zero":                     func(f farm) { f.Horizon = 0 },
		"horizon: with the warm-up, it is past the limit":        func(f farm) { f.WarmUp = models.MaxSpan },
		"horizon: one replication would have about":              func(f farm) { mode(f).Rate = 1e12 },
		"farm.turbines: a farm needs at least one":               func(f farm) { f.Turbines = 0 },
		"farm.turbines: 1000000000 is out of range":              func(f farm) { f.Turbines = 1e9 },
		"farm.rated_power: needs a power_curve or":               func(f farm) { f.Turbine.Power = 3 },
		"farm.energy_price: there is no energy to price":         func(f farm) { f.EnergyPrice.Flat = 3 },
		"farm.power_curve: needs weather":                        func(f farm) { f.Turbine = models.Rating{Power: 3, Curve: power.Quadratic{Rated: 9, CutOut: 9}} },
		"discount_rate: 6 is out of range; write five per cent":  func(f farm) { f.DiscountRate = 6 },
		"inflation: compounds to an absurd factor":               func(f farm) { f.Inflation, f.Horizon = 0.5, 9000*year },
		"vessels.ctv.day_rate: NaN is out of range":              func(f farm) { f.Vessels[0].DayRate = models.Money(math.NaN()) },
		"vessels.ctv.lead_time: applies only to a vessel that":   func(f farm) { f.Vessels[0].Terms.LeadTime = day },
		"vessels.ctv.campaigns: campaigns and hire":              func(f farm) { f.Vessels[0].Hire = models.Campaign },
		"vessels.ctv.limits.wave: needs weather":                 func(f farm) { f.Vessels[0].Limits.Wave = 1 },
		"vessels.ctv: the weather is never within the limits":    func(f farm) { f.Vessels[0].Limits, f.Weather = weather.Limits{Wave: 0.5}, storms() },
		`vessels.ctv: "ctv" needs 14h for travel`:                func(f farm) { f.Vessels[0].PortDistance = 180 },
		`vessels: the name "ctv" is used twice`:                  func(f farm) { f.Vessels = append(f.Vessels, f.Vessels[0]) },
		`fault.vessel: unknown vessel "cvt"; did you mean "ctv"`: func(f farm) { mode(f).Repair.Vessels = []string{"cvt"} },
		"fault.vessel: is missing":                               func(f farm) { f.Vessels = append(f.Vessels, jackUp()) },
		"fault.technicians: the task needs 3 technicians but the farm has 2": func(f farm) {
			f.Technicians.Count, mode(f).Repair.Technicians = 2, 3
		},
		`but "ctv" carries 2`:                                  func(f farm) { f.Vessels[0].Passengers, mode(f).Repair.Technicians = 2, 3 },
		`fault.duration: "ctv" needs 13h`:                      func(f farm) { mode(f).Repair = models.Task{Duration: takes(10), Unbroken: true} },
		"fault.duration: unbroken work needs":                  func(f farm) { mode(f).Repair = models.Task{Duration: life.Exponential(hour), Unbroken: true} },
		"fault.life: shape must be between":                    func(f farm) { mode(f).Life = life.Weibull{Scale: year} },
		"fault.life: must be above zero":                       func(f farm) { mode(f).Life = takes(0) },
		"fault.output: 60 is out of range":                     func(f farm) { mode(f).Output = 60 },
		"call_at.backlog: the farm can never have more than 2": func(f farm) { f.Vessels[0].Hire, f.Vessels[0].CallAt.Backlog = models.OnRequest, 3 },
		"closed: is the whole year":                            func(f farm) { f.Vessels[0].Closed = &models.Season{To: 364} },
		"a campaign lies wholly in the closed season": func(f farm) {
			v := &f.Vessels[0]
			v.Hire, v.Campaigns, v.Closed = models.Campaign, []models.Season{{From: 360, To: 5}}, &models.Season{From: 350, To: 5}
		},
		"ctv.mother: a vessel cannot be its own daughter": func(f farm) { f.Vessels[0].Mother = "ctv" },
		`rib.mother: "ctv" does not stay offshore`:        func(f farm) { f.Vessels = append(f.Vessels, models.Vessel{Name: "rib", Mother: "ctv"}) },
		"fault.vessel: a daughter craft is never called": func(f farm) {
			f.Vessels, mode(f).Repair.Vessels = []models.Vessel{{Name: "rib", Mother: "sov"}, {Name: "sov", Hire: models.OnRequest, StaysOffshore: true}}, []string{"rib"}
		},
		"fault.vessel: the farm has none of the task's vessels":       func(f farm) { f.Vessels[0].Absent = true },
		"ctv.port_call: applies only to a vessel that stays offshore": func(f farm) { f.Vessels[0].PortCall = &models.PortCall{Every: 9 * day} },
		"which port calls never leave": func(f farm) {
			f.Vessels[0].StaysOffshore, f.Vessels[0].PortCall = true, &models.PortCall{Every: day, Stay: day}
		},
		"ctv.port_call.every: must be a time above zero": func(f farm) {
			f.Vessels[0].StaysOffshore, f.Vessels[0].PortCall = true, new(models.PortCall)
			f.Vessels = append(f.Vessels, models.Vessel{Name: "rib", Mother: "ctv"})
		},
		"may pass between two daily plans": func(f farm) {
			f.Dispatch.Daily, f.Vessels[0].Hire, f.Vessels[0].Charter = true, models.OnRequest, 20*hour
		},
		"ctv.extend: applies only to a vessel with a charter":      func(f farm) { f.Vessels[0].Extend = day },
		"a working day must leave some rest":                       func(f farm) { f.Technicians.Hours = day },
		`technicians.hours: 3h is too short for any trip of "ctv"`: func(f farm) { f.Technicians.Hours, mode(f).Repair.Technicians = 3*hour, 2 },
		"more than technicians.hours of 8h": func(f farm) {
			f.Technicians.Hours, mode(f).Repair = 8*hour, models.Task{Duration: takes(6), Technicians: 2, Unbroken: true}
		},
		"technicians.rota: leaves none of the 1": func(f farm) { f.Technicians = models.Technicians{Count: 1, Rota: models.Rota{Work: day, Leave: day}} },
		"but the farm has 2 on duty": func(f farm) {
			f.Technicians, mode(f).Repair.Technicians = models.Technicians{Count: 5, Rota: models.Rota{Work: day, Leave: day}}, 3
		},
		"fault.limits.daylight: needs the site's latitude": func(f farm) { mode(f).Repair.Limits.Daylight = true },
		"which daylight never leaves": func(f farm) {
			f.Latitude, f.Vessels[0].Limits.Daylight, f.Vessels[0].Shift = new(0.0), true, models.Shift{Start: 18 * hour, End: 6 * hour}
		},
		"limits.wave_by_period: needs the waves' height and period": func(f farm) {
			f.Weather, f.Vessels[0].Limits.WaveByPeriod = storms(), &weather.WaveLimits{{At: 6, Wave: 1}}
		},
		"wave_by_direction: 10 follows 90":                                 func(f farm) { f.Vessels[0].Limits.WaveByDirection = &weather.WaveLimits{{At: 90}, {At: 10}} },
		"fault.limits: the weather is never within the limits of the task": func(f farm) { f.Weather, mode(f).Repair.Limits.Wind = storms(), 5 },
		"damage follows a part's age":                                      func(f farm) { f.Components[0].Damage = &models.Damage{Arrivals: life.Monthly{1}} },
		"fault.tow: there is no port":                                      func(f farm) { mode(f).Repair.Tow = true },
		`fault.spare: unknown spare "kit"`:                                 func(f farm) { mode(f).Repair.Spare = "kit" },
		`farm.layout.B: unknown asset "C"`:                                 func(f farm) { f.Layout = []models.Placement{{Name: "A"}, {Name: "B", Feeds: "C"}} },
		`farm.layout.A: "A" feeds itself`:                                  func(f farm) { f.Layout = []models.Placement{{Name: "A", Feeds: "B"}, {Name: "B", Feeds: "A"}} },
		"farm.turbines: is 2 but the layout has 1":                         func(f farm) { f.Layout = []models.Placement{{Name: "A"}} },
	} {
		f := scripted(2, year, dayBoat(), models.Task{})
		spoil(&f)
		if _, err := models.Compile(f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestARunThatCouldNotEndIsStoppedWithTheReason(t *testing.T) {
	run := func(f models.Farm, policy models.Policy) error {
		_, err := must(must(models.Compile(f)).Simulate(models.Strategy{Policy: policy})).Run(context.Background(), 1, 0)
		return err
	}
	// A part with a constant life that is put back at its failure age fails again at once.
	if err := run(oneMode(1, models.FailureMode{Life: takes(10), Restores: new(0.0)}), nil); !errors.Is(err, des.ErrStalled) {
		t.Errorf("a loop gave %v", err)
	}
	swamped := oneMode(1, models.FailureMode{Rate: 1000, Output: 1, Repair: models.Task{Duration: takes(100), Stop: models.NoStop}})
	if err := run(swamped, nil); err == nil || !strings.Contains(err.Error(), "faster than they can be repaired") {
		t.Errorf("an endless backlog gave %v", err)
	}
	err := run(oneMode(1, models.FailureMode{Rate: 1}), decide(func(o models.Opportunity, plan *models.Planner) {
		if o.Kind == models.Failure {
			plan.Replace(o.Part, models.Urgent)
		}
	}))
	if err == nil || !strings.Contains(err.Error(), "part, which has no preventive task") {
		t.Errorf("an impossible order gave %v", err)
	}
}
